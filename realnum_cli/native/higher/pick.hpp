// The batch path of `pick` in any dimension. It defers the graphs that have to be counted.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "batch/batch.hpp"

namespace realnum::higher {

struct Picker {
    Batch run(std::string_view text, int forms) const;

    int dimension;
    bool is_sphere;
    bool rigid, minimally_rigid, redundantly_rigid, globally_rigid;
    std::optional<std::uint64_t> least_count; // if there is a range of counts
    bool invert;

  private:
    // Nothing if only a count can tell.
    std::optional<bool> passes(const SmallGraph& graph) const;
    bool is_ruled_out_by_bound(SmallGraph basis) const;
};

} // namespace realnum::higher
