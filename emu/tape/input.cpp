#include "emu/tape/input.hpp"

#include <algorithm>

#include "emu/tape/error.hpp"
#include "emu/tape/text_tape.hpp"
#include "emu/text/encoding.hpp"
#include "emu/text/iso.hpp"

namespace rc4000::tape {
namespace {

Encoding encoding_of(Format format) {
  switch (format) {
    case Format::utf16_little_endian: return Encoding::utf16le;
    case Format::utf16_big_endian: return Encoding::utf16be;
    case Format::utf32_little_endian: return Encoding::utf32le;
    case Format::utf32_big_endian: return Encoding::utf32be;
    case Format::windows_1252: return Encoding::windows_1252;
    default: return Encoding::utf8;
  }
}

/// Makes a text file mean what a tape of it would.
void read_as_the_reader_would(Input& input) {
  std::string& text = input.source.text;
  std::erase_if(text, [](char c) { return c == 0 || c == iso::rubout; });
  if (const std::size_t end = text.find(iso::end_of_medium); end != std::string::npos) {
    const bool more = text.find_first_not_of("\x19 \n", end) != std::string::npos;
    text.resize(end);
    const auto line = static_cast<int>(std::count(text.begin(), text.end(), '\n')) + 1;
    if (more) {
      input.warnings.push_back(diagnose(Severity::warning, input.source, {line, 0},
                                        "the text after the EM character (U+0019) is not read"));
    }
  } else if (!text.empty() && text.back() != '\n') {
    text += '\n';
  }
}

}  // namespace

// Finds the format unless it is given, and then decodes the octets as a text file or as a text
// tape. Either way the result is UTF-8.
Input read_input(const std::string& name, std::string_view octets, InputOptions options) {
  const auto guess = options.expect == Expect::tape ? identify_tape : identify;
  Input input{.format = options.format ? *options.format : guess(octets)};
  const bool verbatim = options.expect == Expect::text_file;
  if (verbatim && input.format == Format::iso_parity_stripped) input.format = Format::utf8;

  if (is_text_file(input.format)) {
    input.source = decode_text(name, octets, encoding_of(input.format), input.warnings);
    if (!verbatim) read_as_the_reader_would(input);
    return input;
  }
  if (input.format == Format::binary) {
    throw TapeError(TapeError::Cause::binary_for_text,
                    name + ": this is a binary tape, not a text");
  }
  if (input.format == Format::foreign) refuse_foreign(name, octets);

  TextTape tape = read_text_tape(as_frames(octets), input.format);
  input.source = {name, std::move(tape.text)};
  input.warnings = report(name, tape.faults, options.on_damage);
  for (Diagnostic& warning : input.warnings) {
    warning.source_line = input.source.line(warning.position.line);
  }
  return input;
}

}  // namespace rc4000::tape
