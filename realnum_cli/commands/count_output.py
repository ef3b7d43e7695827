"""What `count`, `sphere` and `psd` have in common: how a count is printed."""

from typing import Annotated

import typer

from realnum_cli.inputs.records import Record
from realnum_cli.native import kernels
from realnum_cli.pipeline import placeholders
from realnum_cli.pipeline.run import Command, Run
from realnum_cli.rigidity.quantities import count_quantity

DoubleCheck = Annotated[
    bool,
    typer.Option(
        "--double-check", help="Count again by another route. Two different answers are an error."
    ),
]


def print_counts(
    run: Run,
    quantity: kernels.Quantity,
    echo: bool,
    as_json: bool,
    double_check: bool,
    reflections: bool = False,
) -> int:
    def answer(record: Record, job: kernels.Job) -> str:
        graph = record.read()
        count = count_quantity(graph, quantity, job, reflections, double_check)
        if not as_json:
            return (f"{record.echo}\t" if echo else "") + f"{count or 'inf'}\n"
        sizes = {"vertices": len(graph.vertices), "edges": len(graph.edges)}
        return record.json_line(sizes | {"rigid": count is not None, "count": count})

    if as_json:
        style, placeholder = kernels.Style.JSON, placeholders.json_error
    elif echo:
        style, placeholder = kernels.Style.ECHO, placeholders.echoed_word
    else:
        style, placeholder = kernels.Style.PLAIN, placeholders.word
    batch = None if double_check else kernels.CountAction(quantity, style, reflections)
    return run.answer_all(Command(answer, placeholder, batch))
