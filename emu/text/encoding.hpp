// From the octets of a text file to a Source. tape::read_input chooses the encoding.
#pragma once

#include <string>
#include <string_view>

#include "emu/text/diagnostic.hpp"
#include "emu/text/source.hpp"

namespace rc4000 {

enum class Encoding { utf8, utf16le, utf16be, utf32le, utf32be, windows_1252 };

/// Drops a byte-order mark and a DOS end-of-file mark, makes each line end a line feed, and joins
/// `a` and a separate ring into `å`. Stray octets in UTF-8 are read as Windows-1252, with a
/// warning. Throws InputError for malformed UTF-16 or UTF-32.
Source decode_text(const std::string& name, std::string_view octets, Encoding encoding,
                   Diagnostics& warnings);

}  // namespace rc4000
