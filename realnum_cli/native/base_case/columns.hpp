// A matrix over GF(2) with 32 rows and one column for each edge, worked on a vector at a time.
#pragma once

#include <cstdint>

#ifdef __AVX2__
#include <immintrin.h>
#endif

#include "bits.hpp"

namespace realnum {

class Columns {
  public:
    using Column = std::uint32_t;
#ifdef __AVX2__
    static constexpr int lanes = 8;
#else
    static constexpr int lanes = 4;
#endif
    using Block = Column __attribute__((vector_size(4 * lanes), may_alias));

    // The methods take the number of blocks in use, so that small matrices are quick.
    static constexpr int blocks_for(int columns) { return (columns + lanes - 1) / lanes; }

    Column& operator[](int index) { return columns_[index]; }
    Column operator[](int index) const { return columns_[index]; }
    Block& block(int index) { return reinterpret_cast<Block*>(columns_)[index]; }
    const Block& block(int index) const { return reinterpret_cast<const Block*>(columns_)[index]; }

    // All ones in the lanes that have `row` set.
    static Block lanes_with(Block block, Column row) { return Block((block & row) != 0); }

    Mask equal_to(Column value, int blocks) const {
        Mask found = 0;
        for (int i = 0; i < blocks; ++i)
            found |= lane_bits(Block(block(i) == value)) << (lanes * i);
        return found;
    }

    // Takes every column modulo `value`: one step of Gaussian elimination.
    void eliminate(Column value, int blocks) {
        const Column row = value & -value;
        for (int i = 0; i < blocks; ++i) block(i) ^= lanes_with(block(i), row) & value;
    }

    static Mask lane_bits(Block truths) {
#ifdef __AVX2__
        return static_cast<Mask>(_mm256_movemask_ps(__m256(truths)));
#else
        return (truths[0] & 1) | (truths[1] & 2) | (truths[2] & 4) | (truths[3] & 8);
#endif
    }

  private:
    alignas(Block) Column columns_[64];
};

} // namespace realnum
