"""Measures whole processes.

A child inherits its parent's peak memory, so each command is started by this file, run as a
small script of its own.
"""

import json
import os
import statistics
import subprocess
import sys
import time
from typing import NamedTuple


class Measurement(NamedTuple):
    wall: float
    cpu: float
    megabytes: float


def measure(command: list[object], output: object = os.devnull, repeats: int = 1) -> Measurement:
    return measure_in_turn([(command, output)], repeats)[0]


def measure_in_turn(runs: list[tuple[list[object], object]], repeats: int) -> list[Measurement]:
    """The median of each figure, for each command and the file for its output. They take turns,
    so that a machine's slow minute falls on all alike."""
    scripts = [
        [sys.executable, "-S", __file__, str(output), *map(str, command)]
        for command, output in runs
    ]
    rounds = [[json.loads(subprocess.check_output(s)) for s in scripts] for _ in range(repeats)]
    return [
        Measurement(*map(statistics.median, zip(*of_one, strict=True)))
        for of_one in zip(*rounds, strict=True)
    ]


def _main(output: str, *command: str) -> None:
    with open(output, "wb") as file:
        start = time.perf_counter()
        process = subprocess.Popen(command, stdout=file, env=os.environ | {"OMP_NUM_THREADS": "1"})
        _, status, usage = os.wait4(process.pid, 0)
        wall = time.perf_counter() - start
    if status:
        sys.exit(f"failed: {' '.join(command)}")
    print(json.dumps([wall, usage.ru_utime + usage.ru_stime, usage.ru_maxrss * 1024 / 1e6]))


if __name__ == "__main__":
    _main(*sys.argv[1:])
