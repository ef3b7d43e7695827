"""How many partial realisations a plan passes through, for generic lengths."""

from realnum_cli.native import kernels
from realnum_cli.realisations.exact.tracked_groups import count_placings
from realnum_cli.realisations.planning.plan import Plan
from realnum_cli.rigidity.counting import count_realisations
from realnum_cli.rigidity.graph import spanned_by
from realnum_cli.rigidity.quantities import geometry_of


def count_after(plan: Plan, steps: int, dimension: int, job: kernels.Job) -> int:
    edges = [(bar.u, bar.v) for bar in plan.edges_among(plan.vertices(steps))]
    return count_realisations(spanned_by(edges), geometry_of(dimension == 3), job) or 0


def stays_within(plan: Plan, limit: int, dimension: int, job: kernels.Job) -> bool:
    """Redundant edges can leave few realisations of a graph, and very many on the way there."""
    bound = 1
    for done, step in enumerate(plan.steps, 1):
        # Each vertex about doubles the count, and counting a large group would itself take long.
        if len(step.group) > limit.bit_length():
            return False
        if not all(stays_within(part, limit, dimension, job) for part in step.parts):
            return False
        factor = 2
        if len(step.group) > 1:
            factor = count_placings(step.group, step.bars, dimension, job) >> (done == 1)
            if bound * factor > limit:
                bound = count_after(plan, done - 1, dimension, job)
            if bound * factor > limit:
                return False
        elif len(step.bars) > 2:
            factor = 1  # the third edge all but never lets both sides through
        bound *= factor
        if bound > limit or step.parts:
            bound = count_after(plan, done, dimension, job)
        if bound > limit:
            return False
    return True
