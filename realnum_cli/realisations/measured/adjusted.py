"""All realisations, complex ones too, once the redundant lengths are adjusted so that they agree.

This serves rounded digits and the tolerance. Each body of redundant edges is fitted on its own.
The lengths of a drawing agree exactly, so the exact solver takes it from there.
"""

from collections.abc import Sequence
from itertools import product
from typing import NamedTuple

import numpy as np
from flint import acb

from realnum_cli.realisations.exact.solve import ExactSolver
from realnum_cli.realisations.frames import fingerprints
from realnum_cli.realisations.framework import in_balls, squares_of
from realnum_cli.realisations.measured.descent import least_squares, within_errors
from realnum_cli.realisations.measured.doubt import doubtful_vertices
from realnum_cli.realisations.measured.findings import Doubt
from realnum_cli.realisations.measured.measurements import Measurements
from realnum_cli.realisations.measured.pruning import MAGNIFICATION
from realnum_cli.realisations.measured.search import THOROUGH, search
from realnum_cli.realisations.measured.shapes import distinct
from realnum_cli.realisations.measured.subgraphs import Subgraphs
from realnum_cli.realisations.planning.plan import Bar, ends
from realnum_cli.realisations.solution import Solution, Status
from realnum_cli.solver.arrays import Array
from realnum_cli.solver.work import Work

# Each further set of adjusted lengths takes as long as the first, and lists as many again.
_MOST_ADJUSTMENTS = 8


class _Body(NamedTuple):
    bars: list[Bar]
    vertices: Array
    measured: Measurements  # with its vertices numbered in that order
    shapes: Array  # the best first
    is_cut_short: bool


def adjusted(measured: Measurements, solver: ExactSolver, work: Work) -> Solution | None:
    """None if no shape was found for some body."""
    if measured.only(measured.rows_inside(measured.is_anchor)).misfits(measured.anchors) > 1:
        return None
    bodies = []
    for bars in solver.bodies:
        bodies.append(_fitted_body(bars, measured, solver, work))
        if not len(bodies[-1].shapes):
            return None

    solution: Solution | None = None
    used: list[tuple[int, ...]] = []
    is_cut_short = any(body.is_cut_short for body in bodies)
    for choice in product(*(range(len(body.shapes)) for body in bodies)):
        work.tick()
        shapes = [body.shapes[place] for body, place in zip(bodies, choice, strict=True)]
        if solution and _is_listed(solution.drawings, bodies, shapes):
            continue
        if len(used) == _MOST_ADJUSTMENTS:
            is_cut_short = True
            break
        more = _realisations(bodies, shapes, measured, solver)
        solution = _union(solution, more, measured) if solution else more
        used.append(choice)
    assert solution is not None, "each body has a shape"
    if len(used) == 1:
        return solution
    doubtful = set[int]()
    for body, places in zip(bodies, zip(*used, strict=True), strict=True):
        shown = body.shapes if is_cut_short else body.shapes[sorted(set(places))]
        vertices = doubtful_vertices(body.measured, shown, is_crowded=len(set(places)) > 1)
        doubtful.update(body.vertices[vertices].tolist())
    return solution._replace(status=Status.SPECIAL, cause=Doubt(sorted(doubtful), is_cut_short))


def with_flat_shapes(solution: Solution, measured: Measurements, work: Work) -> Solution:
    """Errors can also turn a thin triangle outside the bodies into a pair a ± ib.

    If a real shape fits between the two, it takes the place of one of them.
    """
    starts = measured.on_space(solution.drawings.real + solution.drawings.imag)
    places = np.flatnonzero(~solution.is_real)
    places = places[[measured.worst_miss(starts[place]) <= MAGNIFICATION for place in places]]
    if not len(places):
        return solution
    minima = least_squares(measured, starts[places], measured.free, work)
    shapes = within_errors(measured, minima, work)
    fits = measured.misfits(shapes) <= 1
    places, shapes = places[fits], shapes[fits]
    known = solution.drawings[solution.is_real].real
    # The known ones were fitted body by body, so they may be an error away from these minima.
    sameness = max(measured.resolution, float(np.median(measured.errors)))
    kept = np.array(distinct(measured, np.concatenate([known, shapes]), sameness), int)
    new = kept[kept >= len(known)] - len(known)
    drawings, is_real = solution.drawings.copy(), solution.is_real.copy()
    drawings[places[new]], is_real[places[new]] = shapes[new], True
    return solution._replace(drawings=drawings, is_real=is_real)


def _fitted_body(bars: list[Bar], measured: Measurements, solver: ExactSolver, work: Work) -> _Body:
    vertices = np.array(sorted(ends(bars)))
    part = measured.among(vertices)
    found = search(part, Subgraphs(solver, vertices), THOROUGH, work)
    return _Body(bars, vertices, part, found.shapes, found.is_cut_short)


def _realisations(
    bodies: list[_Body], shapes: list[Array], measured: Measurements, solver: ExactSolver
) -> Solution:
    framework = solver.framework
    if solver.generic.count == 1 and any(len(b.vertices) == measured.vertices for b in bodies):
        return Solution(shapes[0][None].astype(complex), np.ones(1, bool), Status.NUMERICAL)

    def squares() -> list[acb]:
        result = framework.squares()
        for edge, mean in _of_repeats(measured, framework.own).items():
            result[edge] = acb(mean)
        parts = [(solver.between_anchors, dict(framework.anchors))]
        for body, shape in zip(bodies, shapes, strict=True):
            points = dict(zip(body.vertices.tolist(), shape.tolist(), strict=True))
            parts.append((body.bars, points | dict(framework.anchors)))
        for bars, points in parts:
            balls = dict(zip(points, in_balls(list(points.values()), measured.space), strict=True))
            for bar, square in zip(bars, squares_of(balls, [b[:2] for b in bars]), strict=True):
                result[bar.edge] = square
        return result

    return solver.solve_for(squares)


def _of_repeats(measured: Measurements, edges: int) -> dict[int, float]:
    """For each edge that was measured again, the square of its mean within the errors."""
    squares = {}
    for pair in measured.ends[edges:]:
        rows = measured.rows_of(pair)
        values, errors = measured.values[rows], measured.errors[rows]
        mean = np.average(values, weights=errors**-2)
        mean = np.clip(mean, (values - errors).max(), (values + errors).min())
        squares[int(rows.argmax())] = float(measured.gauge.chords(mean) ** 2)
    return squares


def _is_listed(drawings: Array, bodies: Sequence[_Body], shapes: Sequence[Array]) -> bool:
    for body, shape in zip(bodies, shapes, strict=True):
        every = np.concatenate([shape[None], drawings[:, body.vertices]])
        prints = fingerprints(every, body.measured.space, False)
        drawings = drawings[abs(prints[1:] - prints[0]).max(axis=1) <= body.measured.resolution]
    return len(drawings) > 0


def _union(first: Solution, second: Solution, measured: Measurements) -> Solution:
    every = np.concatenate([first.drawings, second.drawings])
    prints = fingerprints(every, measured.space, bool(measured.is_anchor.any()))
    old, new = prints[: len(first.drawings)], prints[len(first.drawings) :]
    is_new = [(abs(old - one).max(axis=1) > measured.resolution).all() for one in new]
    return first._replace(
        drawings=np.concatenate([first.drawings, second.drawings[is_new]]),
        is_real=np.concatenate([first.is_real, second.is_real[is_new]]),
    )
