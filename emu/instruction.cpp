#include "emu/instruction.hpp"

#include <algorithm>
#include <array>

namespace rc4000 {
namespace {

constexpr std::array<std::string_view, opcode_count> mnemonics = {
    "aw", "io", "bl", "hl", "la", "lo", "lx", "wa", "ws", "am", "wm", "al", "ml", "jl", "jd",
    "je", "xl", "bs", "ba", "bz", "rl", "sp", "kl", "rs", "wd", "rx", "hs", "xs", "pl", "ps",
    "ms", "is", "ci", "ac", "ns", "nd", "as", "ad", "ls", "ld", "sh", "sl", "se", "sn", "so",
    "sz", "sx", "ic", "fa", "fs", "fm", "ks", "fd", "cf", "dl", "ds", "aa", "ss"};

}  // namespace

std::string_view mnemonic(Opcode opcode) {
  const auto code = static_cast<std::size_t>(opcode);
  return code < mnemonics.size() ? mnemonics[code] : std::string_view{};
}

std::optional<Opcode> opcode_named(std::string_view name) {
  const auto* found = std::find(mnemonics.begin(), mnemonics.end(), name);
  if (found == mnemonics.end()) return std::nullopt;
  return static_cast<Opcode>(found - mnemonics.begin());
}

}  // namespace rc4000
