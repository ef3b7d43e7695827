"""What was read as a NetworkX graph, with the lengths or positions that `realise` takes."""

from decimal import Decimal
from fractions import Fraction
from typing import TYPE_CHECKING, Any

from realnum_cli.formats.lengths import read_given
from realnum_cli.formats.parsing.reading import Reading
from realnum_cli.library.graphs import to_networkx
from realnum_cli.realisations.given import Lengths, Number
from realnum_cli.rigidity.errors import Refusal

if TYPE_CHECKING:
    import networkx as nx


def with_attributes(reading: Reading) -> "nx.Graph[Any]":
    graph = to_networkx(reading.graph)
    try:
        given = read_given(reading, _is_on_sphere(reading.positions))
    except Refusal as refusal:
        # The graph is still good for a count.
        graph.graph["notes"] = [f"no lengths or positions were kept: {refusal}"]
        return graph
    if isinstance(given, Lengths):
        for edge, number in zip(reading.graph.edges, given.numbers, strict=True):
            graph.edges[edge]["length"] = _as_written(number)
    elif given:
        for vertex, point in zip(reading.graph.vertices, given.points, strict=True):
            graph.nodes[vertex]["pos"] = tuple(point)
    return graph


def _is_on_sphere(positions: object) -> bool:
    points = list(positions.values()) if isinstance(positions, dict) else positions
    return isinstance(points, list) and any(
        isinstance(p, list | tuple) and len(p) == 3 for p in points
    )


def _as_written(number: Number) -> Decimal | Fraction:
    """A decimal keeps its digits, which say how exact it is."""
    if number.last_place is None:
        return number.value
    return Decimal(f"{number.value / Fraction(10) ** number.last_place}e{number.last_place}")
