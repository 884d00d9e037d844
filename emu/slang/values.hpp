// The values of expressions. The text is read once, so an expression that uses a name before its
// definition (a forward reference) is kept as a small tree, and worked out when it is needed.
//
// The nodes of all trees lie in one vector, and a Value is either a word or the index of a node.
// Before a1 is defined, `a1 + 2*3` makes two nodes:
//
//   node 0   the name a1, undefined
//   node 1   node 0 + 6, waiting
//
// The definition of a1 fills in node 0, and node 1 can then be worked out.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "emu/slang/scanner.hpp"
#include "emu/text/reporter.hpp"
#include "emu/word.hpp"

namespace rc4000::slang {

/// A word if `node` is `known`, and otherwise the tree that will give the word.
struct Value {
  static constexpr std::int32_t known = -1;

  Word word;
  std::int32_t node = known;
};

class Values {
 public:
  explicit Values(Reporter& reporter) : reporter_(reporter) {}

  /// `operation` is the token of an operator.
  Value combine(TokenKind operation, Value left, Value right, Position position);
  /// Stands for a name that has not been defined yet, until `resolve` gives it a value.
  Value forward_reference(Name name, Position first_use);
  void resolve(Value reference, Value value);
  /// Stands for something whose error has been reported, so that no more errors follow from it.
  Value faulty();

  /// Works out a value at once, for the `directive` at `position`, which cannot wait. If a name in
  /// it has no definition yet, that is reported and the result is empty.
  std::optional<Word> now(Value value, std::string_view directive, Position position);
  /// At the end of the text: works out every tree, and reports names that were never defined.
  void settle();
  /// After `settle`. Empty if the value is faulty.
  [[nodiscard]] std::optional<Word> settled(Value value) const;

 private:
  enum class State : std::uint8_t {
    undefined,  ///< A name that has been used, but not yet defined.
    waiting,    ///< It has its operands, but has not been worked out.
    working,    ///< It is being worked out. To meet it again means a circular definition.
    done,       ///< Its value is in `left`.
    faulty,     ///< It has no value, and the reason has been reported.
  };
  struct Node {
    State state = State::faulty;
    TokenKind operation = TokenKind::name;  ///< A name's value is `left`.
    Value left;
    Value right;
    Name name;
    Position position;
  };

  Value add(const Node& node);
  [[nodiscard]] State state(Value value) const;
  std::optional<Name> work_out(Value value);
  void conclude(std::int32_t index);
  void report_circle(const std::vector<std::int32_t>& path);

  Reporter& reporter_;
  std::vector<Node> nodes_;
};

}  // namespace rc4000::slang
