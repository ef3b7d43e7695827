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
          terms_(n_ * (order + 1)), trial_(n_), right_(n_), solved_(n_), before_(n_) {
        rows_.fill(-1);
    }

    void run(Queue& queue) {
        while (fill_lanes(queue)) {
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
    bool fill_lanes(Queue& queue) {
        bool is_busy = false;
        for (int lane = 0; lane < lanes; ++lane) {
            if (rows_[lane] < 0 && (rows_[lane] = queue.take()) >= 0) {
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
        const Doubles length = gather(&Stepper::t);
        // The terms beyond the last are taken to go on as a geometric series.
        const Complex<Doubles> rest =
            Complex<Doubles>::everywhere({1, 0}).plus(ratio_, -length).inverse();
        const Number tail{rest.re, rest.im};
        const Real t{length};
        for (int i = 0; i < n_; ++i) {
            Number sum = term(i, order) * tail;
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
        const auto [before_last, last, misfit] = expand(accepted, s);
        for (int lane = 0; lane < lanes; ++lane) {
            if (!accepted[lane] || rows_[lane] < 0) continue;
            const auto root = [lane](Doubles squares) { return std::sqrt(squares[lane]); };
            if (!steppers_[lane].plan(root(before_last), root(last), root(misfit))) finish(lane);
        }
    }

    // Each term costs one linear solve. Returns the squares of what Stepper::plan needs.
    std::array<Doubles, 3> expand(Truths wanted, Doubles s) {
        const Doubles unit = gather(&Stepper::unit);
        homotopy_.move_to(trial_.data(), s, right_.data());
        for (int k = 1; k <= order; ++k) {
            std::swap(before_, solved_);
            if (k == 1) homotopy_.ask_of_first_term(unit, right_.data());
            else homotopy_.ask_of_term(k, before_.data(), right_.data());
            lu_.solve(right_.data(), solved_.data());
            for (int i = 0; i < n_; ++i) term(i, k) = choose(wanted, solved_[i], term(i, k));
        }
        const Spans<Real>& spans = homotopy_.spans;
        const Doubles before_last = spans.squared_size(before_.data());
        const Doubles last = spans.squared_size(solved_.data());
        // The ratio of the last two terms, by least squares. A series that has ended gets 0.
        const Complex<Doubles> ratio =
            spans.overlap(before_.data(), solved_.data()) * (1 / (before_last + 1e-290));
        ratio_ = choose(wanted, ratio, ratio_);
        return {before_last, last, magnitude(last - ratio.norm() * before_last)};
    }

    const Paths& paths_;
    const int n_;
    Homotopy<Real>& homotopy_;
    SparseLU<Real> lu_;
    Vector terms_, trial_, right_, solved_, before_;
    Complex<Doubles> ratio_;
    std::array<int, lanes> rows_; // of the lanes' paths, or -1
    std::array<Stepper, lanes> steppers_;
    Truths predicts_{}; // the other lanes keep their trial
};

} // namespace realnum::tracking
