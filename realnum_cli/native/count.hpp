// The count of a graph with at most 32 vertices, in arithmetic that cannot wrap.
#pragma once

#include <cstdint>
#include <stdexcept>

namespace realnum {

enum class Geometry { plane, sphere };

// Bezout's bound, 4^(n-2), keeps these below 2^60. The checks guard against faults of our own.
using Count = std::uint64_t;

inline Count times(Count a, Count b) {
    Count product;
    if (__builtin_mul_overflow(a, b, &product)) throw std::logic_error("a count overflowed");
    return product;
}

inline Count plus(Count a, Count b) {
    Count sum;
    if (__builtin_add_overflow(a, b, &sum)) throw std::logic_error("a count overflowed");
    return sum;
}

// count * 2^exponent, where a negative exponent must divide exactly.
inline Count doubled(Count count, int exponent) {
    if (exponent >= 64 || exponent <= -64) throw std::logic_error("a count overflowed");
    if (exponent >= 0) return times(count, Count{1} << exponent);
    if (count % (Count{1} << -exponent)) throw std::logic_error("a division left a remainder");
    return count >> -exponent;
}

} // namespace realnum
