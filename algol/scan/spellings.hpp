// The signs of Algol 60's reference language that the machine's code lacks, and how Algol 5 spells
// them. The command replaces them in every text that it reads, in strings and data too.
#pragma once

#include "emu/text/iso.hpp"

namespace rc4000::algol {

/// For `to_iso` and the punches. docs/input.md lists them.
// clang-format off
inline constexpr Spelling reference_signs[] = {
    {"÷", "//"}, {"↑", "**"}, {"≔", ":="}, {"₁₀", "'"}, {"⏨", "'"}, {"≠", "<>"}, {"=\u0338", "<>"},
    {"¬", "-,"}, {"∧", "&"}, {"∨", "!"}, {"⊃", "=>"}, {"≡", "=="},
};
// clang-format on

}  // namespace rc4000::algol
