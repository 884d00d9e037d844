// These functions only make text. They neither move the machine nor say anything, so the commands
// and the report of a stop can share them.
#include "tools/debugger/commands/show.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "emu/instruction.hpp"
#include "emu/slang/disassembler.hpp"
#include "emu/text/iso.hpp"
#include "tools/debugger/commands/expression.hpp"
#include "tools/job/trace.hpp"

namespace rc4000::debugger {
namespace {

/// The map of the Algol program whose code holds the address, if any.
const algol::ProgramMap* map_at(const Debugger& debugger, Address address) {
  const LoadedProgram* program = debugger.sources().program_at(address);
  return program != nullptr ? &program->map() : nullptr;
}

/// ` (n = 3, a = <array>)` for a procedure's frame. The names are looked up from the procedure's
/// first instruction, where no local variable can hide a parameter.
std::string parameters_text(const Debugger& debugger, const StackFrame& frame) {
  const algol::ProgramMap& map = *debugger.map();
  algol::Frame heading = frame.frame;
  heading.span = map.span_at(frame.routine->begin);
  std::vector<std::string> parameters;
  for (const algol::Located& each : algol::Inspector(map, debugger.peeker()).variables(heading)) {
    if (each.scope != heading.span->scope || each.variable->storage == algol::Storage::local)
      continue;
    const VariableView view = debugger.view(each, 0);
    const bool is_thunk =
        each.routine != nullptr && each.routine->role == algol::Routine::Role::thunk;
    std::string text = view.text;
    if (is_thunk) text = "<expression>";
    if (each.array) text = "<array>";
    parameters.push_back(fmt::format("{} = {}", view.name, text));
  }
  return parameters.empty() ? "" : fmt::format(" ({})", fmt::join(parameters, ", "));
}

/// The comment beside an instruction. It names the routine or the runtime's entry that the operand
/// points to. Failing that, it gives the address that a relative operand comes to.
std::string remark_on(const Debugger& debugger, Address address, Word word) {
  const Instruction instruction = Instruction::decode(word);
  if (instruction.x != 0 || mnemonic(instruction.opcode).empty()) return "";
  const Address target = (instruction.relative ? address : Address()) + instruction.displacement;
  if (const algol::ProgramMap* map = map_at(debugger, address)) {
    const algol::Routine* routine = map->routine_at(target);
    if (instruction.relative && routine != nullptr && routine->begin == target) {
      return fmt::format("{}: {}", target.byte(), describe(*routine));
    }
    // These instructions use their address as a number, which equals an address in the runtime only
    // by chance. The exception is the `pass` routines, whose addresses are passed as parameters.
    const bool is_number = instruction.opcode == Opcode::al || instruction.opcode == Opcode::am ||
                           (instruction.opcode >= Opcode::ci && instruction.opcode <= Opcode::ic);
    for (const auto& [name, place] : map->runtime_names) {
      if (place == target && (!is_number || name.starts_with("pass"))) return name;
    }
  }
  const bool is_jump = instruction.opcode >= Opcode::jl && instruction.opcode <= Opcode::je;
  if (debugger.loaded().monitor && address < job::nucleus().end && is_jump) {
    for (const auto& [name, place] : job::nucleus().names) {
      if (place == target) return name;
    }
  }
  return instruction.relative ? std::to_string(target.byte()) : "";
}

}  // namespace

std::string place_text(const Debugger& debugger, Line line) {
  return fmt::format("{}:{}", debugger.sources().source(line.file).name, line.number);
}

std::string source_text(const Debugger& debugger, Line line) {
  std::string text =
      fmt::format("{:<7} {}", line.number, debugger.sources().source(line.file).line(line.number));
  text.erase(text.find_last_not_of(' ') + 1);
  return text;
}

std::string frame_text(const Debugger& debugger, const StackFrame& frame) {
  const algol::Routine& routine = *frame.routine;
  const std::string name = routine.role == algol::Routine::Role::procedure
                               ? routine.name + parameters_text(debugger, frame)
                               : describe(routine);
  return fmt::format("{} at {}", name, place_text(debugger, frame.line));
}

std::string nucleus_text(const Debugger& debugger) {
  const Address ic = debugger.machine().ic();
  std::string text = "the nucleus";
  for (const auto& [name, address] : job::nucleus().names) {
    if (address == ic) text += fmt::format("'s {}", name);
  }
  const std::optional<Line> line = debugger.sources().line_at(ic);
  return line ? fmt::format("{} at {}", text, place_text(debugger, *line)) : text;
}

std::string system_code_text(const Debugger& debugger, Address address) {
  if (address < tape::first_loadable_address && debugger.loaded().is_loading()) return "the loader";
  const algol::ProgramMap* map = map_at(debugger, address);
  if (map == nullptr) return "";
  const algol::Routine* routine = map->routine_at(address);
  if (routine == nullptr) return "the runtime";
  if (is_shown(*map, *routine)) return "";
  const bool is_adaptor = routine->role == algol::Routine::Role::adaptor;
  return is_adaptor ? "the " + describe(*routine) : describe(*routine) + " of the library";
}

std::string instruction_text(const Debugger& debugger, Address address, Word word) {
  const algol::ProgramMap* map = map_at(debugger, address);
  const algol::Span* span = map != nullptr ? map->span_at(address) : nullptr;
  const bool is_data = span != nullptr && span->data;
  const std::string text = is_data ? std::to_string(word.value()) : slang::disassemble(word);
  const std::string remark = is_data ? "a constant" : remark_on(debugger, address, word);
  const std::string line = fmt::format(
      "{:2} {:8}  {}", address == debugger.machine().ic() ? "=>" : "", address.byte(), text);
  return remark.empty() ? line : fmt::format("{:33} ; {}", line, remark);
}

std::string next_step_text(const Debugger& debugger) {
  const Machine& machine = debugger.machine();
  if (machine.state().activity == State::Activity::autoloading) {
    return "=> the autoload key, which reads a word from the tape into w0";
  }
  const std::optional<Word> word = debugger.peek(machine.ic());
  std::string text = word ? instruction_text(debugger, machine.ic(), *word)
                          : fmt::format("=> {:8}  (beyond the store)", machine.ic().byte());
  if (machine.interrupt_due()) {
    text += fmt::format("\nInterrupt {} comes first.", debugger.current_step().interrupt);
  }
  return text;
}

// The tracer writes a line for the step, and then one for each of its phases. The arrow takes the
// place of a phase's indentation.
std::string phases_text(const Debugger& debugger) {
  const Step& step = debugger.current_step();
  Source trace;
  job::Tracer(job::Tracer::Detail::cycles, nullptr).append(step, trace.text);
  const std::vector<Text> lines = trace.lines();
  std::string text(lines.front());
  for (std::size_t i = 0; i < step.phases.size(); ++i) {
    const Cycles done = debugger.time() - step.phases[i].start;
    const bool here = done >= Cycles{} && done < step.phases[i].length;
    const Text line = lines[i + 1];
    text += fmt::format("\n{:2}{}", here ? "=>" : "",
                        line.substr(std::min<std::size_t>(2, line.find_first_not_of(' '))));
    if (here && done > Cycles{}) {
      text += fmt::format("  ({} of {} cycles done)", done.count(), step.phases[i].length.count());
    }
  }
  return text;
}

std::string seconds_text(Cycles time) {
  constexpr std::int64_t per_second = Cycles::period::den;
  const std::int64_t cycles = std::abs(time.count());
  return fmt::format("{}{}.{:07}", time < Cycles{} ? "-" : "", cycles / per_second,
                     cycles % per_second * 5);  // A cycle is 5 units of the seventh decimal.
}

// A real or a string fills two words, and both are shown. `/d` and `/u` round a real instead.
std::string formatted(const Value& value, Text format) {
  const bool is_single = value.type == algol::Type::integer || value.type == algol::Type::boolean;
  const std::uint32_t high = value.words.high.bits();
  const std::uint32_t low = value.words.low.bits();
  if (format == "x")
    return is_single ? fmt::format("0x{:06x}", low) : fmt::format("0x{:06x} 0x{:06x}", high, low);
  if (format == "o")
    return is_single ? fmt::format("0o{:08o}", low) : fmt::format("0o{:08o} 0o{:08o}", high, low);
  if (format == "d" || format == "u") {
    const Word word = is_single ? value.words.low : word_of(value);
    return format == "d" ? std::to_string(word.value()) : std::to_string(word.bits());
  }
  if (format == "c") return to_text({algol::Type::string, {Word((low & 0xff) << 16), Word()}});
  if (format == "i") return slang::disassemble(value.words.low);
  if (format != "t" && format != "b") {
    throw Refusal(
        fmt::format("'/{}' is none of /t (bits), /x, /o, /d, /u, /c, /i or a count of elements.",
                    shortened(format)));
  }
  if (value.type != algol::Type::real) return to_bits(value);
  return fmt::format("{}\nhex       {:06x} {:06x}\n{}", to_text(value), high, low, to_bits(value));
}

// Without a format, the word is shown in decimal, in octal and as an instruction.
std::string word_text(const Debugger& debugger, Address address, Text format) {
  const Word word = debugger.peek(address).value_or(Word());
  if (format == "i") return instruction_text(debugger, address, word);
  std::string text;
  if (format.empty()) {
    text = fmt::format("{:8}  0o{:08o}  {}", word.value(), word.bits(), slang::disassemble(word));
  } else if (format.size() == 1 && Text("duoxt").find(format) != Text::npos) {
    text = formatted(Value::of(word.value()), format);
  } else if (format == "c" || format == "s") {
    for (const int shift : {16, 8, 0}) text += spelled_character(word.bits() >> shift & 0xff);
  } else if (format == "f") {
    text = to_text(read(debugger.peeker(), {algol::Type::real, address}).value_or(Value{}));
  } else {
    throw Refusal(
        fmt::format("'/{}' is none of /d, /u, /o, /x, /t, /i, /c and /f.", shortened(format)));
  }
  return fmt::format("{:11}: {}", address.byte(), text);
}

}  // namespace rc4000::debugger
