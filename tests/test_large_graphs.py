"""Graphs far beyond geng's, whose counts follow from how they are built; and fans."""

import random
import sys

import networkx as nx
import oracles
import pytest
from support import IS_THOROUGH, as_json, documents, output, run, sparse6, thorough

sys.set_int_max_str_digits(0)


@thorough
def test_a_strip_of_fifty_thousand_triangles():
    assert int(output("count", input=sparse6(oracles.strip(50_000)))) == 2**49_997


@pytest.mark.parametrize("hub", [True, False], ids=["on one edge", "in a chain"])
def test_many_copies_of_k4_glued_on_edges(hub):
    graph, copies = nx.Graph(), 1500 if IS_THOROUGH else 400
    for i in range(1, copies + 1):
        graph.update(
            nx.complete_graph([0, 1, 2 * i, 2 * i + 1] if hub else range(2 * i - 2, 2 * i + 2))
        )
    assert int(output("count", input=sparse6(graph))) == 2 ** (copies - 1)
    assert documents("explain", "--json", input=sparse6(graph))[0]["count"] == 2 ** (copies - 1)


@thorough
def test_a_tower_of_prisms():
    # Each storey is a triangle on three bars, which multiplies by c(prism) / c(triangle).
    graph = nx.cartesian_product(nx.path_graph(2000), nx.cycle_graph(3))
    line = sparse6(oracles.shuffled(graph, random.Random(1)))
    assert [int(output(command, input=line)) for command in ("count", "sphere")] == [
        12**1999,
        16**1999,
    ]


def test_integers_beyond_pythons_digit_limit():
    graph = oracles.strip(400)
    integer = output("encode", input=as_json(graph))
    assert int(integer) == oracles.integer_of(graph)
    assert int(output("count", input=integer)) == 2**397


def test_the_papers_fan():
    fan = output("fan", "--vertices", 100, 9601886131857279073)
    assert nx.from_graph6_bytes(fan.strip().encode()).size() == 2 * 100 - 2
    assert int(output("count", input=fan)) == 1216**12


@pytest.mark.parametrize(
    "graph, sphere, rate",
    [
        (9601886131857279073, False, 2.43006),
        (23084260116373631, False, 2.35824),
        (2626220166634959, False, 2.35824),
        (5916760438521919, True, 2.64094),
        (6086548036671, True, 2.63902),
        (6709897659391, True, 2.63902),
        (7916, False, 2.28943),  # the cube root of 12
    ],
)
def test_growth_rates_and_the_counts_of_fans(graph, sphere, rate):
    (fan,) = documents("fan", "--json", "--vertices", 57, graph, *["--sphere"] * sphere)
    assert fan["growth_rate"] == pytest.approx(rate, abs=5e-6)
    assert int(output("sphere" if sphere else "count", input=fan["graph"])) == fan["count"]


@pytest.mark.parametrize(
    "graph, cause",
    [
        ("739685790686724", "no subgraph to glue on"),
        ("EFz_", "no triangle"),
        ("63", "globally rigid"),
        ("5", "not rigid"),
    ],
)
def test_a_graph_without_a_fan(graph, cause):
    result = run("fan", "--vertices", 30, "-g", graph)
    assert result.returncode == 1 and cause in result.stderr
