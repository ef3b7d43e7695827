"""A partial symmetric matrix, read as the graph of its known entries."""

import math
import re
from functools import lru_cache
from itertools import islice, tee

from realnum_cli.formats.parsing import grids
from realnum_cli.formats.parsing.labels import UNKNOWN, is_number
from realnum_cli.formats.parsing.last_bits import differ_in_last_bits
from realnum_cli.formats.parsing.reading import Lines, Reading
from realnum_cli.formats.parsing.text import is_comment, quoted
from realnum_cli.rigidity.errors import Refusal
from realnum_cli.rigidity.graph import Graph

_OPENING_LINES = 20


def read_matrix(lines: Lines) -> Reading:
    lines, ahead = tee(lines)
    opening = (line for _, line in islice(ahead, _OPENING_LINES) if not is_comment(line))
    has_semicolons = any(";" in line for line in opening)
    del ahead  # or it would keep every line
    rows = grids.squared(grids.without_names(grids.read_rows(lines)))
    n = len(rows)
    values = list(map(_values, rows))
    for i, row in enumerate(rows):
        if values[i][i] is None:
            raise Refusal(f"the diagonal entry of row {i + 1} is unknown", row.line)
    if not any(values[i][i] for i in range(n)):
        raise Refusal(
            "the diagonal is zero, as in a matrix of adjacencies or distances and in no generic "
            "PSD matrix; for an adjacency matrix use --from adjacency",
            rows[0].line,
        )
    upper = [(i, j) for i in range(n) for j in range(i + 1, n) if values[i][j] is not None]
    lower = [(i, j) for i in range(n) for j in range(i + 1, n) if values[j][i] is not None]
    for i, j in upper + lower if upper and lower else []:
        a, b = values[i][j], values[j][i]
        scale = math.sqrt(abs((values[i][i] or 0) * (values[j][j] or 0)))
        if a is None or b is None or not (math.isclose(a, b) or differ_in_last_bits(a, b, scale)):
            raise Refusal(
                f"the two halves disagree: entry ({i + 1},{j + 1}) is {quoted(rows[i].cells[j])} "
                f"and entry ({j + 1},{i + 1}) is {quoted(rows[j].cells[i])}",
                rows[j].line,
            )
    notes = []
    if n > 2 and {value for row in values for value in row} == {0, 1}:
        notes.append((None, "0 is a known entry here, and '?' would be an unknown one"))
    return Reading(
        Graph(range(n), upper or lower),
        matrix=[
            [None if value is None else cell for cell, value in zip(row.cells, known, strict=True)]
            for row, known in zip(rows, values, strict=True)
        ],
        matrix_lines=[row.line for row in rows],
        notes=notes,
        has_semicolons=has_semicolons,
    )


def _values(row: grids.Row) -> list[float | None]:
    try:
        return list(map(_value, row.cells))
    except Refusal as refusal:
        raise Refusal(str(refusal), row.line) from None


@lru_cache(maxsize=1024)
def _value(cell: str) -> float | None:
    if cell.lower() in UNKNOWN:
        return None
    top, _, bottom = cell.replace("\N{MINUS SIGN}", "-").replace(",", ".").partition("/")
    if not is_number(cell) or not re.fullmatch(r"(0*[1-9]\d{0,30})?", bottom):
        raise Refusal(
            f"the entry {quoted(cell)} is neither a number nor unknown (?, *, NA, NaN or empty)"
        )
    return float(top) / int(bottom or 1)
