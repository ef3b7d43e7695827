"""Pieces of text as chunks of whole, numbered lines."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from realnum_cli.formats.parsing import limits
from realnum_cli.formats.parsing.text import decoded
from realnum_cli.native import kernels


class Chunk(NamedTuple):
    text: bytes | None  # None for a line that is too long to keep
    line_numbers: range
    may_span_lines: bool = False


def numbered_lines(chunk: Chunk) -> Iterator[tuple[int, str]]:
    return zip(chunk.line_numbers, decoded(chunk.text or b"").split("\n"), strict=False)


def chunks_of(pieces: Iterable[bytes]) -> Iterator[Chunk]:
    next_line = 1
    for text in _whole_lines(_with_plain_line_ends(pieces)):
        count, may_span_lines = (1, False) if text is None else kernels.summarise(text)
        yield Chunk(text, range(next_line, next_line + count), may_span_lines)
        next_line += count


def _whole_lines(pieces: Iterable[bytes]) -> Iterator[bytes | None]:
    unfinished: list[bytes] = []
    length = 0
    for piece in pieces:
        first_end = piece.find(b"\n")
        was_too_long = length > limits.MAX_LINE_BYTES
        length += len(piece) if first_end < 0 else first_end
        if length > limits.MAX_LINE_BYTES:
            unfinished.clear()
            if not was_too_long:
                yield None
            if first_end < 0:
                continue
            piece, length = piece[first_end + 1 :], len(piece) - first_end - 1
        end = piece.rfind(b"\n") + 1
        if end:
            yield b"".join([*unfinished, memoryview(piece)[:end]])
            unfinished, length = [], len(piece) - end
        unfinished.append(piece[end:])
    if any(unfinished):
        yield b"".join(unfinished)


def _with_plain_line_ends(pieces: Iterable[bytes]) -> Iterator[bytes]:
    after_return = False
    for piece in filter(None, pieces):
        start = after_return and piece.startswith(b"\n")
        after_return = piece.endswith(b"\r")
        piece = piece[start:]
        yield piece.replace(b"\r\n", b"\n").replace(b"\r", b"\n") if b"\r" in piece else piece
