// The splits of a bigraph (A, B) at a pivot edge p, by backtracking:
//
//     L(A, B) = sum of L(A/Y on X, B on X) * L(B/X on Y, A on Y)
//
// over the splits of E - p into non-empty X and Y with Y closed in A and X closed in B.
// Here part[0] is Y and part[1] is X, so that part[s] is contracted in side s, and factor s is
// the one that has side s contracted and keeps the edges of the other part.
#pragma once

#include <algorithm>
#include <cstdint>

#include "base_case/bigraph.hpp"

namespace realnum {

template <class Visitor> class BigraphSplits {
  public:
    BigraphSplits(const Bigraph& whole, int pivot, Visitor& visitor)
        : whole_(whole), pivot_(bit(pivot)), visitor_(visitor) {
        State start{};
        start.open = whole.edges & ~pivot_;
        for (int s : {0, 1}) {
            const Bigraph::Side& side = whole.sides[s];
            for (int edge : members(whole.edges)) {
                ends_[s][edge] = {Vertex(lowest(side.ends[edge])),
                                  Vertex(highest(side.ends[edge]))};
                start.stars[s][ends_[s][edge].u] |= bit(edge);
                start.stars[s][ends_[s][edge].v] |= bit(edge);
            }
            cycles_[s] = side.cycles;
            cycles_[s].eliminate(side.cycles[pivot], whole.blocks);
            start.cycles_on_part[s] = cycles_[s];
            start.part[!s] = parallel_to(start, s, pivot) & ~pivot_;
        }
        // With equal sides, as at the root, a split and its mirror image give the same term.
        const auto &a = whole.sides[0].ends, &b = whole.sides[1].ends;
        bool mirrored = true;
        for (int edge : members(whole.edges)) mirrored &= a[edge] == b[edge];
        if (mirrored) {
            weight_ = 2;
            start.part[0] |= bit(most_constraining(start));
        }
        extend(start, 0);
    }

  private:
    using Vertex = std::uint8_t;
    struct Ends {
        Vertex u, v;
    };

    // The vertices' components, each named by one of its vertices.
    class Components {
      public:
        Components() {
            for (Vertex v = 0; v < 32; ++v) names_[v] = v;
        }
        Ends of(Ends edge) const { return {names_[edge.u], names_[edge.v]}; }
        void merge(Ends names) {
            for (Vertex& name : names_) name = name == names.v ? names.u : name;
        }

      private:
        alignas(32) Vertex names_[32];
    };

    struct State {
        Columns cycles_on_part[2]; // side s without the placed edges of part[!s]
        Components contracted[2];  // side s, joined by the placed edges of part[s]
        Components spanned[2];     // side s, joined by all placed edges
        Mask stars[2][32];         // the edges that leave each contracted component
        Mask part[2];              // the edges placed in a part, or forced to go there
        Mask open;                 // the edges not yet placed
        int part_rank[2];          // of part[s] in side s
        int part_nullity[2];
        int spanned_rank[2];
    };

    Mask parallel_to(const State& state, int s, int edge) const {
        const Ends ends = state.contracted[s].of(ends_[s][edge]);
        return state.stars[s][ends.u] & state.stars[s][ends.v];
    }

    void extend(State& state, int depth) {
        for (;; ++depth) {
            if (!propagate(state) || !visitor_.enters(depth, !state.open)) return;
            if (!state.open) return visit(state);
            const int edge = most_constraining(state);
            State other = state;
            other.part[0] |= bit(edge);
            extend(other, depth + 1);
            state.part[1] |= bit(edge);
        }
    }

    bool propagate(State& state) const {
        while (!(state.part[0] & state.part[1])) {
            const Mask forced = (state.part[0] | state.part[1]) & state.open;
            if (!forced) return true;
            if (!place(state, lowest(forced), has(state.part[1], lowest(forced)))) return false;
        }
        return false;
    }

    // Contracts an edge of part[s] in side s, and notes which edges that forces.
    bool place(State& state, int edge, int s) const {
        const Ends ends = state.contracted[s].of(ends_[s][edge]);
        const Mask closed = state.stars[s][ends.u] & state.stars[s][ends.v];
        const Mask must_stay = state.part[!s] | pivot_;
        if (closed & must_stay) return false;

        state.open &= ~closed;
        state.part[s] |= closed;
        ++state.part_rank[s];
        state.part_nullity[s] += size_of(closed) - 1;
        for (int placed : members(closed)) {
            for (int t : {0, 1}) {
                const Ends spanned = state.spanned[t].of(ends_[t][placed]);
                state.spanned_rank[t] += spanned.u != spanned.v;
                state.spanned[t].merge(spanned);
            }
        }
        if (!can_be_nonzero(state, 0) || !can_be_nonzero(state, 1)) return false;

        for (int placed : members(closed)) {
            state.part[s] |= parallel_to(state, !s, placed) & ~pivot_;
            state.cycles_on_part[!s].eliminate(state.cycles_on_part[!s][placed], whole_.blocks);
        }
        state.contracted[s].merge(ends);
        state.stars[s][ends.u] ^= state.stars[s][ends.v];
        // Most of the search is near its leaves, where fewer edges are open than must stay.
        for (int near : members(state.stars[s][ends.u] & state.open & ~must_stay))
            state.part[!s] |= Mask{(parallel_to(state, s, near) & must_stay) != 0} << near;
        return true;
    }

    // L != 0 needs rank_A(F) + rank_B(F) > |F| for each non-empty F. This takes for F the edges
    // that factor s has so far; more contraction can only lower their rank. Once all are placed,
    // the tests of the two factors together force rank + rank = size + 1 in each.
    bool can_be_nonzero(const State& state, int s) const {
        const bool empty = state.part_rank[!s] == 0;
        const int rank = empty ? whole_.sides[s].rank : state.spanned_rank[s];
        return rank - state.part_rank[s] > state.part_nullity[!s];
    }

    int most_constraining(const State& state) const {
        int best = 0;
        for (int edge : members(state.open)) {
            int score = 0;
            for (int s : {0, 1}) {
                const Ends ends = state.contracted[s].of(ends_[s][edge]);
                const Mask a = state.stars[s][ends.u], b = state.stars[s][ends.v];
                score += 4 * size_of(a & b) + size_of(a | b);
            }
            best = std::max(best, score * 64 + 63 - edge);
        }
        return 63 - best % 64;
    }

    void visit(const State& state) {
        Bigraph first, second;
        build_factor(state, 0, first);
        build_factor(state, 1, second);
        visitor_.visit(weight_, first, second);
    }

    void build_factor(const State& state, int s, Bigraph& factor) const {
        const int size = size_of(state.part[!s]);
        Bigraph::Side &contracted = factor.sides[0], &restricted = factor.sides[1];
        contracted.rank = whole_.sides[s].rank - state.part_rank[s];
        restricted.rank = state.part_rank[!s];
        factor.edges = first_bits(size);
        factor.blocks = Columns::blocks_for(size);
        for (Bigraph::Side& side : factor.sides)
            side.ends.block(factor.blocks - 1) = side.cycles.block(factor.blocks - 1) =
                Columns::Block{};
        int kept = 0;
        for (int edge : members(state.part[!s])) {
            const Ends ends = state.contracted[s].of(ends_[s][edge]);
            contracted.ends[kept] = Columns::Column(bit(ends.u) | bit(ends.v));
            contracted.cycles[kept] = cycles_[s][edge];
            restricted.ends[kept] = whole_.sides[!s].ends[edge];
            restricted.cycles[kept] = state.cycles_on_part[!s][edge];
            ++kept;
        }
    }

    Columns cycles_[2]; // without the pivot
    Ends ends_[2][64];
    const Bigraph& whole_;
    const Mask pivot_;
    Visitor& visitor_;
    Count weight_ = 1;
};

template <class Visitor> void for_each_split(const Bigraph& whole, int pivot, Visitor& visitor) {
    BigraphSplits<Visitor>(whole, pivot, visitor);
}

} // namespace realnum
