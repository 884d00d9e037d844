// One move of the debugger, done a slice at a time.
#pragma once

#include <chrono>
#include <cstdint>
#include <memory>
#include <optional>

#include "tools/debugger/breakpoints.hpp"
#include "tools/debugger/goal.hpp"
#include "tools/debugger/history.hpp"

namespace rc4000::debugger {

/// The host takes about as long over a stop of the machine as over this much computing.
inline constexpr Cycles cost_of_stop = std::chrono::microseconds(200);

/// Runs the machine, and counts the work against what one slice may do. Waiting for a device costs
/// the host next to nothing, so only computing time and stops are counted.
class Budget {
 public:
  Budget(History& history, const Slice& slice);

  [[nodiscard]] bool is_spent() const { return left_ <= Cycles{}; }
  Stop run(Limits limits, const History::Observer& observe = nullptr);

 private:
  History& history_;
  Cycles left_;
};

class Search {
 public:
  virtual ~Search() = default;
  /// Empty if the slice ran out first.
  virtual std::optional<Event> advance(const Slice& slice) = 0;
};

/// Runs to the first place after this one that is the goal or has a breakpoint. With no
/// breakpoints at all, it does not stop at an alarm either.
std::unique_ptr<Search> search_forward(History& history, const SourceMap& sources,
                                       Breakpoints* breakpoints, Goal goal, Limits limits,
                                       History::Observer trace);

/// Goes to the last such place before this one; with `from_within`, this one counts as well.
std::unique_ptr<Search> search_backward(History& history, const SourceMap& sources,
                                        const Breakpoints* breakpoints, Goal goal,
                                        bool from_within);

// These two are in seek.cpp. They go either way, and pass all breakpoints.

/// Goes to the start of the step that is under way at that time.
std::unique_ptr<Search> seek_time(History& history, const SourceMap& sources, Cycles time);
/// Goes to the first place at which more than so many characters have been typed.
std::unique_ptr<Search> seek_typed(History& history, std::uint64_t typed);

}  // namespace rc4000::debugger
