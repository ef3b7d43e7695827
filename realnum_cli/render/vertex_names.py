"""Some vertices of a problem, or rows of its matrix, as a note names them."""

from collections.abc import Iterable

from realnum_cli.realisations.answers import Realisations

_MOST_NAMED = 8


def named(found: Realisations, vertices: Iterable[int]) -> str:
    labels = found.problem.graph.vertices
    places = sorted(vertex for vertex in vertices if vertex < len(labels))  # not a scaffold's
    names = [str(place + 1 if found.matrix else labels[place]) for place in places]
    if len(names) > _MOST_NAMED:
        names = [*names[: _MOST_NAMED - 1], f"{len(names) - _MOST_NAMED + 1:,} more"]
    return " and ".join(filter(None, [", ".join(names[:-1]), *names[-1:]]))
