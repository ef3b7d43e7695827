"""Counts against values from the literature and from other programs."""

from collections import Counter

import networkx as nx
import pytest
from support import (
    DATA,
    STRIDE,
    TOP,
    as_json,
    documents,
    geng,
    graph6,
    lines,
    needs_nauty,
    output,
    table,
    text_of,
    thorough,
)

COMMANDS = {"plane": "count", "sphere": "sphere"}
BUILDS = pytest.mark.parametrize(
    "env", [{}, {"REALNUM_PORTABLE": "1"}], ids=["fastest", "portable"]
)


@BUILDS
@pytest.mark.parametrize("command, column", [("count", 1), ("sphere", 2), ("psd", 2)])
def test_small_graphs_agree_with_pyrigi_on_both_paths(command, column, env):
    rows = table("upto8.tsv")
    expected = [row[column] for row in rows]
    assert lines(command, input=text_of(row[0] for row in rows), env=env) == expected
    graphs = (nx.from_graph6_bytes(row[0].encode()) for row in rows[::STRIDE])
    assert lines(command, input=text_of(map(as_json, graphs)), env=env) == expected[::STRIDE]


@BUILDS
@pytest.mark.parametrize("geometry", COMMANDS)
@pytest.mark.parametrize("name", ["certificates.tsv", "records.tsv"])
def test_published_graphs(name, geometry, env):
    rows = [row for row in table(name) if row[-2] == geometry]
    assert lines(COMMANDS[geometry], *(row[0] for row in rows), env=env) == [
        row[-1] for row in rows
    ]


def test_the_papers_examples_and_a_sensor_network():
    files = [DATA / name for name in ("example1.edges", "example2.edges", "sensors92.s6")]
    assert lines("count", *files) == ["12", "336", "8"]
    assert lines("sphere", files[0]) == ["16"]


def test_hard_graphs_agree_with_lnumber():
    assert lines("count", TOP / "benchmarks/data/laman14.g6") == ["9420", "13548", "15928"]


@thorough
@needs_nauty
def test_all_biconnected_graphs_on_ten_vertices():
    graphs = geng("-C", 10)
    plane = Counter(lines("count", input=graphs))
    del plane["inf"]
    assert (plane.total(), plane["1"], max(map(int, plane))) == (9_464_501, 5_105_493, 440)
    assert max(map(int, set(lines("sphere", input=graphs)) - {"inf"})) == 768


@pytest.mark.parametrize("form", [graph6, as_json])
def test_reflections_double_from_three_vertices_on(form):
    graphs = [*map(nx.complete_graph, (1, 2, 3)), nx.circular_ladder_graph(3), nx.path_graph(3)]
    assert lines("count", "--reflections", input=text_of(map(form, graphs))) == [
        "1",
        "1",
        "2",
        "24",
        "inf",
    ]


@pytest.mark.parametrize("form", [graph6, as_json])
@pytest.mark.parametrize(
    "graph, rank_1, rank_2",
    [
        (nx.empty_graph(1), "1", "1"),
        (nx.empty_graph(3), "4", "inf"),
        (nx.Graph([(0, 1), (2, 3)]), "2", "inf"),
        (nx.path_graph(5), "1", "8"),
        (nx.cycle_graph(5), "1", "1"),
        (nx.barbell_graph(3, 0), "1", "4"),
        (nx.star_graph(70), "1", str(2**69)),
    ],
)
def test_psd_ranks_one_and_two(graph, rank_1, rank_2, form):
    assert [output("psd", "--rank", rank, input=form(graph)).strip() for rank in (1, 2)] == [
        rank_1,
        rank_2,
    ]


def test_echo_and_json():
    assert lines("count", "--echo", input=">>graph6<<Bw 3\n5\n") == ["Bw\t1", "5\tinf"]
    assert documents("count", "--json", 7916, "-g", "C\\", "-g", "[[0,1]]") == [
        {"input": "7916", "vertices": 6, "edges": 9, "rigid": True, "count": 12},
        {"input": "C\\", "vertices": 4, "edges": 4, "rigid": False, "count": None},
        {"input": "[[0,1]]", "vertices": 2, "edges": 1, "rigid": True, "count": 1},
    ]
