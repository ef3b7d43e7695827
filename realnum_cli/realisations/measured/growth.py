"""Grows drawings of a network vertex by vertex, with refits so that errors do not pile up.

A vertex whose place is clear goes first. Only when there is none, the search branches: on the two
sides of a vertex, or on random spots for one that has too few edges yet. Later edges prune the
branches, and pull the random spots to where they belong.
"""

import heapq

import numpy as np

from realnum_cli.realisations.measured.measurements import Measurements
from realnum_cli.realisations.measured.pruning import Addition, DeadEnd, Pruner
from realnum_cli.realisations.measured.shapes import Flip
from realnum_cli.realisations.measured.spots import spots
from realnum_cli.rigidity.components import components
from realnum_cli.solver.arrays import Array
from realnum_cli.solver.work import Work

# In all drawings that are alive: 8 MB in the plane.
_MOST_POINTS = 2**19
# No list has room for the images under so many.
_MOST_FLIPS = 64
_BOTH_SIDES = np.array([[[1.0], [-1.0]]])


class Growth:
    def __init__(
        self, measured: Measurements, width: int, rng: np.random.Generator, work: Work
    ) -> None:
        """It tries about `width` random spots for a vertex, and refits both sides of as many."""
        self._measured, self._width, self._rng = measured, width, rng
        self._pruner = Pruner(measured, 2 * width, work)
        # For each vertex, its neighbours and a row that leads to each.
        self._near: list[dict[int, int]] = [{} for _ in range(measured.vertices)]
        for row, (u, v) in enumerate(measured.ends.tolist()):
            self._near[u][v] = self._near[v][u] = row
        self._is_placed = measured.is_anchor.copy()
        self._loose: list[int] = []  # placed, but not yet checked by a redundant edge
        self._is_guessing = False  # some of those are on random spots
        self._flips: dict[frozenset[int], Flip] = {}
        self.has_guessed = False  # it tried random spots
        self._is_cut_short = False

    @property
    def is_cut_short(self) -> bool:
        """Whether it dropped plausible drawings."""
        return self._is_cut_short or self._pruner.is_cut_short

    @property
    def flips(self) -> list[Flip]:
        """The drawings have one side of each."""
        return list(self._flips.values())

    def drawings(self, most: int) -> Array:
        """Plausible ones, which still need a refit as a whole."""
        measured = self._measured
        start = measured.anchors[None].copy()
        if not self._is_placed.any():
            # A random vertex. The power makes one in a dense part by far the likeliest.
            odds = np.array([len(near) for near in self._near], float) ** 4
            first = self._rng.choice(len(odds), p=odds / odds.sum())
            start[0, first, -1] = measured.space.is_sphere
            self._is_placed[first] = True
        return self._grown(start, set(np.flatnonzero(~self._is_placed).tolist()), most)

    def dead_end(self, drawings: Array) -> DeadEnd:
        """Where it failed, given that none of its drawings fits in the end."""
        rows = np.arange(len(self._measured.ends))
        return DeadEnd(drawings[0], rows) if len(drawings) else self._pruner.dead_end

    def _grown(self, drawings: Array, region: set[int], most: int) -> Array:
        """With the region placed too, the cheapest first. A twig is a part of it that gets cut
        off from the largest, and waits until that is placed."""
        region, twigs = set(region), list[set[int]]()
        newest = list(region)
        while region and len(drawings):
            drawings = self._with_clear_vertices(drawings, region, newest)
            if region and len(drawings):
                # Parts with no edge between them need not multiply each other's branches.
                *smaller, region = sorted(components(region, self._near), key=len)
                twigs += smaller
                front = sorted(region.intersection(self._front()))
                vertex = max(front, key=self._promise)
                hinge = {holder for member in front for holder in self._holders(member)}
                drawings = self._branched(drawings, vertex, region, hinge)
                self._mark(vertex, region)
                newest = list(self._near[vertex])
        drawings = drawings[np.argsort(self._placed().costs(drawings), kind="stable")]
        results, is_placed = drawings[:0], self._is_placed
        for drawing in drawings if twigs else ():
            if len(results) >= most:
                self._is_cut_short = True
                break
            self._is_placed = is_placed.copy()
            results = np.concatenate([results, self._with_twigs(drawing, twigs, most)])
        if len(results):
            self._is_placed = is_placed
            self._is_placed[list(set().union(*twigs))] = True
        return self._first(results if twigs else drawings, most)

    def _with_twigs(self, drawing: Array, twigs: list[set[int]], most: int) -> Array:
        """The cheapest combinations of the twigs' drawings."""
        shifts, extra_costs = np.zeros_like(drawing)[None], np.zeros(1)
        for twig in twigs:
            self._loose, self._is_guessing = [], False
            choices = self._grown(drawing[None], twig, max(most // len(shifts), 2))
            if not len(choices):
                return choices
            drawing, costs = choices[0], self._placed().costs(choices)
            sums = (extra_costs[:, None] + costs - costs[0]).ravel()
            best = self._first(np.argsort(sums, kind="stable"), most)
            earlier, choice = np.divmod(best, len(choices))
            shifts, extra_costs = shifts[earlier] + choices[choice] - drawing, sums[best]
        return self._measured.on_space(drawing + shifts)

    def _with_clear_vertices(self, drawings: Array, region: set[int], newest: list[int]) -> Array:
        """Places the vertices that add no branch, those with the most edges first."""
        heap: list[tuple[int, int]] = []
        while len(drawings):
            for vertex in region.intersection(newest):
                if (holds := len(self._holders(vertex))) > self._measured.space.dimension:
                    heapq.heappush(heap, (-holds, vertex))
            if not heap:
                break
            (negated_holds, vertex), newest = heapq.heappop(heap), []
            if vertex in region and len(self._holders(vertex)) == -negated_holds:
                grown = self._extended(drawings, vertex, _BOTH_SIDES)
                if len(grown) <= len(drawings):
                    drawings, newest = grown, list(self._near[vertex])
                    self._mark(vertex, region)
                    if self._loose and len(drawings) and self._is_rigid(drawings[0]):
                        self._loose, self._is_guessing = [], False
        return drawings

    def _promise(self, vertex: int) -> tuple[int, ...]:
        """Of a vertex to branch on. The sooner a redundant edge follows, the better."""
        holders = self._holders(vertex)
        ahead = [len(self._holders(v)) for v in self._near[vertex] if not self._is_placed[v]]
        recent = len(set(holders).intersection(self._loose))
        return len(holders), max(ahead, default=0), recent, sum(ahead), len(ahead)

    def _branched(self, drawings: Array, vertex: int, region: set[int], hinge: set[int]) -> Array:
        """The region hangs on the hinge."""
        dimension = self._measured.space.dimension
        holders = self._holders(vertex)
        axes = max(dimension - len(holders), 0) + 1
        if len(hinge) == len(holders) <= dimension:  # by symmetry, one spot stands for all
            directions = np.eye(axes)[None, :1]
            is_mirror = self._is_placed.sum() == dimension and not self._measured.is_anchor.any()
            if axes == 1 and not is_mirror and len(self._flips) < _MOST_FLIPS:
                self._flips[frozenset(region)] = Flip(sorted(region), holders)
        elif axes == 1:
            directions = _BOTH_SIDES
        else:
            self.has_guessed = self._is_guessing = True
            tries = -(-self._width // len(drawings))
            directions = self._rng.normal(size=(len(drawings), tries, axes))
        grown = self._extended(drawings, vertex, directions)
        self._loose.append(vertex)
        return self._first(grown, max(_MOST_POINTS // self._measured.vertices, self._width))

    def _extended(self, drawings: Array, vertex: int, directions: Array) -> Array:
        """The plausible drawings with the vertex on a spot in each direction."""
        holders = self._holders(vertex)
        edges = self._measured.only(np.array([self._near[vertex][holder] for holder in holders]))
        found = spots(edges.space, drawings[:, holders], edges.chords, directions)
        grown = drawings.repeat(found.shape[1], axis=0)
        grown[:, vertex] = edges.on_space(found.reshape(len(grown), -1))
        is_placed = self._is_placed.copy()
        is_placed[vertex] = True
        addition = Addition(edges, is_placed, self._loose, self._is_guessing)
        return self._pruner.survivors(grown, addition)

    def _is_rigid(self, drawing: Array) -> bool:
        """Whether the loose vertices are held fast, with the others fixed."""
        if not self._is_guessing:
            return True
        placed = self._placed()
        held = placed.only(placed.rows_at(np.isin(np.arange(placed.vertices), self._loose)))
        # In general position, since the drawing itself may be flat.
        gradients = held.gradients(held.on_space(self._rng.normal(size=drawing.shape)))
        is_end = held.ends[..., None] == np.array(self._loose)
        matrix = np.einsum("rec,rev->rvc", gradients, is_end).reshape(len(gradients), -1)
        space = held.space
        needed = len(self._loose) * space.dimension
        if not held.is_anchor.any():
            needed = min(needed, space.full_rank(int(self._is_placed.sum())))
        return bool(np.linalg.matrix_rank(matrix) >= needed)

    def _first(self, items: Array, most: int) -> Array:
        self._is_cut_short |= len(items) > most
        return items[:most]

    def _placed(self) -> Measurements:
        return self._measured.only(self._measured.rows_inside(self._is_placed))

    def _front(self) -> list[int]:
        """Both ends of each edge that leaves the placed vertices."""
        ends = self._measured.ends
        return list(ends[self._is_placed[ends].sum(axis=1) == 1].ravel().tolist())

    def _holders(self, vertex: int) -> list[int]:
        return [other for other in self._near[vertex] if self._is_placed[other]]

    def _mark(self, vertex: int, region: set[int]) -> None:
        self._is_placed[vertex] = True
        region.remove(vertex)
        if self._loose and vertex not in self._loose:
            self._loose.append(vertex)
