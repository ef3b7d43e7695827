// A count by the large graphs' reduction and the base cases, as Python puts it together.
#pragma once

#include "base_case/base_case.hpp"
#include "large/reduction.hpp"

namespace realnum {

// 0 for a graph that is not rigid.
inline WideCount count_by_cores(const Graph& graph, Geometry geometry, Job& job, Route route) {
    const auto reduction = reduce(graph, job);
    if (!reduction) return 0;
    WideCount product = 1;
    for (const Graph& core : reduction->cores)
        product = times(product, count_base_case(core, geometry, job, route));
    return doubled(product, static_cast<int>(reduction->exponent));
}

} // namespace realnum
