// One line of a job, split into the words of a file-processor command.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace rc4000::job {

struct LineWord {
  /// A name is here as the compiler keeps it, so `my_bl}` and `myblå` are one name. Any other word
  /// is in the machine's code.
  std::string text;
  std::string written;  ///< As the file has it.
  int column = 0;
};

/// `result = program parameter...` or `program parameter...`, without any `;` comment.
struct Line {
  std::optional<LineWord> result;
  std::vector<LineWord> words;

  /// A line that assigns nothing may be data and very long, so only its first words are kept.
  static Line split(std::string_view text);

  [[nodiscard]] bool is_blank() const { return !result && words.empty(); }
  /// Whether it is `name = program ...`.
  [[nodiscard]] bool assigns_with(std::string_view program) const {
    return result && !words.empty() && words.front().text == program;
  }
  /// Whether it is `name = set ...` or `name = algol ...`, or was plainly meant for such a line.
  [[nodiscard]] bool is_assignment() const;
  /// Whether its first word opens an Algol text.
  [[nodiscard]] bool opens_text() const;
  [[nodiscard]] int column() const { return (result ? *result : words.front()).column; }
};

/// These two only pass the question on, to the scanner and to the typo matcher.
bool is_name(std::string_view text);
bool resembles(std::string_view word, std::string_view wanted);

}  // namespace rc4000::job
