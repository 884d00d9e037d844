// Matrix Market files and Octave's text files. Both declare their kind and size in a heading, so
// nothing need be guessed, and both may list the entries by columns or as `row column value`.
#include <fmt/core.h>

#include <map>
#include <span>

#include "emu/text/counted.hpp"
#include "emu/text/escape.hpp"
#include "tools/eigen/read/formats.hpp"

namespace rc4000::eigen {
namespace {

/// The cells of each line that is no comment.
using Records = std::vector<std::vector<Cell>>;

Records records_of(const Text& text) {
  Records records;
  std::size_t cells = 0;
  for (const Line& line : text.lines()) {
    if (line.is_comment()) continue;
    records.push_back(text.split(line, ' '));
    cells += records.back().size();
    text.check_count(cells / 3);  // An entry may take three cells.
  }
  return records;
}

std::size_t read_count(const Text& text, const Cell& cell) {
  const std::optional<std::size_t> count = whole_number(cell.text);
  if (!count) text.refuse(cell.position(), in_quotes(cell.text) + " should be a whole number");
  return *count;
}

std::size_t declared_order(const Text& text, const Cell& rows, const Cell& columns) {
  const std::size_t order = read_count(text, rows);
  if (read_count(text, columns) != order) {
    text.refuse(rows.position(),
                fmt::format("the matrix is not square: it is {} by {}", rows.text, columns.text));
  }
  text.check_order(order, rows.position());
  return order;
}

void check_entry_count(const Text& text, std::size_t declared, std::size_t found) {
  if (declared == found) return;
  text.refuse({}, fmt::format("the heading promises {}, but the file has {}",
                              counted(declared, "value"), found));
}

std::vector<Cell> cells_of(std::span<const std::vector<Cell>> records) {
  std::vector<Cell> cells;
  for (const std::vector<Cell>& record : records) {
    cells.insert(cells.end(), record.begin(), record.end());
  }
  return cells;
}

/// Column after column. With `lower_only`, each column starts at the diagonal.
Grid fill_by_columns(const Text& text, std::size_t order, const std::vector<Cell>& cells,
                     bool lower_only) {
  check_entry_count(text, lower_only ? order * (order + 1) / 2 : order * order, cells.size());
  Grid grid(order);
  auto next = cells.begin();
  for (std::size_t column = 0; column < order; ++column) {
    for (std::size_t row = lower_only ? column : 0; row < order; ++row) {
      grid.put(row, column, *next++, lower_only);
    }
  }
  return grid;
}

struct Listing {
  bool has_values = true;  ///< Otherwise each entry that is listed is 1.
  bool mirrored = false;   ///< Each entry stands for its mirror image too.
};

/// One entry to a line, as `row column value`.
Grid fill_by_coordinates(const Text& text, std::size_t order,
                         std::span<const std::vector<Cell>> records, Listing listing) {
  Grid grid(order);
  std::vector<int> given_at(order * order);
  for (const std::vector<Cell>& record : records) {
    const Line& line = *record.front().line;
    if (record.size() != (listing.has_values ? 3U : 2U)) {
      text.refuse(line.position(), listing.has_values
                                       ? "this line should hold a row, a column and a value"
                                       : "this line should hold a row and a column");
    }
    const auto read_index = [&](const Cell& cell) {
      const std::size_t index = read_count(text, cell);
      if (index < 1 || index > order) {
        text.refuse(cell.position(),
                    fmt::format("{} is outside the matrix, whose rows and columns are 1 to {}",
                                index, order));
      }
      return index - 1;
    };
    const std::size_t row = read_index(record[0]);
    const std::size_t column = read_index(record[1]);
    if (const int earlier = given_at[row * order + column]; earlier != 0) {
      text.refuse(
          line.position(),
          fmt::format("{} was given already, in line {}", name_of_place(row, column), earlier),
          "some programs add such entries and some keep the last, so give each only once");
    }
    given_at[row * order + column] = line.number;
    if (listing.mirrored) given_at[column * order + row] = line.number;
    grid.put(row, column, listing.has_values ? record[2] : Cell{"1"}, listing.mirrored);
  }
  return grid;
}

/// The word in lower case, if it is among those that householder can take.
std::string banner_word(const Text& text, const Cell& cell,
                        std::initializer_list<std::string_view> accepted) {
  std::string word = in_lower_case(cell.text);
  for (const std::string_view each : accepted) {
    if (word == each) return word;
  }
  text.refuse(cell.position(),
              fmt::format("a Matrix Market file of the kind {} cannot be used", in_quotes(word)),
              "householder takes only real symmetric matrices");
}

/// The values of Octave's lines `# key: value`.
std::map<std::string_view, Cell> octave_heading(const Text& text) {
  std::map<std::string_view, Cell> heading;
  for (const Line& line : text.lines()) {
    const std::string_view whole = line.text;
    const std::size_t colon = whole.find(": ");
    if (!whole.starts_with("# ") || colon == std::string_view::npos) continue;
    const std::string_view key = whole.substr(2, colon - 2);
    if (key == "name" && heading.contains("name") && heading.contains("type")) {
      text.refuse(line.position(), "the file holds more than one variable",
                  "save only the matrix, as in `save a.txt A`");
    }
    heading[key] = {without_blanks(whole.substr(colon + 2)), &line};
  }
  return heading;
}

}  // namespace

// %%MatrixMarket matrix coordinate real symmetric     the banner
// 3 3 2                                               rows, columns, and entries if they are listed
// 1 1 4.5
// 3 1 -2
std::optional<Grid> read_matrix_market(const Text& text) {
  if (text.lines().empty()) return std::nullopt;
  const std::vector<Cell> banner = text.split(text.lines().front(), ' ');
  if (!in_lower_case(banner.front().text).ends_with("%matrixmarket")) return std::nullopt;
  if (banner.size() != 5) {
    text.refuse(banner.front().position(), "this line should have four words after its first",
                "for example: %%MatrixMarket matrix coordinate real symmetric");
  }
  banner_word(text, banner[1], {"matrix"});
  const bool is_listed = banner_word(text, banner[2], {"array", "coordinate"}) == "coordinate";
  const Listing listing{
      .has_values =
          banner_word(text, banner[3], {"real", "double", "integer", "pattern"}) != "pattern",
      .mirrored = banner_word(text, banner[4], {"general", "symmetric", "hermitian"}) != "general"};

  const Records records = records_of(text);
  if (records.empty()) text.refuse({}, "the file ends before the size of the matrix");
  const std::vector<Cell>& size = records.front();
  if (size.size() != (is_listed ? 3U : 2U)) {
    text.refuse(size.front().position(),
                fmt::format("this line should hold the numbers of {}",
                            is_listed ? "rows, columns and entries" : "rows and columns"));
  }
  const std::size_t order = declared_order(text, size[0], size[1]);
  const auto entries = std::span(records).subspan(1);
  if (!is_listed) return fill_by_columns(text, order, cells_of(entries), listing.mirrored);
  check_entry_count(text, read_count(text, size[2]), entries.size());
  return fill_by_coordinates(text, order, entries, listing);
}

// # name: A
// # type: diagonal matrix
// # rows: 2
// # columns: 2
// 4.5
// 3
std::optional<Grid> read_octave(const Text& text) {
  const std::map<std::string_view, Cell> heading = octave_heading(text);
  if (!heading.contains("name") || !heading.contains("type")) return std::nullopt;
  const Cell& type = heading.at("type");
  const auto type_has = [&](std::string_view word) {
    return type.text.find(word) != std::string_view::npos;
  };
  if (type.text.ends_with("scalar") && !type_has("complex")) return read_table(text);
  if (!type.text.ends_with("matrix") || type_has("complex") || type_has("permutation")) {
    text.refuse(type.position(),
                fmt::format("Octave's type {} cannot be used", in_quotes(type.text)),
                "save a real matrix; full(A) turns a special kind into an ordinary one");
  }

  const Records records = records_of(text);
  if (!heading.contains("rows") || !heading.contains("columns")) {
    // Integers and booleans have their size on a line of its own, and then go by columns.
    if (records.empty() || records.front().size() != 2) {
      text.refuse(type.position(), "the size of this matrix is not given as rows and columns");
    }
    const std::size_t order = declared_order(text, records[0][0], records[0][1]);
    return fill_by_columns(text, order, cells_of(std::span(records).subspan(1)), false);
  }

  const std::size_t order = declared_order(text, heading.at("rows"), heading.at("columns"));
  if (type_has("sparse")) {
    if (heading.contains("nnz")) {
      check_entry_count(text, read_count(text, heading.at("nnz")), records.size());
    }
    return fill_by_coordinates(text, order, records, {});
  }
  const std::vector<Cell> cells = cells_of(records);
  const bool is_diagonal = type_has("diagonal");
  check_entry_count(text, is_diagonal ? order : order * order, cells.size());
  Grid grid(order);
  for (std::size_t i = 0; i < cells.size(); ++i) {
    grid.put(is_diagonal ? i : i / order, i % order, cells[i], false);
  }
  return grid;
}

}  // namespace rc4000::eigen
