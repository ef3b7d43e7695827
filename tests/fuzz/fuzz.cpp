// Feeds the batch path random and damaged lines. Checks the small kernels against the large, and
// the base cases against the wide kernels, other pivots and calligraph splits.
#include <algorithm>
#include <array>
#include <cstdlib>
#include <iostream>
#include <memory>
#include <random>

#include "../count_by_cores.hpp"
#include "base_case/base_case.hpp"
#include "batch/actions.hpp"
#include "batch/batch.hpp"
#include "batch/summary.hpp"
#include "batch/tally.hpp"
#include "batch/write.hpp"
#include "large/calligraph_cut.hpp"
#include "large/reduction.hpp"
#include "large/rigid_components.hpp"
#include "large/two_cuts.hpp"
#include "small/connectivity.hpp"
#include "small/small_reduction.hpp"

using namespace realnum;

namespace {

std::mt19937_64 generator;
int below(std::size_t bound) { return static_cast<int>(generator() % bound); }

void require(bool holds, const char* what, std::string_view line) {
    if (holds) return;
    std::cerr << what << ": " << line << '\n';
    std::abort();
}

// Near the threshold of rigidity, with short edges preferred, so that there is structure to find.
SmallGraph random_graph() {
    SmallGraph graph;
    const int n = 1 + below(below(2) ? 32 : 14), reach = 2 + below(n);
    graph.reset(n);
    for (int v = 1; v < n; ++v)
        for (int tries = 2 + below(3); tries > 0; --tries)
            graph.add_edge(v, v - 1 - below(std::min(v, reach)));
    for (int moves = below(2 * n); moves > 0; --moves) {
        const int u = below(n), v = below(n), w = below(n);
        if (!has(graph.adjacent[u], v) || size_of(graph.adjacent[u]) < 4 || w == v) continue;
        graph.adjacent[u] &= ~only(v);
        graph.adjacent[v] &= ~only(u);
        graph.add_edge(v, w);
    }
    return graph;
}

// By splitting edges, which often leaves a core with a calligraph split.
SmallGraph random_minimally_rigid_graph() {
    SmallGraph graph;
    const int n = 6 + below(9);
    graph.reset(n);
    for (int v = 0; v < 3; ++v) graph.add_edge(v, (v + 1) % 3);
    for (int next = 3; next < n;) {
        const int u = below(next), v = below(next), w = below(next);
        if (!has(graph.adjacent[u], v) || w == u || w == v) continue;
        graph.adjacent[u] &= ~only(v);
        graph.adjacent[v] &= ~only(u);
        for (int old : {u, v, w}) graph.add_edge(next, old);
        ++next;
    }
    return graph;
}

std::string random_line() {
    std::string line;
    const int form = below(5);
    if (form == 0) {
        line = integer_encoding(random_graph());
    } else if (form == 1) {
        line = {':', static_cast<char>(63 + below(35))};
        for (int length = below(12); length > 0; --length)
            line += static_cast<char>(63 + below(64));
    } else {
        write_graph6(form == 2 ? random_minimally_rigid_graph() : random_graph(), line);
    }
    const std::string inserts[] = {" ",           "\n", "#", ">>graph6<<",
                                   ">>sparse6<<", "~",  "9", std::string(99, '9')};
    while (below(3) == 0) {
        const int at = below(line.size() + 1), change = below(3);
        if (change == 0) line.erase(at, below(4));
        else if (change == 1) line.insert(at, inserts[below(std::size(inserts))]);
        else line.replace(at, 1, 1, static_cast<char>(below(256)));
    }
    return line;
}

Route random_route() { return {generator(), below(2) > 0}; }

// The class (2a, 2b, 2c) of the half of a core that has these inner vertices.
std::array<long, 3> class_of_half(const Graph& core, const CalligraphCut& cut, bool has_side,
                                  Geometry geometry, Job& job) {
    std::vector<int> number(core.vertices, -1);
    Graph half;
    for (int v : {cut.u, cut.v, cut.w}) number[v] = half.vertices++;
    for (int v = 0; v < core.vertices; ++v)
        if (number[v] < 0 && std::count(cut.side.begin(), cut.side.end(), v) == has_side)
            number[v] = half.vertices++;
    for (const auto& [u, v] : core.edges)
        if (number[u] >= 0 && number[v] >= 0) half.edges.emplace_back(number[u], number[v]);
    const auto count_with = [&](int vertices, std::vector<Edge> edges) {
        edges.insert(edges.end(), half.edges.begin(), half.edges.end());
        return static_cast<long>(count_by_cores({vertices, edges}, geometry, job, random_route()));
    };
    const int n = half.vertices;
    const long m = count_with(n + 1, {{n, 0}, {n, 1}, {n, 2}});
    return {m, m - 2 * count_with(n, {{2, 0}}), m - 2 * count_with(n, {{2, 1}})};
}

std::size_t calligraphs = 0;

void compare_with_calligraphs(const Graph& core, Geometry geometry, Job& job,
                              std::string_view line) {
    const auto cut = most_even_calligraph_cut(core, job);
    if (!cut) return;
    const auto one = class_of_half(core, *cut, true, geometry, job);
    const auto other = class_of_half(core, *cut, false, geometry, job);
    const long count = static_cast<long>(count_base_case(core, geometry, job));
    require(one[0] * other[0] - one[1] * other[1] - one[2] * other[2] == 4 * count,
            "a calligraph split differs", line);
    ++calligraphs;
}

void compare_kernels(const Record& record, Workspace& workspace) {
    Job job(workspace);
    const Graph graph = record.graph.to_graph();
    const SmallReduction small(record.graph);
    const auto large = reduce(graph, job);
    require(small.rigid == large.has_value(), "rigidity differs", record.line);
    if (graph.vertices > 1)
        require(small.rigid == (rigid_components(graph, job).size() == 1 &&
                                count_components(record.graph, record.graph.vertices) == 1),
                "components differ", record.line);
    if (graph.vertices > 3)
        require(is_three_connected(graph, job) ==
                    (count_two_cuts(record.graph, record.graph.vertices) == 0),
                "2-cuts differ", record.line);
    if (!small.rigid || !small.is_quick()) return;
    for (Geometry geometry : {Geometry::plane, Geometry::sphere}) {
        require(count_by_cores(graph, geometry, job, random_route()) == small.count(geometry, job),
                "counts differ", record.line);
        for (const Graph& core : large->cores)
            compare_with_calligraphs(core, geometry, job, record.line);
    }
}

} // namespace

int main(int, char** arguments) {
    const double seconds = std::atof(arguments[1]);
    generator.seed(std::atoi(arguments[2]));
    Workspace workspace(1 << 16, 1); // Tiny, so that the table turns over all the time.
    Tally tally{true, {}};
    std::size_t lines = 0, graphs = 0;
    for (const Stopwatch stopwatch; stopwatch.seconds() < seconds; ++lines) {
        // In a buffer of its exact size, any read past the end is caught.
        const std::string line = random_line();
        const std::vector<char> exact(line.begin(), line.end());
        const std::string_view text(exact.data(), exact.size());
        summarise(text);
        CountAction count{CountAction::Quantity(below(4)), CountAction::Style(below(3)), true};
        ConvertAction convert{ConvertAction::Target(below(3))};
        run_batch(text, 7, workspace, count);
        run_batch(text, 7, workspace, convert);
        run_batch(text, 7, workspace, tally);
        if (Record record; parse_line(text, 7, record) == Parsed::graph) {
            compare_kernels(record, workspace);
            ++graphs;
        }
    }
    std::cout << lines << " lines, " << graphs << " graphs, " << calligraphs
              << " calligraph splits, no fault\n";
}
