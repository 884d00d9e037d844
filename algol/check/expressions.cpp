// The functions that recur keep their messages in functions of their own, to keep the stack small.
#include <fmt/core.h>

#include <array>

#include "algol/check/advice.hpp"
#include "algol/check/checker.hpp"
#include "emu/text/escape.hpp"

namespace rc4000::algol {
namespace {

std::string operator_in_quotes(BinaryOperator op) {
  static constexpr auto spellings = std::to_array<std::string_view>(
      {"**", "shift", "add", "extract", "*", "/",  "//",  "mod", "+",  "-",
       "<",  "<=",    "=",   ">=",      ">", "<>", "and", "or",  "=>", "=="});
  static_assert(spellings.size() == static_cast<std::size_t>(BinaryOperator::equivalent) + 1);
  return in_quotes(spellings[static_cast<std::size_t>(op)]);
}

/// 0 for a formal array, which takes any number.
std::size_t subscripts_of(const Symbol& symbol) {
  return symbol.kind == Kind::switch_list ? 1 : symbol.dimensions;
}

Type type_of_constant(const Expression& e) {
  if (std::holds_alternative<IntegerConstant>(e.node)) return Type::integer;
  if (std::holds_alternative<RealConstant>(e.node)) return Type::real;
  return std::holds_alternative<BooleanConstant>(e.node) ? Type::boolean : Type::string;
}

bool compares(BinaryOperator op) {
  return op >= BinaryOperator::less && op <= BinaryOperator::not_equal;
}

const char* hint_on_operands(const Binary& operation) {
  using Op = BinaryOperator;
  const Type left = operation.left->type;
  const Type right = operation.right->type;
  const bool numbers = is_arithmetic(left) && is_arithmetic(right);
  const auto* inner = std::get_if<Binary>(&operation.left->node);
  if (numbers && (operation.op == Op::integer_divide || operation.op == Op::mod)) {
    return "'round' or 'entier' makes an integer; note that '/' and '**' always give a real";
  }
  if (numbers && operation.op == Op::equivalent) return "compare numbers with '='";
  if (numbers && operation.op == Op::implies) return "'=>' means implies; did you mean '>='?";
  if (compares(operation.op) && inner != nullptr && compares(inner->op) && is_arithmetic(right)) {
    return "write a < b and b < c";
  }
  if (compares(operation.op) && left == Type::boolean && right == Type::boolean) {
    return "compare booleans with '=='";
  }
  if (left == Type::string || right == Type::string) return "'real' gives the bits of a string";
  return "";
}

}  // namespace

Position start_of(const Expression& e) {
  const Expression* first = &e;
  while (const auto* operation = std::get_if<Binary>(&first->node)) first = operation->left.get();
  return first->position;
}

Type Checker::expression(Expression& e) {
  if (std::holds_alternative<Name>(e.node)) {
    e.type = bind(e) != nullptr ? bound_name(e) : Type::error;
  } else if (auto* two = std::get_if<Binary>(&e.node)) {
    expression(*two->left);
    expression(*two->right);
    e.type = binary(e, *two);
  } else if (auto* one = std::get_if<Unary>(&e.node)) {
    expression(*one->operand);
    e.type = unary(e, *one);
  } else if (auto* choice = std::get_if<IfExpression>(&e.node)) {
    condition(*choice->condition);
    expression(*choice->then_value);
    expression(*choice->else_value);
    e.type = either(choice->then_value->type, *choice->else_value);
  } else if (auto* selection = std::get_if<CaseExpression>(&e.node)) {
    e.type = case_expression(*selection);
  } else {
    e.type = type_of_constant(e);
  }
  return e.type;
}

void Checker::condition(Expression& e) {
  require(e, Type::boolean, "the condition");
}

Type Checker::case_expression(CaseExpression& selection) {
  require(*selection.selector, Type::integer, "what follows 'case'");
  for (ExpressionPtr& choice : selection.choices) expression(*choice);
  Type type = selection.choices.front()->type;
  for (const ExpressionPtr& choice : selection.choices) type = either(type, *choice);
  return type;
}

/// The value of a name that has its symbol.
Type Checker::bound_name(Expression& e) {
  Name& name = std::get<Name>(e.node);
  const Symbol& symbol = *name.symbol;
  const std::size_t count = name.arguments.size();
  switch (symbol.kind) {
    case Kind::procedure:
      if (symbol.type == Type::none) break;
      call(e);
      return symbol.type;
    case Kind::simple:
      if (count != 0 || symbol.type == Type::zone) break;
      return symbol.type;
    case Kind::array:
    case Kind::switch_list:
      if (count == 0 || (subscripts_of(symbol) != 0 && count != subscripts_of(symbol))) break;
      for (ExpressionPtr& index : name.arguments) require(*index, Type::integer, "a subscript");
      return symbol.type;
  }
  report_misuse(e);
  any_actuals(name);
  return Type::error;
}

void Checker::report_misuse(const Expression& e) {
  const Name& name = std::get<Name>(e.node);
  const Symbol& symbol = *name.symbol;
  const std::string quoted = in_quotes(symbol.name);
  const std::size_t count = name.arguments.size();
  Advice advice;
  if (symbol.kind == Kind::procedure) {
    advice = {"the procedure " + quoted + " has no value",
              "only an integer, real or boolean procedure can stand in an expression"};
  } else if (symbol.type == Type::zone) {
    advice = count > 0 ? advice_on_backing_store("the subscripting of a zone")
                       : Advice{quoted + " is a zone, which can only stand alone as a parameter"};
  } else if (symbol.kind == Kind::simple) {
    advice = {fmt::format("{} is {}, so no brackets can follow it", quoted, describe(symbol))};
    if (outer_.find(symbol.name) != nullptr && symbol.storage != Storage::runtime) {
      advice.hint = fmt::format("line {} hides the standard {}", symbol.position.line, quoted);
    } else if (is_arithmetic(symbol.type)) {
      advice.hint = "is a '*' missing, or should it be declared as an array?";
    }
  } else if (count == 0) {
    advice = {fmt::format("{} is {}, and needs a subscript here", quoted, describe(symbol))};
  } else {
    advice = {fmt::format("{} takes {}, not {}", quoted,
                          counted_or_none(subscripts_of(symbol), "subscript"), count)};
  }
  reporter_.error(e.position, std::move(advice.message), std::move(advice.hint));
}

Type Checker::unary(const Expression& e, const Unary& operation) {
  const Type type = operation.operand->type;
  const bool number = fits(type, Type::real);
  const char* rule = "";
  switch (operation.op) {
    case UnaryOperator::plus:
    case UnaryOperator::minus:
      if (number) return type;
      rule = "a sign needs a number";
      break;
    case UnaryOperator::abs:
      if (number) return type;
      rule = "'abs' needs a number";
      break;
    case UnaryOperator::entier:
    case UnaryOperator::round:
      if (number) return Type::integer;
      rule = "only a number can be rounded";
      break;
    case UnaryOperator::logical_not:
      if (fits(type, Type::boolean)) return Type::boolean;
      rule = "'-,' needs a boolean";
      break;
    case UnaryOperator::real:
      if (number || type == Type::string) return Type::real;
      rule = "'real' needs a string or a number";
      break;
    case UnaryOperator::string:
      if (type == Type::real || type == Type::error) return Type::string;
      rule = "'string' needs a real";
      break;
  }
  const bool negated = operation.op == UnaryOperator::minus && type == Type::boolean;
  reporter_.error(e.position, fmt::format("{}, not {}", rule, describe(type)),
                  negated ? "the opposite of a boolean is written '-,'" : "");
  return Type::error;
}

Type Checker::binary(const Expression& e, const Binary& operation) {
  using Op = BinaryOperator;
  const Type left = operation.left->type;
  const Type right = operation.right->type;
  if (left == Type::error || right == Type::error) return Type::error;
  const bool numbers = is_arithmetic(left) && is_arithmetic(right);
  const bool integers = left == Type::integer && right == Type::integer;
  const char* wanted = "two numbers";
  switch (operation.op) {
    case Op::plus:
    case Op::minus:
    case Op::times:
      if (numbers) return integers ? Type::integer : Type::real;
      break;
    case Op::divide:
    case Op::power:
      if (numbers) return Type::real;
      break;
    case Op::integer_divide:
    case Op::mod:
      if (integers) return Type::integer;
      wanted = "two integers";
      break;
    case Op::shift:
    case Op::add:
    case Op::extract:
      if ((is_arithmetic(left) || left == Type::boolean) && is_arithmetic(right)) {
        return operation.op == Op::extract ? Type::integer : left;
      }
      wanted = "a number or a boolean, and then a number";
      break;
    case Op::logical_and:
    case Op::logical_or:
    case Op::implies:
    case Op::equivalent:
      if (left == Type::boolean && right == Type::boolean) return Type::boolean;
      wanted = "two booleans";
      break;
    default:
      if (numbers) return Type::boolean;
  }
  reporter_.error(e.position,
                  fmt::format("{} needs {}, not {} and {}", operator_in_quotes(operation.op),
                              wanted, describe(left), describe(right)),
                  hint_on_operands(operation));
  return Type::error;
}

/// The type of an if or case expression, after one more of its choices.
Type Checker::either(Type so_far, const Expression& choice) {
  if (so_far == Type::error || choice.type == Type::error) return Type::error;
  if (so_far == choice.type) return so_far;
  if (fits(choice.type, so_far)) return Type::real;
  reporter_.error(start_of(choice),
                  fmt::format("the choices must be of one kind, but here {} follows {}",
                              describe(choice.type), describe(so_far)));
  return Type::error;
}

void Checker::require(Expression& e, Type wanted, std::string_view role) {
  if (!fits(expression(e), wanted)) report_type(e, wanted, role);
}

void Checker::report_type(const Expression& e, Type wanted, std::string_view role) {
  const char* hint = "";
  if (wanted == Type::label && std::holds_alternative<IntegerConstant>(e.node)) {
    hint = "Algol 5 has no integer labels";
  } else if (wanted == Type::boolean && is_arithmetic(e.type)) {
    hint = "compare it with something, as in: i <> 0";
  } else if (wanted == Type::string && e.type == Type::real) {
    hint = "'string r' gives the string that a real holds";
  }
  reporter_.error(
      start_of(e),
      fmt::format("{} must be {}, not {}", role, describe_wanted(wanted), describe(e.type)), hint);
}

}  // namespace rc4000::algol
