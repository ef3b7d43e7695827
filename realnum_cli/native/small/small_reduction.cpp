#include "small/small_reduction.hpp"

#include <cstring>

#include "base_case/base_case.hpp"
#include "lanes.hpp"
#include "small/connectivity.hpp"
#include "small/growth.hpp"
#include "small/small_pebble_game.hpp"

namespace realnum {
namespace {

VertexSet of_degree_below_three(const SmallGraph& graph) {
    using Lane = Lanes<VertexSet>;
    Mask low = 0;
    for (int first = 0; first <= highest(graph.vertices); first += Lane::count) {
        Lane::Block neighbours;
        std::memcpy(&neighbours, graph.adjacent + first, sizeof neighbours);
        neighbours = without_lowest(without_lowest(neighbours & graph.vertices));
        low |= Lane::where(Lane::is_empty(neighbours)) << first;
    }
    return low & graph.vertices;
}

int two_cuts_of_body(const SmallGraph& graph, const SmallPebbleGame<VertexSet>& game, int index) {
    // A body has no degree below 3, so a 2-cut in it needs two more vertices on either side.
    return size_of(game.seeds[index]) < 6 ? 0 : count_two_cuts(graph, game.bodies[index]);
}

} // namespace

SmallReduction::SmallReduction(const SmallGraph& graph) : core(graph) {
    if (!remove_degree_two()) return;
    has_degree_two = exponent > 0;
    if (!needs_base_case()) {
        rigid = minimally_rigid = core.edge_count() == full_rank(core.vertex_count());
        globally_rigid = rigid && !has_degree_two;
        redundantly_rigid = core.vertex_count() == 1;
    } else if (grows_from_a_triangle(core)) {
        rigid = true;
        globally_rigid = redundantly_rigid = !has_degree_two;
        core.vertices = 0;
    } else {
        replace_bodies();
    }
}

// Each vertex of degree 2 doubles the count. False on a lower degree: the graph is not rigid.
bool SmallReduction::remove_degree_two() {
    while (needs_base_case()) {
        const VertexSet low = of_degree_below_three(core);
        if (!low) break;
        for (int v : members(low)) {
            if (!needs_base_case()) break;
            if (size_of(core.neighbours(v)) < 2) return false;
            core.vertices &= ~only(v);
            ++exponent;
        }
    }
    return true;
}

void SmallReduction::replace_bodies() {
    const SmallPebbleGame game(core.vertices, core.adjacent);
    rigid = game.rank == full_rank(core.vertex_count());
    if (!rigid) return;
    minimally_rigid = game.body_count == 0;
    if (game.body_count == 1 && game.bodies[0] == core.vertices) {
        exponent += two_cuts_of_body(core, game, 0);
        redundantly_rigid = !has_degree_two;
        globally_rigid = exponent == 0;
        core.vertices = 0;
        return;
    }
    int rank_in_bodies = 0;
    for (int i = 0; i < game.body_count; ++i) {
        const VertexSet body = game.bodies[i];
        VertexSet shared = 0;
        for (int v : members(core.vertices & ~body)) shared |= core.adjacent[v] & body;
        rank_in_bodies += full_rank(size_of(body));
        exponent += two_cuts_of_body(core, game, i) + 3 - size_of(shared);
        put_stand_in(body, shared);
    }
    redundantly_rigid = !has_degree_two && rank_in_bodies == game.rank;
    remove_degree_two();
}

// Replaces a body by a strip of triangles on the vertices that it shares with the rest.
void SmallReduction::put_stand_in(VertexSet body, VertexSet shared) {
    core.vertices &= ~body | shared;
    for (int v : members(shared)) core.adjacent[v] &= ~body;
    for (VertexSet rest = shared; rest;) {
        const int v = lowest(rest);
        rest &= ~only(v);
        for (int w : members(lowest_two(rest))) core.add_edge(v, w);
    }
}

bool SmallReduction::is_quick() const {
    return !rigid || core.vertex_count() <= quick_core_vertices;
}

Count SmallReduction::count(Geometry geometry, Job& job) const {
    const WideCount of_core =
        needs_base_case() ? count_base_case(core.to_graph(), geometry, job) : 1;
    return narrowed(doubled(of_core, exponent));
}

} // namespace realnum
