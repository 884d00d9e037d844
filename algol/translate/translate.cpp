#include "algol/translate/translate.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "algol/translate/meaning.hpp"
#include "algol/translate/parser.hpp"
#include "algol/translate/scanner.hpp"
#include "algol/translate/writer.hpp"

namespace rc4000::algol60 {
namespace {

/// The source up to the end of that line.
Source up_to_line(const Source& source, int last) {
  std::size_t size = 0;
  for (int line = source.first_line; line <= last && size < source.text.size(); ++line) {
    size = std::min(source.text.find('\n', size), source.text.size()) + 1;
  }
  return {source.name, source.text.substr(0, size), source.first_line};
}

/// Runs the stages in turn, until one of them finds an error.
Translation translate_from(const Source& source, const Start& start) {
  Translation translation{.algol5 = {source.name, "", source.first_line}};
  Reporter reporter(source, translation.diagnostics);
  Tree tree{Scanner(source, start, reporter).all_tokens()};
  translation.algol60 = up_to_line(source, tree.tokens.back().position.line);

  Passings passings;
  if (!reporter.failed()) Parser(tree, reporter).parse();
  if (!reporter.failed()) passings = bind_names(tree, start.dialect.style, reporter);
  if (!reporter.failed()) infer_formals(tree, passings, reporter);
  if (!reporter.failed()) check_types(tree, reporter);
  if (!reporter.failed()) find_either_type_formals(tree, passings, reporter);
  if (!reporter.failed()) write(tree, translation, reporter);
  reporter.sort();

  const std::string note = fmt::format("taken for Algol 60 with {}", describe(start.dialect.style));
  translation.diagnostics.insert(translation.diagnostics.begin(),
                                 diagnose(Severity::note, source, {}, note));
  return translation;
}

Position first_error(const Translation& translation) {
  for (const Diagnostic& diagnostic : translation.diagnostics) {
    if (diagnostic.severity == Severity::error) return diagnostic.position;
  }
  return {};
}

}  // namespace

// The text is read in up to three ways, and the first that succeeds counts.
//
// 1. Every keyword and operator is spelt as the first `begin` is. That leaves `Step` and `END` free
//    as names, and among quoted keywords also `and`.
// 2. Reserved words may be in any letters, and operators need no marks.
// 3. A name may also go on in the next line.
//
// If all fail, the errors are those of the first or the second, whichever came further. The third
// would take a missing semicolon for a long name that is not declared.
Translation translate(const Source& source) {
  std::optional<Start> start = find_start(source.text);
  if (!start) {
    const Diagnostic error =
        diagnose(Severity::error, source, {}, "no program here: the text has no 'begin'");
    return {.algol60 = source, .diagnostics = {error}};
  }
  Translation strict = translate_from(source, *start);
  if (strict.ok()) return strict;
  start->dialect.letters = Letters::any;
  start->dialect.bare_operators = true;
  Translation lenient = translate_from(source, *start);
  if (lenient.ok()) return lenient;
  start->dialect.names_span_lines = true;
  if (Translation joined = translate_from(source, *start); joined.ok()) return joined;
  return first_error(lenient) > first_error(strict) ? lenient : strict;
}

std::optional<Translation> translate_if_algol60(const Source& source) {
  Translation translation = translate(source);
  if (translation.ok() || leans_to_algol60(source)) return translation;
  return std::nullopt;
}

std::optional<int> line_of_first_program(std::string_view text) {
  const std::optional<Start> start = find_start(text);
  if (!start) return std::nullopt;
  const std::string_view heading = text.substr(0, start->offset);
  return static_cast<int>(std::count(heading.begin(), heading.end(), '\n'));
}

}  // namespace rc4000::algol60
