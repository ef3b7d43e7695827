"""realnum.count and realnum.psd"""

import math

from realnum_cli.library.graphs import GraphLike, as_graph, is_networkx
from realnum_cli.library.jobs import check_timeout, running_job, workspace
from realnum_cli.library.matrices import as_pattern
from realnum_cli.native import kernels
from realnum_cli.rigidity.quantities import count_quantity, quantity_of_rank

_PLANE, _SPHERE = kernels.Geometry.PLANE, kernels.Geometry.SPHERE
_ABOVE_SMALL_ENCODINGS = 1 << 496  # of 32 vertices


def count(
    graph: GraphLike,
    sphere: bool = False,
    reflections: bool = False,
    timeout: float | None = None,
    jobs: int | None = None,
    double_check: bool = False,
) -> int | float:
    """The number of complex realisations of a graph with generic edge lengths.

    It is an exact `int`, or `math.inf` for a graph that is not rigid. Realisations are counted
    modulo rotations, translations and reflections, in the plane or on the `sphere`. With
    `reflections`, mirror images count apart. A hard graph uses `jobs` cores, by default all.
    `double_check` counts again by another route, and refuses if the two answers differ.

    >>> prism = nx.circular_ladder_graph(3)
    >>> realnum.count(prism), realnum.count(prism, sphere=True)
    (12, 16)
    >>> realnum.count(7916, reflections=True)
    24
    """
    check_timeout(timeout)
    quick = None if double_check else _quick_count(graph, sphere, jobs)
    # One realisation may be that of two points, which have no other mirror image.
    if quick is not None and not (reflections and quick == 1):
        return (2 * quick if reflections else quick) or math.inf
    with running_job(timeout, jobs) as job:
        return (
            count_quantity(as_graph(graph), quantity_of(sphere), job, reflections, double_check)
            or math.inf
        )


def psd(
    graph: GraphLike,
    rank: int = 3,
    timeout: float | None = None,
    jobs: int | None = None,
    double_check: bool = False,
) -> int | float:
    """The number of complex completions of a generic partial PSD matrix, at `rank` 1, 2 or 3.

    The graph is the pattern of known entries off the diagonal, and the diagonal is known. The
    number, which may be `math.inf`, bounds that of the real positive semidefinite completions.
    In place of the graph, it takes a partial matrix with None or NaN where it is unknown.

    >>> path = [("a", "b"), ("b", "c")]
    >>> realnum.psd(path, rank=2), realnum.psd(path, rank=3)
    (2, inf)
    """
    graph = as_pattern(graph)
    quantity = quantity_of_rank(rank)
    if quantity is kernels.Quantity.SPHERE:
        return count(graph, True, False, timeout, jobs, double_check)
    with running_job(timeout, jobs) as job:
        return count_quantity(as_graph(graph), quantity, job, False, double_check) or math.inf


def quantity_of(sphere: bool) -> kernels.Quantity:
    return kernels.Quantity.SPHERE if sphere else kernels.Quantity.PLANE


def _quick_count(graph: GraphLike, sphere: bool, jobs: int | None) -> int | None:
    """As the batch path gives it: 0 for infinite, and None for all that it declines."""
    geometry = _SPHERE if sphere else _PLANE
    if type(graph) is int:
        is_small = 0 < graph < _ABOVE_SMALL_ENCODINGS
        return kernels.count_line(b"%d" % graph, geometry, workspace(jobs)) if is_small else None
    if isinstance(graph, str) and graph.isascii():
        return kernels.count_line(graph.encode(), geometry, workspace(jobs))
    if is_networkx(graph) and not graph.is_directed() and not graph.is_multigraph():
        return kernels.count_adjacency(dict(graph.adjacency()), geometry, workspace(jobs))
    return None
