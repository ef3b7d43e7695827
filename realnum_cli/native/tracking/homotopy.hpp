// Equations H(x, s) = 0 that move with s, from a start at s = 1 to a system of bars at s = 0. There
// doubles are densest, and the hard part of a path lies.
#pragma once

#include "tracking/spans.hpp"
#include "tracking/sparse_lu.hpp"

namespace realnum::tracking {

template <class Real> class Homotopy {
  public:
    using Number = Complex<Real>;

    explicit Homotopy(const System& system) : spans(system) {}
    virtual ~Homotopy() = default;

    // The calls that follow are about this point. Writes -H.
    virtual void move_to(const Number* x, Doubles s, Number* right) = 0;
    virtual void write_jacobian(SparseLU<Real>& lu) = 0;

    // The path at s - unit t is a series in t. Once its terms below k are set, the Jacobian times
    // term k must be `right`.
    virtual void ask_of_term(int k, Doubles unit, Number* right) = 0;
    virtual void set_term(int k, const Number* term) = 0;

    Spans<Real> spans;
};

} // namespace realnum::tracking
