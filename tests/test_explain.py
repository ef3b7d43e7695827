"""The tree of `explain` must be checkable by hand."""

import random
import sys
from fractions import Fraction
from math import prod

import networkx as nx
import oracles
import pytest
from support import (
    DATA,
    STRIDE,
    as_json,
    documents,
    graph6,
    job,
    lines,
    ours,
    output,
    table,
    text_of,
    thorough,
)

from realnum_cli.native import kernels
from realnum_cli.render.documents import tree_json
from realnum_cli.rigidity.explanation import explain
from realnum_cli.rigidity.structure import Structure


def check(node):
    """Each count follows from its children by the formula that the node names."""
    counts = {
        role: [c["count"] for c in node["children"] if c["role"] == role] for role in ("G_i", "H_i")
    }
    roles = [child["role"] for child in node["children"]]
    if node["case"] == "theorem-1-i":
        assert roles == ["H", *["G_i", "H_i"] * len(counts["G_i"])]
        assert node["count"] == node["children"][0]["count"] * Fraction(
            prod(counts["G_i"]), prod(counts["H_i"])
        )
    elif node["case"] == "theorem-1-ii":
        assert roles in (["K", "L+s"], ["K+s", "L+s"])
        assert node["count"] == 2 * prod(child["count"] for child in node["children"])
    else:
        assert not roles
        assert node["case"] != "globally-rigid" or node["count"] == 1
        assert (node["case"] == "not-rigid") == (node["count"] is None)
    for child in node["children"]:
        assert set(child["vertices"]) <= set(node["vertices"])
        check(child)


@pytest.mark.parametrize("options, column", [([], 1), (["--sphere"], 2)])
def test_small_graphs(options, column):
    rows = table("upto8.tsv")[::STRIDE]
    for tree, row in zip(
        documents("explain", "--json", *options, input=text_of(r[0] for r in rows)),
        rows,
        strict=True,
    ):
        check(tree)
        assert str(tree["count"] or "inf") == row[column]


@thorough
def test_any_valid_edge_gives_the_same_count():
    shared = job()
    for line, count, _ in table("upto8.tsv")[::STRIDE]:
        graph = ours(nx.from_graph6_bytes(line.encode()))
        for index in Structure(graph, shared).non_redundant_edges() if count != "inf" else []:
            tree = explain(
                graph, kernels.Geometry.PLANE, shared, edge="{},{}".format(*graph.edges[index])
            )
            assert (tree.case, tree.count) == ("theorem-1-i", int(count))


@pytest.mark.parametrize("options, command", [([], "count"), (["--sphere"], "sphere")])
def test_theorem_1_step_by_step_agrees_with_the_reductions(options, command):
    rng = random.Random(1)
    records = text_of(
        graph6(oracles.patchwork(rng.randint(1, 14), rng)) for _ in range(300 // STRIDE)
    )
    trees = documents("explain", "--json", *options, input=records)
    for tree in trees:
        check(tree)
    assert [str(tree["count"]) for tree in trees] == lines(command, input=records)


def test_the_papers_examples():
    first = output("explain", "--edge", "1,2", DATA / "example1.edges")
    for fact in (
        "c(G) = 12",
        "Theorem 1(i), e = 1-2",
        "c(H) = 24",
        "c(G_1) = 1 ",
        "c(H_1) = 2 ",
        "24 * 1/2 = 12",
    ):
        assert fact in first
    assert "672 * 12/24 = 336" in output("explain", "--edge", "11,10", DATA / "example2.edges")


def test_both_formulas_of_a_cut_are_named():
    assert "first formula" in output(
        "explain", "-g", "[[0,1],[0,2],[1,2],[1,3],[2,3],[0,4],[3,4],[1,5],[2,5],[0,5],[3,5]]"
    )
    assert "second formula" in output("explain", 3327)


def test_a_graph_that_is_not_rigid_gets_its_reason():
    text = output("explain", "-q", "-g", "[[0,1],[0,2],[1,2],[2,3]]")
    assert "lacks 1" in text and "{0,1,2} {2,3}" in text


def test_a_large_body_gets_a_stand_in():
    graph = nx.union(nx.complete_graph(60), nx.cycle_graph([60, 61, 62]))
    graph.add_edges_from([(0, 60), (1, 61), (2, 62)])
    text = output("explain", input=as_json(graph))
    assert "c(G) = 12" in text and "stand-in" in text  # as the paper's first example


@pytest.mark.parametrize("locale", ["C", "C.UTF-8"])
def test_a_deep_tree_fits_80_columns(locale):
    fan = output("fan", "--vertices", 61, 1624383)
    text = output("explain", input=fan, env={"LC_ALL": locale})
    assert max(map(len, text.splitlines())) <= 80 and "see part 2" in text
    assert text.isascii() == (locale == "C") and "\x1b" not in text


def test_depth_cuts_the_tree_and_keeps_the_count():
    (tree,) = documents(
        "explain", "--json", "--depth", 1, "--edge", "10,11", DATA / "example2.edges"
    )
    assert tree["count"] == 336 and [c["count"] for c in tree["children"]] == [672, 12, 24]
    assert not any(child["children"] for child in tree["children"])


def test_json_of_a_tree_deeper_than_the_call_stack():
    depth = 2 * sys.getrecursionlimit()
    tree = {"count": 1, "children": []}
    for _ in range(depth - 1):
        tree = {"count": 1, "children": [tree]}
    assert tree_json(tree) == '{"count": 1, "children": [' * depth + "]}" * depth


def test_labels_are_text(tmp_path):
    (tmp_path / "g.edges").write_text(
        '[red]a[/red] "b ""q"""\n[red]a[/red] \\$_\x1b[1m\n"b ""q""" \\$_\x1b[1m\n'
    )
    assert documents("explain", "--json", "g.edges")[0]["vertices"] == [
        "[red]a[/red]",
        'b "q"',
        "\\$_\x1b[1m",
    ]
    text = output("explain", "g.edges")
    assert "[red]a[/red]" in text and "\x1b" not in text
    assert r'[label="b \"q\""]' in output("decode", "--to", "dot", "g.edges")
    assert r"\textbackslash{}\$\_" in output("decode", "--to", "tikz", "g.edges")
    written = output("decode", "--to", "edgelist", "g.edges")
    assert (
        documents("explain", "--json", "--from", "edgelist", input=written)[0]["edges"]
        == (documents("explain", "--json", "g.edges")[0]["edges"])
    )
