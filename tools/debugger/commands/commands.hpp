// The commands. Each is a function that takes the rest of its line, and throws Refusal if it cannot
// be obeyed. It has an entry in the table of its group, from which the interpreter finds it and
// `help` describes it. To add a command, write its function and give it an entry.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "tools/debugger/commands/session.hpp"

namespace rc4000::debugger {

/// What an empty line does after a command. `bare` repeats it without its arguments, so that `list`
/// and `examine` go on from where they were.
enum class Repeat { never, as_typed, bare };

struct CommandEntry {
  Text name;
  Text aliases;  ///< With a space on both sides of each.
  Text arguments;
  Text help;  ///< Its first line is the summary.
  void (*obey)(Session&, Text);
  Repeat repeat = Repeat::never;
};

struct CommandGroup {
  Text title;
  std::span<const CommandEntry> commands;
};

/// No space is needed after the command in `print/x`, `break*64` or `print$w0`.
inline constexpr Text ends_of_command = " \t/*$";

// interpreter.cpp
std::vector<std::string> command_names();
std::vector<std::string> info_subjects();
/// The name of the command that a word stands for. Empty if there is none.
Text full_name_of(Text command);

// completion.cpp
Completion complete_line(const Session& session, Text line);

// moving.cpp
CommandGroup moving_commands();
/// Goes on with the move that a command has started, for one slice.
void continue_move(Session& session, const Slice& slice);
void interrupt_move(Session& session);
void note_outside_move(Session& session, const std::optional<Event>& event, MoveCommand command);

// job_programs.cpp
/// Goes to the beginning of that program of the job, if Debugger::open_program can, and says so.
bool enter_program(Session& session, int number);
/// The place that the text names, if some other program of the job has it.
std::optional<Place> find_in_other_program(Session& session, Text text);
/// The number of the job's last program in which an enabled breakpoint has a place, or 0.
int last_program_with_breakpoint(Session& session);
void info_programs(Session& session, Text rest);

// process_commands.cpp
std::vector<std::string> process_names(const Debugger& debugger);
void process_command(Session& session, Text name);
void info_processes(Session& session, Text rest);
void info_messages(Session& session, Text count);
void info_schedule(Session& session, Text count);

// stopping.cpp
CommandGroup stopping_commands();
/// Sets a breakpoint at a place as `break` takes it, and returns its number.
int add_breakpoint(Session& session, Text place);
void info_breakpoints(Session& session, Text rest);

// program.cpp
CommandGroup program_commands();
void info_locals(Session& session, Text rest);
void info_args(Session& session, Text rest);
void info_values(Session& session, Text rest);
void info_frame(Session& session, Text rest);

// source_text.cpp
void list_command(Session& session, Text text);
void info_line(Session& session, Text rest);
void info_sources(Session& session, Text rest);

// machine.cpp
CommandGroup machine_commands();
void type_command(Session& session, Text text);
void info_registers(Session& session, Text rest);
void info_step(Session& session, Text rest);
void info_tape(Session& session, Text rest);
void info_output(Session& session, Text rest);

// store.cpp
void examine_command(Session& session, Text text);
void disassemble_command(Session& session, Text text);

// deposit.cpp
void deposit_command(Session& session, Text text);
void set_command(Session& session, Text text);

}  // namespace rc4000::debugger
