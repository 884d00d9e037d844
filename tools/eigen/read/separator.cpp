#include "tools/eigen/read/separator.hpp"

#include <algorithm>

#include "tools/eigen/read/entries.hpp"

namespace rc4000::eigen {
namespace {

/// A space or a comma may also stand inside a number, so they come last. `4,5;1,25` has numbers on
/// both sides of its commas, but it is the semicolon that parts the cells.
constexpr std::string_view separators = "\t;| ,";
constexpr std::size_t lines_sampled = 60;

struct Evidence {
  char separator = ' ';
  std::size_t lines_with_neighbours = 0;  ///< Lines in which it stands between two numbers.
  std::size_t numbers = 0;
};

Evidence evidence_for(const Text& text, const std::vector<const Line*>& lines, char separator) {
  Evidence evidence{separator};
  for (const Line* line : lines) {
    const std::vector<Cell> cells = text.split(*line, separator);
    bool after_number = false;
    bool has_neighbours = false;
    for (const Cell& cell : cells) {
      if (cell.text.empty()) continue;
      const bool is_number = content_of(cell.text) == Content::number;
      has_neighbours = has_neighbours || (is_number && after_number);
      after_number = is_number;
      if (is_number && cells.size() > 1) ++evidence.numbers;
    }
    if (has_neighbours) ++evidence.lines_with_neighbours;
  }
  return evidence;
}

}  // namespace

std::optional<char> declared_separator(const Line& line) {
  std::string_view written = line.text;
  if (written.starts_with('"')) written.remove_prefix(1);
  if (written.size() < 5 || in_lower_case(written.substr(0, 4)) != "sep=") return std::nullopt;
  return written[4];
}

// Cuts a sample of the lines by each separator in turn, and counts the lines in which two numbers
// then stand side by side. The first separator that does well enough is taken.
char find_separator(const Text& text, const std::vector<const Line*>& lines) {
  // Titles stand at the top, so the last lines are the better sample.
  std::vector<const Line*> sample;
  for (auto line = lines.rbegin(); line != lines.rend() && sample.size() < lines_sampled; ++line) {
    if (has_digit((*line)->text)) sample.push_back(*line);
  }
  std::vector<Evidence> all;
  std::size_t most_lines = 0;
  for (const char separator : separators) {
    all.push_back(evidence_for(text, sample, separator));
    most_lines = std::max(most_lines, all.back().lines_with_neighbours);
  }

  // A date in a title must not decide, so a separator needs over half the lines that the best has.
  for (const Evidence& evidence : all) {
    if (2 * evidence.lines_with_neighbours > most_lines) return evidence.separator;
  }
  // No two numbers stand side by side, as when every other cell is `NaN`.
  Evidence best;
  for (const Evidence& evidence : all) {
    if (evidence.numbers > best.numbers) best = evidence;
  }
  return best.separator;
}

}  // namespace rc4000::eigen
