"""realnum realise"""

import math
import os
from typing import Annotated, Any

import typer

from realnum_cli.commands.options import check_picture, reads_graphs, usage_error
from realnum_cli.inputs.records import Record
from realnum_cli.native import kernels
from realnum_cli.pipeline import placeholders, terminal
from realnum_cli.pipeline.run import Command, Run

EXAMPLES = {
    "realnum realise 7916 --draw prism.png": "Draw the real realisations of a random three-prism.",
    "realnum realise linkage.edges": "Solve for the lengths in an edge list's third column.",
    "realnum realise --matrix --rank 2 partial.csv": "List the PSD completions of rank 2.",
}


@reads_graphs
def realise(
    run: Run,
    sphere: Annotated[
        bool, typer.Option("--sphere", help="On the unit sphere. Lengths are angles in radians.")
    ] = False,
    matrix: Annotated[
        bool,
        typer.Option("--matrix", help="Read each file as one partial matrix, and complete it."),
    ] = False,
    rank: Annotated[
        int | None,
        typer.Option(
            "--rank", metavar="R", min=1, max=3, help="For --matrix: 1, 2 or 3, the default."
        ),
    ] = None,
    with_complex: Annotated[
        bool, typer.Option("--complex", help="Also list the realisations that are not real.")
    ] = False,
    tolerance: Annotated[
        float | None,
        typer.Option(
            "--tolerance",
            metavar="ERROR",
            help="The relative error allowed on redundant edges. By default, a unit of the last "
            "digit.",
        ),
    ] = None,
    limit: Annotated[
        int, typer.Option("--limit", metavar="N", min=1, help="Refuse a higher count than this.")
    ] = 100_000,
    seed: Annotated[
        int, typer.Option("--seed", metavar="S", help="Of the drawing for a graph without lengths.")
    ] = 0,
    draw: Annotated[
        str | None,
        typer.Option(
            "--draw", metavar="FILE", help="Draw one graph's real realisations, as SVG, PNG or PDF."
        ),
    ] = None,
) -> int:
    """List the realisations for given lengths.

    Prints one JSON object for each rigid graph, with its real realisations modulo rotations,
    translations and reflections. The lengths are an edge list's third column, JSON's lengths, those
    of JSON's positions, or else those of a random drawing.

    The status is proved if interval arithmetic shows that none is missing and which are real,
    numerical if all were found within the tolerance, and special if the lengths are not generic or
    contradict each other.
    """
    if tolerance is not None and not (math.isfinite(tolerance) and 0 <= tolerance < 1):
        raise usage_error("--tolerance", "it must be at least 0 and less than 1")
    if rank and not matrix:
        raise usage_error("--rank", "it goes with --matrix")
    if matrix:
        if sphere or run.inputs.form != "auto" or run.inputs.column is not None:
            raise usage_error("--matrix", "it does not go with --sphere, --from or --column")
        run.inputs.form = "matrix"
    if draw:
        check_picture("--draw", draw)

    # The matrices are small, and threads of NumPy's own would only spin.
    os.environ["OPENBLAS_NUM_THREADS"] = "1"
    from realnum_cli.formats.lengths import read_given, read_partial_matrix
    from realnum_cli.realisations import answers
    from realnum_cli.realisations.given import Problem
    from realnum_cli.render.realisations import note_on, realisations_document
    from realnum_cli.rigidity.space import Space

    settings = answers.Settings(limit, seed, run.jobs)
    space = Space.of_rank(rank or 3) if matrix else Space(2, sphere)
    drawable: list[dict[str, Any]] = []

    def answer(record: Record, job: kernels.Job) -> str:
        reading = record.reading()
        entries = read_partial_matrix(reading) if matrix else None
        problem = Problem(reading.graph, entries or read_given(reading, sphere), space, tolerance)
        found = answers.answer(problem, settings, job)
        if note := note_on(found):
            record.note(note)
        document = realisations_document(found, with_complex)
        if draw and not drawable:
            drawable.append(document)
        return record.json_line(document)

    exit_code = run.answer_all(Command(answer, placeholders.json_error))
    if draw:
        run.require_one_graph("--draw")
    if draw and drawable:
        from realnum_cli.render.realisations_picture import draw_realisations

        with terminal.writing(draw):
            draw_realisations(drawable[0], draw)
    return exit_code
