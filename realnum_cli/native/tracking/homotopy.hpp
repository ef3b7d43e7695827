// Equations H(x, s) = 0 that move with s, from a start at s = 1 to a system of bars at s = 0. There
// doubles are densest, and the hard part of a path lies.
#pragma once

#include "tracking/spans.hpp"
#include "tracking/sparse_lu.hpp"

namespace realnum::tracking {

template <class Real> class Homotopy {
  public:
    using Number = Complex<Real>;

    explicit Homotopy(const System& system) : spans(system), system_(system) {}
    virtual ~Homotopy() = default;

    // The calls that follow are about this point. Writes -H.
    virtual void move_to(const Number* x, Doubles s, Number* right) = 0;
    virtual void write_jacobian(SparseLU<Real>& lu) = 0;

    // The path at s - unit t is a series in t. The Jacobian times a term must be `right`. The terms
    // are asked for in order, and `before` is term k - 1.
    virtual void ask_of_first_term(Doubles unit, Number* right) = 0;
    virtual void ask_of_term(int k, const Number* before, Number* right) = 0;

    Spans<Real> spans;

  protected:
    void write_jacobian_of_bars(SparseLU<Real>& lu, double shortest_bar) {
        for (int bar = 0; bar < system_.unknowns(); ++bar) {
            lu.weight(bar) = spans.weigh(bar, shortest_bar);
            Number *const by_u = lu.gradient(bar, 0), *const by_v = lu.gradient(bar, 1);
            for (int c = 0; c < system_.dimension; ++c) {
                const Number slope = spans.slope(bar, c);
                if (by_u) by_u[c] = slope;
                if (by_v) by_v[c] = -slope;
            }
        }
    }

  private:
    const System& system_;
};

} // namespace realnum::tracking
