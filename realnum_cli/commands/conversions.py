"""What the commands that print graphs have in common."""

import os
import re
from collections.abc import Callable

from realnum_cli.formats.parsing.text import without_controls
from realnum_cli.formats.table import FORMS, write_graph
from realnum_cli.inputs.records import Record
from realnum_cli.native import kernels
from realnum_cli.pipeline.run import Command, Run
from realnum_cli.rigidity.graph import Graph


def as_shown(text: str) -> str:
    """With its line's end. A file gets labels as they are, but they must not steer a terminal."""
    if os.isatty(1):
        text = re.sub(r"[^\t\n]+", lambda match: without_controls(match[0]), text)
    return text + "\n"


def print_graphs(run: Run, form: str, read: Callable[[Record], Graph] | None = None) -> int:
    def answer(record: Record, job: kernels.Job) -> str:
        return as_shown(write_graph(read(record) if read else record.read(), form))

    target = FORMS[form].batch_target
    if read or target is None:
        return run.answer_all(Command(answer))
    return run.answer_all(Command(answer, batch=kernels.ConvertAction(target)))
