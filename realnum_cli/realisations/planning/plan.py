"""A plan: an edge to start from, and steps that each leave a larger rigid subgraph placed."""

from collections.abc import Sequence
from typing import NamedTuple


class Bar(NamedTuple):
    """A known distance: that of an edge, or one measured in a part of the step."""

    u: int
    v: int
    edge: int
    part: int | None = None

    def other(self, end: int) -> int:
        return self.u + self.v - end


class Step(NamedTuple):
    """Solves for the group, then lays down each part on two of its vertices that are placed."""

    vertices: list[int]  # all that it places
    group: list[int]  # one vertex is placed where two circles meet, and more by tracking paths
    bars: list[Bar]  # two for each vertex of the group; a single vertex may have more
    checks: list[Bar]  # the redundant edges that it closes
    parts: Sequence["Plan"] = ()  # rigid subgraphs that are solved on their own first
    is_flip: bool = False  # its solutions come in pairs, by a reflection at a 2-cut


class Plan(NamedTuple):
    base: Bar
    steps: list[Step]
    edges: list[Bar]

    def vertices(self, steps: int | None = None) -> list[int]:
        """Those placed by so many steps, in order."""
        return [self.base.u, self.base.v, *(v for s in self.steps[:steps] for v in s.vertices)]

    def edges_among(self, vertices: Sequence[int]) -> list[Bar]:
        inside = set(vertices)
        return [bar for bar in self.edges if bar.u in inside and bar.v in inside]

    @property
    def largest_group(self) -> int:
        sizes = [part.largest_group for step in self.steps for part in step.parts]
        return max([*sizes, *(len(step.group) for step in self.steps)], default=0)
