// The tree of an Algol 5 text. The parser builds it, with a Symbol for each declared name; the
// checker fills in the fields marked "checked"; the generator only reads it.
#pragma once

#include <cstdint>
#include <deque>
#include <memory>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "algol/layout.hpp"
#include "algol/symbol.hpp"
#include "emu/real.hpp"
#include "emu/text/source.hpp"

namespace rc4000::algol {

struct Expression;
using ExpressionPtr = std::unique_ptr<Expression>;
using Expressions = std::vector<ExpressionPtr>;

struct IntegerConstant {
  Word value;
};
struct RealConstant {
  Real value;
};
struct BooleanConstant {
  bool value = false;
};
struct StringConstant {
  std::string codes;  ///< In the machine's code, with `<10>` and `_` already replaced.
};
struct LayoutConstant {
  Layout layout;
};

/// An identifier, with what follows it in round brackets. Only its symbol tells a variable from a
/// call, a subscript from a parameter. As an actual parameter, an array, switch or procedure may
/// stand without brackets; the expression then has the symbol's type.
struct Name {
  std::string identifier;
  Expressions arguments;
  const Symbol* symbol = nullptr;     ///< Checked.
  std::optional<Position> delimiter;  ///< Of a `) letters:(` between the arguments.
};

enum class UnaryOperator { plus, minus, logical_not, abs, entier, round, real, string };
struct Unary {
  UnaryOperator op = UnaryOperator::plus;
  ExpressionPtr operand;
};

enum class BinaryOperator {
  // clang-format off
  power, shift, add, extract,
  times, divide, integer_divide, mod,
  plus, minus,
  less, less_equal, equal, greater_equal, greater, not_equal,
  logical_and, logical_or, implies, equivalent,
  // clang-format on
};
struct Binary {
  BinaryOperator op = BinaryOperator::plus;
  ExpressionPtr left;
  ExpressionPtr right;
};

struct IfExpression {
  ExpressionPtr condition;
  ExpressionPtr then_value;
  ExpressionPtr else_value;
};
struct CaseExpression {
  ExpressionPtr selector;
  Expressions choices;
};

/// The tree has no nodes for conversion: the generator converts between integer and real where a
/// value's type differs from the wanted one. A designational expression has the type `label`.
struct Expression {
  Position position;  ///< Of the operator, if there is one.
  std::variant<IntegerConstant, RealConstant, BooleanConstant, StringConstant, LayoutConstant, Name,
               Unary, Binary, IfExpression, CaseExpression>
      node;
  Type type = Type::none;  ///< Checked.
  /// Written in round brackets: as an actual parameter, `(x)` is a value and not a variable.
  bool bracketed = false;
  /// The most operators and `else`s on any path from here down; see parse/limits.hpp.
  int links = 0;
  /// Only in a bracketed list: where the expression starts, and the place just after it.
  Position begin;
  Position end;
};

struct Statement;
using StatementPtr = std::unique_ptr<Statement>;
using Statements = std::vector<StatementPtr>;

struct DummyStatement {};
struct Assignment {
  Expressions left_parts;  ///< Names, all of one type. A procedure's name stands for its result.
  ExpressionPtr value;
};
struct ProcedureStatement {
  ExpressionPtr call;  ///< A Name.
};
struct GotoStatement {
  ExpressionPtr target;
};
struct IfStatement {
  ExpressionPtr condition;
  StatementPtr then_part;
  StatementPtr else_part;  ///< May be null.
};
struct CaseStatement {
  ExpressionPtr selector;
  Statements choices;
};

/// `value`, `value step step until limit` or `value while condition`; absent parts are null.
struct ForElement {
  ExpressionPtr value;
  ExpressionPtr step;
  ExpressionPtr limit;
  ExpressionPtr condition;
};
struct ForStatement {
  ExpressionPtr variable;  ///< A Name.
  std::vector<ForElement> elements;
  StatementPtr body;
  /// Checked. For statements are numbered from 1 in the order of the text, so those inside this one
  /// have the numbers after its own, up to `last_inner`.
  int number = 0;
  int last_inner = 0;
};

struct VariableDeclaration {
  std::vector<Symbol*> variables;
};
struct BoundPair {
  ExpressionPtr lower;
  ExpressionPtr upper;
};
/// Arrays that share one list of bounds, which is evaluated once.
struct ArrayDeclaration {
  std::vector<Symbol*> arrays;
  std::vector<BoundPair> bounds;
};
struct SwitchDeclaration {
  Symbol* symbol = nullptr;
  Expressions targets;
};
struct ZoneDeclaration {
  std::vector<Symbol*> zones;
  ExpressionPtr buffer_size;
  ExpressionPtr shares;
  ExpressionPtr block_procedure;
};
struct ProcedureDeclaration {
  Symbol* symbol = nullptr;  ///< Holds the formals.
  StatementPtr body;
  std::vector<Symbol*> labels;  ///< Those of the body that no block inside it holds.
  Position end;                 ///< Of the body's last token.
  /// Checked: a jump might lead into one of its for statements, so the run must watch for that.
  bool guards_loops = false;
};
struct Declaration {
  Position position;
  std::variant<VariableDeclaration, ArrayDeclaration, SwitchDeclaration, ZoneDeclaration,
               ProcedureDeclaration>
      node;
};

/// Without declarations it is a compound statement, whose labels belong to the block around it.
struct Block {
  std::vector<Declaration> declarations;
  std::vector<Symbol*> labels;
  Statements statements;
  Position end;  ///< Of its `end`.
};

struct Statement {
  Position position;            ///< Of its first token after the labels.
  std::vector<Symbol*> labels;  ///< Those written in front of it.
  std::variant<DummyStatement, Assignment, ProcedureStatement, GotoStatement, IfStatement,
               CaseStatement, ForStatement, Block>
      node;
};

/// One text: a program or an external procedure. A program is held as the body of a procedure
/// named `program` that has no parameters and cannot be called.
struct Unit {
  Source source;
  bool external = false;
  ProcedureDeclaration procedure;
  std::deque<Symbol> symbols;  ///< Owns every symbol that the tree points to.
};

}  // namespace rc4000::algol
