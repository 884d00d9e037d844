// The commands for the machine's registers, clock and devices, and the table of all the commands
// that work on the bare machine. Those for the store are in store.cpp and deposit.cpp.
#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "emu/slang/disassembler.hpp"
#include "tools/debugger/commands/commands.hpp"
#include "tools/debugger/commands/printing.hpp"
#include "tools/debugger/commands/show.hpp"
#include "tools/job/run.hpp"

namespace rc4000::debugger {
namespace {

void time_command(Session& session, Text rest) {
  expect_nothing(rest);
  const Debugger& debugger = session.debugger;
  session.say(fmt::format("clock: {} s, moved by {} s at the last command",
                          seconds_text(debugger.time()), seconds_text(session.last_move)));
  session.say_lines(job::print_stats(job::stats_of(debugger.machine())));
}

void profile_command(Session& session, Text rest) {
  expect_nothing(rest);
  session.say(std::string(trim(session.debugger.profile())));
}

void next_tape_command(Session& session, Text rest) {
  expect_nothing(rest);
  const std::size_t waiting = session.debugger.machine().state().reader.waiting.size();
  if (waiting == 0) throw Refusal("No tape is left to mount. Give each tape with --data.");
  session.debugger.mount_next_tape();
  session.say(fmt::format("The next tape is in the reader, with {} more to come.", waiting - 1));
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
        examine_command, Repeat::bare},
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
    CommandEntry{"profile", " pro ", "", "Show the time so far by line, procedure and opcode",
                 profile_command},
    CommandEntry{"type", "", "TEXT", "Type a line on the typewriter, for the program to read",
                 type_command},
    CommandEntry{"eof", "", "", "End the typewriter's input", eof_command},
    CommandEntry{"operator-key", "", "", "Press the key that requests interrupt 3",
                 operator_key_command},
    CommandEntry{"@next", " mount ", "", "Mount the next --data tape in the reader",
                 next_tape_command},
};

}  // namespace

CommandGroup machine_commands() {
  return {"The machine", machine_entries};
}

void type_command(Session& session, Text text) {
  Debugger& debugger = session.debugger;
  if (session.style.has_operator) {
    if (trim(text) == "@next") return next_tape_command(session, "");
    const Typewriter& typewriter = debugger.machine().state().typewriter;
    if (!typewriter.reading && !typewriter.has_key() && !debugger.is_at_beginning())
      debugger.press_operator_key();
  }
  debugger.type(std::string(text) + "\n");
}

// Shows one register by name, or else all of them and the state of the processor.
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

// Draws the next frames as they look on the tape, with a point for the feed hole: `|  o o.oo |`.
void info_tape(Session& session, Text /*rest*/) {
  constexpr std::size_t frames_shown = 8;
  static const tape::Frames none;
  const Reader& reader = session.debugger.machine().state().reader;
  const tape::Frames& frames = reader.tape ? *reader.tape : none;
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
