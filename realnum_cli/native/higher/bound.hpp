// The upper bound of Bartzos, Emiris and Schicho (arXiv 2005.14485) for a minimally rigid graph on
// n > d vertices. Pin a clique of d vertices and drop its edges. If B orientations give the pinned
// vertices out-degree 0 and all others d, then the count is at most 2^(n - d - 1) B.
#pragma once

#include <cstdint>
#include <optional>

#include "small/small_graph.hpp"

namespace realnum::higher {

// A graph without such a clique gets one from new vertices of degree d. They are numbered last,
// and each doubles both the count and the bound.
struct Pinning {
    SmallGraph graph;
    VertexSet clique;
    std::uint64_t bound; // for the graph without the new vertices
};

struct PinningGoal {
    std::uint64_t below;  // Higher bounds are of no use, so they are not worked out.
    bool wants_the_least; // or else the first will do
    VertexSet required;   // part of a clique
    VertexSet avoided;    // a clique that must not be pinned
};

// Gives up after about a second's worth of steps, with the best so far.
std::optional<Pinning> find_pinning(const SmallGraph& graph, int d, PinningGoal goal);

} // namespace realnum::higher
