"""A plan: vertices to start from, and steps that each leave a larger rigid subgraph placed."""

from collections.abc import Sequence
from typing import NamedTuple

NO_EDGE = -1


class Bar(NamedTuple):
    """A known distance: that of an edge, or one measured in a part of the step."""

    u: int
    v: int
    edge: int
    part: int | None = None
    plus: int = 0  # added to the square of the edge, or to nothing, for a bar of a scaffold

    def other(self, end: int) -> int:
        return self.u + self.v - end


class Step(NamedTuple):
    """Solves for the group, then lays down each part on two of its vertices that are placed."""

    vertices: list[int]  # all that it places
    group: list[int]  # one vertex is placed where spheres meet, and more by tracking paths
    bars: list[Bar]  # one for each of the group's freedoms; a single vertex may have more
    checks: list[Bar]  # the redundant edges that it closes
    parts: Sequence["Plan"] = ()  # rigid subgraphs that are solved on their own first
    is_flip: bool = False  # its solutions come in pairs, by a reflection at a cut


class Plan(NamedTuple):
    base: list[int]  # the anchors, or else a clique with as many vertices as the dimension
    steps: list[Step]
    edges: list[Bar]
    is_anchored: bool = False
    scaffold: Sequence[int] = ()  # vertices of the base that are not the graph's

    def vertices(self, steps: int | None = None) -> list[int]:
        """Those placed by so many steps, in order."""
        return [*self.base, *(v for step in self.steps[:steps] for v in step.vertices)]

    def edges_among(self, vertices: Sequence[int]) -> list[Bar]:
        inside = set(vertices)
        return [bar for bar in self.edges if bar.u in inside and bar.v in inside]

    @property
    def largest_group(self) -> int:
        sizes = [part.largest_group for step in self.steps for part in step.parts]
        return max([*sizes, *(len(step.group) for step in self.steps)], default=0)


def ends(bars: Sequence[Bar]) -> list[int]:
    return list(dict.fromkeys(end for bar in bars for end in (bar.u, bar.v)))


def bars_at(bars: Sequence[Bar]) -> dict[int, dict[int, Bar]]:
    """For each vertex, its bars by their other ends."""
    near: dict[int, dict[int, Bar]] = {vertex: {} for vertex in ends(bars)}
    for bar in bars:
        near[bar.u][bar.v] = near[bar.v][bar.u] = bar
    return near
