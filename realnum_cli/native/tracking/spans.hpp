// The differences of the bars' ends, as Taylor series along a path.
#pragma once

#include "tracking/numbers.hpp"

namespace realnum::tracking {

constexpr int order = 7; // of the series

// Term k of the square of a series, without the two products that hold its own term k.
template <class Number> inline Number inner_square(const Number* series, int k) {
    Number sum;
    for (int i = 1; 2 * i < k; ++i) sum = sum.plus(series[i], series[k - i]);
    sum = sum + sum;
    return k % 2 ? sum : sum.plus(series[k / 2], series[k / 2]);
}

// The same of a product.
template <class Number> inline Number inner_product(const Number* a, const Number* b, int k) {
    Number sum;
    for (int i = 1; i < k; ++i) sum = sum.plus(a[i], b[k - i]);
    return sum;
}

// Vectors whose coordinates are series, and their squares z w + h1^2 + ...
template <class Real> class VectorSeries {
    using Number = Complex<Real>;

  public:
    VectorSeries(int vectors, int dimension) : d_(dimension), terms_(vectors * d_ * order) {}

    // The last term of a series is never multiplied, so it is not kept.
    Number* series(int vector, int c) { return &terms_[(vector * d_ + c) * order]; }
    const Number* series(int vector, int c) const { return &terms_[(vector * d_ + c) * order]; }

    Number square(int vector) const {
        Number sum = series(vector, 0)[0] * series(vector, 1)[0];
        for (int c = 2; c < d_; ++c) sum = sum.plus(series(vector, c)[0], series(vector, c)[0]);
        return sum;
    }

    // The square's derivative by a coordinate.
    Number slope(int vector, int c) const {
        return c < 2 ? series(vector, 1 - c)[0] : series(vector, c)[0] + series(vector, c)[0];
    }

    // Term k of the square is the sum of these two. Only the second needs term k of the vector.
    Number known_part(int vector, int k) const {
        Number sum = inner_product(series(vector, 0), series(vector, 1), k);
        for (int c = 2; c < d_; ++c) sum = sum + inner_square(series(vector, c), k);
        return sum;
    }
    Number linear_part(int vector, int k) const {
        Number sum;
        for (int c = 0; c < d_; ++c) sum = sum.plus(slope(vector, c), series(vector, c)[k]);
        return sum;
    }

  protected:
    const int d_;

  private:
    std::vector<Number> terms_;
};

template <class Real> class Spans : public VectorSeries<Real> {
    using Number = Complex<Real>;
    using VectorSeries<Real>::d_;

  public:
    explicit Spans(const System& system)
        : VectorSeries<Real>(system.unknowns(), system.dimension), bars_(system.bars),
          free_points_(system.free_points()), at_rest_(system.first_length()),
          sensitivities_(system.unknowns() * d_) {}

    void set_term(int k, const Number* free, const Number* anchors) {
        for (int bar = 0; bar < int(bars_.size()); ++bar) {
            const Number *u = end(bar, 0, free, anchors), *v = end(bar, 1, free, anchors);
            for (int c = 0; c < d_; ++c) this->series(bar, c)[k] = u[c] - v[c];
        }
    }
    void set_term(int k, const Number* free) { set_term(k, free, at_rest_.data()); }

    // Takes the bar as it is now for the measure of changes, but as no shorter than `floor`.
    // Returns the weight of its equation: 1 over the norm of the terms in it.
    Doubles weigh(int bar, double floor) {
        Doubles* const sensitivities = &sensitivities_[bar * d_];
        Doubles vertical{};
        for (int c = 0; c < d_; ++c) sensitivities[c] = this->slope(bar, c).norm() + floor;
        for (int c = 2; c < d_; ++c) vertical += sensitivities[c];
        const Doubles weight = 1 / (sensitivities[0] * sensitivities[1] + vertical * vertical);
        for (int c = 0; c < d_; ++c) sensitivities[c] *= weight;
        return weight;
    }

    // The square of what a motion does to the bars, each relative to itself. Complex solutions
    // span many orders of magnitude, so no norm of the coordinates themselves would do.
    Doubles squared_size(const Number* motion) const {
        Doubles total{};
        for (int bar = 0; bar < int(bars_.size()); ++bar) {
            const Number* u = end(bar, 0, motion, at_rest_.data());
            const Number* v = end(bar, 1, motion, at_rest_.data());
            Doubles sum{};
            for (int c = 0; c < d_; ++c) {
                const Complex<Doubles> change{high(u[c].re) - high(v[c].re),
                                              high(u[c].im) - high(v[c].im)};
                sum = multiply_add(change.norm(), sensitivities_[bar * d_ + c], sum);
            }
            total += sum;
        }
        return total;
    }

  private:
    const Number* end(int bar, int which, const Number* free, const Number* anchors) const {
        const int point = bars_[bar][which];
        return point < free_points_ ? free + point * d_ : anchors + (point - free_points_) * d_;
    }

    const std::vector<std::array<int, 2>>& bars_;
    const int free_points_;
    const std::vector<Number> at_rest_;
    std::vector<Doubles> sensitivities_;
};

} // namespace realnum::tracking
