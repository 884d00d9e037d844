// Collects the messages about one text, for the stages of the compiler and for the assembler.
//
//     Reporter reporter(source, diagnostics);
//     reporter.error(position, "'x' is not declared", "did you mean 'y'?");
//     if (reporter.full()) return;
//     reporter.sort();
//
// A badly broken text could give thousands of messages. The reporter keeps only as many as a person
// will read, and then adds one that says so.
#pragma once

#include <cstddef>
#include <string>

#include "emu/text/diagnostic.hpp"

namespace rc4000 {

class Reporter {
 public:
  static constexpr int default_limit = 30;

  /// Appends to `diagnostics` at most `limit` errors, and as many warnings.
  Reporter(const Source& source, Diagnostics& diagnostics, int limit = default_limit)
      : source_(source), diagnostics_(&diagnostics), limit_(limit) {}
  /// Drops every message.
  explicit Reporter(const Source& source) : source_(source) {}

  /// A second error in a row at the same place is dropped, because it follows from the first.
  void error(Position position, std::string message, std::string hint = {});
  void warning(Position position, std::string message, std::string hint = {});
  /// A note is shown without its source line.
  void note(Position position, std::string message);

  /// Whether there has been an error.
  [[nodiscard]] bool failed() const { return errors_.count > 0; }
  /// Whether further errors would be dropped, so that the caller may as well stop.
  [[nodiscard]] bool full() const { return errors_.full; }

  /// Puts the messages about this text, those of earlier stages too, in the order of the text.
  void sort();

 private:
  /// How much has been reported with one severity.
  struct Tally {
    int count = 0;
    std::size_t quoted = 0;  ///< The total size of the source lines that the messages hold.
    bool full = false;
  };

  void add(Tally& tally, Severity severity, Position position, std::string message,
           std::string hint);

  const Source& source_;
  Diagnostics* diagnostics_ = nullptr;
  int limit_ = default_limit;
  Position last_error_{-1, -1};
  Tally errors_;
  Tally warnings_;
};

}  // namespace rc4000
