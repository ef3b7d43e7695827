// The tracker as Python sees it. _tracker.pyi describes the arguments.
#include <nanobind/nanobind.h>
#include <nanobind/ndarray.h>

#include <atomic>
#include <list>
#include <system_error>

#include "runtime/job.hpp"
#include "runtime/thread.hpp"
#include "tracking/batches.hpp"

namespace realnum::tracking {
namespace {

namespace nb = nanobind;
using namespace nb::literals;

template <class Value, int axes> using Array = nb::ndarray<Value, nb::ndim<axes>, nb::c_contig>;

// Python gets its turn this often, for timeouts, progress and Ctrl-C.
constexpr double tick_seconds = 0.05;

void require(bool condition) {
    if (!condition) throw std::invalid_argument("the arrays do not describe one system");
}

System system_of(int dimension, const Array<const int, 2>& bars,
                 const Array<const Scalar, 2>& parameters, const Array<Scalar, 3>& points) {
    const std::size_t n = bars.shape(0), count = parameters.shape(1);
    require(dimension >= 2 && bars.shape(1) == 2 && parameters.shape(0) == 2);
    require(n > 0 && count > n && n % dimension == 0 && count % dimension == 0);
    require(points.shape(1) == 2 && points.shape(2) == n);
    System system{dimension, static_cast<int>(count - n) / dimension, {}};
    for (const int* ends = bars.data(); ends != bars.data() + 2 * n; ends += 2) {
        const auto [least, most] = std::minmax(ends[0], ends[1]);
        require(least >= 0 && least < most && most < static_cast<int>(count) / dimension);
        system.bars.push_back({ends[0], ends[1]});
    }
    return system;
}

// The threads take the rows one by one. The caller's own thread ticks.
void share_out(int rows, int threads, const nb::callable& tick,
               const std::function<void(const Take&)>& work) {
    std::atomic<int> next{0};
    const Take take = [&] {
        const int row = next < rows ? next++ : rows;
        return row < rows ? row : -1;
    };
    const nb::gil_scoped_release unlocked;
    std::list<Thread> others;
    try {
        threads = std::min(threads, (rows + rows_at_once() - 1) / rows_at_once());
        while (--threads > 0) others.emplace_back([&] { work(take); });
    } catch (const std::system_error&) {
        // A cap on memory or processes. The threads that there are do the work.
    }
    Stopwatch since_tick;
    try {
        work([&] {
            if (since_tick.seconds() > tick_seconds) {
                const nb::gil_scoped_acquire locked;
                tick(std::min<int>(next, rows));
                since_tick = {};
            }
            return take();
        });
    } catch (...) {
        next = rows;
        throw;
    }
    for (Thread& thread : others) thread.finish();
}

Care care_of(nb::handle care) {
    const auto flag = [&](const char* name) { return nb::cast<bool>(care.attr(name)); };
    const auto number = [&](const char* name) { return nb::cast<double>(care.attr(name)); };
    return {flag("is_precise"),  number("step_error"), number("noise"),
            flag("is_thorough"), number("nearest"),    number("farthest")};
}

void follow_all(int dimension, Array<const int, 2> bars,
                nb::ndarray<const Scalar, nb::c_contig> start, Array<const Scalar, 2> target,
                Array<Scalar, 3> points, Array<double, 1> reached, nb::handle care, int threads,
                nb::callable tick) {
    const System system = system_of(dimension, bars, target, points);
    const bool is_products = start.ndim() == 3;
    const std::size_t coefficients = 2 * system.unknowns() * (dimension + 1);
    require(start.size() == (is_products ? coefficients : target.size()));
    require(reached.shape(0) == points.shape(0));
    const Elimination elimination(system);
    const Paths paths{system,        elimination,   is_products,   start.data(),
                      target.data(), care_of(care), points.data(), reached.data()};
    share_out(points.shape(0), threads, tick, [&](const Take& take) { follow(paths, take); });
}

void prove_all(int dimension, Array<const int, 2> bars, Array<const Scalar, 2> parameters,
               Array<const double, 1> parameter_radii, Array<Scalar, 3> points,
               Array<double, 1> radii, Array<double, 1> clearances, int threads,
               nb::callable tick) {
    const System system = system_of(dimension, bars, parameters, points);
    require(parameter_radii.shape(0) == parameters.shape(1));
    require(radii.shape(0) == points.shape(0) && clearances.shape(0) == points.shape(0));
    const Elimination elimination(system);
    const Proofs proofs{system,        elimination,  parameters.data(), parameter_radii.data(),
                        points.data(), radii.data(), clearances.data()};
    share_out(points.shape(0), threads, tick, [&](const Take& take) { prove(proofs, take); });
}

} // namespace

void bind(nb::module_& module) {
    module.def("follow", follow_all, "dimension"_a, "bars"_a, "start"_a, "target"_a,
               "points"_a.noconvert(), "reached"_a.noconvert(), "care"_a, "threads"_a, "tick"_a);
    module.def("prove", prove_all, "dimension"_a, "bars"_a, "parameters"_a, "parameter_radii"_a,
               "points"_a.noconvert(), "radii"_a.noconvert(), "clearances"_a.noconvert(),
               "threads"_a, "tick"_a);
}

} // namespace realnum::tracking
