// Tells, at each stop of the machine, whether one of the user's breakpoints or watchpoints is met.
#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "tools/debugger/breakpoints.hpp"
#include "tools/debugger/moves.hpp"

namespace rc4000::debugger {

class BreakpointChecker {
 public:
  BreakpointChecker(const job::Loaded& loaded, const SourceMap& sources,
                    const Breakpoints& breakpoints)
      : loaded_(loaded),
        sources_(sources),
        breakpoints_(breakpoints),
        peek_(job::peek_into(loaded.machine)) {}

  /// If it is set, it is told the number of each one that is met, and may have it passed over.
  std::function<bool(int)> ignores;

  /// Sets the machine's breakpoints and watchpoints, and notes the watched values. Call it again
  /// after any change to the list or the store that the program did not make.
  void arm(Machine& machine);

  /// For the instruction that comes next.
  [[nodiscard]] std::optional<Event> breakpoint() const;
  /// For the instruction that has caused the stop. It must be shown every stop.
  std::optional<Event> watchpoint(const Stop& stop);

 private:
  struct Seen {
    const Breakpoint* watchpoint;
    std::vector<Value> values;
  };

  [[nodiscard]] bool stops(const Breakpoint& breakpoint) const;
  [[nodiscard]] bool variable_exists(const Watched& watched, const Stop& stop) const;

  const job::Loaded& loaded_;
  const SourceMap& sources_;
  const Breakpoints& breakpoints_;
  algol::Peek peek_;
  std::vector<Seen> seen_;
};

}  // namespace rc4000::debugger
