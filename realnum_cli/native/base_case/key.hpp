// The whole description of a sub-problem, packed into words. Equal keys mean equal counts.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>

namespace realnum {

inline std::uint64_t scrambled(std::uint64_t word) {
    word *= 0x9E3779B97F4A7C15u;
    return word ^ (word >> 29);
}

class Key {
  public:
    // The two graphs of a bigraph on 61 edges, the longest key, take at most 62 words.
    static constexpr int max_words = 64;
    enum class Kind { bigraph, quads, plane_graph, sphere_graph };

    // Kind and size come first and fix the length, so no key is the start of another.
    Key(Kind kind, int size) {
        words_[0] = 0;
        append(static_cast<std::uint64_t>(kind), 2);
        append(static_cast<std::uint64_t>(size), 6);
    }

    // Needs 0 < width <= 64 and value < 2^width.
    void append(std::uint64_t value, int width) {
        const int word = bits_ / 64, offset = bits_ % 64;
        words_[word] |= value << offset;
        words_[word + 1] = (value >> 1) >> (63 - offset);
        bits_ += width;
    }

    void append(const Key& other) {
        for (int word = 0; word < other.length(); ++word)
            append(other.words_[word], std::min(64, other.bits_ - 64 * word));
    }

    int length() const { return (bits_ + 63) / 64; }
    const std::uint64_t* begin() const { return words_.data(); }
    const std::uint64_t* end() const { return begin() + length(); }

    bool operator<(const Key& other) const {
        return std::lexicographical_compare(begin(), end(), other.begin(), other.end());
    }

    std::uint64_t hash() const {
        std::uint64_t hash = 0;
        for (std::uint64_t word : *this) hash = scrambled(hash + word);
        return scrambled(hash);
    }

  private:
    std::array<std::uint64_t, max_words + 1> words_;
    int bits_ = 0;
};

} // namespace realnum
