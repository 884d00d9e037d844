#include <fmt/core.h>

#include "algol/check/advice.hpp"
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
      reporter_.error(variable->position,
                      fmt::format("the left parts must have one type, but here {} follows {}",
                                  describe(next), describe(type)),
                      "divide the assignment in two");
    }
  }
  if (!fits(expression(*assignment.value), type)) report_assignment(*assignment.value, type);
}

void Checker::report_assignment(const Expression& value, Type wanted) {
  const char* hint = "";
  if (value.type == Type::string && wanted == Type::real) {
    hint = "'real' gives the bits of a string, as in: r:= real <:abc:>";
  } else if (value.type == Type::boolean) {
    hint = "write (if b then 1 else 0), or 'b extract 12' for its bits";
  } else if (wanted == Type::boolean && is_arithmetic(value.type)) {
    hint = "compare, as in 'i <> 0', or write 'false add i' to hold a character";
  }
  reporter_.error(
      start_of(value),
      fmt::format("cannot assign {} to {} variable", describe(value.type), describe(wanted)), hint);
}

Type Checker::left_part(Expression& variable) {
  const Symbol* symbol = bind(variable);
  if (symbol == nullptr) return Type::error;
  Name& name = std::get<Name>(variable.node);
  const bool has_value = is_arithmetic(symbol->type) || symbol->type == Type::boolean;
  std::string hint;
  if (symbol->kind == Kind::procedure) {
    const bool inside = open_procedures_.contains(symbol);
    if (has_value && inside && name.arguments.empty()) return variable.type;
    hint = !inside     ? "a procedure's result is assigned only inside its own body"
           : has_value ? "assign the result to the name alone, without parameters"
                       : "to give it a result, declare it as 'real procedure' or the like";
  } else if (has_value || (symbol->type == Type::zone && !name.arguments.empty())) {
    mark_assigned(*symbol);
    return variable.type = bound_name(variable);
  }
  reporter_.error(
      variable.position,
      fmt::format("cannot assign to {}, which is {}", in_quotes(symbol->name), describe(*symbol)),
      hint);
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
  reporter_.error(
      e.position,
      fmt::format("{} is {}, not a procedure", in_quotes(symbol->name), describe(*symbol)),
      symbol->type == Type::label ? "jump to it with 'goto'" : "");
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

void Checker::visit(ForStatement& loop) {
  if (const Symbol* symbol = bind(*loop.variable)) {
    if (symbol->kind == Kind::simple && is_arithmetic(symbol->type)) {
      mark_assigned(*symbol);
      bound_name(*loop.variable);
    } else {
      reporter_.error(loop.variable->position,
                      fmt::format("{} is {}, and cannot control a for statement",
                                  in_quotes(symbol->name), describe(*symbol)),
                      "Algol 5 wants a simple integer or real variable here");
    }
  }
  for (ForElement& element : loop.elements) {
    require(*element.value, Type::real, "an element of a for list");
    if (element.step) require(*element.step, Type::real, "the step");
    if (element.limit) require(*element.limit, Type::real, "the limit");
    if (element.condition) condition(*element.condition);
  }
  jumps_.enter_loop();
  statement(*loop.body);
  jumps_.leave_loop();
}

}  // namespace rc4000::algol
