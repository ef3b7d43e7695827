// The sphere's sub-problem: m sets of four labels, the quads, on m + 3 labels. Its count is the
// cross-ratio degree D, as in Gallet, Grasegger and Schicho (2020); c°(H) = D / 2.
#pragma once

#include <cstdint>

#include "base_case/key.hpp"
#include "bits.hpp"
#include "count.hpp"
#include "graph.hpp"

namespace realnum {

struct Quads {
    // Two labels for each vertex of a minimally rigid graph, and a quad for each edge.
    static Quads of(const Graph& graph);

    int size() const { return size_of(quads); }

    // Applies the rules that need no split, and returns the factor that they take out of D.
    // What is left is renumbered from 0, with the labels sorted, so that twins are neighbours.
    Count simplify();
    Key key() const;
    void compact() {} // The key needs the new numbers, so `simplify` has done it.

    struct Pivot {
        int quad;
        Mask pair; // two of its labels, to be parted from the other two
    };
    Pivot best_pivot() const;
    Pivot any_pivot(std::uint64_t random) const;

    Mask labels_of[64]; // by quad
    Mask quads_of[64];  // by label
    Mask quads, labels;

  private:
    void remove(int quad, int label);
    void renumber();
    Mask pairing(int quad, int choice) const;
};

} // namespace realnum
