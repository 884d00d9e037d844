// Tells which word a mistyped one was meant to be, for the hint "did you mean ...?".
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace rc4000 {

/// The text with A-Z turned into a-z.
std::string in_small_letters(std::string_view text);

/// Whether `typed` is `wanted` but for capitals and at most one slip of the fingers: a letter that
/// is added, left out or changed, or two neighbours that are swapped.
bool resembles(std::string_view typed, std::string_view wanted);

/// The first of the candidates that are nearest to `typed`, or null if none is near. A word of six
/// letters or more may have two slips, a shorter word one, and a word of one or two letters none.
/// Capitals never count as slips.
const std::string* nearest_word(std::string_view typed, const std::vector<std::string>& candidates);

}  // namespace rc4000
