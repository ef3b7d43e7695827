"""What a fit has found, in words."""

from realnum_cli.realisations.answers import Realisations
from realnum_cli.realisations.measured.findings import Contradiction, Doubt, Finding
from realnum_cli.render.vertex_names import named

_MOST_RIVALS = 5


def fit_note(found: Realisations, finding: Finding) -> str:
    if isinstance(finding, Doubt):
        return _doubt(found, finding)
    if isinstance(finding, Contradiction):
        text = _contradiction(found, finding)
    else:
        text = "a search, which is no proof, met no real "
        text += "completion that fits" if found.matrix else "shape that fits"
    if found.problem.error:
        return f"none found: {text}; a larger --error would allow more"
    return f"none found: {text}; --error or --tolerance allows for errors of measurement"


def _doubt(found: Realisations, doubt: Doubt) -> str:
    things, numbers = ("completions", "entries") if found.matrix else ("shapes", "lengths")
    listed = len(found.points)
    text = (
        f"found {listed:,} {things} within the errors, "
        f"where generic {numbers} have {found.generic.count:,}"
    )
    if doubt.is_cut_short:
        text = f"too many {things} may fit to list them all, so here are the best {listed:,} found"
    if not doubt.vertices:
        return text
    one, many = ("row", "rows") if found.matrix else ("vertex", "vertices")
    names = named(found, doubt.vertices)
    subject = f"{one} {names} is" if len(doubt.vertices) == 1 else f"{many} {names} are"
    return f"{text}; the {subject} in doubt"


def _contradiction(found: Realisations, contradiction: Contradiction) -> str:
    edge, square, rivals = contradiction
    subject = "the entry" if found.matrix else "the length of the edge"
    text = f"{subject} {_name(found, edge)}, {found.lengths[edge]:.10g}, contradicts the others"
    if square is not None:
        text += f", which make it {found.value_of(edge, square):.10g}"
    if rivals:
        names = [_name(found, rival) for rival in rivals[:_MOST_RIVALS]]
        names += ["some others"] * (len(rivals) > _MOST_RIVALS)
        text += f"; the fault may instead be in {' or '.join(names)}"
    return text


def _name(found: Realisations, edge: int) -> str:
    graph = found.problem.graph
    if found.matrix:
        u, v = graph.numbered_edges()[edge]
        return f"({u + 1},{v + 1})"
    return "{}-{}".format(*graph.edges[edge])
