"""realnum.realise"""

from collections.abc import Iterable, Iterator, Mapping
from types import SimpleNamespace
from typing import Any, Literal

from realnum_cli.formats.lengths import (
    LENGTH_NAMES,
    read_drawing,
    read_given,
    read_lengths,
    read_partial_matrix,
)
from realnum_cli.formats.parsing.reading import EdgeRow, Reading
from realnum_cli.library.graphs import (
    GraphLike,
    as_graph,
    as_reading,
    is_networkx,
    name_of,
    to_networkx,
)
from realnum_cli.library.jobs import cores_for, running_job
from realnum_cli.realisations.answers import Settings, answer
from realnum_cli.realisations.given import Drawing, Lengths, Problem
from realnum_cli.render.realisations import note_on, realisations_document
from realnum_cli.rigidity.errors import Refusal
from realnum_cli.rigidity.graph import Graph
from realnum_cli.rigidity.space import Space


class Realisation(SimpleNamespace):
    """It has `positions`, or else `matrix`. If it is not real, each number is `[re, im]`."""

    real: bool
    positions: list[list[Any]]  # in the order of `vertices`
    matrix: list[list[Any]]


class Realisations(SimpleNamespace):
    input: str
    vertices: list[Any]
    edges: list[list[Any]]
    lengths: list[float]
    count: int
    found: int
    real: int
    status: Literal["proved", "numerical", "special"]
    realisations: list[Realisation]
    note: str | None  # what makes the lengths special


def realise(
    graph: "GraphLike | Iterable[Iterable[object]]",
    *,
    sphere: bool = False,
    rank: int | None = None,
    complex: bool = False,
    tolerance: float | None = None,
    limit: int = 100_000,
    seed: int = 0,
    timeout: float | None = None,
    jobs: int | None = None,
) -> Realisations:
    """The ways to place a rigid graph's vertices so that its edges have given lengths.

    They are listed modulo rotations, translations and reflections. The lengths are the edge
    attribute `length`, or else those of the vertex attribute `pos`, or else those of a random
    drawing from `seed`. A float counts as the decimal that it prints as; a `Fraction` is exact.
    With `sphere`, lengths are angles in radians. With `rank`, the argument is a partial matrix
    with None or NaN where it is unknown, and the result lists its PSD completions of that rank.

    `status` is "proved" if the list is proved complete and `real` exact, "numerical" if all were
    found within the relative `tolerance`, and "special" if the lengths are not generic or
    contradict each other. `complex` also lists the realisations that are not real.

    >>> kite = nx.Graph()
    >>> kite.add_weighted_edges_from(
    ...     [("a", "b", 6), ("a", "c", 5), ("b", "c", 5), ("a", "d", 10), ("b", "d", 8)], "length"
    ... )
    >>> result = realnum.realise(kite)
    >>> result.status, result.count, result.real
    ('proved', 2, 2)
    >>> [[round(c, 9) for c in one.positions[3]] for one in result.realisations]
    [[6.0, -8.0], [6.0, 8.0]]
    """
    if tolerance is not None and not 0 <= tolerance < 1:
        raise Refusal("tolerance must be at least 0 and less than 1, or None")
    if rank is not None and sphere:
        raise Refusal("rank is for a matrix, and does not go with sphere")
    settings = Settings(limit, seed, cores_for(jobs))
    source: Any = graph if rank else _with_edge_data(graph)
    with running_job(timeout, jobs) as job:
        if rank is None:
            reading, matrix = as_reading(source), None
            given = _given(source, reading, sphere)
            problem = Problem(reading.graph, given, Space(2, sphere), tolerance)
        else:
            reading = _matrix_reading(source)
            matrix = read_partial_matrix(reading)
            problem = Problem(reading.graph, matrix, Space.of_rank(rank), tolerance)
        found = answer(problem, settings, job)
    fields = realisations_document(found, complex)
    fields["realisations"] = [Realisation(**one) for one in fields["realisations"]]
    name = "matrix" if matrix else name_of(source)
    return Realisations(input=name, **fields, note=note_on(found))


def _with_edge_data(graph: Any) -> Any:
    """A list such as `G.edges(data=True)` becomes a graph, so that its lengths are not lost."""
    if is_networkx(graph) or isinstance(graph, str | bytes | Mapping) or hasattr(graph, "tolist"):
        return graph
    if isinstance(graph, Iterator):
        graph = list(graph)
    rows = graph if isinstance(graph, Iterable) else ()
    triples = [row for row in rows if isinstance(row, tuple | list) and len(row) == 3]
    if not any(isinstance(data, dict) for _, _, data in triples):
        return graph
    result = to_networkx(as_graph(graph))
    result.add_edges_from((u, v, data) for u, v, data in triples if data)
    return result


def _given(graph: object, reading: Reading, sphere: bool) -> Lengths | Drawing | None:
    if not is_networkx(graph):
        return read_given(reading, sphere)
    edges = [(u, v, data.get("length")) for u, v, data in graph.edges(data=True)]
    if any(length is not None for _, _, length in edges):
        rows = [EdgeRow(u, v, None) for u, v, _ in edges]
        return read_lengths(reading.graph, rows, [length for _, _, length in edges], sphere)
    positions = [data.get("pos") for _, data in graph.nodes(data=True)]
    if all(position is None for position in positions):
        for name in LENGTH_NAMES:
            if any(name in data for _, _, data in graph.edges(data=True)):
                raise Refusal(
                    f"the edges have the attribute {name!r}: call it 'length' if it is one, "
                    "or pass graph.edges() for a random drawing"
                )
        return None
    points = [
        list(p) if isinstance(p, Iterable) and not isinstance(p, str) else p for p in positions
    ]
    return read_drawing(reading.graph, points, sphere)


def _matrix_reading(matrix: Any) -> Reading:
    # A pandas table iterates over its names, and a masked array lists None for what it hides.
    rows = matrix.to_numpy() if hasattr(matrix, "to_numpy") else matrix
    rows = rows.tolist() if hasattr(rows, "tolist") else rows
    if not isinstance(rows, list | tuple) or not all(isinstance(row, Iterable) for row in rows):
        raise TypeError("with rank, the argument is a partial matrix: an array, or a list of rows")
    cells = [[None if x is None or x != x else str(x) for x in row] for row in rows]
    n = len(cells)
    if not n or any(len(row) != n for row in cells):
        raise Refusal("the matrix is not square")
    edges = [(i, j) for i in range(n) for j in range(i + 1, n) if cells[i][j] or cells[j][i]]
    return Reading(Graph(range(n), edges), matrix=cells)
