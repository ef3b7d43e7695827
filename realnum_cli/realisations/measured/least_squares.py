"""Moves a drawing until each edge is within its error, or that is seen to be impossible."""

from typing import NamedTuple

import numpy as np

from realnum_cli.solver.arrays import Array, dot
from realnum_cli.solver.work import Work

_MOST_STEPS = 12
_MOST_REWEIGHTINGS = 25
# The normal equations square this, and must still fit double precision.
_RANGE_OF_WEIGHTS = 1e3
_VERTICES_IN_A_BLOCK = 24


class Fit(NamedTuple):
    drawing: Array
    misfits: Array  # of each edge, in units of its error

    @property
    def is_within_errors(self) -> bool:
        return bool(self.misfits.max() <= 1)


class LeastSquares:
    """For the edges of a graph on the vertices 0 to n - 1."""

    def __init__(
        self, edges: Array, squares: Array, errors: Array, n: int, dimension: int, work: Work
    ) -> None:
        self._edges_given, self._work = len(edges), work
        self._normal = _NormalEquations(_blocks(edges, n), dimension)
        if dimension == 3:  # spokes, whose other end is a point n that stays at the centre
            edges = np.vstack([edges, [(vertex, n) for vertex in range(n)]])
            squares = np.append(squares, [1.0] * n)
            errors = np.append(errors, [errors.min() / 10] * n)
        self._edges, self._squares, self._errors = edges, squares, errors
        # An edge's gradient is as long as the edge, and each gets about the weight 1 from this.
        self._lengths = np.sqrt(abs(squares) + errors)

    def fit(self, drawing: Array) -> Fit:
        """Least squares, with ever more weight on the edges that are beyond their error."""
        weights = 1 / self._errors
        for _ in range(_MOST_REWEIGHTINGS):
            ceiling = _RANGE_OF_WEIGHTS * (weights * self._lengths).min() / self._lengths
            capped = np.minimum(weights, ceiling)
            drawing = self._minimum(drawing, capped)
            misses = abs(self._misses(drawing)[1])
            misfits = misses / self._errors
            # At a minimum, the weighted misses are a stress. No motion changes their sum under it.
            stress = capped**2 * misses
            if not (misfits.max() > 1 and stress @ misses <= stress @ self._errors):
                break
            weights = weights * np.clip(misfits / 0.9, 1, 2)
        return Fit(drawing, np.nan_to_num(misfits[: self._edges_given], nan=np.inf))

    def _misses(self, drawing: Array) -> tuple[Array, Array]:
        points = np.vstack([drawing, np.zeros_like(drawing[:1])])
        spans = points[self._edges[:, 0]] - points[self._edges[:, 1]]
        return spans, self._squares - dot(spans, spans)[:, 0]

    def _minimum(self, drawing: Array, weights: Array) -> Array:
        """By the Gauss-Newton method."""
        spans, misses = self._misses(drawing)
        for _ in range(_MOST_STEPS):
            self._work.tick()
            gradients = 2 * spans * weights[:, None]
            try:
                step = self._normal.solve(self._edges, gradients, misses * weights)
            except np.linalg.LinAlgError:  # all vertices are on one spot
                break
            before, cost = misses, np.linalg.norm(misses * weights)
            for share in (1, 1 / 2, 1 / 4, 1 / 16, 0):
                spans, misses = self._misses(drawing + share * step)
                if np.linalg.norm(misses * weights) <= cost:
                    break
            drawing = drawing + share * step
            if (abs(misses - before) < self._errors / 20).all():
                break
        return drawing


def _blocks(edges: Array, n: int) -> list[list[int]]:
    """Runs of breadth-first levels. Each edge stays in a block, or goes to the next."""
    near: list[list[int]] = [[] for _ in range(n)]
    for u, v in edges.tolist():
        near[u].append(v)
        near[v].append(u)
    blocks: list[list[int]] = [[]]
    level, seen = [n - 1], {n - 1}
    while len(seen) < n or level:
        level = level or [min(set(range(n)) - seen)]
        seen.update(level)
        if len(blocks[-1]) >= _VERTICES_IN_A_BLOCK:
            blocks.append([])
        blocks[-1] += level
        level = sorted({other for vertex in level for other in near[vertex]} - seen)
        seen.update(level)
    return blocks


class _NormalEquations:
    """They are block tridiagonal. A block's row is stored as its own columns and the next's."""

    def __init__(self, blocks: list[list[int]], dimension: int) -> None:
        self._dimension = dimension
        self._order = np.concatenate(blocks)
        self._sizes = dimension * np.array([*map(len, blocks), 0])
        self._firsts = np.cumsum([0, *self._sizes])
        self._widths = self._sizes[:-1] + self._sizes[1:]
        self._offsets = np.cumsum([0, *(self._sizes[:-1] * self._widths)])

    def solve(self, edges: Array, gradients: Array, misses: Array) -> Array:
        matrix, right = self._assembled(edges, gradients, misses)
        eliminated: list[Array] = []
        update = np.zeros((self._sizes[0], self._sizes[0] + 1))
        for block, size in enumerate(self._sizes[:-1]):
            rows = matrix[self._offsets[block] : self._offsets[block + 1]].reshape(size, -1)
            own, coupling = rows[:, :size], rows[:, size:]
            # A little damping settles the motions of the whole.
            own = own + np.diag(abs(own.diagonal()) * 1e-13 + abs(own).max() * 1e-16)
            known = right[self._firsts[block] : self._firsts[block + 1]] - update[:, -1]
            eliminated.append(np.linalg.solve(own - update[:, :-1], np.c_[coupling, known]))
            update = coupling.conj().T @ eliminated[-1]
        pieces = [np.zeros(0)]
        for solved in reversed(eliminated):
            pieces.append(solved[:, -1] - solved[:, :-1] @ pieces[-1])
        step = np.concatenate(pieces[::-1]).reshape(-1, self._dimension)
        return np.asarray(step[np.argsort(self._order)])

    def _assembled(self, edges: Array, gradients: Array, misses: Array) -> tuple[Array, Array]:
        d, unknowns = self._dimension, self._firsts[-1]
        places = np.append(np.argsort(self._order), len(self._order))
        columns = (places[edges][:, :, None] * d + np.arange(d)).reshape(len(edges), -1)
        values = np.hstack([gradients, -gradients])
        right = np.zeros(unknowns + d, values.dtype)
        np.add.at(right, columns, values.conj() * misses[:, None])

        i, j = np.broadcast_arrays(columns[:, :, None], columns[:, None, :])
        block = np.searchsorted(self._firsts[:-1], i, side="right") - 1
        is_stored = (i < unknowns) & (j < unknowns) & (j >= self._firsts[block])
        i, j, block = i[is_stored], j[is_stored], block[is_stored]
        first = self._firsts[block]
        matrix = np.zeros(self._offsets[-1], values.dtype)
        np.add.at(
            matrix,
            self._offsets[block] + (i - first) * self._widths[block] + j - first,
            (values.conj()[:, :, None] * values[:, None, :])[is_stored],
        )
        return matrix, right
