"""Graphs that no peer can count. `--double-check` checks their counts."""

from pathlib import Path
from typing import NamedTuple

import networkx as nx
from bench import HERE, REALNUM, Bench, agree
from graphs import hard_graph
from measure import Measurement

# Graphs of one kind differ tenfold in time, so one fresh file would say little.
FRESH_FILES = 5


def graph6_file(bench: Bench, name: str, graphs: list[nx.Graph]) -> Path:
    return bench.file(name, (nx.to_graph6_bytes(g, header=False).decode().strip() for g in graphs))


def double_check(bench: Bench, command: str, path: Path, answers: str, memory: str = "1G") -> None:
    again = bench.realnum(command, "--double-check", "--memory", memory, path, repeats=1)[1]
    agree(f"{path.name} with --double-check", answers, again)


class Run(NamedTuple):
    path: Path
    answers: str
    figures: Measurement


def on_two_cores(bench: Bench, command: str, path: Path, repeats: int = 1) -> Run:
    figures, answers = bench.realnum(command, "-j2", path, repeats=repeats)
    return Run(path, answers, figures)


def hard(bench: Bench) -> None:
    for command, size, limit in (("count", 24, 1.5), ("sphere", 30, 0.5)):
        size = 20 if bench.quick else size
        rng = bench.random(command)
        stored = on_two_cores(bench, command, HERE / "data" / f"laman{size}.g6", bench.repeats)
        paths = [
            graph6_file(bench, f"fresh{number}.g6", [hard_graph(size, rng) for _ in range(3)])
            for number in range(1 if bench.quick else FRESH_FILES)
        ]
        fresh = [on_two_cores(bench, command, path) for path in paths]
        by_time = sorted(fresh, key=lambda one: one.figures.wall)
        for work, (_, _, run) in (
            (f"`{command} -j2` on `laman{size}.g6`", stored),
            (f"the median of {len(fresh)} fresh files like it", by_time[len(fresh) // 2]),
            ("the slowest of them", by_time[-1]),
        ):
            figures = f"{run.wall:.2f} s, {run.megabytes:.0f} MB"
            bench.at_most(work, figures, run.wall / bench.geng.cpu, limit, " T")
        for path, answers, _ in (stored, fresh[0]):
            double_check(bench, command, path, answers, memory="8M")  # so that tables turn over

    size = 20 if bench.quick else 25
    path = graph6_file(bench, "one.g6", [hard_graph(size, bench.random("one"))])
    (one, first), (two, second) = bench.in_turn(
        [[REALNUM, "count", "-j", jobs, path] for jobs in (1, 2)], bench.repeats
    )
    agree("two threads", first, second)
    double_check(bench, "count", path, first)
    figures = f"{two.wall:.2f} s; {one.wall:.2f} s"
    work = f"one fresh graph on {size} vertices, `-j2` against `-j1`"
    bench.at_least(work, figures, one.wall / two.wall, 1.6)


def thirty(bench: Bench) -> None:
    for number, graph in enumerate(nx.read_graph6(HERE / "data" / "laman30.g6"), 1):
        path, answer, run = on_two_cores(bench, "count", graph6_file(bench, "thirty.g6", [graph]))
        work = f"`count -j2` on graph {number} of `laman30.g6`: peak memory"
        figures = f"{int(answer):,} in {run.wall:.0f} s"
        bench.at_most(work, figures, run.megabytes / 1000, 1.1, " GB")
        double_check(bench, "count", path, answer)
