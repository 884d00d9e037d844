// Words back to SLANG, and to English.
#pragma once

#include <optional>
#include <span>
#include <string>

#include "emu/slang/assembler.hpp"
#include "emu/word.hpp"

namespace rc4000::slang {

/// One statement that assembles to this word at any address: `al w1 x1-64`, `jl. -6`. A word with
/// an unassigned opcode gives its value.
std::string disassemble(Word word);

/// A text that assembles to these words, which must be in order of address. If `start` is the
/// address of one of them, that one is assembled first.
std::string disassemble(std::span<const AssembledWord> words, std::optional<Address> start = {});

/// What the word does as an instruction, in a sentence: "Load w1 with the word at address w2 + 4."
/// Given the word's own address, it names the address that a relative instruction means.
std::string explain(Word word, std::optional<Address> address = {});

}  // namespace rc4000::slang
