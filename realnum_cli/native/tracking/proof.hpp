// Krawczyk's test in doubles, one solution to a lane. What fails here may still pass in the balls
// of solver/krawczyk.py, which take a thousand times as long.
//
// Let |c| = |re c| + |im c|. That is at least the modulus, and |a b| <= |a| |b|. The norm of a
// vector is its largest |c|, and that of a matrix its largest row sum. Let F be the equations, J
// their Jacobian, x a point, Y any matrix, and g(y) = y - Y F(y). Suppose, for all parameters in
// their balls, that
//
//     |Y F(x)| <= eta,    |I - Y J(y)| <= alpha + beta |y - x|  for all y.
//
// If alpha <= 1/4, then g shrinks distances by 1/2 within R = 1 / (4 beta) of x. There J is
// regular, and so is Y. If also 2 eta <= R, then g maps that set into itself. So it holds exactly
// one solution y, which is within 2 eta of x. And y = g(y) is within (alpha + 2 eta beta) 2 eta of
// g(x), which is the centre that is returned.
#pragma once

#include <limits>

#include "tracking/ball.hpp"
#include "tracking/sparse_lu.hpp"

namespace realnum::tracking {

class Prover {
    using Number = Complex<Doubles>;

    // Every bound is made by sums and products of positive numbers. With under a million unknowns,
    // their roundings and the terms of higher order in `roundoff` come to less than 2^-28 of it.
    static constexpr double margin = 1 + 0x1p-20;
    // An operation that underflows is off by at most 2^-1074. This is far more than all that go
    // into one number, and its square does not underflow. An overflow fails the test.
    static constexpr double underflow = 0x1p-400;
    // A path ends with 7 digits or more, and each step doubles them.
    static constexpr int newton_steps = 2;

  public:
    explicit Prover(const Proofs& proofs)
        : proofs_(proofs), system_(proofs.system), n_(system_.unknowns()), d_(system_.dimension),
          lu_(proofs.elimination), points_(n_ + system_.parameters()), x_(n_), step_(n_), F_(n_),
          slopes_(n_ * d_), right_(n_), row_(n_), Y_(n_ * n_), F_errors_(n_), J_errors_(n_) {
        const int count = system_.parameters();
        for (int i = 0; i < count; ++i) {
            const Number high = Number::everywhere(proofs.parameters[i]);
            const Number low = Number::everywhere(proofs.parameters[count + i]);
            const Doubles radius = in_all_lanes(proofs.parameter_radii[i]);
            points_[n_ + i] = {{high.re, low.re, radius}, {high.im, low.im, radius}};
        }
    }

    void run(Queue& queue) {
        std::array<int, lanes> rows;
        for (;;) {
            for (int lane = 0; lane < lanes; ++lane) {
                rows[lane] = queue.take();
                if (rows[0] < 0) return;
                const Scalar* const x = point(rows[lane] < 0 ? rows[0] : rows[lane]);
                for (int i = 0; i < n_; ++i) x_[i].set(lane, x[i], x[n_ + i]);
            }
            for (int done = 0; done < newton_steps; ++done) {
                linearise();
                right_ = F_;
                lu_.solve(right_.data(), step_.data());
                for (int i = 0; i < n_; ++i) x_[i] = x_[i] - step_[i];
            }
            linearise();
            invert();
            const Bounds bounds = bound();
            for (int lane = 0; lane < lanes; ++lane)
                if (rows[lane] >= 0) conclude(bounds, lane, rows[lane]);
        }
    }

  private:
    struct Bounds {
        Doubles alpha{}, beta{}, eta{};
        Doubles step_error{}; // of step_, as Y F(x)
    };

    static Doubles size(const Number& c) { return magnitude(c.re) + magnitude(c.im); }
    static Number rounded(const Complex<Ball>& c) { return {c.re.rounded(), c.im.rounded()}; }
    static Doubles reach(const Complex<Ball>& c) { return c.re.reach() + c.im.reach(); }

    Scalar* point(int row) const { return proofs_.points + std::size_t{2} * n_ * row; }

    // A real sum of m products is off by at most m roundoff times the sum of their magnitudes, in
    // any order, fused or not (Higham, Accuracy and Stability of Numerical Algorithms, section
    // 3.1). Each part of 1 and n complex products is such a sum, with m = 2 n + 1, and the
    // magnitudes in the two parts of a b add up to |a| |b|.
    double rounding_of_sums() const { return (2 * n_ + 1) * roundoff; }

    // F and J at x. Their errors include what multiplying them by Y will round away.
    void linearise() {
        for (int i = 0; i < n_; ++i) points_[i] = {{x_[i].re}, {x_[i].im}};
        for (int bar = 0; bar < n_; ++bar) {
            const Complex<Ball>* const u = &points_[system_.bars[bar][0] * d_];
            const Complex<Ball>* const v = &points_[system_.bars[bar][1] * d_];
            Complex<Ball> residual = -points_[n_ + system_.first_length() + bar];
            Number* const slopes = &slopes_[bar * d_];
            Doubles error{}, norm{};
            for (int c = 0; c < d_; ++c) {
                // The derivative by z is the span in w, and the other way round.
                const int partner = c < 2 ? 1 - c : c;
                const Complex<Ball> span = u[partner] - v[partner];
                if (c > 0) residual = residual.plus(span, u[c] - v[c]);
                const double factor = c < 2 ? 1 : 2;
                slopes[c] = rounded(span) * in_all_lanes(factor);
                error += factor * reach(span) + rounding_of_sums() * size(slopes[c]);
                norm += slopes[c].norm();
                if (Number* const by_u = lu_.gradient(bar, 0)) by_u[c] = slopes[c];
                if (Number* const by_v = lu_.gradient(bar, 1)) by_v[c] = -slopes[c];
            }
            F_[bar] = rounded(residual);
            F_errors_[bar] = reach(residual) + rounding_of_sums() * size(F_[bar]) + underflow;
            J_errors_[bar] = 2 * error + underflow; // a row has the slopes once for each end
            lu_.weight(bar) = 1 / norm;
        }
        lu_.factor();
    }

    void invert() {
        for (int bar = 0; bar < n_; ++bar) {
            std::fill(right_.begin(), right_.end(), Number{});
            right_[bar] = Number::everywhere({1, 0});
            lu_.solve(right_.data(), &Y_[bar * n_]);
        }
    }

    Bounds bound() {
        Bounds bounds;
        for (int i = 0; i < n_; ++i) {
            std::fill(row_.begin(), row_.end(), Number{}); // of I - Y J
            row_[i] = Number::everywhere({1, 0});
            Number step;
            Doubles alpha = in_all_lanes(rounding_of_sums() + underflow), Y_size{};
            Doubles step_error = in_all_lanes(underflow);
            for (int bar = 0; bar < n_; ++bar) {
                const Number y = Y_[bar * n_ + i];
                step = step.plus(y, F_[bar]);
                Y_size += size(y);
                step_error += size(y) * F_errors_[bar];
                alpha += size(y) * J_errors_[bar];
                for (int end = 0; end < 2; ++end) {
                    const int first = system_.bars[bar][end] * d_;
                    if (first >= n_) continue;
                    const Number signed_y = end ? y : -y;
                    for (int c = 0; c < d_; ++c)
                        row_[first + c] = row_[first + c].plus(signed_y, slopes_[bar * d_ + c]);
                }
            }
            for (const Number& entry : row_) alpha += size(entry);
            step_[i] = step;
            bounds.alpha = larger(bounds.alpha, margin * alpha);
            // If x moves by r, a span moves by 2 r. For each of its 2 ends, a row of J has 2 spans
            // and d - 2 doubled ones, so the row moves by 2 (2 + 2 (d - 2)) 2 r = 8 (d - 1) r.
            bounds.beta = larger(bounds.beta, margin * 8 * (d_ - 1) * Y_size);
            bounds.eta = larger(bounds.eta, margin * (size(step) + step_error));
            bounds.step_error = larger(bounds.step_error, margin * step_error);
        }
        return bounds;
    }

    void conclude(const Bounds& bounds, int lane, int row) {
        const double alpha = bounds.alpha[lane], beta = bounds.beta[lane], eta = bounds.eta[lane];
        const double R = 1 / (4 * beta);
        // The clearance is R / 2, as |c| is under twice the modulus. The solution must be in it.
        const double clearance = R / 2;
        if (!(alpha <= 0.25 && 2 * eta < clearance)) {
            proofs_.radii[row] = std::numeric_limits<double>::infinity();
            proofs_.clearances[row] = 0;
            return;
        }
        proofs_.radii[row] =
            margin * (bounds.step_error[lane] + (alpha + 2 * eta * beta) * 2 * eta);
        proofs_.clearances[row] = clearance;
        Scalar* const x = point(row);
        for (int i = 0; i < n_; ++i) {
            x[i] = x_[i].high_part(lane);
            x[n_ + i] = (-step_[i]).high_part(lane);
        }
    }

    const Proofs& proofs_;
    const System& system_;
    const int n_, d_;
    SparseLU<Doubles> lu_;
    std::vector<Complex<Ball>> points_; // x, and then the parameters
    std::vector<Number> x_, step_, F_, slopes_, right_, row_;
    std::vector<Number> Y_;                    // by columns
    std::vector<Doubles> F_errors_, J_errors_; // for each row
};

} // namespace realnum::tracking
