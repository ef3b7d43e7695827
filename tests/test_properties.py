"""Laws that every count obeys, on seeded random graphs."""

import random

import networkx as nx
import pytest
from oracles import minimally_rigid_graph, patchwork, rigid_graph, shuffled
from support import (
    STRIDE,
    TOP,
    as_json,
    graph6,
    job,
    lines,
    ours,
    output,
    sparse6,
    table,
    text_of,
    thorough,
)

import realnum_cli as realnum
from realnum_cli.native import kernels

PLANE, SPHERE = kernels.Geometry.PLANE, kernels.Geometry.SPHERE
BOTH = pytest.mark.parametrize("command", ["count", "sphere"])


@pytest.fixture(scope="module")
def graphs():
    rng = random.Random(1)
    return [rigid_graph(rng.randint(4, 19), rng) for _ in range(40 + 160 // STRIDE)] + [
        patchwork(rng.randint(1, 4), rng) for _ in range(60 + 240 // STRIDE)
    ]


def counts(command, graphs, form=graph6):
    return [int(line) for line in lines(command, input=text_of(map(form, graphs)))]


@BOTH
def test_relabelling_and_the_path_taken_change_nothing(command, graphs):
    rng = random.Random(2)
    expected = counts(command, graphs)
    for form in (graph6, sparse6, as_json):
        assert counts(command, [shuffled(graph, rng) for graph in graphs], form) == expected


@BOTH
def test_a_vertex_of_degree_two_doubles(command, graphs):
    rng = random.Random(3)
    larger = [nx.Graph([*g.edges, *((len(g), v) for v in rng.sample(list(g), 2))]) for g in graphs]
    assert counts(command, larger) == [2 * count for count in counts(command, graphs)]


def test_the_sphere_has_at_least_as_many(graphs):
    pairs = list(zip(counts("count", graphs), counts("sphere", graphs), strict=True))
    assert all(plane <= sphere for plane, sphere in pairs)
    assert any(plane < sphere for plane, sphere in pairs)


@BOTH
def test_an_edge_never_raises_the_count(command, graphs):
    rng = random.Random(4)
    denser = [nx.Graph([*g.edges, rng.sample(list(g), 2)]) for g in graphs]
    assert all(
        a <= b for a, b in zip(counts(command, denser), counts(command, graphs), strict=True)
    )


@pytest.mark.parametrize("command, geometry", [("count", PLANE), ("sphere", SPHERE)])
def test_any_pivot_and_any_table_give_what_the_reductions_give(command, geometry):
    rng = random.Random(5)
    graphs = [minimally_rigid_graph(rng.randint(3, 13), rng) for _ in range(50 + 100 // STRIDE)]
    graphs += [minimally_rigid_graph(18, rng, splits=1) for _ in range(1 + 3 // STRIDE)]
    graphs += [
        g
        for g in (patchwork(2, rng) for _ in range(100 + 300 // STRIDE))
        if g.size() == 2 * len(g) - 3
    ]
    for graph, count in zip(graphs, counts(command, graphs, as_json), strict=True):
        whole = ours(graph).native()
        for seed, setting in enumerate([job(), job(cores=3), job(memory=40_000)], 1):
            assert kernels.count_core(whole, geometry, setting, kernels.Route(seed)) == count


def test_the_memo_table_keeps_within_its_bound_and_starts_empty():
    workspace = kernels.Workspace(100_000, 1)
    assert workspace.memo_bytes() == 0
    graph = nx.read_graph6(TOP / "benchmarks/data/laman20.g6")[0]
    kernels.count_core(ours(graph).native(), PLANE, kernels.Job(workspace), kernels.Route())
    assert 30_000 < workspace.memo_bytes() <= 100_000


def test_a_large_core_is_not_counted_again_under_other_labels():
    rng, running = random.Random(6), job()
    for integer, vertices, _, _ in table("records.tsv"):
        if int(vertices) > kernels.QUICK_CORE_VERTICES:
            graph, nodes = realnum.decode(integer), [running.nodes()]
            for _ in range(4):
                core = ours(shuffled(graph, rng)).native()
                kernels.count_core(core, PLANE, running, kernels.Route())
                nodes.append(running.nodes())
            assert nodes[0] < nodes[1] == nodes[-1]


def test_another_route_shares_nothing_through_the_memo_table():
    workspace = kernels.Workspace(1 << 26, 1)
    graph = ours(nx.read_graph6(TOP / "benchmarks/data/laman16.g6")[0]).native()
    sizes = []
    for route in (kernels.Route(), kernels.Route(), kernels.Route(is_wide=True)):
        kernels.count_core(graph, PLANE, kernels.Job(workspace), route)
        sizes.append(workspace.memo_bytes())
    assert sizes[0] == sizes[1] < 0.7 * sizes[2]


@thorough
def test_the_thread_count_changes_no_byte(graphs):
    rng = random.Random(7)
    records = [rng.choice([graph6, sparse6, as_json])(graph) for graph in graphs] + ["Bw"] * (
        70_000 // STRIDE
    )
    rng.shuffle(records)
    for command in (
        ["count", "--json"],
        ["stats", "--sphere", "--json"],
        ["pick", "--count", "2:"],
    ):
        assert (
            len({output(*command, "-j", jobs, input=text_of(records)) for jobs in (1, 2, 7)}) == 1
        )
