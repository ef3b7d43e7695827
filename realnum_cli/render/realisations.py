"""Realisations and completions as the fields of the JSON, and why lengths are special."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from realnum_cli.realisations.answers import Realisations
from realnum_cli.realisations.exact.placing import Oddity, Sighting
from realnum_cli.realisations.given import PartialMatrix
from realnum_cli.realisations.strategy import Contradiction, Status
from realnum_cli.solver.arrays import Array

_MOST_NAMED = 8
_OF_VERTICES = {
    Oddity.COLLINEAR: "the vertices {} are collinear, which is a double root",
    Oddity.NO_AXIS: "the vertices {} can coincide or be antipodal, and then fix no third",
    Oddity.MULTIPLE_ROOT: "there is a double or higher root at the vertices {}",
    Oddity.FLEX: "the framework flexes: the vertices {} can move, perhaps only in complex numbers",
    Oddity.MISSING_ROOTS: "solutions for the vertices {} are at infinity, or too extreme to track",
    Oddity.CROWD: "the vertices {} have more realisations than generic lengths give them",
}
_OF_ROWS = {
    Oddity.COLLINEAR: "the rows {} are linearly dependent, which is a double root",
    Oddity.NO_AXIS: "the rows {} can be proportional, and then fix no third",
    Oddity.MULTIPLE_ROOT: "there is a double or higher root at the rows {}",
    Oddity.FLEX: "the rows {} have infinitely many completions, perhaps all complex",
    Oddity.MISSING_ROOTS: "solutions for the rows {} are at infinity, or too extreme to track",
    Oddity.CROWD: "the rows {} have more completions than generic entries give them",
}


def realisations_document(found: Realisations, with_complex: bool) -> dict[str, Any]:
    matrix = found.matrix
    real = int(found.is_real.sum())
    values = found.points if with_complex else found.points[:real]
    name = "positions"
    if matrix:
        name, values = "matrix", _completed(found, values, matrix)
    values = values + 0.0  # no -0.0
    pairs = np.stack([values[real:].real, values[real:].imag], axis=-1)
    return {
        "vertices": list(found.graph.vertices),
        "edges": [list(edge) for edge in found.graph.edges],
        "lengths": found.lengths,
        "count": found.generic_count,
        "found": len(found.points),
        "real": real,
        "status": found.status.value,
        "realisations": [{"real": True, name: one} for one in values[:real].real.tolist()]
        + [{"real": False, name: one} for one in pairs.tolist()],
    }


def _completed(found: Realisations, factors: Array, matrix: PartialMatrix) -> Array:
    """The known entries come back as they were given, unless they had to be fitted."""
    matrices = np.einsum("rik,rjk->rij", factors, factors)
    every = range(len(matrix.diagonal))
    matrices[:, every, every] = [float(number.value) for number in matrix.diagonal]
    if found.graph.edges and not found.is_fitted:
        u, v = np.array(found.graph.numbered_edges()).T
        matrices[:, u, v] = matrices[:, v, u] = found.lengths
    return np.asarray(matrices)


def note_on(found: Realisations) -> str | None:
    is_matrix = found.matrix is not None
    if found.status is not Status.SPECIAL:
        return None
    things = "entries" if is_matrix else "lengths"
    tally = f"found {len(found.points):,} where generic {things} have {found.generic_count:,}"
    if isinstance(found.cause, Contradiction):
        return _contradiction(found, found.cause.edge, is_matrix)
    if isinstance(found.cause, Sighting):
        return f"special {things}: {_sighting(found, found.cause, is_matrix)}; {tally}"
    is_near = found.is_fitted and len(found.points) > found.generic_count
    return f"special {things}: {tally}" + (", all within the tolerance" if is_near else "")


def _contradiction(found: Realisations, edge: int, is_matrix: bool) -> str:
    u, v = found.graph.numbered_edges()[edge]
    subject = f"the entry ({u + 1},{v + 1})"
    if not is_matrix:
        subject = "the length of the edge {}-{}".format(*found.graph.edges[edge])
    text = f"{subject}, {found.lengths[edge]:.10g}, contradicts the others"
    if found.agreeing_length is not None:
        text += f", which make it {found.agreeing_length:.10g}"
    return text + "; --tolerance allows for errors of measurement"


def _sighting(found: Realisations, sighting: Sighting, is_matrix: bool) -> str:
    labels = found.graph.vertices
    # The centre of a matrix of rank 2 is no row.
    places = sorted(vertex for vertex in sighting.vertices if vertex < len(labels))
    names = [str(place + 1 if is_matrix else labels[place]) for place in places]
    return (_OF_ROWS if is_matrix else _OF_VERTICES)[sighting.oddity].format(_listed(names))


def _listed(names: Sequence[str]) -> str:
    if len(names) > _MOST_NAMED:
        names = [*names[: _MOST_NAMED - 1], f"{len(names) - _MOST_NAMED + 1:,} more"]
    return " and ".join(filter(None, [", ".join(names[:-1]), names[-1]]))
