#include "algol/scan/outline.hpp"

#include "algol/scan/heading.hpp"
#include "algol/scan/scanner.hpp"

namespace rc4000::algol {

std::optional<std::string> as_name(std::string_view text) {
  Text characters(text);
  if (!Text::is_letter(characters[0])) return std::nullopt;
  const Text::Word word = characters.word(0);
  if (characters[word.after] != Text::end) return std::nullopt;
  return iso_to_utf8(word.codes);
}

bool starts_with_unit(std::string_view text) {
  Text characters(text);
  const Text::Index first = characters.skip_blanks(0);
  return Text::is_letter(characters[first]) && opens_unit(characters.word(first).codes);
}

std::optional<int> line_of_first_unit(std::string_view text) {
  Text characters(text, 0);
  const std::optional<Text::Index> start = skip_heading(characters);
  if (!start) return std::nullopt;
  return characters.position(*start).line;
}

std::optional<int> last_line_of_first_unit(std::string_view text) {
  Text characters(text, 0);
  const std::optional<Text::Index> start = skip_heading(characters);
  if (!start) return std::nullopt;
  const Source nameless;
  Reporter silent(nameless);
  Scanner scanner(characters, *start, silent);
  for (Token token = scanner.next(); token.kind != TokenKind::end_of_text; token = scanner.next()) {
    if (scanner.closed()) return token.position.line;
  }
  return std::nullopt;
}

bool follows_first_begin(std::string_view text, std::string_view codes) {
  constexpr std::string_view begin = "begin ";
  Text characters(text);
  const std::optional<Text::Index> start = skip_heading(characters);
  return start && characters.holds(*start, begin) && characters.holds(*start + begin.size(), codes);
}

}  // namespace rc4000::algol
