// The commands that show the store: `examine` shows words as data, and `disassemble` shows them as
// instructions under their source lines.
#include <fmt/core.h>

#include <algorithm>

#include "tools/debugger/commands/commands.hpp"
#include "tools/debugger/commands/expression.hpp"
#include "tools/debugger/commands/locations.hpp"
#include "tools/debugger/commands/show.hpp"

namespace rc4000::debugger {
namespace {

constexpr std::int64_t most_words_shown = 65536;

/// A variable's own place, or else the address that the expression gives.
Address place_in_store(const Session& session, Text text) {
  const Operand operand = evaluate(session, text);
  const bool is_place = operand.cell && (operand.names_place || text.starts_with('*'));
  return start_of_word(is_place ? operand.cell->address : address_of(session.debugger, operand));
}

/// The address of the last of so many words from `first`, or of the last word in the store.
Address last_address(const Debugger& debugger, Address first, std::int64_t words) {
  if (words > most_words_shown)
    throw Refusal(fmt::format("At most {} words are shown at a time.", most_words_shown));
  const std::int64_t last =
      std::min<std::int64_t>(first.word_index() + words, debugger.machine().store_words()) - 1;
  return Address(2 * last);
}

/// The word of code at an address. Until the loader has finished, it is taken from the tape, so
/// that a program can be disassembled before it is run.
Word code_at(const Debugger& debugger, Address address) {
  const job::Loaded& loaded = debugger.loaded();
  Word word = debugger.peek(address).value_or(Word());
  if (!loaded.tape.image || !loaded.is_loading()) return word;
  if (const LoadedProgram* program = debugger.sources().program_at(address)) {
    const auto index = static_cast<std::size_t>((address - program->code->origin) / 2);
    if (index < program->code->words.size()) return program->code->words[index];
  }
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

}  // namespace

// `x/4i 100` has a count, a format and an address, and each may be left out. A bare `x` goes on
// from the last one, in the same format.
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
      last_address(session.debugger, first, std::min(count, most_words_shown + 1) * size);
  for (std::int64_t byte = first.byte(); byte <= last.byte(); byte += 2 * size) {
    session.say(word_text(session.debugger, Address(byte), session.examined_format));
    session.examined_next = Address(byte + 2 * size);
  }
}

// The text is tried as each of these in turn: nothing, for where the machine is; a line; a
// procedure; and an address, perhaps with the last address or `+count` after a comma.
void disassemble_command(Session& session, Text text) {
  constexpr int usual_words = 10;
  const Debugger& debugger = session.debugger;
  const bool is_algol = debugger.program() != nullptr && !debugger.is_in_nucleus();
  const auto all = [](Address) { return true; };
  const auto show_line = [&](Line line) {
    const std::vector<std::uint32_t> words = debugger.sources().words_with_lines();
    const std::size_t said = session.replies.size();
    show_code(session, Address(2 * words.front()), Address(2 * words.back()),
              [&](Address at) { return debugger.sources().line_at(at) == line; });
    if (session.replies.size() == said)
      throw Refusal(fmt::format("{} has no code.", place_text(debugger, line)));
  };

  if (text.empty()) {
    const Address ic = debugger.machine().ic();
    const std::optional<Line> line =
        session.frame > 0 ? chosen_line(session) : debugger.sources().line_at(ic);
    if (is_algol && debugger.alarm() && chosen_line(session))
      return show_line(chosen_frame(session).line);
    if (is_algol && line) return show_line(*line);
    if (ic < tape::first_loadable_address)
      return show_code(session, {}, tape::first_loadable_address - 2, all);
    return show_code(session, ic, last_address(debugger, ic, usual_words), all);
  }
  if (text.starts_with("line ") || text.find(':') != Text::npos) {
    const Location location =
        find_location(session, text.starts_with("line ") ? trim(text.substr(4)) : text);
    if (location.line) return show_line(*location.line);
    throw Refusal("That is no line.");
  }
  if (const std::vector<Address> entries = debugger.sources().entries_of(text); !entries.empty()) {
    const algol::Routine* routine = procedure_named(debugger, text, entries.front());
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
  show_code(session, first, last_address(debugger, first, words), all);
}

}  // namespace rc4000::debugger
