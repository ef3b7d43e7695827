#include "base_case/quads.hpp"

#include <algorithm>
#include <climits>

namespace realnum {

Quads Quads::of(const Graph& graph) {
    Quads system{};
    system.quads = first_bits(static_cast<int>(graph.edges.size()));
    system.labels = first_bits(2 * graph.vertices);
    for (int quad : members(system.quads)) {
        const auto [u, v] = graph.edges[quad];
        system.labels_of[quad] = Mask{3} << (2 * u) | Mask{3} << (2 * v);
        for (int label : members(system.labels_of[quad])) system.quads_of[label] |= bit(quad);
    }
    return system;
}

Count Quads::simplify() {
    Count factor = 1;
    for (Mask unchecked = labels; unchecked && size() > 1; unchecked &= labels) {
        const int label = lowest(unchecked);
        unchecked = without_lowest(unchecked);
        const Mask own = quads_of[label];
        if (!own) return 0;
        if (size_of(own) > 2) continue;
        const int first = lowest(own), last = highest(own);
        if (first == last) {
            remove(first, label);
            unchecked |= labels_of[first];
            continue;
        }
        // Twin labels in two quads only: a factor 2 if those share nothing else, 1 if they share
        // a third label, 0 if they are equal.
        const Mask shared = labels_of[first] & labels_of[last];
        for (int twin : members(shared & ~bit(label))) {
            if (quads_of[twin] != own) continue;
            factor *= 4 - size_of(shared);
            if (!factor) return 0;
            remove(first, label);
            remove(last, twin);
            unchecked |= labels_of[first] | labels_of[last];
            break;
        }
    }
    if (size() == 1) return factor;
    for (int quad : members(quads)) {
        Mask equal = quads;
        for (int label : members(labels_of[quad])) equal &= quads_of[label];
        if (equal != bit(quad)) return 0;
    }
    renumber();
    return factor;
}

void Quads::remove(int quad, int label) {
    quads &= ~bit(quad);
    labels &= ~bit(label);
    for (int member : members(labels_of[quad])) quads_of[member] &= ~bit(quad);
}

void Quads::renumber() {
    Mask columns[64] = {};
    int quad_count = 0, label_count = 0;
    for (int quad : members(quads)) {
        for (int label : members(labels_of[quad])) columns[label] |= bit(quad_count);
        labels_of[quad] = 0;
        labels_of[quad_count++] = 0;
    }
    for (int label : members(labels)) quads_of[label_count++] = columns[label];
    std::sort(quads_of, quads_of + label_count);
    quads = first_bits(quad_count);
    labels = first_bits(label_count);
    for (int label : members(labels))
        for (int quad : members(quads_of[label])) labels_of[quad] |= bit(label);
}

Key Quads::key() const {
    Key key(Key::Kind::quads, size());
    for (int quad : members(quads))
        for (int label : members(labels_of[quad])) key.append(static_cast<Mask>(label), 6);
    return key;
}

// The quad's first label with its second, third or fourth.
Mask Quads::pairing(int quad, int choice) const {
    Mask partners = without_lowest(labels_of[quad]);
    for (; choice > 0; --choice) partners = without_lowest(partners);
    return bit(lowest(labels_of[quad])) | bit(lowest(partners));
}

// Few splits come of a quad whose labels are rare, paired so that they share the most quads.
Quads::Pivot Quads::best_pivot() const {
    Pivot best{};
    int best_score = INT_MIN;
    for (int quad : members(quads)) {
        int score = -quad;
        for (int label : members(labels_of[quad])) score += 120 / size_of(quads_of[label]);
        if (score > best_score) best_score = score, best.quad = quad;
    }
    const auto shared_by = [&](Mask pair) {
        return size_of(quads_of[lowest(pair)] & quads_of[highest(pair)]);
    };
    int most_shared = -1;
    for (int choice = 0; choice < 3; ++choice) {
        const Mask pair = pairing(best.quad, choice);
        const int shared = shared_by(pair) + shared_by(labels_of[best.quad] & ~pair);
        if (shared > most_shared) most_shared = shared, best.pair = pair;
    }
    return best;
}

Quads::Pivot Quads::any_pivot(std::uint64_t random) const {
    const int quad = static_cast<int>(random / 3 % size());
    return {quad, pairing(quad, static_cast<int>(random % 3))};
}

} // namespace realnum
