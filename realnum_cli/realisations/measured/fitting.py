"""Finds drawings of redundant edges whose lengths agree only within their errors."""

from collections.abc import Iterator
from functools import cached_property

import numpy as np

from realnum_cli.realisations.exact.assembly import Assembly
from realnum_cli.realisations.exact.placing import Placement
from realnum_cli.realisations.exact.tracked_groups import GroupSolver
from realnum_cli.realisations.frames import aligned, gaps, normalised
from realnum_cli.realisations.framework import Framework
from realnum_cli.realisations.measured.least_squares import Fit, LeastSquares
from realnum_cli.realisations.planning.plan import Bar, Plan
from realnum_cli.realisations.planning.sizes import count_after
from realnum_cli.solver.arrays import Array, dot
from realnum_cli.solver.balls import Point, to_array, to_points
from realnum_cli.solver.work import Work

# A misfit is the largest miss of a step, in units of the error. Errors pile up along the way, so
# candidates are judged beside the best, and all their vertices are moved only when in doubt.
_RIVAL = 100
_DOUBTFUL = 10
_SETTLED = 0.05
_DRIFTED = 1e-3  # a relative miss
_MOST_OUTSIDERS = 6
_WORTH_A_PATCH = 60
_MOST_DRAWINGS = 8
_FEW_RIVALS = 4

_Ranked = tuple[float, Placement]  # with its misfit


class Fitting(Assembly):
    """Takes one side of each flip. All that it finds fits, but it proves nothing."""

    def __init__(self, framework: Framework, groups: GroupSolver, work: Work) -> None:
        super().__init__(framework._replace(bits=128), groups, work, one_of_each_flip=True)
        self._errors = np.array(framework.errors)
        self.suspects: list[Bar] = []  # after a failure, the edges that fit worst

    @cached_property
    def _floats(self) -> Array:
        return np.array([complex(square).real for square in self.squares])

    @cached_property
    def _relative_error(self) -> float:
        return float(np.median(self._errors / (abs(self._floats) + self._errors)))

    @property
    def resolution(self) -> float:
        """Drawings that are closer than this count as one."""
        return 20 * self._relative_error * float(np.median(abs(self._floats)) ** 0.5) + 1e-7

    def drawings(self, plan: Plan) -> list[Array]:
        """Of `plan.vertices()`, aligned at the first two. The best comes first."""
        with np.errstate(all="ignore"):
            placements = self.run(plan)[:_MOST_DRAWINGS]
            fits = self._fits(placements, plan, plan.vertices())
        return [aligned(fit.drawing, 0, 1) for _, fit in fits]

    def select(self, candidates: Iterator[Placement], plan: Plan, done: int) -> list[Placement]:
        step = plan.steps[done - 1]
        ranked = sorted(
            ((self._misfit(one), _midpoints(one, step.vertices)) for one in candidates),
            key=lambda pair: pair[0],
        )
        if not ranked or not ranked[0][1].misses:
            return [one for _, one in ranked]
        rivals = [pair for pair in ranked if pair[0] <= _RIVAL * max(ranked[0][0], 1)]
        outsiders = [one for _, one in ranked[len(rivals) :][:_MOST_OUTSIDERS]]
        if len(step.vertices) == 1 and not step.parts:
            rivals = [self._settled(one, step.vertices[0], step.bars) for _, one in rivals]
            rivals = self._without_twins(sorted(rivals, key=lambda pair: pair[0]), step.vertices[0])
        rivals = self._least_strained(rivals, plan, done)
        if len(rivals) == 1 and rivals[0][0] * self._relative_error < _DRIFTED:
            return [rivals[0][1]]
        sound = [one for misfit, one in rivals if misfit <= _DOUBTFUL]
        doubtful = [one for misfit, one in rivals if misfit > _DOUBTFUL]
        self.suspects = []
        doubtful = self._locally_sound(doubtful, plan, done)
        if sound and not doubtful:
            return sound
        # All together, since some may turn out to be one.
        return self._refitted(sound + doubtful, plan, done) or self._refitted(
            self._locally_sound(outsiders, plan, done), plan, done
        )

    def _least_strained(self, rivals: list[_Ranked], plan: Plan, done: int) -> list[_Ranked]:
        """With few digits, near misses would multiply. Twice the generic number are kept."""
        rivals = [(misfit, one._replace(strain=one.strain + misfit**2)) for misfit, one in rivals]
        if len(rivals) <= _FEW_RIVALS:
            return rivals
        most = 2 * count_after(plan, done, self.framework.dimension, self.work.job)
        return sorted(rivals, key=lambda pair: pair[1].strain)[: max(most, _FEW_RIVALS)]

    def _error(self, bar: Bar) -> float:
        return float(self._errors[bar.edge] if bar.edge >= 0 else self._errors.max())

    def _misfit(self, placement: Placement) -> float:
        misfits = [abs(complex(miss)) / self._error(bar) for bar, miss in placement.misses]
        return float(np.nan_to_num(max(misfits, default=0), nan=np.inf))

    def _settled(self, one: Placement, vertex: int, bars: list[Bar]) -> _Ranked:
        """Moves one vertex to fit all of its edges."""
        drawing = to_array([[one.points[v] for v in (vertex, *(b.other(vertex) for b in bars))]])[0]
        point, anchors = drawing[0], drawing[1:]
        edges = [bar.edge for bar in bars]
        squares, errors = self._floats[edges], self._errors[edges]
        if len(point) == 3:  # its spoke
            anchors = np.vstack([anchors, np.zeros(3)])
            squares, errors = np.append(squares, 1), np.append(errors, errors.min())
        best = np.inf, point
        for _ in range(3):
            misfits = (squares - dot(point - anchors, point - anchors)[:, 0]) / errors
            if not abs(misfits).max() < best[0]:
                break
            best = abs(misfits).max(), point
            if best[0] < _SETTLED:
                break
            gradients = 2 * (point - anchors) / errors[:, None]
            point = point + np.linalg.lstsq(gradients, misfits, rcond=None)[0]
        return best[0], one.with_points([vertex], _on_surface(best[1][None]))

    def _without_twins(self, ranked: list[_Ranked], vertex: int) -> list[_Ranked]:
        """Both sides of one placement may settle on the same spot."""
        spots: dict[tuple[int, ...], Array] = {}
        kept = []
        for misfit, one in ranked:
            if len(ranked) > 1:
                parent = tuple(id(point) for v, point in enumerate(one.points) if v != vertex)
                spot = to_array([[one.points[vertex]]])
                if parent in spots and abs(spots[parent] - spot).max() < self.resolution:
                    continue
                spots[parent] = spot
            kept.append((misfit, one))
        return kept

    def _locally_sound(self, placements: list[Placement], plan: Plan, done: int) -> list[Placement]:
        """Most wrong placements already fail on the patch round the new vertices."""
        if not placements or done < _WORTH_A_PATCH:
            return placements
        patch = set(plan.steps[done - 1].vertices)
        for _ in range(2):
            patch.update(*[bar[:2] for bar in plan.edges if bar.u in patch or bar.v in patch])
        near = [vertex for vertex in plan.vertices(done) if vertex in patch]
        return [one for one in placements if self._fits([one], plan, near)]

    def _refitted(self, placements: list[Placement], plan: Plan, done: int) -> list[Placement]:
        vertices = plan.vertices(done) if placements else []
        return [
            one.with_points(vertices, _on_surface(fit.drawing))._replace(
                strain=(fit.misfits**2).sum()
            )
            for one, fit in self._fits(placements, plan, vertices)
        ]

    def _fits(
        self, placements: list[Placement], plan: Plan, vertices: list[int]
    ) -> list[tuple[Placement, Fit]]:
        """Those that can be moved to fit the edges among these vertices, the best first."""
        if not placements:
            return []
        bars, number = plan.edges_among(vertices), {v: i for i, v in enumerate(vertices)}
        edges = [bar.edge for bar in bars]
        problem = LeastSquares(
            np.array([(number[bar.u], number[bar.v]) for bar in bars]),
            *(self._floats[edges], self._errors[edges], len(vertices), self.framework.dimension),
            self.work,
        )
        drawings = to_array([[one.points[v] for v in vertices] for one in placements])
        with self.work.precision(0):
            fits = [_real_if_possible(problem, drawing) for drawing in drawings]
        ranked = sorted(zip(placements, fits, strict=True), key=lambda p: p[1].misfits.sum())
        self.suspects = self.suspects or [bars[i] for i in np.argsort(-ranked[0][1].misfits)]
        kept: list[tuple[Placement, Fit]] = []
        shapes = drawings[:0]
        for one, fit in ranked:
            shape = aligned(fit.drawing, 0, 1)
            if fit.is_within_errors and (gaps(shapes, shape) > self.resolution).all():
                kept.append((one, fit))
                shapes = np.vstack([shapes, shape[None]])
        if kept:
            self.suspects = []
        return kept


def _real_if_possible(problem: LeastSquares, drawing: Array) -> Fit:
    """Errors alone can push a flat triangle over into complex numbers."""
    imaginary = abs(drawing.imag).max() / abs(drawing - drawing[0]).max()
    fit = problem.fit(drawing.real if imaginary < 0.05 else drawing)
    return fit if fit.is_within_errors or not 1e-12 < imaginary < 0.05 else problem.fit(drawing)


def _on_surface(drawing: Array) -> list[Point]:
    return to_points(normalised(drawing) if drawing.shape[-1] == 3 else drawing)


def _midpoints(placement: Placement, vertices: list[int]) -> Placement:
    for vertex in vertices:
        placement.points[vertex] = tuple(c.mid() for c in placement.points[vertex])
    return placement
