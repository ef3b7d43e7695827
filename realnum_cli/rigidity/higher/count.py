"""The realisation number of any graph in any dimension, modulo reflections."""

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass

from realnum_cli.native import kernels
from realnum_cli.rigidity import waiting
from realnum_cli.rigidity.errors import Refusal, agreed_count
from realnum_cli.rigidity.graph import Graph
from realnum_cli.rigidity.higher.bounds import Bounds, Route
from realnum_cli.rigidity.higher.cores import IndependentCore, RedundantCore
from realnum_cli.rigidity.higher.part import Part
from realnum_cli.rigidity.higher.pinning import Pinning
from realnum_cli.rigidity.higher.product import Flexible
from realnum_cli.rigidity.higher.reduction import reduce
from realnum_cli.rigidity.quantities import count_quantity, quantity_of_space
from realnum_cli.rigidity.space import Space

_MOST_REMEMBERED = 4096
_MOST_EDGES_TO_REMEMBER = 200
_remembered: dict[tuple[Part, bool, bool], Bounds] = {}


@dataclass(frozen=True)
class Tally:
    """All three numbers are None for a graph that is not rigid."""

    count: int | None
    at_least: int | None
    at_most: int | None
    is_proved: bool

    @classmethod
    def exactly(cls, count: int | None) -> "Tally":
        return cls(count, count, count, True)

    def doubled(self) -> "Tally":
        count, at_least, at_most = (n and 2 * n for n in (self.count, self.at_least, self.at_most))
        return Tally(count, at_least, at_most, self.is_proved)


def tally(
    graph: Graph,
    space: Space,
    job: kernels.Job,
    *,
    numerical: bool,
    double_check: bool = False,
    reflections: bool = False,
) -> Tally:
    """Refuses a count that is not proved, unless it may be `numerical` and leaves no doubt."""
    if (quantity := quantity_of_space(space)) is not None:
        answer = Tally.exactly(count_quantity(graph, quantity, job, double_check=double_check))
    else:
        part = Part.of(graph, space)
        answer = _tally(part, Route(job, numerical))
        if double_check:
            # The other clique's bound need not be met, and a second opinion need not be a proof.
            second = _tally(part, Route(job, numerical=True, is_second=True))
            agreed_count(answer.count, second.count)
    # Up to d points lie in a hyperplane, and so are their own mirror image.
    return answer.doubled() if reflections and len(graph.vertices) > space.dimension else answer


def is_count_in_range(
    graph: Graph, space: Space, least: int, most: int | None, route: Route
) -> bool:
    """Solves nothing where the bounds decide. A graph that is not rigid is in no range."""

    def verdict(at_least: int, at_most: int) -> bool | None:
        if at_most < least or (most is not None and at_least > most):
            return False
        return (least <= at_least and (most is None or at_most <= most)) or None

    def decide(bounds: Bounds) -> bool:
        return verdict(bounds.at_least, bounds.at_most) is not None

    if (quantity := quantity_of_space(space)) is not None:
        count = count_quantity(graph, quantity, route.job)
    else:
        try:
            # The lower bound may decide, so look for every solution even if no proof can follow.
            bounds = bounds_of(Part.of(graph, space), route._replace(numerical=True), decide)
        except Flexible:
            return False
        if decide(bounds):
            return bool(verdict(bounds.at_least, bounds.at_most))
        count = _count_within(bounds, route.numerical)
    return count is not None and bool(verdict(count, count))


def bounds_of(
    part: Part, route: Route, are_enough: Callable[[Bounds], bool] = lambda bounds: bounds.meet
) -> Bounds:
    """For dimension 3 and up. Raises Flexible."""
    key = (part, route.numerical, route.is_second)
    is_small = len(part.edges) <= _MOST_EDGES_TO_REMEMBER
    if is_small and (known := _remembered.get(key)):
        return known

    exponent, on_the_sphere, parts = reduce(part, route.job, route.seed())
    exact = 1
    for graph in on_the_sphere:
        sphere = kernels.Quantity.SPHERE
        exact *= count_quantity(graph, sphere, route.job, double_check=route.is_second) or 0
    cores = Counter({_core(part, route): copies for part, copies in Counter(parts).items()})

    def product(factors: dict[IndependentCore | RedundantCore, Bounds]) -> Bounds:
        bounds = Bounds.exactly(exact)
        for core in cores.elements():
            bounds = bounds.times(factors[core])
        return bounds.doubled(exponent)

    bounds = product({core: core.bounds for core in cores})
    if cores:
        if are_enough(bounds):
            return bounds
        pinnings = _within_reach([core.pinning for core in cores], parts, route.job)
        bounds = product({core: core.solve(p) for core, p in zip(cores, pinnings, strict=True)})
    if bounds.at_least > bounds.at_most:
        raise Refusal("the bounds cross; this is a fault in realnum or in the machine")
    if is_small:
        if len(_remembered) >= _MOST_REMEMBERED:
            _remembered.clear()
        _remembered[key] = bounds
    return bounds


def _core(part: Part, route: Route) -> IndependentCore | RedundantCore:
    if part.excess == 0:
        return IndependentCore(part, route)
    return RedundantCore(part, route, bounds_of)


def _within_reach(
    pinnings: list[Pinning | None], parts: list[Part], job: kernels.Job
) -> list[Pinning]:
    from realnum_cli.rigidity.higher.equations import Equations

    subject = f"the graph has an irreducible core of {max(p.size for p in parts):,} vertices"
    found = [pinning for pinning in pinnings if pinning]
    if len(found) < len(pinnings):
        raise Refusal(f"{subject}, which has too many paths to follow: its count would take days")
    seconds = sum(Equations(pinning).estimated_seconds() for pinning in found)
    if job.timeout is None:
        waiting.refuse_if_over_an_hour(seconds, subject)
    return found


def _tally(part: Part, route: Route) -> Tally:
    try:
        bounds = bounds_of(part, route)
    except Flexible as flexible:
        return Tally(None, None, None, flexible.is_proved)
    count = _count_within(bounds, route.numerical)
    return Tally(count, bounds.at_least, bounds.at_most, bounds.meet)


def _count_within(bounds: Bounds, numerical: bool) -> int:
    if bounds.meet:
        return bounds.at_least
    known = f"it is at least {bounds.at_least} and at most {bounds.at_most}"
    if not numerical:
        raise Refusal(f"the count is not proved: {known}; --numerical accepts one without a proof")
    if not bounds.found:
        raise Refusal(f"the count is in doubt, as a solution may have been missed: {known}")
    return bounds.found
