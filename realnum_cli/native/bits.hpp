// Sets of at most 64 things, held as the bits of a word.
#pragma once

#include <cstdint>

namespace realnum {

using Mask = std::uint64_t;

constexpr Mask bit(int index) { return Mask{1} << index; }
constexpr Mask first_bits(int count) { return count >= 64 ? ~Mask{0} : bit(count) - 1; }
constexpr bool has(Mask set, int index) { return (set >> index) & 1; }
constexpr Mask without_lowest(Mask set) { return set & (set - 1); }
inline int size_of(Mask set) { return __builtin_popcountll(set); }
inline int lowest(Mask set) { return __builtin_ctzll(set); }
inline int highest(Mask set) { return 63 - __builtin_clzll(set); }

// for (int index : members(set)) visits the members in rising order.
class members {
  public:
    explicit members(Mask set) : rest_(set) {}
    members begin() const { return *this; }
    members end() const { return members(0); }
    int operator*() const { return lowest(rest_); }
    void operator++() { rest_ = without_lowest(rest_); }
    bool operator!=(members other) const { return rest_ != other.rest_; }

  private:
    Mask rest_;
};

} // namespace realnum
