"""The linear systems of a step downhill: dense for few unknowns, and else sparse.

In each, the first `free` vertices move, and `weights` scale the rows of the Jacobian.
"""

import numpy as np

from realnum_cli.realisations.measured.levels import LevelSystem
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


class SparseEquations:
    """Newton steps where the cost is convex, and else Gauss-Newton steps.

    A network bends so easily that the stress in its edges decides the last steps.
    """

    def __init__(self, measured: Measurements, free: int) -> None:
        self._measured = measured
        width = measured.space.coordinates
        self._unknowns = free * width
        self._system = LevelSystem(np.minimum(measured.ends, free), free, width)

    def solve(
        self, points: Array, weights: Array, excesses: Array, ridges: Array
    ) -> tuple[Array, Array]:
        """The steps, and the slopes of half the cost downhill."""
        steps, slopes = np.empty((2, len(points), self._unknowns))
        for i, drawing in enumerate(points):
            entries = self._measured.gradients(drawing) * weights[i, :, None, None]
            entries = entries.reshape(len(entries), -1)
            pulls = -entries * excesses[i, :, None]
            blocks = entries[:, :, None] * entries[:, None, :]
            stresses = (weights[i] * excesses[i])[:, None, None]
            bends = stresses * self._measured.curvatures(drawing)
            try:
                steps[i], slopes[i] = self._system.solve(blocks + bends, ridges[i], pulls)
            except np.linalg.LinAlgError:
                steps[i], slopes[i] = self._system.solve(blocks, ridges[i], pulls)
        return steps, slopes
