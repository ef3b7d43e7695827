"""Places an Assur group of several vertices, by path tracking."""

import math

from flint import acb

from realnum_cli.native import kernels
from realnum_cli.realisations.planning.assur_groups import ends, with_stand_in
from realnum_cli.realisations.planning.plan import Bar
from realnum_cli.rigidity.counting import count_realisations, exact_quotient
from realnum_cli.rigidity.graph import Graph
from realnum_cli.rigidity.quantities import geometry_of
from realnum_cli.solver.balls import ONE, ZERO, Point, minus
from realnum_cli.solver.krawczyk import Equations
from realnum_cli.solver.monodromy import Start, monodromy
from realnum_cli.solver.roots import Roots, find_roots
from realnum_cli.solver.system import System
from realnum_cli.solver.work import Work


def anchors_of(group: list[int], bars: list[Bar]) -> list[int]:
    return [vertex for vertex in ends(bars) if vertex not in group]


def system_of(group: list[int], bars: list[Bar], dimension: int, is_mirrored: bool) -> System:
    number = {vertex: i for i, vertex in enumerate(group + anchors_of(group, bars))}
    pairs = [(number[bar.u], number[bar.v]) for bar in bars]
    spokes = [(i, len(number)) for i in range(len(group))] if dimension == 3 else []
    return System(
        dimension, len(number) - len(group) + bool(spokes), (*pairs, *spokes), is_mirrored
    )


def count_placings(group: list[int], bars: list[Bar], dimension: int, job: kernels.Job) -> int:
    """For fixed generic anchors. A strip of triangles on m of them lies in 2^(m - 2) ways."""
    anchors = anchors_of(group, bars)
    vertices, graph = with_stand_in(bars, anchors)
    whole = Graph(range(len(vertices)), graph.edges)
    count = count_realisations(whole, geometry_of(dimension == 3), job)
    return exact_quotient(2 * (count or 0), 1 << len(anchors) - 2)


class GroupSolver:
    """Remembers the start of each system, which serves for all anchors and lengths."""

    def __init__(self, dimension: int, work: Work) -> None:
        self._dimension, self._work = dimension, work
        self._starts: dict[System, tuple[Start, int]] = {}

    def solve(
        self,
        group: list[int],
        bars: list[Bar],
        squares: list[acb],
        points: list[Point],
        is_real: bool,
        is_mirrored: bool,
    ) -> Roots:
        system = system_of(group, bars, self._dimension, is_mirrored)
        if system not in self._starts:
            with self._work.precision(0):
                count = count_placings(group, bars, self._dimension, self._work.job) >> is_mirrored
                self._starts[system] = monodromy(system, count, self._work), count
        anchors = [points[vertex] for vertex in anchors_of(group, bars)]
        if self._dimension == 3:
            equations = Equations(system, [*anchors, (ZERO,) * 3], squares + [ONE] * len(group))
            return find_roots(equations, *self._starts[system], is_real, self._work)

        # The paths start from points near the origin, and lengths near 1.
        origin = anchors[0]
        unit = acb(2) ** (math.frexp(max(abs(complex(square)) for square in squares))[1] // 2)
        anchors = [tuple(c / unit for c in minus(anchor, origin)) for anchor in anchors]
        equations = Equations(system, anchors, [square / unit**2 for square in squares])
        found = find_roots(equations, *self._starts[system], is_real, self._work)
        for root in found.roots:
            root.points[:] = [(origin[0] + z * unit, origin[1] + w * unit) for z, w in root.points]
        return found
