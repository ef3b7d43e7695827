#include "tracking/elimination.hpp"

#include <algorithm>
#include <climits>
#include <stdexcept>

namespace realnum::tracking {
namespace {

// For each column, the number of the row's entry, or -1 if it has none or has lost it.
using Row = std::vector<int>;

int length(const Row& row) {
    return std::count_if(row.begin(), row.end(), [](int entry) { return entry >= 0; });
}

// The shortest first, so that they stay short for as long as they can.
std::vector<int> rows_with(const std::vector<Row>& rows, int column) {
    std::vector<std::array<int, 2>> found;
    for (int i = 0; i < int(rows.size()); ++i)
        if (rows[i][column] >= 0) found.push_back({length(rows[i]), i});
    std::sort(found.begin(), found.end());
    std::vector<int> numbers;
    for (const auto& one : found) numbers.push_back(one[1]);
    return numbers;
}

// The first column of the point whose rows, laid over each other, make the smallest block.
int cheapest_point(const std::vector<Row>& rows, int dimension) {
    const int n = rows.size();
    int best = 0, least = INT_MAX;
    for (int first = 0; first < n; first += dimension) {
        const std::vector<int> holders = rows_with(rows, first);
        int width = 0;
        for (int column = 0; column < n; column += dimension)
            width += std::any_of(holders.begin(), holders.end(),
                                 [&](int i) { return rows[i][column] >= 0; });
        const int size = width * holders.size();
        if (size > 0 && size < least) {
            least = size;
            best = first;
        }
    }
    return best;
}

void meet(Elimination& plan, Row& pivot, Row& other, int other_row, int column) {
    for (int j = 0; j < int(pivot.size()); ++j) {
        if (j == column || (pivot[j] < 0 && other[j] < 0)) continue;
        if (pivot[j] < 0) pivot[j] = plan.entries++;
        if (other[j] < 0) other[j] = plan.entries++;
        plan.pairs.push_back({pivot[j], other[j]});
    }
    plan.meetings.push_back({other_row, other[column], int(plan.pairs.size())});
    other[column] = -1;
}

void eliminate(Elimination& plan, std::vector<Row>& rows, int column) {
    const std::vector<int> holders = rows_with(rows, column);
    if (holders.empty()) throw std::invalid_argument("the bars leave a point loose");
    Row& pivot = rows[holders[0]];
    for (std::size_t i = 1; i < holders.size(); ++i)
        meet(plan, pivot, rows[holders[i]], holders[i], column);
    const int terms_begin = plan.terms.size();
    for (int j = 0; j < int(pivot.size()); ++j)
        if (j != column && pivot[j] >= 0) plan.terms.push_back({pivot[j], j});
    plan.stages.push_back({column, holders[0], pivot[column], int(plan.meetings.size()),
                           terms_begin, int(plan.terms.size())});
    std::fill(pivot.begin(), pivot.end(), -1);
}

} // namespace

Elimination::Elimination(const System& system) : gradients(system.unknowns(), {-1, -1}) {
    const int n = system.unknowns(), d = system.dimension;
    std::vector<Row> rows(n, Row(n, -1));
    for (int bar = 0; bar < n; ++bar)
        for (int end = 0; end < 2; ++end) {
            const int point = system.bars[bar][end];
            if (point >= system.free_points()) continue;
            gradients[bar][end] = entries;
            for (int c = 0; c < d; ++c) rows[bar][point * d + c] = entries++;
        }
    first_fill = entries;
    for (int done = 0; done < system.free_points(); ++done) {
        const int first = cheapest_point(rows, d);
        for (int c = 0; c < d; ++c) eliminate(*this, rows, first + c);
    }
    // Back substitution need not wait for the unknown before, if that comes last in its sum.
    std::vector<int> turn(n);
    for (int i = 0; i < n; ++i) turn[stages[i].column] = i;
    for (const Stage& stage : stages)
        std::sort(terms.begin() + stage.terms_begin, terms.begin() + stage.terms_end,
                  [&](Term a, Term b) { return turn[a.column] > turn[b.column]; });
}

} // namespace realnum::tracking
