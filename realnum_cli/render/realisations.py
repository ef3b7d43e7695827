"""Realisations and completions as the fields of the JSON, and why lengths are special."""

from typing import Any

import numpy as np

from realnum_cli.realisations.answers import Realisations
from realnum_cli.realisations.given import PartialMatrix
from realnum_cli.realisations.solution import Oddity, Sighting, Status
from realnum_cli.render.fit_notes import fit_note
from realnum_cli.render.vertex_names import named
from realnum_cli.solver.arrays import Array

_FLAT = {1: "on one spot", 2: "collinear", 3: "coplanar"}
_OF_VERTICES = {
    Oddity.COLLINEAR: "the vertices {} are {flat}, which is a double root",
    Oddity.NO_AXIS: "the vertices {} can {too_flat}, so that a vertex on them may flex",
    Oddity.MULTIPLE_ROOT: "there is a double or higher root at the vertices {}",
    Oddity.FLEX: "the framework flexes: the vertices {} can move, perhaps only in complex numbers",
    Oddity.MISSING_ROOTS: "solutions for the vertices {} are at infinity, or too extreme to track",
    Oddity.CROWD: "the vertices {} have more realisations than generic lengths give them",
    Oddity.FLAT_ANCHORS: "the anchors {} are {flat}, and generic anchors are not",
}
_OF_ROWS = {
    Oddity.COLLINEAR: "the rows {} are linearly dependent, which is a double root",
    Oddity.NO_AXIS: "the rows {} can be linearly dependent, and then fix no further row",
    Oddity.MULTIPLE_ROOT: "there is a double or higher root at the rows {}",
    Oddity.FLEX: "the rows {} have infinitely many completions, perhaps all complex",
    Oddity.MISSING_ROOTS: "solutions for the rows {} are at infinity, or too extreme to track",
    Oddity.CROWD: "the rows {} have more completions than generic entries give them",
}


def realisations_document(
    found: Realisations, with_complex: bool, with_dimension: bool = False
) -> dict[str, Any]:
    graph, solution = found.problem.graph, found.solution
    fields: dict[str, Any] = {
        "vertices": list(graph.vertices),
        "edges": [list(edge) for edge in graph.edges],
        "lengths": found.lengths,
    }
    if anchors := found.problem.anchors:
        fields["anchors"] = {str(graph.vertices[v]): list(map(float, anchors[v])) for v in anchors}
    fields["count"] = found.generic.count
    if with_dimension:
        fields["dim"], fields["proved"] = found.problem.space.dimension, found.generic.is_proved
        fields["at_least"], fields["at_most"] = found.generic.at_least, found.generic.at_most
    return fields | {
        "found": len(found.points),
        "real": int(solution.is_real.sum()),
        "status": solution.status.value,
        "realisations": _listed(found, with_complex),
    }


def _listed(found: Realisations, with_complex: bool) -> list[dict[str, Any]]:
    real = int(found.solution.is_real.sum())
    name, values = "positions", found.points if with_complex else found.points[:real]
    if found.matrix:
        name, values = "matrix", _completed(found, values, found.matrix)
    values = values + 0.0  # no -0.0
    listed = [{"real": True, name: one} for one in values[:real].real.tolist()]
    if found.solution.misfits is not None:
        for one, misfit in zip(listed, found.solution.misfits[:real].tolist(), strict=True):
            one["misfit"] = misfit
    pairs = np.stack([values[real:].real, values[real:].imag], axis=-1)
    return listed + [{"real": False, name: one} for one in pairs.tolist()]


def _completed(found: Realisations, factors: Array, matrix: PartialMatrix) -> Array:
    """The known entries come back as they were given, unless they had to be fitted."""
    matrices = np.einsum("rik,rjk->rij", factors, factors)
    every = range(len(matrix.diagonal))
    matrices[:, every, every] = [float(number.value) for number in matrix.diagonal]
    if found.lengths and found.solution.slack is None:
        u, v = np.array(found.problem.graph.numbered_edges()).T
        matrices[:, u, v] = matrices[:, v, u] = found.lengths
    return np.asarray(matrices)


def note_on(found: Realisations) -> str | None:
    cause = found.solution.cause
    if cause is not None and not isinstance(cause, Sighting):
        return fit_note(found, cause)
    if found.solution.status is not Status.SPECIAL:
        return None
    things = "entries" if found.matrix else "lengths"
    tally = f"found {len(found.points):,} where generic {things} have {found.generic.count:,}"
    if len(found.points) == found.generic.count:
        tally = f"found {len(found.points):,}, but there may be more"
    return f"special {things}: " + (f"{_sighting(found, cause)}; {tally}" if cause else tally)


def _sighting(found: Realisations, sighting: Sighting) -> str:
    space = found.problem.space
    too_flat = "coincide" if space.dimension == 2 else "lie on one axis"
    return (_OF_ROWS if found.matrix else _OF_VERTICES)[sighting.oddity].format(
        named(found, sighting.vertices),
        flat=_FLAT.get(space.dimension, "in one hyperplane"),
        too_flat=too_flat + " or be antipodal" * space.is_sphere,
    )
