"""realnum count"""

from realnum_cli.commands.count_output import DoubleCheck, print_counts
from realnum_cli.commands.options import Echo, Json, Reflections, reads_graphs
from realnum_cli.native import kernels
from realnum_cli.pipeline.run import Run

EXAMPLES = {
    "realnum count 7916": "Look up one integer-encoded graph.",
    "geng -Cq 7 | realnum count --echo": "List the graphs on 7 vertices with their counts.",
    "realnum count --column graph table.csv": "Count the graphs in one column of a table.",
}


@reads_graphs
def count(
    run: Run,
    echo: Echo = False,
    as_json: Json = False,
    reflections: Reflections = False,
    double_check: DoubleCheck = False,
) -> int:
    """Count realisations in the plane.

    Prints one line for each graph: the number of its complex realisations with generic edge
    lengths, modulo rotations, translations and reflections. A graph that is not rigid gives inf.
    """
    return print_counts(run, kernels.Quantity.PLANE, echo, as_json, double_check, reflections)
