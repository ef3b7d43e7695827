// Sparse Gaussian elimination modulo the prime 2^61 - 1, one row at a time.
#pragma once

#include <cstdint>
#include <functional>
#include <stdexcept>
#include <utility>
#include <vector>

namespace realnum::higher {

using Residue = std::uint64_t;
constexpr Residue prime = (Residue{1} << 61) - 1;

constexpr Residue sum(Residue a, Residue b) { return a + b >= prime ? a + b - prime : a + b; }
constexpr Residue negative(Residue a) { return a ? prime - a : 0; }
constexpr Residue product(Residue a, Residue b) {
    const __uint128_t whole = static_cast<__uint128_t>(a) * b;
    return sum(static_cast<Residue>(whole) & prime, static_cast<Residue>(whole >> 61));
}
constexpr Residue inverse(Residue a) {
    Residue result = 1;
    for (Residue power = prime - 2; power; power >>= 1, a = product(a, a))
        if (power & 1) result = product(result, a);
    return result;
}

// Long work calls this now and then. It throws to end the work.
using Poll = std::function<void()>;

struct TooLarge : std::runtime_error {
    TooLarge() : std::runtime_error("the matrix fills in too much") {}
};

// At 16 bytes each, this is half a gigabyte.
constexpr std::size_t most_entries = 1 << 25;

class Echelon {
  public:
    Echelon(int columns, const Poll& poll) : row_(columns), step_of_(columns, -1), poll_(poll) {}

    int rank() const { return static_cast<int>(steps_.size()); }

    // Builds up the next row.
    void add(int column, Residue value) { row_[column] = sum(row_[column], value); }

    // Keeps the row if it is independent of those kept so far.
    bool keep_if_independent() {
        Entries multiples;
        const int pivot = reduce(multiples);
        if (pivot == columns()) return false;
        Step step{inverse(std::exchange(row_[pivot], 0)), {}, std::move(multiples)};
        for (int column = pivot + 1; column < columns(); ++column)
            if (row_[column])
                step.rest.push_back({column, product(std::exchange(row_[column], 0), step.scale)});
        entries_ += step.rest.size() + step.multiples.size();
        if (entries_ > most_entries) throw TooLarge();
        step_of_[pivot] = rank();
        steps_.push_back(std::move(step));
        return true;
    }

    // The weights of the kept rows that cancel the row, which must depend on them.
    std::vector<Residue> cancelling_weights() {
        Entries multiples;
        if (reduce(multiples) != columns()) throw std::logic_error("the row is independent");
        std::vector<Residue> weights(rank());
        for (const auto [step, multiple] : multiples) weights[step] = multiple;
        for (int step = rank() - 1; step >= 0; --step) {
            if (!weights[step]) continue;
            weights[step] = product(weights[step], steps_[step].scale);
            add_multiple(weights[step], steps_[step].multiples, weights);
        }
        return weights;
    }

  private:
    struct Entry {
        int place;
        Residue value;
    };
    using Entries = std::vector<Entry>;

    // A reduced row is scale * (the given row + multiples of earlier reduced rows).
    struct Step {
        Residue scale;
        Entries rest; // after the pivot, which is 1
        Entries multiples;
    };

    int columns() const { return static_cast<int>(row_.size()); }

    // Clears the row up to the first column that has no pivot yet, and returns that column.
    int reduce(Entries& multiples) {
        for (int column = 0; column < columns(); ++column) {
            if (!row_[column]) continue;
            const int step = step_of_[column];
            if (step < 0) return column;
            multiples.push_back({step, negative(std::exchange(row_[column], 0))});
            add_multiple(multiples.back().value, steps_[step].rest, row_);
        }
        return columns();
    }

    void add_multiple(Residue factor, const Entries& entries, std::vector<Residue>& target) {
        for (const auto [place, value] : entries)
            target[place] = sum(target[place], product(factor, value));
        if ((work_ += entries.size()) < work_between_polls) return;
        work_ = 0;
        poll_();
    }

    static constexpr std::size_t work_between_polls = 1 << 23;

    std::vector<Residue> row_;
    std::vector<int> step_of_; // by the pivot's column
    std::vector<Step> steps_;
    std::size_t entries_ = 0, work_ = 0;
    const Poll& poll_;
};

} // namespace realnum::higher
