// The commands that change a variable, a register or a word. The engine records each change as a
// part of the run, so going back undoes it.
#include <fmt/core.h>

#include "emu/instruction.hpp"
#include "emu/slang/assembler.hpp"
#include "tools/debugger/commands/commands.hpp"
#include "tools/debugger/commands/expression.hpp"
#include "tools/debugger/commands/printing.hpp"
#include "tools/debugger/commands/show.hpp"

namespace rc4000::debugger {
namespace {

/// Changes a register that is not also a word of the store, as w0 to w3 are.
void write_register(Registers& registers, Text name, Word word) {
  const auto within = [&](std::uint32_t most) {
    if (word.bits() > most) throw Refusal(fmt::format("{} holds 0 to {}.", name, most));
    return static_cast<std::uint8_t>(word.bits());
  };
  if (name == "ic" || name == "pc") registers.ic = Address(word);
  if (name == "ex") registers.ex = within(7);
  if (name == "ir") registers.ir = word;
  if (name == "im") registers.im = word;
  if (name == "pr") registers.pr = within(255);
}

/// The value of the text as an expression, or else as a SLANG instruction that is to lie in the
/// cell.
Value value_to_store(const Session& session, Text text, const Cell& cell) {
  try {
    return value_of(session.debugger, evaluate(session, text));
  } catch (const Refusal&) {
    if (text.size() < 2 || !opcode_named(text.substr(0, 2))) throw;
    Diagnostics diagnostics;
    const slang::Assembly assembly =
        slang::assemble({"", fmt::format("w. {}\n", text)}, {cell.address, 1}, diagnostics);
    if (assembly.words.size() != 1) throw;
    return Value::of(assembly.words.front().word.value());
  }
}

/// Converts the value to the type of the cell, and deposits it.
void store_value(Debugger& debugger, const Cell& cell, const Value& value) {
  if (cell.type == algol::Type::integer) return debugger.deposit(cell.address, word_of(value));
  if (cell.type == algol::Type::real) {
    const Real real = real_of(value);
    debugger.deposit(cell.address + 2, real.low);
    return debugger.deposit(cell.address, real.high);
  }
  if (cell.type != algol::Type::boolean || value.type != algol::Type::boolean) {
    throw Refusal(fmt::format("{} is not of that variable's type.", to_text(value)));
  }
  // A boolean is one byte, which is half a word. The other half must stay as it is.
  const int shift = cell.address.byte() % 2 == 0 ? 12 : 0;
  const std::uint32_t others = debugger.machine().peek(cell.address).bits() & ~(0xfffU << shift);
  debugger.deposit(cell.address, Word(others | value.words.low.bits() << shift));
}

}  // namespace

// The place and the value are parted by `=`, `:=` or a space. The place is a register, or something
// that lies in the store, or else a number that is taken for an address.
void deposit_command(Session& session, Text text) {
  Debugger& debugger = session.debugger;
  Text target;
  if (const std::size_t equals = text.find('='); equals != Text::npos) {
    target = text.substr(0, equals);
    target = trim(target.substr(0, target.size() - (target.ends_with(':') ? 1 : 0)));
    text = trim(text.substr(equals + 1));
  } else {
    target = take_word(text);
  }
  if (target.empty() || text.empty())
    throw Refusal("Give a place and a value: s = 0, w1 = 5, or 100 = al w1 5.");

  if (target.starts_with('$') && target.find_first_not_of("$0123456789") == Text::npos) {
    throw Refusal(fmt::format("A printed value cannot be changed. The word at that address is *{}.",
                              shortened(target)));
  }
  const Operand operand = evaluate(session, target);
  require_begun(debugger, operand);
  value_of(debugger, operand);  // It refuses a whole array.
  if (!operand.cell && !operand.register_name.empty()) {
    Registers registers = debugger.machine().registers();
    write_register(registers, operand.register_name, word_of(value_to_store(session, text, {})));
    debugger.set_registers(registers);
    session.frame = 0;
    return session.say(print_text(session, target));
  }
  const Cell cell = operand.cell
                        ? *operand.cell
                        : Cell{algol::Type::integer, start_of_word(address_of(debugger, operand))};
  store_value(debugger, cell, value_to_store(session, text, cell));
  if (operand.variable || !operand.register_name.empty()) {
    session.say(
        fmt::format("{} = {}", target, to_text(read(debugger.peeker(), cell).value_or(Value{}))));
  } else {
    session.say(word_text(debugger, cell.address, ""));
  }
}

void set_command(Session& session, Text text) {
  Text rest = text;
  if (const Text word = take_word(rest);
      (word == "var" || word == "variable") && !rest.starts_with('='))
    text = rest;
  if (text.find('=') == Text::npos)
    throw Refusal("There are no settings. To change a variable: set s = 0.");
  deposit_command(session, text);
}

}  // namespace rc4000::debugger
