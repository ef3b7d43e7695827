"""Which of a cluster's workers can take work, and how long to go on when none can."""

import math
import time
from collections.abc import Callable
from typing import Any

from realnum_cli.extremal.errors import WorkError

PATIENCE_SECONDS = 300
_RUNNING = ("init", "running")  # A worker joins a moment before it says that it runs.


class Roster:
    """`wait` is how long to go without a running worker. By default the first worker may take any
    time, as it may stand in a queue."""

    def __init__(self, address: str, wait: float | None, note: Callable[[str], None]) -> None:
        self._scheduler, self._note = f"the scheduler at {address}", note
        self._wait = wait
        self._patience = PATIENCE_SECONDS if wait is None else wait
        self._give_up_at: float | None = None  # while no worker is running
        self._has_seen_worker = False
        self._reported: set[str] = set()
        self.threads = 0
        self.paused: list[str] = []

    def update(self, workers: dict[str, Any]) -> None:
        """Takes the scheduler's description of each worker, by its address."""
        self.threads = sum(w["nthreads"] for w in workers.values() if w["status"] in _RUNNING)
        self.paused = [address for address, w in workers.items() if w["status"] == "paused"]
        for address in sorted(set(self.paused) - self._reported):
            self._reported.add(address)
            self._note(
                f"Dask has paused the worker at {address}, which is near its memory limit of "
                f"{workers[address]['memory_limit'] / 2**20:,.0f} MiB"
            )
        if workers and not self._has_seen_worker:
            self._has_seen_worker, self._give_up_at = True, None
        if self.threads:
            self._give_up_at = None
        elif self._give_up_at is None:
            self._give_up_at = time.monotonic() + self._begin_waiting()
        elif time.monotonic() >= self._give_up_at:
            had = "only paused workers" if self.paused else "no workers"
            raise WorkError(
                f"{self._scheduler} has had {had} for {self._patience:g} seconds; giving up"
            )

    def _begin_waiting(self) -> float:
        """Says why, and returns for how many seconds."""
        if not self._has_seen_worker:
            limit = "" if self._wait is None else f", {self._wait:g} seconds at most"
            self._note(f"{self._scheduler} has no workers yet; waiting for them{limit}")
            return math.inf if self._wait is None else self._wait
        cause = "has only paused workers" if self.paused else "has lost its last worker"
        self._note(f"{self._scheduler} {cause}; waiting {self._patience:g} seconds for another")
        return self._patience
