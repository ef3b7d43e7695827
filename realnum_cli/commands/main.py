"""The entry point. It loads only the command that was asked for, since lookups must be quick."""

import os
import sys
import threading
from typing import NoReturn

from realnum_cli.pipeline import terminal
from realnum_cli.pipeline.threads import STACK_BYTES


def main() -> NoReturn:
    terminal.handle_interrupts()
    sys.set_int_max_str_digits(0)
    threading.stack_size(STACK_BYTES)  # also for the threads that libraries start
    # The matrices are small, and threads of NumPy's own would only spin.
    os.environ["OPENBLAS_NUM_THREADS"] = "1"
    try:
        from realnum_cli.commands.app import run_app

        terminal.finish(run_app(sys.argv[1:]))
    except MemoryError:
        terminal.fail("out of memory; a lower --memory or --jobs may help", terminal.FAILED)
    except Exception as error:
        if os.environ.get("REALNUM_TRACEBACK"):
            raise
        terminal.fail(f"cannot go on: {type(error).__name__}: {error}", terminal.FAILED)
