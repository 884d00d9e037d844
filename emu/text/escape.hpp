// Makes a user's text safe and short enough to show. Whatever came from a file or a keyboard goes
// through one of these on its way to a terminal, a web page or a picture.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace rc4000 {

/// A control character could move the cursor or recolour a terminal, so it is replaced by a sign
/// that can be seen: ESC becomes ␛. Any other character is returned as it is.
char32_t visible(char32_t character);

/// The text with every character made `visible`, except that line feeds and tabs are kept.
std::string for_terminal(std::string_view text);

/// The same for HTML and SVG, where `<`, `>`, `&` and `"` must also be written as entities.
std::string for_markup(std::string_view text);

/// At most the first `most` characters, with `...` after them if the text was longer.
std::string shortened(std::string_view text, std::size_t most = 60);

/// A name or a word for a message: shortened, and in single quotes.
std::string in_quotes(std::string_view text);

/// A source line for a table or a trace: shortened, safe for a terminal, without its indentation,
/// and with one space for each run of blanks.
std::string excerpt(std::string_view line);

}  // namespace rc4000
