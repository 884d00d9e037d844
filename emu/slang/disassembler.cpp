// Writes words as SLANG that assembles to the same words again. It does not try to find labels or
// to tell code from data. A gap in the addresses gives a `k=`, and a run of equal words an `r.`.
#include "emu/slang/disassembler.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <iterator>

#include "emu/instruction.hpp"

namespace rc4000::slang {
namespace {

/// Whether w0 is worth writing. For a jump it means that there is no link.
bool works_on_a_register(Opcode opcode) {
  using O = Opcode;
  constexpr Opcode without[] = {O::aw, O::am, O::ml, O::ms, O::jl, O::jd, O::je, O::xl,
                                O::xs, O::sp, O::pl, O::ps, O::is, O::ic, O::sx};
  return std::find(std::begin(without), std::end(without), opcode) == std::end(without);
}

/// The word as a SLANG text, if it reads as one: letters and the like, then perhaps zeros.
std::string reading_as_text(Word word) {
  std::string text;
  for (std::uint32_t bits = word.bits(); bits != 0; bits = bits << 8 & Word::mask) {
    const auto code = static_cast<char>(bits >> 16);
    if (code == '\n') {
      text += "<10>";
    } else if (code >= ' ' && code <= 'z') {
      text += code;
    } else {
      return {};
    }
  }
  return text.empty() ? text : "<:" + text + ":>";
}

/// A word cannot say whether it is code or data, so the comment gives the other readings.
void write_statement(std::string& text, const AssembledWord& at, std::size_t copies,
                     bool commented) {
  const Instruction instruction = Instruction::decode(at.word);
  // Every number below 2^18 is also an aw, which only a bootstrap has use for.
  const bool is_number = instruction.opcode == Opcode::aw || mnemonic(instruction.opcode).empty();
  std::string statement = is_number ? std::to_string(at.word.value()) : disassemble(at.word);
  if (copies > 1) statement += fmt::format(", r.{}", copies);
  if (!commented) {
    text += statement + '\n';
    return;
  }

  text += fmt::format("     {:22} ; {:7}  {:08o}", statement, at.address.byte(), at.word.bits());
  if (!is_number && instruction.relative && instruction.x == 0) {
    text += fmt::format("  -> {}", (at.address + instruction.displacement).byte());
  }
  if (const std::string reading = reading_as_text(at.word); !reading.empty())
    text += "  " + reading;
  text += '\n';
}

void write_words(std::string& text, std::span<const AssembledWord> words, bool commented) {
  constexpr std::size_t fewest_copies = 4;
  const auto follows = [words](std::size_t i) {
    return i > 0 && words[i].address - words[i - 1].address == 2;
  };
  for (std::size_t i = 0; i < words.size();) {
    if (!follows(i)) text += fmt::format("k={}\n", words[i].address.byte());
    std::size_t copies = 1;
    while (i + copies < words.size() && copies < Word::max && follows(i + copies) &&
           words[i + copies].word == words[i].word) {
      ++copies;
    }
    if (copies < fewest_copies) copies = 1;
    write_statement(text, words[i], copies, commented);
    i += copies;
  }
}

}  // namespace

std::string disassemble(Word word) {
  const Instruction instruction = Instruction::decode(word);
  std::string text(mnemonic(instruction.opcode));
  if (text.empty()) return std::to_string(word.value());
  if (instruction.relative) text += '.';
  if (instruction.w != 0 || works_on_a_register(instruction.opcode)) {
    text += fmt::format(" w{}", instruction.w);
  }
  std::string address = std::to_string(instruction.displacement);
  if (instruction.x != 0) {
    address = fmt::format("x{}", instruction.x);
    if (instruction.displacement != 0) address += fmt::format("{:+}", instruction.displacement);
  }
  return text + (instruction.indirect ? " (" + address + ")" : " " + address);
}

std::string disassemble(std::span<const AssembledWord> words, std::optional<Address> start) {
  const auto found = std::find_if(words.begin(), words.end(), [start](const AssembledWord& word) {
    return word.address == start;
  });
  const std::size_t first = found == words.end() ? 0 : found - words.begin();
  std::string text = fmt::format("{:27} ; address     octal\n", "s. w.");
  // With comments, the text of a full store would be too large to read back.
  constexpr std::size_t most_commented_words = std::size_t{1} << 20;
  const bool commented = words.size() <= most_commented_words;
  write_words(text, words.subspan(first), commented);
  write_words(text, words.first(first), commented);
  return text + "e.\n";
}

}  // namespace rc4000::slang
