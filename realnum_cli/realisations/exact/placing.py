"""Takes one step of a plan: all ways to place its vertices, given those placed before."""

from collections.abc import Iterator, Sequence
from enum import Enum, auto
from itertools import combinations
from typing import NamedTuple

from flint import acb

from realnum_cli.realisations.exact.mirrors import Axis, base_points
from realnum_cli.realisations.planning.plan import Bar
from realnum_cli.solver.balls import ZERO, Point, square_root, squared_distance

_BARS_TO_CHOOSE_FROM = 4
_SQUARE_ENOUGH = 0.3  # the squared sine of the angle between two bars


class Oddity(Enum):
    COLLINEAR = auto()
    NO_AXIS = auto()  # two anchors coincide, or are antipodal
    MULTIPLE_ROOT = auto()
    FLEX = auto()
    MISSING_ROOTS = auto()
    CROWD = auto()  # more solutions of a subgraph than generic lengths have


class Sighting(NamedTuple):
    """A sign that the lengths are not generic."""

    oddity: Oddity
    vertices: Sequence[int]


class Placement(NamedTuple):
    """A realisation of the vertices placed so far. The others have the point ()."""

    points: list[Point]
    is_real: bool
    singularity: Sighting | None = None  # if there is one, the points are only estimates
    # What the last step left to be checked: each bar, by how much its square is missed.
    misses: Sequence[tuple[Bar, acb]] = ()
    strain: float = 0  # of a fit: the squared misfits of its steps

    def with_points(self, vertices: Sequence[int], new: Sequence[Point]) -> "Placement":
        points = self.points.copy()
        for vertex, point in zip(vertices, new, strict=True):
            points[vertex] = point
        return Placement(points, *self[1:])

    def with_checks(self, bars: Sequence[Bar], squares: Sequence[acb]) -> "Placement":
        misses = [
            (bar, squared_distance(self.points[bar.u], self.points[bar.v]) - square)
            for bar, square in zip(bars, squares, strict=True)
        ]
        return self._replace(misses=[*self.misses, *misses]) if misses else self


def place_base(base: Bar, square: acb, vertices: int, dimension: int, is_real: bool) -> Placement:
    axis = Axis(*base_points(square, dimension))
    singularity = Sighting(Oddity.NO_AXIS, base[:2]) if axis.is_degenerate else None
    nothing = Placement([()] * vertices, is_real and not axis.normal_square.real < 0, singularity)
    return nothing.with_points(base[:2], (axis.a, axis.b))


def place_vertex(
    old: Placement, vertex: int, bars: list[Bar], squares: list[acb], one_side: bool
) -> list[Placement]:
    """Where two circles meet: those that cross most squarely. Empty if no two give an axis."""
    anchors = [bar.other(vertex) for bar in bars]
    choices: list[tuple[float, int, int, Axis, Point, acb]] = []
    for i, j in combinations(range(len(bars)), 2):
        if choices and (j >= _BARS_TO_CHOOSE_FROM or choices[-1][0] > _SQUARE_ENOUGH):
            continue
        axis = Axis(old.points[anchors[i]], old.points[anchors[j]])
        if not axis.is_degenerate:
            foot, height_square = axis.foot(squares[i], squares[j])
            area = abs(complex(height_square * axis.normal_square * axis.normal_square))
            crossing = area / (abs(complex(squares[i] * squares[j])) or 1)
            choices.append((crossing, i, j, axis, foot, height_square))
    if not choices:
        return []
    _, i, j, axis, foot, height_square = max(choices, key=lambda choice: choice[0])
    if height_square.contains(ZERO):
        collinear = Sighting(Oddity.COLLINEAR, (anchors[i], anchors[j], vertex))
        old, heights = old._replace(singularity=old.singularity or collinear), [ZERO]
    else:
        old = old._replace(is_real=old.is_real and height_square.real > 0)
        height = square_root(height_square)
        heights = [height] if one_side else [height, -height]
    rest = [k for k in range(len(bars)) if k not in (i, j)]
    checks = [bars[k] for k in rest], [squares[k] for k in rest]
    return [old.with_points([vertex], [axis.above(foot, h)]).with_checks(*checks) for h in heights]


def lay_down(
    old: Placement, part: Placement, vertices: list[int], one_side: bool
) -> Iterator[Placement]:
    """Moves a part onto two of its vertices that are placed, with either face up."""
    a, *shared = [vertex for vertex in vertices if old.points[vertex]]
    b = max(shared, key=lambda v: abs(complex(squared_distance(part.points[a], part.points[v]))))
    source, target = Axis(part.points[a], part.points[b]), Axis(old.points[a], old.points[b])
    if source.is_degenerate or target.is_degenerate:
        return
    coordinates = {}
    for vertex in set(vertices) - {a, b}:
        point = part.points[vertex]
        foot, _ = target.foot(squared_distance(point, source.a), squared_distance(point, source.b))
        coordinates[vertex] = foot, source.height(point)
    new = [vertex for vertex in vertices if not old.points[vertex]]
    for sign in (1,) if one_side else (1, -1):
        images = {v: target.above(foot, sign * height) for v, (foot, height) in coordinates.items()}
        misses = [(Bar(a, b, -1), target.square - source.square)]
        for vertex in set(shared) - {b}:
            # Times a length, to be on the scale of a square.
            pairs = zip(images[vertex], old.points[vertex], strict=True)
            misses += [(Bar(a, b, -1), (p - q) * square_root(source.square)) for p, q in pairs]
        yield Placement(
            old.with_points(new, [images[vertex] for vertex in new]).points,
            old.is_real and part.is_real,
            old.singularity or part.singularity,
            [*old.misses, *misses],
            old.strain + part.strain,
        )
