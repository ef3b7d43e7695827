"""Vertices at known positions, and the braces that stand in for all edges between them."""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from typing import NamedTuple

from flint import fmpq, fmpq_mat

from realnum_cli.rigidity.errors import Refusal
from realnum_cli.rigidity.space import Space

Points = Mapping[int, Sequence[Fraction]]


class Bracing(NamedTuple):
    braces: list[tuple[int, int]]
    anchors: Points  # the first few span all that they span together
    on_mirror: bool


def bracing(anchors: Points, space: Space) -> Bracing:
    """Each anchor is joined to the first d + 1, which fixes its distances to all the others."""
    if not anchors:
        return Bracing([], {}, False)
    spanning = _spanning(anchors, space)
    if len(spanning) < space.dimension:
        raise Refusal(_too_few(len(anchors), space))
    order = list(dict.fromkeys([*spanning, *anchors]))
    braces = [(u, v) for i, v in enumerate(order) for u in order[: min(i, space.dimension + 1)]]
    ordered = {vertex: anchors[vertex] for vertex in order}
    return Bracing(braces, ordered, len(spanning) == space.dimension)


def _spanning(anchors: Points, space: Space) -> list[int]:
    """The first that are independent: as points, or on a sphere as vectors."""
    columns = [[*point, *[Fraction(1)] * (not space.is_sphere)] for point in anchors.values()]
    matrix = fmpq_mat([[fmpq(*c.as_integer_ratio()) for c in column] for column in columns])
    echelon, rank = matrix.transpose().rref()
    vertices = list(anchors)
    return [
        next(vertex for i, vertex in enumerate(vertices) if echelon[row, i] != 0)
        for row in range(rank)
    ]


def _too_few(given: int, space: Space) -> str:
    needed = f"dimension {space.dimension} needs {space.dimension}"
    if given < space.dimension:
        return f"too few anchors to stop a rotation: {given} given, and {needed}"
    return f"the anchors lie on one axis, so they do not stop a rotation; {needed} that do not"
