"""Streams of small graphs, against the time that geng takes to write them."""

import os
import shlex

from bench import GENG, REALNUM, Bench, agree
from measure import measure, measure_in_turn


def streams(bench: Bench) -> None:
    n, saved = bench.vertices, bench.scratch / "saved.g6"
    measure([GENG, "-Cq", n], saved)
    lines = saved.read_text().split()
    order = bench.random("shuffle").sample(range(len(lines)), len(lines))
    shuffled = bench.file("shuffled.g6", (lines[i] for i in order))

    commands: list[list[object]] = [
        [REALNUM, "count", "-j1", saved],
        [REALNUM, "count", "-j2", saved],
        [REALNUM, "count", "-j1", shuffled],
        [REALNUM, "sphere", "-j1", saved],
        [REALNUM, "pick", "--globally-rigid", "-j1", saved],
        [REALNUM, "census", n, "-j2", "--json"],
    ]
    outputs = [bench.scratch / f"stream{i}" for i in range(len(commands))]
    bench.geng, one, two, mixed, sphere, picked, census = measure_in_turn(
        [([GENG, "-Cq", n], os.devnull), *zip(commands, outputs, strict=True)], bench.repeats
    )
    answers, by_two, when_mixed = (path.read_text().split() for path in outputs[:3])
    agree("two threads", answers, by_two)
    agree("shuffled", when_mixed, [answers[i] for i in order])
    agree("census", outputs[-1].read_text(), bench.realnum("stats", "--json", saved, repeats=1)[1])

    T = bench.geng.cpu
    bench.row(f"`geng -Cq {n} > /dev/null`", f"{T:.2f} s CPU", "T")
    for work, run, limit in (
        ("`count -j1` on that, saved", one, 0.5),
        ("`count -j1`, lines shuffled", mixed, 2),
        ("`sphere -j1`", sphere, 1),
    ):
        bench.at_most(work, f"{run.cpu:.2f} s CPU", run.cpu / T, limit, " T")
    bench.row("`pick --globally-rigid -j1`", f"{picked.cpu:.2f} s CPU", f"{picked.cpu / T:.2f} T")
    bench.at_least(
        "`count -j2` against `-j1`", f"{two.wall:.2f} s; {one.wall:.2f} s", one.wall / two.wall, 1.7
    )
    figures = f"{census.wall:.2f} s; {bench.geng.wall:.2f} s"
    bench.at_most(
        f"`census {n} -j2` against geng", figures, census.wall / bench.geng.wall, 1.5, "x"
    )

    peaks = []
    for times in (1, 10):
        pipe = f"cat {shlex.join([str(saved)] * times)} | {shlex.quote(str(REALNUM))} count -j2"
        peaks.append(measure(["sh", "-c", pipe]).megabytes)
    figures = f"{peaks[0]:.0f} MB; {peaks[1]:.0f} MB"
    bench.at_most(
        "peak memory of `count` in a pipe: once; ten times the input",
        figures,
        max(peaks) / 1000,
        0.3,
        " GB",
    )
