"""The reductions that need no algebra, and so serve graphs of any size.

A body is a set of vertices whose distances are the same in all realisations. A clique is one, and
a vertex with d + 1 neighbours in a body belongs to it: its position solves linear equations.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import count, islice

from realnum_cli.native import kernels
from realnum_cli.rigidity.higher.part import Pair, Part, affordable_passes, book, cliques
from realnum_cli.rigidity.higher.product import Flexible, Product

# A body is written as a clique, which hides nothing from later reductions. Above this many
# vertices it is written as a book, to keep the number of edges linear.
_LONGEST_SPINE = 24
_BODIES_TO_COMPARE = 16


def without_low_degrees(part: Part, neighbours: list[set[int]]) -> Product | None:
    """A vertex of degree d has two places, which differ if d + 1 other vertices remain."""
    d = part.dimension
    degrees = [len(around) for around in neighbours]
    low = [v for v, degree in enumerate(degrees) if degree <= d]
    removed: set[int] = set()
    while low and part.size - len(removed) > d + 1:
        if degrees[v := low.pop()] < d:
            raise Flexible
        removed.add(v)
        for u in neighbours[v] - removed:
            degrees[u] -= 1
            if degrees[u] == d:
                low.append(u)
    if not removed:
        return None
    if any(degrees[v] < d for v in low):
        raise Flexible
    kept = [(u, v) for u, v in part.edges if u not in removed and v not in removed]
    return Product(len(removed), [Part.spanned_by(d, kept)])


def split_at_a_body(
    part: Part, neighbours: list[set[int]], job: kernels.Job, seed: int
) -> Product | None:
    bodies = islice(_bodies(part, neighbours, seed), 50 * affordable_passes(part))
    while some := _next_few(bodies, part.size):
        # The largest body leaves the least to do.
        for body in sorted(some, key=len, reverse=True):
            job.check_time()
            if product := split_at(body, part, neighbours):
                return product
    return None


def split_at(body: set[int], part: Part, neighbours: list[set[int]]) -> Product | None:
    """Given a body of d vertices or more, each component of the rest is placed on its own.

    One that hangs on fewer than d vertices turns about them. One that hangs on d has a mirror image
    in them, and if these are the whole body, then one such choice is the mirror image of all.
    """
    d = part.dimension
    hanging = list(_components(body, neighbours))
    if any(len(anchors) < d for anchors, _ in hanging):
        raise Flexible
    if len(hanging) == 1 and hanging[0][0] == body:
        return None
    mirrors = sum(len(anchors) == d for anchors, _ in hanging) - (len(body) == d)
    parts = [
        Part.spanned_by(d, edges + book(sorted(anchors), _LONGEST_SPINE))
        for anchors, edges in hanging
    ]
    return Product(mirrors, parts)


def _next_few(bodies: Iterator[set[int]], vertices: int) -> list[set[int]]:
    some = []
    for body in islice(bodies, _BODIES_TO_COMPARE):
        some.append(body)
        if 2 * len(body) > vertices:
            break
    return some


def _bodies(part: Part, neighbours: list[set[int]], seed: int) -> Iterator[set[int]]:
    """Each grows from a clique of d + 1 vertices, or is one of d that lies in none."""
    found_in: defaultdict[int, set[int]] = defaultdict(set)
    names = count()
    for clique in cliques(neighbours, part.dimension, seed):
        common = set.intersection(*sorted((neighbours[v] for v in clique), key=len))
        holders = set.intersection(*(found_in[v] for v in clique))
        for last in sorted(common) or clique[:1]:
            if holders.isdisjoint(found_in[last]):
                yield (body := _grown({*clique, last}, neighbours, part.dimension))
                holders.add(name := next(names))
                for v in body:
                    found_in[v].add(name)


def _grown(clique: set[int], neighbours: list[set[int]], d: int) -> set[int]:
    body, joined = set(clique), list(clique)
    ties: Counter[int] = Counter()
    for v in joined:
        for u in neighbours[v] - body:
            ties[u] += 1
            if ties[u] > d:
                body.add(u)
                joined.append(u)
    return body


def _components(
    body: set[int], neighbours: list[set[int]]
) -> Iterator[tuple[set[int], list[Pair]]]:
    """Of the graph without the body: the vertices that each hangs on, and all its edges."""
    seen = set(body)
    for root in range(len(neighbours)):
        if root in seen:
            continue
        seen.add(root)
        reached, anchors, edges = [root], set(), []
        for v in reached:
            anchors |= neighbours[v] & body
            edges += [(u, v) for u in neighbours[v] if u < v or u in body]
            reached += (new := neighbours[v] - seen)
            seen |= new
        yield anchors, edges
