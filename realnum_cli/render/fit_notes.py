"""What a fit has found, in words."""

from realnum_cli.realisations.answers import Realisations
from realnum_cli.realisations.measured.findings import Finding


def fit_note(found: Realisations, finding: Finding) -> str:
    graph, edge = found.problem.graph, finding.edge
    subject = "the length of the edge {}-{}".format(*graph.edges[edge])
    if found.matrix:
        u, v = graph.numbered_edges()[edge]
        subject = f"the entry ({u + 1},{v + 1})"
    text = f"{subject}, {found.lengths[edge]:.10g}, contradicts the others"
    if finding.square is not None:
        text += f", which make it {found.value_of(edge, finding.square):.10g}"
    return text + "; --tolerance allows for errors of measurement"
