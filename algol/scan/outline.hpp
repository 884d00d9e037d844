// What the scanner can tell others about a text without compiling it. The job reader asks these
// questions, so that it needs no rules of its own about names or about `begin` and `end`.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace rc4000::algol {

/// If the whole text is one name, the form in which the compiler keeps it: `my_bl}` gives `myblå`.
std::optional<std::string> as_name(std::string_view text);

/// Whether the text's very first word opens a program or an external.
bool starts_with_unit(std::string_view text);

/// The line, counted from 0, in which the first program or external starts, if there is one.
std::optional<int> line_of_first_unit(std::string_view text);

/// The line, counted from 0, of the `end` that closes the first program or external, if one does.
std::optional<int> last_line_of_first_unit(std::string_view text);

/// Whether the first `begin` of the text's program is followed by a space and then by these codes.
bool follows_first_begin(std::string_view text, std::string_view codes);

}  // namespace rc4000::algol
