"""From a problem to its measurements: each number as a double, with how far it may be off."""

from collections.abc import Sequence

import numpy as np

from realnum_cli.realisations.exact.solve import ExactSolver
from realnum_cli.realisations.frames import normalised
from realnum_cli.realisations.given import Drawing, Lengths, PartialMatrix, Problem, Repeat
from realnum_cli.realisations.measured.digits import FLOAT_ERROR, correlation_errors, implied_errors
from realnum_cli.realisations.measured.measurements import Gauge, Measurements
from realnum_cli.rigidity.errors import Refusal
from realnum_cli.solver.arrays import Array


def measurements_of(problem: Problem, solver: ExactSolver) -> Measurements:
    """In the framework's unit. The rows are the graph's edges, and then the repeats."""
    framework, given = solver.framework, problem.given
    repeats = given.repeats if isinstance(given, Lengths) else ()
    edges = np.array([*range(framework.own), *(again.edge for again in repeats)])
    ends = np.array(framework.edges)[edges]
    gauge = Gauge.ANGLE if problem.space.is_sphere else Gauge.LENGTH
    units = np.full(len(edges), float(framework.unit))
    if isinstance(given, PartialMatrix):
        gauge = Gauge.COSINE
        units = np.sqrt([float(number.value) for number in given.diagonal])[ends].prod(axis=1)
        values = 1 - solver.squares[edges] / 2
        errors = np.array(correlation_errors(given, ends.tolist(), problem.tolerance))
    elif isinstance(given, Drawing):
        chords = np.sqrt(solver.squares[edges])
        values = 2 * np.arcsin(np.minimum(chords / 2, 1)) if problem.space.is_sphere else chords
        errors = np.zeros(len(edges))
    else:
        assert given is not None, "a random drawing has been made"
        values, errors = (numbers / units for numbers in _lengths_and_rounding(given))
        if problem.tolerance is not None:
            errors = problem.tolerance * values

    if problem.error:
        amounts = np.asarray(problem.error.amounts, float)
        errors = amounts * abs(values) if problem.error.is_relative else amounts / units
    elif problem.tolerance is not None:
        # An edge that was measured twice is a circuit by itself.
        errors[~np.isin(edges, [*solver.redundant_edges(), *edges[framework.own :]])] = 0
    # A miss of exactly the error must not be lost to the rounding of doubles.
    errors = np.maximum(errors, FLOAT_ERROR) + 4 * np.spacing(abs(values))
    _check_repeats(problem, repeats, values * units, errors * units)

    is_anchor = np.isin(np.arange(framework.vertices), list(framework.anchors))
    anchors = np.zeros((framework.vertices, problem.space.coordinates))
    for vertex, point in framework.anchors.items():
        place = np.array(point, float)
        anchors[vertex] = normalised(place) if problem.space.is_sphere else place
    return Measurements(problem.space, gauge, ends, values, errors, is_anchor, anchors)


def _lengths_and_rounding(given: Lengths) -> tuple[Array, Array]:
    numbers = [*given.numbers, *(again.number for again in given.repeats)]
    values = np.array([float(number.value) for number in numbers])
    errors = np.array(implied_errors(numbers))
    if given.are_squared:
        return np.sqrt(values), errors / (np.sqrt(values + errors) + np.sqrt(values))
    return values, errors


def _check_repeats(
    problem: Problem, repeats: Sequence[Repeat], values: Array, errors: Array
) -> None:
    """Some length must be within the error of all measurements of an edge."""
    rows_of: dict[int, list[int]] = {}
    for row, again in enumerate(repeats, len(values) - len(repeats)):
        rows = rows_of.setdefault(again.edge, [again.edge])
        for earlier in rows:
            if abs(values[row] - values[earlier]) > errors[row] + errors[earlier]:
                u, v = problem.graph.edges[again.edge]
                remedy = "a larger --error would allow" if problem.error else "--error allows"
                raise Refusal(
                    f"the edge {u}-{v} was measured as {values[earlier]:.10g} and again as "
                    f"{values[row]:.10g}, which do not agree within the error; {remedy} for that",
                    again.line,
                )
        rows.append(row)
