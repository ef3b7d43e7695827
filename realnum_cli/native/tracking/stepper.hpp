// Decides the steps of one path, from the sizes of its series and of its corrections.
#pragma once

#include <algorithm>
#include <cmath>

#include "tracking/batches.hpp"
#include "tracking/spans.hpp"

namespace realnum::tracking {

enum class Verdict {
    accept,  // the trial is the path's next point
    polish,  // correct it again, with a fresh Jacobian
    shorten, // predict a nearer one
    give_up,
};

class Stepper {
    // Ordinary paths take under a hundred rounds, and one that halves s each time can pass 1e-300.
    static constexpr int max_rounds = 3000;
    // A step of 1/256 of what the series promised fails from rounding, not from its length.
    static constexpr int max_halvings = 8;
    // With two corrections each, this takes any convergent trial to 32 digits.
    static constexpr int max_polishes = 3;

  public:
    Stepper() = default;
    // The first trial is the given point itself.
    Stepper(const Care& care, double s) : care_(&care), s_(s), trial_s_(s), unit_(s / 10) {}

    double s() const { return s_; }
    double trial_s() const { return trial_s_; }
    // The series is in t, at s - unit t. The unit is the last step, so the terms stay in range.
    double unit() const { return unit_; }
    double t() const { return (s_ - trial_s_) / unit_; }

    // From the sizes of two corrections with one Jacobian.
    Verdict judge(double first, double second) {
        if (++rounds_ > max_rounds) return Verdict::give_up;
        const bool is_exact = second < care_->noise;
        // A trial that is far off, or is drawn in slowly, may be on its way to another path.
        if (!(first < 10 * care_->step_error && (is_exact || second < first / 16)))
            return retreat();
        // Slow convergence means that the Jacobian is too stale for the next series.
        const bool needs_more = care_->is_thorough || trial_s_ == 0 || second > first / 200;
        if (needs_more && !is_exact)
            return ++polishes_ > max_polishes ? retreat() : Verdict::polish;
        if (trial_s_ < s_) unit_ = s_ - trial_s_;
        s_ = trial_s_;
        return Verdict::accept;
    }

    // From the sizes of the last two terms of the new series. False if there is no step to take.
    bool plan(double before_last, double last) {
        // The ratio of the terms estimates the distance to the nearest branch point.
        double t = std::min(std::pow(care_->step_error / last, 1.0 / order), before_last / last);
        if (last < care_->noise && before_last < care_->noise) t = 4;
        trial_s_ = std::max(s_ - t * unit_, 0.0);
        halvings_ = polishes_ = 0;
        return trial_s_ < s_;
    }

  private:
    Verdict retreat() {
        trial_s_ = (s_ + trial_s_) / 2;
        polishes_ = 0;
        return ++halvings_ < max_halvings && trial_s_ < s_ ? Verdict::shorten : Verdict::give_up;
    }

    const Care* care_ = nullptr;
    double s_ = 1, trial_s_ = 1, unit_ = 1;
    int rounds_ = 0, halvings_ = 0, polishes_ = 0;
};

} // namespace realnum::tracking
