// Gives each expression its type.
#include "algol/advice/meaning.hpp"
#include "algol/check/checker.hpp"

namespace rc4000::algol {
namespace {

Type type_of_constant(const Expression& e) {
  if (std::holds_alternative<IntegerConstant>(e.node)) return Type::integer;
  if (std::holds_alternative<RealConstant>(e.node)) return Type::real;
  return std::holds_alternative<BooleanConstant>(e.node) ? Type::boolean : Type::string;
}

}  // namespace

Position start_of(const Expression& e) {
  const Expression* first = &e;
  while (const auto* operation = std::get_if<Binary>(&first->node)) first = operation->left.get();
  return first->position;
}

/// Gives every node of the expression its type, from the leaves upwards. In `i + x < 1`, with an
/// integer i and a real x, the sum becomes real and the whole becomes boolean.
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

/// Gives the type of the value of a name that has its symbol: a variable, an element or a call.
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
      if (name.delimiter) error(*name.delimiter, faults::stray_delimiter());
      for (ExpressionPtr& index : name.arguments) require(*index, Type::integer, "a subscript");
      return symbol.type;
  }
  const Symbol* standard = outer_.find(symbol.name);
  error(e.position, advice::on_misuse(name, standard != nullptr && standard != &symbol));
  any_actuals(name);
  return Type::error;
}

/// The type of an operator's result, if its operand suits it. Each case either returns that type,
/// or names the rule that was broken for the message at the end.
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
  error(e.position, advice::on_operand(operation, rule));
  return Type::error;
}

/// Gives the type of the result. Where the operands do not fit, the switch is left with `wanted`
/// saying what would.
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
    default:  // the six relations
      if (numbers) return Type::boolean;
  }
  error(e.position, advice::on_operands(operation, wanted));
  return Type::error;
}

/// The type of an if or case expression, after one more of its choices.
Type Checker::either(Type so_far, const Expression& choice) {
  if (so_far == Type::error || choice.type == Type::error) return Type::error;
  if (so_far == choice.type) return so_far;
  if (fits(choice.type, so_far)) return Type::real;
  error(start_of(choice), {fmt::format("the choices must be of one kind, but here {} follows {}",
                                       advice::describe(choice.type), advice::describe(so_far))});
  return Type::error;
}

void Checker::require(Expression& e, Type wanted, std::string_view role) {
  if (!fits(expression(e), wanted)) error(start_of(e), advice::on_type(e, wanted, role));
}

}  // namespace rc4000::algol
