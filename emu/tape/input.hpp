// The way in for every program, job and data file, whether it is a text or the image of a tape:
//
//   tape::Input input = tape::read_input("job.tape", contents);
//   for (const Diagnostic& warning : input.warnings) std::cerr << render(warning);
//   compile(input.source);
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "emu/tape/format.hpp"
#include "emu/tape/frames.hpp"
#include "emu/text/diagnostic.hpp"
#include "emu/text/source.hpp"

namespace rc4000::tape {

/// An ISO tape with its parity stripped is also an ASCII file. This says which was meant.
enum class Expect {
  /// A text file is read as the reader would see a tape of it: without NUL and DEL, up to any EM,
  /// and with the last line feed that its editor may have left out.
  anything,
  text_file,  ///< Every character is kept, and none is added.
  tape,       ///< Plain ASCII is a tape.
};

struct InputOptions {
  OnDamage on_damage = OnDamage::stop;
  Expect expect = Expect::anything;
  std::optional<Format> format;  ///< If it is known, and need not be guessed.
};

struct Input {
  Source source;
  Format format = Format::utf8;
  Diagnostics warnings;
};

/// Throws InputError for a damaged tape, a binary tape, or a file that is neither text nor tape.
Input read_input(const std::string& name, std::string_view octets, InputOptions options = {});

}  // namespace rc4000::tape
