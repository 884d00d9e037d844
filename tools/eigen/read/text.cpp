#include "tools/eigen/read/text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "emu/text/iso_reader.hpp"
#include "emu/text/trim.hpp"
#include "emu/text/utf8.hpp"
#include "tools/eigen/matrix.hpp"
#include "tools/eigen/read/entries.hpp"

namespace rc4000::eigen {
namespace {

constexpr std::string_view blanks = " \t\f\v";

/// Where the cell at the start of `text` ends. A separator between quotes does not end it.
std::size_t end_of_cell(std::string_view text, char separator) {
  std::size_t from = 0;
  const std::size_t first = text.find_first_not_of(' ');
  if (first != std::string_view::npos && text[first] == '"') {
    // Two quotes in a row stand for one quote inside the cell.
    std::size_t closing = text.find('"', first + 1);
    while (closing != std::string_view::npos && text.substr(closing).starts_with("\"\"")) {
      closing = text.find('"', closing + 2);
    }
    if (closing != std::string_view::npos) from = closing;
  }
  const std::size_t end =
      separator == ' ' ? text.find_first_of(blanks, from) : text.find(separator, from);
  return std::min(end, text.size());
}

std::string_view without_quotes(std::string_view text) {
  if (text.size() < 2 || text.front() != '"' || text.back() != '"') return text;
  return without_blanks(text.substr(1, text.size() - 2));
}

}  // namespace

bool Line::is_comment() const {
  const std::string_view start = without_blanks(text);
  if (start.starts_with('#'))
    return !is_error_value(start.substr(0, start.find_first_of(" \t,;|")));
  return start.starts_with('%') || start.starts_with('!') || start.starts_with("//");
}

Position Cell::position() const {
  if (line == nullptr) return {};
  const std::string_view before(line->text.data(),
                                static_cast<std::size_t>(text.data() - line->text.data()));
  return {line->number, static_cast<int>(utf8::decode(before).size()) + 1};
}

// The file is read as a program's text would be, which turns typeset signs into plain ones. Each
// line keeps its number, for messages.
Text::Text(const Source& source, Diagnostics& diagnostics)
    : source_(source), diagnostics_(diagnostics) {
  IsoReader reader(source.text);
  Line line;
  const auto end_line = [&] {
    if (!without_blanks(line.text).empty()) lines_.push_back(std::move(line));
    line = {};
    check_count(lines_.size());
  };
  while (const std::optional<IsoCharacter> next = reader.next()) {
    if (next->written == '\n') {
      end_line();
      continue;
    }
    line.number = next->position.line;
    // The machine's code has Danish letters where ASCII has brackets, so those stay as written.
    const bool stays =
        next->code == iso::unknown ||
        std::string_view("[\\]{|}").find(static_cast<char>(next->code)) != std::string_view::npos;
    utf8::append(line.text, stays ? next->written : next->code);
  }
  end_line();
}

std::vector<Cell> Text::split(const Line& line, char separator) const {
  std::string_view rest = line.text;
  if (separator == ' ' || separator == ',') {
    // MATLAB's users end a row with a semicolon, and pandas marks a wrapped one with a backslash.
    rest = without_blanks(rest);
    rest = rest.substr(0, rest.find_last_not_of(";\\ \t") + 1);
  }
  std::vector<Cell> cells;
  for (;;) {
    const std::size_t end = end_of_cell(rest, separator);
    cells.push_back({without_quotes(without_blanks(rest.substr(0, end))), &line});
    check_count(cells.size());
    if (end == rest.size()) return cells;
    rest.remove_prefix(end + 1);
    if (separator == ' ') rest = without_blanks(rest);
  }
}

void Text::note(Position position, std::string message) const {
  diagnostics_.push_back({Severity::note, source_.name, position, std::move(message)});
}

void Text::refuse(Position position, std::string message, std::string hint) const {
  diagnostics_.push_back(
      diagnose(Severity::error, source_, position, std::move(message), std::move(hint)));
  throw Refusal();
}

void Text::check_order(std::size_t order, Position position) const {
  if (order == 0) refuse(position, "the matrix is empty");
  if (order <= greatest_order) return;
  refuse(position,
         fmt::format("the matrix has order {}, and the limit is {}", order, greatest_order));
}

void Text::check_count(std::size_t count) const {
  if (count <= 2 * greatest_order * greatest_order) return;
  refuse({}, fmt::format("the file holds more than a matrix of order {}, which is the limit",
                         greatest_order));
}

std::string_view without_blanks(std::string_view text) {
  return trim(text, blanks);
}

bool has_digit(std::string_view text) {
  return text.find_first_of("0123456789") != std::string_view::npos;
}

std::string in_lower_case(std::string_view text) {
  std::string lower(text);
  for (char& c : lower) {
    if (c >= 'A' && c <= 'Z') c = static_cast<char>(c - 'A' + 'a');
  }
  return lower;
}

std::optional<std::size_t> whole_number(std::string_view text) {
  if (text.empty() || text.size() > 9) return std::nullopt;
  if (text.find_first_not_of("0123456789") != std::string_view::npos) return std::nullopt;
  return std::stoul(std::string(text));
}

std::string name_of_place(std::size_t row, std::size_t column) {
  return fmt::format("row {}, column {}", row + 1, column + 1);
}

}  // namespace rc4000::eigen
