// Lines and names to addresses and back, alike for Algol and for SLANG.
#pragma once

#include <compare>
#include <optional>
#include <string_view>
#include <vector>

#include "tools/debugger/target.hpp"

namespace rc4000::debugger {

struct Line {
  int file = 0;  ///< For an Algol program, the index in ProgramMap::files.
  int number = 0;
  auto operator<=>(const Line&) const = default;
};

/// Whether the debugger shows the routine and stops in it: not the library's, and no adaptor.
bool is_shown(const algol::ProgramMap& map, const algol::Routine& routine);

class SourceMap {
 public:
  /// The target must stay where it is.
  explicit SourceMap(const Target& target);

  /// The files that have lines to stop at, the program's own first. Empty for a binary tape.
  [[nodiscard]] const std::vector<int>& files() const { return files_; }
  [[nodiscard]] const Source& source(int file) const;

  /// Empty in the loader, the runtime and the library.
  [[nodiscard]] std::optional<Line> line_at(Address address) const;
  /// The first line from this one on that has a statement, if any.
  [[nodiscard]] std::optional<Line> next_with_code(Line line) const;
  /// Where a breakpoint on the line goes: its first statement in each procedure. The thunks of a
  /// line count only if it has nothing else.
  [[nodiscard]] std::vector<Address> entries_of(Line line) const;
  /// The first statement of each procedure of that name; or a SLANG label, or a name in the
  /// runtime's core with `_` for its spaces.
  [[nodiscard]] std::vector<Address> entries_of(std::string_view name) const;

 private:
  struct Statement {
    Line line;
    Address address;
    int routine = 0;
    bool in_thunk = false;
  };

  [[nodiscard]] std::vector<Statement>::const_iterator first_from(Line line) const;

  const Target& target_;
  std::vector<int> files_;
  std::vector<Statement> statements_;  ///< By line, and then by address.
};

}  // namespace rc4000::debugger
