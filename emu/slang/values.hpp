// The values of expressions. The text is read once, so an expression that uses a name before its
// definition is kept as a small tree, and worked out when it is needed.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "emu/slang/scanner.hpp"
#include "emu/text/reporter.hpp"
#include "emu/word.hpp"

namespace rc4000::slang {

/// A word, or a promise of one.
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
  /// Stands for a name that has not been defined yet, until `keep` gives it a value.
  Value promise(Name name, Position first_use);
  void keep(Value promised, Value value);
  /// Stands for something whose error has been reported, so that no more errors follow from it.
  Value faulty();

  /// Empty after an error, which is reported: a name in it may still have no definition.
  /// `directive` is the one that cannot wait, and `position` its place.
  std::optional<Word> now(Value value, std::string_view directive, Position position);
  /// At the end of the text: works out every tree, and reports names that were never defined.
  void settle();
  /// After `settle`. Empty if the value is faulty.
  [[nodiscard]] std::optional<Word> settled(Value value) const;

 private:
  enum class State : std::uint8_t { undefined, waiting, working, done, faulty };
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
