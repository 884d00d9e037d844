// What the labels of a table's rows and columns tell about the matrix.
#pragma once

#include "tools/eigen/read/rows.hpp"

namespace rc4000::eigen {

/// Drops a first row and a first column that only count 0, 1, 2, as pandas and R write them, if the
/// table has a row or a column too many with them. `has_names` says that a line of words stands
/// above the rows. True if a column was dropped.
bool drop_counting_labels(const Text& text, Rows& rows, bool has_names);

/// A table of distances often leaves out its diagonal, and then looks like a triangle of a lower
/// order. Refuses a triangle whose labels give that away. `text_lines` are those around the rows.
void check_diagonal_by_labels(const Text& text, const Rows& rows, const Rows& text_lines);

}  // namespace rc4000::eigen
