// Says in plain English what an instruction word does. Each opcode has a sentence with gaps, which
// are filled with its register and a phrase for its address.
#include <fmt/core.h>

#include <array>
#include <cstdlib>

#include "emu/instruction.hpp"
#include "emu/slang/disassembler.hpp"
#include "emu/text/counted.hpp"

namespace rc4000::slang {
namespace {

// By opcode. {0} is the register, {1} the pair that ends in it, {2} the effective address as a
// number, {3} the same as a place, and {4} the register before {0}.
constexpr std::array<std::string_view, opcode_count> instruction_sentences = {
    /* aw */ "Read four frames of paper tape into the word at {3}",
    /* io */ "Give a device the command {2}, with {0} for the data",
    /* bl */ "Load {0} with the byte at {3}, extending its sign",
    /* hl */ "Load the right half of {0} with the byte at {3}",
    /* la */ "Keep only those bits of {0} that are also set in the word at {3}",
    /* lo */ "Set those bits of {0} that are set in the word at {3}",
    /* lx */ "Invert those bits of {0} that are set in the word at {3}",
    /* wa */ "Add the word at {3} to {0}",
    /* ws */ "Subtract the word at {3} from {0}",
    /* am */ "Add {2} to the address of the next instruction",
    /* wm */ "Multiply {0} by the word at {3}, leaving the product in {1}",
    /* al */ "Set {0} to {2}",
    /* ml */ "Load the interrupt mask with the word at {3}",
    /* jl */ "Jump to {3}",
    /* jd */ "Disable interrupts and jump to {3}",
    /* je */ "Enable interrupts and jump to {3}",
    /* xl */ "Load the exception register with the last 3 bits of the byte at {3}",
    /* bs */ "Subtract the signed byte at {3} from {0}",
    /* ba */ "Add the signed byte at {3} to {0}",
    /* bz */ "Load {0} with the byte at {3}, with zeros on its left",
    /* rl */ "Load {0} with the word at {3}",
    /* sp */ "Skip the next instruction if the word at {3} is not protected",
    /* kl */ "Load {0} with the protection key of the word at {3}",
    /* rs */ "Store {0} in the word at {3}",
    /* wd */ "Divide {1} by the word at {3}, leaving the quotient in {0} and the remainder in {4}",
    /* rx */ "Exchange {0} with the word at {3}",
    /* hs */ "Store the right half of {0} in the byte at {3}",
    /* xs */ "Store the exception register in the byte at {3}",
    /* pl */ "Load the protection register with the last 8 bits of the byte at {3}",
    /* ps */ "Store the protection register in the byte at {3}",
    /* ms */ "Store the interrupt mask in the word at {3}",
    /* is */ "Store the interrupt requests in the word at {3}",
    /* ci */ "Convert the integer in {0} to a real in {1}",
    /* ac */ "Set {0} to the negative of {2}",
    /* ns */ "Normalise {0}, and store minus the number of shifts in the byte at {3}",
    /* nd */ "Normalise {1}, and store minus the number of shifts in the byte at {3}",
    /* as */ "Shift {0} arithmetically",
    /* ad */ "Shift {1} arithmetically",
    /* ls */ "Shift {0} logically",
    /* ld */ "Shift {1} logically",
    /* sh */ "Skip the next instruction if {0} is greater than {2}",
    /* sl */ "Skip the next instruction if {0} is less than {2}",
    /* se */ "Skip the next instruction if {0} equals {2}",
    /* sn */ "Skip the next instruction if {0} differs from {2}",
    /* so */ "Skip the next instruction if {0} has ones in all the bits that are set in {2}",
    /* sz */ "Skip the next instruction if {0} has zeros in all the bits that are set in {2}",
    /* sx */
    "Skip the next instruction if the exception register has zeros in all the bits that are set "
    "in {2}",
    /* ic */ "Clear the interrupt requests whose bits are set in {2}",
    /* fa */ "Add the real that ends at {3} to the real in {1}",
    /* fs */ "Subtract the real that ends at {3} from the real in {1}",
    /* fm */ "Multiply the real in {1} by the real that ends at {3}",
    /* ks */ "Set the protection key of the word at {3} to the last 3 bits of {0}",
    /* fd */ "Divide the real in {1} by the real that ends at {3}",
    /* cf */ "Round the real in {1} to an integer in {0}",
    /* dl */ "Load {1} with the double word that ends at {3}",
    /* ds */ "Store {1} in the double word that ends at {3}",
    /* aa */ "Add the double word that ends at {3} to {1}",
    /* ss */ "Subtract the double word that ends at {3} from {1}",
};

/// The effective address in words.
struct AddressPhrase {
  std::string number;
  std::string place;
  std::optional<int> constant;  ///< If the instruction alone decides it.
};

/// Puts the address in words, both as a number and as a place, since `al` needs the one and `rl`
/// the other. `address` is that of the instruction, if it is known.
///
///   written      as a number                  as a place
///   x2+4         w2 + 4                       address w2 + 4
///   (x2+4)       the word at address w2 + 4   the address held at address w2 + 4
///   relative -6  here - 6                     address here - 6
AddressPhrase phrase_address(const Instruction& instruction, std::optional<Address> address) {
  int offset = instruction.displacement;
  std::string sum;
  if (instruction.relative && address) {
    offset = static_cast<int>((*address + offset).byte());
  } else if (instruction.relative) {
    sum = "here";
  }
  if (instruction.x != 0) sum += fmt::format("{}w{}", sum.empty() ? "" : " + ", instruction.x);
  const bool constant = sum.empty();
  if (constant) {
    sum = std::to_string(offset);
  } else if (offset != 0) {
    sum += fmt::format(" {} {}", offset < 0 ? '-' : '+', std::abs(offset));
  }

  std::string place = "address " + sum;
  if (sum == "here") sum = place = "this instruction's own address";
  if (instruction.indirect) return {"the word at " + place, "the address held at " + place};
  return {sum, place, constant ? std::optional(offset) : std::nullopt};
}

std::string explain_io(int address, const std::string& w) {
  constexpr std::string_view devices[] = {"the tape reader", "the punch", "the typewriter",
                                          "the clock"};
  const int number = address >> 6;
  const std::string device =
      number < 4 ? std::string(devices[number]) : fmt::format("device {}", number);
  switch (address & 3) {
    case 0: return fmt::format("Sense {}, loading {} with its status and data", device, w);
    case 1: return fmt::format("Give {} a control command", device);
    case 2: return fmt::format("Ask {} to read a character", device);
    default: return fmt::format("Ask {} to write the character in {}", device, w);
  }
}

/// What follows the sentence of the table, for the instructions whose fields change their meaning.
std::string closing_phrase(const Instruction& instruction, const AddressPhrase& a) {
  switch (instruction.opcode) {
    case Opcode::jl:
    case Opcode::jd:
    case Opcode::je:
      if (instruction.w == 0) return {};
      return fmt::format(", leaving the return address in w{}", instruction.w);
    case Opcode::as:
    case Opcode::ad:
    case Opcode::ls:
    case Opcode::ld: {
      if (!a.constant) return fmt::format(" by {}, to the left if that is positive", a.number);
      const int places = std::abs(*a.constant);
      return fmt::format(" {} to the {}", counted(places, "place"),
                         *a.constant < 0 ? "right" : "left");
    }
    case Opcode::ci:
    case Opcode::cf:
      return a.constant == 0 ? "" : fmt::format(", scaling by 2 to the power of {}", a.number);
    default: return {};
  }
}

}  // namespace

std::string explain(Word word, std::optional<Address> address) {
  const Instruction instruction = Instruction::decode(word);
  const auto code = static_cast<int>(instruction.opcode);
  if (code >= opcode_count) {
    return fmt::format("No instruction has the code {}, so this word causes interrupt 0.", code);
  }
  const AddressPhrase a = phrase_address(instruction, address);
  const std::string w = fmt::format("w{}", instruction.w);
  const std::string before = fmt::format("w{}", (instruction.w + 3) % 4);
  if (instruction.opcode == Opcode::io && a.constant >= 0) return explain_io(*a.constant, w) + '.';
  return fmt::format(fmt::runtime(instruction_sentences[code]), w, "the pair " + before + "-" + w,
                     a.number, a.place, before) +
         closing_phrase(instruction, a) + '.';
}

}  // namespace rc4000::slang
