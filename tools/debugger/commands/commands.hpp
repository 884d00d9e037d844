// The commands. Each takes the rest of its line, and throws Refusal if it cannot be obeyed.
#pragma once

#include <span>

#include "tools/debugger/commands/session.hpp"

namespace rc4000::debugger {

struct CommandEntry {
  Text name;
  Text aliases;  ///< With a space on both sides of each.
  Text arguments;
  Text help;  ///< Its first line is the summary.
  void (*obey)(Session&, Text);
  enum class Repeat { never, as_typed, bare } repeat = Repeat::never;
};

struct CommandGroup {
  Text title;
  std::span<const CommandEntry> commands;
};

CommandGroup moving_commands();    // moving.cpp
CommandGroup stopping_commands();  // stopping.cpp
CommandGroup program_commands();   // program.cpp
CommandGroup machine_commands();   // machine.cpp

/// At a place as `break` takes it. Returns its number.
int add_breakpoint(Session& session, Text place);

// A journey, once a command has begun it.
void proceed_on_journey(Session& session, const Slice& slice);
void interrupt_journey(Session& session);

// The subjects of `info`.
void info_breakpoints(Session& session, Text rest);
void info_locals(Session& session, Text rest);
void info_args(Session& session, Text rest);
void info_frame(Session& session, Text rest);
void info_line(Session& session, Text rest);
void info_sources(Session& session, Text rest);
void info_registers(Session& session, Text rest);
void info_step(Session& session, Text rest);
void info_tape(Session& session, Text rest);
void info_output(Session& session, Text rest);

}  // namespace rc4000::debugger
