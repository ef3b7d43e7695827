// From one system of bars to another: the anchors and the squared lengths move in a straight line.
#pragma once

#include "tracking/homotopy.hpp"

namespace realnum::tracking {

template <class Real> class ParameterHomotopy final : public Homotopy<Real> {
    using Number = Complex<Real>;
    using Homotopy<Real>::spans;

  public:
    ParameterHomotopy(const System& system, const Scalar* start, const Scalar* target)
        : Homotopy<Real>(system), n_(system.unknowns()), d_(system.dimension),
          first_length_(system.first_length()), target_(joined<Real>(target, system.parameters())),
          slope_(joined<Real>(start, system.parameters())), anchors_(first_length_), at_rest_(n_) {
        for (std::size_t i = 0; i < slope_.size(); ++i) slope_[i] = slope_[i] - target_[i];
    }

    void move_to(const Number* x, Doubles s, Number* right) override {
        const auto parameter = [&](int i) { return target_[i].plus(slope_[i], Real{s}); };
        for (int i = 0; i < first_length_; ++i) anchors_[i] = parameter(i);
        spans.set_term(0, x, anchors_.data());
        for (int bar = 0; bar < n_; ++bar)
            right[bar] = parameter(first_length_ + bar) - spans.square(bar);
    }

    void write_jacobian(SparseLU<Real>& lu) override {
        for (int bar = 0; bar < n_; ++bar) {
            lu.weight(bar) = spans.weigh(bar, 0);
            Number *const by_u = lu.gradient(bar, 0), *const by_v = lu.gradient(bar, 1);
            for (int c = 0; c < d_; ++c) {
                const Number slope = spans.slope(bar, c);
                if (by_u) by_u[c] = slope;
                if (by_v) by_v[c] = -slope;
            }
        }
    }

    void ask_of_term(int k, Doubles unit, Number* right) override {
        if (k > 1) {
            for (int bar = 0; bar < n_; ++bar) right[bar] = -spans.known_part(bar, k);
            return;
        }
        const auto velocity = [&](int i) { return slope_[i] * Real{-unit}; };
        for (int i = 0; i < first_length_; ++i) anchors_[i] = velocity(i);
        spans.set_term(1, at_rest_.data(), anchors_.data());
        for (int bar = 0; bar < n_; ++bar)
            right[bar] = velocity(first_length_ + bar) - spans.linear_part(bar, 1);
    }

    void set_term(int k, const Number* term) override {
        if (k == 1) spans.set_term(k, term, anchors_.data());
        else spans.set_term(k, term);
    }

  private:
    const int n_, d_, first_length_;
    std::vector<Number> target_, slope_;
    std::vector<Number> anchors_; // their term of the series that was last asked for
    const std::vector<Number> at_rest_;
};

} // namespace realnum::tracking
