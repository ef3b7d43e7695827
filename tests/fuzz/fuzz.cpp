// Feeds the batch path random and damaged lines, and checks the small kernels against the large.
#include <cstdlib>
#include <iostream>
#include <memory>
#include <random>

#include "base_case/base_case.hpp"
#include "batch/actions.hpp"
#include "batch/batch.hpp"
#include "batch/tally.hpp"
#include "batch/write.hpp"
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

std::string random_line() {
    std::string line;
    const int form = below(4);
    if (form == 0) {
        line = integer_encoding(random_graph());
    } else if (form == 1) {
        line = {':', static_cast<char>(63 + below(35))};
        for (int length = below(12); length > 0; --length)
            line += static_cast<char>(63 + below(64));
    } else {
        write_graph6(random_graph(), line);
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

void compare_kernels(const Record& record, Workspace& workspace) {
    Job job(workspace), varied(workspace, 1e9, generator());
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
        Count product = 1;
        for (const Graph& core : large->cores)
            product = times(product, count_base_case(core, geometry, varied));
        require(doubled(product, static_cast<int>(large->exponent)) == small.count(geometry, job),
                "counts differ", record.line);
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
        run_batch(text, 7, workspace,
                  CountAction{CountAction::Quantity(below(4)), CountAction::Style(below(3)), true});
        run_batch(text, 7, workspace, ConvertAction{ConvertAction::Target(below(3))});
        run_batch(text, 7, workspace, tally);
        if (Record record; parse_line(text, 7, record) == Parsed::graph) {
            compare_kernels(record, workspace);
            ++graphs;
        }
    }
    std::cout << lines << " lines, " << graphs << " graphs, no fault\n";
}
