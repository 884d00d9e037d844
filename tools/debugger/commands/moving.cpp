// The commands that move through the run. Such a command only starts its move, and notes it in the
// session. The front end then calls continue_move() for one slice of time after another, so that
// it can show output and heed Ctrl-C in between. A count, as in `step 3`, makes that many rounds.
#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <utility>

#include "emu/text/counted.hpp"
#include "tools/debugger/breakpoint_checker.hpp"
#include "tools/debugger/commands/commands.hpp"
#include "tools/debugger/commands/locations.hpp"
#include "tools/debugger/commands/stop_report.hpp"
#include "tools/job/trace.hpp"

namespace rc4000::debugger {
namespace {

constexpr std::int64_t most_steps_shown = 100;

/// Hands one round of the command to the engine. The line that `stepi` shows is made beforehand,
/// while the instruction is still the current step.
void begin_round(Session& session, MoveCommand& command) {
  Debugger& debugger = session.debugger;
  command.step_shown.clear();
  if (command.shows_steps && !debugger.ending()) {
    job::Tracer(job::Tracer::Detail::instructions, nullptr)
        .append(debugger.current_step(), command.step_shown);
  }
  debugger.begin(command.move, command.direction, session.frame);
}

/// Notes the command in the session, and begins its first round.
void start_move(Session& session, MoveCommand command) {
  Debugger& debugger = session.debugger;
  const bool leads_on =
      command.move == Move::run || command.move == Move::line || command.move == Move::line_over;
  if (leads_on && command.direction == Direction::forward && debugger.has_next_program())
    enter_program(session, debugger.program_number() + 1);
  // In a SLANG program, `step` goes by instruction.
  const bool has_lines = debugger.program() != nullptr && !debugger.is_in_nucleus();
  const bool is_stepi =
      command.move == Move::instruction ||
      (command.move == Move::line && !has_lines && !debugger.loaded().is_loading());
  command.shows_steps =
      is_stepi && command.direction == Direction::forward && command.times <= most_steps_shown;
  const std::vector<StackFrame> innermost = debugger.frames(1);
  if (!innermost.empty())
    command.frame_at_start = {innermost.front().routine, innermost.front().frame.base};
  session.last_stop = debugger.time();
  session.last_event.reset();
  begin_round(session, session.moving.emplace(std::move(command)));
}

/// Takes the command out of the session, and forgets the frame and the lines that were chosen at
/// the last stop.
MoveCommand end_move(Session& session) {
  MoveCommand command = std::exchange(session.moving, std::nullopt).value_or(MoveCommand{});
  if (command.destination) session.debugger.breakpoints().remove(*command.destination);
  session.last_move = session.debugger.time() - session.last_stop;
  session.forget_choices();
  show_typing(session);
  return command;
}

/// Ends the command, and tells where and why.
void finish_move(Session& session, const Event& event) {
  session.last_event = event;
  show_event(session, end_move(session), event);
  show_displays(session);
}

template <Move move, Direction direction = Direction::forward>
void move_command(Session& session, Text count) {
  start_move(session, {move, direction, count_in(count)});
}

/// A move always does one step before it looks for a reason to stop. That would miss a breakpoint
/// on the very first instruction of a core image, or of a tape whose loading was skipped, and
/// `start` would go one instruction too far. This makes such a stop, and tells whether it did.
bool stop_at_beginning(Session& session, Move move) {
  Debugger& debugger = session.debugger;
  const job::Loaded& loaded = debugger.loaded();
  BreakpointChecker checker(loaded, debugger.sources(), debugger.breakpoints());
  checker.ignores = [&](int number) { return debugger.breakpoints().ignore_once(number); };
  const std::optional<Event> hit = checker.breakpoint();
  const bool started = move == Move::line && debugger.program() == nullptr &&
                       !loaded.is_loading() &&
                       loaded.machine.state().activity == State::Activity::running;
  if (!hit && !started) return false;

  session.last_stop = debugger.time();
  finish_move(session, hit.value_or(Event{}));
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
  skip_typing(session);
  if (!stop_at_beginning(session, move)) start_move(session, {move});
}

template <Direction direction>
void finish_command(Session& session, Text rest) {
  expect_nothing(rest);
  const StackFrame frame = chosen_frame(session);
  if (frame.routine->role == algol::Routine::Role::program) {
    throw Refusal("The outermost frame has no caller.");
  }
  start_move(session, {.move = Move::out, .direction = direction, .leaving = frame.routine->name});
}

/// Whether one of the breakpoint's addresses is in the routine.
bool lies_in(const Breakpoint& breakpoint, const algol::Routine& routine) {
  return std::any_of(breakpoint.addresses.begin(), breakpoint.addresses.end(),
                     [&](Address each) { return each >= routine.begin && each < routine.end; });
}

/// `until` and `advance`. A place in the chosen frame's own procedure may never be reached, so the
/// move then also ends when the frame is left. For `until`, such a line does not count in the
/// deeper calls of a recursion.
template <bool in_any_frame>
void until_command(Session& session, Text place) {
  Debugger& debugger = session.debugger;
  if (place.empty() && in_any_frame)
    throw Refusal("Advance to where? Give a place, as for 'break'.");
  if (place.empty()) return start_move(session, {Move::line_past});

  MoveCommand command{.destination = add_breakpoint(session, place)};
  Breakpoint& destination = *debugger.breakpoints().find(*command.destination);
  const std::vector<StackFrame> frames = debugger.frames(session.frame + 1);
  const bool is_procedure =
      destination.place && !destination.addresses.empty() &&
      procedure_named(debugger, destination.place->name, destination.addresses.front()) != nullptr;
  if (!frames.empty() && !is_procedure && lies_in(destination, *frames.back().routine) &&
      frames.back().routine->role == algol::Routine::Role::procedure) {
    command.move = Move::out;
    command.leaving = frames.back().routine->name;
    if (!in_any_frame) {
      destination.condition = [&debugger, base = frames.back().frame.base] {
        const std::vector<StackFrame> now = debugger.frames(1);
        return !now.empty() && now.front().frame.base == base;
      };
    }
  }
  start_move(session, std::move(command));
}

/// The programs before the one that is asked for must be run, to see how much of the job they read.
void program_command(Session& session, Text text) {
  if (text.empty()) return info_programs(session, text);
  const int number = static_cast<int>(std::min<std::int64_t>(count_in(text), Word::max));
  if (enter_program(session, number)) return session.say("'start' runs to its first line.");
  const std::size_t count = session.debugger.job_programs().size();
  if (count <= 1) throw Refusal("There is only this one program.");
  if (static_cast<std::size_t>(number) > count)
    throw Refusal(fmt::format("The job has {}.", counted(count, "program")));
  start_move(session, {.move = Move::to_end, .to_program = number});
}

/// At the end of a program, goes on to the job's next one if the command is meant for a later one,
/// or a breakpoint waits there. It tells whether it did.
bool go_on_in_job(Session& session, MoveCommand& command) {
  Debugger& debugger = session.debugger;
  if (!debugger.has_next_program()) return false;
  if (!command.to_program) {
    if (command.move != Move::run) return false;
    if (!command.last_with_breakpoint)
      command.last_with_breakpoint = last_program_with_breakpoint(session);
    if (*command.last_with_breakpoint <= debugger.program_number()) return false;
  }

  enter_program(session, debugger.program_number() + 1);
  command.frame_at_start = {};
  if (command.to_program == debugger.program_number()) {
    end_move(session);
    session.last_event = Event{};
    session.say("'start' runs to its first line.");
  } else {
    begin_round(session, command);
  }
  return true;
}

/// When a monitor is idle and lines have been typed ahead, the operator presses the key for the
/// next one, unless the last press was of no use. This tells whether the move goes on.
bool call_monitor(Session& session, MoveCommand& command) {
  const Typewriter& typewriter = session.debugger.machine().state().typewriter;
  if (!session.style.has_operator || !typewriter.has_key()) return false;
  if (std::exchange(command.pressed_at, typewriter.keys_read) == typewriter.keys_read) return false;
  session.debugger.press_operator_key();
  begin_round(session, command);
  return true;
}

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
    CommandEntry{"until", " u ", "[PLACE]",
                 "Go on to a later line, and so out of a loop; or to a place\nIn a procedure, a "
                 "line of its own counts only in this call, and the move ends if it returns.",
                 until_command<false>, Repeat::as_typed},
    CommandEntry{"advance", "", "PLACE", "Go on to a place, in the deeper calls of a recursion too",
                 until_command<true>},
    CommandEntry{"program", "", "[N]",
                 "Go to the beginning of that program of the job\nThose before it are run first, "
                 "past all breakpoints.",
                 program_command},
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

// A round of `continue` ends at a breakpoint or a watchpoint, and a round of any other move when it
// has arrived. Any other event ends the whole command, however many rounds are left.
void continue_move(Session& session, const Slice& slice) {
  if (!session.moving) return;
  MoveCommand& command = *session.moving;
  session.wants_keys = false;
  const std::optional<Event> event = session.debugger.advance(slice);
  if (event && event->reason == Event::Reason::needs_input) {
    session.wants_keys = true;
  } else if (event && event->reason != Event::Reason::limit && !command.step_shown.empty()) {
    session.say_lines(command.step_shown);
  }
  if (command.direction == Direction::forward) show_typing(session);
  if (!event || session.wants_keys) return;
  if (event->reason == Event::Reason::ended && go_on_in_job(session, command)) return;
  if (event->reason == Event::Reason::idle && call_monitor(session, command)) return;

  const bool met =
      event->reason == Event::Reason::breakpoint || event->reason == Event::Reason::watchpoint;
  const bool goes_on = command.move == Move::run ? met : event->reason == Event::Reason::arrived;
  if (goes_on && --command.times > 0) return begin_round(session, command);
  finish_move(session, *event);
}

void note_outside_move(Session& session, const std::optional<Event>& event, MoveCommand command) {
  skip_typing(session);
  session.wants_keys = false;
  if (session.moving) end_move(session);
  session.moving = std::move(command);
  if (event) return finish_move(session, *event);
  end_move(session);
}

void interrupt_move(Session& session) {
  if (!session.moving) return;
  session.debugger.cancel();
  const MoveCommand command = end_move(session);
  if (std::exchange(session.wants_keys, false)) {
    session.say(
        "The program reads from the typewriter. Answer with 'type TEXT' or 'eof', and go on.");
    show_place(session, command, "");
  } else {
    show_place(session, command, "Interrupted, ");
  }
  show_displays(session);
}

}  // namespace rc4000::debugger
