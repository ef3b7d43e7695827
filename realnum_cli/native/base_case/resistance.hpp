// Effective resistances, with every edge a unit resistor. They guide the choice of a pivot, so
// rounding can change the speed of a count but not its value.
#pragma once

#include <array>

#include "base_case/columns.hpp"
#include "bits.hpp"

namespace realnum {

// For each edge, the resistance between its ends: 1 for a bridge, and less for an edge on many
// short cycles. `ends` has each edge's set of two vertices.
std::array<float, 64> resistances(const Columns& ends, Mask edges);

} // namespace realnum
