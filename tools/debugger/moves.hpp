// How a debugger is told to move, and how it answers.
#pragma once

#include <chrono>
#include <optional>
#include <string>

#include "emu/step.hpp"
#include "tools/debugger/values.hpp"

namespace rc4000::debugger {

enum class Direction { forward, backward };

/// Without an Algol program, the moves by line go by instruction.
enum class Move {
  cycle,             ///< Half a microsecond.
  phase,             ///< One timed part of an instruction: its fetch, a store cycle, ...
  instruction,       ///< Or the taking of an interrupt.
  instruction_over,  ///< The same, but forwards a call counts as one instruction.
  line,              ///< To the start of another line, into procedures and thunks.
  line_over,         ///< The same, but not into them.
  line_past,         ///< Forwards, as line_over but not back in the text: out of a loop.
  out,               ///< Out of a frame: forwards to just after its call, backwards to the call.
  run,               ///< As far as it goes.
  to_end,            ///< The same, past all breakpoints and alarms.
};

/// How much one call of Debugger::advance may do.
struct Slice {
  /// Bounds the host's work, to which waiting for a device adds next to nothing. A second is some
  /// 250,000 instructions.
  Cycles computing = std::chrono::seconds(1);
  /// For pacing: a forward move pauses at the first instruction that starts at this time or later.
  Cycles until = Cycles::max();
};

/// Why a move has stopped.
struct Event {
  enum class Reason {
    arrived,  ///< It has gone as far as it was asked to.
    breakpoint,
    watchpoint,   ///< After the instruction that changed the value; going backwards, before it.
    alarm,        ///< Just raised and not yet typed. Debugger::alarm() tells more.
    needs_input,  ///< The only reason that leaves the move under way: type(), then advance() again.
    ended,        ///< The machine can go no further; `stop` says why.
    limit,        ///< One of Options::limits.
    idle,         ///< A monitor has nothing to do until something comes from outside.
    beginning,    ///< There is nothing further back.
  };

  Reason reason = Reason::arrived;
  int number = 0;  ///< Of the breakpoint or watchpoint.
  /// For a watchpoint: what changed, as `s` or `a(3)`, and its values in the order of time.
  std::string changed;
  Value before, after;
  std::optional<Value> result;  ///< After moving out of a function.
  Stop stop;
  Cell cell;  ///< For a watchpoint, where the value lies.
};

}  // namespace rc4000::debugger
