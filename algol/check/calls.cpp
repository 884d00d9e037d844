// Actual parameters against formal ones.
#include <fmt/core.h>

#include "algol/check/advice.hpp"
#include "algol/check/checker.hpp"
#include "emu/text/escape.hpp"

namespace rc4000::algol {
namespace {

/// An array, switch, procedure or zone: what is passed whole, by its name alone.
bool is_passed_whole(const Symbol& symbol) {
  return symbol.kind != Kind::simple || symbol.type == Type::zone;
}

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
    report_count(e, name);
    any_actuals(name);
  } else {
    for (std::size_t i = 0; i < name.arguments.size(); ++i) {
      parameter(*name.arguments[i], procedure, i);
    }
  }
}

void Checker::report_count(const Expression& e, const Name& call) {
  const Symbol& procedure = *call.symbol;
  if (reporter_.full()) return;
  std::string heading;
  for (const Symbol* formal : procedure.formals) {
    heading += (heading.empty() ? "" : ", ") + formal->name;
  }
  std::string hint;
  if (call.arguments.empty() && open_procedures_.contains(&procedure)) {
    hint = "in an expression the name is a new call; keep the result so far in a variable";
  } else if (!heading.empty()) {
    hint = fmt::format("its heading is {}({})", procedure.name, heading);
  }
  reporter_.error(
      e.position,
      fmt::format("{} takes {}, not {}", in_quotes(procedure.name),
                  counted_or_none(procedure.formals.size(), "parameter"), call.arguments.size()),
      hint);
}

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
  reporter_.error(e.position, in_quotes(symbol.name) + " cannot be passed as a parameter",
                  "it has no fixed parameters; pass a procedure of your own that calls it");
  return true;
}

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
  report_parameter(e, whole, procedure, index);
}

void Checker::report_parameter(const Expression& e, const Symbol* whole, const Symbol& procedure,
                               std::size_t index) {
  const Symbol& formal = *procedure.formals[index];
  const std::string role = fmt::format("parameter {} of {}", index + 1, in_quotes(procedure.name));
  if (whole == nullptr && !is_passed_whole(formal)) {
    report_type(e, formal.type, role);
    return;
  }
  const char* hint = "";
  if (formal.kind == Kind::array && whole != nullptr && whole->kind == Kind::array) {
    hint = "an array has exactly its specified type, and 'array' alone means 'real array'";
  } else if (formal.type == Type::zone) {
    hint = "the standard zones are 'in' and 'out'";
  } else if (whole == nullptr && std::holds_alternative<Name>(e.node) &&
             std::get<Name>(e.node).symbol->kind == formal.kind) {
    hint = "pass its name alone, without brackets";
  }
  reporter_.error(
      start_of(e),
      fmt::format("{} must be {}, not {}", role,
                  is_passed_whole(formal) ? describe(formal) : describe_wanted(formal.type),
                  whole != nullptr ? describe(*whole) : describe(e.type)),
      hint);
}

void Checker::variadic_call(const Expression& e, Name& call) {
  const bool reads = call.symbol->variadic == Variadic::read;
  Expressions& actuals = call.arguments;
  if (!actuals.empty()) actual(*actuals[0]);
  if (actuals.empty() || !fits(actuals[0]->type, Type::zone)) {
    reporter_.error(actuals.empty() ? e.position : start_of(*actuals[0]),
                    "the first parameter of " + in_quotes(call.symbol->name) + " must be a zone",
                    reads ? "as in: read(in, x)" : "as in: write(out, x)");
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
    reporter_.error(start_of(e), "'read' fills only integer and real variables and arrays",
                    e.type == Type::boolean ? "read a character with: readchar(in, i)" : "");
  }
}

void Checker::write_parameters(Expressions& actuals) {
  for (std::size_t i = 1; i < actuals.size(); ++i) {
    Expression& e = *actuals[i];
    if (expression(e) == Type::label) reporter_.error(start_of(e), "'write' cannot print a label");
  }
  for (std::size_t i = 1; i < actuals.size(); ++i) {
    if (actuals[i]->type != Type::boolean) continue;
    if (i + 1 == actuals.size() || !fits(actuals[i + 1]->type, Type::integer)) {
      reporter_.error(start_of(*actuals[i]),
                      "in 'write' a boolean is a character, and a count must follow it",
                      "to print a truth value, write: if b then <:true:> else <:false:>");
    }
  }
}

void Checker::block_procedure(Expression& e) {
  const Symbol* whole = actual(e);
  if (e.type == Type::error || (whole != nullptr && refuse_variadic(e, *whole))) return;
  if (whole == nullptr || whole->kind != Kind::procedure) {
    reporter_.error(start_of(e), "the third item of a zone must be the name of a procedure",
                    "as in: zone z(128, 1, stderror)");
  }
}

void Checker::mark_assigned(const Symbol& symbol) {
  if (symbol.is_formal()) formals_.at(&symbol)->assigned = true;
}

/// This waits until the end, as a call may come before the body that assigns to the formal.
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
    reporter_.error(passed.actual->position,
                    fmt::format("{} assigns to its parameter {}, so this must be {}, not {}",
                                in_quotes(passed.procedure->name), in_quotes(formal.name),
                                describe(formal), describe(passed.actual->type) + " one"),
                    "a name parameter that is assigned to has exactly its specified type");
  }
}

}  // namespace rc4000::algol
