"""`realise` on a line, in space and beyond, beside published numbers, msolve and drawings."""

import random
from pathlib import Path

import networkx as nx
import numpy as np
import pytest
from frameworks import all_distances, drawn, summary, with_lengths
from support import DATA, IS_THOROUGH, documents, table, thorough

import realnum_cli as realnum


def assert_has_lengths(result, sphere=False):
    number = {vertex: place for place, vertex in enumerate(result.vertices)}
    u, v = np.array([[number[end] for end in edge] for edge in result.edges]).T
    chords = 2 * np.sin(np.array(result.lengths) / 2) if sphere else result.lengths
    shapes = [all_distances(one.positions) for one in result.realisations]
    assert all(abs(shape[u, v] - chords).max() < 1e-9 for shape in shapes)
    assert len({shape.round(6).tobytes() for shape in shapes}) == result.real


def random_drawing(graph, dim, sphere, seed):
    points = np.random.default_rng(seed).normal(size=(len(graph), dim + sphere))
    return points / (np.linalg.norm(points, axis=1, keepdims=True) if sphere else 1)


@pytest.mark.parametrize("row", table("space/lengths.tsv"), ids=lambda row: row[0])
def test_published_lengths(row):
    (graph,) = realnum.read(DATA / "space" / row[0])
    result = realnum.realise(graph, dim=3)
    status = "numerical" if row[0] == "G24.edges" else "proved"  # G24's bound is 16
    assert summary(result) == (status, int(row[1]), int(row[1]), int(row[2]))
    assert_has_lengths(result)


RIGID = [row for row in table("space/counts.tsv") if row[3] != "inf" and int(row[3]) <= 64]


@pytest.mark.parametrize("row", RIGID[:: 16 if IS_THOROUGH else 64], ids=lambda row: row[0])
def test_a_drawing_has_as_many_realisations_as_msolve_counts(row):
    graph, sphere, dim = nx.from_graph6_bytes(row[0].encode()), row[1] == "sphere", int(row[2])
    points = random_drawing(graph, dim, sphere, 0)
    result = realnum.realise(drawn(graph, dict(enumerate(points))), dim=dim, sphere=sphere)
    assert (result.count, result.found) == (int(row[3]), int(row[3]))
    # With redundant edges, a subgraph on the way may have a count that is not proved.
    is_minimal = graph.size() == dim * len(graph) - dim * (dim + 1) // 2
    if is_minimal or not result.proved:
        assert result.status == ("proved" if result.proved else "numerical")
    assert result.status != "special"
    assert np.allclose(all_distances(result.realisations[0].positions), all_distances(points))
    assert_has_lengths(result, sphere)


@thorough
def test_a_graph_without_a_triangle():
    graph = nx.complete_bipartite_graph(4, 6)
    points = random_drawing(graph, 3, False, 1)
    result = realnum.realise(drawn(graph, dict(enumerate(points))), dim=3)
    assert summary(result)[:3] == ("numerical", 38, 38)  # msolve's count
    assert np.allclose(all_distances(result.realisations[0].positions), all_distances(points))
    assert_has_lengths(result)


def test_a_line_and_a_circle():
    path = with_lengths([(0, 1), (1, 2)], [1, 0.25])
    on_line = realnum.realise(path, dim=1)
    assert summary(on_line) == ("proved", 2, 2, 2)
    assert [one.positions for one in on_line.realisations] == [
        [[0], [1], [x]] for x in (0.75, 1.25)
    ]
    on_circle = realnum.realise(path, dim=1, sphere=True)
    ends = sorted(np.arctan2(*one.positions[2]) for one in on_circle.realisations)
    assert ends == pytest.approx([0.75, 1.25])


@pytest.mark.parametrize("sphere", [False, True])
@pytest.mark.parametrize("vertices", [1, 2, 3, 4, 5, 7])
def test_a_complete_graph_of_any_size_is_its_drawing(vertices, sphere):
    graph = nx.complete_graph(vertices)
    points = random_drawing(graph, 4, sphere, vertices)
    result = realnum.realise(drawn(graph, dict(enumerate(points))), dim=4, sphere=sphere)
    assert summary(result) == ("proved", 1, 1, 1)
    assert np.allclose(all_distances(result.realisations[0].positions), all_distances(points))


@pytest.mark.parametrize("rank", [4, 6])
def test_completions_of_a_higher_rank(rank):
    rng = random.Random(rank)
    vectors = np.array([[rng.randint(-9, 9) for _ in range(rank)] for _ in range(rank + 3)])
    gram = vectors @ vectors.T
    partial = gram.astype(float)
    partial[-1, :3] = partial[:3, -1] = np.nan
    result = realnum.realise(partial, rank=rank)
    assert summary(result) == ("proved", 2, 2, 2)
    assert sum(np.allclose(one.matrix, gram) for one in result.realisations) == 1
    assert all(np.linalg.matrix_rank(one.matrix, 1e-9) == rank for one in result.realisations)


def test_three_anchors_in_space_leave_a_point_above_and_one_below():
    tripod = with_lengths([(foot, "top") for foot in "abc"], [13, 13, 13])
    result = realnum.realise(
        tripod, dim=3, anchors={"a": (5, 0, 1), "b": (0, 5, 1), "c": (3, 4, 1)}
    )
    tops = [one.positions[result.vertices.index("top")] for one in result.realisations]
    assert result.status == "proved" and np.allclose(tops, [[0, 0, -11], [0, 0, 13]])


@thorough
@pytest.mark.parametrize("options", ["--dim 1", "--dim 3", "--dim 3 --sphere"])
def test_a_picture_has_a_panel_for_each_real_realisation(options):
    pytest.importorskip("matplotlib")
    (answer,) = documents("realise", "-g", "E]~o", "--draw", "a.svg", *options.split())
    assert Path("a.svg").read_text().count("<!-- 5 -->") == answer["real"] > 0
