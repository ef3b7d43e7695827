"""How soon the search reaches known counts from nothing, and what simpler strategies reach by then.

Run this file by itself to choose the sizes and the number of seeds.
"""

import argparse
import json
import math
import random
import subprocess
import sys
import time
from collections.abc import Container
from pathlib import Path

import search_rivals
from bench import HERE, REALNUM, Bench

from realnum_cli.extremal.search.problem import Problem
from realnum_cli.extremal.search.runner import Limits
from realnum_cli.native import kernels
from realnum_cli.rigidity.quantities import geometry_of

SEEDS = 10
ALL_SIZES = range(kernels.MAX_CORE_VERTICES + 1)
# Below this size, a part that is left out hardly shows.
LEAST_SIZE_FOR_PARTS = 16
# Where few counts fit into the time, so that it matters most what the smaller sizes have taught.
SLOW_SIZES = [("plane", 21), ("sphere", 36)]


def targets() -> dict[tuple[str, int, int], tuple[int, int]]:
    """For a geometry, size and excess: the count to reach, and the time for it in T."""
    found = {}
    for row in (HERE.parent / "tests/data/records.tsv").read_text().splitlines():
        if not row.startswith("#"):
            _, vertices, geometry, count = row.split("\t")
            found[geometry, int(vertices), 0] = int(count), 3 if int(vertices) <= 17 else 6
    for vertices in (11, 12):
        census = json.loads((HERE.parent / f"docs/results/census{vertices}.json").read_text())
        for row in census["rows"]:
            for geometry in census["geometries"] if row["excess"] <= 3 else []:
                found[geometry, vertices, row["excess"]] = row[geometry]["max"], 1
    return dict(sorted(found.items()))


def search(bench: Bench, seeds: int = SEEDS, sizes: Container[int] = ALL_SIZES) -> None:
    seeds = 1 if bench.quick else seeds
    needed = math.ceil(0.9 * seeds)
    # At quick sizes T is too short to be a limit.
    T = 10 if bench.quick else bench.geng.cpu
    for (geometry, vertices, excess), (count, limit) in targets().items():
        if vertices not in sizes or (bench.quick and (vertices, excess) != (12, 0)):
            continue
        options = [vertices, *["--sphere"] * (geometry == "sphere")]
        options += ["--excess", excess] if excess else []
        work = f"`search {' '.join(map(str, options))}` to {count:,}"
        rng = bench.random(work)
        times = sorted(
            _seconds_to_reach(options, count, limit * T, rng.randrange(10**9)) for _ in range(seeds)
        )
        seconds = times[needed - 1]
        problem = Problem(vertices, excess, geometry_of(geometry == "sphere"), "count")
        limits = Limits(min(seconds, limit * T), count)
        rivals = _rivals(problem, limits, count, rng.randrange(10**9))
        figures = f"{needed} of {seeds} seeds within {seconds:.1f} s. In that time: {rivals}"
        bench.at_most(work, figures, seconds / T, limit, " T")
    for geometry, vertices in [] if bench.quick else SLOW_SIZES:
        if vertices not in sizes:
            continue
        problem = Problem(vertices, 0, geometry_of(geometry == "sphere"), "count")
        limits, seed = Limits(T, None), bench.random(geometry).randrange(10**9)
        count = search_rivals.whole_strategy(problem, limits, seed)
        figures = f"{count:,}. Of that: {_rivals(problem, limits, count, seed)}"
        bench.row(f"search on {vertices} vertices, {geometry}, for 1 T", figures)


def _seconds_to_reach(options: list[object], count: int, limit: float, seed: int) -> float:
    command = [REALNUM, "search", *options, "--until", count, "--time", limit, "--seed", seed]
    start = time.perf_counter()
    result = subprocess.run([*map(str, command), "-j2"], capture_output=True, text=True)
    seconds = time.perf_counter() - start
    if result.returncode and "was not reached" not in result.stderr:
        sys.exit(f"failed: {' '.join(map(str, command))}\n{result.stderr}")
    return math.inf if result.returncode else seconds


def _rivals(problem: Problem, limits: Limits, count: int, seed: int) -> str:
    rivals = [search_rivals.hill_climbing]
    if problem.vertices >= LEAST_SIZE_FOR_PARTS:
        rivals += [search_rivals.without_estimates, search_rivals.without_smaller_sizes]
    return ", ".join(
        f"{rival.__name__.replace('_', ' ')} {rival(problem, limits, seed) / count:.1%}"
        for rival in rivals
    )


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seeds", type=int, default=SEEDS, help="how many runs for each target")
    parser.add_argument("--seed", type=int, default=random.randrange(10**6), help="of the seeds")
    parser.add_argument("--sizes", type=int, nargs="+", default=ALL_SIZES, metavar="N")
    parser.add_argument("--quick", action="store_true", help="two rows, and no targets")
    options = parser.parse_args()
    print(f"Seed {options.seed}\n\n| Work | Measured | Result | Target |\n|{' --- |' * 4}")
    bench = Bench(Path(), sys.executable, options.quick, options.seed)
    search(bench, options.seeds, options.sizes)
    return 1 if bench.missed else 0


if __name__ == "__main__":
    sys.exit(main())
