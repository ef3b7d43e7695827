#include "small/small_pebble_game.hpp"

namespace realnum {
namespace {

VertexSet lowest_two(VertexSet set) { return set ^ VertexSet(without_lowest(without_lowest(set))); }

} // namespace

// Vertices with many earlier neighbours come first: they join a body without any search.
SmallPebbleGame::SmallPebbleGame(const SmallGraph& graph) {
    NeighbourCounts counts;
    for (VertexSet rest = graph.vertices; rest;) {
        VertexSet best = rest;
        for (VertexSet better : {counts.one, counts.two, counts.three})
            best = better & rest ? better & rest : best;
        const int v = highest(best);
        add_vertex(v, graph.neighbours(v) & ~rest);
        rest &= ~only(v);
        counts.add(graph.adjacent[v]);
    }
}

void SmallPebbleGame::add_vertex(int v, VertexSet neighbours) {
    // Any two edges at a new vertex are independent. Three to one body make it part of that body.
    VertexSet settled = lowest_two(neighbours);
    for (int i = 0; i < body_count; ++i) {
        if (size_of(neighbours & bodies[i]) < 3) continue;
        settled = neighbours & bodies[i];
        bodies[i] |= only(v);
        break;
    }
    out_[v] = lowest_two(settled);
    rank += size_of(out_[v]);
    for (int w : members(neighbours & ~settled)) add_edge(v, w);
}

void SmallPebbleGame::add_edge(int u, int v) {
    const VertexSet ends = only(u) | only(v);
    for (int i = 0; i < body_count; ++i)
        if ((bodies[i] & ends) == ends) return;

    // The edge is independent if its ends can get all four of their pebbles. If not, what can
    // be reached from them is the circuit that it closes.
    VertexSet circuit = 0;
    for (int end : {u, v}) {
        while (out_[end]) {
            VertexSet seen = ends;
            if (fetch_pebble(end, seen)) continue;
            circuit |= seen;
            break;
        }
    }
    if (circuit) return add_circuit(circuit);
    out_[u] = only(v);
    ++rank;
}

void SmallPebbleGame::add_circuit(VertexSet circuit) {
    for (int i = 0; i < body_count;) {
        if (size_of(bodies[i] & circuit) < 2) {
            ++i;
            continue;
        }
        circuit |= bodies[i];
        bodies[i] = bodies[--body_count];
        seeds[i] = seeds[body_count];
        i = 0;
    }
    bodies[body_count] = seeds[body_count] = circuit;
    ++body_count;
}

// Finds a path to a free pebble outside `seen`, and turns it round.
bool SmallPebbleGame::fetch_pebble(int to, VertexSet& seen) {
    const VertexSet next = out_[to] & ~seen;
    seen |= next;
    for (int w : members(next)) {
        if (!has_pebble(w) && !fetch_pebble(w, seen)) continue;
        out_[to] &= ~only(w);
        out_[w] |= only(to);
        return true;
    }
    return false;
}

} // namespace realnum
