// Checks that a matrix is symmetric, by comparing the decimal digits of a(i,j) and a(j,i).
#pragma once

#include <vector>

#include "tools/eigen/matrix.hpp"
#include "tools/eigen/read/text.hpp"

namespace rc4000::eigen {

/// `entries` are the values of the grid's cells. A difference in the last digits gets a note, and
/// any other is refused.
Matrix lower_triangle_of(const Text& text, const Grid& grid, const std::vector<Decimal>& entries);

}  // namespace rc4000::eigen
