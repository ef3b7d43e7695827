"""Counts a file's graphs with a peer: peer.py lnumber|pyrigi|pyrigi-native count|sphere FILE.

The file holds integers, or for PyRigi sparse6 too. Counts are modulo reflections.
"""

import sys
from collections.abc import Iterator
from pathlib import Path


def counts(peer: str, sphere: bool, lines: list[str]) -> Iterator[int]:
    if peer == "lnumber":
        import lnumber

        count = lnumber.lnumbers if sphere else lnumber.lnumber
        yield from (count(int(line)) // 2 for line in lines)
        return

    import networkx as nx
    from pyrigi import Graph

    # Left to itself, PyRigi hands minimally rigid graphs to lnumber.
    algorithm = "native" if peer == "pyrigi-native" else "default"
    for line in lines:
        graph = (
            Graph.from_int(int(line))
            if line.isdigit()
            else Graph(nx.from_sparse6_bytes(line.encode()))
        )
        yield graph.number_of_realizations(spherical=sphere, algorithm=algorithm)


if __name__ == "__main__":
    name, command, path = sys.argv[1:]
    print(*counts(name, command == "sphere", Path(path).read_text().split()), sep="\n")
