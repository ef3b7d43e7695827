"""What the steps of one solution share: the job, the cores, and a turn at ball arithmetic."""

import threading
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import TypeVar

from flint import ctx

from realnum_cli.native import kernels

Item = TypeVar("Item")

# python-flint has one working precision for the whole process, so threads take turns with it.
_TURN = threading.Lock()
_TURN_SECONDS = 0.05
_ITEMS_WORTH_A_BAR = 200


class Work:
    def __init__(self, job: kernels.Job, threads: int) -> None:
        self.job = job
        self.threads = threads
        self.bits = 0  # of the balls, while this thread has its turn
        self._bits_outside = 0
        self._turn_ends = 0.0
        self._is_reporting = False

    @contextmanager
    def precision(self, bits: int) -> Iterator[None]:
        """Blocks may nest. With 0 bits, other threads have the balls meanwhile."""
        outer = self.bits
        try:
            self._switch(bits)
            yield
        finally:
            self._switch(outer)

    def _switch(self, bits: int) -> None:
        if self.bits:
            self.bits, ctx.prec = 0, self._bits_outside
            _TURN.release()
        if bits:
            _TURN.acquire()
            self.bits, self._bits_outside, ctx.prec = bits, ctx.prec, bits
            self._turn_ends = time.monotonic() + _TURN_SECONDS

    def tick(self) -> None:
        """Every long loop calls this."""
        self.job.check_time()
        if self.bits and time.monotonic() > self._turn_ends:
            with self.precision(0):
                time.sleep(1e-4)

    def each(self, items: Sequence[Item]) -> Iterator[Item]:
        """Ticks before each item. The outermost long loop is the one that shows progress."""
        reports = len(items) >= _ITEMS_WORTH_A_BAR and not self._is_reporting
        self._is_reporting |= reports
        try:
            for done, item in enumerate(items):
                self.tick()
                if reports:
                    self.job.report_progress(done / len(items))
                yield item
        finally:
            if reports:
                self._is_reporting = False
                self.job.report_progress(None)

    def report(self, fraction: float | None) -> None:
        if not self._is_reporting:
            self.job.report_progress(fraction)
