// Warnings about texts that are correct, but probably do not mean what their author thinks.
#pragma once

#include <vector>

#include "algol/scan/scanner.hpp"

namespace rc4000::algol::advice {

/// Looks for program text that the scanner has passed over, in the heading, in comments and
/// strings, and after the last `end`, and for signs that mean something else on a GIER tape.
/// `tokens` are all that the scanner has given, the end of the text included.
void warn_of_slips(Text& text, const Scanner& scanner, const std::vector<Token>& tokens,
                   Reporter& reporter);

}  // namespace rc4000::algol::advice
