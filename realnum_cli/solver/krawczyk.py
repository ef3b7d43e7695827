"""Proofs about the solutions of a system: that one exists, that it is real, that two differ."""

from collections.abc import Sequence
from typing import NamedTuple

from flint import acb, acb_mat, arb

from realnum_cli.solver.balls import ONE, Point, squared_distance
from realnum_cli.solver.system import System


class Enclosure(NamedTuple):
    """`box` holds exactly one solution. It is regular, and lies in the much smaller `root`."""

    box: list[acb]
    root: list[acb]


class Equations:
    """A system with balls for parameters. What is proved holds for all parameters in the balls."""

    def __init__(self, system: System, anchors: list[Point], squares: list[acb]) -> None:
        self.system, self.anchors, self.squares = system, anchors, squares
        self._n = n = system.unknowns
        self._swap = system.swap
        self._identity = acb_mat(n, n)
        for i in range(n):
            self._identity[i, i] = ONE

    def free_points(self, x: Sequence[acb]) -> list[Point]:
        d = self.system.dimension
        return [tuple(x[i : i + d]) for i in range(0, self._n, d)]

    def residuals(self, x: Sequence[acb]) -> list[acb]:
        points = self.free_points(x) + self.anchors
        pairs = zip(self.system.bars, self.squares, strict=True)
        return [squared_distance(points[u], points[v]) - square for (u, v), square in pairs]

    def _jacobian(self, x: Sequence[acb]) -> acb_mat:
        points, d = self.free_points(x) + self.anchors, self.system.dimension
        matrix = acb_mat(self._n, self._n)
        for row, (u, v) in enumerate(self.system.bars):
            p, q = points[u], points[v]
            gradient = [p[1] - q[1], p[0] - q[0], *(2 * (p[c] - q[c]) for c in range(2, d))]
            for c, slope in enumerate(gradient):
                if u * d < self._n:
                    matrix[row, u * d + c] = slope
                if v * d < self._n:
                    matrix[row, v * d + c] = -slope
        return matrix

    def _column(self, entries: Sequence[acb]) -> acb_mat:
        return acb_mat(self._n, 1, entries)

    def enclose(self, x: list[acb], Y: acb_mat, bits: int) -> Enclosure | None:
        """Krawczyk's test on a box X round x, with any matrix Y near the Jacobian's inverse.

        If K = x - Y F(x) + (I - Y F'(X)) (X - x) lies inside X, then X holds just one solution.
        """
        step = Y * self._column(self.residuals(x))
        largest = max(entry.abs_upper() for entry in step.entries())
        radius = arb(0, 8 * largest + max(c.abs_upper() for c in x) / 2 ** (bits - 8))
        margin = acb(radius, radius)
        X = [c + margin for c in x]
        centre = self._column(x)
        spread = (self._identity - Y * self._jacobian(X)) * (self._column(X) - centre)
        K = (centre - step + spread).entries()
        is_inside = all(a.is_finite() and a.contains_interior(b) for a, b in zip(X, K, strict=True))
        return Enclosure(X, K) if is_inside else None

    def refine_and_enclose(self, x: list[acb], bits: int) -> Enclosure | None:
        """Newton's method at the full precision first. That is slow, and needs no good Y."""
        try:
            for _ in range(bits.bit_length() + 4):
                step = self._jacobian(x).solve(self._column(self.residuals(x)), algorithm="approx")
                x = (self._column(x) - step).mid().entries()
                if max(entry.abs_lower() for entry in step.entries()) * 2 ** (bits // 2) < 1:
                    break
            inverse = self._jacobian(x).solve(self._identity, algorithm="approx")
        except ZeroDivisionError:
            return None
        return self.enclose(x, inverse.mid(), bits)

    def is_real(self, enclosure: Enclosure) -> bool | None:
        """For real parameters. The conjugate is a solution too, and a box has room for only one."""
        conjugate = [enclosure.root[i].conjugate() for i in self._swap]
        if not _overlap(enclosure.root, conjugate):
            return False
        return all(a.contains(b) for a, b in zip(enclosure.box, conjugate, strict=True)) or None

    def clashes(self, enclosures: Sequence[Enclosure]) -> list[tuple[int, int]]:
        """The pairs i < j that may be one solution, or mirror images where those count as one."""
        # Equal solutions agree in this sum, and so do mirror images.
        weights = [arb(min(i, j) + 2).log() for i, j in enumerate(self._swap)]
        weighing = acb_mat(1, self._n, weights)
        sums = [(weighing * self._column(one.root))[0, 0].real for one in enclosures]
        lows, highs = [total.lower() for total in sums], [total.upper() for total in sums]
        pairs = []
        near: list[int] = []
        for j in sorted(range(len(sums)), key=lows.__getitem__):
            near = [i for i in near if highs[i] >= lows[j]]
            root = enclosures[j].root
            images = [root, [root[c] for c in self._swap]] if self.system.is_mirrored else [root]
            for i in near:
                if any(_overlap(enclosures[i].root, image) for image in images):
                    pairs.append((min(i, j), max(i, j)))
            near.append(j)
        return pairs

    def distinct(self, enclosures: Sequence[Enclosure]) -> list[Enclosure]:
        repeats = {j for _, j in self.clashes(enclosures)}
        return [one for j, one in enumerate(enclosures) if j not in repeats]


def _overlap(first: Sequence[acb], second: Sequence[acb]) -> bool:
    return all(a.overlaps(b) for a, b in zip(first, second, strict=True))
