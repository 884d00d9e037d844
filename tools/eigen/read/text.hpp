// A matrix file as lines and cells, and the way to say something about a place in it.
#pragma once

#include <cstddef>
#include <exception>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "emu/text/diagnostic.hpp"

namespace rc4000::eigen {

struct Line {
  std::string text;
  int number = 0;

  /// The place of a message about the line as a whole.
  [[nodiscard]] Position position() const { return {number, 0}; }
  /// Whether it starts with `#`, `%`, `!` or `//`. An error value such as `#REF!` is no comment.
  [[nodiscard]] bool is_comment() const;
};

struct Cell {
  std::string_view text;       ///< A part of the line, without quotes or the blanks around it.
  const Line* line = nullptr;  ///< Null for an entry that the file only implies.

  [[nodiscard]] Position position() const;
};

/// Ends the reading. The reason has been added to the diagnostics already.
struct Refusal : std::exception {};

class Text {
 public:
  Text(const Source& source, Diagnostics& diagnostics);

  /// The lines that are not blank. Typeset minus signs, spaces and quotes have become plain ones.
  [[nodiscard]] const std::vector<Line>& lines() const { return lines_; }
  /// The separator ' ' stands for any run of spaces and tabs. Double quotes keep a cell together.
  [[nodiscard]] std::vector<Cell> split(const Line& line, char separator) const;

  void note(Position position, std::string message) const;
  [[noreturn]] void refuse(Position position, std::string message, std::string hint = {}) const;
  /// Refuses an order beyond the limit.
  void check_order(std::size_t order, Position position) const;
  /// Refuses far more lines or cells than the largest matrix has, before they fill the memory.
  void check_count(std::size_t count) const;

 private:
  const Source& source_;
  Diagnostics& diagnostics_;
  std::vector<Line> lines_;
};

/// The cells of a square matrix, each in its place. Those that the file leaves out are zero.
struct Grid {
  explicit Grid(std::size_t rows) : order(rows), cells(rows * rows, Cell{"0"}) {}

  /// Rows and columns count from 0 in the code, and from 1 in messages.
  [[nodiscard]] const Cell& at(std::size_t row, std::size_t column) const {
    return cells[row * order + column];
  }
  /// With `mirrored`, the cell also goes to its place on the other side of the diagonal.
  void put(std::size_t row, std::size_t column, Cell cell, bool mirrored) {
    cells[row * order + column] = cell;
    if (mirrored) cells[column * order + row] = cell;
  }

  std::size_t order;
  std::vector<Cell> cells;
  int common_power = 0;  ///< Every entry is to be taken times ten to this power.
  char separator = ' ';
};

std::string_view without_blanks(std::string_view text);
bool has_digit(std::string_view text);
std::string in_lower_case(std::string_view text);
/// The value of a text that is only digits, and at most nine of them.
std::optional<std::size_t> whole_number(std::string_view text);
/// For messages: `row 2, column 3`.
std::string name_of_place(std::size_t row, std::size_t column);

}  // namespace rc4000::eigen
