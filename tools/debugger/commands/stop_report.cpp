#include "tools/debugger/commands/stop_report.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "emu/text/iso.hpp"
#include "tools/debugger/commands/expression.hpp"
#include "tools/debugger/commands/printing.hpp"
#include "tools/debugger/commands/show.hpp"
#include "tools/job/ending.hpp"
#include "tools/job/run.hpp"

namespace rc4000::debugger {
namespace {

bool is_within_instruction(Move move) {
  return move == Move::cycle || move == Move::phase;
}

bool is_by_instruction(const Debugger& debugger, Move move) {
  return move == Move::instruction || move == Move::instruction_over ||
         debugger.program() == nullptr;
}

/// A sentence on why the machine can go no further.
std::string ending_text(const Debugger& debugger, const Stop& stop) {
  const std::string when = seconds_text(debugger.time());
  const std::string why = job::why_stuck(debugger.loaded(), stop);
  if (!why.empty()) return fmt::format("The run can go no further: {}.", why);
  if (debugger.loaded().monitor) {
    return fmt::format("{}The nucleus has halted, since no process is left to run, at {} s.",
                       job::explain_ending(debugger.loaded()), when);
  }
  if (job::halted_in_alarm(debugger.machine(), stop.address))
    return fmt::format("The program has ended in an alarm, at {} s.", when);
  if (debugger.loaded().program) return fmt::format("The program has ended, at {} s.", when);
  return fmt::format("The machine has halted at address {}, at {} s.", stop.address.byte(), when);
}

/// Names the process, if it is another than the one that the user was last told of.
void show_process(Session& session) {
  const job::Process* process = session.debugger.process();
  if (process == nullptr || session.debugger.loaded().is_loading()) return;
  if (std::exchange(session.process_shown, process->name) != process->name)
    session.say(fmt::format("[Process {}]", process->name));
}

void show_alarm(Session& session) {
  show_process(session);
  const Debugger& debugger = session.debugger;
  const std::optional<algol::Inspector> inspector = debugger.inspector();
  const std::optional<algol::Alarm> alarm = debugger.alarm();
  if (inspector && alarm) {
    session.say_lines(algol::explain(*alarm, *debugger.map(), *inspector));
  }
  const std::vector<StackFrame> innermost = debugger.frames(1);
  session.say(innermost.empty()
                  ? "Stopped by the alarm."
                  : "Stopped by the alarm in " + frame_text(debugger, innermost.front()));
}

/// If the breakpoint stopped the run because its condition could not be worked out, says why.
void show_fault_in_condition(Session& session, int number) {
  const Breakpoint* const breakpoint = session.debugger.breakpoints().find(number);
  if (breakpoint == nullptr || breakpoint->condition_text.empty()) return;
  try {
    static_cast<void>(Formula(session, breakpoint->condition_text).holds(session.debugger));
  } catch (const Refusal& refusal) {
    session.complain(fmt::format("The condition cannot be worked out. {}", refusal.what()));
  }
}

/// Going back, the value that was earlier in time is the new one.
void show_change(Session& session, const MoveCommand& command, const Event& event) {
  const bool forward = command.direction == Direction::forward;
  const Debugger& debugger = session.debugger;
  const bool was_unassigned =
      forward ? debugger.was_unassigned(event) : debugger.unassigned({&event.cell, 1}).front();
  const std::string earlier =
      was_unassigned ? std::string(unassigned_variable) : to_text(event.before);
  const std::string later = to_text(event.after);
  session.say(fmt::format("Watchpoint {}: {}{}\nOld value = {}\nNew value = {}", event.number,
                          event.changed, forward ? "" : ", going back", forward ? earlier : later,
                          forward ? later : earlier));
  // The instruction that stores is often the last of its line, and the machine then stands on the
  // next line. So the line that made the change is named too.
  const std::optional<Line> line = session.debugger.sources().line_at(event.stop.address);
  if (forward && line && line != session.debugger.line()) {
    session.say(fmt::format("Changed by {}.", place_text(session.debugger, *line)));
  }
}

/// What has been typed from character `first` on, with the keys that were read in between.
std::string typed_with_keys(Session& session, std::uint64_t first) {
  const Debugger& debugger = session.debugger;
  const std::vector<KeyRead> keys = debugger.keys_read();
  std::string text;
  for (std::size_t i = std::exchange(session.keys_shown, keys.size()); i < keys.size(); ++i) {
    text += debugger.output(first, keys[i].typed) + iso_to_utf8(std::string(1, keys[i].key));
    first = std::max(first, keys[i].typed);
  }
  return text + debugger.output(first);
}

void show_place_in_nucleus(Session& session, const MoveCommand& command,
                           const std::string& heading) {
  const Debugger& debugger = session.debugger;
  const job::Process* running =
      job::running_process(*debugger.loaded().monitor, debugger.machine());
  if (running != nullptr) show_process(session);
  if (!heading.empty()) session.say(heading + nucleus_text(debugger));
  if (is_within_instruction(command.move)) return session.say(phases_text(debugger));
  if (const std::optional<Line> line = debugger.line()) session.say(source_text(debugger, *line));
  session.say(next_step_text(debugger));
}

void show_end(Session& session, const Stop& stop) {
  session.say(ending_text(session.debugger, stop));
  const bool goes_on = session.debugger.has_next_program();
  show_typing(session);  // The job may have warnings, or errors in its next text.
  if (goes_on) session.say("The job has another program, and 'continue' goes on to it.");
}

}  // namespace

void show_typing(Session& session) {
  const std::uint64_t now = session.debugger.typed();
  const std::uint64_t before = std::exchange(session.typed_shown, now);
  std::string text = session.style.echoes_keys ? typed_with_keys(session, before)
                                               : session.debugger.output(before);
  // A monitor types a return before each line feed, and rings the bell before each input.
  if (session.debugger.program() == nullptr)
    std::erase_if(text, [](char c) { return c == '\r' || c == '\a'; });
  if (!text.empty()) session.replies.push_back({Reply::Kind::typed, std::move(text)});
  if (now < before) {
    session.say(fmt::format("{} typed character{} taken back.", before - now,
                            before - now == 1 ? " is" : "s are"));
  }
  for (const Diagnostic& warning : session.debugger.take_warnings()) {
    session.replies.push_back({Reply::Kind::error, render(warning)});
  }
}

void skip_typing(Session& session) {
  session.typed_shown = session.debugger.typed();
  session.keys_shown = session.debugger.keys_read().size();
}

// The last line shows the next instruction, if the move went by instruction or has stopped outside
// the user's own code.
void show_place(Session& session, const MoveCommand& command, const std::string& heading) {
  const Debugger& debugger = session.debugger;
  if (debugger.is_in_nucleus()) return show_place_in_nucleus(session, command, heading);
  show_process(session);
  const std::vector<StackFrame> innermost = debugger.frames(1);
  const std::string system_code =
      debugger.alarm() ? "" : system_code_text(debugger, debugger.machine().ic());
  const std::optional<Line> line = debugger.line();
  const auto is_new = [&](const StackFrame& frame) {
    return command.frame_at_start != std::pair(frame.routine, frame.frame.base);
  };
  if (!innermost.empty() && (!heading.empty() || is_new(innermost.front()))) {
    session.say(heading + frame_text(debugger, innermost.front()));
  } else if (!heading.empty()) {
    session.say(heading + (line ? "at " + place_text(debugger, *line)
                                : fmt::format("at address {}", debugger.machine().ic().byte())));
  }
  if (is_within_instruction(command.move) && !debugger.ending())
    return session.say(phases_text(debugger));

  if (line) session.say(source_text(debugger, *line));
  if (debugger.ending() && debugger.program() == nullptr) return;
  if (!system_code.empty() && debugger.program() != nullptr)
    session.say(fmt::format("In {}:", system_code));
  if (!system_code.empty() || is_by_instruction(debugger, command.move))
    session.say(next_step_text(debugger));
}

// The breakpoint that `until` has set is not the user's, so its number is not shown.
void show_event(Session& session, const MoveCommand& command, const Event& event) {
  show_fault_in_condition(session, event.number);
  switch (event.reason) {
    case Event::Reason::breakpoint:
      show_place(
          session, command,
          event.number == command.destination ? "" : fmt::format("Breakpoint {}, ", event.number));
      break;
    case Event::Reason::watchpoint:
      show_change(session, command, event);
      show_place(session, command, "");
      break;
    case Event::Reason::alarm: show_alarm(session); break;
    case Event::Reason::ended: show_end(session, event.stop); break;
    case Event::Reason::idle:
      session.say("The machine is idle. 'operator-key', 'type TEXT' or '@next' may give it work.");
      show_place(session, command, "");
      break;
    case Event::Reason::limit:
      show_place(session, command, "Stopped by --max-instructions or --max-time, ");
      break;
    case Event::Reason::beginning:
      session.say("This is the beginning of the run.");
      if (const int earlier = session.debugger.program_number() - 1; earlier > 0)
        session.say(fmt::format("'program {}' goes to the job's program before it.", earlier));
      session.say(next_step_text(session.debugger));
      break;
    default: show_place(session, command, "");
  }
  if (event.result) {
    say_and_keep(session,
                 "Value returned: ", {command.leaving, to_text(*event.result), event.result});
  }
}

void show_displays(Session& session) {
  for (const Display& display : session.displays) {
    try {
      session.say(fmt::format("{}: {}", display.number, print_text(session, display.text)));
    } catch (const Refusal&) {  // As in gdb, it is left out while it is out of scope.
    }
  }
}

}  // namespace rc4000::debugger
