// The plane's sub-problem: two multigraphs on one edge set. Its count is the Laman number L of
// Capco, Gallet, Grasegger, Koutschan, Lubbes and Schicho (2018); c(H) = L(H, H) / 2.
// Every bigraph here is without loops and has rank[0] + rank[1] = |E| + 1.
#pragma once

#include "base_case/columns.hpp"
#include "base_case/key.hpp"
#include "bits.hpp"
#include "count.hpp"
#include "graph.hpp"

namespace realnum {

struct Bigraph {
    struct Side {
        // For each edge, the set of its two ends. Parallel edges have equal columns.
        Columns ends;
        // For each edge, the cycles of some basis that pass through it. A bridge has the column
        // 0, and edges in series have equal columns. To delete an edge is to eliminate its column.
        Columns cycles;
        int rank;
    };

    // (H, H) for a minimally rigid H.
    static Bigraph of(const Graph& graph);

    int size() const { return size_of(edges); }

    // Applies the rules that need no split, and returns the factor that they take out of L. That
    // is all of L if at most one edge is left.
    Count simplify();
    Key key() const;
    // Renumbers the edges from 0, which the pivot and the splits need.
    void compact();

    using Pivot = int;
    Pivot best_pivot() const;
    Pivot any_pivot(std::uint64_t random) const { return static_cast<int>(random % size()); }

    Side sides[2];
    Mask edges;
    int blocks; // of the columns, enough for the highest edge

  private:
    void remove(int edge);
    bool remove_bridges();
    Count count_of_low_rank() const;
    Mask equal_in_both(Columns Side::* matrix, int edge) const;
};

} // namespace realnum
