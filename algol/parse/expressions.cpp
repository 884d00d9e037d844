// The rules go from the loosest operator to the tightest. Types are left to the checker, so
// arithmetic, boolean and designational expressions share them.
#include <algorithm>

#include "algol/parse/layouts.hpp"
#include "algol/parse/parser.hpp"

namespace rc4000::algol {
namespace {

int most_links(const Expressions& expressions) {
  int links = 0;
  for (const ExpressionPtr& e : expressions) links = std::max(links, e->links);
  return links;
}

}  // namespace

// expression = if_expression | simple_expression
ExpressionPtr Parser::expression() {
  const Level level(*this, expression_nesting_);
  return at(T::if_) ? if_expression() : simple_expression();
}

// if_expression = "if" expression "then" simple_expression "else" expression
// A chain of `else if` is followed in a loop, so that it does not count as nesting.
ExpressionPtr Parser::if_expression() {
  std::vector<std::pair<Position, IfExpression>> links;
  while (at(T::if_)) {
    const Position position = take().position;
    IfExpression link{expression()};
    expect(T::then);
    link.then_value = simple_expression();
    expect(T::else_);
    links.emplace_back(position, std::move(link));
  }
  // The tree is built from the last link backwards, each link becoming the else part of the one
  // before it.
  ExpressionPtr rest = simple_expression();
  for (; !links.empty(); links.pop_back()) {
    auto& [position, link] = links.back();
    const int below = std::max({link.condition->links, link.then_value->links, rest->links});
    link.else_value = std::move(rest);
    rest = node(position, std::move(link), below + 1);
  }
  return rest;
}

// simple_expression = implication { "==" implication }
ExpressionPtr Parser::simple_expression() {
  return chain(&Parser::implication, {{T::equivalent, BinaryOperator::equivalent}});
}

// implication = disjunction { "=>" disjunction }
ExpressionPtr Parser::implication() {
  return chain(&Parser::disjunction, {{T::implies, BinaryOperator::implies}});
}

// disjunction = conjunction { "or" conjunction }
ExpressionPtr Parser::disjunction() {
  return chain(&Parser::conjunction, {{T::or_, BinaryOperator::logical_or}});
}

// conjunction = negation { "and" negation }
ExpressionPtr Parser::conjunction() {
  return chain(&Parser::negation, {{T::and_, BinaryOperator::logical_and}});
}

// negation = "-," negation | relation
ExpressionPtr Parser::negation() {
  return at(T::not_) ? unary(UnaryOperator::logical_not, &Parser::negation) : relation();
}

// relation = sum { ( "<" | "<=" | "=" | ">=" | ">" | "<>" ) sum }
ExpressionPtr Parser::relation() {
  return chain(&Parser::sum, {{T::less, BinaryOperator::less},
                              {T::less_equal, BinaryOperator::less_equal},
                              {T::equal, BinaryOperator::equal},
                              {T::greater_equal, BinaryOperator::greater_equal},
                              {T::greater, BinaryOperator::greater},
                              {T::not_equal, BinaryOperator::not_equal}});
}

// sum = term { ( "+" | "-" ) term }
ExpressionPtr Parser::sum() {
  return chain(&Parser::term, {{T::plus, BinaryOperator::plus}, {T::minus, BinaryOperator::minus}});
}

// term = sign term | factor { ( "*" | "/" | "//" | "mod" ) factor }
ExpressionPtr Parser::term() {
  if (at_sign()) return with_sign(&Parser::term);
  return chain(&Parser::factor, {{T::times, BinaryOperator::times},
                                 {T::divide, BinaryOperator::divide},
                                 {T::integer_divide, BinaryOperator::integer_divide},
                                 {T::mod, BinaryOperator::mod}});
}

// factor = sign factor | primary { ( "**" | "shift" | "add" | "extract" ) primary }
ExpressionPtr Parser::factor() {
  if (at_sign()) return with_sign(&Parser::factor);
  return chain(&Parser::primary, {{T::power, BinaryOperator::power},
                                  {T::shift, BinaryOperator::shift},
                                  {T::add, BinaryOperator::add},
                                  {T::extract, BinaryOperator::extract}});
}

// primary = name | constant | "(" expression ")" | case_expression
//         | ( sign | "abs" | "entier" | "round" | "real" | "string" ) primary
ExpressionPtr Parser::primary() {
  switch (peek().kind) {
    case T::identifier: return name();
    case T::case_: return case_expression();
    case T::plus:
    case T::minus: return with_sign(&Parser::primary);
    case T::abs: return unary(UnaryOperator::abs, &Parser::primary);
    case T::entier: return unary(UnaryOperator::entier, &Parser::primary);
    case T::round: return unary(UnaryOperator::round, &Parser::primary);
    case T::real: return unary(UnaryOperator::real, &Parser::primary);
    case T::string: return unary(UnaryOperator::string, &Parser::primary);
    case T::open: {
      take();
      ExpressionPtr inside = expression();
      expect(T::close);
      inside->bracketed = true;
      return inside;
    }
    default: return constant();
  }
}

// constant = number | "true" | "false" | string | layout
ExpressionPtr Parser::constant() {
  const Position position = peek().position;
  switch (peek().kind) {
    case T::integer_constant: return node(position, IntegerConstant{take().integer});
    case T::real_constant: return node(position, RealConstant{take().real});
    case T::true_:
    case T::false_: return node(position, BooleanConstant{take().kind == T::true_});
    case T::string_constant: return node(position, StringConstant{take().text});
    case T::layout_constant: {
      const std::variant<Layout, LayoutFault> layout = parse_layout(take().text);
      if (const auto* fault = std::get_if<LayoutFault>(&layout)) {
        error({position.line, position.column + 2 + fault->offset},
              faults::bad_layout(fault->message));
        return node(position, LayoutConstant{});
      }
      return node(position, LayoutConstant{std::get<Layout>(layout)});
    }
    case T::if_: fail(faults::bare_if());
    default: fail_expecting("an expression");
  }
}

// case_expression = "case" expression "of" bracketed_list
ExpressionPtr Parser::case_expression() {
  const Position position = take().position;
  CaseExpression selection{expression()};
  expect(T::of);
  selection.choices = bracketed_list();
  const int links = std::max(selection.selector->links, most_links(selection.choices));
  return node(position, std::move(selection), links);
}

// name = identifier [ bracketed_list ]
ExpressionPtr Parser::name() {
  const Token& identifier = expect(T::identifier);
  Name name{identifier.text};
  if (at(T::open)) name.arguments = bracketed_list(&name.delimiter);
  const int links = most_links(name.arguments);
  return node(identifier.position, std::move(name), links);
}

// bracketed_list = "(" expression { ( "," | parameter_delimiter ) expression } ")"
// A parameter delimiter is allowed only if the caller gives a place for its position.
Expressions Parser::bracketed_list(std::optional<Position>* delimiter) {
  expect(T::open);
  if (at(T::close)) fail(faults::empty_brackets());
  Expressions list;
  do {
    const Position begin = peek().position;
    list.push_back(expression());
    list.back()->begin = begin;
    list.back()->end = previous().after;
    if (at(T::parameter_delimiter)) {
      if (delimiter == nullptr) fail(faults::stray_delimiter());
      *delimiter = peek().position;
    }
  } while (accept(T::comma) || accept(T::parameter_delimiter));
  if (!accept(T::close)) fail_expecting("',' or ')'");
  return list;
}

/// Takes operands with these operators between them. They group from the left, so `a - b - c` gives
/// the tree of `(a - b) - c`.
ExpressionPtr Parser::chain(Rule operand, std::initializer_list<Operator> operators) {
  ExpressionPtr left = (this->*operand)();
  while (true) {
    const T kind = peek().kind;
    const Operator* found = operators.begin();
    while (found != operators.end() && found->token != kind) ++found;
    if (found == operators.end()) return left;
    const Position position = take().position;
    ExpressionPtr right = (this->*operand)();
    left = binary(position, found->op, std::move(left), std::move(right));
  }
}

ExpressionPtr Parser::binary(Position position, BinaryOperator op, ExpressionPtr left,
                             ExpressionPtr right) {
  const int below = std::max(left->links, right->links);
  return node(position, Binary{op, std::move(left), std::move(right)}, below + 1);
}

// sign = "+" | "-"
ExpressionPtr Parser::with_sign(Rule operand) {
  return unary(at(T::plus) ? UnaryOperator::plus : UnaryOperator::minus, operand);
}

ExpressionPtr Parser::unary(UnaryOperator op, Rule operand) {
  const Level level(*this, expression_nesting_);
  const Position position = take().position;
  ExpressionPtr inside = (this->*operand)();
  const int links = inside->links;
  return node(position, Unary{op, std::move(inside)}, links);
}

ExpressionPtr Parser::node(Position position, decltype(Expression::node)&& content, int links) {
  check_links(links);
  auto result = std::make_unique<Expression>();
  result->position = position;
  result->node = std::move(content);
  result->links = links;
  return result;
}

}  // namespace rc4000::algol
