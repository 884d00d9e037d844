#include "algol/parse/parse.hpp"

#include <algorithm>

#include "algol/parse/parser.hpp"
#include "algol/scan/scanner.hpp"

namespace rc4000::algol {

std::unique_ptr<Unit> parse(Source source, Diagnostics& diagnostics) {
  auto unit = std::make_unique<Unit>();
  unit->source = std::move(source);
  Reporter reporter(unit->source, diagnostics);

  Scanner scanner(unit->source, reporter);
  std::vector<Token> tokens;
  tokens.reserve(std::min<std::size_t>(unit->source.text.size() / 2, 1 << 20));
  do {
    tokens.push_back(scanner.next());
  } while (tokens.back().kind != TokenKind::end_of_text && !reporter.full());
  if (scanner.closed()) scanner.warn_of_trailing_text();

  const bool parsed = tokens.size() > 1 && !reporter.full() &&
                      Parser(std::move(tokens), scanner.cut_short(), *unit, reporter).unit();
  reporter.sort();
  // A text that was cut short may lack declarations, so checking it would only mislead.
  return parsed && !scanner.cut_short() ? std::move(unit) : nullptr;
}

int lines_in_first_unit(const Source& source) {
  Reporter silent(source);
  Scanner scanner(source, silent);
  for (Token token = scanner.next(); token.kind != TokenKind::end_of_text; token = scanner.next()) {
    if (scanner.closed()) return token.position.line - source.first_line + 1;
  }
  return static_cast<int>(source.lines().size());
}

}  // namespace rc4000::algol
