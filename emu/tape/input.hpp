// The way in for every program, job and data file, whether it is a text or the image of a tape:
//
//   tape::Input input = tape::read_input("job.tape", contents);
//   for (const Diagnostic& warning : input.warnings) std::cerr << render(warning);
//   compile(input.source);
#pragma once

#include <string>
#include <string_view>

#include "emu/tape/format.hpp"
#include "emu/tape/frames.hpp"
#include "emu/text/diagnostic.hpp"
#include "emu/text/source.hpp"

namespace rc4000::tape {

struct InputOptions {
  OnDamage on_damage = OnDamage::stop;
  /// A text file is normally read as the tape reader would see it: without NUL and DEL, up to any
  /// EM, and with the last line feed that its editor may have left out. This turns that off.
  bool verbatim = false;
};

struct Input {
  Source source;
  Format format = Format::utf8;
  Diagnostics warnings;
};

/// Throws InputError for a damaged tape, a binary tape, or a file that is neither text nor tape.
Input read_input(const std::string& name, std::string_view octets, InputOptions options = {});

}  // namespace rc4000::tape
