"""Completions of rank 1. Each is v v^T, where the diagonal gives v up to the signs."""

import math
from fractions import Fraction
from itertools import product

import numpy as np

from realnum_cli.realisations.given import PartialMatrix
from realnum_cli.realisations.measured.digits import correlation_errors
from realnum_cli.realisations.strategy import Contradiction, Solution, Status
from realnum_cli.rigidity.graph import Graph


def signs_of_rank_one(graph: Graph, matrix: PartialMatrix, tolerance: float | None) -> Solution:
    """Each drawing is a column of signs."""
    n, edges = len(graph.vertices), graph.numbered_edges()
    errors = correlation_errors(matrix, edges, tolerance)
    # Each vertex has its sign beside that of the first vertex of its component.
    firsts, signs = np.arange(n), np.ones(n)
    is_exact = True
    for edge, ((u, v), entry) in enumerate(zip(edges, matrix.entries, strict=True)):
        squared = entry.value**2 / (matrix.diagonal[u].value * matrix.diagonal[v].value)
        is_exact &= squared == 1
        turn = signs[u] * signs[v] * (1 if entry.value > 0 else -1)
        is_linked = firsts[u] == firsts[v]
        if abs(math.sqrt(min(squared, Fraction(4))) - 1) > errors[edge] or (is_linked and turn < 0):
            cause = Contradiction(edge, 2 - 2 * signs[u] * signs[v] if is_linked else None)
            return Solution(np.zeros((0, n, 1)), np.zeros(0, bool), Status.SPECIAL, cause)
        later = firsts == max(firsts[u], firsts[v])
        signs[later] *= turn
        firsts[later] = min(firsts[u], firsts[v])

    components = np.unique(firsts, return_inverse=True)[1]
    choices = np.array([(1, *rest) for rest in product((1, -1), repeat=components.max())])
    drawings = (choices[:, components] * signs)[..., None]
    status = Status.PROVED if is_exact else Status.NUMERICAL
    return Solution(drawings, np.ones(len(drawings), bool), status, is_fitted=not is_exact)
