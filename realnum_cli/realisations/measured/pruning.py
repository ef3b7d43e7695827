"""Which partial drawings may still fit once a vertex is added, after a refit round it."""

from typing import NamedTuple

import numpy as np

from realnum_cli.realisations.measured.descent import ROUGH, least_squares
from realnum_cli.realisations.measured.measurements import Measurements
from realnum_cli.realisations.measured.shapes import distinct
from realnum_cli.solver.arrays import Array
from realnum_cli.solver.work import Work

# Least squares can leave an edge beyond its error where all could be within, but hardly this far.
CLOSE = 2
# How much thin triangles may magnify errors. What misses by more is not worth a refit.
MAGNIFICATION = 100
# Wide refits are slow, so only the best drawings get one when none fits after a narrow one.
_MOST_RESCUED = 8


class DeadEnd(NamedTuple):
    """The drawing that came nearest, where none was plausible."""

    drawing: Array
    rows: Array  # those among its vertices


class Addition(NamedTuple):
    """The vertex that was just placed."""

    edges: Measurements  # a row for each of its placed neighbours
    is_placed: Array  # for each vertex, this one included
    loose: list[int]  # vertices that no redundant edge has checked, so a refit moves them too
    is_guessing: bool  # some of those are on random spots, so a miss of any size may be mended


class Pruner:
    def __init__(self, measured: Measurements, most: int, work: Work) -> None:
        """It refits at most so many drawings for a vertex."""
        self._measured, self._most, self._work = measured, most, work
        self.dead_end = DeadEnd(measured.anchors, np.zeros(0, int))  # the latest
        self.is_cut_short = False

    def survivors(self, drawings: Array, new: Addition) -> Array:
        self._work.tick()
        misfits = new.edges.misfits(drawings)
        if len(new.edges.ends) <= self._measured.space.dimension:
            # No edge is redundant, so only a triangle that does not close can miss.
            is_open = misfits > 1
            if not is_open.any():
                return drawings
            if not is_open.all():
                # One that stays open is no dead end, since the others go on.
                closed = self._refitted(drawings[is_open], new, insists=False)
                return np.concatenate([drawings[~is_open], closed])
        elif len(drawings) == 2 and misfits.min() <= 1 and misfits.max() > MAGNIFICATION:
            return drawings[misfits <= 1]
        return self._refitted(drawings, new, insists=True)

    def _refitted(self, drawings: Array, new: Addition, insists: bool) -> Array:
        """Moves the patch round the vertex. To insist is to widen it until a drawing fits."""
        measured, drawings = self._measured, self._worth_a_refit(drawings, new, insists)
        is_known = measured.rows_inside(new.is_placed)
        in_patch = np.zeros_like(new.is_placed)
        in_patch[new.edges.ends] = in_patch[new.loose] = True
        hops = 2
        while len(drawings):
            patch = measured.only(is_known & measured.rows_at(in_patch))
            free = np.flatnonzero(in_patch & ~measured.is_anchor)
            drawings = least_squares(patch, drawings, free, self._work, ROUGH)
            drawings = drawings[np.argsort(patch.costs(drawings), kind="stable")]
            is_plausible = _are_plausible(patch, drawings)
            if is_plausible.any() or not insists:
                drawings = drawings[is_plausible]
                break
            if (in_patch == new.is_placed).all():
                self.dead_end = DeadEnd(drawings[0], np.flatnonzero(is_known))
                return drawings[:0]
            drawings, before = drawings[:_MOST_RESCUED], in_patch.sum()
            for _ in range(hops):
                in_patch[measured.ends[is_known & measured.rows_at(in_patch)]] = True
            in_patch, hops = in_patch if in_patch.sum() > before else new.is_placed, 3 * hops
        # A rough refit leaves one shape's copies further apart than a fine one.
        return drawings[distinct(measured, drawings[:, new.is_placed], 10 * measured.resolution)]

    def _worth_a_refit(self, drawings: Array, new: Addition, insists: bool) -> Array:
        misses = new.edges.worst_miss(drawings)
        order = np.argsort(misses, kind="stable")
        if not new.is_guessing:
            best = misses.min() if insists else 1
            order = order[misses[order] <= MAGNIFICATION * max(best, 1)]
        self.is_cut_short |= len(order) > self._most
        return drawings[order[: self._most]]


def _are_plausible(measured: Measurements, minima: Array) -> Array:
    """Whether each may yet fit: it does, or it is close to that and costs little more than any."""
    misfits, costs = measured.misfits(minima), measured.costs(minima)
    is_close = misfits <= CLOSE
    least = costs[is_close].min(initial=np.inf)
    return np.asarray((misfits <= 1) | is_close & (costs <= least + CLOSE**2))
