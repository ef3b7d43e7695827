// The whole description of a sub-problem, packed into words. Equal keys mean equal counts.
// The route is part of it, so that a count never leans on one that it is to check.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>

#include "base_case/route.hpp"
#include "bits.hpp"

namespace realnum {

inline std::uint64_t scrambled(std::uint64_t word) {
    word *= 0x9E3779B97F4A7C15u;
    return word ^ (word >> 29);
}

class Key {
  public:
    // A bigraph on 125 edges, the longest key, takes at most 127 words.
    static constexpr int max_words = 128;
    enum class Kind { bigraph, quads, plane_graph, sphere_graph };

    // What comes first fixes the length of the rest, so no key is the start of another.
    Key(Kind kind, Route route, int size) {
        words_[0] = 0;
        append(static_cast<unsigned>(kind), 2);
        append(route.seed != 0, 1);
        append(route.is_wide, 1);
        append(size, 7);
    }

    // Needs value < 2^width.
    template <class Value> void append(Value value, int width) {
        if constexpr (bits_in<Value> > 64) {
            append(low_half(value), std::min(width, 64));
            append(high_half(value), std::max(width - 64, 0));
        } else {
            const unsigned word = bits_ / 64, offset = bits_ % 64;
            words_[word] |= static_cast<Mask>(value) << offset;
            words_[word + 1] = (static_cast<Mask>(value) >> 1) >> (63 - offset);
            bits_ += width;
        }
    }

    int length() const { return static_cast<int>((bits_ + 63) / 64); }
    const std::uint64_t* begin() const { return words_.data(); }
    const std::uint64_t* end() const { return begin() + length(); }

    std::uint64_t hash() const {
        std::uint64_t hash = 0;
        for (std::uint64_t word : *this) hash = scrambled(hash + word);
        return scrambled(hash);
    }

  private:
    std::array<std::uint64_t, max_words + 1> words_;
    unsigned bits_ = 0;
};

} // namespace realnum
