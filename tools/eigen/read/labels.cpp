#include "tools/eigen/read/labels.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace rc4000::eigen {
namespace {

/// Whether the cells count up by one, from 0, from 1 or from a year. One cell alone must be 0.
bool counts_up(const std::vector<Cell>& cells) {
  const std::optional<std::size_t> first = whole_number(cells.front().text);
  if (!first || (*first > 1 && (*first < 1800 || *first > 2200))) return false;
  if (cells.size() == 1) return *first == 0;
  for (std::size_t i = 0; i < cells.size(); ++i) {
    if (whole_number(cells[i].text) != *first + i) return false;
  }
  return true;
}

/// `1 2` alone may well be entries, but `0 1` or `1 2 3` hardly by chance.
bool is_clearly_counting(const std::vector<Cell>& cells) {
  return cells.size() >= 3 || (cells.size() == 2 && cells.front().text != "1");
}

std::vector<Cell> entries_of(const Row& row) {
  std::vector<Cell> entries;
  for (std::size_t i = 0; i < row.size(); ++i) entries.push_back(row[i]);
  return entries;
}

/// Drops a first row that counts up, if there is one row more than it has cells.
bool drop_counting_header(const Text& text, Rows& rows) {
  const std::vector<Cell> header = entries_of(rows.front());
  if (rows.size() != header.size() + 1 || !counts_up(header)) return false;
  // In a lower triangle with an index, the first row `0 1` is the index 0 and the entry 1.
  if (rows.back().size() > header.size() + 1) return false;
  // Even `0` or `1 2` is a header if the corner before it is empty and an index starts alike.
  const bool has_empty_corner =
      rows[0].begin > rows[1].begin || (header.size() > 1 && rows[1].size() > header.size());
  const bool heads_index = has_empty_corner && rows[1][0].text == header.front().text;
  if (!is_clearly_counting(header) && !heads_index) return false;
  text.note(rows.front().line().position(),
            fmt::format("this row counts from {} to {}, and is passed over as a header",
                        header.front().text, header.back().text));
  rows.erase(rows.begin());
  return true;
}

/// The row's label: its first cell that is not empty.
std::string_view label_of(const Row& row) {
  for (const Cell& cell : row.cells) {
    if (!cell.text.empty()) return cell.text;
  }
  return {};
}

}  // namespace

// pandas numbers both the columns and the rows. The header goes first. The first column then goes
// if it counts up and the rows are one cell too long for a square with it.
bool drop_counting_labels(const Text& text, Rows& rows, bool has_names) {
  const bool has_header = drop_counting_header(text, rows);

  std::vector<Cell> index;
  std::size_t longest = 0;
  for (const Row& row : rows) {
    if (row.size() < 2) return false;
    index.push_back(row[0]);
    longest = std::max(longest, row.size());
  }
  if (longest != rows.size() + 1 || !counts_up(index)) return false;
  const bool has_words_above = has_names && index.size() > 1;
  if (!is_clearly_counting(index) && !has_header && !has_words_above) return false;
  text.note({}, fmt::format("the first column counts from {} to {}, and is passed over as an index",
                            index.front().text, index.back().text));
  for (Row& row : rows) {
    ++row.begin;
    while (row[0].text.empty()) ++row.begin;
  }
  return true;
}

void check_diagonal_by_labels(const Text& text, const Rows& rows, const Rows& text_lines) {
  const auto is_named_in = [](const Row& header, std::string_view label) {
    return std::any_of(header.cells.begin(), header.cells.end(),
                       [label](const Cell& cell) { return cell.text == label; });
  };
  for (const Row& header : text_lines) {
    if (header.end < rows.size() || !is_named_in(header, label_of(rows.front()))) continue;
    // The last column must be that of the last row, and no label may be left without entries.
    bool is_whole = header.cells[header.end - 1].text == label_of(rows.back());
    for (const Row& other : text_lines) {
      const bool is_below = other.line().number > header.line().number;
      if (is_below && other.end == 1 && is_named_in(header, label_of(other))) is_whole = false;
    }
    if (is_whole) continue;
    text.refuse(header.line().position(),
                "these labels do not match the rows, so the triangle seems to lack its diagonal",
                "write the diagonal too, even if it is all 0 or all 1");
  }
}

}  // namespace rc4000::eigen
