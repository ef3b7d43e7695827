// Whether a candidate is rigid, and where its redundant edges are.
#pragma once

#include <optional>
#include <vector>

#include "search/candidate.hpp"
#include "small/small_pebble_game.hpp"

namespace realnum::search {

// The vertices of each maximal subgraph in which any two edges lie in a common circuit.
using Bodies = std::vector<Mask>;

// Nothing if the graph is not rigid.
inline std::optional<Bodies> bodies_if_rigid(const Candidate& graph) {
    const SmallPebbleGame game(graph.vertices(), graph.neighbours.data());
    if (game.rank != 2 * graph.size - 3) return std::nullopt;
    return Bodies(game.bodies, game.bodies + game.body_count);
}

} // namespace realnum::search
