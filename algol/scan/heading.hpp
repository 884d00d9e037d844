// Finds where a program starts. Algol 5 skips whatever stands before the first `begin` or
// `external`, so a text may have a heading in plain words.
#pragma once

#include <optional>
#include <string_view>

#include "algol/scan/text.hpp"

namespace rc4000::algol {

/// Whether the word is `begin` or `external`.
bool opens_unit(std::string_view word);

/// The place of the first token: `begin`, `external`, or a label in front of that `begin`. Empty if
/// the text holds no program.
std::optional<Text::Index> skip_heading(Text& text);

}  // namespace rc4000::algol
