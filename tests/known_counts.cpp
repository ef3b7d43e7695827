// Checks the kernels without Python, as under an emulator. Each line of standard input has a graph
// (graph6 or an integer), a geometry and its known count.
#include <iostream>
#include <string>

#include "batch/actions.hpp"
#include "count_by_cores.hpp"

using namespace realnum;

namespace {

// For the 33 to 62 vertices that the batch path leaves to Python.
Graph read_wide_graph6(const std::string& line) {
    Graph graph{line[0] - 63, {}};
    for (int v = 1, place = 0; v < graph.vertices; ++v)
        for (int u = 0; u < v; ++u, ++place)
            if (has(line[1 + place / 6] - 63, 5 - place % 6)) graph.edges.emplace_back(u, v);
    return graph;
}

} // namespace

int main() {
    Workspace workspace(1 << 28, 1);
    Job job(workspace);
    int passed = 0, failed = 0;
    for (std::string line, place, known; std::cin >> line >> place >> known;) {
        const Geometry geometry = place == "plane" ? Geometry::plane : Geometry::sphere;
        const Count expected = known == "inf" ? infinite : std::stoull(known);
        Record record;
        const bool is_small = parse_line(line, any_form, record) == Parsed::graph;
        const Graph graph = is_small ? record.graph.to_graph() : read_wide_graph6(line);
        bool agrees = count_by_cores(graph, geometry, job, {}) == expected;
        if (is_small && graph.vertices <= quick_core_vertices)
            agrees &= count_if_quick(record.graph, geometry, job) == expected &&
                      count_by_cores(graph, geometry, job, {1, true}) == expected;
        if (!agrees) std::cout << "wrong: " << line << ' ' << place << '\n';
        ++(agrees ? passed : failed);
    }
    std::cout << passed << " passed, " << failed << " failed\n";
    return failed || !passed;
}
