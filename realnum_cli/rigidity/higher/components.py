"""Components of graphs that are given by the neighbours of each vertex.

Each graph of a stream asks for hundreds. NetworkX would take an eighth of the time of its count.
"""

from collections.abc import Iterator, Mapping, Sequence


def take_reachable(
    start: int, neighbours: Sequence[set[int]] | Mapping[int, set[int]], left: set[int]
) -> set[int]:
    """Moves out of `left` all that paths within it reach from the start."""
    left.remove(start)
    reached = [start]
    for vertex in reached:
        onward = neighbours[vertex] & left
        left -= onward
        reached += onward
    return set(reached)


def strong_components(heads: Mapping[int, set[int]]) -> Iterator[set[int]]:
    """By Kosaraju's two searches. A head that is no key is passed over."""
    tails: dict[int, set[int]] = {vertex: set() for vertex in heads}
    for vertex in heads:
        for head in heads[vertex]:
            if head in tails:
                tails[head].add(vertex)
    left = set(heads)
    for vertex in reversed(_in_finishing_order(heads)):
        if vertex in left:
            yield take_reachable(vertex, tails, left)


def _in_finishing_order(heads: Mapping[int, set[int]]) -> list[int]:
    """Of a depth-first search."""
    unseen, finished = set(heads), []
    while unseen:
        path = [unseen.pop()]
        while path:
            if onward := heads[path[-1]] & unseen:
                path.append(onward.pop())
                unseen.remove(path[-1])
            else:
                finished.append(path.pop())
    return finished
