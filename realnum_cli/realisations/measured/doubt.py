"""Which vertices the errors leave more than one place."""

import numpy as np

from realnum_cli.realisations.measured.measurements import Measurements, norms
from realnum_cli.realisations.measured.shapes import laid_on
from realnum_cli.solver.arrays import Array

# Minima are found to 1e-9 of their cost, so costs that agree to so many decimals are the same.
_DECIMALS = 4
# Weighting each vertex by its nearness converges linearly, and only the large moves matter.
_ROUNDS = 10
# A vertex that changes places drags its neighbours along, but by less than this share of its move.
_DRAG = 1 / 3


def doubtful_vertices(measured: Measurements, shapes: Array, is_crowded: bool) -> list[int]:
    """Those that have another place than in the first shape, but for what exact lengths allow.

    All realisations of one shape's lengths have its cost. Of each other cost, only the shape
    nearest to the first counts, so that a flip at a cut puts no vertex in doubt. If there
    are more shapes than generic lengths have, and yet all cost the same, then they all count.
    """
    costs = measured.costs(shapes)
    classes = (costs[1:] - costs[0]).round(_DECIMALS)
    if not (classes.any() or is_crowded):
        return []
    best, others = shapes[0], shapes[1:]
    moves = np.ones(others.shape[:2])
    for _ in range(_ROUNDS):  # lays each on the largest part that it shares with the first
        weights = 1 / (moves + measured.resolution)
        moves = norms(laid_on(measured, others, best, weights) - best)
    has_moved = moves > _DRAG * moves.max(axis=1, keepdims=True)
    nearest_first = np.argsort(moves.sum(axis=1), kind="stable")
    kinds, firsts = np.unique(classes[nearest_first], return_index=True)
    if kinds.any():
        has_moved = has_moved[nearest_first[firsts[kinds != 0]]]
    return [int(vertex) for vertex in np.flatnonzero(has_moved.any(axis=0))]
