#include "tools/eigen/read/rows.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <optional>
#include <utility>

#include "emu/text/counted.hpp"
#include "tools/eigen/read/entries.hpp"

namespace rc4000::eigen {
namespace {

std::size_t length_of_row(Shape shape, std::size_t order, std::size_t row) {
  switch (shape) {
    case Shape::lower: return row + 1;
    case Shape::upper: return order - row;
    case Shape::square: break;
  }
  return order;
}

std::string name_of_shape(Shape shape) {
  switch (shape) {
    case Shape::lower: return "the lower triangle of a matrix";
    case Shape::upper: return "the upper triangle of a matrix";
    case Shape::square: break;
  }
  return "a matrix";
}

/// Where a row's cells belong: the cell with the index `cell` is the entry in `column`.
struct RowStart {
  std::size_t cell = 0;
  std::size_t column = 0;
};

/// Refuses the first cell among the row's entries that is no number.
void check_numbers(const Text& text, const Row& row, std::size_t index, RowStart start) {
  for (std::size_t i = row.begin; i < row.end; ++i) {
    if (content_of(row.cells[i].text) == Content::number) continue;
    const std::size_t column = start.column + i - std::min(i, start.cell);
    refuse_entry(text, row.cells[i], name_of_place(index, column));
  }
}

/// Refuses row `i` unless its entries start and end where the shape wants them to.
void check_length(const Text& text, const Rows& rows, Shape shape, std::size_t i, RowStart start) {
  const Row& row = rows[i];
  const std::size_t order = rows.size();
  const std::size_t length = length_of_row(shape, order, i);
  if (row.begin > start.cell) {
    refuse_entry(text, row.cells[start.cell], name_of_place(i, start.column));
  }
  if (row.size() < length && row.end < row.cells.size()) {
    refuse_entry(text, row.cells[row.end], name_of_place(i, start.column + row.size()));
  }
  if (row.size() != length) {
    text.refuse(row[std::min(length, row.size() - 1)].position(),
                fmt::format("row {} has {}, but in {} with {} it needs {}", i + 1,
                            counted(row.size(), "number"), name_of_shape(shape),
                            counted(order, "row"), length));
  }
  if (row.begin < start.cell) {
    text.refuse(row[0].position(),
                fmt::format("row {} of this upper triangle starts before the diagonal", i + 1));
  }
}

void refuse_if_rectangle(const Text& text, const Rows& rows) {
  const Row& first = rows.front();
  const bool all_alike = std::all_of(rows.begin(), rows.end(), [&](const Row& row) {
    return row.size() == first.size() && row.begin == first.begin;
  });
  if (!all_alike || first.size() == rows.size()) return;
  const bool may_have_labels = first.size() == rows.size() + 1 || first.size() + 1 == rows.size();
  text.refuse(first.line().position(),
              fmt::format("the matrix is not square: it has {} of {}", counted(rows.size(), "row"),
                          counted(first.size(), "number")),
              may_have_labels ? "if some of the numbers are labels, put a letter before each" : "");
}

/// Joins lines into rows of this shape. That works if each row starts a line, and every line but a
/// row's last is full.
std::optional<Rows> join_wrapped(const Rows& lines, Shape shape, std::size_t order) {
  std::size_t full = 0;
  for (const Row& line : lines) full = std::max(full, line.size());
  Rows rows;
  std::vector<Cell> cells;
  for (const Row& line : lines) {
    if (rows.size() == order) return std::nullopt;
    for (std::size_t i = 0; i < line.size(); ++i) cells.push_back(line[i]);
    const std::size_t wanted = length_of_row(shape, order, rows.size());
    if (cells.size() == wanted) {
      rows.push_back(row_of(std::exchange(cells, {})));
    } else if (cells.size() > wanted || line.size() < full) {
      return std::nullopt;
    }
  }
  if (rows.size() < order) return std::nullopt;
  return rows;
}

/// The entries one to a line, if the lines are all equally long but for the last. The line breaks
/// then say nothing about the rows.
std::optional<Rows> as_one_stream(const Rows& lines) {
  Rows stream;
  for (const Row& line : lines) {
    if (&line != &lines.back() && line.size() != lines.front().size()) return std::nullopt;
    for (std::size_t i = 0; i < line.size(); ++i) stream.push_back(row_of({line[i]}));
  }
  return stream;
}

}  // namespace

Row row_of(std::vector<Cell> cells) {
  const std::size_t size = cells.size();
  return {std::move(cells), 0, size};
}

Shape shape_of(const Rows& rows) {
  if (rows.size() < 2) return Shape::square;
  const Row& first = rows[0];
  const Row& second = rows[1];
  if (first.size() == 1 && second.size() == 2) return Shape::lower;
  // In `1,2` above `2,` the last entry has been left empty. That is no triangle.
  const bool lacks_last = second.begin == first.begin && second.cells.size() == first.cells.size();
  if (second.size() + 1 == first.size() && rows.back().size() == 1 && !lacks_last) {
    return Shape::upper;
  }
  return Shape::square;
}

// The first rows show the shape: a square, or a lower or upper triangle. Every row is checked
// against that shape, and a triangle is mirrored as it is put into the grid.
Grid arrange(const Text& text, const Rows& rows) {
  const std::size_t order = rows.size();
  const Shape shape = shape_of(rows);
  std::size_t margin = rows.front().begin;
  for (const Row& row : rows) margin = std::min(margin, row.begin);
  // An upper triangle may have empty cells below the diagonal, or have its rows moved to the left.
  const bool is_indented = shape == Shape::upper && rows[1].begin > rows[0].begin;
  const auto start_of = [&](std::size_t row) {
    return RowStart{is_indented ? margin + row : margin, shape == Shape::upper ? row : 0};
  };

  // A bad cell is the likeliest cause of a bad shape, so it is looked for first.
  for (std::size_t i = 0; i < order; ++i) check_numbers(text, rows[i], i, start_of(i));
  refuse_if_rectangle(text, rows);
  for (std::size_t i = 0; i < order; ++i) check_length(text, rows, shape, i, start_of(i));
  text.check_order(order, {});

  Grid grid(order);
  for (std::size_t i = 0; i < order; ++i) {
    for (std::size_t j = 0; j < rows[i].size(); ++j) {
      grid.put(i, start_of(i).column + j, rows[i][j], shape != Shape::square);
    }
  }
  if (shape != Shape::square) {
    text.note({}, fmt::format("the file is read as {} of order {}, with its diagonal",
                              name_of_shape(shape), order));
  }
  return grid;
}

// When the order is known, a row may run over several lines. The lines are then joined as a square
// if they can be, and otherwise as the one triangle that they fit. If they fit both triangles or
// neither, the file is refused.
Rows rows_of_order(const Text& text, const Cell& order_cell, Rows lines) {
  const std::size_t order = whole_number(order_cell.text).value_or(0);
  std::size_t count = 0;
  std::size_t longest = 0;
  for (const Row& line : lines) {
    count += line.size();
    longest = std::max(longest, line.size());
  }
  // Mostly each line is a row.
  if (lines.size() == order && longest >= order) return lines;

  if (order > 0 && order <= count) {
    text.check_order(order, order_cell.position());
    const std::optional<Rows> stream = as_one_stream(lines);
    if (auto square = join_wrapped(stream ? *stream : lines, Shape::square, order)) return *square;

    std::optional<Rows> lower = join_wrapped(lines, Shape::lower, order);
    std::optional<Rows> upper = join_wrapped(lines, Shape::upper, order);
    if (lower && !upper) return *lower;
    if (upper && !lower) return *upper;
    if (stream && count == order * (order + 1) / 2) {
      // Up to order 2, both triangles list the same entries in the same sequence.
      if (order <= 2) return join_wrapped(*stream, Shape::lower, order).value_or(lines);
      text.refuse(order_cell.position(),
                  fmt::format("the {} numbers after this order make a triangle, but nothing shows "
                              "whether it is the lower or the upper one",
                              count),
                  "put each row on a line of its own");
    }
  }
  for (std::size_t i = 0; i < lines.size(); ++i) check_numbers(text, lines[i], i, {lines[i].begin});
  text.refuse(order_cell.position(),
              fmt::format("this looks like the order of the matrix, but what follows is {} in {}",
                          counted(count, "number"), counted(lines.size(), "line")));
}

}  // namespace rc4000::eigen
