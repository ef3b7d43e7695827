// A first look at a block of lines, to learn whether each can be read by itself.
#pragma once

#include <cstddef>
#include <string_view>

namespace realnum {

struct TextSummary {
    std::size_t lines;
    // Some line may start a list, break off a number, change the graph before it, or be part of a
    // printed graph such as `Graph[{1 <-> 2, ...`, which has commas.
    bool may_span_lines;
};

TextSummary summarise(std::string_view text);

} // namespace realnum
