"""The options that commands share, and how their values are read."""

import inspect
import os
import re
from collections.abc import Callable
from importlib.util import find_spec
from typing import Annotated, Any

import typer

from realnum_cli.commands.form_options import InputForm
from realnum_cli.inputs.arguments import INLINE, Inputs, check_column
from realnum_cli.pipeline import terminal
from realnum_cli.pipeline.run import Run
from realnum_cli.pipeline.threads import MAX_JOBS, usable_cores
from realnum_cli.rigidity.errors import Refusal
from realnum_cli.rigidity.space import MAX_DIMENSION

DEFAULT_MEMORY = "1G"

Json = Annotated[bool, typer.Option("--json", help="Write JSON, one object a line.")]
Echo = Annotated[bool, typer.Option("--echo", help="Write the graph and a tab before each count.")]
Reflections = Annotated[
    bool,
    typer.Option(
        "--reflections",
        help="Count mirror images apart, as lnumber and OEIS A306420 do. "
        "With more vertices than dimensions, this doubles the count.",
    ),
]
Sphere = Annotated[bool, typer.Option("--sphere", help="Count on the sphere, not in the plane.")]
Dimension = Annotated[
    int | None,
    typer.Option(
        "--dim",
        metavar="D",
        min=1,
        max=MAX_DIMENSION,
        help=f"The dimension of the space or of the sphere, up to {MAX_DIMENSION}. "
        "The default is 2.",
    ),
]
Numerical = Annotated[
    bool,
    typer.Option(
        "--numerical",
        help="Above dimension 2 or rank 3, accept a count that is found but not proved.",
    ),
]
AddSphere = Annotated[bool, typer.Option("--sphere", help="Count on the sphere as well.")]
Edge = Annotated[
    str | None,
    typer.Option("--edge", metavar="U,V", help="Use case (i) first, with this edge as e."),
]
Column = Annotated[
    str | None,
    typer.Option(
        "--column",
        metavar="N|NAME",
        help="Take the graphs from this column of a table. The first is 1.",
    ),
]
Jobs = Annotated[
    int | None,
    typer.Option(
        "--jobs",
        "-j",
        metavar="N",
        min=1,
        max=MAX_JOBS,
        help="Use N cores. The default is all usable ones.",
    ),
]
Memory = Annotated[
    str,
    typer.Option(
        "--memory",
        metavar="SIZE",
        help="Bound the memo tables, as in 500M or 8G. A bare number is in MiB.",
    ),
]
Quiet = Annotated[bool, typer.Option("--quiet", "-q", help="Show no progress and no notes.")]


def _start_run(
    inputs: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="[INPUT]...",
            help="A file, an integer-encoded graph, or - for standard input, which is the default.",
        ),
    ] = None,
    graph: Annotated[
        list[str] | None,
        typer.Option(
            "--graph", "-g", metavar="TEXT", help="A graph in any one-line form. May be repeated."
        ),
    ] = None,
    input_form: InputForm = "auto",
    column: Column = None,
    jobs: Jobs = None,
    timeout: Annotated[
        float | None,
        typer.Option(
            "--timeout",
            metavar="SECONDS",
            help="Give up on a graph after this long. Without it, a count that would take over "
            "an hour is refused: in dimension 2, only for a core of over 32 vertices.",
        ),
    ] = None,
    memory: Memory = DEFAULT_MEMORY,
    strict: Annotated[
        bool, typer.Option("--strict", help="Stop at the first record that fails.")
    ] = False,
    quiet: Quiet = False,
) -> Run:
    if timeout is not None and not timeout > 0:
        raise usage_error("--timeout", "it must be more than 0")
    check_column_option(column, input_form)
    arguments = [*(inputs or []), *(INLINE + text for text in graph or [])]
    return Run(
        Inputs(arguments, input_form, column),
        jobs or usable_cores(),
        read_size(memory),
        timeout,
        strict,
        quiet,
    )


def reads_graphs(command: Callable[..., int]) -> Callable[..., int]:
    """Gives a command the input options. It gets them back as a Run, its first parameter."""
    _, *own = inspect.signature(command).parameters.values()
    shared = inspect.signature(_start_run).parameters

    def with_run(**options: Any) -> int:
        return command(_start_run(**{name: options.pop(name) for name in shared}), **options)

    parameters = [p.replace(kind=p.KEYWORD_ONLY) for p in (*own, *shared.values())]
    with_run.__signature__ = inspect.Signature(parameters)  # type: ignore[attr-defined]
    with_run.__annotations__ = {p.name: p.annotation for p in parameters}
    with_run.__doc__ = command.__doc__
    return with_run


def usage_error(option: str, cause: str) -> typer.BadParameter:
    return typer.BadParameter(cause, param_hint=f"'{option}'")


def check_column_option(column: str | None, input_form: str) -> None:
    try:
        check_column(column, input_form)
    except Refusal as refusal:
        raise usage_error("--column", str(refusal)) from None


def read_size(text: str) -> int:
    match = re.fullmatch(r"([0-9]{1,18}(?:\.[0-9]+)?) ?([KMGT]?)(I?B)?", text.upper())
    if not match:
        raise usage_error("--memory", f"{text!r} is not a size such as 500M or 8G")
    unit = match[2] or match[3] or "M"
    return min(int(float(match[1]) * (1 << 10 * "BKMGT".index(unit[-1]))), 1 << 60)


def read_range(option: str, text: str) -> tuple[int, int | None]:
    """As nauty writes ranges: 5, 5:9, 5: or :9."""
    match = re.fullmatch(r"([0-9]*)(:?)([0-9]*)", text)
    if not match or text in ("", ":"):
        raise usage_error(option, f"{text!r} is not a range such as 5, 5:9, 5: or :9")
    least = int(match[1] or 0)
    most = least if not match[2] else int(match[3]) if match[3] else None
    if most is not None and most < least:
        raise usage_error(option, f"the range {text} is empty")
    return least, most


def require_extra(option: str, module: str, extra: str) -> None:
    if find_spec(module) is None:
        terminal.fail(
            f"{option} needs {module}, from the '{extra}' extra: "
            f"in a clone of realnum, run pip install '.[{extra}]'",
            terminal.BAD_USAGE,
        )


def check_picture(option: str, path: str) -> None:
    """Before the work, so that a long run does not fail at its end."""
    if not path.lower().endswith((".svg", ".png", ".pdf")):
        raise usage_error(option, "the file's name must end in .svg, .png or .pdf")
    if not os.path.isdir(os.path.dirname(path) or "."):
        raise usage_error(option, f"there is no folder {os.path.dirname(path)}")
    require_extra(option, "matplotlib", "plot")
