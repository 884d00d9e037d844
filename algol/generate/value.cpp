#include "algol/generate/value.hpp"

#include <algorithm>

#include "emu/arithmetic.hpp"

namespace rc4000::algol {
namespace {

bool calls_anything(const Expression* expression);

bool any_calls(const Expressions& all) {
  return std::any_of(all.begin(), all.end(),
                     [](const ExpressionPtr& each) { return calls_anything(each.get()); });
}

bool calls_anything(const Expression* expression) {
  while (const auto* binary = std::get_if<Binary>(&expression->node)) {
    if (binary->op == BinaryOperator::power || calls_anything(binary->right.get())) return true;
    expression = binary->left.get();
  }
  const auto& node = expression->node;
  if (const auto* name = std::get_if<Name>(&node)) {
    const Symbol& symbol = *name->symbol;
    if (symbol.kind == Kind::array) return any_calls(name->arguments);
    return symbol.kind != Kind::simple || symbol.storage == Storage::by_name;
  }
  if (const auto* unary = std::get_if<Unary>(&node)) return calls_anything(unary->operand.get());
  if (const auto* choice = std::get_if<IfExpression>(&node)) {
    return calls_anything(choice->condition.get()) || calls_anything(choice->then_value.get()) ||
           calls_anything(choice->else_value.get());
  }
  const auto* cases = std::get_if<CaseExpression>(&node);
  return cases != nullptr && (calls_anything(cases->selector.get()) || any_calls(cases->choices));
}

}  // namespace

Value folded(const Value& value, Type wanted) {
  const std::optional<int> integer = value.word_constant();
  if (!integer || wanted != Type::real) return value;
  return real_value(integer_to_real(Word(*integer)).value);
}

bool may_call(const Value& value) {
  if (const Expression* expression = value.expression()) return calls_anything(expression);
  return value.as<ByName>() != nullptr;
}

}  // namespace rc4000::algol
