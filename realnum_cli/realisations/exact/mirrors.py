"""The mirror through the anchors of a vertex, which has a place on either side of it."""

from flint import acb

from realnum_cli.solver.balls import (
    IMAGINARY_UNIT,
    ONE,
    ZERO,
    Point,
    inner,
    minus,
    square_root,
    squared_distance,
)


def base_points(square: acb, dimension: int) -> tuple[Point, Point]:
    """Two points at that squared distance, on the mirror z = w."""
    if dimension == 2:
        length = square_root(square)
        return (ZERO, ZERO), (length, length)
    sine = square_root(square * (1 - square / 4))
    return (ZERO, ZERO, ONE), (sine, sine, 1 - square / 2)


class Axis:
    """The line, or great circle, through two points. A third point has a foot and a height."""

    def __init__(self, a: Point, b: Point) -> None:
        self.a, self.b = a, b
        self.square = squared_distance(a, b)
        self.normal: Point
        if len(a) == 2:
            self.normal = (IMAGINARY_UNIT * (b[0] - a[0]), IMAGINARY_UNIT * (a[1] - b[1]))
            self.normal_square = self.square
        else:
            self.normal = (  # the cross product
                IMAGINARY_UNIT * (a[2] * b[0] - a[0] * b[2]),
                IMAGINARY_UNIT * (a[1] * b[2] - a[2] * b[1]),
                IMAGINARY_UNIT * (a[0] * b[1] - a[1] * b[0]) / 2,
            )
            self.normal_square = self.square * (1 - self.square / 4)

    @property
    def is_degenerate(self) -> bool:
        return bool(self.normal_square.contains(ZERO))

    def foot(self, to_a: acb, to_b: acb) -> tuple[Point, acb]:
        """From the squared distances to a and b: the foot, and the height's square in normals."""
        a, b = self.a, self.b
        if len(a) == 2:
            along = (to_a - to_b + self.square) / (2 * self.square)
            foot = (a[0] + along * (b[0] - a[0]), a[1] + along * (b[1] - a[1]))
            return foot, to_a / self.square - along * along
        cos_ab, cos_a, cos_b = 1 - self.square / 2, 1 - to_a / 2, 1 - to_b / 2
        of_a = (cos_a - cos_ab * cos_b) / self.normal_square
        of_b = (cos_b - cos_ab * cos_a) / self.normal_square
        return (
            tuple([of_a * p + of_b * q for p, q in zip(a, b, strict=True)]),
            (1 - of_a * cos_a - of_b * cos_b) / self.normal_square,
        )

    def height(self, point: Point) -> acb:
        return inner(minus(point, self.a), self.normal) / self.normal_square

    def above(self, foot: Point, height: acb) -> Point:
        return tuple([f + height * n for f, n in zip(foot, self.normal, strict=True)])
