#pragma once

#include <compare>
#include <string>
#include <string_view>
#include <vector>

namespace rc4000 {

/// A place in a file. Lines and columns count from 1; a column is one character.
struct Position {
  int line = 0;
  int column = 0;
  auto operator<=>(const Position&) const = default;
};

/// Decoded text: UTF-8 with a line feed for each line end, and otherwise as its author wrote it.
struct Source {
  std::string name;
  std::string text;
  int first_line = 1;  ///< The line of the file at which the text starts, when it is part of a job.

  /// Without their line ends; element 0 is line `first_line`.
  [[nodiscard]] std::vector<std::string_view> lines() const;
  /// One line by its number in the file; empty if the text has no such line.
  [[nodiscard]] std::string_view line(int number) const;
};

}  // namespace rc4000
