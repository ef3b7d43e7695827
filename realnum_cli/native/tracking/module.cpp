// The path tracker's Python module. _tracker.pyi describes the arguments.
#include <nanobind/nanobind.h>
#include <nanobind/ndarray.h>

#include <atomic>
#include <complex>
#include <list>
#include <system_error>

#include "runtime/job.hpp"
#include "runtime/thread.hpp"
#include "tracking/path.hpp"

namespace realnum::tracking {
namespace {

namespace nb = nanobind;
using namespace nb::literals;

template <class Value, int axes> using Array = nb::ndarray<Value, nb::ndim<axes>, nb::c_contig>;
using Double = std::complex<double>;

// Python gets its turn this often, for timeouts, progress and Ctrl-C.
constexpr double slice_seconds = 0.1;
constexpr int paths_worth_a_thread = 2;

struct Paths {
    System system;
    const Double *start, *target;
    Double* points;
    double* reached;
    int count;
    std::atomic<int> next{0};
    Stopwatch stopwatch{};
};

// From a row of high parts, and the row of low parts after it.
template <class Real> std::vector<Complex<Real>> joined(const Double* parts, int size) {
    std::vector<Complex<Real>> numbers(size);
    for (int i = 0; i < size; ++i)
        numbers[i] = Complex<Real>{parts[i].real(), parts[i].imag()} +
                     Complex<Real>{parts[size + i].real(), parts[size + i].imag()};
    return numbers;
}

template <class Real> void follow_some(Paths& paths, Care care) {
    const int n = paths.system.unknowns(), parameters = paths.system.parameters();
    PathTracker<Real> tracker(paths.system, joined<Real>(paths.start, parameters),
                              joined<Real>(paths.target, parameters), care);
    do {
        const int path = paths.next++;
        if (path >= paths.count) return;
        Double* point = paths.points + std::size_t{2} * n * path;
        auto x = joined<Real>(point, n);
        paths.reached[path] = tracker.follow(x);
        for (int i = 0; i < n; ++i) {
            point[i] = {high(x[i].re), high(x[i].im)};
            point[n + i] = {low(x[i].re), low(x[i].im)};
        }
    } while (paths.stopwatch.seconds() < slice_seconds);
}

int follow_on_threads(Paths& paths, bool precise, int threads) {
    const auto work = [&] {
        if (precise) follow_some<DoubleDouble>(paths, {1e-4, 1e-14, 1e-28, true});
        else follow_some<double>(paths, {5e-3, 1e-9, 1e-13, false});
    };
    const nb::gil_scoped_release unlocked;
    std::list<Thread> others;
    try {
        threads = std::min(threads, precise ? paths.count : paths.count / paths_worth_a_thread);
        while (--threads > 0) others.emplace_back(work);
    } catch (const std::system_error&) {
        // A cap on memory or processes. The threads that there are do the work.
    }
    work();
    for (Thread& thread : others) thread.finish();
    return std::min<int>(paths.next, paths.count);
}

int follow(int dimension, Array<const int, 2> bars, Array<const Double, 2> start,
           Array<const Double, 2> target, Array<Double, 3> points, Array<double, 1> reached,
           bool precise, int threads) {
    const auto require = [](bool condition) {
        if (!condition) throw std::invalid_argument("the arrays do not describe one system");
    };
    const std::size_t n = bars.shape(0), parameters = start.shape(1);
    require(dimension >= 2 && bars.shape(1) == 2 && parameters > n);
    require(n % dimension == 0 && parameters % dimension == 0);
    require(start.shape(0) == 2 && target.shape(0) == 2 && target.shape(1) == parameters);
    require(points.shape(0) == reached.shape(0) && points.shape(1) == 2 && points.shape(2) == n);
    System system{dimension, static_cast<int>(parameters - n) / dimension, {}};
    for (const int* ends = bars.data(); ends != bars.data() + 2 * n; ends += 2) {
        const auto [least, most] = std::minmax(ends[0], ends[1]);
        require(least >= 0 && most < static_cast<int>(parameters) / dimension);
        system.bars.push_back({ends[0], ends[1]});
    }
    Paths paths{system,        start.data(),   target.data(),
                points.data(), reached.data(), static_cast<int>(points.shape(0))};
    return follow_on_threads(paths, precise, threads);
}

} // namespace

NB_MODULE(_tracker, module) {
    module.def("follow", follow, "dimension"_a, "bars"_a, "start"_a, "target"_a,
               "points"_a.noconvert(), "reached"_a.noconvert(), "precise"_a, "threads"_a);
}

} // namespace realnum::tracking
