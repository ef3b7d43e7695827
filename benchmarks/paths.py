"""Path tracking: counts in dimension 3, and the realisations of the plane's records."""

import json

from bench import REALNUM, Bench, agree
from space import named_graphs

RECORD_ON_8, RECORD_ON_14 = 170989214, 1282672888403406155507302440


def icosahedron(bench: Bench) -> None:
    name = "G2560" if bench.quick else "icosahedron"
    line, count = named_graphs()[name]
    command = [REALNUM, "count", "--dim", 3, "-g", line]
    commands = [
        [*command, "-j2"],
        [*command, "-j1"],
        ["env", "REALNUM_PORTABLE=1", *command, "-j2"],
    ]
    runs, answers = zip(*bench.in_turn(commands, bench.repeats), strict=True)
    agree(name, count, *(answer.strip() for answer in answers))
    two, one, portable = runs

    work = f"`count --dim 3`, {name}: {int(count):,}, proved"
    bench.at_most(work, f"{two.wall:.1f} s", two.wall / bench.geng.cpu, 2, " T")
    bench.at_most("its memory", f"{two.megabytes:.0f} MB", two.megabytes / 1000, 0.3, " GB")
    for work, other, target in (("`REALNUM_PORTABLE=1`", portable, 2.5), ("`-j1`", one, 1.8)):
        figures = f"{two.wall:.1f} s; {other.wall:.1f} s"
        bench.at_least(f"the same, beside {work}", figures, other.wall / two.wall, target)


def record_in_the_plane(bench: Bench) -> None:
    graph, vertices, count = (RECORD_ON_8, 8, 68) if bench.quick else (RECORD_ON_14, 14, 21390)
    run, output = bench.realnum("realise", "-j2", graph)
    answer = json.loads(output)
    work = f"`realise`, the plane's record on {vertices} vertices: {count:,}, proved"
    agree(work, (answer["status"], answer["found"]), ("proved", count))
    figures = f"{run.wall:.1f} s, {run.megabytes:.0f} MB"
    bench.at_most(work, figures, run.wall / bench.geng.cpu, 2, " T")


def paths(bench: Bench) -> None:
    icosahedron(bench)
    record_in_the_plane(bench)
