// Checks the tracker and its proof without Python, as under an emulator. The octahedron's
// placements here have few binary digits, so they solve their own squared lengths exactly.
#include <complex>
#include <iostream>
#include <random>

#include "tracking/batches.hpp"

using namespace realnum::tracking;

namespace {

using Number = std::complex<double>;
using Numbers = std::vector<Number>;

constexpr int n = 9, rows = 5;
const System octahedron{
    3, 3, {{0, 1}, {1, 2}, {2, 0}, {0, 3}, {0, 4}, {1, 4}, {1, 5}, {2, 5}, {2, 3}}};
const Elimination elimination(octahedron);

Scalar* scalars(Numbers& numbers) { return reinterpret_cast<Scalar*>(numbers.data()); }

struct AllRows final : Queue {
    int take() override { return next < rows ? next++ : -1; }
    int next = 0;
};

Numbers random_numbers(int count, std::mt19937& rng) {
    const auto part = [&] { return (static_cast<int>(rng() % 2049) - 1024) / 1024.0; };
    Numbers numbers(count);
    for (Number& number : numbers) number = Number{part(), part()};
    return numbers;
}

// With low parts of 0.
Numbers parameters_of(const Numbers& placement) {
    Numbers parameters(placement.begin() + n, placement.end());
    for (const auto& bar : octahedron.bars) {
        const auto span = [&](int c) {
            return placement[3 * bar[0] + c] - placement[3 * bar[1] + c];
        };
        parameters.push_back(span(0) * span(1) + span(2) * span(2));
    }
    parameters.resize(2 * parameters.size());
    return parameters;
}

// Random forms, of which the first of each bar is 0 at the placement.
Numbers forms_through(const Numbers& placement, std::mt19937& rng) {
    Numbers forms = random_numbers(n * 2 * 4, rng);
    for (int bar = 0; bar < n; ++bar) {
        const Number* x = &placement[3 * octahedron.bars[bar][0]];
        Number* form = &forms[bar * 2 * 4];
        form[0] = -form[1] * (x[0] + x[1]) - form[2] * x[2] - form[3] * (x[0] * x[1] + x[2] * x[2]);
    }
    return forms;
}

// Whether the paths from the origin end in proved solutions, which hold `expected` if it is given.
bool arrives(const Numbers& origin, Numbers start, bool is_products, Numbers target,
             bool is_precise, const Numbers& expected) {
    Numbers points(rows * 2 * n);
    for (int row = 0; row < rows; ++row) std::copy_n(origin.begin(), n, &points[row * 2 * n]);
    std::vector<double> reached(rows, 1), exact(2 * n), radii(rows), clearances(rows);
    const Care care{is_precise, 1e-3, is_precise ? 1e-24 : 1e-9, false, 1e-30, 1e30};
    AllRows paths, proofs;
    follow({octahedron, elimination, is_products, scalars(start), scalars(target), care,
            scalars(points), reached.data()},
           paths);
    prove({octahedron, elimination, scalars(target), exact.data(), scalars(points), radii.data(),
           clearances.data()},
          proofs);
    for (int row = 0; row < rows; ++row) {
        if (reached[row] != 0 || !(radii[row] < 1e-20)) return false;
        const Number* x = &points[row * 2 * n];
        for (int i = 0; i < n && !expected.empty(); ++i)
            if (std::abs((x[i] - expected[i]) + x[n + i]) > radii[row]) return false;
    }
    return true;
}

} // namespace

int main() {
    std::mt19937 rng(1);
    int failures = 0, trials = 0;
    for (; trials < 20; ++trials) {
        const Numbers first = random_numbers(2 * n, rng);
        Numbers near = random_numbers(2 * n, rng);
        for (int i = 0; i < 2 * n; ++i) near[i] = first[i] + near[i] / 1024.0;
        const bool is_precise = trials % 2;
        failures +=
            !arrives(first, parameters_of(first), false, parameters_of(near), is_precise, near);
        // The first three bars are between free points, and only those start as products.
        Numbers others = parameters_of(first);
        std::copy_n(random_numbers(3, rng).begin(), 3, &others[n]);
        failures += !arrives(first, forms_through(first, rng), true, others, is_precise, {});
    }
    std::cout << 2 * trials << " paths, " << failures << " failed\n";
    return failures > 0;
}
