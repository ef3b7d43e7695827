"""Graphs that no peer can count. Each count is checked by finding it again in other ways."""

import random
from pathlib import Path

import networkx as nx
from bench import HERE, Bench, agree
from graphs import hard_graph, relabelled
from measure import Measurement

from realnum_cli.native import kernels


def graph6_file(bench: Bench, name: str, graphs: list[nx.Graph]) -> Path:
    return bench.file(name, (nx.to_graph6_bytes(g, header=False).decode().strip() for g in graphs))


def with_other_pivots(graph: nx.Graph, command: str, memo_bytes: int, rng: random.Random) -> int:
    """Counts the whole graph as one base case, without any reduction."""
    job = kernels.Job(kernels.Workspace(memo_bytes, 2), float("inf"), rng.randrange(1, 2**32))
    whole = kernels.Graph(len(graph), list(graph.edges))
    return kernels.count_core(whole, command == "sphere", job)


def checked_run(
    bench: Bench, command: str, path: Path, tiny_table: str, repeats: int | None = None
) -> Measurement:
    run, answers = bench.realnum(command, "-j2", path, repeats=repeats)
    graphs = [nx.from_graph6_bytes(line) for line in path.read_bytes().split()]
    rng = bench.random("relabel")
    renamed = graph6_file(bench, "renamed.g6", [relabelled(graph, rng) for graph in graphs])
    agree(
        "relabelled, with a tiny memo table",
        answers,
        bench.realnum(command, "--memory", tiny_table, renamed, repeats=1)[1],
    )
    for graph, answer in zip(graphs, answers.split(), strict=True):
        agree("other pivots", int(answer), with_other_pivots(graph, command, 1 << 30, rng))
    return run


def hard(bench: Bench) -> None:
    T = bench.geng.cpu
    for command, size, limit, tiny_table in (("count", 24, 1.5, "2M"), ("sphere", 30, 0.5, "256K")):
        size = 20 if bench.quick else size
        stored = HERE / "data" / f"laman{size}.g6"
        run = checked_run(bench, command, stored, tiny_table)
        figures = f"{run.wall:.2f} s, {run.megabytes:.0f} MB"
        bench.at_most(f"`{command} -j2` on `{stored.name}`", figures, run.wall / T, limit, " T")

        # Graphs of one kind differ tenfold in time, so one fresh file would say little.
        rng = bench.random(command)
        runs = []
        for _ in range(1 if bench.quick else 9):
            fresh = graph6_file(bench, "fresh.g6", [hard_graph(size, rng) for _ in range(3)])
            runs.append(checked_run(bench, command, fresh, tiny_table, repeats=1))
        runs.sort(key=lambda run: run.wall)
        for name, run in (("median", runs[len(runs) // 2]), ("slowest", runs[-1])):
            figures = f"{run.wall:.2f} s, {run.megabytes:.0f} MB"
            work = f"the {name} of {len(runs)} fresh files like it"
            bench.at_most(work, figures, run.wall / T, limit, " T")

    size = 20 if bench.quick else 25
    path = graph6_file(bench, "one.g6", [hard_graph(size, bench.random("one"))])
    (one, first), (two, second) = (bench.realnum("count", "-j", jobs, path) for jobs in (1, 2))
    agree("two threads", first, second)
    figures = f"{two.wall:.2f} s; {one.wall:.2f} s"
    bench.at_least(
        f"one fresh graph on {size} vertices, `-j2` against `-j1`",
        figures,
        one.wall / two.wall,
        1.6,
    )


def thirty(bench: Bench) -> None:
    counts = {}
    for number, graph in enumerate(nx.read_graph6(HERE / "data" / "laman30.g6"), 1):
        path = graph6_file(bench, "thirty.g6", [graph])
        two, answer = bench.realnum("count", "-j2", path, repeats=1)
        bench.row(
            f"`count -j2` on graph {number} of `laman30.g6`",
            f"{two.wall:.0f} s, {two.megabytes:.0f} MB",
            f"count {int(answer):,}",
            "aim: 60 s",
        )
        counts[graph] = int(answer)
    rng = bench.random("thirty")
    for graph, count in counts.items():
        # All three checks in one run, as each takes minutes.
        again = with_other_pivots(relabelled(graph, rng), "count", 256 << 20, rng)
        agree("relabelled, with other pivots and a small memo table", count, again)
