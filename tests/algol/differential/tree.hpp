// Random programs, as trees of their own. Nothing here comes from the compiler: the text is printed
// from the tree, and the evaluator walks the tree by the rules of docs/algol.md.
#pragma once

#include <cstdint>
#include <deque>
#include <optional>
#include <string>
#include <vector>

namespace rc4000::differential {

enum class Type { none, integer, real, boolean, label };
enum class Role { simple, array, procedure, switch_list };

struct Node;
using Nodes = std::vector<const Node*>;

/// Whatever has a name.
struct Entity {
  std::string name;
  Role role = Role::simple;
  Type type = Type::none;
  bool own = false;
  bool by_name = false;
  /// The program may assign to it. The actual of such a formal is a variable of the same type.
  bool assignable = false;
  /// Procedures with the same model take the same parameters, so one may stand in for another.
  const Entity* model = nullptr;
  std::vector<const Entity*> formals;
  int dimensions = 0;  ///< Each covers at least the subscripts 0 to 3.
  Nodes parts;         ///< An array's bounds, a switch's list, or a procedure's body.
};

enum class Op {
  // clang-format off
  constant, name, whole, result, if_value, case_value,
  negate, abs, entier, round, logical_not,
  square, shift, add, extract, times, divide, integer_divide, mod, plus, minus,
  less, less_equal, equal, greater_equal, greater, not_equal,
  logical_and, logical_or, implies, equivalent,
  assign, call, note, go_to, label, if_then, case_of, loop, single, step_until, while_true, block,
  // clang-format on
};

/// The parts stand in the order of the text.
struct Node {
  Op op = Op::constant;
  Type type = Type::none;
  Nodes parts;
  const Entity* entity = nullptr;
  int digits = 0;  ///< A constant is digits * 10^exponent.
  int exponent = 0;
  std::vector<const Entity*> declared;  ///< In a block, with its labels.
  int unused_reals = 0;                 ///< Declared first, to push the rest out of direct reach.
};

struct RandomProgram {
  std::deque<Node> nodes;
  std::deque<Entity> entities;
  const Node* block = nullptr;
};

/// A `portable` program has only what Algol 60 has too: no `case`, `round` or bit patterns.
void invent(RandomProgram& program, std::uint32_t seed, bool portable = false);

std::string print(const RandomProgram& program);

/// A portable program in Algol 5, or in Algol 60 with each of the four styles of keywords.
enum class Notation { algol5, reserved, quoted, underlined, gier };
std::string print_portable(const RandomProgram& program, Notation notation);

/// The integers that the program notes. Empty if it runs too long, or would raise an alarm.
std::optional<std::vector<int>> evaluate(const RandomProgram& program);

}  // namespace rc4000::differential
