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
  if (!at(T::procedure)) {
    fail("a procedure declaration must follow 'external'",
         "as in: external real procedure f(x); value x; real x; f:= x*x; end");
  }
  unit_.procedure = procedure_declaration(result);
  while (accept(T::semicolon)) {
  }
  if (at(T::end)) return;
  if (at_declaration()) {
    error(peek().position, "an external holds one procedure and nothing else",
          "close it with 'end', and start another 'external'");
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

void Parser::check_depth(int below) {
  if (depth_ + below <= max_tree_depth) return;
  error(previous().position,
        fmt::format("too long: an expression or a chain of 'else if' has at most {} links",
                    max_tree_depth),
        "divide it into several statements");
  throw Abandoned{};
}

Parser::Level::Level(Parser& parser) : parser_(parser), depth_(parser.depth_) {
  if (parser.nesting_ == max_nesting) {
    parser.error(
        parser.peek().position,
        fmt::format("too deep: statements and brackets are nested at most {} levels", max_nesting));
    throw Abandoned{};
  }
  parser.check_depth(1);
  ++parser.nesting_;
  ++parser.depth_;
}

Parser::Level::~Level() {
  --parser_.nesting_;
  parser_.depth_ = depth_;
}

}  // namespace rc4000::algol
