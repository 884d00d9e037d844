// One move of the debugger, done a slice at a time.
#pragma once

#include <memory>
#include <optional>

#include "tools/debugger/breakpoints.hpp"
#include "tools/debugger/goal.hpp"
#include "tools/debugger/history.hpp"

namespace rc4000::debugger {

class Search {
 public:
  virtual ~Search() = default;
  /// Empty if the slice ran out first.
  virtual std::optional<Event> advance(const Slice& slice) = 0;
};

/// Runs to the first place after this one that is the goal or has a breakpoint.
std::unique_ptr<Search> search_forward(History& history, const Breakpoints& breakpoints, Goal goal,
                                       Limits limits, History::Observer trace);

/// Goes to the last such place before this one; with `from_within`, this one counts as well.
std::unique_ptr<Search> search_backward(History& history, const Breakpoints& breakpoints, Goal goal,
                                        bool from_within);

}  // namespace rc4000::debugger
