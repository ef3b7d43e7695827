#include "small/growth.hpp"

#include "small/neighbour_counts.hpp"

namespace realnum {
namespace {

// At the last vertex, where geng puts the highest degree. An edge in two triangles is best.
VertexSet find_triangle(const SmallGraph& graph) {
    const int hub = highest(graph.vertices);
    const VertexSet rim = graph.neighbours(hub);
    NeighbourCounts<VertexSet> counts;
    for (int v : members(rim)) counts.add(graph.adjacent[v]);
    const VertexSet best = counts.best_among(rim);
    if (!best) return 0;
    const VertexSet common = graph.adjacent[highest(best)] & rim;
    const VertexSet third = common & counts.two ? common & counts.two : common;
    return only(hub) | only(highest(best)) | only(highest(third));
}

// Take a path whose ends have two fixed neighbours each, not the same two, and whose other vertices
// have one. With a clique on the fixed vertices it is 3-connected and redundantly rigid, so it is
// fixed as well. This returns the ends of such paths.
VertexSet ends_of_paths(const SmallGraph& graph, VertexSet loose,
                        NeighbourCounts<VertexSet> fixed_near) {
    for (VertexSet ends = loose & fixed_near.two; without_lowest(ends);) {
        const int start = lowest(ends);
        VertexSet reached = only(start);
        for (VertexSet front = reached; front;) {
            const VertexSet next =
                graph.adjacent[lowest(front)] & loose & fixed_near.one & ~reached;
            reached |= next;
            front = without_lowest(front) | next;
        }
        for (int end : members(reached & ends))
            if ((graph.neighbours(start) ^ graph.neighbours(end)) & ~loose) return reached & ends;
        ends &= ~reached;
    }
    return 0;
}

} // namespace

// The lengths fix the shape of a triangle, and then any vertex with three fixed neighbours.
bool grows_from_a_triangle(const SmallGraph& graph) {
    NeighbourCounts<VertexSet> fixed_near;
    VertexSet loose = graph.vertices;
    for (VertexSet joining = find_triangle(graph); joining;) {
        loose &= ~joining;
        if (!loose) return true;
        for (int v : members(joining)) fixed_near.add(graph.adjacent[v]);
        joining = fixed_near.three & loose;
        if (!joining) joining = ends_of_paths(graph, loose, fixed_near);
    }
    return false;
}

} // namespace realnum
