// Orders of a minimally rigid graph's vertices and edges. They change the speed, never the count.
#pragma once

#include <cstdint>

#include "graph.hpp"

namespace realnum {

// Renumbers by colour refinement and sorts the edges: isomorphic graphs mostly become equal.
Graph nearly_canonical(const Graph& graph);
// Slower, and also for graphs with symmetries: it singles out one of the tied vertices at a time.
Graph canonical_despite_ties(const Graph& graph);

// Renumbers so that few edges cross each point of the order, and sorts the edges. Where pivots
// tie, the recursion then eats the graph from one end, and its branches often leave the same rest.
Graph swept(const Graph& graph, std::uint64_t seed);

// The sum of 2^(edges that cross) over the points of the order, which `swept` keeps low.
double sweep_cost(const Graph& graph);

} // namespace realnum
