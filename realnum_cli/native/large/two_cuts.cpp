// In a depth-first tree of a 2-connected graph, a 2-cut is a vertex b and an ancestor a. It parts
// off either the subtree of a child of b, or the middle: what hangs on the path between a and b.
// These are the two types of Hopcroft and Tarjan (1973).
#include "large/two_cuts.hpp"

#include <algorithm>
#include <cstdint>

#include "large/adjacency.hpp"
#include "large/disjoint_sets.hpp"

namespace realnum {
namespace {

class SearchTree {
  public:
    explicit SearchTree(const Graph& graph) : adjacency_(graph), nodes_(graph.vertices) {
        search();
        find_low_ends();
    }

    bool is_biconnected() const {
        const auto holds_on = [&](int v) {
            return nodes_[v].depth < 2 || nodes_[v].low < nodes_[v].depth - 1;
        };
        return preorder_.size() == nodes_.size() && nodes_[0].children.size() == 1 &&
               std::all_of(preorder_.begin(), preorder_.end(), holds_on);
    }

    std::vector<TwoCut> cuts(std::size_t most, const Job& job) {
        find_high_ends();
        std::vector<TwoCut> cuts;
        for (int b : preorder_) {
            if (cuts.size() >= most) break;
            job.check_time();
            add_subtree_cuts(b, cuts);
            add_middle_cuts(b, cuts);
            pass_on_middles(b);
        }
        return cuts;
    }

  private:
    struct Node {
        int parent = -1, depth = -1, size = 1;
        std::vector<int> children;
        int own_low = 0; // the least depth that this vertex has an edge to, or its own
        int low = 0;     // the same for its whole subtree
        int high = -1;   // the deepest vertex above the parent that the subtree has an edge to
        // The deepest vertex x such that the path from x to the parent, with all that hangs on
        // it, has no edge to above the parent of x. That vertex's own `middle` is the next such.
        int middle = -1;
    };

    void search() {
        std::vector<std::pair<int, const Arc*>> stack{{0, adjacency_[0].begin()}};
        nodes_[0].depth = 0;
        preorder_.push_back(0);
        while (!stack.empty()) {
            auto& [v, next] = stack.back();
            if (next == adjacency_[v].end()) {
                stack.pop_back();
            } else if (const int w = next++->to; nodes_[w].depth < 0) {
                nodes_[w].parent = v;
                nodes_[w].depth = nodes_[v].depth + 1;
                nodes_[v].children.push_back(w);
                preorder_.push_back(w);
                stack.emplace_back(w, adjacency_[w].begin());
            }
        }
    }

    void find_low_ends() {
        for (auto v = preorder_.rbegin(); v != preorder_.rend(); ++v) {
            Node& node = nodes_[*v];
            node.own_low = node.depth;
            for (const Arc arc : adjacency_[*v])
                node.own_low = std::min(node.own_low, nodes_[arc.to].depth);
            node.low = node.own_low;
            for (int child : node.children) {
                node.low = std::min(node.low, nodes_[child].low);
                node.size += nodes_[child].size;
            }
        }
    }

    // Deep ends come first, so the first edge to pass over a vertex and its parent is its highest.
    void find_high_ends() {
        DisjointSets done(static_cast<int>(nodes_.size()));
        for (auto end = preorder_.rbegin(); end != preorder_.rend(); ++end) {
            for (const Arc arc : adjacency_[*end]) {
                for (int v = done.find(arc.to); nodes_[v].depth > nodes_[*end].depth + 1;
                     v = done.find(v)) {
                    nodes_[v].high = *end;
                    done.join(v, nodes_[v].parent);
                }
            }
        }
    }

    void add_subtree_cuts(int b, std::vector<TwoCut>& cuts) const {
        const Node& node = nodes_[b];
        if (node.depth == 0) return;
        // Without the root and its child there is nothing but subtrees: one counts as the rest.
        for (std::size_t i = node.depth == 1; i < node.children.size(); ++i) {
            const Node& child = nodes_[node.children[i]];
            if (nodes_[child.high].depth == child.low) cuts.push_back({child.high, b, child.size});
        }
    }

    void add_middle_cuts(int b, std::vector<TwoCut>& cuts) const {
        for (int x = nodes_[b].middle; x >= 0 && nodes_[x].depth > 1; x = nodes_[x].middle) {
            const int a = nodes_[x].parent, depth = nodes_[a].depth;
            int size = nodes_[x].size - nodes_[b].size;
            bool bridged = false; // by a subtree below b, with edges to the middle and above a
            for (int child : nodes_[b].children) {
                if (nodes_[nodes_[child].high].depth <= depth) continue;
                size += nodes_[child].size;
                bridged = bridged || nodes_[child].low < depth;
            }
            if (!bridged) cuts.push_back({a, b, size});
        }
    }

    void pass_on_middles(int x) {
        const Node& node = nodes_[x];
        int lowest_child = -1, low_of_others = node.own_low;
        for (int child : node.children)
            if (lowest_child < 0 && nodes_[child].low == node.low) lowest_child = child;
            else low_of_others = std::min(low_of_others, nodes_[child].low);
        for (int child : node.children) {
            const int escape = child == lowest_child ? low_of_others : node.low;
            int middle = x;
            while (middle >= 0 && nodes_[middle].depth - 1 > escape) middle = nodes_[middle].middle;
            nodes_[child].middle = middle;
        }
    }

    Adjacency adjacency_;
    std::vector<Node> nodes_;
    std::vector<int> preorder_;
};

} // namespace

std::vector<TwoCut> two_cuts(const Graph& graph, const Job& job) {
    if (graph.vertices < 4) return {};
    SearchTree tree(graph);
    if (!tree.is_biconnected()) throw std::invalid_argument("2-cuts need a 2-connected graph");
    return tree.cuts(SIZE_MAX, job);
}

bool is_three_connected(const Graph& graph, const Job& job) {
    if (graph.vertices < 4) return false;
    SearchTree tree(graph);
    return tree.is_biconnected() && tree.cuts(1, job).empty();
}

} // namespace realnum
