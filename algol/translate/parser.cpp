// The parser's tools, and expressions. Types are left to a later stage, so arithmetic, Boolean and
// designational expressions share their rules.
#include "algol/translate/parser.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "algol/parse/limits.hpp"
#include "emu/text/escape.hpp"

namespace rc4000::algol60 {
namespace {

constexpr int priority_of_relations = 6;
constexpr int priority_of_terms = 8;
constexpr int priority_of_powers = 9;

/// Of a sign between two operands: the higher, the tighter. 0 for any other token.
int priority_of(TokenKind kind) {
  switch (kind) {
    case T::equivalent: return 1;
    case T::implies: return 2;
    case T::or_: return 3;
    case T::and_: return 4;
    case T::plus:
    case T::minus: return 7;
    case T::times:
    case T::divide:
    case T::integer_divide:
    case T::mod: return priority_of_terms;
    case T::power: return priority_of_powers;
    default: return kind >= T::less && kind <= T::not_equal ? priority_of_relations : 0;
  }
}

}  // namespace

Parser::Level::Level(Parser& parser, int& depth) : depth_(depth) {
  if (depth_ == algol::max_nesting) {
    parser.fail(fmt::format("this is nested more than {} deep", algol::max_nesting));
  }
  ++depth_;
}

void Parser::parse() {
  try {
    tree_.root = program();
  } catch (const SyntaxError&) {
    tree_.root = nullptr;
  }
}

const Token& Parser::peek(std::size_t ahead) const {
  return tree_.tokens[std::min(at_ + ahead, tree_.tokens.size() - 1)];
}

bool Parser::accept(T kind) {
  if (!at(kind)) return false;
  ++at_;
  return true;
}

void Parser::expect(T kind, std::string_view what) {
  if (!accept(kind)) fail_expecting(what);
}

void Parser::fail(std::string message, std::string hint) {
  reporter_.error(peek().position, std::move(message), std::move(hint));
  throw SyntaxError{};
}

void Parser::fail_expecting(std::string_view what) {
  if (at(T::end_of_text)) fail(fmt::format("expected {}, but the program ends here", what));
  std::string hint;
  if (at_ > 0) {
    const Token& before = tree_.tokens[at_ - 1];
    if (before.kind == T::string_constant && before.written.find('\n') != std::string_view::npos) {
      hint = fmt::format("does the string in line {} lack its end?", before.position.line);
    } else if (what.starts_with("';'") && before.position.line < peek().position.line) {
      hint = fmt::format("is a ';' missing at the end of line {}?", before.position.line);
    }
  }
  const std::string_view found = peek().written.substr(0, peek().written.find('\n'));
  const bool is_quoted = found.starts_with('\'') || at(T::string_constant);
  fail(fmt::format("expected {}, but found {}", what,
                   is_quoted ? shortened(found) : in_quotes(found)),
       hint);
}

/// Makes a node of the tokens from `first` to the last one taken. The later stages walk the tree by
/// recursion, so its height is bounded here.
Node* Parser::node(Form form, std::size_t first, std::vector<Node*> parts) {
  Node& made = tree_.nodes.emplace_back(Node{form, first, at_ - 1, std::move(parts)});
  for (const Node* part : made.parts) made.height = std::max(made.height, part->height + 1);
  if (made.height > algol::max_links) {
    fail(fmt::format("more than {} operators, or times 'else if', follow each other here",
                     algol::max_links));
  }
  return &made;
}

/// Takes the name that a declaration introduces.
Symbol* Parser::new_symbol(Kind kind, Type type) {
  expect(T::name, "a name");
  return &tree_.symbols.emplace_back(Symbol{tree_.tokens[at_ - 1].text, at_ - 1, kind, type});
}

// expression = "if" expression "then" expression "else" expression | operation
// A chain of `else if` is followed in a loop, so that it does not count as nesting.
Node* Parser::expression() {
  const Level level(*this, expression_depth_);
  std::vector<std::pair<std::size_t, std::vector<Node*>>> links;
  while (at(T::if_)) {
    const std::size_t first = at_++;
    Node* condition = expression();
    expect(T::then, "'then'");
    Node* value = expression();
    value->irregular = value->form == Form::choice;
    expect(T::else_, "'else'");
    links.push_back({first, {condition, value}});
  }
  Node* rest = operation(1);
  for (; !links.empty(); links.pop_back()) {
    auto& [first, parts] = links.back();
    parts.push_back(rest);
    rest = node(Form::choice, first, std::move(parts));
  }
  return rest;
}

// operation = operand { operator operand }
// Takes the operators of at least this priority. Those of one priority group from the left.
Node* Parser::operation(int priority) {
  Node* left = operand(priority);
  while (priority_of(peek().kind) >= priority) {
    const int own = priority_of(peek().kind);
    const std::size_t sign = at_++;
    Node* right = operation(own + 1);
    left = node(Form::binary, left->first, {left, right});
    left->sign = sign;
  }
  return left;
}

// operand = ( "not" | "+" | "-" ) operation | primary
// `not` reaches over a relation, and a sign over a term. Many compilers allow a sign after an
// operator too, as in `2^-1`. It then reaches no further than that operator's operand would.
Node* Parser::operand(int priority) {
  const bool negates = at(T::not_) && priority <= priority_of_relations;
  if (!negates && !at(T::plus) && !at(T::minus)) return primary();
  const Level level(*this, expression_depth_);
  const std::size_t sign = at_++;
  Node* inside = operation(negates ? priority_of_relations : std::max(priority, priority_of_terms));
  Node* result = node(Form::unary, sign, {inside});
  result->sign = sign;
  return result;
}

// primary = name | number | string | "true" | "false" | "(" expression ")"
Node* Parser::primary() {
  const std::size_t first = at_;
  switch (peek().kind) {
    case T::name: return name();
    case T::integer_constant:
    case T::real_constant:
    case T::string_constant:
    case T::true_:
    case T::false_: ++at_; return node(Form::constant, first);
    case T::open: {
      ++at_;
      Node* inside = expression();
      expect(T::close, "')'");
      return node(Form::brackets, first, {inside});
    }
    case T::if_: fail("a conditional expression needs brackets around it here");
    default: fail_expecting("an expression");
  }
}

// name = identifier [ "[" expression { "," expression } "]"
//                   | "(" [ expression { ( "," | parameter_delimiter ) expression } ] ")" ]
Node* Parser::name() {
  const std::size_t first = at_;
  expect(T::name, "a name");
  std::vector<Node*> parts;
  if (accept(T::open_subscript)) {
    do parts.push_back(expression());
    while (accept(T::comma));
    expect(T::close_subscript, "',' or ']'");
    return node(Form::element, first, std::move(parts));
  }
  if (!accept(T::open)) return node(Form::name, first);
  if (accept(T::close)) {
    tree_.needless.insert(tree_.needless.end(), {at_ - 2, at_ - 1});
    return node(Form::name, first);
  }
  do parts.push_back(expression());
  while (accept(T::comma) || accept(T::parameter_delimiter));
  expect(T::close, "',' or ')'");
  return node(Form::call, first, std::move(parts));
}

}  // namespace rc4000::algol60
