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
    """The median of each figure."""
    script = [sys.executable, "-S", __file__, str(output), *map(str, command)]
    runs = [json.loads(subprocess.check_output(script)) for _ in range(repeats)]
    return Measurement(*map(statistics.median, zip(*runs, strict=True)))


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
