// The commands that look at the machine and change it: registers, store, clock and devices.
#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "emu/slang/disassembler.hpp"
#include "tools/debugger/commands/commands.hpp"
#include "tools/debugger/commands/expression.hpp"
#include "tools/debugger/commands/names.hpp"
#include "tools/debugger/commands/show.hpp"
#include "tools/job/run.hpp"

namespace rc4000::debugger {
namespace {

constexpr std::int64_t most_words_shown = 65536;

Address even_address(Address address) {
  return Address(2 * address.word_index());
}

/// A variable's own place, or else the address that the expression gives.
Address place_in_store(const Session& session, Text text) {
  const Operand operand = evaluate(session, text);
  const bool is_place = operand.cell && (operand.names_place || text.starts_with('*'));
  return even_address(is_place ? operand.cell->address : address_of(session.debugger, operand));
}

/// So many words from the address, or as many as the store has.
Address end_after(const Debugger& debugger, Address first, std::int64_t words) {
  if (words > most_words_shown)
    throw Refusal(fmt::format("At most {} words are shown at a time.", most_words_shown));
  const std::int64_t last =
      std::min<std::int64_t>(first.word_index() + words, debugger.machine().store_words()) - 1;
  return Address(2 * last);
}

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

void examine_command(Session& session, Text text) {
  Text format = take_format(text);
  const std::size_t digits = std::min(format.find_first_not_of("0123456789"), format.size());
  std::int64_t count = count_in(format.substr(0, digits));
  format.remove_prefix(digits);
  if (format.size() > 1 && format.ends_with('w')) format.remove_suffix(1);  // gdb's size: a word.

  // `examine 100 4` is `x/4 100`.
  Text rest = text;
  if (const Text first = take_word(rest); whole_number(rest)) {
    count = count_in(rest);
    text = first;
  }
  if (!text.empty() || !format.empty()) session.examined_format = format;
  const int size = session.examined_format == "f" ? 2 : 1;
  const Address first = text.empty() ? session.examined_next : place_in_store(session, text);
  if (!session.debugger.machine().exists(first)) throw Refusal("That is the end of the store.");
  const Address last =
      end_after(session.debugger, first, std::min(count, most_words_shown + 1) * size);
  for (std::int64_t byte = first.byte(); byte <= last.byte(); byte += 2 * size) {
    session.say(word_text(session.debugger, Address(byte), session.examined_format));
    session.examined_next = Address(byte + 2 * size);
  }
}

/// Before the loader is through, the code is taken from the tape.
Word code_at(const Debugger& debugger, Address address) {
  const job::Loaded& loaded = debugger.loaded();
  Word word = debugger.peek(address).value_or(Word());
  if (!loaded.tape.image || !loaded.is_loading()) return word;
  for (const tape::WordRun& run : loaded.tape.image->runs) {
    const auto index = static_cast<std::size_t>((address - run.address) / 2);
    if (address >= run.address && index < run.words.size()) word = run.words[index];
  }
  return word;
}

/// The words from `first` to `last` for which `wanted` holds, under their source lines.
template <class Wanted>
void show_code(Session& session, Address first, Address last, const Wanted& wanted) {
  const Debugger& debugger = session.debugger;
  std::optional<Line> line;
  for (std::int64_t byte = first.byte(); byte <= last.byte(); byte += 2) {
    const Address address(byte);
    if (!wanted(address)) continue;
    const std::optional<Line> own = debugger.sources().line_at(address);
    if (own && own != line) session.say(source_text(debugger, *own));
    line = own;
    session.say(instruction_text(debugger, address, code_at(debugger, address)));
  }
}

void disassemble_command(Session& session, Text text) {
  constexpr int usual_words = 10;
  const Debugger& debugger = session.debugger;
  const algol::ProgramMap* map = debugger.loaded().map();
  const auto all = [](Address) { return true; };
  const auto show_line = [&](Line line) {
    const Address end =
        map != nullptr ? map->routines.back().end : end_after(debugger, {}, most_words_shown);
    const std::size_t said = session.replies.size();
    show_code(session, {}, end, [&](Address at) { return debugger.sources().line_at(at) == line; });
    if (session.replies.size() == said)
      throw Refusal(fmt::format("{} has no code.", place_text(debugger, line)));
  };

  if (text.empty()) {
    const Address ic = debugger.machine().ic();
    const std::optional<Line> line =
        session.frame > 0 ? chosen_line(session) : debugger.sources().line_at(ic);
    if (map != nullptr && debugger.alarm() && chosen_line(session))
      return show_line(chosen_frame(session).line);
    if (map != nullptr && line) return show_line(*line);
    if (ic < tape::first_loadable_address)
      return show_code(session, {}, tape::first_loadable_address - 2, all);
    return show_code(session, ic, end_after(debugger, ic, usual_words), all);
  }
  if (text.starts_with("line ") || text.find(':') != Text::npos) {
    const Location location =
        find_location(session, text.starts_with("line ") ? trim(text.substr(4)) : text);
    if (location.line) return show_line(*location.line);
    throw Refusal("That is no line.");
  }
  if (const std::vector<Address> entries = debugger.sources().entries_of(text); !entries.empty()) {
    const algol::Routine* routine = map != nullptr ? map->routine_at(entries.front()) : nullptr;
    if (routine != nullptr) return show_code(session, routine->begin, routine->end - 2, all);
  }

  const std::size_t comma = text.rfind(',');
  const Address first = place_in_store(session, trim(text.substr(0, comma)));
  std::int64_t words = usual_words;
  if (comma != Text::npos) {
    const Text end = trim(text.substr(comma + 1));
    words = end.starts_with('+') ? count_in(trim(end.substr(1)))
                                 : (place_in_store(session, end) - first) / 2 + 1;
    if (words < 1) throw Refusal("The last address is before the first.");
  }
  show_code(session, first, end_after(debugger, first, words), all);
}

/// An expression, or else one word of SLANG.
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
  const int shift = cell.address.byte() % 2 == 0 ? 12 : 0;
  const std::uint32_t others = debugger.machine().peek(cell.address).bits() & ~(0xfffU << shift);
  debugger.deposit(cell.address, Word(others | value.words.low.bits() << shift));
}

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

  const Operand operand = evaluate(session, target);
  if (operand.variable) print_text(session, target);  // It refuses before the program has begun.
  value_of(debugger, operand);
  if (!operand.cell && !operand.register_name.empty()) {
    Registers registers = debugger.machine().registers();
    write_register(registers, operand.register_name, word_of(value_to_store(session, text, {})));
    debugger.set_registers(registers);
    session.frame = 0;
    return session.say(print_text(session, target));
  }
  const Cell cell = operand.cell
                        ? *operand.cell
                        : Cell{algol::Type::integer, even_address(address_of(debugger, operand))};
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

void time_command(Session& session, Text rest) {
  expect_nothing(rest);
  const Debugger& debugger = session.debugger;
  session.say(fmt::format("clock: {} s, moved by {} s at the last command",
                          seconds_text(debugger.time()), seconds_text(session.last_journey)));
  session.say_lines(job::print_stats(job::stats_of(debugger.machine())));
}

void profile_command(Session& session, Text rest) {
  expect_nothing(rest);
  session.say(std::string(trim(session.debugger.profile())));
}

void type_command(Session& session, Text text) {
  session.debugger.type(std::string(text) + "\n");
}

void eof_command(Session& session, Text rest) {
  expect_nothing(rest);
  session.debugger.close_input();
}

void operator_key_command(Session& session, Text rest) {
  expect_nothing(rest);
  session.debugger.press_operator_key();
}

constexpr std::array machine_entries{
    CommandEntry{"registers", " reg regs ", "", "Show the registers", info_registers},
    CommandEntry{
        "examine", " x e ", "[/NF] [ADDRESS [N]]",
        "Show N words of the store, from an address or a variable\n"
        "F is d, u, o, x or t as for print; i for instructions; c for text; f for reals, each\n"
        "from its first word. Without an address it goes on.",
        examine_command, CommandEntry::Repeat::bare},
    CommandEntry{"disassemble", " disas ", "[WHAT]",
                 "Show this line's instructions, or a procedure's\n"
                 "WHAT is a procedure; line 12; FILE:12; ADDRESS; FIRST, LAST; or FIRST, +WORDS.",
                 disassemble_command},
    CommandEntry{
        "deposit", " dep ", "PLACE [=] VALUE",
        "Change a variable, a register or the word at an address\n"
        "The value is an expression or a SLANG instruction. Going back undoes the deposit, and\n"
        "going forward does it again.",
        deposit_command},
    CommandEntry{"set", "", "[var] PLACE = VALUE", "The same", set_command},
    CommandEntry{"time", "", "", "Show the emulated time and the count of instructions",
                 time_command},
    CommandEntry{"profile", "", "", "Show the time so far by line, procedure and opcode",
                 profile_command},
    CommandEntry{"type", "", "TEXT", "Type a line on the typewriter, for the program to read",
                 type_command},
    CommandEntry{"eof", "", "", "End the typewriter's input", eof_command},
    CommandEntry{"operator-key", "", "", "Press the key that requests interrupt 3",
                 operator_key_command},
};

}  // namespace

CommandGroup machine_commands() {
  return {"The machine", machine_entries};
}

void info_registers(Session& session, Text rest) {
  if (!rest.empty())
    return session.say(
        print_text(session, rest.starts_with('$') ? std::string(rest) : fmt::format("${}", rest)));
  const Machine& machine = session.debugger.machine();
  const Registers& registers = machine.registers();
  for (int n = 0; n < 4; ++n) {
    const Word word = session.debugger.peek(Address(2 * n)).value_or(Word());
    session.say(
        fmt::format("w{}  {:8}  0o{:08o}  {:024b}", n, word.value(), word.bits(), word.bits()));
  }
  std::string flags;
  for (const auto& [bit, name] : {std::pair{ex_low_precision, "low precision"},
                                  {ex_overflow, "overflow"},
                                  {ex_carry, "carry"}}) {
    if ((registers.ex & bit) != 0) flags += fmt::format("  {}", name);
  }
  session.say(
      fmt::format("ic  {:8}\nex  {:8}{}\nir            0o{:08o}\nim            0o{:08o}\npr        "
                  "    0b{:08b}",
                  registers.ic.byte(), registers.ex, flags, registers.ir.bits(),
                  registers.im.bits(), registers.pr));
  session.say(fmt::format(
      "{} mode, interrupts {}{}", registers.monitor_mode ? "monitor" : "task",
      registers.interrupts_enabled ? "enabled" : "disabled",
      registers.modifier ? fmt::format(", am has left {}", registers.modifier->value()) : ""));
}

void info_step(Session& session, Text /*rest*/) {
  const Step& step = session.debugger.current_step();
  if (step.kind == Step::Kind::instruction) session.say(slang::explain(step.word, step.address));
  session.say(phases_text(session.debugger));
}

void info_tape(Session& session, Text /*rest*/) {
  constexpr std::size_t frames_shown = 8;
  const tape::Frames& frames = session.debugger.loaded().tape.frames;
  const std::size_t position = session.debugger.machine().reader_position();
  session.say(
      fmt::format("{} of the tape's {} frames have passed the reader.", position, frames.size()));
  std::size_t next = position;
  while (next < frames.size() && frames[next] == 0) ++next;
  if (next > position) session.say(fmt::format("{} blank frames come next.", next - position));
  for (std::size_t i = next; i < frames.size() && i < next + frames_shown; ++i) {
    std::string holes = fmt::format("{:05b}.{:03b}", frames[i] >> 3, frames[i] & 7);
    std::replace(holes.begin(), holes.end(), '0', ' ');
    std::replace(holes.begin(), holes.end(), '1', 'o');
    session.say(fmt::format("|{}|  0o{:03o}", holes, frames[i]));
  }
}

void info_output(Session& session, Text /*rest*/) {
  const std::string text = session.debugger.output();
  if (text.empty()) return session.say("Nothing has been typed.");
  session.say_lines(text.ends_with('\n') ? text : text + "\n");
}

}  // namespace rc4000::debugger
