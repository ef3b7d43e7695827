"""Symmetric systems on a graph, which its breadth-first levels make block tridiagonal.

SciPy's banded factorisation would do, but it takes longer to import than most fits take to run.
"""

import numpy as np

from realnum_cli.solver.arrays import Array

# With fewer unknowns in a block, the calls cost more than the arithmetic.
_LEAST_BLOCK = 32


class LevelSystem:
    """Each vertex has `width` unknowns. The vertex `free` stands for all that do not move."""

    def __init__(self, ends: Array, free: int, width: int) -> None:
        blocks = _blocks(ends[ends.max(axis=1) < free], free, -(-_LEAST_BLOCK // width))
        places = np.append(np.argsort(np.concatenate(blocks)), free)
        self._unknowns = free * width
        self._order = (places[:free, None] * width + np.arange(width)).ravel()
        self._columns = (places[ends][..., None] * width + np.arange(width)).reshape(len(ends), -1)

        # A block's rows are stored with its own columns and those of the next.
        self._sizes = width * np.array([*map(len, blocks), 0])
        self._firsts = np.cumsum([0, *self._sizes[:-1]])
        widths = self._sizes[:-1] + self._sizes[1:]
        self._offsets = np.cumsum([0, *(self._sizes[:-1] * widths)])
        i, j = np.broadcast_arrays(self._columns[:, :, None], self._columns[:, None, :])
        block = np.searchsorted(self._firsts, i, side="right") - 1
        self._is_stored = (np.maximum(i, j) < self._unknowns) & (j >= self._firsts[block])
        i, j, block = i[self._is_stored], j[self._is_stored], block[self._is_stored]
        first = self._firsts[block]
        self._slots = self._offsets[block] + (i - first) * widths[block] + j - first

    def solve(self, squares: Array, ridge: float, pulls: Array) -> tuple[Array, Array]:
        """Each edge adds a square matrix and a vector, on the unknowns of its two ends.

        Returns the solution and the right side. Raises LinAlgError unless the sum is positive.
        """
        matrix = np.bincount(self._slots, squares[self._is_stored], self._offsets[-1])
        right = np.bincount(self._columns.ravel(), pulls.ravel(), self._unknowns)
        eliminated: list[Array] = []
        update = np.zeros((self._sizes[0], self._sizes[0] + 1))
        for block, size in enumerate(self._sizes[:-1]):
            rows = matrix[self._offsets[block] : self._offsets[block + 1]].reshape(size, -1)
            own, coupling = rows[:, :size] + ridge * np.eye(size) - update[:, :-1], rows[:, size:]
            np.linalg.cholesky(own)
            known = right[self._firsts[block] : self._firsts[block + 1]] - update[:, -1]
            eliminated.append(np.linalg.solve(own, np.column_stack([coupling, known])))
            update = coupling.T @ eliminated[-1]
        pieces = [np.zeros(0)]
        for solved in reversed(eliminated):
            pieces.append(solved[:, -1] - solved[:, :-1] @ pieces[-1])
        return np.concatenate(pieces[::-1])[self._order], right[self._order]


def _blocks(edges: Array, vertices: int, least: int) -> list[list[int]]:
    """Runs of levels. Each edge stays in a block, or goes to the next."""
    near: list[list[int]] = [[] for _ in range(vertices)]
    for u, v in edges.tolist():
        near[u].append(v)
        near[v].append(u)
    blocks: list[list[int]] = [[]]
    left = set(range(vertices))
    while left:
        # The levels are narrowest from a vertex at the rim.
        for level in _levels(near, _levels(near, min(left))[-1][0]):
            if len(blocks[-1]) >= least:
                blocks.append([])
            blocks[-1] += level
            left.difference_update(level)
    return blocks


def _levels(near: list[list[int]], start: int) -> list[list[int]]:
    levels, seen = [[start]], {start}
    while level := sorted({other for vertex in levels[-1] for other in near[vertex]} - seen):
        seen.update(level)
        levels.append(level)
    return levels
