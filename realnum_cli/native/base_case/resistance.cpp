#include "base_case/resistance.hpp"

#include <utility>

namespace realnum {
namespace {

using Matrix = std::array<std::array<float, 32>, 32>;

// Gauss-Jordan elimination in place. The matrix is positive definite, so no row need be swapped.
void invert(Matrix& matrix, Mask rows) {
    for (int k : members(rows)) {
        const float scale = 1 / std::exchange(matrix[k][k], 1.0f);
        for (float& entry : matrix[k]) entry *= scale;
        const auto row = matrix[k];
        for (int i : members(rows & ~bit(k))) {
            const float multiple = std::exchange(matrix[i][k], 0.0f);
            for (int j = 0; j < 32; ++j) matrix[i][j] -= multiple * row[j];
        }
    }
}

} // namespace

std::array<float, 64> resistances(const Columns& ends, Mask edges) {
    Matrix matrix{};
    Mask vertices = 0;
    for (int edge : members(edges)) {
        const int u = lowest(ends[edge]), v = highest(ends[edge]);
        ++matrix[u][u], ++matrix[v][v], --matrix[u][v], --matrix[v][u];
        vertices |= ends[edge];
    }
    // A small leak to earth makes the Laplacian invertible, however many components there are.
    for (int v : members(vertices)) matrix[v][v] += 0.01f;
    invert(matrix, vertices);

    std::array<float, 64> result{};
    for (int edge : members(edges)) {
        const int u = lowest(ends[edge]), v = highest(ends[edge]);
        result[edge] = matrix[u][u] + matrix[v][v] - 2 * matrix[u][v];
    }
    return result;
}

} // namespace realnum
