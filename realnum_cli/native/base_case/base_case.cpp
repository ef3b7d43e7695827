#include "base_case/base_case.hpp"

#include "base_case/bigraph_splits.hpp"
#include "base_case/ordering.hpp"
#include "base_case/quad_splits.hpp"
#include "base_case/recursion.hpp"
#include "base_case/shared_sum.hpp"

namespace realnum {
namespace {

Key key_of(const Graph& graph, Geometry geometry) {
    Key key(geometry == Geometry::plane ? Key::Kind::plane_graph : Key::Kind::sphere_graph,
            graph.vertices);
    for (const auto& [u, v] : graph.edges) key.append(static_cast<Mask>(32 * u + v), 10);
    return key;
}

template <class Problem> Count count_with_reflections(const Graph& graph, Job& job) {
    Problem root = Problem::of(graph);
    const Count factor = root.simplify();
    if (!factor) throw std::logic_error("a base case is not minimally rigid");
    return times(factor, Recursion<Problem>(job).count_root(root));
}

} // namespace

Count count_base_case(const Graph& graph, Geometry geometry, Job& job) {
    // A stream brings the same cores again and again, under other numberings.
    const Graph canonical = nearly_canonical(graph);
    const Key key = key_of(canonical, geometry);
    if (const auto known = job.workspace.memo.find(key)) return *known;

    const Graph ordered = swept(canonical, job.pivot_seed);
    const Count both_ways = geometry == Geometry::plane
                                ? count_with_reflections<Bigraph>(ordered, job)
                                : count_with_reflections<Quads>(ordered, job);
    const Count count = doubled(both_ways, -1);
    job.workspace.memo.insert(key, count);
    return count;
}

} // namespace realnum
