"""Lengths that agree only within their errors, to the shapes that fit them."""

import numpy as np

from realnum_cli.realisations.exact.solve import ExactSolver
from realnum_cli.realisations.given import Problem
from realnum_cli.realisations.solution import Solution, Status
from realnum_cli.solver.work import Work


def fitted(problem: Problem, solver: ExactSolver, exact: Solution | None, work: Work) -> Solution:
    """`exact` is the empty list for the numbers as given, or None if they have not been tried.

    They are not tried with a stated error, nor where an edge has two lengths: it was measured
    twice, or joins two anchors. With a stated error the count may exceed `solver.limit`, and
    `problem.given` may be a drawing. `solver.framework` has the unit and the anchors.
    """
    shape = 0, solver.framework.vertices, problem.space.coordinates
    return exact or Solution(np.zeros(shape, complex), np.zeros(0, bool), Status.SPECIAL)
