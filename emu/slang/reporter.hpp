// Collects the errors and warnings of one assembly.
#pragma once

#include <string>

#include "emu/text/diagnostic.hpp"

namespace rc4000::slang {

/// Thrown for a statement that cannot be read. The assembler reports it and takes the next one.
struct Mistake {
  Position position;
  std::string message;
  std::string hint;
};

/// Thrown after an error beyond which there is no point in reading.
struct GiveUp {};

class Reporter {
 public:
  explicit Reporter(const Source& source) : source_(source) {}

  /// Throws GiveUp when the errors have reached their limit.
  void error(Position position, std::string message, std::string hint = {});
  [[noreturn]] void fatal(Position position, std::string message, std::string hint = {});
  void warning(Position position, std::string message, std::string hint = {});

  [[nodiscard]] bool failed() const { return errors_.count > 0; }
  /// Appends what was reported, in the order of the text.
  void deliver(Diagnostics& diagnostics);

 private:
  struct Tally {
    int count = 0;
    std::size_t quoted = 0;  ///< The size of their source lines.

    [[nodiscard]] bool full() const;
  };

  void add(Tally& tally, Severity severity, Position position, std::string message,
           std::string hint);

  const Source& source_;
  Diagnostics found_;
  Tally errors_;
  Tally warnings_;
  int hidden_warnings_ = 0;
};

}  // namespace rc4000::slang
