"""Krawczyk's test for many solutions at once, in doubles. native/tracking/proof.hpp has the proof.

What fails here may still pass the test of krawczyk.py, which is all balls and far slower.
"""

from typing import NamedTuple

import numpy as np

from realnum_cli.native.trackers import tracker
from realnum_cli.solver.arrays import Array
from realnum_cli.solver.boxes import MARGIN, Boxes
from realnum_cli.solver.system import System
from realnum_cli.solver.work import Work


class Certificates(NamedTuple):
    """A row for each point, as `prove` in _tracker.pyi describes."""

    points: Array  # with low parts
    radii: Array  # round high + low; infinite where nothing is proved
    clearances: Array  # round the high part

    def boxes(self) -> Boxes:
        lows = abs(self.points[:, 1]).max(axis=1)
        radii = np.where(np.isfinite(self.radii), MARGIN * (self.radii + lows), np.inf)
        return Boxes(self.points[:, 0].copy(), radii)

    def realities(self, system: System) -> tuple[Array, Array]:
        """For real parameters: which are proved real, and which are proved not to be.

        The conjugate is a solution too, and the clearance has room for only one.
        """
        centres, radii = self.boxes()
        gaps = abs(centres[:, system.swap].conj() - centres).max(axis=1)
        return MARGIN * (gaps + radii) < self.clearances, gaps > MARGIN * 2 * radii


def certify(
    system: System, parameters: Array, parameter_radii: Array, points: Array, work: Work
) -> Certificates:
    """The parameters and the points have low parts. The points are refined first."""
    result = Certificates(points.copy(), np.full(len(points), np.inf), np.zeros(len(points)))
    if len(points):
        with work.precision(0):
            tracker.prove(
                system.dimension,
                np.array(system.bars, np.intc),
                parameters,
                parameter_radii,
                *result,
                work.job,
                lambda _: work.tick(),
            )
    return result
