// Rows of cells, and how they make a square or a triangle.
#pragma once

#include <cstddef>
#include <vector>

#include "tools/eigen/read/text.hpp"

namespace rc4000::eigen {

/// The entries of a row are the cells from `begin` up to `end`. Labels and empty cells lie outside.
///
///     x2,,3,0.5,,
///         ^     ^
///       begin  end
struct Row {
  std::vector<Cell> cells;
  std::size_t begin = 0;
  std::size_t end = 0;

  [[nodiscard]] std::size_t size() const { return end - begin; }
  [[nodiscard]] const Cell& operator[](std::size_t i) const { return cells[begin + i]; }
  [[nodiscard]] const Line& line() const { return *cells.front().line; }
};
using Rows = std::vector<Row>;

/// A row whose cells are all entries.
Row row_of(std::vector<Cell> cells);

enum class Shape { square, lower, upper };
/// What the first rows and the last suggest. `arrange` checks the rest.
Shape shape_of(const Rows& rows);

/// Puts the entries in their places. Refuses a cell that is no number, and rows that make neither a
/// square nor a triangle. There is at least one row, and no row is empty.
Grid arrange(const Text& text, const Rows& rows);

/// For a file that has stated its order, and so may break its lines elsewhere than between the rows
/// of the matrix. Gives one row for each row of the matrix.
Rows rows_of_order(const Text& text, const Cell& order, Rows lines);

}  // namespace rc4000::eigen
