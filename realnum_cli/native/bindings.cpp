// The kernels as Python sees them; _kernels.pyi has the signatures. All release the GIL.
#include <nanobind/nanobind.h>
#include <nanobind/stl/map.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/tuple.h>
#include <nanobind/stl/vector.h>

#include "base_case/base_case.hpp"
#include "batch/actions.hpp"
#include "batch/batch.hpp"
#include "batch/tally.hpp"
#include "batch/write.hpp"
#include "large/reduction.hpp"
#include "large/rigid_components.hpp"
#include "large/two_cuts.hpp"

namespace nb = nanobind;
using namespace realnum;

namespace {

using Unlocked = nb::call_guard<nb::gil_scoped_release>;

Geometry geometry_of(bool sphere) { return sphere ? Geometry::sphere : Geometry::plane; }
std::string_view view_of(const nb::bytes& bytes) { return {bytes.c_str(), bytes.size()}; }

void make_graph(Graph* place, int vertices, std::vector<Edge> edges) {
    for (const auto& [u, v] : edges)
        if (u == v || std::min(u, v) < 0 || std::max(u, v) >= vertices)
            throw std::invalid_argument("an edge must join two vertices of the graph");
    new (place) Graph{vertices, std::move(edges)};
}

template <class Action>
nb::tuple run_unlocked(Action& action, const nb::bytes& text, int forms, Workspace& workspace) {
    const std::string_view lines = view_of(text);
    const Batch batch = [&] {
        const nb::gil_scoped_release unlocked;
        return run_batch(lines, forms, workspace, action);
    }();
    nb::list deferred;
    for (const Deferred& line : batch.deferred)
        deferred.append(nb::make_tuple(line.line, line.begin, line.end, line.output_size));
    return nb::make_tuple(nb::bytes(batch.output.data(), batch.output.size()), deferred,
                          batch.bytes, batch.lines, batch.graphs);
}

void bind_jobs(nb::module_& module) {
    nb::exception<Timeout>(module, "Timeout");
    nb::class_<Workspace>(module, "Workspace")
        .def(nb::init<std::size_t, int>())
        .def("memo_bytes", [](Workspace& workspace) { return workspace.memo.bytes_used(); });
    nb::class_<Job>(module, "Job")
        .def(nb::init<Workspace&, double, std::uint64_t>(), nb::keep_alive<1, 2>())
        .def("check_time", &Job::check_time)
        .def("progress",
             [](const Job& job) { return std::pair(job.shares_done.load(), job.shares.load()); });
}

void bind_graphs(nb::module_& module) {
    module.attr("MAX_CORE_VERTICES") = max_core_vertices;
    module.attr("QUICK_CORE_VERTICES") = quick_core_vertices;
    nb::class_<Graph>(module, "Graph")
        .def("__init__", make_graph)
        .def_ro("vertices", &Graph::vertices);
    module.def(
        "basis_and_bodies",
        [](const Graph& graph, const Job& job) {
            PebbleGame game(graph, job);
            return std::pair(game.basis, game.bodies());
        },
        Unlocked());
    module.def("rigid_components", rigid_components, Unlocked());
    module.def("is_three_connected", is_three_connected, Unlocked());
    module.def(
        "two_cuts",
        [](const Graph& graph, const Job& job) {
            std::vector<std::tuple<int, int, int>> cuts;
            for (const TwoCut& cut : two_cuts(graph, job))
                cuts.emplace_back(cut.u, cut.v, cut.part_size);
            return cuts;
        },
        Unlocked());
    module.def(
        "reduce",
        [](const Graph& graph, const Job& job) {
            const BusyCore core(job.workspace);
            auto reduction = reduce(graph, job);
            return reduction
                       ? std::optional(std::pair(reduction->exponent, std::move(reduction->cores)))
                       : std::nullopt;
        },
        Unlocked());
    module.def(
        "count_core",
        [](const Graph& graph, bool sphere, Job& job) {
            if (graph.vertices < 3 || graph.vertices > max_core_vertices ||
                static_cast<int>(graph.edges.size()) != full_rank(graph.vertices) ||
                !PebbleGame(graph, job).is_rigid())
                throw std::invalid_argument("a core must be minimally rigid and fit the kernel");
            job.check_time();
            const BusyCore core(job.workspace);
            return count_base_case(graph, geometry_of(sphere), job);
        },
        Unlocked());
}

void bind_batches(nb::module_& module) {
    module.def("summarise", [](const nb::bytes& text) {
        const TextSummary summary = summarise(view_of(text));
        return std::pair(summary.lines, summary.may_span_lines);
    });
    nb::class_<CountAction>(module, "CountAction")
        .def("__init__",
             [](CountAction* place, int quantity, int style, bool reflections) {
                 new (place) CountAction{CountAction::Quantity(quantity), CountAction::Style(style),
                                         reflections};
             })
        .def("run", run_unlocked<CountAction>);
    nb::class_<PickAction>(module, "PickAction")
        .def("__init__",
             [](PickAction* place, bool rigid, bool minimally, bool redundantly, bool globally,
                std::optional<std::pair<Count, Count>> counts, bool sphere, bool invert) {
                 const auto [least, most] = counts.value_or(std::pair(0, 0));
                 new (place)
                     PickAction{rigid, minimally, redundantly,         globally, counts.has_value(),
                                least, most,      geometry_of(sphere), invert};
             })
        .def("run", run_unlocked<PickAction>);
    nb::class_<ConvertAction>(module, "ConvertAction")
        .def("__init__",
             [](ConvertAction* place, int target) {
                 new (place) ConvertAction{ConvertAction::Target(target)};
             })
        .def("run", run_unlocked<ConvertAction>);
}

void bind_tally(nb::module_& module) {
    nb::class_<Tally>(module, "TallyAction")
        .def("__init__", [](Tally* place, bool sphere) { new (place) Tally{sphere, {}}; })
        .def("run",
             [](Tally& total, const nb::bytes& text, int forms, Workspace& workspace) {
                 Tally block{total.with_sphere, {}};
                 nb::tuple batch = run_unlocked(block, text, forms, workspace);
                 total.add(block); // Under the GIL, so that threads can share the total.
                 return batch;
             })
        .def("rows", [](const Tally& tally) {
            const auto certificate = [](const Tally::Maximum& maximum) {
                return maximum.count ? integer_encoding(maximum.certificate) : "";
            };
            nb::list rows;
            for (const auto& [place, row] : tally.rows) {
                const auto columns =
                    std::tuple(row.rigid, row.minimally_rigid, row.globally_rigid,
                               row.redundantly_rigid, row.two_cut, row.needs_case_i);
                rows.append(nb::make_tuple(place, columns, row.pairs, certificate(row.plane),
                                           certificate(row.sphere)));
            }
            return rows;
        });
}

} // namespace

NB_MODULE(REALNUM_MODULE, module) {
    nb::set_leak_warnings(false); // A run may end while a thread is still counting.
    bind_jobs(module);
    bind_graphs(module);
    bind_batches(module);
    bind_tally(module);
}
