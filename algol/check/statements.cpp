// Checks each kind of statement.
#include "algol/advice/meaning.hpp"
#include "algol/check/checker.hpp"
#include "emu/text/escape.hpp"

namespace rc4000::algol {

void Checker::statement(Statement& statement) {
  for (const Symbol* label : statement.labels) jumps_.place_label(*label);
  std::visit([this](auto& node) { visit(node); }, statement.node);
}

void Checker::visit(Assignment& assignment) {
  Type type = Type::error;
  for (ExpressionPtr& variable : assignment.left_parts) {
    const Type next = left_part(*variable);
    if (type == Type::error) {
      type = next;
    } else if (next != type && next != Type::error) {
      error(variable->position,
            faults::mixed_left_parts(advice::describe(next), advice::describe(type)));
    }
  }
  Expression& value = *assignment.value;
  if (fits(expression(value), type)) return;
  error(start_of(value), advice::on_assigned_value(value.type, type));
}

/// A left part is a variable, an element, or the name of a function inside that function's body.
Type Checker::left_part(Expression& variable) {
  const Symbol* symbol = bind(variable);
  if (symbol == nullptr) return Type::error;
  Name& name = std::get<Name>(variable.node);
  const bool inside = open_procedures_.contains(symbol);
  if (symbol->kind == Kind::procedure) {
    if (is_storable(symbol->type) && inside && name.arguments.empty()) return variable.type;
  } else if (is_storable(symbol->type) || (symbol->type == Type::zone && !name.arguments.empty())) {
    mark_assigned(*symbol);
    return variable.type = bound_name(variable);
  }
  error(variable.position, advice::on_assigned_symbol(*symbol, inside));
  any_actuals(name);
  return variable.type = Type::error;
}

void Checker::visit(ProcedureStatement& statement) {
  Expression& e = *statement.call;
  const Symbol* symbol = bind(e);
  if (symbol == nullptr) return;
  if (symbol->kind == Kind::procedure) {
    call(e);
    return;
  }
  error(e.position, advice::on_call_of(*symbol));
  any_actuals(std::get<Name>(e.node));
}

void Checker::visit(GotoStatement& jump) {
  require(*jump.target, Type::label, "the target of 'goto'");
}

/// A chain of `else if` may be long, so it is followed in a loop.
void Checker::visit(IfStatement& choice) {
  for (IfStatement* link = &choice; link != nullptr;) {
    condition(*link->condition);
    statement(*link->then_part);
    Statement* rest = link->else_part.get();
    if (rest == nullptr) return;
    link = rest->labels.empty() ? std::get_if<IfStatement>(&rest->node) : nullptr;
    if (link == nullptr) statement(*rest);
  }
}

void Checker::visit(CaseStatement& selection) {
  require(*selection.selector, Type::integer, "what follows 'case'");
  for (StatementPtr& choice : selection.choices) statement(*choice);
}

/// The controlled variable must be a simple integer or real, and the for list must give numbers.
/// The body is marked off for `jumps_`, which looks for jumps into it from outside.
void Checker::visit(ForStatement& loop) {
  if (const Symbol* symbol = bind(*loop.variable)) {
    if (symbol->kind == Kind::simple && is_arithmetic(symbol->type)) {
      mark_assigned(*symbol);
      bound_name(*loop.variable);
    } else {
      error(loop.variable->position,
            faults::cannot_control(in_quotes(symbol->name), advice::describe(*symbol)));
    }
  }
  for (ForElement& element : loop.elements) {
    require(*element.value, Type::real, "an element of a for list");
    if (element.step) require(*element.step, Type::real, "the step");
    if (element.limit) require(*element.limit, Type::real, "the limit");
    if (element.condition) condition(*element.condition);
  }
  jumps_.enter_loop(loop, *procedure_);
  statement(*loop.body);
  jumps_.leave_loop();
}

}  // namespace rc4000::algol
