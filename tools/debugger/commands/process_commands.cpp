// The commands for a run under the nucleus: the choice of a process, the processes' states, and the
// record of what the nucleus has done.
#include <fmt/format.h>

#include <algorithm>

#include "tools/debugger/commands/commands.hpp"
#include "tools/debugger/commands/show.hpp"

namespace rc4000::debugger {
namespace {

void require_nucleus(const Debugger& debugger) {
  if (!debugger.loaded().monitor)
    throw Refusal(
        "There are no processes: the program does not run under our nucleus (--monitor).");
}

std::string words_of(const job::Buffer& buffer) {
  std::vector<int> words;
  words.reserve(buffer.words.size());
  for (const Word word : buffer.words) words.push_back(word.value());
  return fmt::format("({})", fmt::join(words, ", "));
}

/// Where the process is in its own text. Empty if it has no stack.
std::string place_of(const Debugger& debugger, const job::Process& process) {
  const LoadedProgram* program = debugger.sources().program_at(process.first);
  if (program == nullptr) return "";
  for (const algol::Frame& frame : program->frames(debugger.loaded())) {
    const algol::Routine& routine = program->map().routines[frame.span->routine];
    if (is_shown(program->map(), routine))
      return ", at " + place_text(debugger, {program->files[routine.file], frame.span->line});
  }
  return "";
}

/// Shows the last events of those that are wanted, each with its time.
template <class Wanted>
void show_events(Session& session, Text count, const Wanted& wanted) {
  constexpr std::int64_t usual_events = 20;
  require_nucleus(session.debugger);
  const std::int64_t most = count_in(count, usual_events);
  std::vector<const job::Event*> events;
  const job::Event* last_run = nullptr;
  for (const job::Event& event : session.debugger.activity()) {
    // A process that runs alone is given the processor again at every interrupt.
    if (event.kind == job::Event::Kind::runs) {
      if (last_run != nullptr && last_run->process == event.process) continue;
      last_run = &event;
    }
    if (wanted(event)) events.push_back(&event);
  }
  const std::int64_t left_out = std::max<std::int64_t>(std::ssize(events) - most, 0);
  if (events.empty()) session.say("There has been none so far.");
  if (left_out > 0) session.say(fmt::format("... {} before these:", left_out));
  for (auto each = events.begin() + static_cast<std::ptrdiff_t>(left_out); each != events.end();
       ++each) {
    const job::Event& event = **each;
    const bool has_news =
        event.kind == job::Event::Kind::sends || event.kind == job::Event::Kind::answers;
    session.say(fmt::format("{:>12} s  {}{}", seconds_text(event.time), job::describe(event),
                            has_news ? ": " + words_of(event.buffer) : ""));
  }
}

bool is_of_schedule(const job::Event& event) {
  return event.kind == job::Event::Kind::runs || event.kind == job::Event::Kind::ends;
}

}  // namespace

std::vector<std::string> process_names(const Debugger& debugger) {
  std::vector<std::string> names;
  for (const job::ProcessState& state : debugger.processes()) names.push_back(state.process->name);
  return names;
}

void process_command(Session& session, Text name) {
  Debugger& debugger = session.debugger;
  require_nucleus(debugger);
  if (name.empty()) name = debugger.process()->name;
  if (!debugger.choose_process(name)) {
    throw Refusal(fmt::format("No process is named {}.{} 'info processes' lists them.",
                              in_quotes(name), did_you_mean(name, process_names(debugger))));
  }
  session.forget_choices();
  session.process_shown = name;
  for (const job::ProcessState& state : debugger.processes()) {
    if (state.process->name == name)
      session.say(fmt::format("Process {}: {}.", name, job::describe(state)));
  }
  for (const StackFrame& frame : debugger.frames(1)) {
    session.say(frame_text(debugger, frame));
    session.say(source_text(debugger, frame.line));
  }
}

void info_processes(Session& session, Text /*rest*/) {
  const Debugger& debugger = session.debugger;
  require_nucleus(debugger);
  session.say(fmt::format("   {:11} {:>15} {:>9}  state", "process", "area", "has run"));
  for (const job::ProcessState& state : debugger.processes()) {
    const job::Process& process = *state.process;
    const std::string seconds = seconds_text(state.run_time);
    session.say(fmt::format("{:2} {:11} {:>15} {:>7} s  {}{}",
                            &process == debugger.process() ? "=>" : "", process.name,
                            fmt::format("{}-{}", process.first.byte(), process.top.byte() - 1),
                            seconds.substr(0, seconds.size() - 3),  // The nucleus counts in 0.1 ms.
                            job::describe(state), place_of(debugger, process)));
    for (const job::Buffer& buffer : state.queue) {
      const std::string what = buffer.result == 0
                                   ? "a message from " + buffer.sender
                                   : fmt::format("an answer with result {}", buffer.result);
      session.say(fmt::format("     in its queue: buffer {}, {}: {}", buffer.address.byte(), what,
                              words_of(buffer)));
    }
  }
}

void info_messages(Session& session, Text count) {
  show_events(session, count, [](const job::Event& event) { return !is_of_schedule(event); });
}

void info_schedule(Session& session, Text count) {
  show_events(session, count, is_of_schedule);
}

}  // namespace rc4000::debugger
