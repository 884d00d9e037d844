// Guesses at what was meant where the scanner or the parser cannot go on.
#pragma once

#include <string_view>
#include <vector>

#include "algol/advice/faults.hpp"
#include "algol/scan/token.hpp"

namespace rc4000::algol::advice {

/// For a character that starts no token.
Advice on_unknown_sign(char32_t character);

/// For the token `found`, which stands where `expected` should. Its neighbours give the clues.
Advice on_unexpected(std::string_view expected, const Token& before, const Token& found,
                     const Token& after);

/// For `string`, `label` or `value` in the head of a block.
Advice on_stray_specifier(const Token& specifier);

/// For a declaration that follows a statement.
Advice on_late_declaration(bool after_empty_statement);

/// For `:=` after something that is not a variable.
Advice on_left_part(bool on_later_line);

/// For a text with too few `end`s. `begin` is the place of the innermost block that is still open.
/// It is moved if the indentation points to a likelier one.
Advice on_missing_end(const std::vector<Token>& tokens, Position& begin);

}  // namespace rc4000::algol::advice
