"""Real Dask schedulers and workers on loopback, and gengs with faults.

Each is a fork of the tests' process, which is far quicker than a fresh Python.
"""

import asyncio
import logging
import multiprocessing
import os
import time
import warnings
from contextlib import ExitStack, contextmanager
from pathlib import Path

from support import GENG

# Deals the graphs differently, as another build of geng might.
OTHER_SPLIT = f'exec {GENG} -X1 "$@"'
LOOPBACK = {"host": "127.0.0.1", "dashboard": False, "dashboard_address": "127.0.0.1:0"}


def fake_geng(script, folder="bin"):
    path = Path(folder, "geng").resolve()
    path.parent.mkdir(exist_ok=True)
    path.write_text(f"#!/bin/sh\n{script}\n")
    path.chmod(0o755)
    return path


def with_geng(script, folder):
    """Prepares a worker."""
    path = f"{fake_geng(script, folder).parent}:{os.environ['PATH']}"
    return lambda: os.environ.update(PATH=path)


def wait_until(condition):
    deadline = time.monotonic() + 20
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


@contextmanager
def _serving(make_server):
    """Gives its address, and its process."""

    async def serve():
        logging.disable()
        async with make_server() as server:
            sender.send(server.address)
            await server.finished()

    fork = multiprocessing.get_context("fork")
    receiver, sender = fork.Pipe(duplex=False)
    process = fork.Process(target=lambda: asyncio.run(serve()))
    with warnings.catch_warnings(action="ignore"):  # of threads that other tests left idle
        process.start()
    try:
        assert receiver.poll(60)
        yield receiver.recv(), process
    finally:
        process.kill()
        process.join()


def scheduler(prepare=lambda: None, **options):
    from distributed import Scheduler

    def make():
        prepare()
        return Scheduler(port=0, http_prefix="/", **LOOPBACK, **options)

    return _serving(make)


def worker(address, prepare, **options):
    from distributed import Worker

    def make():
        prepare()
        return Worker(address, nthreads=1, local_directory=os.getcwd(), **LOOPBACK, **options)

    return _serving(make)


@contextmanager
def cluster(*preparations, **scheduler_options):
    """The address of a scheduler with a worker for each function, which it calls first."""
    with ExitStack() as stack:
        address, _ = stack.enter_context(scheduler(**scheduler_options))
        for prepare in preparations:
            stack.enter_context(worker(address, prepare))
        yield address
