// The third stage: binds each name to its symbol, and gives each expression its type.
//
// The checker walks the tree once. On the way into a block it puts the block's names in sight, and
// on the way out it removes them. Types go from the leaves upwards: in `i + x` the names give an
// integer and a real, so the sum is real. A name that no block declares is asked of the catalog.
//
// Whatever has been reported gets the type `error`, which fits everywhere, so that one fault gives
// one message.
#pragma once

#include <string>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "algol/advice/faults.hpp"
#include "algol/check/check.hpp"
#include "algol/check/jumps.hpp"
#include "algol/check/scopes.hpp"
#include "algol/check/types.hpp"
#include "emu/text/reporter.hpp"

namespace rc4000::algol {

class Checker {
 public:
  Checker(Unit& unit, OuterNames& outer, Reporter& reporter)
      : unit_(unit), outer_(outer), reporter_(reporter) {}

  void unit();
  Type expression(Expression& e);

 private:
  /// A variable given for a formal that is called by name.
  struct PassedVariable {
    const Expression* actual = nullptr;
    const Symbol* procedure = nullptr;
    const Symbol* formal = nullptr;
  };

  // check.cpp: blocks, declarations and names
  void block(Block& block);
  void bounds(Block& block);
  void declare(Symbol& symbol);
  void definition(Declaration& declaration);
  void procedure(ProcedureDeclaration& procedure);
  const Symbol* bind(Expression& e);
  void undeclared(const Expression& name);
  void error(Position position, Advice advice);

  // statements.cpp
  void statement(Statement& statement);
  void visit(DummyStatement& /*nothing*/) {}
  void visit(Assignment& assignment);
  void visit(ProcedureStatement& statement);
  void visit(GotoStatement& jump);
  void visit(IfStatement& choice);
  void visit(CaseStatement& selection);
  void visit(ForStatement& loop);
  void visit(Block& inner) { block(inner); }
  Type left_part(Expression& variable);

  // expressions.cpp
  void condition(Expression& e);
  Type case_expression(CaseExpression& selection);
  Type bound_name(Expression& e);
  Type unary(const Expression& e, const Unary& operation);
  Type binary(const Expression& e, const Binary& operation);
  Type either(Type so_far, const Expression& choice);
  void require(Expression& e, Type wanted, std::string_view role);

  // calls.cpp
  void call(Expression& e);
  void any_actuals(Name& call);
  const Symbol* actual(Expression& e);
  bool refuse_variadic(const Expression& e, const Symbol& symbol);
  void parameter(Expression& e, const Symbol& procedure, std::size_t index);
  void variadic_call(const Expression& e, Name& call);
  void read_parameter(Expression& e);
  void write_parameters(Expressions& actuals);
  void block_procedure(Expression& e);
  void mark_assigned(const Symbol& symbol);
  void check_passed_variables();

  Unit& unit_;
  OuterNames& outer_;
  Reporter& reporter_;
  Scopes scopes_;
  Jumps jumps_;
  ProcedureDeclaration* procedure_ = nullptr;           ///< The innermost that is being checked.
  std::unordered_set<const Symbol*> open_procedures_;   ///< Those whose body is being checked.
  std::unordered_set<std::string> undeclared_;          ///< Each is reported once.
  const Block* block_of_bounds_ = nullptr;              ///< While its bounds are checked.
  std::unordered_map<const Symbol*, Symbol*> formals_;  ///< This unit's, which may be marked.
  std::vector<PassedVariable> passed_variables_;
};

/// Where the expression's text starts.
Position start_of(const Expression& e);

}  // namespace rc4000::algol
