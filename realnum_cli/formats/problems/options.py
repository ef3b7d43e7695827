"""The options of `realise` that say what the problem is, for the command and the library."""

import math
import re
from typing import NamedTuple

from realnum_cli.formats.parsing.labels import is_number
from realnum_cli.formats.problems.numbers import read_number
from realnum_cli.realisations.given import StatedError
from realnum_cli.rigidity.errors import Refusal
from realnum_cli.rigidity.space import MAX_DIMENSION, Space

_DEFAULT_RANK = 3


class BadOption(Refusal):
    def __init__(self, option: str, fault: str) -> None:
        super().__init__(f"{option} {fault}")
        self.option, self.fault = option, fault


class Options(NamedTuple):
    space: Space = Space()
    is_matrix: bool = False
    length: str | None = None
    are_squared: bool = False
    tolerance: float | None = None
    error: StatedError | str | None = None  # or the name of its column
    shows_dimension: bool = False  # in the output


def checked_options(
    *,
    sphere: bool,
    matrix: bool,
    rank: int | None,
    dim: int | None,
    length: str | None,
    squared: bool,
    tolerance: float | None,
    error: object,
    has_anchors: bool,
) -> Options:
    if tolerance is not None and not (math.isfinite(tolerance) and 0 <= tolerance < 1):
        raise BadOption("tolerance", "must be at least 0 and less than 1")
    if error is not None and tolerance is not None:
        raise BadOption("error", "does not go with a tolerance")
    for option, value, most in (("dim", dim, MAX_DIMENSION), ("rank", rank, MAX_DIMENSION + 1)):
        if value is not None and value not in range(1, most + 1):
            raise BadOption(option, f"must be a whole number from 1 to {most}")
    stated = None if error is None else _stated_error(str(error).strip())
    if not matrix:
        if rank is not None:
            raise BadOption("rank", "goes with --matrix")
        space = Space(int(dim or 2), bool(sphere))
        return Options(space, False, length, squared, tolerance, stated, dim is not None)

    of_graphs = {
        "sphere": sphere,
        "dim": dim is not None,
        "length": length is not None,
        "squared": squared,
        "anchors": has_anchors,
    }
    for option in filter(of_graphs.get, of_graphs):
        raise BadOption(option, "is for a graph, and does not go with a matrix and its rank")
    if isinstance(stated, str):
        raise BadOption("error", "must be an amount or a percentage for a matrix")
    rank = int(rank or _DEFAULT_RANK)
    return Options(Space.of_rank(rank), True, None, False, tolerance, stated, rank > _DEFAULT_RANK)


def _stated_error(text: str) -> StatedError | str:
    amount = text.removesuffix("%").strip()
    if not is_number(amount) and not re.fullmatch(r"(?i)[+-]?(nan|inf|infinity|true|false|)", text):
        return text
    try:
        value = read_number(amount, "it").value
    except Refusal:
        raise BadOption("error", "must be an amount, a percentage or a column's name") from None
    if value <= 0:
        raise BadOption("error", "must be more than 0")
    is_relative = text.endswith("%")
    return StatedError(float(value / 100 if is_relative else value), is_relative)
