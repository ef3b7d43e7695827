// A bigraph (M, N) as a split leaves it: the stars of M's vertices, and a basis of N's cycles.
// That is all that L depends on. With an unknown z_v for each vertex of M, L counts the solutions,
// up to shifting and scaling, of one equation for each cycle of N:
//
//     the sum of length(uv)^2 / (z_u - z_v) round the cycle = 0
//
// Most factors have a handful of vertices in M, and `simplify` solves them outright.
#pragma once

#include "base_case/key.hpp"
#include "count.hpp"
#include "plane/rows.hpp"

namespace realnum {

template <class Edges> struct Factor {
    int size() const { return size_of(edges); }
    int rank() const { return size_of(vertices) - 1; } // of M, and one more than N has cycles
    bool is_solved() const { return rank() == 1; }
    Edges star(int v) const { return (*stars)[v] & edges; }

    // Returns the factor that it takes out of L. If a vertex of M has its edges in series in N,
    // then its z is in one equation only. That has a root for each neighbour, less one if those
    // edges are the whole cycle.
    [[gnu::always_inline]] WideCount simplify() {
        Edges factor = 1; // A step that multiplies by k takes out k edges or more, so this fits.
        while (rank() > 2) {
            Mask rest = vertices;
            while (!cycles.keeps_together(star(lowest(rest)), cycle_rows))
                if (!(rest = without_lowest(rest))) return factor;
            const Edges series = star(lowest(rest));
            if (!series) return 0;
            const Edges cycle = cycles[lowest(cycles.meeting(series, cycle_rows))];
            const int neighbours = size_of(stars->meeting(series)) - 1;
            factor *= neighbours - (cycle == series);
            vertices ^= only_lowest(rest);
            cycles.eliminate(series, cycle, cycle_rows);
            edges = cycles.union_of_meeting(edges, cycle_rows);
        }
        if (is_solved()) return factor;
        // The last equation has a pole for each side of M's triangle, and one root fewer.
        const Edges a = star(lowest(vertices)), b = star(highest(vertices));
        vertices = without_lowest(vertices);
        return factor * (((a & b) != 0) + ((a & ~b) != 0) + ((b & ~a) != 0) - 1);
    }

    // The edges keep the order that they had at the root. That is enough for sub-problems to meet
    // again: they are hardly ever isomorphic in any other way.
    Key key(Route route) const {
        Key key(Key::Kind::bigraph, route, size());
        key.append(rank(), 6);
        Rows<Edges> rows{};
        int count = 0;
        for (int v : members(without_lowest(vertices))) rows[count++] = star(v);
        append_echelon_form(rows, count, key);
        rows.copy(cycles, cycle_rows);
        append_echelon_form(rows, cycle_rows, key);
        return key;
    }

    // Each has an edge that is in no other, so a cycle that is in series throughout is one of them.
    Rows<Edges> cycles;
    int cycle_rows;
    const Rows<Edges>* stars;
    const Rows<Edges>* stars_of_n;
    Mask vertices; // the rows of `stars` that are M's
    Edges edges;   // those on cycles, since a bridge of N is in no equation

  private:
    // The reduced echelon form depends on the matroid alone, as L does.
    void append_echelon_form(Rows<Edges>& rows, int count, Key& key) const {
        Edges leading = 0;
        int row_led_by[bits_in<Edges>];
        for (int i = 0; i < count; ++i) {
            const Edges row = rows[i];
            if (!row) continue;
            leading |= only_lowest(row);
            row_led_by[lowest(row)] = i;
            rows.eliminate_from_others(only_lowest(row), row, count);
        }
        key.append(packed(leading, edges), size());
        const Edges rest = edges & ~leading;
        for (int lead : members(leading))
            key.append(packed(rows[row_led_by[lead]], rest), size_of(rest));
    }
};

} // namespace realnum
