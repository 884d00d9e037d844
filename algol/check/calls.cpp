// Checks the actual parameters of a call against the formal ones.
#include "algol/advice/meaning.hpp"
#include "algol/check/checker.hpp"
#include "emu/text/escape.hpp"

namespace rc4000::algol {
namespace {

/// Whether an array, switch, procedure or zone suits the formal.
bool whole_fits(const Symbol& actual, const Symbol& formal) {
  if (actual.kind != formal.kind) return false;
  if (formal.kind != Kind::procedure) return actual.type == formal.type;
  // A formal that is specified as `procedure` may stand for a function. The run finds out.
  if (actual.is_formal() && actual.type == Type::none) return true;
  return formal.type == Type::none || fits(actual.type, formal.type);
}

/// The symbol of a checked actual that can be assigned to, or null.
const Symbol* variable_in(const Expression& actual) {
  const auto* name = std::get_if<Name>(&actual.node);
  if (name == nullptr || actual.bracketed || actual.type == Type::error) return nullptr;
  const Kind kind = name->symbol->kind;
  return kind == Kind::simple || kind == Kind::array ? name->symbol : nullptr;
}

}  // namespace

/// The name has its symbol, which is a procedure.
void Checker::call(Expression& e) {
  Name& name = std::get<Name>(e.node);
  const Symbol& procedure = *name.symbol;
  if (procedure.variadic != Variadic::no) {
    variadic_call(e, name);
  } else if (procedure.is_formal()) {
    any_actuals(name);  // The run checks them, when it knows the procedure.
  } else if (name.arguments.size() != procedure.formals.size()) {
    if (reporter_.full()) return;
    error(e.position, advice::on_parameter_count(name, open_procedures_.contains(&procedure)));
    any_actuals(name);
  } else {
    for (std::size_t i = 0; i < name.arguments.size(); ++i) {
      parameter(*name.arguments[i], procedure, i);
    }
  }
}

/// Checks actual parameters whose formals are not known.
void Checker::any_actuals(Name& call) {
  for (ExpressionPtr& argument : call.arguments) {
    if (const Symbol* whole = actual(*argument)) refuse_variadic(*argument, *whole);
  }
}

/// Checks an actual parameter. If it is the bare name of something that is passed whole, gives that
/// symbol and leaves open whether a procedure is to be called.
const Symbol* Checker::actual(Expression& e) {
  const auto* name = std::get_if<Name>(&e.node);
  if (name == nullptr || !name->arguments.empty() || e.bracketed) {
    expression(e);
    return nullptr;
  }
  const Symbol* symbol = bind(e);
  return symbol != nullptr && is_passed_whole(*symbol) ? symbol : nullptr;
}

bool Checker::refuse_variadic(const Expression& e, const Symbol& symbol) {
  if (symbol.variadic == Variadic::no) return false;
  error(e.position, faults::variadic_passed(in_quotes(symbol.name)));
  return true;
}

/// An actual can suit its formal in three ways: both are passed whole, the actual is a value of a
/// fitting type, or it is the bare name of a function, which is then called to give the value.
void Checker::parameter(Expression& e, const Symbol& procedure, std::size_t index) {
  const Symbol& formal = *procedure.formals[index];
  const Symbol* whole = actual(e);
  if (e.type == Type::error || formal.type == Type::error) return;
  if (whole != nullptr && refuse_variadic(e, *whole)) return;

  if (is_passed_whole(formal)) {
    if (whole != nullptr && whole_fits(*whole, formal)) return;
  } else if (whole == nullptr && fits(e.type, formal.type)) {
    if (formal.storage == Storage::by_name && variable_in(e) != nullptr) {
      passed_variables_.push_back({&e, &procedure, &formal});
    }
    return;
  } else if (whole != nullptr && whole->kind == Kind::procedure && fits(e.type, formal.type)) {
    call(e);
    return;
  }
  error(start_of(e), advice::on_parameter(e, whole, procedure, index));
}

/// `read` and `write` take a zone, and then any number of items.
void Checker::variadic_call(const Expression& e, Name& call) {
  const bool reads = call.symbol->variadic == Variadic::read;
  Expressions& actuals = call.arguments;
  if (!actuals.empty()) actual(*actuals[0]);
  if (actuals.empty() || !fits(actuals[0]->type, Type::zone)) {
    error(actuals.empty() ? e.position : start_of(*actuals[0]),
          faults::zone_first(call.symbol->name, reads ? "in" : "out"));
  }
  if (!reads) {
    write_parameters(actuals);
    return;
  }
  for (std::size_t i = 1; i < actuals.size(); ++i) read_parameter(*actuals[i]);
}

void Checker::read_parameter(Expression& e) {
  actual(e);
  if (e.type == Type::error) return;
  if (const Symbol* variable = variable_in(e); variable != nullptr && is_arithmetic(e.type)) {
    mark_assigned(*variable);
  } else {
    error(start_of(e), advice::on_read_parameter(e.type));
  }
}

void Checker::write_parameters(Expressions& actuals) {
  for (std::size_t i = 1; i < actuals.size(); ++i) {
    Expression& e = *actuals[i];
    if (expression(e) == Type::label) error(start_of(e), {"'write' cannot print a label"});
  }
  for (std::size_t i = 1; i < actuals.size(); ++i) {
    if (actuals[i]->type != Type::boolean) continue;
    if (i + 1 == actuals.size() || !fits(actuals[i + 1]->type, Type::integer)) {
      error(start_of(*actuals[i]), faults::boolean_written());
    }
  }
}

void Checker::block_procedure(Expression& e) {
  const Symbol* whole = actual(e);
  if (e.type == Type::error || (whole != nullptr && refuse_variadic(e, *whole))) return;
  if (whole == nullptr || whole->kind != Kind::procedure) {
    error(start_of(e), faults::block_procedure());
  }
}

void Checker::mark_assigned(const Symbol& symbol) {
  if (symbol.is_formal()) formals_.at(&symbol)->assigned = true;
}

/// A variable that a procedure assigns to through a name parameter must have exactly the formal's
/// type. This check waits until the end, because a call may come before the body that assigns.
void Checker::check_passed_variables() {
  // To pass a formal on to one that is assigned to is to assign to it.
  std::unordered_map<const Symbol*, std::vector<const Symbol*>> passed_for;
  std::vector<const Symbol*> work;
  for (const PassedVariable& passed : passed_variables_) {
    passed_for[passed.formal].push_back(variable_in(*passed.actual));
    if (passed.formal->assigned) work.push_back(passed.formal);
  }
  while (!work.empty()) {
    const auto entry = passed_for.extract(work.back());
    work.pop_back();
    if (entry.empty()) continue;
    for (const Symbol* variable : entry.mapped()) {
      mark_assigned(*variable);
      if (variable->storage == Storage::by_name) work.push_back(variable);
    }
  }

  for (const PassedVariable& passed : passed_variables_) {
    const Symbol& formal = *passed.formal;
    if (!formal.assigned || passed.actual->type == formal.type) continue;
    error(passed.actual->position,
          faults::assigned_formal(in_quotes(passed.procedure->name), in_quotes(formal.name),
                                  advice::describe(formal), advice::describe(passed.actual->type)));
  }
}

}  // namespace rc4000::algol
