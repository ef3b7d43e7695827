"""Where nothing fits, looks for an edge without which the rest do."""

from collections.abc import Container, Iterator

import numpy as np

from realnum_cli.realisations.measured.descent import ROUGH, least_squares
from realnum_cli.realisations.measured.findings import Contradiction, NoneFound
from realnum_cli.realisations.measured.measurements import Measurements, norms
from realnum_cli.realisations.measured.pruning import CLOSE, DeadEnd
from realnum_cli.realisations.measured.search import BRIEF, listed, search
from realnum_cli.realisations.measured.subgraphs import Subgraphs
from realnum_cli.solver.work import Work

# Least squares spreads a wrong length over the edges at its two ends, which are about so many.
_SUSPECTS = 12
# Enough shapes to see whether they agree on an edge.
_SAMPLE = 64


def blame(
    measured: Measurements,
    dead_ends: list[DeadEnd],
    redundant: Container[int],
    subgraphs: Subgraphs,
    work: Work,
) -> Contradiction | NoneFound:
    """Only a redundant edge can be spared, as the rest must be rigid."""
    culprits: list[tuple[float, Contradiction]] = []
    for misfit, edge in sorted(_suspects(measured, dead_ends, redundant, work))[:_SUSPECTS]:
        if culprits and misfit > CLOSE:
            break
        rest = measured.only(~measured.rows_of(measured.ends[edge]))
        shapes = listed(rest, search(rest, subgraphs, BRIEF, work), _SAMPLE).shapes
        if len(shapes):
            u, v = measured.ends[edge]
            is_fixed = np.ptp(measured.readings(shapes)[:, edge]) <= measured.errors[edge]
            square = float(norms(shapes[0, u] - shapes[0, v]) ** 2) if is_fixed else None
            culprits.append((float(rest.costs(shapes).min()), Contradiction(edge, square)))
    if not culprits:
        return NoneFound()
    first, *others = (culprit for _, culprit in sorted(culprits, key=lambda pair: pair[0]))
    return first._replace(rivals=sorted(other.edge for other in others))


def _suspects(
    measured: Measurements, dead_ends: list[DeadEnd], redundant: Container[int], work: Work
) -> Iterator[tuple[float, int]]:
    """The edges that miss most at the dead ends, each after the misfit of one without it."""
    misfits: dict[int, float] = {}
    for drawing, rows in dead_ends:
        part = measured.only(rows)
        free = np.intersect1d(part.ends, measured.free)
        worst = rows[np.argsort(-abs(part.misses(drawing)), kind="stable")].tolist()
        for row in [row for row in worst if row in redundant][:_SUSPECTS]:
            rest = part.only(~part.rows_of(measured.ends[row]))
            misfit = float(rest.misfits(least_squares(rest, drawing[None], free, work, ROUGH))[0])
            misfits[row] = min(misfit, misfits.get(row, np.inf))
    return ((misfit, edge) for edge, misfit in misfits.items())
