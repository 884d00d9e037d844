// Translates one expression, as it is typed to the debugger. Its names are not known yet, so only
// the spelling changes.
#include <fmt/core.h>

#include "algol/scan/outline.hpp"
#include "algol/scan/token.hpp"
#include "algol/translate/draft.hpp"
#include "algol/translate/scanner.hpp"
#include "algol/translate/translate.hpp"

namespace rc4000::algol60 {

Translation translate_expression(const Source& source) {
  Translation translation{.algol60 = source};
  Reporter reporter(source, translation.diagnostics);
  const Start start{.dialect = {Style::reserved, Letters::small}};
  const Tokens tokens = Scanner(source, start, reporter).all_tokens();
  Draft draft(tokens);
  for (std::size_t i = 0; i + 1 < tokens.size(); ++i) {
    const std::string& name = tokens[i].text;
    if (tokens[i].kind != TokenKind::name) continue;
    const bool is_operator =
        (name == "abs" || name == "entier") && tokens[i + 1].kind == TokenKind::open;
    if (is_operator || (algol::as_name(name) == name && !algol::keyword(name))) continue;
    const std::string spelling = fmt::format("Algol60Name{}", i);
    translation.original_names[spelling] = name;
    draft.replace(i, spelling);
  }
  draft.finish(translation);
  return translation;
}

}  // namespace rc4000::algol60
