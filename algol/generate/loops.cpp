// For statements. The test stands after the body, so that a round takes one jump.
#include <utility>

#include "algol/generate/generator.hpp"

namespace rc4000::algol {

/// With one element in the for list, the body is put inside that element's loop. With several, it
/// is emitted once and called from each, so `for i := 1, 5 do S` becomes:
///
///           i := 1; call subroutine
///           i := 5; call subroutine
///           jump to done
///   subroutine:
///           save the return address; S; return
///   done:
void Generator::generate(const ForStatement& statement) {
  const int line = code_.line;
  const LoopLabels for_map{std::get<Name>(statement.variable->node).identifier, code_.new_label(),
                           code_.new_label()};
  module_.object.loops.push_back(for_map);
  code_.define(for_map.begin);
  const auto body = [&] {
    code_.define(for_map.body);
    const ForStatement* const outer = std::exchange(loop_, &statement);
    note_current_loop();
    this->statement(*statement.body);
    code_.start_statement(line);
    loop_ = outer;
    note_current_loop();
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
    for_element(*statement.variable, element, [&] { code_.emit(Opcode::jl, w1, to(subroutine)); });
  }
  code_.jump(done);
  code_.define(subroutine);
  store(link, Type::integer);
  body();
  code_.emit(Opcode::jl, no_register, code_.reach(link.pointed_to()));
  code_.define(done);
}

// A jump into a body from outside would find the loop's temporaries unset. The checker refuses
// those that it is sure of. Where it cannot tell, the procedure keeps in its frame the number of
// the innermost for statement whose body is running, or 0, and each label in a body tests that
// number.
void Generator::note_current_loop() {
  if (!current_loop_) return;
  load(integer_value(loop_ != nullptr ? loop_->number : 0), Type::integer);
  store(*current_loop_, Type::integer);
}

// A jump to a label in a body is right if it comes from that body, or from a loop inside it.
void Generator::guard_label() {
  if (current_loop_ && loop_ != nullptr) {
    const Value current{*current_loop_, Type::integer};
    const Label wrong = code_.new_label();
    const Label right = code_.new_label();
    jump_on(BinaryOperator::less, current, integer_value(loop_->number), true, wrong);
    jump_on(BinaryOperator::less_equal, current, integer_value(loop_->last_inner), true, right);
    code_.define(wrong);
    call(Catalog::internal("alarm"), {string_value("goto"), integer_value(0)});
    code_.define(right);
  }
  note_current_loop();
}

// Generates one element of a for list. `body` emits the body, or a call of it.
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
//
//            V := A; goto test
//     round: S; V := V + step
//     test:  if V <= C then goto round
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

// The sign of the step is known only in the run, so the test has a branch for each direction.
//
//            V := A; b := B; goto test
//     round: S; b := B; V := V + b
//     test:  if b = 0 or b < 0 and V >= C or b > 0 and V <= C then goto round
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
