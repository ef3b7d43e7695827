// The equations of bars whose lengths and anchors move in a straight line with s, from the start
// at s = 1 to the target at s = 0. There doubles are densest, and the hard part of a path lies.
//
// A point is (z, w) or (z, w, h), with z = x + iy and w = x - iy. A bar between two points that
// differ by d asks for d_z d_w + d_h^2 = its squared length.
#pragma once

#include <array>
#include <vector>

#include "tracking/sparse_lu.hpp"

namespace realnum::tracking {

// The free points are numbered first, then the anchors. There is one bar for each unknown.
struct System {
    int dimension, anchors;
    std::vector<std::array<int, 2>> bars;

    int unknowns() const { return static_cast<int>(bars.size()); }
    int coordinates() const { return unknowns() + dimension * anchors; }
    // The anchors' coordinates, then the squared lengths.
    int parameters() const { return coordinates(); }
};

template <class Real> class Homotopy {
  public:
    using Number = Complex<Real>;
    using Vector = std::vector<Number>;
    static constexpr int order = 7;

    Homotopy(const System& system, Vector start, Vector target)
        : system_(system), n_(system.unknowns()), d_(system.dimension), target_(std::move(target)),
          slope_(std::move(start)), lu_(n_), points_(system.coordinates()), right_(n_),
          weights_(n_), spans_(n_ * d_ * (order + 1)), sensitivities_(n_ * d_) {
        for (std::size_t i = 0; i < slope_.size(); ++i) slope_[i] -= target_[i];
    }

    // Takes the Jacobian at x, for the calls that follow.
    void linearise(const Vector& x, double s) {
        set_spans(0, x, [&](int i) { return parameter(i, s); });
        lu_.clear();
        for (int bar = 0; bar < n_; ++bar) {
            const Number* d = span(bar, 0);
            const auto slope = [&](int c) { return c < 2 ? d[1 - c] : d[c] + d[c]; };
            double vertical = 0;
            for (int c = 2; c < d_; ++c) vertical += slope(c).norm();
            weights_[bar] = 1 / (d[0].norm() * d[1].norm() + vertical * vertical);
            const auto [u, v] = system_.bars[bar];
            for (int c = 0; c < d_; ++c) {
                if (u * d_ < n_) lu_.row(bar)[u * d_ + c] = slope(c);
                if (v * d_ < n_) lu_.row(bar)[v * d_ + c] = -slope(c);
                sensitivities_[bar * d_ + c] = slope(c).norm() * weights_[bar];
            }
        }
        lu_.factor(weights_);
    }

    // One step of Newton's method, with the Jacobian at hand. Returns the size of the step.
    double correct(Vector& x, double s, Vector& scratch) {
        set_spans(0, x, [&](int i) { return parameter(i, s); });
        for (int bar = 0; bar < n_; ++bar)
            right_[bar] = parameter(first_length() + bar, s) - product(bar, 0, 0);
        lu_.solve(right_.data(), scratch.data());
        for (int i = 0; i < n_; ++i) x[i] += scratch[i];
        set_spans(1, scratch, [](int) { return Number{}; });
        return size(1);
    }

    // The Taylor series in t of the path at s - unit * t, from its constant term. The equations
    // are quadratic, so each term costs one linear solve. Returns the sizes of the last two.
    std::array<double, 2> expand(std::array<Vector, order + 1>& terms, double s, double unit) {
        set_spans(0, terms[0], [&](int i) { return parameter(i, s); });
        const auto velocity = [&](int i) { return slope_[i] * Real(-unit); };
        std::fill(terms[1].begin(), terms[1].end(), Number{});
        set_spans(1, terms[1], velocity);
        for (int bar = 0; bar < n_; ++bar)
            right_[bar] = velocity(first_length() + bar) - product(bar, 0, 1) - product(bar, 1, 0);
        lu_.solve(right_.data(), terms[1].data());
        set_spans(1, terms[1], velocity);
        for (int k = 2; k <= order; ++k) {
            for (int bar = 0; bar < n_; ++bar) {
                Number sum;
                for (int i = 1; i < k; ++i) sum -= product(bar, i, k - i);
                right_[bar] = sum;
            }
            lu_.solve(right_.data(), terms[k].data());
            set_spans(k, terms[k], [](int) { return Number{}; });
        }
        return {size(order - 1), size(order)};
    }

  private:
    int first_length() const { return d_ * system_.anchors; }
    Number parameter(int i, double s) const { return target_[i] + slope_[i] * Real(s); }

    // The difference of a bar's ends, in the k-th term of a series.
    Number* span(int bar, int k) { return &spans_[(bar * (order + 1) + k) * d_]; }

    template <class Anchor> void set_spans(int k, const Vector& free, Anchor anchor) {
        std::copy(free.begin(), free.end(), points_.begin());
        for (int i = 0; i < first_length(); ++i) points_[n_ + i] = anchor(i);
        for (int bar = 0; bar < n_; ++bar) {
            const auto [u, v] = system_.bars[bar];
            for (int c = 0; c < d_; ++c)
                span(bar, k)[c] = points_[u * d_ + c] - points_[v * d_ + c];
        }
    }

    Number product(int bar, int j, int k) {
        const Number *a = span(bar, j), *b = span(bar, k);
        Number sum = a[0] * b[1];
        for (int c = 2; c < d_; ++c) sum += a[c] * b[c];
        return sum;
    }

    // The largest change to a bar, relative to that bar. Complex solutions span many orders of
    // magnitude, so no norm of the coordinates themselves would do.
    double size(int k) {
        double largest = 0;
        for (int bar = 0; bar < n_; ++bar)
            for (int c = 0; c < d_; ++c) {
                const double change = span(bar, k)[c].norm() * sensitivities_[bar * d_ + c];
                if (std::isnan(change)) return change;
                largest = std::max(largest, change);
            }
        return std::sqrt(largest);
    }

    const System& system_;
    const int n_, d_;
    Vector target_, slope_;
    SparseLU<Real> lu_;
    Vector points_, right_;
    std::vector<double> weights_;
    Vector spans_;
    std::vector<double> sensitivities_;
};

} // namespace realnum::tracking
