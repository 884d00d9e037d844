#include "emu/slang/values.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace rc4000::slang {
namespace {

/// As the machine's `ls`: left if the count is positive, and zeros come in at either end.
Word shifted_logically(Word word, std::int32_t count) {
  const std::int64_t bits = word.bits();
  count = std::clamp(count, -24, 24);
  return Word(count >= 0 ? bits << count : bits >> -count);
}

}  // namespace

/// Applies the operator at once if both operands are known, and otherwise makes a node for later.
Value Values::combine(TokenKind operation, Value left, Value right, Position position) {
  if (left.node != Value::known || right.node != Value::known) {
    return add({State::waiting, operation, left, right, {}, position});
  }
  const std::int64_t a = left.word.value();
  const std::int64_t b = right.word.value();
  switch (operation) {
    case TokenKind::plus: return {Word(a + b)};
    case TokenKind::minus: return {Word(a - b)};
    case TokenKind::times:
      if (a * b < Word::min || a * b > Word::mask) {
        reporter_.warning(position, fmt::format("the product {} does not fit in a word", a * b),
                          "its last 24 bits are used");
      }
      return {Word(a * b)};
    case TokenKind::divide:
      if (b != 0) return {Word(a / b)};
      reporter_.error(position, "division by zero");
      return faulty();
    case TokenKind::shift_left: return {shifted_logically(left.word, right.word.value())};
    case TokenKind::shift_right: return {shifted_logically(left.word, -right.word.value())};
    case TokenKind::bit_and: return {Word(a & b)};
    default: return {Word(a | b)};
  }
}

Value Values::forward_reference(Name name, Position first_use) {
  return add({State::undefined, TokenKind::name, {}, {}, name, first_use});
}

void Values::resolve(Value reference, Value value) {
  Node& node = nodes_[reference.node];
  if (node.state != State::undefined) return;
  node.state = State::waiting;
  node.left = value;
}

Value Values::faulty() {
  if (nodes_.empty() || nodes_.back().state != State::faulty) add({});
  return {Word(), static_cast<std::int32_t>(nodes_.size()) - 1};
}

std::optional<Word> Values::now(Value value, std::string_view directive, Position position) {
  if (const std::optional<Name> missing = work_out(value)) {
    reporter_.error(position,
                    fmt::format("{} needs a value here, but {} is not defined yet", directive,
                                missing->spelling()),
                    "only what decides no address may use a name before its definition");
  }
  return settled(value);
}

void Values::settle() {
  for (Node& node : nodes_) {
    if (node.state != State::undefined) continue;
    node.state = State::faulty;
    reporter_.error(node.position, fmt::format("{} is never defined", node.name.spelling()));
  }
  for (std::size_t i = 0; i < nodes_.size(); ++i) work_out({Word(), static_cast<std::int32_t>(i)});
}

std::optional<Word> Values::settled(Value value) const {
  if (state(value) != State::done) return std::nullopt;
  return value.node == Value::known ? value.word : nodes_[value.node].left.word;
}

Value Values::add(const Node& node) {
  nodes_.push_back(node);
  return {Word(), static_cast<std::int32_t>(nodes_.size()) - 1};
}

Values::State Values::state(Value value) const {
  return value.node == Value::known ? State::done : nodes_[value.node].state;
}

/// Evaluates a tree depth first, and returns a name in it that has no definition, if there is one.
/// `path` holds the nodes from the root to the present one. Recursion would be simpler, but a chain
/// of definitions can be as long as the text, and would overflow the host's stack.
std::optional<Name> Values::work_out(Value value) {
  std::optional<Name> missing;
  std::vector<std::int32_t> path;
  const auto enter = [&](Value operand) {
    if (state(operand) == State::undefined) {
      missing = nodes_[operand.node].name;
      nodes_[operand.node].state = State::faulty;
    }
    if (state(operand) != State::waiting) return false;
    nodes_[operand.node].state = State::working;
    path.push_back(operand.node);
    return true;
  };
  enter(value);
  while (!path.empty()) {
    const Node node = nodes_[path.back()];
    if (enter(node.left) || enter(node.right)) continue;
    if (state(node.left) == State::working || state(node.right) == State::working) {
      report_circle(path);
    }
    conclude(path.back());
    path.pop_back();
  }
  return missing;
}

/// Both operands have been worked out as far as they can be. The result goes in `left`.
void Values::conclude(std::int32_t index) {
  const Node node = nodes_[index];
  std::optional<Word> result = settled(node.left);
  if (node.operation != TokenKind::name) {
    const std::optional<Word> right = settled(node.right);
    if (result && right) {
      result = settled(combine(node.operation, {*result}, {*right}, node.position));
    } else {
      result.reset();
    }
  }
  nodes_[index].state = result ? State::done : State::faulty;
  nodes_[index].left = {result.value_or(Word())};
}

/// Reports a circular definition, such as `a1=a2+1, a2=a1`. Only a name can lead back to a node
/// that is on the path already, so the last name on the path is part of the circle.
void Values::report_circle(const std::vector<std::int32_t>& path) {
  const auto last_name = std::find_if(path.rbegin(), path.rend(), [this](std::int32_t index) {
    return nodes_[index].operation == TokenKind::name;
  });
  const Node& node = nodes_[*last_name];
  reporter_.error(node.position,
                  fmt::format("{} is defined in terms of itself", node.name.spelling()));
}

}  // namespace rc4000::slang
