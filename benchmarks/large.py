"""Graphs with thousands of vertices, and how the cost grows at ten times the size."""

import json
import sys
from pathlib import Path

import networkx as nx
from bench import Bench, agree
from graphs import geometric_graph, strip_of_triangles


def sparse6_file(bench: Bench, graph: nx.Graph) -> Path:
    return bench.file("large.s6", [nx.to_sparse6_bytes(graph, header=False).decode().strip()])


def sensor_network(bench: Bench, vertices: int) -> nx.Graph:
    """The largest rigid component of a random geometric graph of mean degree 12."""
    graph = geometric_graph(vertices, 12, bench.random("sensors"))
    facts = json.loads(bench.realnum("decompose", sparse6_file(bench, graph), repeats=1)[1])
    return graph.subgraph(max(facts["rigid_components"], key=len))


def large(bench: Bench) -> None:
    sys.set_int_max_str_digits(0)
    for name, vertices in (("a strip of triangles", 5000), ("a sensor network", 2000)):
        vertices //= 10 if bench.quick else 1
        results = []
        for n in (vertices, 10 * vertices):
            is_strip = "strip" in name
            path = sparse6_file(
                bench, strip_of_triangles(n) if is_strip else sensor_network(bench, n)
            )
            result, answer = bench.realnum("count", path)
            tree = json.loads(bench.realnum("explain", "--json", path, repeats=1)[1])
            agree(name, int(answer), 2 ** (n - 3) if is_strip else tree["count"])
            results.append(result)
        small, big = results
        bench.at_most(
            f"{name}, {vertices:,} vertices", f"{small.megabytes:.0f} MB", small.wall, 5, " s"
        )
        figures = f"{big.wall:.2f} s, {big.megabytes:.0f} MB"
        bench.at_most("ten times that: growth of time", figures, big.wall / small.wall, 100, "x")
        bench.at_most(
            "ten times that: growth of memory", "", big.megabytes / small.megabytes, 10, "x"
        )
