#include "small/connectivity.hpp"

#include <array>

namespace realnum {
namespace {

constexpr int pairs_among(int vertices) { return vertices * (vertices - 1) / 2; }
constexpr int pair_words = (pairs_among(SmallGraph::max_vertices) + 63) / 64;

// With all pairs of vertices numbered, those that hold a given vertex: [word][vertex].
constexpr auto pairs_with = [] {
    std::array<std::array<Mask, SmallGraph::max_vertices>, pair_words> table{};
    for (int v = 0, pair = 0; v < SmallGraph::max_vertices; ++v) {
        for (int u = 0; u < v; ++u, ++pair) {
            table[pair / 64][u] |= bit(pair % 64);
            table[pair / 64][v] |= bit(pair % 64);
        }
    }
    return table;
}();

} // namespace

int count_components(const SmallGraph& graph, VertexSet within) {
    int components = 0;
    for (; within; ++components) {
        for (VertexSet frontier = only(lowest(within)); frontier;) {
            within &= ~frontier;
            VertexSet next = 0;
            for (int v : members(frontier)) next |= graph.adjacent[v];
            frontier = next & within;
        }
    }
    return components;
}

int count_blocks(const SmallGraph& graph, VertexSet within) {
    if (size_of(within) == 1) return 1;
    int blocks = 1;
    for (int v : members(within)) blocks += count_components(graph, within & ~only(v)) - 1;
    return blocks;
}

// Runs 64 searches at once: each bit of a word is the graph with another pair taken out.
int count_two_cuts(const SmallGraph& graph, VertexSet within) {
    const int span = highest(within) + 1;
    int cuts = 0;
    for (int word = 0; 64 * word < pairs_among(span); ++word) {
        Mask pairs = first_bits(pairs_among(span) - 64 * word);
        for (int v : members(first_bits(span) & ~within)) pairs &= ~pairs_with[word][v];
        Mask unreached[SmallGraph::max_vertices], fresh[SmallGraph::max_vertices];
        for (int v : members(within)) unreached[v] = pairs & ~pairs_with[word][v], fresh[v] = 0;

        cuts -= size_of(pairs);
        for (int start : members(within)) {
            // Each search that has not been here yet finds a new component.
            cuts += size_of(unreached[start]);
            fresh[start] = std::exchange(unreached[start], 0);
            for (VertexSet active = fresh[start] ? only(start) : 0; active;) {
                const int v = lowest(active);
                active &= ~only(v);
                const Mask searches = std::exchange(fresh[v], 0);
                for (int w : members(graph.adjacent[v] & within)) {
                    const Mask arriving = searches & unreached[w];
                    unreached[w] ^= arriving;
                    fresh[w] |= arriving;
                    active |= VertexSet{arriving != 0} << w;
                }
            }
        }
    }
    return cuts;
}

} // namespace realnum
