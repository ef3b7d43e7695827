// The splits of a bigraph (A, B) at a pivot edge p, by backtracking:
//
//     L(A, B) = sum of L(A/Y on X, B on X) * L(B/X on Y, A on Y)
//
// over the splits of E - p into X and Y with Y closed in A and X closed in B. No side may have a
// bridge. Each step gives an edge to Y and contracts it in A, or gives it to X and contracts it in
// B.
#pragma once

#include <algorithm>

#include "base_case/recursion.hpp"
#include "plane/contraction.hpp"

namespace realnum {

template <class Edges> class BigraphSplits {
    using Side = Contraction<Edges>;
    struct Sides {
        Side a, b;
    };

  public:
    BigraphSplits(const Bigraph<Edges>& whole, int pivot, Sum& sum)
        : whole_(whole), pivot_(bit<Edges>(pivot)), sum_(sum) {
        Sides sides{{whole.sides[0], histories_[0]}, {whole.sides[1], histories_[1]}};
        const auto& [a, b] = sides;
        const Edges open = whole.edges & ~pivot_;
        Edges y = b.parallel_to(pivot) & open, x = a.parallel_to(pivot) & open;
        // With equal sides, as at the root, a split and its mirror image give the same term.
        if (whole.has_equal_sides()) {
            weight_ = 2;
            y |= b.parallel_to(most_constraining(a, b, open)) & open;
        }
        extend(sides, y, x, open, 0);
    }

  private:
    // An edge is open until it is contracted, though it may be forced into x or y before.
    void extend(Sides& sides, Edges y, Edges x, Edges open, int depth) {
        auto& [a, b] = sides;
        while (!(x & y)) {
            Edges loops = 0;
            do {
                while (y & open)
                    if (!place(a, y, x, open, loops)) return;
                while (x & open)
                    if (!place(b, x, y, open, loops)) return;
            } while (y & open);
            for (int loop : members(loops)) (has(y, loop) ? a : b).add_cycle(loop);
            if (!has_unknowns_enough(a, b, y, open) || !has_unknowns_enough(b, a, x, open)) return;
            if ((x | y) & open) continue;

            if (!sum_.enters(depth++, !open)) return;
            if (!open) return add_term(a, b);
            const int edge = most_constraining(a, b, open);
            Sides next = sides;
            // What is parallel to the edge, in the side that keeps it, must go with it.
            extend(next, y | (b.parallel_to(edge) & open), x, open, depth);
            x |= a.parallel_to(edge) & open;
        }
    }

    // Contracts an open edge of `part` in its side. An edge that is parallel to one of the other
    // part, or to the pivot, would take that along into a loop, and so must join the other part.
    [[gnu::always_inline]] bool place(Side& side, Edges& part, Edges& other_part, Edges& open,
                                      Edges& loops) const {
        const unsigned edge = lowest(part & open);
        const Edges at_u = side.star_at_u(edge), at_v = side.star_at_v(edge);
        const Edges closed = at_u & at_v, star = at_u ^ at_v, must_stay = other_part | pivot_;
        part |= closed;
        if (part & must_stay) return false;
        open &= ~closed;
        loops |= closed & ~bit<Edges>(edge);
        side.contract(edge);
        other_part |= side.parallel_in(star, star & must_stay) & open;
        return !(part & other_part);
    }

    // A part's cycles are equations in the vertices that they touch in the other side, and shifting
    // and scaling take up two of those. With none to spare, no two of them may merge. Once all
    // edges are placed, the tests of the two parts together give each factor its full rank.
    [[gnu::always_inline]] static bool has_unknowns_enough(const Side& side, const Side& other_side,
                                                           Edges& part, Edges open) {
        if (!side.nullity()) return true;
        const Rows<Edges>& stars = other_side.stars();
        const int spare = size_of(stars.meeting(side.on_cycles())) - 2 - side.nullity();
        if (spare == 0) part |= open & ~stars.union_of_avoiding(side.on_cycles());
        return spare >= 0;
    }

    static int most_constraining(const Side& a, const Side& b, Edges open) {
        if (size_of(open) <= 3) return lowest(open);
        unsigned best = 0;
        // The best is nearly always at a vertex that has been merged.
        const Edges near = open & (a.at_merged() | b.at_merged());
        for (unsigned edge : members(near ? near : open)) {
            const Edges a_u = a.star_at_u(edge), a_v = a.star_at_v(edge);
            const Edges b_u = b.star_at_u(edge), b_v = b.star_at_v(edge);
            const unsigned score = 4 * size_of((a_u & a_v) | (b_u & b_v)) +
                                   size_of((a_u | a_v) & open) + size_of((b_u | b_v) & open);
            best = std::max(best, 128 * score + edge);
        }
        return static_cast<int>(best % 128);
    }

    void add_term(const Side& a, const Side& b) {
        Factor<Edges> on_x = factor_of(a, b, whole_.sides[1]);
        Factor<Edges> on_y = factor_of(b, a, whole_.sides[0]);
        sum_.add(weight_, on_x, on_y);
    }

    static Factor<Edges> factor_of(const Side& m, const Side& n, const Multigraph<Edges>& whole_n) {
        Factor<Edges> factor;
        factor.cycle_rows = n.nullity();
        factor.cycles.copy(n.cycles(), n.nullity());
        factor.stars = &m.stars();
        factor.stars_of_n = &whole_n.stars;
        factor.vertices = m.stars().meeting(~Edges{0});
        factor.edges = n.on_cycles();
        return factor;
    }

    typename Side::History histories_[2];
    const Bigraph<Edges>& whole_;
    const Edges pivot_;
    Sum& sum_;
    Count weight_ = 1;
};

template <class Edges> void add_splits(const Bigraph<Edges>& whole, int pivot, Sum& sum) {
    BigraphSplits<Edges>(whole, pivot, sum);
}

} // namespace realnum
