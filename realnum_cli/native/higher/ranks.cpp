#include "higher/ranks.hpp"

#include <algorithm>
#include <numeric>

#include "large/disjoint_sets.hpp"
#include "search/random.hpp"

namespace realnum::higher {
namespace {

// Up to here no order saves as much as it costs to find.
constexpr int few_vertices = 32;

// Minimum degree first, which keeps the rows of a sparse graph short.
std::vector<int> elimination_places(const Graph& graph, int d, const Poll& poll) {
    std::vector<int> place(graph.vertices, -1);
    if (graph.vertices <= few_vertices) return std::iota(place.begin(), place.end(), 0), place;

    std::vector<std::vector<int>> around(graph.vertices);
    for (const auto& [u, v] : graph.edges) around[u].push_back(v), around[v].push_back(u);
    std::vector<int> last_seen_by(graph.vertices, -1);
    std::size_t entries = 0;
    for (int next = 0; next < graph.vertices; ++next) {
        if (next % 64 == 0) poll();
        int v = -1;
        for (int u = 0; u < graph.vertices; ++u)
            if (place[u] < 0 && (v < 0 || around[u].size() < around[v].size())) v = u;
        place[v] = next;
        const std::vector<int> clique = std::move(around[v]);
        if ((entries += clique.size() * d * d) > most_entries) throw TooLarge();
        for (int u : clique) {
            around[u].erase(std::find(around[u].begin(), around[u].end(), v));
            for (int w : around[u]) last_seen_by[w] = u;
            for (int w : clique)
                if (w != u && last_seen_by[w] != u) around[u].push_back(w);
        }
    }
    return place;
}

} // namespace

RigidityMatrix::RigidityMatrix(Graph graph, int dimension, std::uint64_t seed, Poll poll)
    : graph_(std::move(graph)), dimension_(dimension), poll_(std::move(poll)),
      random_state_(search::mixed(seed)), place_(elimination_places(graph_, dimension, poll_)),
      coordinates_(graph_.vertices * dimension), rows_(graph_.vertices * dimension, poll_) {
    for (Residue& coordinate : coordinates_) coordinate = random_residue();
    for (int edge = 0; edge < static_cast<int>(graph_.edges.size()) && !is_rigid(); ++edge) {
        add_row(edge, 1);
        if (rows_.keep_if_independent()) basis_.push_back(edge);
    }
}

bool RigidityMatrix::is_redundantly_rigid() {
    if (!is_rigid()) return false;
    const std::vector<Residue> stress = random_stress();
    return std::find(stress.begin(), stress.end(), 0) == stress.end();
}

bool RigidityMatrix::is_globally_rigid() {
    const int n = graph_.vertices;
    if (!is_rigid() || n <= dimension_ + 1) return is_rigid();
    const std::vector<Residue> stress = random_stress();
    std::vector<std::vector<int>> edges_at(n);
    for (int edge = 0; edge < static_cast<int>(stress.size()); ++edge)
        for (int end : {graph_.edges[edge].first, graph_.edges[edge].second})
            edges_at[place_[end]].push_back(edge);

    Echelon stress_matrix(n, poll_);
    for (int row = 0; row < n; ++row) {
        for (int edge : edges_at[row]) {
            const auto [u, v] = graph_.edges[edge];
            stress_matrix.add(row, stress[edge]);
            stress_matrix.add(place_[u] + place_[v] - row, negative(stress[edge]));
        }
        stress_matrix.keep_if_independent();
    }
    return stress_matrix.rank() == n - dimension_ - 1;
}

std::vector<int> RigidityMatrix::circuit_classes() {
    std::vector<int> classes(graph_.edges.size());
    DisjointSets linked(static_cast<int>(classes.size()));
    for (int edge : spare_edges()) {
        add_row(edge, 1);
        const std::vector<Residue> weights = rows_.cancelling_weights();
        for (std::size_t row = 0; row < weights.size(); ++row)
            if (weights[row]) linked.join(edge, basis_[row]);
    }
    for (int edge = 0; edge < static_cast<int>(classes.size()); ++edge)
        classes[edge] = linked.find(edge);
    return classes;
}

Residue RigidityMatrix::random_residue() {
    return search::mixed(random_state_ += 0x9e3779b97f4a7c15) % prime;
}

void RigidityMatrix::add_row(int edge, Residue weight) {
    const int u = place_[graph_.edges[edge].first] * dimension_;
    const int v = place_[graph_.edges[edge].second] * dimension_;
    for (int axis = 0; axis < dimension_; ++axis) {
        const Residue span = sum(coordinates_[u + axis], negative(coordinates_[v + axis]));
        rows_.add(u + axis, product(weight, span));
        rows_.add(v + axis, negative(product(weight, span)));
    }
}

std::vector<int> RigidityMatrix::spare_edges() const {
    std::vector<int> spare;
    auto next_in_basis = basis_.begin();
    for (int edge = 0; edge < static_cast<int>(graph_.edges.size()); ++edge) {
        if (next_in_basis != basis_.end() && *next_in_basis == edge) ++next_in_basis;
        else spare.push_back(edge);
    }
    return spare;
}

std::vector<Residue> RigidityMatrix::random_stress() {
    std::vector<Residue> stress(graph_.edges.size());
    for (int edge : spare_edges()) add_row(edge, stress[edge] = random_residue());
    const std::vector<Residue> weights = rows_.cancelling_weights();
    for (std::size_t row = 0; row < weights.size(); ++row) stress[basis_[row]] = weights[row];
    return stress;
}

} // namespace realnum::higher
