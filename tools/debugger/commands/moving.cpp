// The commands that move, and what is said when they stop.
#include <fmt/core.h>

#include <array>
#include <utility>

#include "tools/debugger/commands/commands.hpp"
#include "tools/debugger/commands/expression.hpp"
#include "tools/debugger/commands/names.hpp"
#include "tools/debugger/commands/show.hpp"
#include "tools/debugger/lookout.hpp"
#include "tools/job/run.hpp"
#include "tools/job/trace.hpp"

namespace rc4000::debugger {
namespace {

constexpr std::int64_t most_steps_shown = 100;

bool is_fine(Move move) {
  return move == Move::cycle || move == Move::phase;
}

bool is_by_instruction(const Debugger& debugger, Move move) {
  return move == Move::instruction || move == Move::instruction_over || !debugger.loaded().program;
}

void show_typing(Session& session) {
  const std::uint64_t now = session.debugger.typed();
  const std::uint64_t before = std::exchange(session.typed_shown, now);
  if (now > before)
    session.replies.push_back({Reply::Kind::typed, session.debugger.output(before)});
  if (now < before) {
    session.say(fmt::format("{} typed character{} taken back.", before - now,
                            before - now == 1 ? " is" : "s are"));
  }
  for (const Diagnostic& warning : session.debugger.take_warnings()) {
    session.replies.push_back({Reply::Kind::error, render(warning)});
  }
}

void begin_leg(Session& session, Journey& journey) {
  Debugger& debugger = session.debugger;
  journey.step_shown.clear();
  if (journey.shows_steps && !debugger.ending()) {
    job::Tracer(job::Tracer::Detail::instructions, nullptr)
        .append(debugger.current_step(), journey.step_shown);
  }
  debugger.begin(journey.move, journey.direction, session.frame);
}

void set_out(Session& session, Journey journey) {
  const Debugger& debugger = session.debugger;
  const bool is_stepi =
      journey.move == Move::instruction ||
      (journey.move == Move::line && !debugger.loaded().program && !debugger.loaded().is_loading());
  journey.shows_steps =
      is_stepi && journey.direction == Direction::forward && journey.times <= most_steps_shown;
  const std::vector<StackFrame> innermost = debugger.frames(1);
  if (!innermost.empty())
    journey.frame_at_start = {innermost.front().routine, innermost.front().frame.base};
  session.last_stop = debugger.time();
  begin_leg(session, session.journey.emplace(std::move(journey)));
}

/// `heading` goes before the frame, which is otherwise only named if it is another.
void show_place(Session& session, const Journey& journey, const std::string& heading) {
  const Debugger& debugger = session.debugger;
  const std::vector<StackFrame> innermost = debugger.frames(1);
  const std::string territory =
      debugger.alarm() ? "" : territory_text(debugger, debugger.machine().ic());
  const std::optional<Line> line = debugger.line();
  if (!innermost.empty() &&
      (!heading.empty() || journey.frame_at_start != std::pair(innermost.front().routine,
                                                               innermost.front().frame.base))) {
    session.say(heading + frame_text(debugger, innermost.front()));
  } else if (!heading.empty()) {
    session.say(heading + (line ? "at " + place_text(debugger, *line)
                                : fmt::format("at address {}", debugger.machine().ic().byte())));
  }
  if (is_fine(journey.move) && !debugger.ending()) return session.say(phases_text(debugger));

  if (line) session.say(source_text(debugger, *line));
  if (debugger.ending() && !debugger.loaded().program) return;
  if (!territory.empty() && debugger.loaded().program)
    session.say(fmt::format("In {}:", territory));
  if (!territory.empty() || is_by_instruction(debugger, journey.move))
    session.say(next_step_text(debugger));
}

std::string ending_text(const Debugger& debugger, const Stop& stop) {
  const std::string when = seconds_text(debugger.time());
  if (stop.reason == StopReason::reset) {
    const bool parity = (stop.status.bits() & status_parity) != 0;
    return fmt::format("The machine was reset: aw met {} at {}.",
                       parity ? "a parity error" : "the end of the tape",
                       tape::describe_frame(stop.frame));
  }
  if (stop.reason == StopReason::input_ended)
    return "The typewriter's input has ended, and the program keeps reading.";
  if (stop.reason == StopReason::waiting_for_ever)
    return "The program waits for something that can never happen.";
  if (job::halted_in_alarm(debugger.machine(), stop.address))
    return fmt::format("The program has ended in an alarm, at {} s.", when);
  if (debugger.loaded().program) return fmt::format("The program has ended, at {} s.", when);
  return fmt::format("The machine has halted at address {}, at {} s.", stop.address.byte(), when);
}

void show_alarm(Session& session) {
  const Debugger& debugger = session.debugger;
  const std::optional<algol::Inspector> inspector = debugger.inspector();
  const std::optional<algol::Alarm> alarm = debugger.alarm();
  if (inspector && alarm) {
    session.say_lines(algol::explain(*alarm, debugger.loaded().program->map, *inspector));
  }
  const std::vector<StackFrame> innermost = debugger.frames(1);
  session.say(innermost.empty()
                  ? "Stopped by the alarm."
                  : "Stopped by the alarm in " + frame_text(debugger, innermost.front()));
}

void show_fault_in_condition(Session& session, int number) {
  const Breakpoint* const breakpoint = session.debugger.breakpoints().find(number);
  if (breakpoint == nullptr || !breakpoint->condition) return;
  try {
    static_cast<void>(Formula(breakpoint->condition_text).holds(session.debugger));
  } catch (const Refusal& refusal) {
    session.complain(fmt::format("The condition cannot be worked out. {}", refusal.what()));
  }
}

void show_event(Session& session, const Journey& journey, const Event& event) {
  show_fault_in_condition(session, event.number);
  switch (event.reason) {
    case Event::Reason::breakpoint:
      show_place(
          session, journey,
          event.number == journey.destination ? "" : fmt::format("Breakpoint {}, ", event.number));
      break;
    case Event::Reason::watchpoint: {
      const bool forward = journey.direction == Direction::forward;
      session.say(fmt::format("Watchpoint {}: {}{}\nOld value = {}\nNew value = {}", event.number,
                              event.changed, forward ? "" : ", going back",
                              to_text(forward ? event.before : event.after),
                              to_text(forward ? event.after : event.before)));
      // The store is often the last instruction of its line.
      const std::optional<Line> line = session.debugger.sources().line_at(event.stop.address);
      if (forward && line && line != session.debugger.line()) {
        session.say(fmt::format("Changed by {}.", place_text(session.debugger, *line)));
      }
      show_place(session, journey, "");
      break;
    }
    case Event::Reason::alarm: show_alarm(session); break;
    case Event::Reason::ended: session.say(ending_text(session.debugger, event.stop)); break;
    case Event::Reason::limit:
      show_place(session, journey, "Stopped by --max-instructions or --max-time, ");
      break;
    case Event::Reason::beginning:
      session.say("This is the beginning of the run.");
      session.say(next_step_text(session.debugger));
      break;
    default: show_place(session, journey, "");
  }
  if (event.result)
    session.say(fmt::format("Value returned: {} = {}", journey.leaving, to_text(*event.result)));
}

Journey end_journey(Session& session) {
  Journey journey = std::exchange(session.journey, std::nullopt).value_or(Journey{});
  if (journey.destination) session.debugger.breakpoints().remove(*journey.destination);
  session.last_journey = session.debugger.time() - session.last_stop;
  session.frame = 0;
  session.listed_first.reset();
  session.listed_next.reset();
  show_typing(session);
  return journey;
}

void show_displays(Session& session) {
  for (const Display& display : session.displays) {
    try {
      session.say(fmt::format("{}: {}", display.number, print_text(session, display.text)));
    } catch (const Refusal&) {  // As in gdb, it rests while its variables are out of scope.
    }
  }
}

template <Move move, Direction direction = Direction::forward>
void move_command(Session& session, Text count) {
  set_out(session, {move, direction, count_in(count)});
}

/// A core image, or a tape whose loading was skipped, begins at an instruction of its own. A move
/// looks only at what comes after its first step, so a stop there is made here.
bool stop_at_beginning(Session& session, Move move) {
  Debugger& debugger = session.debugger;
  const job::Loaded& loaded = debugger.loaded();
  const std::optional<Event> hit = Lookout(loaded, debugger.breakpoints()).breakpoint();
  const bool started = move == Move::line && !loaded.program && !loaded.is_loading() &&
                       loaded.machine.state().activity == State::Activity::running;
  if (!hit && !started) return false;

  session.last_stop = debugger.time();
  show_event(session, end_journey(session), hit.value_or(Event{}));
  show_displays(session);
  if (Breakpoint* const breakpoint = hit ? debugger.breakpoints().find(hit->number) : nullptr) {
    ++breakpoint->hits;
    if (breakpoint->temporary) debugger.breakpoints().remove(breakpoint->number);
  }
  return true;
}

template <Move move>
void run_command(Session& session, Text rest) {
  expect_nothing(rest);
  // At the beginning it keeps the keys that have been typed ahead.
  if (!session.debugger.is_at_beginning()) session.debugger.restart();
  session.typed_shown = session.debugger.typed();
  if (!stop_at_beginning(session, move)) set_out(session, {move});
}

template <Direction direction>
void finish_command(Session& session, Text rest) {
  expect_nothing(rest);
  const StackFrame frame = chosen_frame(session);
  if (frame.routine->role == algol::Routine::Role::program) {
    throw Refusal("The outermost frame has no caller.");
  }
  set_out(session, {.move = Move::out, .direction = direction, .leaving = frame.routine->name});
}

void until_command(Session& session, Text place) {
  if (place.empty()) throw Refusal("Until where? Give a line, a procedure or *ADDRESS.");
  set_out(session, {.destination = add_breakpoint(session, place)});
}

using Repeat = CommandEntry::Repeat;
constexpr Direction back = Direction::backward;

constexpr std::array moving_entries{
    CommandEntry{"run", " r ", "",
                 "Run from the beginning\nThe keys and deposits of the last run are forgotten.",
                 run_command<Move::run>},
    CommandEntry{"start", "", "", "Run from the beginning to the program's first line",
                 run_command<Move::line>},
    CommandEntry{"continue", " c ", "[N]", "Go on to the next stop, or the Nth",
                 move_command<Move::run>, Repeat::as_typed},
    CommandEntry{"step", " s ", "[N]", "Go to the next line, into procedures and name parameters",
                 move_command<Move::line>, Repeat::as_typed},
    CommandEntry{"next", " n ", "[N]", "Go to the next line, over calls",
                 move_command<Move::line_over>, Repeat::as_typed},
    CommandEntry{"finish", " fin ", "", "Go on until the chosen frame is left",
                 finish_command<Direction::forward>, Repeat::as_typed},
    CommandEntry{"until", " u advance ", "PLACE", "Go on to a place", until_command},
    CommandEntry{"stepi", " si ", "[N]",
                 "Do one instruction\nEach is shown with its time in microseconds, its address and "
                 "what it changed.",
                 move_command<Move::instruction>, Repeat::as_typed},
    CommandEntry{"nexti", " ni ", "[N]", "Do one instruction, or a whole call",
                 move_command<Move::instruction_over>, Repeat::as_typed},
    CommandEntry{"phase", " stepp ", "[N]",
                 "Do one timed part of an instruction, such as a store cycle",
                 move_command<Move::phase>, Repeat::as_typed},
    CommandEntry{"cycle", " stepc sc stepcycle step-cycle ", "[N]",
                 "Do one cycle of 0.5 microseconds", move_command<Move::cycle>, Repeat::as_typed},
    CommandEntry{"reverse-continue", " rc ", "[N]", "Go back to the last stop, or to the beginning",
                 move_command<Move::run, back>, Repeat::as_typed},
    CommandEntry{"reverse-step", " rs ", "[N]", "Go back to the start of the last line",
                 move_command<Move::line, back>, Repeat::as_typed},
    CommandEntry{"reverse-next", " rn ", "[N]", "The same, over calls",
                 move_command<Move::line_over, back>, Repeat::as_typed},
    CommandEntry{"reverse-finish", "", "", "Go back to the call that made the chosen frame",
                 finish_command<back>, Repeat::as_typed},
    CommandEntry{"reverse-stepi", " rsi ", "[N]", "Undo one instruction",
                 move_command<Move::instruction, back>, Repeat::as_typed},
    CommandEntry{"reverse-phase", " reverse-stepp ", "[N]", "Undo one timed part of an instruction",
                 move_command<Move::phase, back>, Repeat::as_typed},
    CommandEntry{"reverse-cycle", " reverse-stepc rsc reverse-stepcycle reverse-step-cycle ", "[N]",
                 "Undo one cycle", move_command<Move::cycle, back>, Repeat::as_typed},
};

}  // namespace

CommandGroup moving_commands() {
  return {"Moving", moving_entries};
}

void proceed_on_journey(Session& session, const Slice& slice) {
  if (!session.journey) return;
  Journey& journey = *session.journey;
  session.wants_keys = false;
  const std::optional<Event> event = session.debugger.advance(slice);
  if (event && event->reason == Event::Reason::needs_input) {
    session.wants_keys = true;
  } else if (event && event->reason != Event::Reason::limit && !journey.step_shown.empty()) {
    session.say_lines(journey.step_shown);
  }
  if (journey.direction == Direction::forward) show_typing(session);
  if (!event || session.wants_keys) return;

  const bool met =
      event->reason == Event::Reason::breakpoint || event->reason == Event::Reason::watchpoint;
  const bool goes_on = journey.move == Move::run ? met : event->reason == Event::Reason::arrived;
  if (goes_on && --journey.times > 0) return begin_leg(session, journey);
  show_event(session, end_journey(session), *event);
  show_displays(session);
}

void interrupt_journey(Session& session) {
  if (!session.journey) return;
  session.debugger.cancel();
  const Journey journey = end_journey(session);
  if (std::exchange(session.wants_keys, false)) {
    session.say(
        "The program reads from the typewriter. Answer with 'type TEXT' or 'eof', and go on.");
    show_place(session, journey, "");
  } else {
    show_place(session, journey, "Interrupted, ");
  }
  show_displays(session);
}

}  // namespace rc4000::debugger
