"""realnum sphere"""

from realnum_cli.commands.count_output import DoubleCheck, print_counts
from realnum_cli.commands.options import Dimension, Echo, Json, Numerical, Reflections, reads_graphs
from realnum_cli.pipeline.run import Run
from realnum_cli.rigidity.space import Space

EXAMPLES = {
    "realnum sphere 7916": "The three-prism has 16 realisations on the sphere.",
    "realnum sphere --json graphs.g6": "Write one JSON object for each graph of a file.",
}


@reads_graphs
def sphere(
    run: Run,
    dim: Dimension = None,
    numerical: Numerical = False,
    echo: Echo = False,
    as_json: Json = False,
    reflections: Reflections = False,
    double_check: DoubleCheck = False,
) -> int:
    """Count realisations on the sphere.

    Prints one line for each graph: the number of its complex realisations on the sphere with
    generic edge lengths, modulo rotations and reflections. A graph that is not rigid gives inf.
    """
    space, shows_bounds = Space(dim or 2, is_sphere=True), dim is not None
    return print_counts(
        run, space, shows_bounds, echo, as_json, double_check, numerical, reflections
    )
