// For `**` with a real and an integer, the scratch machine runs this program:
//
//     begin real x; integer y; real result;
//     again: result := x ** y; goto again
//     end
//
// It waits at a breakpoint on `again`. To calculate is to deposit x and y, let it go one round, and
// read the result. The machines are kept, because a breakpoint's condition may need the same
// operator a million times.
#include "tools/debugger/commands/calculate.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <variant>

#include "algol/compiler.hpp"
#include "algol/runtime/core.hpp"

namespace rc4000::debugger {
namespace {

class ScratchMachine {
 public:
  ScratchMachine(const std::string& text, bool spill) {
    Diagnostics diagnostics;
    algol::Compiled compiled = algol::Compiler().compile({"", text}, {.spill = spill}, diagnostics);
    if (!compiled.program) throw Refusal(diagnostics.front().message + ".");
    program_ = std::move(*compiled.program);
    machine_.load(program_.origin, program_.words);
    machine_.start(program_.start);
    machine_.set_breakpoint(std::find_if(program_.map.spans.begin(), program_.map.spans.end(),
                                         [](const algol::Span& span) { return span.line == 2; })
                                ->begin);
    machine_.run();
    ready_ = machine_.state();
    for (const algol::Located& each : inspector_.variables(inspector_.frames(machine_.ic()).at(0)))
      cells_[each.variable->name] = {each.type, each.address.value_or(Address())};
  }

  /// Gives the result, or else the cause of the alarm.
  std::variant<Value, std::string> run(const Debugger& debugger, Value x, Value y) {
    // Only `**` with a large integer exponent comes near this. It multiplies that many times.
    constexpr std::uint64_t most_instructions = 2'000'000;
    imitate(debugger);
    for (const auto& [cell, value] : {std::pair{cells_["x"], x}, {cells_["y"], y}}) {
      if (value.type == Type::real) machine_.deposit(cell.address, value.words.high);
      machine_.deposit(cell.address + (value.type == Type::real ? 2 : 0), value.words.low);
    }
    const Stop stop = machine_.run({machine_.instructions() + most_instructions});
    if (stop.reason == StopReason::breakpoint)
      return read(job::peek_into(machine_), cells_["result"]).value_or(Value{});

    const std::optional<algol::Alarm> alarm = inspector_.alarm();
    machine_.restore(ready_);
    machine_.run();  // A restored machine reports the breakpoint that it stands at once more.
    if (!alarm) throw Refusal("The exponent is too large for the debugger to work out the power.");
    return alarm->cause;
  }

 private:
  /// Copies all else that a result depends on: low precision, which is a bit of EX, and the two
  /// variables that tell whether a real out of range is an alarm.
  void imitate(const Debugger& debugger) {
    Registers registers = machine_.registers();
    registers.ex = debugger.machine().registers().ex;
    machine_.set_registers(registers);
    const bool has_runtime = debugger.program() != nullptr && !debugger.loaded().is_loading();
    for (const char* name : {"overflows", "underflows"}) {
      const Address cell = algol::core().names.at(name);
      const Word at_start = program_.words[(cell - program_.origin) / 2];
      const std::optional<Word> now =
          has_runtime ? debugger.peek(debugger.program()->cell(name)) : std::nullopt;
      machine_.deposit(cell, now.value_or(at_start));
    }
  }

  algol::Program program_;
  Machine machine_{4096};
  algol::Inspector inspector_{program_.map, job::peek_into(machine_)};
  State ready_;  ///< At the breakpoint, to go back to after an alarm.
  std::map<std::string, Cell> cells_;
};

}  // namespace

Value calculate(const Debugger& debugger, std::size_t frame, Type type, Text op, Value x,
                std::optional<Value> y) {
  static thread_local std::map<std::pair<std::string, bool>, ScratchMachine> machines;
  const std::vector<StackFrame> frames = debugger.frames(frame + 1);
  const bool spill = !frames.empty() && debugger.map()->files[frames.back().routine->file].spill;
  const std::string text =
      fmt::format("begin {} x; {} y; {} result;\nagain: result := {}; goto again\nend",
                  word_for(x.type), word_for(y.value_or(x).type), word_for(type),
                  fmt::format(fmt::runtime(y ? "x {} y" : "{} x"), op));
  ScratchMachine& machine = machines.try_emplace({text, spill}, text, spill).first->second;
  const std::variant<Value, std::string> outcome = machine.run(debugger, x, y.value_or(x));
  if (const Value* result = std::get_if<Value>(&outcome)) return *result;
  throw Refusal(fmt::format("The program would get the alarm '{}': '{}' fails for {}{}.",
                            std::get<std::string>(outcome), op, to_text(x),
                            y ? " and " + to_text(*y) : ""));
}

}  // namespace rc4000::debugger
