"""Carries out a plan, keeping every partial realisation that ball arithmetic cannot rule out."""

from collections.abc import Iterator
from itertools import chain, product

from flint import acb

from realnum_cli.realisations.exact.placing import (
    Oddity,
    Placement,
    Sighting,
    lay_down,
    place_base,
    place_vertex,
)
from realnum_cli.realisations.exact.tracked_groups import GroupSolver
from realnum_cli.realisations.framework import Framework
from realnum_cli.realisations.planning.plan import Plan, Step
from realnum_cli.realisations.planning.sizes import count_after
from realnum_cli.solver.balls import ZERO, is_sharp, squared_distance
from realnum_cli.solver.work import Work

# With fewer placements, it is not worth asking how many there should be.
_CROWD = 64
_ERROR_OF_ESTIMATES = 1e-6


class _TooCoarse(Exception):
    """The balls have grown too wide for this precision."""


class Assembly:
    def __init__(
        self, framework: Framework, groups: GroupSolver, work: Work, one_of_each_flip: bool = False
    ) -> None:
        self.framework, self.work = framework, work
        self._groups, self._one_of_each_flip = groups, one_of_each_flip
        self.squares: list[acb] = []
        # Whether the placements are distinct, rightly called real, and leave out no solution.
        self.is_proved = True
        self.sightings: list[Sighting] = []

    def run(self, plan: Plan) -> list[Placement]:
        bits = self.framework.bits
        while True:
            self.is_proved, self.sightings = True, []
            try:
                with self.work.precision(bits):
                    self.squares = self.framework.squares()
                    return self._placements(plan, self._one_of_each_flip)
            except _TooCoarse:
                bits *= 3

    def _placements(self, plan: Plan, one_of_each_flip: bool) -> list[Placement]:
        given = self.framework
        square = self.squares[plan.base.edge]
        placements = [place_base(plan.base, square, given.vertices, given.dimension, given.is_real)]
        for done in self.work.each(range(1, len(plan.steps) + 1)):
            step = plan.steps[done - 1]
            shapes = list(product(*(self._placements(part, False) for part in step.parts)))
            # The first step settles the reflection.
            one_side = done == 1 or (one_of_each_flip and step.is_flip)
            candidates = (
                new
                for old in self.work.each(placements)
                for parts in shapes
                for new in self._extended(old._replace(misses=()), step, parts, one_side)
            )
            placements = self.select(candidates, plan, done)
            if not placements:
                break
            if len(placements) > _CROWD and placements[0].misses:
                self._thin_out(placements, plan, done)
        return placements

    def select(self, candidates: Iterator[Placement], plan: Plan, done: int) -> list[Placement]:
        """Those that may satisfy the redundant edges, after so many steps of the plan."""
        kept = []
        for placement in candidates:
            misses = (miss for _, miss in placement.misses)
            if placement.singularity:
                self.is_proved = False
                if all(miss.abs_lower() < _ERROR_OF_ESTIMATES for miss in misses):
                    kept.append(placement)
            elif all(miss.contains(ZERO) for miss in misses):
                new = (placement.points[vertex] for vertex in plan.steps[done - 1].vertices)
                if not is_sharp(chain.from_iterable(new), self.work.bits):
                    raise _TooCoarse
                kept.append(placement)
        return kept

    def _thin_out(self, placements: list[Placement], plan: Plan, done: int) -> None:
        """Special lengths, such as those of a lattice, can fold in exponentially many ways."""
        most = count_after(plan, done, self.framework.dimension, self.work.job) + _CROWD
        if len(placements) > most:
            del placements[most:]
            self._saw(Oddity.CROWD, plan.vertices(done))

    def _saw(self, oddity: Oddity, vertices: list[int]) -> None:
        self.is_proved = False
        self.sightings.append(Sighting(oddity, vertices))

    def _extended(
        self, old: Placement, step: Step, parts: tuple[Placement, ...], one_side: bool
    ) -> list[Placement]:
        squares = [
            self.squares[edge]
            if part is None
            else squared_distance(parts[part].points[u], parts[part].points[v])
            for u, v, edge, part in step.bars
        ]
        if not all(part.is_real for part in parts):
            old = old._replace(is_real=False)
        placements = self._with_group(old, step, squares, one_side) if step.group else [old]
        for plan, part in zip(step.parts, parts, strict=True):
            face_up = one_side and not step.group
            laid = [list(lay_down(one, part, plan.vertices(), face_up)) for one in placements]
            if not all(laid):
                self._saw(Oddity.MISSING_ROOTS, step.vertices)
            placements = [placement for faces in laid for placement in faces]
        squares = [self.squares[bar.edge] for bar in step.checks]
        return [placement.with_checks(step.checks, squares) for placement in placements]

    def _with_group(
        self, old: Placement, step: Step, squares: list[acb], one_side: bool
    ) -> list[Placement]:
        if len(step.group) == 1:
            (vertex,) = step.group
            placements = place_vertex(old, vertex, step.bars, squares, one_side)
            if not placements:
                self._saw(Oddity.NO_AXIS, [bar.other(vertex) for bar in step.bars[:2]])
            return placements

        found = self._groups.solve(
            step.group, step.bars, squares, old.points, old.is_real, one_side
        )
        odd = Sighting(Oddity.FLEX if found.flexes else Oddity.MULTIPLE_ROOT, step.group)
        if not found.is_proved:
            is_singular = found.flexes or not all(root.is_regular for root in found.roots)
            self._saw(odd.oddity if is_singular else Oddity.MISSING_ROOTS, step.group)
        return [
            old.with_points(step.group, root.points)._replace(
                is_real=root.is_real,
                singularity=old.singularity or (None if root.is_regular else odd),
            )
            for root in found.roots
        ]
