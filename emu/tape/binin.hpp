// A program on tape for the command `binin` of Regnecentralen's monitor, which puts it on the disc.
//
// It is a binary tape (see binary.hpp) whose segments are, in this order:
//
//   the commands   `create`, the name and its catalog entry; `load`, the name and a count: 23 words
//   the code       so many segments, of 256 words each but the last
//   `end`          one word
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "emu/tape/frames.hpp"
#include "emu/word.hpp"

namespace rc4000::tape {

struct BininProgram {
  std::string name;
  std::vector<Word> words;
  int entry = 0;  ///< Where it starts, in bytes from its first word.
};

/// A small letter, and then up to ten more small letters and digits.
bool is_process_name(std::string_view name);
/// Throws InputError unless it is.
void check_process_name(std::string_view name);

/// Throws InputError for a bad name, or an entry that is outside the code or above 4095.
Frames punch_binin(std::string_view name, std::span<const Word> words, int entry);

/// Empty unless the tape is undamaged and holds one program in the form above.
std::optional<BininProgram> read_binin(FrameSpan frames);

}  // namespace rc4000::tape
