// From products to bars: H = (1 - s) F + s G, where F is a bar's equation, and G is the product of
// a form for each of its ends. solver/products.py has the reason.
//
// The form of a point is linear in 1, z + w, its heights, and its square. An anchor's form is 1.
#pragma once

#include "tracking/homotopy.hpp"

namespace realnum::tracking {

template <class Real> class ProductHomotopy final : public Homotopy<Real> {
    using Number = Complex<Real>;
    using Homotopy<Real>::spans;
    // Until s is 0, nothing keeps a bar from shrinking to a point. The target's are near 1.
    static constexpr double shortest_bar = 0.25;

  public:
    ProductHomotopy(const System& system, const Scalar* forms, const Scalar* target)
        : Homotopy<Real>(system), system_(system), n_(system.unknowns()), d_(system.dimension),
          free_points_(system.free_points()), coefficients_(forms),
          target_(joined<Real>(target, system.parameters())), points_(free_points_, d_),
          squares_(free_points_), forms_(2 * n_ * order), bars_(n_) {
        for (int bar = 0; bar < n_; ++bar)
            for (int end = 0; end < 2; ++end) form(bar, end)[0] = Number::everywhere(1);
    }

    void move_to(const Number* x, Doubles s, Number* right) override {
        s_ = Real{s};
        rest_ = Real{in_all_lanes(1)} - s_;
        spans.set_term(0, x, target_.data());
        set_points(0, x);
        for (int point = 0; point < free_points_; ++point) squares_[point] = points_.square(point);
        set_forms(0, x);
        for (int bar = 0; bar < n_; ++bar) {
            Bar& now = bars_[bar];
            now.F = spans.square(bar) - target_[system_.first_length() + bar];
            now.G = form(bar, 0)[0] * form(bar, 1)[0];
            right[bar] = -(now.F * rest_).plus(now.G, s_);
        }
    }

    void write_jacobian(SparseLU<Real>& lu) override {
        for (int bar = 0; bar < n_; ++bar) {
            lu.weight(bar) = spans.weigh(bar, shortest_bar);
            for (int end = 0; end < 2; ++end) {
                Number* const gradient = lu.gradient(bar, end);
                if (!gradient) continue;
                const int point = system_.bars[bar][end];
                const Number other = form(bar, 1 - end)[0] * s_;
                const Real share = end ? -rest_ : rest_;
                for (int c = 0; c < d_; ++c) {
                    const Number of_form =
                        coefficient(bar, end, std::max(c, 1))
                            .plus(coefficient(bar, end, d_), points_.slope(point, c));
                    gradient[c] = (spans.slope(bar, c) * share).plus(other, of_form);
                }
            }
        }
    }

    void ask_of_term(int k, Doubles unit, Number* right) override {
        for (int point = 0; point < free_points_; ++point)
            squares_[point] = points_.known_part(point, k);
        for (int bar = 0; bar < n_; ++bar) {
            Bar& now = bars_[bar];
            const Number drift = (now.G - now.F) * Real{unit};
            now.F = spans.known_part(bar, k);
            now.G = is_pinned(bar) ? Number{} : inner_product(form(bar, 0), form(bar, 1), k);
            Number G = now.G;
            for (int end = 0; end < 2; ++end)
                if (const int point = system_.bars[bar][end]; point < free_points_)
                    G = G.plus(coefficient(bar, end, d_) * squares_[point], form(bar, 1 - end)[0]);
            right[bar] = drift.plus(now.F, -rest_).plus(G, -s_);
        }
    }

    void set_term(int k, const Number* term) override {
        spans.set_term(k, term);
        set_points(k, term);
        for (int point = 0; point < free_points_; ++point)
            squares_[point] = squares_[point] + points_.linear_part(point, k);
        set_forms(k, term);
        for (int bar = 0; bar < n_; ++bar) {
            Bar& now = bars_[bar];
            now.F = now.F + spans.linear_part(bar, k);
            for (int end = 0; end < 2; ++end)
                if (system_.bars[bar][end] < free_points_)
                    now.G = now.G.plus(form(bar, end)[k], form(bar, 1 - end)[0]);
        }
    }

  private:
    struct Bar {
        Number F, G; // their latest terms
    };

    bool is_pinned(int bar) const {
        return std::max(system_.bars[bar][0], system_.bars[bar][1]) >= free_points_;
    }
    Number* form(int bar, int end) { return &forms_[(2 * bar + end) * order]; }
    Number coefficient(int bar, int end, int i) const {
        return Number::everywhere(coefficients_[(2 * bar + end) * (d_ + 1) + i]);
    }

    void set_points(int k, const Number* term) {
        for (int point = 0; point < free_points_; ++point)
            for (int c = 0; c < d_; ++c) points_.series(point, c)[k] = term[point * d_ + c];
    }

    void set_forms(int k, const Number* term) {
        for (int bar = 0; bar < n_; ++bar)
            for (int end = 0; end < 2; ++end) {
                const int point = system_.bars[bar][end];
                if (point >= free_points_) continue;
                const Number* const x = term + point * d_;
                Number sum = k ? Number{} : coefficient(bar, end, 0);
                sum = sum.plus(coefficient(bar, end, 1), x[0] + x[1]);
                for (int c = 2; c < d_; ++c) sum = sum.plus(coefficient(bar, end, c), x[c]);
                form(bar, end)[k] = sum.plus(coefficient(bar, end, d_), squares_[point]);
            }
    }

    const System& system_;
    const int n_, d_, free_points_;
    const Scalar* const coefficients_;
    const std::vector<Number> target_;
    VectorSeries<Real> points_;
    std::vector<Number> squares_; // the latest term of each point's
    std::vector<Number> forms_;
    std::vector<Bar> bars_;
    Real s_{}, rest_{}; // 1 - s
};

} // namespace realnum::tracking
