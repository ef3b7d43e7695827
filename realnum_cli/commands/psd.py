"""realnum psd"""

from typing import Annotated

import typer

from realnum_cli.commands.count_output import DoubleCheck, print_counts
from realnum_cli.commands.options import Echo, Json, Numerical, reads_graphs, usage_error
from realnum_cli.pipeline.run import Run
from realnum_cli.rigidity.space import MAX_DIMENSION, Space

EXAMPLES = {
    "realnum psd --rank 2 -g Bg": "Count the rank-2 completions of a path on three vertices.",
    "realnum psd --matrix partial.csv": "Count the rank-3 completions of a partial matrix.",
}


@reads_graphs
def psd(
    run: Run,
    rank: Annotated[
        int,
        typer.Option(
            "--rank",
            metavar="R",
            min=1,
            max=MAX_DIMENSION + 1,
            help=f"The rank, up to {MAX_DIMENSION + 1}.",
        ),
    ] = 3,
    numerical: Numerical = False,
    matrix: Annotated[
        bool, typer.Option("--matrix", help="Read each file as one partial matrix.")
    ] = False,
    echo: Echo = False,
    as_json: Json = False,
    double_check: DoubleCheck = False,
) -> int:
    """Count low-rank PSD matrix completions.

    The graph is the pattern of known entries off the diagonal, and the diagonal is known. The
    count is of the complex completions of a generic partial matrix with that pattern, or inf. It
    bounds the number of real positive semidefinite ones.
    """
    if matrix:
        if run.inputs.form != "auto" or run.inputs.column is not None:
            raise usage_error("--matrix", "it does not go with --from or --column")
        run.inputs.form = "matrix"
    space, shows_bounds = Space.of_rank(rank), rank > 3
    return print_counts(run, space, shows_bounds, echo, as_json, double_check, numerical)
