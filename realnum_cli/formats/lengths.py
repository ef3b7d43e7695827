"""The lengths, positions or matrix entries that come with a graph, as exact numbers."""

import math
import re
from collections.abc import Mapping, Sequence
from fractions import Fraction
from typing import TypeGuard

from realnum_cli.formats.parsing.reading import EdgeRow, Reading
from realnum_cli.formats.parsing.text import quoted
from realnum_cli.realisations.given import Drawing, Lengths, Number, PartialMatrix
from realnum_cli.rigidity.errors import Refusal
from realnum_cli.rigidity.graph import Graph, Label

LENGTH_NAMES = ("length", "distance", "weight")
_NAMES_OF_NO_LENGTH = {"", "id", "key", "index", "label", "name", "type"}
_NUMBER = re.compile(
    r"([+-]?)(?=[.,]?\d)(\d*)(?:[.,](\d*))?(?:[eE]([+-]?\d{1,9}))?(?: ?/ ?(0*[1-9]\d*))?", re.ASCII
)
_MAX_CHARACTERS = 1000
_MAX_EXPONENT = 100
_OFF_THE_SPHERE = 0.02


def read_number(value: object, subject: str, line: int | None = None) -> Number:
    """A decimal or a fraction. A float is taken as it prints."""
    text = str(value).strip().replace("\N{MINUS SIGN}", "-")
    if value is None or not text:
        raise Refusal(f"{subject} is missing", line)
    if len(text) > _MAX_CHARACTERS:
        raise Refusal(f"{subject} has more than {_MAX_CHARACTERS:,} characters", line)
    match = _NUMBER.fullmatch(text)
    if not match:
        raise Refusal(f"{subject} is {quoted(text)}, which is no decimal or fraction", line)
    sign, whole, decimals, exponent, divisor = match.groups("")
    digits, place = int(whole + decimals), int(exponent or 0) - len(decimals)
    if not digits:
        return Number(Fraction(0))
    if abs(math.log10(digits) + place - math.log10(int(divisor or 1))) > _MAX_EXPONENT:
        raise Refusal(f"{subject} is outside the range 1e-100 to 1e100", line)
    exact = int(f"{sign}1") * digits * Fraction(10) ** place / int(divisor or 1)
    # The zeros of 3000 or 3000.0 only say how large it is.
    if decimals in ("", "0"):
        place += len(str(digits)) - len(str(digits).rstrip("0"))
    return Number(exact, None if divisor else place)


def read_given(reading: Reading, sphere: bool) -> Lengths | Drawing | None:
    """Lengths go before positions. None if there are neither."""
    rows = list(reading.edge_rows)
    if reading.lengths is not None:
        if not _is_list(reading.lengths) or len(reading.lengths) != len(rows):
            raise Refusal(f'"lengths" must be a list of {len(rows)} numbers, one for each edge')
        return read_lengths(reading.graph, rows, reading.lengths, sphere)
    column = _length_column(rows)
    if column is not None and (reading.positions is None or column in LENGTH_NAMES):
        return read_lengths(reading.graph, rows, [_cell(row, column) for row in rows], sphere)
    if reading.positions is not None:
        return read_drawing(reading.graph, reading.positions, sphere)
    return None


def _length_column(rows: Sequence[EdgeRow]) -> str | int | None:
    names = list(dict.fromkeys(_plain(name) for row in rows for name in row.names))
    named = [name for name in LENGTH_NAMES if name in names]
    named += [name for name in names if name not in _NAMES_OF_NO_LENGTH]
    if named:
        return named[0]
    return 0 if not names and any(any(row.cells) for row in rows) else None


def _plain(name: str) -> str:
    """`Length (m)` and `length_mm` are `length`."""
    name = name.strip().lower()
    match = re.match(f"({'|'.join(LENGTH_NAMES)})s?(?![a-z])", name)
    return match[1] if match else name


def _cell(row: EdgeRow, column: str | int) -> str | None:
    if row.names and any(row.cells[len(row.names) :]):
        raise Refusal("the row has more cells than the header; is there a decimal comma?", row.line)
    names = map(_plain, row.names) if isinstance(column, str) else range(len(row.cells))
    return next(
        (cell for name, cell in zip(names, row.cells, strict=False) if name == column), None
    )


def read_lengths(
    graph: Graph, rows: Sequence[EdgeRow], values: Sequence[object], sphere: bool
) -> Lengths:
    lengths: dict[frozenset[Label], Number] = {}
    has_points = any("." in str(value) for value in values)
    for row, value in zip(rows, values, strict=True):
        subject = f"the length of the edge {row.u}-{row.v}"
        if has_points and isinstance(value, str) and "," in value:
            raise Refusal(f"{subject} has a comma, and other lengths have a point", row.line)
        number = read_number(value, subject, row.line)
        if number.value <= 0:
            raise Refusal(f"{subject} is {value}, and must be more than 0", row.line)
        if sphere and float(number.value) > math.pi:
            raise Refusal(f"{subject} is {value}; an angle is in radians, and below pi", row.line)
        if lengths.setdefault(frozenset(row[:2]), number).value != number.value:
            raise Refusal(f"the edge {row.u}-{row.v} comes again with another length", row.line)
    return Lengths([lengths[frozenset(edge)] for edge in graph.edges])


def read_drawing(graph: Graph, positions: object, sphere: bool) -> Drawing:
    """From a list in the order of the vertices, or a mapping from their labels."""
    n = len(graph.vertices)
    if isinstance(positions, Mapping):
        positions = [positions.get(v, positions.get(str(v))) for v in graph.vertices]
    if not _is_list(positions) or len(positions) != n:
        raise Refusal(f'"positions" must be a list of {n} points, one for each vertex')
    points = [_point(p, v, sphere) for p, v in zip(positions, graph.vertices, strict=True)]
    for edge, (u, v) in zip(graph.edges, graph.numbered_edges(), strict=True):
        if points[u] == points[v]:
            raise Refusal(f"the edge {edge[0]}-{edge[1]} has length 0: its ends have one position")
    return Drawing(points)


def _point(position: object, vertex: Label, sphere: bool) -> list[Fraction]:
    subject = f"the position of vertex {vertex}"
    if position is None:
        raise Refusal(f"{subject} is missing")
    if not _is_list(position) or len(position) != 2 + sphere:
        place = "3 numbers on the sphere" if sphere else "2 numbers in the plane"
        raise Refusal(f"{subject} must be {place}")
    point = [read_number(c, f"a coordinate of vertex {vertex}").value for c in position]
    if sphere and abs(math.hypot(*point) - 1) > _OFF_THE_SPHERE:
        raise Refusal(f"{subject} is not a unit vector")
    return point


def read_partial_matrix(reading: Reading) -> PartialMatrix:
    cells = reading.matrix
    lines: Sequence[int | None] = reading.matrix_lines or [None] * len(cells)

    def entry(i: int, j: int) -> Number:
        i, j = (i, j) if cells[i][j] is not None else (j, i)
        return read_number(cells[i][j], f"the entry ({i + 1},{j + 1})", lines[i])

    diagonal = [entry(i, i) for i in range(len(cells))]
    for i, number in enumerate(diagonal):
        if number.value <= 0:
            raise Refusal(f"the diagonal entry of row {i + 1} must be more than 0", lines[i])
    edges = reading.graph.numbered_edges()
    for i, j in edges:
        if entry(i, j).value != entry(j, i).value:
            raise Refusal(f"the entries ({i + 1},{j + 1}) and ({j + 1},{i + 1}) differ", lines[j])
    return PartialMatrix(diagonal, [entry(i, j) for i, j in edges])


def _is_list(value: object) -> TypeGuard[Sequence[object]]:
    return isinstance(value, list | tuple)
