// For statements. The test stands after the body, so that a round takes one jump.
#include "algol/generate/generator.hpp"

namespace rc4000::algol {

void Generator::generate(const ForStatement& statement) {
  const int line = code_.line;
  const auto body = [&] {
    this->statement(*statement.body);
    code_.start_statement(line);
  };
  if (statement.elements.size() == 1) {
    for_element(*statement.variable, statement.elements.front(), body);
    return;
  }

  // Several elements share the body as a subroutine.
  const Place link = code_.allocate(Type::integer);
  const Label subroutine = code_.new_label();
  const Label done = code_.new_label();
  for (const ForElement& element : statement.elements) {
    for_element(*statement.variable, element, [&] { code_.emit(Opcode::jl, 1, to(subroutine)); });
  }
  code_.jump(done);
  code_.define(subroutine);
  store(link, Type::integer);
  body();
  code_.emit(Opcode::jl, 0, code_.reach(link.pointed_to()));
  code_.define(done);
}

void Generator::for_element(const Expression& variable, const ForElement& element,
                            const Body& body) {
  const Scratch temporaries(code_);
  if (element.step) {
    if (value_of(*element.step).word_constant().value_or(0) != 0) {
      fixed_step_loop(variable, element, body);
    } else {
      varying_step_loop(variable, element, body);
    }
  } else if (element.condition) {
    const Label again = code_.new_label();
    const Label done = code_.new_label();
    code_.define(again);
    assign(variable, value_of(*element.value));
    jump_on(*element.condition, false, done);
    body();
    code_.jump(again);
    code_.define(done);
  } else {
    assign(variable, value_of(*element.value));
    body();
  }
}

// The step is an integer constant, so the direction of the test is known.
void Generator::fixed_step_loop(const Expression& variable, const ForElement& element,
                                const Body& body) {
  const Value counter = value_of(variable);
  const Value step = value_of(*element.step);
  const Label round = code_.new_label();
  const Label test = code_.new_label();

  assign(variable, value_of(*element.value));
  code_.jump(test);
  code_.define(round);
  body();
  const Place place = left_part(variable);
  binary(BinaryOperator::plus, counter, step);
  store(place, counter.type);

  // Both ways here have just stored the counter, so it is still in the registers.
  code_.define(test);
  const Value limit = value_of(*element.limit);
  const bool in_hand =
      counter.as<Place>() != nullptr && folded(limit, counter.type).is_operand(counter.type);
  jump_on(step.word_constant() > 0 ? BinaryOperator::less_equal : BinaryOperator::greater_equal,
          in_hand ? in_registers(counter.type) : counter, limit, true, round);
}

// V := A; b := B; L: if (V-C)*sign(b) > 0 then exit; S; b := B; V := V+b; goto L
void Generator::varying_step_loop(const Expression& variable, const ForElement& element,
                                  const Body& body) {
  const Value counter = value_of(variable);
  const Type step_type = element.step->type;
  const Place step_slot = code_.allocate(step_type);
  const Value step{step_slot, step_type};
  const auto evaluate_step = [&] {
    load(value_of(*element.step), step_type);
    store(step_slot, step_type);
  };
  const Label round = code_.new_label();
  const Label test = code_.new_label();
  const Label upwards = code_.new_label();
  const Label done = code_.new_label();

  assign(variable, value_of(*element.value));
  evaluate_step();
  code_.jump(test);
  code_.define(round);
  body();
  evaluate_step();
  const Place place = left_part(variable);
  binary(BinaryOperator::plus, counter, step);
  convert(common_type(counter.type, step_type), counter.type);
  store(place, counter.type);

  code_.define(test);
  const Type type = common_type(counter.type, element.limit->type);
  const Value now = saved(counter, type);
  const Value limit = saved(value_of(*element.limit), type);
  jump_on(BinaryOperator::greater, step, integer_value(0), true, upwards);
  jump_on(BinaryOperator::equal, step, integer_value(0), true, round);
  jump_on(BinaryOperator::greater_equal, now, limit, true, round);
  code_.jump(done);
  code_.define(upwards);
  jump_on(BinaryOperator::less_equal, now, limit, true, round);
  code_.define(done);
}

}  // namespace rc4000::algol
