// Real balls with about 32 digits, for the residuals of a proof: a residual near a solution is all
// cancellation. A ball holds the numbers within `radius` of high + low.
//
// A rounding changes a result by at most `roundoff` times itself. The radii leave out terms of
// higher order in that, their own roundings and underflow: proof.hpp allows for all three.
#pragma once

#include "tracking/doubles.hpp"

namespace realnum::tracking {

constexpr double roundoff = 0x1p-53;

struct Ball {
    Doubles high{}, low{}, radius{};

    Doubles rounded() const { return high + low; }
    // How far the ball reaches from that.
    Doubles reach() const { return radius + roundoff * magnitude(rounded()); }
};

inline Ball operator-(const Ball& a) { return {-a.high, -a.low, a.radius}; }

// The sum of the midpoints is exactly sum + error + a.low + b.low. The last three are added, each
// through at most 2 roundings.
inline Ball operator+(const Ball& a, const Ball& b) {
    const Doubles sum = a.high + b.high, error = error_of_sum(a.high, b.high, sum);
    const Doubles terms = magnitude(error) + magnitude(a.low) + magnitude(b.low);
    return {sum, error + (a.low + b.low), a.radius + b.radius + 2 * roundoff * terms};
}

inline Ball operator-(const Ball& a, const Ball& b) { return a + -b; }

// The product of the midpoints is exactly product + error + a.high b.low + a.low (b.high + b.low).
// The last three terms each go through at most 3 roundings. Moving a by r and b by s moves the
// product by at most |a| s + r (|b| + s).
inline Ball operator*(const Ball& a, const Ball& b) {
    const Doubles product = a.high * b.high, error = error_of_product(a.high, b.high, product);
    const Doubles second = a.high * b.low, third = a.low * b.rounded();
    const Doubles terms = magnitude(error) + magnitude(second) + magnitude(third);
    const Doubles moved =
        magnitude(a.rounded()) * b.radius + a.radius * (magnitude(b.rounded()) + b.radius);
    return {product, (error + second) + third, moved + 3 * roundoff * terms};
}

inline Ball multiply_add(const Ball& a, const Ball& b, const Ball& c) { return a * b + c; }

} // namespace realnum::tracking
