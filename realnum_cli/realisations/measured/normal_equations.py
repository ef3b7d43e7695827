"""The linear systems of a step downhill: dense for few unknowns, and else banded.

In each, the first `free` vertices move, and `weights` scale the rows of the Jacobian.
"""

import numpy as np

from realnum_cli.realisations.measured.measurements import Measurements
from realnum_cli.solver.arrays import Array


class DenseEquations:
    """Gauss-Newton steps, for many drawings in one call."""

    def __init__(self, measured: Measurements, free: int) -> None:
        self._measured = measured
        width = measured.space.coordinates
        self._unknowns = free * width
        # The fixed vertices share some spare columns, which are cut off.
        self._columns = np.minimum(measured.ends, free)[..., None] * width + np.arange(width)

    def solve(
        self, points: Array, weights: Array, excesses: Array, ridges: Array
    ) -> tuple[Array, Array]:
        """The steps, and the slopes of half the cost downhill."""
        entries = self._measured.gradients(points) * weights[..., None, None]
        batch, rows, _, width = entries.shape
        jacobians = np.zeros((batch, rows, self._unknowns + width))
        jacobians[:, np.arange(rows)[:, None, None], self._columns] = entries
        jacobians = jacobians[..., : self._unknowns]
        transposed = jacobians.transpose(0, 2, 1)
        normal = transposed @ jacobians + ridges[:, None, None] * np.eye(self._unknowns)
        slopes = -(transposed @ excesses[..., None])
        return np.linalg.solve(normal, slopes)[..., 0], slopes[..., 0]


class BandedEquations:
    """Newton steps where the cost is convex, and else Gauss-Newton steps.

    A network bends so easily that the stress in its edges decides the last steps.
    """

    def __init__(self, measured: Measurements, free: int) -> None:
        from scipy.sparse import csr_matrix
        from scipy.sparse.csgraph import reverse_cuthill_mckee

        self._measured = measured
        width, ends = measured.space.coordinates, np.minimum(measured.ends, free)
        inner = ends[ends.max(axis=1) < free]
        order = reverse_cuthill_mckee(csr_matrix((np.ones(len(inner)), inner.T), (free, free)))
        places = np.append(np.argsort(order), free)
        self._unknowns = free * width
        self._order = (places[:free, None] * width + np.arange(width)).ravel()
        self._columns = (places[ends][..., None] * width + np.arange(width)).reshape(len(ends), -1)
        i, j = np.broadcast_arrays(self._columns[:, :, None], self._columns[:, None, :])
        self._is_stored = (j <= i) & (i < self._unknowns)
        i, j = i[self._is_stored], j[self._is_stored]
        self._bands = int((i - j).max()) + 1
        self._slots = j * self._bands + i - j

    def solve(
        self, points: Array, weights: Array, excesses: Array, ridges: Array
    ) -> tuple[Array, Array]:
        """The steps, and the slopes of half the cost downhill."""
        steps, slopes = np.empty((2, len(points), self._unknowns))
        for i, drawing in enumerate(points):
            entries = self._measured.gradients(drawing) * weights[i, :, None, None]
            entries = entries.reshape(len(entries), -1)
            pulls = -entries * excesses[i, :, None]
            slope = np.bincount(self._columns.ravel(), pulls.ravel())[: self._unknowns]
            blocks = entries[:, :, None] * entries[:, None, :]
            stresses = (weights[i] * excesses[i])[:, None, None]
            bends = stresses * self._measured.curvatures(drawing)
            try:
                step = self._solved(blocks + bends, ridges[i], slope)
            except np.linalg.LinAlgError:
                step = self._solved(blocks, ridges[i], slope)
            steps[i], slopes[i] = step[self._order], slope[self._order]
        return steps, slopes

    def _solved(self, blocks: Array, ridge: float, slope: Array) -> Array:
        from scipy.linalg import solveh_banded

        bands = np.bincount(self._slots, blocks[self._is_stored], self._bands * self._unknowns)
        bands = bands.reshape(self._unknowns, self._bands).T
        bands[0] += ridge
        step = solveh_banded(bands, slope, overwrite_ab=True, lower=True, check_finite=False)
        return np.asarray(step)
