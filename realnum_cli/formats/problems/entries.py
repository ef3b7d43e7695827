"""The entries of a partial matrix, as exact numbers."""

import math
from collections.abc import Sequence

from realnum_cli.formats.parsing.last_bits import differ_in_last_bits
from realnum_cli.formats.parsing.reading import Reading
from realnum_cli.formats.problems.numbers import Cell, read_numbers
from realnum_cli.realisations.given import Number, PartialMatrix
from realnum_cli.rigidity.errors import Refusal


def read_partial_matrix(reading: Reading) -> PartialMatrix:
    rows = reading.matrix
    lines: Sequence[int | None] = reading.matrix_lines or [None] * len(rows)
    cells = {
        (i, j): Cell(value, f"the entry ({i + 1},{j + 1})", lines[i])
        for i, row in enumerate(rows)
        for j, value in enumerate(row)
        if value is not None or i == j
    }
    numbers = read_numbers(list(cells.values()), reading.has_semicolons)
    known = dict(zip(cells, numbers, strict=True))
    diagonal = [known[i, i] for i in range(len(rows))]
    for i, number in enumerate(diagonal):
        if number.value <= 0:
            raise Refusal(f"the diagonal entry of row {i + 1} must be more than 0", lines[i])

    def entry(i: int, j: int) -> Number:
        halves = [known[place] for place in ((i, j), (j, i)) if place in known]
        a, b = halves[0].value, halves[-1].value
        scale = math.sqrt(diagonal[i].value) * math.sqrt(diagonal[j].value)
        if a != b and not differ_in_last_bits(float(a), float(b), scale):
            raise Refusal(f"the entries ({i + 1},{j + 1}) and ({j + 1},{i + 1}) differ", lines[j])
        # The shorter is the less likely to be rounded, and a transpose gives the same.
        return min(halves, key=lambda number: (number.value.denominator, number.value))

    return PartialMatrix(diagonal, [entry(i, j) for i, j in reading.graph.numbered_edges()])
