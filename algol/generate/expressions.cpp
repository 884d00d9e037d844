// Getting values into the registers. Operands are evaluated from left to right.
#include "algol/generate/generator.hpp"
#include "algol/runtime/frame.hpp"

namespace rc4000::algol {

void Generator::load(const Value& value, Type wanted) {
  // An actual parameter in brackets may be no more than a constant or a variable.
  const Value source = folded(value.expression() ? value_of(*value.expression()) : value, wanted);
  if (const auto word = source.word_constant(); word && fits_displacement(*word)) {
    code_.emit(Opcode::al, w1, number(*word));
  } else if (source.is_operand(source.type)) {
    code_.emit(is_double(source.type) ? Opcode::dl : Opcode::rl, w1, operand_of(source));
  } else if (has_address(source)) {
    load_address(source);
    const Opcode word_load = source.type == Type::boolean ? Opcode::bz : Opcode::rl;
    code_.emit(is_double(source.type) ? Opcode::dl : word_load, w1, indexed(x1));
  } else if (const Expression* expression = source.expression()) {
    evaluate(*expression);
  }
  convert(source.type, wanted);
}

void Generator::convert(Type from, Type to) {
  if (from == Type::integer && to == Type::real) {
    code_.emit(Opcode::ci, w1, number(0));
  } else if (from == Type::real && to == Type::integer) {
    code_.emit(Opcode::cf, w1, number(0));
    alarm_on_overflow();
  }
}

// Evaluates it now, into a temporary that lasts as long as the caller's Scratch.
Value Generator::saved(const Value& value, Type wanted) {
  load(value, wanted);
  const Place temporary = code_.allocate(wanted);
  store(temporary, wanted);
  return {temporary, wanted};
}

// Prepares an operator: puts the left operand in the registers, and gives the right one in a form
// that the very next instruction can take from the store.
Value Generator::load_left(Value left, Type left_type, Value right, Type right_type) {
  right = folded(right, right_type);
  if (!right.is_operand(right_type)) {
    const bool keeps = left.as<Literal>() != nullptr || (left.as<Place>() && !may_call(right));
    if (!keeps) left = saved(left, left_type);

    const Place* left_place = left.as<Place>();
    if (has_address(right) && right.type == right_type && right_type != Type::boolean &&
        !(left_place != nullptr && code_.needs_w3(*left_place))) {
      load_address(right);
      code_.emit(Opcode::al, w3, indexed(x1));
      right = {Place{Place::Area::at_w3}, right_type};
    } else {
      right = saved(right, right_type);
    }
  }
  load(left, left_type);
  return right;
}

Operand Generator::operand_of(const Value& value) {
  if (const auto* constant = value.as<Literal>()) return literal(*constant);
  return code_.reach(std::get<Place>(value.from));
}

// For skips and shifts, whose operand is the effective address itself.
Operand Generator::count_of(const Value& value) {
  if (const auto word = value.word_constant()) return immediate(*word);
  return code_.contents(operand_of(value));
}

/// Emits the code that leaves the expression's value in the registers. Both branches of a
/// conditional expression are converted to the type of the whole, so they leave it in the same
/// place:
///
///           jump to otherwise if the condition is false
///           load the first value, and jump to done
///   otherwise:
///           load the second value
///   done:
void Generator::evaluate(const Expression& expression) {
  const Scratch temporaries(code_);
  const auto& node = expression.node;
  if (std::holds_alternative<Binary>(node)) {
    evaluate_chain(expression);
  } else if (const auto* operation = std::get_if<Unary>(&node)) {
    unary(*operation);
  } else if (const auto* choice = std::get_if<IfExpression>(&node)) {
    const Label otherwise = code_.new_label();
    const Label done = code_.new_label();
    jump_on(*choice->condition, false, otherwise);
    load(value_of(*choice->then_value), expression.type);
    code_.jump(done);
    code_.define(otherwise);
    load(value_of(*choice->else_value), expression.type);
    code_.define(done);
  } else if (const auto* cases = std::get_if<CaseExpression>(&node)) {
    load(value_of(*cases->selector), Type::integer);
    code_.line = expression.position.line;
    choose(cases->choices.size(),
           [&](std::size_t i) { load(value_of(*cases->choices[i]), expression.type); });
  } else {
    evaluate_name(expression);
  }
}

void Generator::evaluate_name(const Expression& expression) {
  const Name& name = std::get<Name>(expression.node);
  code_.line = expression.position.line;
  if (name.symbol->kind == Kind::procedure) {
    call(name, expression.type);
  } else if (name.symbol->kind == Kind::switch_list) {
    call_switch(name);
  } else {
    const Module::Target& target = module_.targets.at(name.symbol);
    code_.load_frame(target.level);
    code_.emit(Opcode::al, w1, to(target.label));
  }
}

// a + b + c + ... leans to the left, and may be long: go along it with a loop.
void Generator::evaluate_chain(const Expression& expression) {
  std::vector<const Expression*> chain;
  const Expression* leftmost = &expression;
  while (const auto* operation = std::get_if<Binary>(&leftmost->node)) {
    chain.push_back(leftmost);
    leftmost = operation->left.get();
  }
  Value left = value_of(*leftmost);
  for (auto link = chain.rbegin(); link != chain.rend(); ++link) {
    const auto& operation = std::get<Binary>((*link)->node);
    code_.line = (*link)->position.line;
    binary(operation.op, left, value_of(*operation.right));
    left = in_registers((*link)->type);
  }
}

}  // namespace rc4000::algol
