// The instruction word and its fields. Bit 0 is the leftmost.
//
//    0         5 6   7 8   9 10 11 12                    23
//   +-----------+-----+-----+-----+------------------------+
//   |     F     |  W  |  M  |  X  |           D            |
//   +-----------+-----+-----+-----+------------------------+
//
// F is the operation, W the working register, X the index register and D the signed displacement. M
// is the address mode: bit 8 makes the address relative, and bit 9 makes it indirect.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "emu/word.hpp"

namespace rc4000 {

/// The F field. Codes 58 to 63 are unassigned.
enum class Opcode : std::uint8_t {
  // clang-format off
  aw, io, bl, hl, la, lo, lx, wa,
  ws, am, wm, al, ml, jl, jd, je,
  xl, bs, ba, bz, rl, sp, kl, rs,
  wd, rx, hs, xs, pl, ps, ms, is,
  ci, ac, ns, nd, as, ad, ls, ld,
  sh, sl, se, sn, so, sz, sx, ic,
  fa, fs, fm, ks, fd, cf, dl, ds,
  aa, ss,
  // clang-format on
};
inline constexpr int opcode_count = 58;

/// Empty for an unassigned code.
std::string_view mnemonic(Opcode opcode);
std::optional<Opcode> opcode_named(std::string_view name);

struct Instruction {
  static constexpr int min_displacement = -2048;
  static constexpr int max_displacement = 2047;

  Opcode opcode = Opcode::aw;
  int w = 0;  ///< The working register.
  bool relative = false;
  bool indirect = false;
  int x = 0;  ///< The index register; 0 is none.
  int displacement = 0;

  static constexpr Instruction decode(Word word) {
    const std::uint32_t bits = word.bits();
    return {static_cast<Opcode>(bits >> 18),
            static_cast<int>(bits >> 16 & 3),
            (bits >> 15 & 1) != 0,
            (bits >> 14 & 1) != 0,
            static_cast<int>(bits >> 12 & 3),
            static_cast<std::int32_t>(bits << 20) >> 20};
  }
  [[nodiscard]] constexpr Word encode() const {
    return Word(static_cast<int>(opcode) << 18 | w << 16 | int{relative} << 15 |
                int{indirect} << 14 | x << 12 | (displacement & 0xfff));
  }
  constexpr bool operator==(const Instruction&) const = default;
};

}  // namespace rc4000
