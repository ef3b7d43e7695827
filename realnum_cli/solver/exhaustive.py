"""All solutions of a system whose count is not known, from the start system of its upper bound.

What is found is proved. That nothing is missing is proved only if the bound is reached. Otherwise
the evidence is numerical: in one run of the homotopy each solution ends one path and all other
paths clearly diverge, and then monodromy only permutes the solutions.
"""

import random
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from realnum_cli.solver.arrays import Array, random_turn
from realnum_cli.solver.balls import midpoints
from realnum_cli.solver.boxes import Boxes, box_of, clashes, distinct, joined
from realnum_cli.solver.divergence import FAR, LEAST_HORIZON, pursue
from realnum_cli.solver.krawczyk import Equations
from realnum_cli.solver.paths import (
    CAREFUL,
    QUICK,
    Care,
    Ends,
    follow_hard,
    setting_out,
    with_low_parts,
)
from realnum_cli.solver.products import Products, count_paths
from realnum_cli.solver.quick_proof import certify
from realnum_cli.solver.system import System
from realnum_cli.solver.work import Work

# Enough that the cores idle for under 1% of a block, at its end.
_PATHS_AT_ONCE = 16384
# As many as take no longer than one, on two cores.
_FIRST_FAR_PATHS = 16
# Start systems. What three independent ones all miss, 32 digits cannot reach.
_RUNS = 3
# For a path that failed or jumped: shorter steps, and then more digits too.
_REPAIRS = (CAREFUL, CAREFUL._replace(is_precise=True, step_error=1e-5, is_thorough=True))
# Twice the tracker's digits, for the ends that doubles cannot prove.
_BITS = 212
# Loops go on until the chance that a given solution is still hidden, times the count, is below
# this. Each has passed for a diverging path with a chance of under 1e-4, so in all that is 1e-6.
_CHANCE_TO_HIDE = 0.01
# A loop mostly moves over half of the solutions. This many allow for those that move a fifth.
_MOST_LOOPS = 40


class Solutions(NamedTuple):
    parameters: Array
    centres: Array  # a row for each solution, modulo the mirror; proved to be different ones
    radii: Array  # no coordinate of a row's solution is farther from its centre
    is_exhaustive: bool


def estimated_seconds(system: System, paths: int) -> float:
    """Of CPU time, at 2 GHz with the vector instructions. Fitted to graphs of 8 to 14 vertices."""
    return paths * system.unknowns**2 * 1e-6


def solve_all(
    system: System,
    work: Work,
    *,
    seed: int,
    at_most: int,
    numerical: bool,
    parameters: Array | None = None,
) -> Solutions:
    """The system is mirrored, and its anchors are a pinned clique of `dimension` points.

    `at_most` is a proved upper bound. Without `numerical`, only reaching it is exhaustive.
    `parameters` are exact doubles, with lengths near 1 and otherwise generic.
    """
    rng = random.Random(f"solve {seed}")
    if parameters is None:
        parameters = system.random_parameters(rng)
    search = _Search(system, np.asarray(parameters, complex), at_most, numerical, rng, work)
    try:
        is_exhaustive = search.run()
    finally:
        work.report(None)
    return Solutions(search.parameters, *search.found, is_exhaustive)


class _Fates(NamedTuple):
    """Of paths. One that has no box and does not diverge is in doubt."""

    boxes: Boxes
    diverges: Array


class _Search:
    def __init__(
        self,
        system: System,
        parameters: Array,
        at_most: int,
        numerical: bool,
        rng: random.Random,
        work: Work,
    ) -> None:
        self._system, self.parameters, self._target = system, parameters, with_low_parts(parameters)
        self._at_most, self._numerical, self._rng, self._work = at_most, numerical, rng, work
        self._paths = count_paths(system)
        self.found = Boxes(np.zeros((0, system.unknowns), complex), np.zeros(0))

    def run(self) -> bool:
        """Whether the solutions found are all."""
        for run in range(_RUNS if self._paths else 0):
            ended, diverged = self._run_homotopy(CAREFUL if run else QUICK)
            if self._is_at_bound():
                break
            if not self._numerical and self._rules_out_bound(diverged):
                break
            is_accounted_for = ended == len(self.found.radii) and ended + diverged == self._paths
            if self._numerical and is_accounted_for and self._is_closed_under_monodromy():
                return True
        return self._is_at_bound()

    def _is_at_bound(self) -> bool:
        return len(self.found.radii) >= self._at_most

    def _rules_out_bound(self, diverged: int) -> bool:
        """With ample room for the rare path that seems to diverge, and has an end after all."""
        return self._paths - diverged < self._at_most - 1 - self._at_most // 1000

    def _horizon(self, diverged: int) -> float:
        """How far to follow a path that seems to diverge, once so many have."""
        if not self._rules_out_bound(diverged):
            # Some solution is farther out than this about once in 3,000 systems.
            return max(100 * LEAST_HORIZON, 1e4 * self._at_most)
        # Monodromy, or an earlier run, may have shown how far out the solutions go.
        return max(LEAST_HORIZON, 30 * float(abs(self.found.centres).max(initial=0)))

    def _add(self, boxes: Boxes) -> None:
        if len(self.found.radii):
            boxes = distinct(self._system, joined([self.found, boxes]))
        self.found = boxes

    def _run_homotopy(self, care: Care) -> tuple[int, int]:
        """From a new start system. How many solutions its paths end in, and how many diverge."""
        products = Products(self._system, self.parameters, self._rng)
        blocks: list[Boxes] = []
        diverges = np.zeros(self._paths, bool)
        done = ended = 0
        self._work.report(0)
        for origins in products.solutions(_PATHS_AT_ONCE):
            fates = self._from_products(products, origins, care, done, int(diverges.sum()))
            diverges[done : done + len(origins)] = fates.diverges
            blocks.append(fates.boxes)
            done += len(origins)
            ended += int(np.isfinite(fates.boxes.radii).sum())
            if ended >= self._at_most and done < self._paths:
                self._add(distinct(self._system, joined(blocks)))
                if self._is_at_bound():
                    return ended, 0

        fates = _Fates(joined(blocks), diverges)
        blocks.clear()

        def again(paths: Array, care: Care) -> _Fates:
            origins = products.solutions_at(paths, _PATHS_AT_ONCE)
            return self._from_products(products, origins, care, None, int(diverges.sum()))

        if self._numerical or not self._rules_out_bound(int(diverges.sum())):
            self._repair(fates, again)
        ends = distinct(self._system, fates.boxes)
        self._add(ends)
        return len(ends.radii), int(diverges.sum())

    def _from_products(
        self,
        products: Products,
        origins: Array,
        care: Care,
        done: int | None,
        diverged: int,
    ) -> _Fates:
        """`done` paths of the run came before these, unless they are repeats."""
        system, forms, work = self._system, products.forms, self._work
        report = None if done is None else lambda begun: work.report((done + begun) / self._paths)
        near = care._replace(farthest=FAR)
        ends = follow_hard(system, forms, self._target, setting_out(origins), near, work, report)
        diverges = np.zeros(len(origins), bool)
        far, at_once = np.flatnonzero(ends.reached > 0), _FIRST_FAR_PATHS
        # The first few mostly show whether the bound is in reach, which decides about the others.
        while len(far):
            so_far = diverged + int(diverges.sum())
            if self._rules_out_bound(so_far):
                if not self._numerical:
                    break
                at_once = len(far)
            paths, far = np.split(far, [at_once])
            some, horizon = ends.at(paths), self._horizon(so_far)
            diverges[paths] = pursue(system, forms, self._target, some, care, horizon, work)
            ends.put(paths, some)
            at_once = 4 * at_once if diverges.any() else len(far)
        return _Fates(self._enclosed(ends), diverges)

    def _enclosed(self, ends: Ends) -> Boxes:
        """A row for each path, of infinite radius unless it has ended in a proved solution."""
        boxes = Boxes(ends.points[:, 0].copy(), np.full(len(ends.reached), np.inf))
        arrived = np.flatnonzero(ends.reached == 0)
        exact = np.zeros(len(self.parameters))
        quick = certify(self._system, self._target, exact, ends.points[arrived], self._work)
        boxes.centres[arrived], boxes.radii[arrived] = quick.boxes()
        for path in arrived[np.isinf(quick.radii)]:
            with self._work.precision(_BITS):
                self._work.tick()
                equations = Equations.exactly(self._system, self.parameters)
                if enclosure := equations.refine_and_enclose(midpoints(ends.points[path]), _BITS):
                    boxes.centres[path], boxes.radii[path] = box_of(enclosure.root)
        return boxes

    def _repair(self, fates: _Fates, again: Callable[[Array, Care], _Fates]) -> None:
        """Follows the paths in doubt again. Where two end alike, one has jumped."""
        for care in _REPAIRS:
            is_in_doubt = np.isinf(fates.boxes.radii) & ~fates.diverges
            is_in_doubt[clashes(self._system, fates.boxes)] = True
            if not is_in_doubt.any():
                return
            paths = np.flatnonzero(is_in_doubt)
            boxes, fates.diverges[paths] = again(paths, care)
            fates.boxes.centres[paths], fates.boxes.radii[paths] = boxes

    def _is_closed_under_monodromy(self) -> bool:
        """Whether random loops only permute the solutions. What else they find is added.

        A missing solution stays hidden if a loop leaves it in place, and is taken to do so as
        often as those that are known.
        """
        known, chance = self.found, 1.0
        count = len(known.radii)
        for _ in range(_MOST_LOOPS if count else 0):
            ends = self._round_a_loop(known.centres)
            proved = distinct(self._system, ends)
            self._add(proved)
            if len(self.found.radii) > count or len(proved.radii) < count:
                return False
            pairs = clashes(self._system, joined([known, ends]))
            chance *= (np.count_nonzero(pairs[:, 1] - pairs[:, 0] == count) + 1) / (count + 1)
            if chance * count < _CHANCE_TO_HIDE:
                return True
        return False

    def _round_a_loop(self, solutions: Array) -> Boxes:
        """To random parameters, and back by another way: from the solutions turned by a factor."""
        system, turn = self._system, random_turn(self._rng)
        turned = with_low_parts(system.scaled(self.parameters, turn))
        stop = with_low_parts(system.random_parameters(self._rng))

        def carry(paths: Array, care: Care) -> _Fates:
            origins = setting_out(solutions[paths] * turn)
            ends = follow_hard(system, turned, stop, origins, care, self._work)
            there = np.flatnonzero(ends.reached == 0)
            back = Ends(ends.points[there], np.ones(len(there)))
            ends.put(there, follow_hard(system, stop, self._target, back, care, self._work))
            return _Fates(self._enclosed(ends), np.zeros(len(paths), bool))

        boxes = []
        for first in range(0, len(solutions), _PATHS_AT_ONCE):
            self._work.report(first / len(solutions))
            boxes.append(carry(np.arange(len(solutions))[first:][:_PATHS_AT_ONCE], QUICK).boxes)
        fates = _Fates(joined(boxes), np.zeros(len(solutions), bool))
        self._repair(fates, carry)
        return fates.boxes
