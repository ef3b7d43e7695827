// What the commands do with one graph of a batch.
#pragma once

#include <string>

#include "batch/parse.hpp"
#include "count.hpp"
#include "job.hpp"

namespace realnum {

struct CountAction {
    enum class Quantity { plane, sphere, psd_rank_1, psd_rank_2 };
    enum class Style { plain, echo, json };

    bool operator()(const Record& record, Job& job, std::string& out) const;

    Quantity quantity;
    Style style;
    bool reflections;
};

struct PickAction {
    bool operator()(const Record& record, Job& job, std::string& out) const;

    bool rigid, minimally_rigid, redundantly_rigid, globally_rigid;
    bool by_count;
    Count least, most;
    Geometry geometry;
    bool invert;
};

struct ConvertAction {
    enum class Target { integer, graph6, json };

    bool operator()(const Record& record, Job& job, std::string& out) const;

    Target target;
};

} // namespace realnum
