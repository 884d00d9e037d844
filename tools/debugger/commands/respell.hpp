// Turns the spellings that a user of gdb or C would type into text that the compiler's scanner and
// parser take. It only replaces words and signs; what binds to what is left to the parser.
//
//     a[i][j] % 2 == 0 && !done        becomes    a(i, j) mod 2 = 0 and -, done
//     *$w2 != 0x10                     becomes    WordAt(RegisterNamed(w2)) <> 16
#pragma once

#include "tools/debugger/commands/session.hpp"

namespace rc4000::debugger {

/// Algol has no operators for `*address`, `&variable` and `$register`, so they are written as calls
/// of these three names, which the evaluator knows.
inline constexpr Text word_at = "WordAt", address_of_variable = "AddressOf",
                      register_named = "RegisterNamed";
/// `$3` becomes the name PrintedValue3. `$` and `$$` become PrintedBefore0 and PrintedBefore1.
inline constexpr Text printed_number = "PrintedValue", printed_before = "PrintedBefore";

std::string respell(Text typed);

}  // namespace rc4000::debugger
