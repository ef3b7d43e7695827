"""Follows solutions from one system to another, in the compiled tracker."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from realnum_cli.native.trackers import tracker
from realnum_cli.solver.arrays import Array
from realnum_cli.solver.system import System
from realnum_cli.solver.work import Work


class Care(NamedTuple):
    """How a path is followed, from s = 1 to s = 0. Errors are relative to the bars."""

    is_precise: bool  # whether numbers have 32 digits, which takes about five times as long
    step_error: float  # that a prediction aims for
    noise: float  # corrections below this are put down to rounding
    nearest: float  # a path stops once s is below this,
    farthest: float = math.inf  # or the modulus of a coordinate is above this
    is_thorough: bool = False  # whether each step is corrected down to the noise, or only the last


# Longer steps save nothing, as more of them fail. The noise lets doubles lose 7 of their digits.
# Only a path that diverges comes as near to s = 0, and it runs out of digits first.
QUICK = Care(is_precise=False, step_error=3e-3, noise=1e-9, nearest=1e-60)
# Half as many steps again.
CAREFUL = QUICK._replace(step_error=1e-4)
# For lengths that may be special. It tells apart roots that agree in up to 14 digits, which the
# paths do until s is the square of that.
PRECISE = Care(is_precise=True, step_error=5e-5, noise=1e-14, nearest=1e-28, is_thorough=True)


class Ends(NamedTuple):
    points: Array  # the last of each path, with low parts
    reached: Array  # its s, which is 0 at a regular end

    def at(self, paths: Array) -> "Ends":
        return Ends(self.points[paths], self.reached[paths])

    def put(self, paths: Array, ends: "Ends") -> None:
        self.points[paths], self.reached[paths] = ends

    @property
    def sizes(self) -> Array:
        return np.asarray(abs(self.points[:, 0]).max(axis=1))


def with_low_parts(vectors: Array) -> Array:
    """Doubles as the tracker takes numbers: a row of high parts, and a row of low parts."""
    return np.stack([vectors, np.zeros_like(vectors)], axis=-2)


def setting_out(solutions: Array) -> Ends:
    return Ends(with_low_parts(solutions), np.ones(len(solutions)))


def follow(
    system: System,
    start: Array,
    target: Array,
    paths: Ends,
    care: Care,
    work: Work,
    report: Callable[[int], None] | None = None,
) -> Ends:
    """Takes the paths further. `start` and `target` are as _tracker.pyi describes."""

    def tick(begun: int) -> None:
        work.tick()
        if report:
            report(begun)

    ends = Ends(paths.points.copy(), paths.reached.copy())
    if len(ends.points):
        bars = np.array(system.bars, np.intc)
        with work.precision(0):
            work.tick()
            tracker.follow(system.dimension, bars, start, target, *ends, care, work.job, tick)
    return ends


def follow_hard(
    system: System,
    start: Array,
    target: Array,
    paths: Ends,
    care: Care,
    work: Work,
    report: Callable[[int], None] | None = None,
) -> Ends:
    """Where doubles are stuck, goes on with 32 digits, and then with thorough steps too."""
    ends = follow(system, start, target, paths, care, work, report)
    for is_thorough in (False, True):
        stuck = np.flatnonzero(ends.reached > care.nearest)
        stuck = stuck[ends.at(stuck).sizes <= care.farthest]
        if not len(stuck):
            break
        care = care._replace(is_precise=True, is_thorough=is_thorough or care.is_thorough)
        ends.put(stuck, follow(system, start, target, ends.at(stuck), care, work))
    return ends
