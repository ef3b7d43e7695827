"""The number of complex completions of a generic partial PSD matrix.

The graph is the pattern of known entries off the diagonal; the diagonal is known.
"""

from realnum_cli.native import kernels
from realnum_cli.rigidity.counting import count_realisations
from realnum_cli.rigidity.graph import Graph


def count_completions(pattern: Graph, rank: int, job: kernels.Job) -> int | None:
    if rank == 3:
        return count_realisations(pattern, True, job)

    import networkx as nx

    graph: nx.Graph[object] = nx.empty_graph(pattern.vertices)
    graph.add_edges_from(pattern.edges)
    components = nx.number_connected_components(graph)
    if rank == 1:
        return 1 << (components - 1)
    if components > 1:
        return None
    blocks = sum(1 for _ in nx.biconnected_components(graph))
    return 1 << max(blocks - 1, 0)
