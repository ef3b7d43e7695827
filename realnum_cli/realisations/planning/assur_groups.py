"""Assur groups: least sets of vertices that bars hold rigidly to what is already placed."""

from collections.abc import Collection, Container, Sequence

from realnum_cli.native import kernels
from realnum_cli.realisations.planning.plan import Bar
from realnum_cli.rigidity.graph import strip_of_triangles


def ends(bars: Sequence[Bar]) -> list[int]:
    return list(dict.fromkeys(end for bar in bars for end in (bar.u, bar.v)))


def with_stand_in(bars: Sequence[Bar], anchors: Sequence[int]) -> tuple[list[int], kernels.Graph]:
    """The bars after a strip of triangles on the anchors, and the vertex behind each number."""
    vertices = list(dict.fromkeys([*anchors, *ends(bars)]))
    number = {vertex: place for place, vertex in enumerate(vertices)}
    edges = [*strip_of_triangles(range(len(anchors))), *((number[b.u], number[b.v]) for b in bars)]
    return vertices, kernels.Graph(len(vertices), edges)


class GroupFinder:
    def __init__(self, placed: Container[int], job: kernels.Job) -> None:
        self._placed, self._job = placed, job

    def among(self, bars: Sequence[Bar], free: Collection[int]) -> list[Bar]:
        """The bars whose ends are free or placed."""
        return [bar for bar in bars if all(e in free or e in self._placed for e in bar[:2])]

    def held(self, bars: Sequence[Bar]) -> set[int]:
        anchors = [vertex for vertex in ends(bars) if vertex in self._placed]
        if len(anchors) < 2:
            return set()
        vertices, graph = with_stand_in(bars, anchors)
        component = next(c for c in kernels.rigid_components(graph, self._job) if 0 in c)
        edges = graph.edges
        return {vertices[end] for i in component for end in edges[i] if end >= len(anchors)}

    def least_group(self, bars: Sequence[Bar], order: Sequence[int]) -> tuple[list[int], list[Bar]]:
        """A group from early in the order, and all bars that it has."""
        size, group = 4, set[int]()
        while not group and size < 4 * len(order) + 8:
            group = self.held(self.among(bars, set(order[:size])))
            size *= 2
        for vertex in reversed(order):
            if vertex in group:
                bars = self.among(bars, group)
                group = self.held(self.among(bars, group - {vertex})) or group
        return [vertex for vertex in order if vertex in group], self.among(bars, group)

    def independent(self, group: Sequence[int], bars: list[Bar]) -> list[Bar]:
        """Just enough of the bars to hold the group."""
        for bar in reversed(bars):
            if len(bars) > 2 * len(group):
                fewer = [other for other in bars if other != bar]
                bars = fewer if len(self.held(fewer)) == len(group) else bars
        return bars
