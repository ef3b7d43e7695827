"""Moves drawings downhill by the Levenberg-Marquardt method, many at once."""

from dataclasses import replace

import numpy as np

from realnum_cli.realisations.measured.measurements import Measurements
from realnum_cli.realisations.measured.normal_equations import DenseEquations, SparseEquations
from realnum_cli.solver.arrays import Array
from realnum_cli.solver.work import Work

# A descent ends when a step promises less than this share of the cost, or of the cost of
# one edge that just fits.
ROUGH = 1e-3  # enough to tell what fits
FINE = 1e-9  # enough to tell two minima apart
# Only a descent along a flex takes so long, and there any point is as good as another.
_MOST_STEPS = 200
# Edges that are far more exact than others make narrow, curved valleys, so their weight is raised
# in stages. The normal equations square the last range, and must still fit a double.
_RANGES_OF_ERRORS = (1e3, 1e6)
# A lower level would move a drawing further than it must, and a higher one is neared slowly.
_FIRST_LEVEL = 0.9
# The level converges faster than linearly, so more rounds would only chase rounding errors.
_MOST_LEVELS = 8
# With more unknowns, a sparse factorisation is faster than a dense one.
_MOST_DENSE = 120
_NUMBERS_IN_A_BATCH = 2**21  # of the Jacobians: 16 MB
_EPSILON = float(np.finfo(float).eps)


def least_squares(
    measured: Measurements, drawings: Array, free: Array, work: Work, accuracy: float = FINE
) -> Array:
    """The nearest minimum of the squared misses, for each drawing. Only `free` vertices move."""
    for widest in _RANGES_OF_ERRORS:
        floor = measured.errors.max() / widest
        drawings = _descended(_blunted(measured, floor), drawings, free, 0, accuracy, work)
        if measured.errors.min() >= floor:
            break
    return drawings


def within_errors(measured: Measurements, minima: Array, work: Work) -> Array:
    """Moves those minima of least squares that do not fit, until they do or are seen not to.

    This is Morrison's method for the least worst miss. At a minimum of the squared excesses over
    some level, the excesses are a stress. No small motion changes the mean of the misses that it
    weights, so that mean bounds the worst miss from below, and is the next level.
    """
    drawings = minima.copy()
    blunt = _blunted(measured, measured.errors.max() / _RANGES_OF_ERRORS[-1])
    for drawing in drawings:
        level = 0.0
        for _ in range(_MOST_LEVELS):
            misses = abs(blunt.misses(drawing))
            if not misses.max() > 1:
                break
            excesses = np.maximum(misses - level, 0)
            level = max(level + excesses @ excesses / excesses.sum(), _FIRST_LEVEL)
            if level >= 1:
                break
            drawing[:] = _descended(blunt, drawing[None], measured.free, level, ROUGH, work)[0]
    return drawings


def _blunted(measured: Measurements, floor: float) -> Measurements:
    return replace(measured, errors=np.maximum(measured.errors, floor))


def _descended(
    measured: Measurements,
    drawings: Array,
    free: Array,
    level: float,
    accuracy: float,
    work: Work,
) -> Array:
    """Minimises the squared excesses of the misses over `level`."""
    result = drawings.copy()
    if not (len(free) and len(drawings)):
        return result
    vertices = np.concatenate([free, np.setdiff1d(measured.ends, free)])
    descent = _Descent(measured.among(vertices), len(free), level)
    # Drawings that differ only elsewhere share one descent.
    first_of: dict[bytes, int] = {}
    twins = [first_of.setdefault(one[vertices].tobytes(), i) for i, one in enumerate(drawings)]
    firsts = np.array(list(first_of.values()))
    for start in range(0, len(firsts), descent.batch):
        batch = firsts[start : start + descent.batch, None], vertices
        result[batch] = descent.run(result[batch], accuracy, work)
    result[:, free] = result[:, free][twins]
    return result


class _Descent:
    def __init__(self, measured: Measurements, free: int, level: float) -> None:
        """The first `free` vertices move. With a level, a drawing stops as soon as it fits."""
        self._measured, self._free, self._level = measured, free, level
        unknowns = free * measured.space.coordinates
        kind = DenseEquations if unknowns <= _MOST_DENSE else SparseEquations
        self._equations = kind(measured, free)
        self.batch = max(_NUMBERS_IN_A_BATCH // (len(measured.ends) * unknowns), 1)

    def run(self, points: Array, accuracy: float, work: Work) -> Array:
        measured = self._measured
        # What the rounding of the coordinates alone adds to the cost.
        noise = ((_EPSILON * abs(points).max(axis=(1, 2)))[:, None] / measured.errors) ** 2
        noise = noise.sum(axis=1)
        damping = np.full(len(points), 1e-3)  # Marquardt's start
        misses = measured.misses(points)
        moving = np.arange(len(points))
        for _ in range(_MOST_STEPS):
            if self._level:
                moving = moving[abs(misses[moving]).max(axis=1) > 1]
            if not len(moving):
                break
            work.tick()
            costs = self._costs(misses[moving])
            trial, new_misses, promised = self._stepped(points[moving], damping[moving])
            # In a curved valley a good step ends up the side, and one more leads back down.
            again = costs - self._costs(new_misses) < promised / 2
            if again.any():
                trial[again], new_misses[again], _ = self._stepped(
                    trial[again], damping[moving[again]]
                )
            gains = costs - self._costs(new_misses)
            is_better = gains > 0
            points[moving[is_better]] = trial[is_better]
            misses[moving[is_better]] = new_misses[is_better]
            # The damping falls after a step that kept most of its promise, and else it rises.
            damping[moving] *= np.where(gains > promised / 2, 1 / 5, np.where(is_better, 2, 10))
            scales = np.maximum(costs, (1 - self._level) ** 2)
            moving = moving[promised > accuracy * scales + noise[moving]]
        return points

    def _excesses(self, misses: Array) -> Array:
        return np.asarray(misses - misses.clip(-self._level, self._level))

    def _costs(self, misses: Array) -> Array:
        return np.asarray((self._excesses(misses) ** 2).sum(axis=1))

    def _stepped(self, points: Array, damping: Array) -> tuple[Array, Array, Array]:
        """The points after a step, their misses, and the gain that the step promised."""
        measured, errors = self._measured, self._measured.errors
        excesses = self._excesses(measured.misses(points))
        weights = np.ones_like(excesses) / errors
        if self._level:  # rows below the level only hold the step back
            weights *= np.where(excesses, 1, np.sqrt(np.minimum(damping, 1))[:, None])
        # The second term outweighs rounding, so the motions of the whole leave no zero pivot.
        ridges = damping / errors.max() ** 2 + 100 * _EPSILON / errors.min() ** 2
        steps, slopes = self._equations.solve(points, weights, excesses, ridges)
        moved = points.copy()
        free = moved[:, : self._free]
        free[:] = measured.on_space(free + steps.reshape(free.shape))
        return moved, measured.misses(moved), (steps * slopes).sum(axis=1)
