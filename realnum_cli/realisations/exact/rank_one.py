"""Completions of rank 1. Each is v v^T, where the diagonal gives v up to the signs."""

import math
from fractions import Fraction
from itertools import product

import numpy as np

from realnum_cli.realisations.given import PartialMatrix, Problem
from realnum_cli.realisations.measured.digits import correlation_errors
from realnum_cli.realisations.measured.findings import Contradiction
from realnum_cli.realisations.solution import Solution, Status
from realnum_cli.solver.arrays import Array


def signs_of_rank_one(problem: Problem, matrix: PartialMatrix) -> Solution:
    """Each drawing is a column of signs."""
    n, edges = len(problem.graph.vertices), problem.graph.numbered_edges()
    diagonal = [number.value for number in matrix.diagonal]
    entries = [number.value for number in matrix.entries]
    squares = [a**2 / (diagonal[u] * diagonal[v]) for (u, v), a in zip(edges, entries, strict=True)]
    # The cap only keeps the conversion to a float in range.
    correlations = np.array([math.sqrt(min(square, Fraction(10**300))) for square in squares])
    errors = _errors(problem, matrix, correlations)
    misses = abs(correlations - 1)

    # Each vertex has its sign beside that of the first vertex of its component.
    firsts, signs = np.arange(n), np.ones(n)
    for edge, (u, v) in enumerate(edges):
        turn = signs[u] * signs[v] * (1 if entries[edge] > 0 else -1)
        is_linked = firsts[u] == firsts[v]
        if misses[edge] > errors[edge] or (is_linked and turn < 0):
            cause = Contradiction(edge, 2 - 2 * signs[u] * signs[v] if is_linked else None)
            return Solution(np.zeros((0, n, 1)), np.zeros(0, bool), Status.SPECIAL, cause)
        later = firsts == max(firsts[u], firsts[v])
        signs[later] *= turn
        firsts[later] = min(firsts[u], firsts[v])

    components = np.unique(firsts, return_inverse=True)[1]
    choices = np.array([(1, *rest) for rest in product((1, -1), repeat=components.max())])
    drawings = (choices[:, components] * signs)[..., None]
    is_exact = all(square == 1 for square in squares)
    return Solution(
        drawings,
        np.ones(len(drawings), bool),
        Status.PROVED if is_exact else Status.NUMERICAL,
        slack=None if is_exact else 2 * errors,
        misfits=np.full(len(drawings), max(misses / errors, default=0)) if problem.error else None,
    )


def _errors(problem: Problem, matrix: PartialMatrix, correlations: Array) -> Array:
    """Of the known entries, once the diagonal is scaled to 1."""
    edges = problem.graph.numbered_edges()
    if problem.error is None:
        return np.array(correlation_errors(matrix, edges, problem.tolerance))
    if problem.error.is_relative:
        return np.asarray(correlations * problem.error.amounts)
    norms = [math.sqrt(number.value) for number in matrix.diagonal]
    return np.asarray(problem.error.amounts / np.array([norms[u] * norms[v] for u, v in edges]))
