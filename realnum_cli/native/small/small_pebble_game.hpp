// The (2,3) pebble game of Jacobs and Hendrickson (1997) on a small graph. It finds the rank and
// the bodies: the maximal subgraphs in which any two edges lie in a common circuit.
#pragma once

#include "small/small_graph.hpp"

namespace realnum {

class SmallPebbleGame {
  public:
    explicit SmallPebbleGame(const SmallGraph& graph);

    int rank = 0;
    // Two bodies share at most one vertex, and each brings four edges of rank or more.
    VertexSet bodies[SmallGraph::max_vertices / 2];
    // What each body was before vertices joined it with three edges, which never makes a 2-cut.
    VertexSet seeds[SmallGraph::max_vertices / 2];
    int body_count = 0;

  private:
    void add_vertex(int v, VertexSet neighbours);
    void add_edge(int u, int v);
    void add_circuit(VertexSet circuit);
    bool fetch_pebble(int to, VertexSet& seen);
    bool has_pebble(int v) const { return !without_lowest(out_[v]); }

    // Each independent edge points away from the vertex that paid for it with one of its two
    // pebbles.
    VertexSet out_[SmallGraph::max_vertices];
};

} // namespace realnum
