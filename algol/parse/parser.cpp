// The outermost rules, and the means that all rules share.
#include "algol/parse/parser.hpp"

#include <fmt/core.h>

#include "algol/parse/limits.hpp"

namespace rc4000::algol {

// unit = program | external
bool Parser::unit() {
  try {
    if (at(T::external)) {
      external();
    } else {
      program();
    }
    return true;
  } catch (const SyntaxError&) {
    return false;
  } catch (const Abandoned&) {
    return false;
  }
}

ExpressionPtr Parser::lone_expression() {
  try {
    ExpressionPtr tree = expression();
    if (!at(T::end_of_text)) fail_expecting("an operator");
    return tree;
  } catch (const SyntaxError&) {
    return nullptr;
  } catch (const Abandoned&) {
    return nullptr;
  }
}

// program = { label ":" } block
void Parser::program() {
  ProcedureDeclaration& program = unit_.procedure;
  program.symbol =
      new_symbol({T::identifier, peek().position, "program"}, Kind::procedure, Type::none);
  const LabelScope scope(*this, program.labels);
  program.body = statement();
  program.end = previous().position;
}

// external = "external" procedure_declaration [ ";" ] "end"
void Parser::external() {
  take();
  unit_.external = true;
  const Type result = type().value_or(Type::none);
  if (!at(T::procedure)) fail(faults::empty_external());
  unit_.procedure = procedure_declaration(result);
  while (accept(T::semicolon)) continue;
  if (at(T::end)) return;
  if (at_declaration()) {
    error(peek().position, faults::crowded_external());
  } else {
    report_expecting("the 'end' of the external");
  }
}

const Token& Parser::take() {
  const Token& token = peek();
  if (token.kind != T::end_of_text) ++at_;
  return token;
}

bool Parser::accept(T kind) {
  if (!at(kind)) return false;
  take();
  return true;
}

const Token& Parser::expect(T kind) {
  if (!at(kind)) fail_expecting(describe(kind));
  return take();
}

Symbol* Parser::new_symbol(const Token& identifier, Kind kind, Type type) {
  return &unit_.symbols.emplace_back(Symbol{identifier.text, identifier.position, kind, type});
}

void Parser::check_links(int links) {
  if (links <= max_links) return;
  error(previous().position, faults::too_long(max_links));
  throw Abandoned{};
}

Parser::Level::Level(Parser& parser, int& nesting) : nesting_(nesting) {
  if (nesting == max_nesting) {
    parser.error(parser.peek().position,
                 {fmt::format("too deep: statements and brackets are nested at most {} levels",
                              max_nesting)});
    throw Abandoned{};
  }
  ++nesting;
}

}  // namespace rc4000::algol
