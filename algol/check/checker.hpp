// The third stage: binds each name to its symbol, and gives each expression its type.
//
// Whatever has been reported gets the type `error`, which fits everywhere, so that one fault gives
// one message.
#pragma once

#include <string>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "algol/check/check.hpp"
#include "algol/check/jumps.hpp"
#include "algol/check/scopes.hpp"
#include "emu/text/reporter.hpp"

namespace rc4000::algol {

class Checker {
 public:
  Checker(Unit& unit, OuterNames& outer, Reporter& reporter)
      : unit_(unit), outer_(outer), reporter_(reporter) {}

  void unit();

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
  void report_assignment(const Expression& value, Type wanted);

  // expressions.cpp
  Type expression(Expression& e);
  void condition(Expression& e);
  Type case_expression(CaseExpression& selection);
  Type bound_name(Expression& e);
  void report_misuse(const Expression& e);
  Type unary(const Expression& e, const Unary& operation);
  Type binary(const Expression& e, const Binary& operation);
  Type either(Type so_far, const Expression& choice);
  void require(Expression& e, Type wanted, std::string_view role);
  void report_type(const Expression& e, Type wanted, std::string_view role);

  // calls.cpp
  void call(Expression& e);
  void any_actuals(Name& call);
  void report_count(const Expression& e, const Name& call);
  const Symbol* actual(Expression& e);
  bool refuse_variadic(const Expression& e, const Symbol& symbol);
  void parameter(Expression& e, const Symbol& procedure, std::size_t index);
  void report_parameter(const Expression& e, const Symbol* whole, const Symbol& procedure,
                        std::size_t index);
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
  std::unordered_set<const Symbol*> open_procedures_;   ///< Those whose body is being checked.
  std::unordered_set<std::string> undeclared_;          ///< Each is reported once.
  const Block* block_of_bounds_ = nullptr;              ///< While its bounds are checked.
  std::unordered_map<const Symbol*, Symbol*> formals_;  ///< This unit's, which may be marked.
  std::vector<PassedVariable> passed_variables_;
};

inline bool is_arithmetic(Type type) {
  return type == Type::integer || type == Type::real;
}

/// A value of the one type can be used where the other is wanted.
inline bool fits(Type type, Type wanted) {
  return type == wanted || type == Type::error || wanted == Type::error ||
         (is_arithmetic(type) && is_arithmetic(wanted));
}

/// Where the expression's text starts.
Position start_of(const Expression& e);

}  // namespace rc4000::algol
