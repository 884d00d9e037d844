#include "algol/parse/parse.hpp"

#include "algol/advice/warnings.hpp"
#include "algol/parse/parser.hpp"
#include "algol/scan/heading.hpp"
#include "algol/scan/scanner.hpp"

namespace rc4000::algol {
namespace {

std::vector<Token> all_tokens(Scanner& scanner, const Reporter& reporter) {
  constexpr std::size_t tokens_of_a_small_text = 512;
  std::vector<Token> tokens;
  tokens.reserve(tokens_of_a_small_text);
  do {
    tokens.push_back(scanner.next());
  } while (tokens.back().kind != TokenKind::end_of_text && !reporter.full());
  return tokens;
}

}  // namespace

// The whole text is scanned before any of it is parsed, so that the parser and its advice can look
// ahead freely. The messages of both stages are then sorted into the order of the text.
std::unique_ptr<Unit> parse(Source source, Diagnostics& diagnostics) {
  auto unit = std::make_unique<Unit>();
  unit->source = std::move(source);
  Reporter reporter(unit->source, diagnostics);
  Text text(unit->source.text, unit->source.first_line);
  const std::optional<Text::Index> start = skip_heading(text);
  if (!start) {
    reporter.error({}, "no program here: the text has no 'begin' and no 'external'");
    return nullptr;
  }

  Scanner scanner(text, *start, reporter);
  std::vector<Token> tokens = all_tokens(scanner, reporter);
  if (reporter.full()) return nullptr;
  advice::warn_of_slips(text, scanner, tokens, reporter);
  const bool parsed = Parser(std::move(tokens), scanner.cut_short(), *unit, reporter).unit();
  reporter.sort();
  // A text that was cut short may lack declarations, so checking it would only mislead.
  return parsed && !scanner.cut_short() ? std::move(unit) : nullptr;
}

ExpressionPtr parse_expression(const Source& source, Diagnostics& diagnostics) {
  Reporter reporter(source, diagnostics);
  Text text(source.text, source.first_line);
  Scanner scanner(text, 0, reporter);
  std::vector<Token> tokens = all_tokens(scanner, reporter);
  if (reporter.failed()) return nullptr;
  Unit no_declarations;
  ExpressionPtr tree =
      Parser(std::move(tokens), false, no_declarations, reporter).lone_expression();
  return reporter.failed() ? nullptr : std::move(tree);
}

}  // namespace rc4000::algol
