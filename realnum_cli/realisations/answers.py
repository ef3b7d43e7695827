"""From a user's numbers to the realisations or completions, in a fixed frame and order."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from realnum_cli.native import kernels
from realnum_cli.realisations import framework as frameworks
from realnum_cli.realisations.exact.placing import Sighting
from realnum_cli.realisations.exact.rank_one import signs_of_rank_one
from realnum_cli.realisations.frames import aligned, gaps, normalised
from realnum_cli.realisations.given import Drawing, Lengths, PartialMatrix, Problem
from realnum_cli.realisations.strategy import Contradiction, Solution, Solver, Status
from realnum_cli.rigidity.counting import count_realisations
from realnum_cli.rigidity.errors import Refusal
from realnum_cli.rigidity.graph import Graph
from realnum_cli.rigidity.quantities import count_quantity, geometry_of, quantity_of_rank
from realnum_cli.solver.arrays import Array
from realnum_cli.solver.work import Work

_LEAST_LIMIT_ON_THE_WAY = 100_000
_SAME_DRAWING = 1e-6


class Settings(NamedTuple):
    limit: int
    seed: int
    threads: int


class Realisations(NamedTuple):
    graph: Graph
    lengths: list[float]  # of a matrix, its known entries off the diagonal
    generic_count: int
    status: Status
    # Complex. The positions of each realisation, or for a matrix the factor V of V V^T.
    points: Array
    is_real: Array  # the real ones come first
    cause: Sighting | Contradiction | None
    # Of a contradiction: the length or entry that the other edges ask for, if they ask for one.
    agreeing_length: float | None
    is_fitted: bool
    matrix: PartialMatrix | None = None


def answer(problem: Problem, settings: Settings, job: kernels.Job) -> Realisations:
    graph, given, space, tolerance = problem[:4]
    if isinstance(given, PartialMatrix):
        found = _completions(graph, given, space.coordinates, tolerance, settings, job)
        return found._replace(matrix=given)
    return _realisations(graph, given, space.is_sphere, tolerance, settings, job)


def _realisations(
    graph: Graph,
    given: Lengths | Drawing | None,
    sphere: bool,
    tolerance: float | None,
    settings: Settings,
    job: kernels.Job,
) -> Realisations:
    """Without lengths or a drawing, it takes a random drawing."""
    count = count_realisations(graph, geometry_of(sphere), job)
    count = _checked(count, settings.limit, "the graph is not rigid", "realisations")
    if isinstance(given, Lengths):
        framework = frameworks.of_lengths(graph, given, sphere, tolerance)
    else:
        given = given or frameworks.random_drawing(len(graph.vertices), sphere, settings.seed)
        framework = frameworks.of_drawing(graph, given, sphere)
    solver = _solver(framework, count, settings, job)
    solution = _arranged(solver.solve(), framework)
    unit = float(framework.unit)

    def length_of(square: float) -> float:
        chord = math.sqrt(max(square, 0))
        return 2 * math.asin(min(chord / 2, 1)) if sphere else chord * unit

    if isinstance(given, Lengths):
        lengths = [float(number.value) for number in given.numbers]
    else:
        lengths = list(map(length_of, solver.squares.tolist()))
    square = _agreeing_square(solution)
    agreeing = length_of(square) if square and square > 0 else None
    return _result(graph, lengths, count, solution, solution.drawings * unit, agreeing)


def _completions(
    graph: Graph,
    matrix: PartialMatrix,
    rank: int,
    tolerance: float | None,
    settings: Settings,
    job: kernels.Job,
) -> Realisations:
    count = count_quantity(graph, quantity_of_rank(rank), job)
    flaw = "the pattern is not " + ("rigid" if rank == 3 else "connected")
    count = _checked(count, settings.limit, flaw, f"completions of rank {rank}")
    n = len(graph.vertices)
    if rank == 1:
        solution = signs_of_rank_one(graph, matrix, tolerance)
        vectors = solution.drawings
    else:
        framework = frameworks.of_matrix(graph, matrix, rank, tolerance)
        solution = _arranged(_solver(framework, count, settings, job).solve(), framework)
        vectors = solution.drawings
        if rank == 2:
            vectors = vectors[:, :n] - vectors[:, n:]
        vectors = normalised(vectors) if solution.is_fitted else vectors
    norms = np.sqrt([float(number.value) for number in matrix.diagonal])
    agreeing = None
    if isinstance(cause := solution.cause, Contradiction) and cause.square is not None:
        u, v = graph.numbered_edges()[cause.edge]
        agreeing = float((1 - cause.square / 2) * norms[u] * norms[v])
    entries = [float(number.value) for number in matrix.entries]
    return _result(graph, entries, count, solution, vectors * norms[:, None], agreeing)


def _checked(count: int | None, limit: int, flaw: str, things: str) -> int:
    if count is None:
        raise Refusal(f"{flaw}, so it has infinitely many {things}")
    if count > limit:
        shown = f"{count:,}" if count < 10**18 else f"about 10^{math.log10(count):.0f}"
        raise Refusal(f"there are {shown} {things}, and the limit is {limit:,}; see --limit")
    return count


def _solver(
    framework: frameworks.Framework, count: int, settings: Settings, job: kernels.Job
) -> Solver:
    limit = max(settings.limit, _LEAST_LIMIT_ON_THE_WAY)
    return Solver(framework, count, limit, Work(job, settings.threads))


def _agreeing_square(solution: Solution) -> float | None:
    return solution.cause.square if isinstance(solution.cause, Contradiction) else None


def _result(
    graph: Graph,
    lengths: Sequence[float],
    count: int,
    solution: Solution,
    points: Array,
    agreeing: float | None,
) -> Realisations:
    return Realisations(
        *(graph, list(lengths), count, solution.status, points, solution.is_real),
        *(solution.cause, agreeing, solution.is_fitted),
    )


def _arranged(solution: Solution, framework: frameworks.Framework) -> Solution:
    """Aligned at the first edge. The given drawing comes first, then the real ones, in order."""
    if not framework.edges:
        return solution
    drawings, is_real = solution.drawings, solution.is_real
    drawings[is_real] = drawings[is_real].real
    frame = _frame(framework.edges)
    drawings = aligned(drawings, *frame)
    is_other = np.ones(len(drawings), bool)
    if framework.drawing is not None:
        own = aligned(framework.drawing, *frame)
        distances = np.append(np.where(is_real, gaps(drawings, own), np.inf), np.inf)
        if solution.status is Status.SPECIAL and distances.min() > _SAME_DRAWING:
            drawings, is_real = np.vstack([drawings, own[None]]), np.append(is_real, True)
            distances[-1] = 0
        is_other = np.arange(len(drawings)) != distances.argmin()
    flat = drawings.reshape(len(drawings), framework.vertices * framework.dimension)
    keys = np.hstack([flat.real, flat.imag]).round(8).T
    order = np.lexsort([*keys[::-1], is_other, ~is_real])
    return solution._replace(drawings=drawings[order], is_real=is_real[order])


def _frame(edges: frameworks.Edges) -> tuple[int, int, int | None]:
    """The first edge, and the first vertex that makes a triangle with it."""
    u, v = edges[0]
    near_u, near_v = ({a + b - end for a, b in edges if end in (a, b)} for end in (u, v))
    return u, v, min(near_u & near_v, default=None)
