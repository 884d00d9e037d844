// The tree of an Algol 60 program. A node holds no text of its own. It tells which tokens it was
// made from, so that the last stage can leave most tokens in place and change only a few.
#pragma once

#include <cstddef>
#include <cstdint>
#include <deque>
#include <optional>
#include <string>
#include <vector>

#include "algol/check/types.hpp"
#include "algol/translate/token.hpp"

namespace rc4000::algol60 {

using algol::is_arithmetic;
using algol::Kind;
using algol::Type;

struct LibraryProcedure;

/// What a name stands for.
struct Symbol {
  std::string name;  ///< A numeric label has its digits, without leading zeros.
  std::size_t token = 0;
  Kind kind = Kind::simple;
  Type type = Type::none;  ///< A simple formal has none until it is specified or inferred.
  bool own = false;
  std::size_t dimensions = 0;  ///< Of an array, if known. For a switch, the length of its list.

  /// Its type is not the one that the text gives it. That may be so for a formal array, for a
  /// procedure that has no type and yet gives a value, and for a formal function that is given an
  /// expression.
  bool retyped = false;

  // Of a label:
  bool in_loop = false;   ///< It stands in the body of a for statement.
  bool repeated = false;  ///< And its block has another label of that name.

  // Of a procedure:
  std::vector<Symbol*> formals;
  const LibraryProcedure* library = nullptr;
  bool passed = false;  ///< It is an actual parameter somewhere.

  // Of a formal:
  Symbol* procedure = nullptr;
  bool by_value = false;
  bool specified = false;
  bool called = false;    ///< It is given parameters, or is called by a procedure statement.
  bool assigned = false;  ///< Its procedure assigns to it, or passes it to one that does.
  /// It is called by name and assigned to, and some actual is a variable of the other arithmetic
  /// type. Algol 5 has no such parameters.
  bool either_type = false;
  bool arrays_of_both_types = false;  ///< It is called by value, and given integer and real arrays.
  Type actual_type = Type::none;      ///< Of the arrays that are given for an array.

  [[nodiscard]] bool is_formal() const { return procedure != nullptr; }
  [[nodiscard]] bool is_unknown() const { return kind == Kind::simple && type == Type::none; }
};

/// Each comment lists the node's parts.
enum class Form {
  constant,
  name,     ///< None.
  call,     ///< The actual parameters.
  element,  ///< The subscripts of an array or a switch.
  brackets,
  unary,
  binary,
  choice,  ///< `if` condition `then` expression `else` expression

  empty,
  assignment,           ///< The left parts, and then the value.
  procedure_statement,  ///< A name or a call.
  jump,
  conditional,    ///< The condition, and one or two statements.
  loop,           ///< The controlled variable, the elements of the list, and the body.
  step_element,   ///< A `step` B `until` C
  while_element,  ///< E `while` F
  block,          ///< The declarations, and then the statements.

  variables,
  arrays,   ///< Its segments.
  segment,  ///< The bounds, lower and upper in turn, of the arrays that share them.
  switch_list,
  procedure,  ///< The body.
};

struct Node {
  Form form = Form::empty;
  /// Its tokens, both included. A statement's labels stand before `first`.
  std::size_t first = 0;
  std::size_t last = 0;
  std::vector<Node*> parts;
  /// The token of an operator, or the semicolon after a procedure's formals.
  std::size_t sign = 0;
  std::size_t body = 0;  ///< In a procedure, the token after the specifications.
  /// What a block or a segment declares. For a procedure or a loop, the labels of its body.
  std::vector<Symbol*> declared;
  Symbol* symbol = nullptr;  ///< What is named, or the procedure or switch that is declared.
  Type type = Type::none;
  int height = 0;
  /// Algol 5 does not allow this as it stands: an `if` right after `then`, or a heading whose value
  /// part comes after a specification.
  bool irregular = false;
};

struct Tree {
  Tokens tokens;
  std::deque<Node> nodes;
  std::deque<Symbol> symbols;
  /// A block without `begin` and `end`. It has the program, and the procedures and labels that
  /// stand outside it.
  Node* root = nullptr;
  std::size_t program_start = 0;  ///< The program's first label, or its `begin`.
  /// Tokens that Algol 5 does not allow and that mean nothing, as the brackets of `f()`.
  std::vector<std::size_t> needless;

  [[nodiscard]] TokenKind operator_of(const Node& node) const { return tokens[node.sign].kind; }
  [[nodiscard]] Position position_of(const Node& node) const { return tokens[node.first].position; }
  /// The value of an expression that has only integer constants, if it fits in a word.
  [[nodiscard]] std::optional<std::int64_t> constant_value(const Node& node) const;
};

/// Whether a bound expression is a simple or a subscripted variable.
inline bool is_variable(const Node& node) {
  if (node.symbol == nullptr) return false;
  if (node.form == Form::name) return node.symbol->kind == Kind::simple;
  return node.form == Form::element && node.symbol->kind == Kind::array;
}

/// The name of the label that these digits spell.
std::string numeric_label(const std::string& digits);

/// `integer`, `real array`, `procedure`: the words that specify such a formal in Algol 5.
std::string specifier(Kind kind, Type type);
/// For messages: "an integer", "a Boolean array".
std::string describe(Kind kind, Type type);

}  // namespace rc4000::algol60
