"""Searches for the real shapes that fit. All that it finds does fit, but it proves nothing."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from realnum_cli.realisations.measured.descent import least_squares, within_errors
from realnum_cli.realisations.measured.growth import Growth
from realnum_cli.realisations.measured.measurements import Measurements
from realnum_cli.realisations.measured.pruning import DeadEnd
from realnum_cli.realisations.measured.shapes import Flip, distinct, with_flips
from realnum_cli.realisations.measured.subgraphs import Subgraphs
from realnum_cli.solver.arrays import Array
from realnum_cli.solver.work import Work

# Each vertex about doubles the complex solutions. With so many edges a minimally rigid graph has
# a few hundred at most, and with so many, as many as the usual limit.
_SMALL_RANK = 18
_SOLVABLE_RANK = 33
# Each shape but a flip needs a refit of its own. So many vertices take a second or two in all.
_MOST_REFITTED_POINTS = 5_000
# Even in a huge network, the cheapest drawing may be the one that does not fit.
_LEAST_REFITTED = 8


class Effort(NamedTuple):
    widths: Sequence[int]  # a growth that finds nothing is followed by a wider one
    subgraphs: int  # of a small graph


# Two subgraphs may share the thin triangle that hides a shape, but three hardly do.
THOROUGH = Effort((64, 256, 512), 3)
BRIEF = Effort((64,), 1)


class Found(NamedTuple):
    shapes: Array  # the best first
    flips: Sequence[Flip]  # whose images fit as well, and are not among the shapes
    is_cut_short: bool  # more may fit
    dead_ends: list[DeadEnd]  # of the growths that found nothing


def search(measured: Measurements, subgraphs: Subgraphs, effort: Effort, work: Work) -> Found:
    rng, dead_ends = np.random.default_rng(0), []
    most = max(_MOST_REFITTED_POINTS // measured.vertices, _LEAST_REFITTED)
    for width in effort.widths:
        growth = Growth(measured, width, rng, work)
        starts = growth.drawings(most)
        if len(shapes := fitting(measured, starts, work)):
            break
        dead_ends.append(growth.dead_end(starts))
    found = Found(shapes, growth.flips, growth.is_cut_short and len(shapes) > 0, dead_ends)

    rank = measured.space.full_rank(measured.vertices)
    is_small = rank <= _SMALL_RANK and measured.space.dimension > 1
    is_unsure = rank <= _SOLVABLE_RANK and growth.has_guessed
    if not (is_small or is_unsure) or not len(measured.free):
        return found
    starts = subgraphs.starts(measured, effort.subgraphs if is_small else 1)
    if not len(starts):
        return found
    grown = listed(measured, found, len(starts) + len(shapes)).shapes
    shapes = _ranked(measured, np.concatenate([fitting(measured, starts, work), grown]))
    return Found(shapes, [], False, dead_ends)


def listed(measured: Measurements, found: Found, most: int) -> Found:
    """With the images under the flips among the shapes, and no more than so many."""
    shapes = found.shapes
    if found.flips and len(shapes):
        families: list[Array] = []
        room = most
        for shape in shapes:
            if room >= 0:
                families.append(with_flips(measured, shape, found.flips, room))
                room -= len(families[-1])
        shapes = _ranked(measured, np.concatenate(families))
        found = found._replace(is_cut_short=found.is_cut_short or room < 0)
    return Found(shapes[:most], [], found.is_cut_short or len(shapes) > most, found.dead_ends)


def fitting(measured: Measurements, starts: Array, work: Work) -> Array:
    """The shapes that fit, from the minima of least squares that these starts lead to."""
    minima = least_squares(measured, starts, measured.free, work)
    # The mean square of a shape that fits is at most 1, and at its minimum it is less still.
    minima = minima[measured.costs(minima) <= len(measured.ends)]
    minima = _ranked(measured, minima)
    if (measured.misfits(minima) <= 1).all():
        return minima
    moved = within_errors(measured, minima, work)
    return _ranked(measured, moved[measured.misfits(moved) <= 1])


def _ranked(measured: Measurements, drawings: Array) -> Array:
    """By their misfit. Of those that are one shape, the nearest to the minimum stays."""
    drawings = drawings[np.argsort(measured.costs(drawings), kind="stable")]
    drawings = drawings[distinct(measured, drawings, measured.resolution)]
    return drawings[np.argsort(measured.misfits(drawings), kind="stable")]
