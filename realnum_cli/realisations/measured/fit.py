"""Lengths that agree only within their errors, to the shapes that fit them."""

import numpy as np

from realnum_cli.realisations.exact.solve import ExactSolver
from realnum_cli.realisations.given import PartialMatrix, Problem
from realnum_cli.realisations.measured.adjusted import adjusted, with_flat_shapes
from realnum_cli.realisations.measured.blame import blame
from realnum_cli.realisations.measured.doubt import doubtful_vertices
from realnum_cli.realisations.measured.errors import measurements_of
from realnum_cli.realisations.measured.findings import Doubt, NoneFound
from realnum_cli.realisations.measured.measurements import Measurements
from realnum_cli.realisations.measured.search import BRIEF, THOROUGH, Found, listed, search
from realnum_cli.realisations.measured.subgraphs import Subgraphs
from realnum_cli.realisations.solution import Solution, Status
from realnum_cli.solver.arrays import Array
from realnum_cli.solver.work import Work

# With the usual limit, a list of shapes is then about 10 MB of JSON at most.
_NUMBERS_FOR_EACH_OF_THE_LIMIT = 4


def fitted(
    problem: Problem, solver: ExactSolver, exact: Solution | None, work: Work, limit: int
) -> Solution:
    """`exact` is the empty list for the numbers as given, or None if they have not been tried.

    They are not tried with a stated error, nor where an edge has two lengths: it was measured
    twice, or joins two anchors. With a stated error, it lists at most `limit` shapes.
    """
    if not solver.framework.own:
        return solver.solve()._replace(misfits=np.zeros(1))
    measured = measurements_of(problem, solver)
    solution = None if problem.error else adjusted(measured, solver, work)
    if solution is None:
        subgraphs = Subgraphs(solver, np.arange(measured.vertices))
        # Without a stated error, the bodies have had their thorough search.
        found = search(measured, subgraphs, THOROUGH if problem.error else BRIEF, work)
        if len(found.shapes):
            found = listed(measured, found, _most_listed(problem, solver, limit))
            solution = _of_shapes(found, measured, solver, problem.error is not None)
        else:
            cause = blame(measured, found.dead_ends, set(solver.redundant_edges()), subgraphs, work)
            if exact and exact.has_gaps and isinstance(cause, NoneFound):
                return exact
            return Solution(found.shapes, np.zeros(0, bool), Status.SPECIAL, cause)
    else:
        solution = with_flat_shapes(solution, measured, work)
    return solution._replace(slack=_slack(measured, solver))


def _most_listed(problem: Problem, solver: ExactSolver, limit: int) -> int:
    n = solver.framework.vertices
    numbers = n * (n if isinstance(problem.given, PartialMatrix) else problem.space.coordinates)
    most = _NUMBERS_FOR_EACH_OF_THE_LIMIT * solver.limit // numbers
    return max(min(most, limit), 1)


def _of_shapes(
    found: Found, measured: Measurements, solver: ExactSolver, is_error_stated: bool
) -> Solution:
    shapes, count = found.shapes, solver.generic.count or 0
    is_crowded = len(shapes) > count
    doubt = None
    if is_crowded or found.is_cut_short:
        doubt = Doubt(doubtful_vertices(measured, shapes, is_crowded), found.is_cut_short)
    # Without a stated error, `numerical` promises all complex realisations.
    is_special = is_crowded or not (is_error_stated or len(shapes) == count)
    return Solution(
        drawings=shapes,
        is_real=np.ones(len(shapes), bool),
        status=Status.SPECIAL if is_special else Status.NUMERICAL,
        cause=doubt,
        misfits=measured.misfits(shapes) if is_error_stated else None,
    )


def _slack(measured: Measurements, solver: ExactSolver) -> Array:
    own = solver.framework.own
    values, errors = measured.values[:own], measured.errors[:own]
    extremes = measured.gauge.chords(np.array([values - errors, values + errors]))
    return np.asarray(abs(extremes**2 - solver.squares[:own]).max(axis=0))
