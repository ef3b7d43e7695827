"""Lengths, angles, drawings and partial matrices, each as squared distances near 1.

A matrix of rank 3 is the Gram matrix of points on the sphere. One of rank 2 is that of points on
a circle, which is the plane with one more vertex for the centre.
"""

import math
import random
from collections.abc import Callable, Sequence
from fractions import Fraction
from typing import NamedTuple

import numpy as np
from flint import acb

from realnum_cli.realisations.frames import normalised
from realnum_cli.realisations.given import (
    Drawing,
    Lengths,
    PartialMatrix,
)
from realnum_cli.realisations.measured.digits import FLOAT_ERROR, correlation_errors, implied_errors
from realnum_cli.rigidity.graph import Graph
from realnum_cli.solver.arrays import Array
from realnum_cli.solver.balls import ONE, ZERO, ball

Edges = Sequence[tuple[int, int]]


class Rationals(NamedTuple):
    """The same problem in rational numbers, once each point is stretched from a centre."""

    squares: list[Fraction]
    squared_stretches: list[Fraction] | None = None
    centre: int | None = None  # a vertex, or else the origin


class Framework(NamedTuple):
    vertices: int
    edges: Edges
    dimension: int  # 2 for the plane, 3 for the sphere
    squares: Callable[[], list[acb]]  # at the working precision
    bits: int  # the precision to begin with
    errors: Sequence[float] = ()  # allowed on the squares of redundant edges
    unit: Fraction = Fraction(1)
    # At most one of these two. Each can show that redundant lengths agree exactly.
    drawing: Array | None = None
    rationals: Rationals | None = None
    is_real: bool = True  # whether the squares are


def of_lengths(graph: Graph, lengths: Lengths, sphere: bool, tolerance: float | None) -> Framework:
    values = [number.value for number in lengths.numbers]
    errors = implied_errors(lengths.numbers)
    if tolerance is not None:
        errors = [tolerance * value for value in values]
    shape = len(graph.vertices), graph.numbered_edges()
    if sphere:
        errors = [max(error, FLOAT_ERROR) for error in errors]
        return Framework(
            *shape,
            3,
            lambda: [(2 * ball(angle / 2).sin()) ** 2 for angle in values],
            _bits([*values, Fraction(1)]),
            [e * (2 * math.sin(angle) + e) for e, angle in zip(errors, values, strict=True)],
        )
    unit = max(values, default=Fraction(1))
    squares = [(value / unit) ** 2 for value in values]
    errors = [max(error / unit, FLOAT_ERROR) for error in errors]
    return Framework(
        *shape,
        2,
        lambda: list(map(ball, squares)),
        _bits([value / unit for value in values]),
        [2 * error * float(value / unit) for error, value in zip(errors, values, strict=True)],
        unit,
        rationals=Rationals(squares),
    )


def of_drawing(graph: Graph, drawing: Drawing, sphere: bool) -> Framework:
    edges, origin = graph.numbered_edges(), drawing.points[0]
    points, unit = drawing.points, Fraction(1)
    if not sphere:
        points = [[a - b for a, b in zip(point, origin, strict=True)] for point in points]
        unit = max(abs(c) for point in points for c in point) or unit
        points = [[c / unit for c in point] for point in points]
    floats = np.array(points, float)
    spans = [max(abs(a - b) for a, b in zip(points[u], points[v], strict=True)) for u, v in edges]
    return Framework(
        len(points),
        edges,
        3 if sphere else 2,
        lambda: squares_of([list(map(ball, point)) for point in points], edges),
        _bits([*spans, Fraction(1)]),
        unit=unit,
        drawing=normalised(floats) if sphere else floats,
    )


def squares_of(points: Sequence[Sequence[acb]], edges: Edges) -> list[acb]:
    """From Cartesian coordinates. Points with three are scaled to the unit sphere."""

    def square(vector: Sequence[acb]) -> acb:
        return sum((c * c for c in vector), ZERO)

    if len(points[0]) == 3:
        factors = [square(point).rsqrt() for point in points]
        points = [[c * f for c in point] for point, f in zip(points, factors, strict=True)]
    return [square([a - b for a, b in zip(points[u], points[v], strict=True)]) for u, v in edges]


def of_matrix(graph: Graph, matrix: PartialMatrix, rank: int, tolerance: float | None) -> Framework:
    n, edges = len(graph.vertices), graph.numbered_edges()
    diagonal = [number.value for number in matrix.diagonal]
    entries = [(u, v, n.value) for (u, v), n in zip(edges, matrix.entries, strict=True)]
    spokes = [(v, n) for v in range(n)] if rank == 2 else []
    errors = [2 * error for error in correlation_errors(matrix, edges, tolerance)]
    exact = [diagonal[u] + diagonal[v] - 2 * entry for u, v, entry in entries]

    def squares() -> list[acb]:
        chords = [2 - 2 * ball(a) * ball(diagonal[u] * diagonal[v]).rsqrt() for u, v, a in entries]
        return chords + [ONE] * len(spokes)

    return Framework(
        n + bool(spokes),
        [*edges, *spokes],
        rank,
        squares,
        _bits([*diagonal, *(entry for _, _, entry in entries)]),
        errors + [min(errors, default=1) / 100] * len(spokes),
        rationals=(
            Rationals(exact + diagonal, [*diagonal, Fraction(0)], n)
            if spokes
            else Rationals(exact, diagonal)
        ),
    )


def _bits(values: Sequence[Fraction]) -> int:
    """Long numbers, and numbers of very different sizes, can come closer to a coincidence."""
    sizes = [(abs(v.numerator).bit_length(), v.denominator.bit_length()) for v in values if v]
    scales = [above - below for above, below in sizes] or [0]
    longest = max(map(min, sizes), default=0)
    return 128 + 3 * max(longest - 80, 0) + 6 * max(max(scales) - min(scales) - 12, 0)


def random_drawing(vertices: int, sphere: bool, seed: int) -> Drawing:
    """Each point is the loneliest of a few, so that a picture is not cramped."""
    rng = random.Random(seed)

    def random_point() -> list[float]:
        if not sphere:
            return [rng.random(), rng.random()]
        vector = [rng.uniform(-1, 1), rng.uniform(-1, 1), 1]  # so that one view shows all
        return [c / math.hypot(*vector) for c in vector]

    points = [random_point()]
    while len(points) < vertices:
        tries = [random_point() for _ in range(4 if vertices <= 50 else 1)]
        points.append(max(tries, key=lambda p: min(math.dist(p, q) for q in points[:50])))
    return Drawing([list(map(Fraction, point)) for point in points])
