#pragma once

#include <string>

#include "emu/text/diagnostic.hpp"

namespace rc4000::algol {

/// Collects one stage's messages about a text, up to a number that a person will still read.
class Reporter {
 public:
  static constexpr int max_errors = 30;
  static constexpr int max_warnings = 30;

  Reporter(const Source& source, Diagnostics& diagnostics)
      : source_(source), diagnostics_(&diagnostics) {}
  /// Drops every message.
  explicit Reporter(const Source& source) : source_(source) {}

  /// A second error in a row at the same place is dropped, as it follows from the first.
  void error(Position position, std::string message, std::string hint = {});
  void warning(Position position, std::string message, std::string hint = {});
  void note(Position position, std::string message);

  /// No further error will be shown, so the stage may as well stop.
  [[nodiscard]] bool full() const { return errors_ > max_errors; }

  /// Puts the messages about this text, those of earlier stages too, in the order of the text.
  void sort();

 private:
  const Source& source_;
  Diagnostics* diagnostics_ = nullptr;
  Position last_error_{-1, -1};
  int errors_ = 0;
  int warnings_ = 0;
};

/// A name or a token in quotes for a message, cut short if it is very long.
std::string in_quotes(std::string_view text);

}  // namespace rc4000::algol
