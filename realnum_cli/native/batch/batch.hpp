// The batch path: a block of lines in, a block of answers out.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "batch/parse.hpp"
#include "job.hpp"

namespace realnum {

// A line that is left to the caller: unusual, wrong, or a hard graph.
struct Deferred {
    std::size_t line;        // its index in the block
    std::size_t begin, end;  // in the block
    std::size_t output_size; // where its answer belongs
};

struct Batch {
    std::string output;
    std::vector<Deferred> deferred;
    std::size_t bytes = 0, lines = 0, graphs = 0; // how much of the block is done
};

// action(record, job, output) answers one graph, or returns false to defer it. A batch stops early
// once it has taken a while, so that answers keep coming and the rest can be shared out.
template <class Action>
Batch run_batch(std::string_view text, int forms, Workspace& workspace, Action&& action) {
    constexpr double time_slice = 0.05;
    constexpr std::size_t most_deferred = 256;
    const BusyCore core(workspace);
    const Stopwatch stopwatch;
    Job job(workspace);
    Batch batch;
    Record record;
    while (batch.bytes < text.size() && batch.deferred.size() < most_deferred) {
        const std::size_t begin = batch.bytes, end = std::min(text.find('\n', begin), text.size());
        const Parsed parsed = parse_line(text.substr(begin, end - begin), forms, record);
        if (parsed == Parsed::graph && action(record, job, batch.output)) ++batch.graphs;
        else if (parsed != Parsed::nothing)
            batch.deferred.push_back({batch.lines, begin, end, batch.output.size()});
        batch.bytes = std::min(end + 1, text.size());
        // Reading the clock costs as much as a tiny graph.
        const bool is_tiny = parsed != Parsed::graph || record.graph.vertex_count() <= 12;
        if ((++batch.lines % 64 == 0 || !is_tiny) && stopwatch.seconds() > time_slice) break;
    }
    return batch;
}

} // namespace realnum
