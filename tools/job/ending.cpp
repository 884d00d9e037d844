#include "tools/job/ending.hpp"

#include <fmt/core.h>

#include <optional>
#include <utility>

#include "emu/instruction.hpp"
#include "emu/text/escape.hpp"
#include "emu/text/setting_names.hpp"
#include "tools/job/monitor.hpp"

namespace rc4000::job {
namespace {

constexpr std::size_t most_callers_shown = 10;

std::string explain_alarm(const algol::ProgramMap& map, algol::Peek peek) {
  const algol::Inspector inspector(map, std::move(peek));
  const std::optional<algol::Alarm> alarm = inspector.alarm();
  if (!alarm) return {};
  std::string text = algol::explain(*alarm, map, inspector);
  if (map.monitor && (alarm->cause == "stack" || alarm->cause == "area")) {
    text += fmt::format("  hint: the processes share the store equally; ask for more with {}\n",
                        setting_names::store);
  }
  return text;
}

std::string why_reset(const Machine& machine, const Stop& stop) {
  std::string text = "the machine was reset: aw ";
  if ((stop.status.bits() & status_parity) != 0) {
    text += "met a parity error at " + tape::describe_frame(stop.frame);
  } else {
    text += machine.state().reader.length() == 0 ? "found no tape in the reader"
                                                 : "met the end of the tape";
  }
  if (stop.address >= tape::first_loadable_address && machine.peek(stop.address) == Word()) {
    text += "; a word of zeros is `aw 0`, so the program may have run into data or empty store";
  }
  return text;
}

}  // namespace

std::string why_stuck(const Loaded& loaded, const Stop& stop) {
  if (stop.reason == StopReason::reset) return why_reset(loaded.machine, stop);
  if (stop.reason == StopReason::input_ended) {
    if (!loaded.machine.state().typewriter.reading) {
      return "the typewriter's input has ended, and the machine is idle";
    }
    return "the typewriter's input has ended, and the program waits for more";
  }
  if (stop.reason != StopReason::waiting_for_ever) return {};
  if (loaded.monitor) return "a process jumps to itself for ever";
  // A jump to itself is how a SLANG program waits for an interrupt. In Algol it is a mistake.
  if (loaded.program && loaded.map()->span_at(stop.address) != nullptr) {
    return "this line jumps to itself for ever";
  }
  if (holds_algol_runtime(loaded.tape)) return "a line of the program jumps to itself for ever";
  return "the program waits for something that can never happen";
}

bool only_jumps_to_itself(const Loaded& loaded) {
  const Machine& machine = loaded.machine;
  if (!loaded.monitor || loaded.monitor->process_at(machine.ic()) == nullptr) return false;
  const State& devices = machine.state();
  if (devices.typewriter.busy() || devices.punch.busy() || machine.interrupt_due()) return false;

  const Word jump_to_itself = Instruction{.opcode = Opcode::jl, .relative = true}.encode();
  for (const ProcessState& state : process_states(*loaded.monitor, machine)) {
    using Kind = ProcessState::Kind;
    const bool can_run = state.kind == Kind::running || state.kind == Kind::ready;
    if (can_run && peek_into(machine)(ic_of(*state.process, machine)) != jump_to_itself)
      return false;
    if (state.kind == Kind::waits_for_answer && loaded.monitor->find(state.waits_for) == nullptr) {
      return false;  // A device or the parent will answer.
    }
  }
  return true;
}

// The nucleus halts only when no process can run, so any that has not ended is in a deadlock.
std::string explain_ending(const Loaded& loaded) {
  if (!loaded.monitor) {
    return loaded.program ? explain_alarm(*loaded.map(), peek_into(loaded.machine)) : "";
  }
  std::string text = explain_failures(loaded);
  if (const std::string waiting = describe_processes(loaded); !waiting.empty()) {
    text += render({.file = "rc4000", .message = "deadlock: no process can go on"}) + waiting;
  }
  return text;
}

std::string explain_failures(const Loaded& loaded) {
  std::string text;
  if (!loaded.monitor) return text;
  for (const ProcessState& state : process_states(*loaded.monitor, loaded.machine)) {
    if (state.kind != ProcessState::Kind::failed) continue;
    const Process& process = *state.process;
    if (loaded.monitor->processes.size() > 1) {
      text += render(
          {.file = "rc4000", .message = fmt::format("process '{}' has failed", process.name)});
    }
    if (process.program) {
      text += explain_alarm(process.program->map, peek_as(process, loaded.machine));
    }
  }
  return text;
}

std::string describe_processes(const Loaded& loaded) {
  std::string text;
  for (const ProcessState& state : process_states(*loaded.monitor, loaded.machine)) {
    using Kind = ProcessState::Kind;
    if (state.kind == Kind::ended || state.kind == Kind::failed) continue;
    const Process& process = *state.process;
    text += fmt::format("  {}: {}\n", process.name, describe(state));
    if (!process.program) continue;
    text += lines_of_calls(process.program->map, peek_as(process, loaded.machine),
                           ic_of(process, loaded.machine), "    ");
  }
  return text;
}

std::string lines_of_calls(const algol::ProgramMap& map, algol::Peek peek, Address ic,
                           std::string_view indent) {
  std::string text;
  std::size_t shown = 0;
  for (const algol::Frame& frame : algol::Inspector(map, std::move(peek)).frames(ic)) {
    if (frame.span == nullptr) continue;
    const algol::Routine& routine = map.routines[static_cast<std::size_t>(frame.span->routine)];
    const algol::MappedFile& file = map.files[static_cast<std::size_t>(routine.file)];
    if (file.origin == algol::Origin::library) continue;
    if (shown == most_callers_shown) return text + fmt::format("{}...\n", indent);
    const std::string_view line = file.source.line(frame.span->line);
    text += fmt::format("{}{} line {} ({}:{}): {}\n", indent, shown++ == 0 ? "in" : "called from",
                        frame.span->line, file.source.name, frame.span->line, excerpt(line));
  }
  return text;
}

}  // namespace rc4000::job
