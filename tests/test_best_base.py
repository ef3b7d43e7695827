"""`fan --base best` against trying every subgraph."""

import random
from fractions import Fraction
from itertools import combinations

import networkx as nx
import oracles
import pytest
from support import documents, graph6, job, lines, ours, run, text_of, thorough

from realnum_cli.rigidity.counting import count_realisations
from realnum_cli.rigidity.quantities import geometry_of


def highest_rate(graph, sphere):
    def count(part):
        if len(part) == 2:
            return Fraction(1, 2)
        return count_realisations(ours(part), geometry_of(sphere), job())

    n, whole = len(graph), count(graph)
    parts = (graph.subgraph(kept) for h in range(2, n) for kept in combinations(graph, h))
    return max(
        (
            float(whole / count(part)) ** (1 / (n - len(part)))
            for part in parts
            if part.size() - 2 * len(part) == graph.size() - 2 * n and oracles.is_rigid(part)
        ),
        default=None,
    )


def stacked_prisms(rng):
    """Triangles on three legs each, side by side or on one another, among vertices of degree 2."""
    graph = nx.complete_graph(rng.choice([3, 4]))
    for is_triangle in rng.sample([True, True, False], 3):
        old, new = list(graph), len(graph)
        if is_triangle:
            nx.add_cycle(graph, range(new, new + 3))
            graph.add_edges_from(enumerate(rng.sample(old, 3), new))
        else:
            graph.add_edges_from((new, v) for v in rng.sample(old, 2))
    return oracles.shuffled(graph, rng)


@thorough
@pytest.mark.parametrize("sphere", [False, True])
def test_no_subgraph_gives_a_higher_rate_and_the_fans_have_their_counts(sphere):
    rng = random.Random(sphere)
    graphs = [oracles.rigid_graph(rng.randint(3, 8), rng) for _ in range(12)]
    graphs += [oracles.minimally_rigid_graph(9, rng, splits=1) for _ in range(2)]
    graphs += [stacked_prisms(rng) for _ in range(3)]
    rated = [(graph6(g), rate) for g in graphs if (rate := highest_rate(g, sphere))]
    assert len({round(rate, 9) for _, rate in rated}) >= 3
    options = ["--base", "best", "--json", "--vertices", 23, *["--sphere"] * sphere]
    fans = documents("fan", *options, input=text_of(text for text, _ in rated))
    assert [fan["growth_rate"] for fan in fans] == pytest.approx([rate for _, rate in rated])
    counts = lines("sphere" if sphere else "count", input=text_of(fan["graph"] for fan in fans))
    assert list(map(int, counts)) == [fan["count"] for fan in fans]


def test_a_graph_without_triangles_is_glued_on_an_edge():
    (fan,) = documents("fan", "--base", "best", "--json", "--vertices", 33, 252590061719913632)
    assert (len(fan["glued_on"]), fan["copies"]) == (2, 3)
    assert fan["growth_rate"] == pytest.approx((2 * 3090) ** (1 / 10))
    assert [fan["count"]] == [3090**3 * 2**2 * 2] == [int(*lines("count", input=fan["graph"]))]


@pytest.mark.parametrize("graph, cause", [("C~", "no smaller subgraph"), ("Cl", "not rigid")])
def test_a_graph_without_a_base(graph, cause):
    result = run("fan", "--base", "best", "-g", graph)
    assert (result.returncode, result.stdout) == (1, "error\n") and cause in result.stderr
