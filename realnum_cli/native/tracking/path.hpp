// Follows solutions along a homotopy: a Taylor series predicts, and Newton's method corrects.
// Nothing here is trusted. A path may fail or jump to another, and the caller finds that out.
//
// All lanes go through the same round. Each has its own step, keeps of a round only what it needs,
// and takes up a new path when its own has ended.
#pragma once

#include "tracking/homotopy.hpp"
#include "tracking/stepper.hpp"

namespace realnum::tracking {

template <class Real> class PathTracker {
    using Number = Complex<Real>;
    using Vector = std::vector<Number>;

  public:
    PathTracker(const Paths& paths, Homotopy<Real>& homotopy)
        : paths_(paths), n_(paths.system.unknowns()), homotopy_(homotopy), lu_(paths.elimination),
          terms_(n_ * (order + 1)), trial_(n_), right_(n_), solved_(n_) {
        rows_.fill(-1);
    }

    void run(const Take& take) {
        while (fill_lanes(take)) {
            predict();
            const Doubles s = gather(&Stepper::trial_s);
            homotopy_.move_to(trial_.data(), s, right_.data());
            homotopy_.write_jacobian(lu_);
            lu_.factor();
            const Doubles first = correct();
            homotopy_.move_to(trial_.data(), s, right_.data());
            const Doubles second = correct();
            advance(judge(first, second), s);
        }
    }

  private:
    Doubles gather(double (Stepper::*value)() const) const {
        Doubles values{};
        for (int lane = 0; lane < lanes; ++lane) values[lane] = (steppers_[lane].*value)();
        return values;
    }

    Number& term(int i, int k) { return terms_[i * (order + 1) + k]; }
    Scalar* point(int lane) const { return paths_.points + std::size_t{2} * n_ * rows_[lane]; }

    // False if all stay empty.
    bool fill_lanes(const Take& take) {
        bool is_busy = false;
        for (int lane = 0; lane < lanes; ++lane) {
            if (rows_[lane] < 0 && (rows_[lane] = take()) >= 0) {
                const Scalar* const x = point(lane);
                for (int i = 0; i < n_; ++i) {
                    trial_[i].set(lane, x[i], x[n_ + i]);
                    term(i, 0).set(lane, x[i], x[n_ + i]);
                }
                steppers_[lane] = Stepper(paths_.care, paths_.reached[rows_[lane]]);
                predicts_[lane] = 0;
            }
            is_busy |= rows_[lane] >= 0;
        }
        return is_busy;
    }

    void finish(int lane) {
        Scalar* const x = point(lane);
        for (int i = 0; i < n_; ++i) {
            x[i] = term(i, 0).high_part(lane);
            x[n_ + i] = term(i, 0).low_part(lane);
        }
        paths_.reached[rows_[lane]] = steppers_[lane].s();
        rows_[lane] = -1;
        predicts_[lane] = 0;
    }

    void predict() {
        const Real t{gather(&Stepper::t)};
        for (int i = 0; i < n_; ++i) {
            Number sum = term(i, order);
            for (int k = order - 1; k >= 0; --k) sum = term(i, k).plus(sum, t);
            trial_[i] = choose(predicts_, sum, trial_[i]);
        }
    }

    // One step of Newton's method, with the Jacobian at hand. Returns its squared size.
    Doubles correct() {
        lu_.solve(right_.data(), solved_.data());
        for (int i = 0; i < n_; ++i) trial_[i] = trial_[i] + solved_[i];
        return homotopy_.spans.squared_size(solved_.data());
    }

    // Returns the lanes whose trial is accepted.
    Truths judge(Doubles first, Doubles second) {
        Truths accepted{};
        for (int lane = 0; lane < lanes; ++lane) {
            if (rows_[lane] < 0) continue;
            const Verdict verdict =
                steppers_[lane].judge(std::sqrt(first[lane]), std::sqrt(second[lane]));
            accepted[lane] = -(verdict == Verdict::accept);
            predicts_[lane] = -(verdict != Verdict::polish);
            if (verdict == Verdict::give_up) finish(lane);
        }
        return accepted;
    }

    // Makes the accepted trials the paths' points, and plans the steps from there.
    void advance(Truths accepted, Doubles s) {
        const Care& care = paths_.care;
        Truths is_far{};
        for (int i = 0; i < n_; ++i) {
            term(i, 0) = choose(accepted, trial_[i], term(i, 0));
            is_far |= trial_[i].norm() > care.farthest * care.farthest;
        }
        bool goes_on = false;
        for (int lane = 0; lane < lanes; ++lane) {
            if (!accepted[lane]) continue;
            if (s[lane] <= care.nearest || is_far[lane]) finish(lane);
            else goes_on = true;
        }
        if (!goes_on) return;
        const auto [before_last, last] = expand(accepted, s);
        for (int lane = 0; lane < lanes; ++lane) {
            if (!accepted[lane] || rows_[lane] < 0) continue;
            if (!steppers_[lane].plan(std::sqrt(before_last[lane]), std::sqrt(last[lane])))
                finish(lane);
        }
    }

    // Each term costs one linear solve. Returns the squared sizes of the last two.
    std::array<Doubles, 2> expand(Truths wanted, Doubles s) {
        std::array<Doubles, 2> sizes{};
        const Doubles unit = gather(&Stepper::unit);
        homotopy_.move_to(trial_.data(), s, right_.data());
        for (int k = 1; k <= order; ++k) {
            homotopy_.ask_of_term(k, unit, right_.data());
            lu_.solve(right_.data(), solved_.data());
            for (int i = 0; i < n_; ++i) term(i, k) = choose(wanted, solved_[i], term(i, k));
            if (k < order) homotopy_.set_term(k, solved_.data());
            if (k >= order - 1) sizes[k == order] = homotopy_.spans.squared_size(solved_.data());
        }
        return sizes;
    }

    const Paths& paths_;
    const int n_;
    Homotopy<Real>& homotopy_;
    SparseLU<Real> lu_;
    Vector terms_, trial_, right_, solved_;
    std::array<int, lanes> rows_; // of the lanes' paths, or -1
    std::array<Stepper, lanes> steppers_;
    Truths predicts_{}; // the other lanes keep their trial
};

} // namespace realnum::tracking
