"""A graph in flat space, as the reductions pass it on."""

import random
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain
from typing import NamedTuple

from realnum_cli.rigidity.graph import Graph
from realnum_cli.rigidity.space import Space

Pair = tuple[int, int]

# Dense graphs have more cliques than could be listed. This takes about a fifth of a second.
_STEPS_OF_A_CLIQUE_SEARCH = 200_000


class Part(NamedTuple):
    """The vertices are 0 to size - 1."""

    dimension: int
    size: int
    edges: tuple[Pair, ...]

    @classmethod
    def of(cls, graph: Graph, space: Space) -> "Part":
        """On a sphere, a graph counts as its cone does in the space around (Dewar, Grasegger)."""
        size, edges = len(graph.vertices), tuple(graph.numbered_edges())
        if space.is_sphere:
            return cls(space.coordinates, size + 1, edges + tuple((v, size) for v in range(size)))
        return cls(space.dimension, size, edges)

    @classmethod
    def spanned_by(cls, dimension: int, edges: Sequence[Pair]) -> "Part":
        number = {v: place for place, v in enumerate(sorted(ends_of(edges)))}
        return cls(dimension, len(number), tuple((number[u], number[v]) for u, v in edges))

    @property
    def excess(self) -> int:
        """The edges beyond those of a minimally rigid graph."""
        return len(self.edges) - Space(self.dimension).full_rank(self.size)

    def with_edges(self, edges: Iterable[Pair]) -> "Part":
        return self._replace(edges=tuple(edges))

    def graph(self) -> Graph:
        return Graph(range(self.size), self.edges)

    def without(self, vertex: int) -> Graph:
        kept = (edge for edge in self.edges if vertex not in edge)
        return Graph(range(self.size - 1), [(u - (u > vertex), v - (v > vertex)) for u, v in kept])

    def apexes(self) -> list[int]:
        """The vertices that are joined to all others."""
        degrees = Counter(chain.from_iterable(self.edges))
        return [v for v in range(self.size) if degrees[v] == self.size - 1]

    def neighbours(self) -> list[set[int]]:
        neighbours: list[set[int]] = [set() for _ in range(self.size)]
        for u, v in self.edges:
            neighbours[u].add(v)
            neighbours[v].add(u)
        return neighbours


def ends_of(edges: Iterable[Pair]) -> set[int]:
    return {end for edge in edges for end in edge}


def book(vertices: Sequence[int], spine: int) -> list[Pair]:
    """Joins the first `spine` vertices to each other and to all the rest.

    In dimension d, a spine of d makes it minimally rigid with the count 2^(n - d - 1). A longer
    spine makes it globally rigid.
    """
    return [(u, v) for place, v in enumerate(vertices) for u in vertices[: min(place, spine)]]


def cliques(neighbours: list[set[int]], size: int, seed: int) -> Iterator[tuple[int, ...]]:
    """Of a large or dense graph, only some. They start anywhere, so splits at them are even."""
    steps = iter(range(_STEPS_OF_A_CLIQUE_SEARCH))

    def extensions(clique: tuple[int, ...], candidates: list[int]) -> Iterator[tuple[int, ...]]:
        left = set(candidates)
        for v, _ in zip(candidates, steps, strict=False):
            left.remove(v)
            if len(clique) + 1 == size:
                yield (*clique, v)
            elif len(common := left & neighbours[v]) >= size - len(clique) - 1:
                yield from extensions((*clique, v), sorted(common))

    return extensions((), random.Random(seed).sample(range(len(neighbours)), len(neighbours)))


def affordable_passes(part: Part) -> int:
    """How many orientations of the edges take about a second."""
    return max(1, 40_000 // len(part.edges))
