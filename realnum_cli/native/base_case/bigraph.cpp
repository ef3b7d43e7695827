#include "base_case/bigraph.hpp"

#include <algorithm>

#include "base_case/resistance.hpp"

namespace realnum {
namespace {

using Column = Columns::Column;

// The cycles in reduced echelon form, which depends on the matroid alone, as L does. Each edge is
// either a new coordinate or a sum of earlier ones.
Key echelon_form(Columns rest, Mask edges, int blocks) {
    Key key(Key::Kind::bigraph, size_of(edges));
    Columns coordinates{};
    int dimension = 0;
    for (int edge : members(edges)) {
        const Column column = rest[edge], unit = Column{1} << dimension;
        key.append(column ? unit : coordinates[edge], dimension + 1);
        const Column row = column & -column, change = coordinates[edge] ^ unit;
        for (int i = edge / Columns::lanes; i < blocks; ++i) {
            const Columns::Block affected = Columns::lanes_with(rest.block(i), row);
            rest.block(i) ^= affected & column;
            coordinates.block(i) ^= affected & change;
        }
        dimension += column != 0;
    }
    return key;
}

} // namespace

Bigraph Bigraph::of(const Graph& graph) {
    const int size = static_cast<int>(graph.edges.size());
    Side side{};
    side.rank = graph.vertices - 1;
    for (int edge = 0; edge < size; ++edge)
        side.ends[edge] = Column(bit(graph.edges[edge].first) | bit(graph.edges[edge].second));

    // Contract the edges in turn. One that has become a loop closes a cycle with its path.
    Columns ends = side.ends;
    Mask path[64] = {};
    int cycle_count = 0;
    for (int edge = 0; edge < size; ++edge) {
        path[edge] |= bit(edge);
        if (!ends[edge]) {
            for (int member : members(path[edge])) side.cycles[member] |= Column{1} << cycle_count;
            ++cycle_count;
            continue;
        }
        for (int later = edge + 1; later < size; ++later) {
            if (!has(ends[later], lowest(ends[edge]))) continue;
            ends[later] ^= ends[edge];
            path[later] ^= path[edge];
        }
    }
    return {{side, side}, first_bits(size), Columns::blocks_for(size)};
}

Count Bigraph::simplify() {
    if (sides[0].rank <= 2) {
        const Count count = count_of_low_rank();
        edges = 0;
        return count;
    }
    Count factor = 1;
    for (Mask before = 0; before != edges;) {
        if (!remove_bridges()) return 0;
        if (size() == 1) return factor;
        before = edges;
        // Two edges in series on both sides go, for a factor of 2 less the sides where they are
        // parallel.
        for (Mask rest = edges; rest; rest = without_lowest(rest) & edges) {
            const int e = lowest(rest);
            const Mask partners = equal_in_both(&Side::cycles, e);
            if (!partners || !sides[0].cycles[e] || !sides[1].cycles[e]) continue;
            const int f = lowest(partners);
            factor *=
                2 - (sides[0].ends[e] == sides[0].ends[f]) - (sides[1].ends[e] == sides[1].ends[f]);
            if (!factor) return 0;
            remove(e);
            remove(f);
        }
    }
    // Two edges that are parallel on both sides ask for two values of one length.
    for (int edge : members(edges))
        if (equal_in_both(&Side::ends, edge)) return 0;
    return factor;
}

// A bridge of one side goes without changing L. False on a bridge of both, which makes L zero.
bool Bigraph::remove_bridges() {
    // Removing one side's bridges makes new ones only in the other side.
    for (int turn = 0;; ++turn) {
        Side &side = sides[turn % 2 == 0], &other = sides[turn % 2];
        const Mask bridges = edges & side.cycles.equal_to(0, blocks);
        if (!bridges && turn) return true;
        for (int edge : members(bridges)) {
            if (!other.cycles[edge]) return size() == 1;
            other.cycles.eliminate(other.cycles[edge], blocks);
            edges &= ~bit(edge);
            --side.rank;
        }
    }
}

// L where side 0 has rank 1 or 2, as in many factors of a split. With rank 1, side 1 is a forest.
// With rank 2, side 1 has one cycle, and L counts the zeros of a generic form of degree -1 on the
// projective line. That form has a simple pole for each parallel class of side 0 on the cycle.
Count Bigraph::count_of_low_rank() const {
    if (sides[0].rank == 1) return 1;
    Count poles = 0;
    for (Mask cycle = edges & ~sides[1].cycles.equal_to(0, blocks); cycle; ++poles)
        cycle &= ~sides[0].ends.equal_to(sides[0].ends[lowest(cycle)], blocks);
    return poles - 1;
}

void Bigraph::remove(int edge) {
    edges &= ~bit(edge);
    for (Side& side : sides) {
        side.rank -= side.cycles[edge] == 0;
        side.cycles.eliminate(side.cycles[edge], blocks);
    }
}

// The other edges whose column equals this edge's on both sides.
Mask Bigraph::equal_in_both(Columns Side::* matrix, int edge) const {
    const Columns &a = sides[0].*matrix, &b = sides[1].*matrix;
    Mask found = 0;
    for (int i = 0; i < blocks; ++i) {
        const auto equal = (a.block(i) == a[edge]) & (b.block(i) == b[edge]);
        found |= Columns::lane_bits(Columns::Block(equal)) << (Columns::lanes * i);
    }
    return found & edges & ~bit(edge);
}

// The edges keep the order that they had at the root. That is enough for sub-problems to meet
// again: large ones are hardly ever isomorphic in any other way.
Key Bigraph::key() const {
    Key first = echelon_form(sides[0].cycles, edges, blocks);
    Key second = echelon_form(sides[1].cycles, edges, blocks);
    const bool swapped = second < first; // L is symmetric in its sides.
    Key& key = swapped ? second : first;
    key.append(swapped ? first : second);
    return key;
}

void Bigraph::compact() {
    int kept = 0;
    for (int edge : members(edges)) {
        for (Side& side : sides) {
            side.ends[kept] = side.ends[edge];
            side.cycles[kept] = side.cycles[edge];
        }
        ++kept;
    }
    edges = first_bits(kept);
    blocks = Columns::blocks_for(kept);
}

// Few splits come of an edge in long series, with few neighbours. Short cycles prune the splits, so
// it also pays to keep them whole, by taking an edge of high resistance.
Bigraph::Pivot Bigraph::best_pivot() const {
    constexpr int least_size_for_resistance = 20; // Below, it costs more than it saves.
    int scores[64] = {};
    for (const Side& side : sides) {
        Mask stars[32] = {};
        for (int edge : members(edges)) {
            stars[lowest(side.ends[edge])] |= bit(edge);
            stars[highest(side.ends[edge])] |= bit(edge);
        }
        for (int edge : members(edges)) {
            const Mask a = stars[lowest(side.ends[edge])], b = stars[highest(side.ends[edge])];
            const int series = size_of(side.cycles.equal_to(side.cycles[edge], blocks) & edges);
            scores[edge] +=
                200 * series - 40 * size_of(a | b) - 20 * std::min(size_of(a), size_of(b));
        }
        if (size() < least_size_for_resistance) continue;
        const auto resistance = resistances(side.ends, edges);
        for (int edge : members(edges)) scores[edge] += static_cast<int>(1000 * resistance[edge]);
    }
    return static_cast<int>(std::max_element(scores, scores + size()) - scores);
}

} // namespace realnum
