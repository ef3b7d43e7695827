"""All realisations of a rigid framework, and their status. docs/realise.md has the proof."""

from enum import StrEnum
from typing import NamedTuple

import numpy as np
from flint import acb

from realnum_cli.realisations.exact.assembly import Assembly
from realnum_cli.realisations.exact.placing import Oddity, Sighting
from realnum_cli.realisations.exact.tracked_groups import GroupSolver
from realnum_cli.realisations.exact.witness import is_exactly_realisable
from realnum_cli.realisations.frames import aligned, gaps
from realnum_cli.realisations.framework import Framework, squares_of
from realnum_cli.realisations.measured.fitting import Fitting
from realnum_cli.realisations.planning.plan import Bar, Plan
from realnum_cli.realisations.planning.planner import bodies_of, make_plan
from realnum_cli.realisations.planning.sizes import count_after, stays_within
from realnum_cli.rigidity.errors import Refusal
from realnum_cli.solver.arrays import Array, dot
from realnum_cli.solver.balls import to_array
from realnum_cli.solver.work import Work

_MOST_SUSPECTS = 10


class Status(StrEnum):
    PROVED = "proved"
    NUMERICAL = "numerical"
    SPECIAL = "special"


class Contradiction(NamedTuple):
    edge: int
    square: float | None  # what the other edges make it, if they agree among themselves


class Solution(NamedTuple):
    drawings: Array  # complex and Cartesian, in the framework's unit
    is_real: Array
    status: Status
    cause: Sighting | Contradiction | None = None  # of being special
    is_fitted: bool = False  # the redundant lengths were moved, within their errors


class Solver:
    def __init__(self, framework: Framework, count: int, limit: int, work: Work) -> None:
        """`limit` bounds the partial realisations on the way to the generic `count`."""
        self._framework, self._count, self._limit, self._work = framework, count, limit, work
        self._groups = GroupSolver(framework.dimension, work)
        self._edges = [Bar(u, v, edge) for edge, (u, v) in enumerate(framework.edges)]
        with work.precision(framework.bits):
            self.squares = np.array([complex(square).real for square in framework.squares()])
        is_poor = (abs(self.squares) < 1e-12) | (abs(self.squares - 4) < 1e-12)
        self._poor_bases = set(np.flatnonzero(is_poor).tolist())

    def solve(self) -> Solution:
        given = self._framework
        if not self._edges:
            point = np.array([[[0, 0, 1][: given.dimension]]], complex)
            return Solution(point, np.ones(1, bool), Status.PROVED)
        plan = self._plan(self._edges)
        exact = self._assembled(given, plan)
        bodies = bodies_of(self._edges, self._work.job)
        if not bodies or given.drawing is not None:
            return exact
        plans = [plan if len(body) == len(self._edges) else self._plan(body) for body in bodies]
        if not len(exact.drawings):
            return self._fitted(plan, plans, exact)
        if exact.status is Status.PROVED and not all(map(self._agrees_exactly, plans)):
            return exact._replace(status=Status.NUMERICAL)
        return exact

    def _plan(self, edges: list[Bar]) -> Plan:
        plan = make_plan(edges, self._poor_bases, self._work.job)
        if not stays_within(plan, self._limit, self._framework.dimension, self._work.job):
            raise Refusal(
                f"the count is {self._count:,}, but more than {self._limit:,} partial "
                "realisations come before the redundant edges can prune them; raise the limit"
            )
        return plan

    def _assembled(self, framework: Framework, plan: Plan) -> Solution:
        """With redundant edges, `PROVED` supposes that their lengths agree exactly."""
        assembly = Assembly(framework, self._groups, self._work)
        placements = assembly.run(plan)
        drawings = np.zeros((0, framework.vertices, framework.dimension), complex)
        if placements:
            drawings = to_array([one.points for one in placements])
        is_real = np.array([one.is_real for one in placements], bool)
        singularities = [one.singularity for one in placements if one.singularity]
        flexes = [one for one in assembly.sightings if one.oddity is Oddity.FLEX]
        if len(placements) == self._count and not singularities:
            status = Status.PROVED if assembly.is_proved else Status.NUMERICAL
            return Solution(drawings, is_real, status)
        causes = [*flexes, *singularities, *assembly.sightings, None]
        return Solution(drawings, is_real, Status.SPECIAL, causes[0])

    def _agrees_exactly(self, body: Plan) -> bool:
        given, bits = self._framework, 8 * self._framework.bits
        if given.rationals is None:
            return False
        assembly = Assembly(given._replace(bits=bits), self._groups, self._work, True)
        placements = assembly.run(body)
        with self._work.precision(bits):
            return any(
                is_exactly_realisable(body, one.points, given.rationals, bits)
                for one in placements[:1]
            )

    def _fitted(self, plan: Plan, bodies: list[Plan], exact: Solution) -> Solution:
        """Solves for the lengths of a drawing that fits, since those agree exactly."""
        fitting = Fitting(self._framework, self._groups, self._work)
        choices = []
        for body in bodies:
            choices.append(fitting.drawings(body))
            if not choices[-1]:
                return exact._replace(cause=self._blame(body, fitting.suspects) or exact.cause)
        best = [drawings[0] for drawings in choices]
        solution = self._assembled(self._with_lengths_of(bodies, best), plan)
        for index, (body, drawings) in enumerate(zip(bodies, choices, strict=True)):
            for drawing in drawings[1:]:
                listed = aligned(solution.drawings[:, body.vertices()], 0, 1)
                if (gaps(listed, drawing) > fitting.resolution).all():
                    chosen = [*best[:index], drawing, *best[index + 1 :]]
                    more = self._assembled(self._with_lengths_of(bodies, chosen), plan)
                    solution = _union(solution, more, fitting.resolution)
        status = Status.NUMERICAL if solution.status is Status.PROVED else solution.status
        return solution._replace(status=status, is_fitted=True)

    def _with_lengths_of(self, bodies: list[Plan], drawings: list[Array]) -> Framework:
        def squares() -> list[acb]:
            result = self._framework.squares()
            for body, drawing in zip(bodies, drawings, strict=True):
                number = {vertex: place for place, vertex in enumerate(body.vertices())}
                points = [list(map(acb, point)) for point in drawing.tolist()]
                pairs = [(number[bar.u], number[bar.v]) for bar in body.edges]
                for bar, square in zip(body.edges, squares_of(points, pairs), strict=True):
                    result[bar.edge] = square
            return result

        is_real = not any(drawing.imag.any() for drawing in drawings)
        return self._framework._replace(squares=squares, is_real=is_real)

    def _blame(self, body: Plan, suspects: list[Bar]) -> Contradiction | None:
        """Looks for one edge without which the others agree."""
        centre = self._framework.rationals and self._framework.rationals.centre
        suspects = [bar for bar in suspects if centre not in bar[:2]]
        fitting = Fitting(self._framework, self._groups, self._work)
        for suspect in suspects[:_MOST_SUSPECTS]:
            try:
                rest = self._plan([bar for bar in body.edges if bar != suspect])
            except Refusal:
                continue
            if drawings := fitting.drawings(rest):
                u, v = drawings[0][[rest.vertices().index(end) for end in suspect[:2]]]
                is_fixed = count_after(rest, len(rest.steps), len(u), self._work.job) == 1
                square = dot(u - v, u - v).real.item()
                return Contradiction(suspect.edge, square if is_fixed else None)
        return Contradiction(suspects[0].edge, None) if suspects else None


def _union(first: Solution, second: Solution, resolution: float) -> Solution:
    listed = aligned(first.drawings, 0, 1)
    new = [(gaps(listed, one) > resolution).all() for one in aligned(second.drawings, 0, 1)]
    return Solution(
        np.concatenate([first.drawings, second.drawings[new]]),
        np.concatenate([first.is_real, second.is_real[new]]),
        Status.SPECIAL,
        first.cause,
    )
