// Blocks, declarations and the binding of names.
#include <utility>

#include "algol/advice/meaning.hpp"
#include "algol/check/checker.hpp"
#include "emu/text/escape.hpp"

namespace rc4000::algol {
namespace {

std::vector<Symbol*> symbols_declared_by(const Declaration& declaration) {
  const auto& node = declaration.node;
  if (const auto* d = std::get_if<VariableDeclaration>(&node)) return d->variables;
  if (const auto* d = std::get_if<ArrayDeclaration>(&node)) return d->arrays;
  if (const auto* d = std::get_if<ZoneDeclaration>(&node)) return d->zones;
  if (const auto* d = std::get_if<SwitchDeclaration>(&node)) return {d->symbol};
  return {std::get<ProcedureDeclaration>(node).symbol};
}

bool block_declares(const Block& block, const std::string& name) {
  for (const Declaration& declaration : block.declarations) {
    for (const Symbol* symbol : symbols_declared_by(declaration)) {
      if (symbol->name == name) return true;
    }
  }
  return false;
}

}  // namespace

void check(Unit& unit, OuterNames& outer, Diagnostics& diagnostics) {
  Reporter reporter(unit.source, diagnostics);
  Checker(unit, outer, reporter).unit();
  reporter.sort();
}

void check(Expression& expression, const Source& source, OuterNames& outer,
           Diagnostics& diagnostics) {
  Reporter reporter(source, diagnostics);
  Unit no_declarations;
  Checker(no_declarations, outer, reporter).expression(expression);
}

void Checker::unit() {
  scopes_.open();
  if (unit_.external) declare(*unit_.procedure.symbol);
  procedure(unit_.procedure);
  scopes_.close();
  check_passed_variables();
  jumps_.report(reporter_);
}

/// All the names of a block are in sight throughout it, also before their declarations.
void Checker::block(Block& block) {
  bounds(block);
  scopes_.open();
  for (const Declaration& declaration : block.declarations) {
    for (Symbol* symbol : symbols_declared_by(declaration)) declare(*symbol);
  }
  for (Symbol* label : block.labels) declare(*label);
  for (Declaration& declaration : block.declarations) definition(declaration);
  scopes_.set_declaration(nullptr);
  for (StatementPtr& inner : block.statements) statement(*inner);
  scopes_.close();
}

/// Bounds and sizes are evaluated on the way into the block, so they see only the names outside it.
void Checker::bounds(Block& block) {
  block_of_bounds_ = &block;
  for (Declaration& declaration : block.declarations) {
    if (auto* arrays = std::get_if<ArrayDeclaration>(&declaration.node)) {
      for (BoundPair& pair : arrays->bounds) {
        require(*pair.lower, Type::integer, "a bound");
        require(*pair.upper, Type::integer, "a bound");
      }
    } else if (auto* zones = std::get_if<ZoneDeclaration>(&declaration.node)) {
      require(*zones->buffer_size, Type::integer, "the size of a buffer");
      require(*zones->shares, Type::integer, "the number of shares");
    }
  }
  block_of_bounds_ = nullptr;
}

void Checker::declare(Symbol& symbol) {
  const Symbol* earlier = scopes_.declare(symbol);
  if (earlier == nullptr || earlier->type == Type::error || symbol.type == Type::error) return;
  error(symbol.position, faults::declared_twice(in_quotes(symbol.name), earlier->position.line,
                                                advice::describe(*earlier)));
  // There is no telling which of the two a use means.
  scopes_.find(symbol.name)->symbol->type = Type::error;
}

/// Checks what stands inside a declaration, once all the names of the block are in sight.
void Checker::definition(Declaration& declaration) {
  if (auto* list = std::get_if<SwitchDeclaration>(&declaration.node)) {
    scopes_.set_declaration(list->symbol);
    for (ExpressionPtr& target : list->targets) {
      require(*target, Type::label, "an element of a switch");
    }
  } else if (auto* inner = std::get_if<ProcedureDeclaration>(&declaration.node)) {
    scopes_.set_declaration(inner->symbol);
    procedure(*inner);
  } else if (auto* zones = std::get_if<ZoneDeclaration>(&declaration.node)) {
    scopes_.set_declaration(nullptr);
    block_procedure(*zones->block_procedure);
  }
}

/// The body acts as a block inside that of the formals, so its labels may hide them.
void Checker::procedure(ProcedureDeclaration& procedure) {
  open_procedures_.insert(procedure.symbol);
  scopes_.open();
  for (Symbol* formal : procedure.symbol->formals) {
    scopes_.declare(*formal);
    formals_.emplace(formal, formal);
  }
  scopes_.open();
  for (Symbol* label : procedure.labels) declare(*label);
  ProcedureDeclaration* const outer = std::exchange(procedure_, &procedure);
  statement(*procedure.body);
  procedure_ = outer;
  scopes_.close();
  scopes_.close();
  open_procedures_.erase(procedure.symbol);
}

/// Looks up the name and gives its symbol. The result is null if the name is undeclared or its
/// declaration faulty; its arguments have then been checked.
const Symbol* Checker::bind(Expression& e) {
  Name& name = std::get<Name>(e.node);
  if (const Scopes::Binding* binding = scopes_.find(name.identifier)) {
    name.symbol = binding->symbol;
    jumps_.use(*name.symbol, e.position, scopes_.declaration_at(binding->level));
  } else {
    name.symbol = outer_.find(name.identifier);
    if (name.symbol == nullptr) undeclared(e);
  }
  if (name.symbol != nullptr && name.symbol->type != Type::error) {
    e.type = name.symbol->type;
    return name.symbol;
  }
  e.type = Type::error;
  any_actuals(name);
  return nullptr;
}

void Checker::undeclared(const Expression& name) {
  const std::string& identifier = std::get<Name>(name.node).identifier;
  if (reporter_.full() || !undeclared_.insert(identifier).second) return;
  if (block_of_bounds_ != nullptr && block_declares(*block_of_bounds_, identifier)) {
    error(name.position, faults::local_bound(in_quotes(identifier)));
    return;
  }
  if (outer_.needs_monitor(identifier)) {
    error(name.position, faults::needs_monitor(in_quotes(identifier)));
    return;
  }
  std::vector<std::string> in_sight = scopes_.names();
  for (std::string& outer : outer_.names()) in_sight.push_back(std::move(outer));
  error(name.position, advice::on_undeclared(identifier, in_sight, unit_));
}

void Checker::error(Position position, Advice advice) {
  reporter_.error(position, std::move(advice.message), std::move(advice.hint));
}

}  // namespace rc4000::algol
