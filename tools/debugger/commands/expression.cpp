#include "tools/debugger/commands/expression.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>

#include "emu/arithmetic.hpp"
#include "emu/decimal.hpp"
#include "tools/debugger/commands/names.hpp"

namespace rc4000::debugger {
namespace {

using algol::Type;

bool is_digit(char c) {
  return c >= '0' && c <= '9';
}

/// Beyond ASCII come the Danish letters.
bool is_name_character(char c) {
  return is_digit(c) || ((c | 0x20) >= 'a' && (c | 0x20) <= 'z') || c == '_' || (c & 0x80) != 0;
}

Value checked(std::int64_t integer) {
  if (integer < Word::min || integer > Word::max)
    throw Refusal("The result is too large for an integer.");
  return Value::of(integer);
}

Value checked(const std::optional<RealResult>& result) {
  if (!result) throw Refusal("Division by zero.");
  if (result->overflow) throw Refusal("The result is outside the range of reals.");
  return Value::of(result->value);
}

Value power(const Value& base, const Value& exponent) {
  constexpr int highest = 10'000;
  const int times = exponent.words.low.value();
  if (exponent.type != Type::integer || std::abs(times) > highest) {
    throw Refusal(fmt::format("The debugger only raises to whole powers up to {}.", highest));
  }
  const Real one = real_of(Value::of(1));
  Value product = Value::of(one);
  for (int i = 0; i < std::abs(times); ++i)
    product = checked(multiply(product.words, real_of(base)));
  return times < 0 ? checked(divide(one, product.words)) : product;
}

/// Negative, zero or positive, as left - right is.
std::int64_t compare(const Value& left, const Value& right) {
  if (left.type == Type::boolean && right.type == Type::boolean) {
    return int{truth_of(left)} - int{truth_of(right)};
  }
  return subtract(real_of(left), real_of(right)).value.fraction();
}

Value apply(Text op, const Value& left, const Value& right) {
  if (op == "or" || op == "||") return Value::truth(truth_of(left) || truth_of(right));
  if (op == "and" || op == "&&") return Value::truth(truth_of(left) && truth_of(right));
  if (op == "=" || op == "==") return Value::truth(compare(left, right) == 0);
  if (op == "<>" || op == "!=") return Value::truth(compare(left, right) != 0);
  if (op == "<") return Value::truth(compare(left, right) < 0);
  if (op == "<=") return Value::truth(compare(left, right) <= 0);
  if (op == ">") return Value::truth(compare(left, right) > 0);
  if (op == ">=") return Value::truth(compare(left, right) >= 0);
  if (op == "**") return power(left, right);
  if (op == "/") return checked(divide(real_of(left), real_of(right)));

  if (left.type == Type::integer && right.type == Type::integer) {
    const std::int64_t a = left.words.low.value();
    const std::int64_t b = right.words.low.value();
    if (op == "+") return checked(a + b);
    if (op == "-") return checked(a - b);
    if (op == "*") return checked(a * b);
    if (b == 0) throw Refusal("Division by zero.");
    return checked(op == "//" ? a / b : a % b);
  }
  if (op == "+") return checked(add(real_of(left), real_of(right)));
  if (op == "-") return checked(subtract(real_of(left), real_of(right)));
  if (op == "*") return checked(multiply(real_of(left), real_of(right)));
  throw Refusal(fmt::format("'{}' needs two integers.", op));
}

struct Operator {
  Text spelling;
  int strength;
};

constexpr int relation_strength = 3;
constexpr int product_strength = 5;

/// A spelling stands before those that it begins with.
constexpr std::array<Operator, 20> binary_operators{{
    {"or", 1}, {"||", 1}, {"and", 2}, {"&&", 2}, {"==", 3},  {"=", 3}, {"<>", 3},
    {"!=", 3}, {"<=", 3}, {">=", 3},  {"<", 3},  {">", 3},   {"+", 4}, {"-", 4},
    {"**", 6}, {"*", 5},  {"//", 5},  {"/", 5},  {"mod", 5}, {"%", 5},
}};

class Evaluator {
 public:
  /// Without a frame, it only reads the text.
  Evaluator(const Debugger& debugger, std::optional<std::size_t> frame, Text text)
      : debugger_(debugger), frame_(frame), rest_(trim(text)) {}

  Operand whole() {
    Operand result = expression(0);
    if (!rest_.empty())
      throw Refusal(fmt::format("Cannot read the expression from '{}' on.", rest_));
    return result;
  }

 private:
  static constexpr int deepest = 200;

  bool accept(Text symbol) {
    if (!rest_.starts_with(symbol)) return false;
    const Text after = rest_.substr(symbol.size());
    if (is_name_character(symbol.back()) && !after.empty() && is_name_character(after[0]))
      return false;
    rest_ = trim(after);
    return true;
  }

  void expect(Text symbol) {
    if (!accept(symbol)) throw Refusal(fmt::format("A '{}' is missing in the expression.", symbol));
  }

  Text take(std::size_t length) {
    const Text token = rest_.substr(0, length);
    rest_ = trim(rest_.substr(length));
    return token;
  }

  [[nodiscard]] Value value(const Operand& operand) const { return value_of(debugger_, operand); }

  Operand expression(int weakest) {
    if (++depth_ > deepest) throw Refusal("The expression is nested too deeply.");
    Operand left = prefixed();
    while (true) {
      const auto op =
          std::find_if(binary_operators.begin(), binary_operators.end(),
                       [&](Operator o) { return o.strength >= weakest && accept(o.spelling); });
      if (op == binary_operators.end()) break;
      // As in C, `i > 0 and a(i) = 0` does not look at a(0).
      const std::optional<std::size_t> frame = frame_;
      const bool decided =
          frame && op->strength < relation_strength && truth_of(value(left)) == (op->strength == 1);
      if (decided) frame_.reset();
      const Operand right = expression(op->strength + 1);
      frame_ = frame;
      if (frame) left = {apply(op->spelling, value(left), value(decided ? left : right))};
    }
    --depth_;
    return left;
  }

  Operand prefixed() {
    constexpr int tightest = 9;
    if (accept("-,") || accept("not") || accept("!")) {
      const Operand operand = expression(relation_strength);
      return frame_ ? Operand{Value::truth(!truth_of(value(operand)))} : Operand{};
    }
    for (const Text sign : {"-", "+"}) {
      if (!accept(sign)) continue;
      const Operand operand = expression(product_strength);
      return frame_ ? Operand{apply(sign, Value::of(0), value(operand))} : Operand{};
    }
    if (accept("abs")) {
      const Operand operand = expression(tightest);
      if (!frame_) return {};
      const Value zero = Value::of(0);
      return {apply(compare(value(operand), zero) < 0 ? "-" : "+", zero, value(operand))};
    }
    if (accept("*")) {
      const Operand operand = expression(tightest);
      if (!frame_) return {};
      return stored({Type::integer, Address(2 * address_of(debugger_, operand).word_index())});
    }
    if (accept("&")) {
      const Operand operand = expression(tightest);
      if (!frame_) return {};
      if (!operand.cell) throw Refusal("Only a variable, an element or w0 to w3 has an address.");
      return {Value::of(operand.cell->address.byte())};
    }
    return primary();
  }

  Operand primary() {
    if (accept("(")) {
      Operand inner = expression(0);
      expect(")");
      return inner;
    }
    if (accept("true")) return {Value::truth(true)};
    if (accept("false")) return {Value::truth(false)};
    if (rest_.empty()) throw Refusal("The expression ends too soon.");
    if (is_digit(rest_[0]) || rest_[0] == '.' || rest_[0] == '\'') return {number()};

    const bool dollar = accept("$");
    const auto end = std::find_if_not(rest_.begin(), rest_.end(), is_name_character);
    if (end == rest_.begin())
      throw Refusal(fmt::format("Cannot read the expression from '{}' on.", rest_));
    const Text name = take(static_cast<std::size_t>(end - rest_.begin()));
    std::vector<Operand> subscripts;
    for (const Text brackets : {"()", "[]"}) {
      while (accept(brackets.substr(0, 1))) {
        do subscripts.push_back(expression(0));
        while (accept(","));
        expect(brackets.substr(1));
      }
    }
    if (!frame_) return {};
    const Operand named = look_up(name, dollar);
    return subscripts.empty() ? named : element(name, named, subscripts);
  }

  Value number() {
    std::size_t length = 0;
    for (char previous = 0; length < rest_.size(); previous = rest_[length++]) {
      const char c = rest_[length];
      const bool after_ten =
          previous == '\'' || ((previous | 0x20) == 'e' && !rest_.starts_with("0x"));
      if (!is_name_character(c) && c != '.' && c != '\'' && !(after_ten && (c == '-' || c == '+')))
        break;
    }
    const Text text = take(length);
    for (const auto& [prefix, radix] : {std::pair{"0x", 16}, {"0o", 8}, {"0b", 2}}) {
      if (!text.starts_with(prefix)) continue;
      std::uint32_t bits = 0;
      const auto [end, error] = std::from_chars(text.data() + 2, text.data() + length, bits, radix);
      if (error == std::errc{} && end == text.data() + length && bits <= Word::mask)
        return Value::of(bits);
    }
    if (const auto whole = whole_number(text); whole && *whole <= Word::max)
      return Value::of(*whole);
    if (const std::optional<Decimal> decimal = parse_decimal(text)) {
      if (const auto real = real_from_decimal(decimal->digits, decimal->exponent))
        return Value::of(*real);
    }
    throw Refusal(fmt::format("'{}' is not a number that the machine can hold.", text));
  }

  [[nodiscard]] Operand stored(Cell cell) const { return {read(debugger_.peeker(), cell), cell}; }

  [[nodiscard]] Operand look_up(Text name, bool dollar) const {
    if (auto variable =
            dollar ? std::nullopt : find_variable(debugger_, frame_.value_or(0), name)) {
      Operand operand;
      if (variable->address && variable->type != Type::zone) {
        operand = stored({variable->type, *variable->address});
      } else if (variable->array && length_of(*variable->array) > 0) {
        operand.cell = element_of(*variable->array, variable->type, 0);
      }
      operand.variable = std::move(variable);
      operand.names_place = true;
      return operand;
    }
    Operand operand;
    if (name.size() == 2 && name[0] == 'w' && name[1] >= '0' && name[1] <= '3') {
      operand = stored({Type::integer, Address(2 * (name[1] - '0'))});
      operand.names_place = !dollar;
    } else if (const std::optional<Word> word =
                   read_register(debugger_.machine().registers(), name)) {
      operand.value = Value::of(word->value());
    }
    if (operand.value) {
      operand.register_name = name;
      return operand;
    }
    if (dollar) throw Refusal("The registers are $w0 to $w3, $ic, $ex, $ir, $im and $pr.");
    const std::vector<Address> entries = debugger_.sources().entries_of(name);
    if (entries.empty()) throw Refusal(why_no_variable(debugger_, name));
    return {Value::of(entries.front().byte())};
  }

  [[nodiscard]] Operand element(Text name, const Operand& named,
                                const std::vector<Operand>& subscripts) const {
    if (!named.variable || named.variable->variable->kind != algol::Kind::array) {
      throw Refusal(
          fmt::format("'{}' is not an array, and the debugger calls no procedures.", name));
    }
    if (!named.variable->array || !named.cell)
      throw Refusal(fmt::format("'{}' is not yet declared.", name));
    const algol::ArrayView& array = *named.variable->array;
    // One subscript may stand for all, as it does for a formal array.
    const std::vector<algol::Bounds> bounds =
        subscripts.size() == 1 ? std::vector{array.final_index} : array.bounds;
    if (subscripts.size() != bounds.size()) {
      throw Refusal(
          fmt::format("'{}' has {} dimensions, not {}.", name, bounds.size(), subscripts.size()));
    }
    std::int64_t number = 0;
    for (std::size_t i = 0; i < bounds.size(); ++i) {
      const int subscript = word_of(value(subscripts[i])).value();
      if (subscript < bounds[i].lower || subscript > bounds[i].upper) {
        throw Refusal(fmt::format("Subscript {} of '{}' is outside {}:{}.", subscript, name,
                                  bounds[i].lower, bounds[i].upper));
      }
      number = number * (bounds[i].upper - bounds[i].lower + 1) + (subscript - bounds[i].lower);
    }
    Operand operand = stored(element_of(array, named.variable->type, number));
    operand.variable = named.variable;
    operand.is_element = operand.names_place = true;
    return operand;
  }

  const Debugger& debugger_;
  std::optional<std::size_t> frame_;
  Text rest_;
  int depth_ = 0;
};

}  // namespace

Operand evaluate(const Debugger& debugger, std::size_t frame, Text text) {
  return Evaluator(debugger, frame, text).whole();
}

void check_form(const Debugger& debugger, Text text) {
  Evaluator(debugger, std::nullopt, text).whole();
}

Value value_of(const Debugger& debugger, const Operand& operand) {
  if (operand.value) return *operand.value;
  if (!operand.variable || operand.is_element) throw Refusal("That lies beyond the store.");
  const VariableView view =
      view_of(*operand.variable, debugger.loaded().program->map, debugger.peeker(), 3);
  throw Refusal(fmt::format("'{}' has no single value: it is {}.", view.name, view.text));
}

Real real_of(const Value& value) {
  if (value.type == Type::real) return value.words;
  if (value.type == Type::integer) return integer_to_real(value.words.low).value;
  throw Refusal(fmt::format("{} is not a number.", to_text(value)));
}

Word word_of(const Value& value) {
  if (value.type == Type::integer) return value.words.low;
  const Real real = real_of(value);
  std::optional<Word> word = real_to_integer(real).value;
  if (!word && real.fraction() > 0) {
    word = real_to_integer(subtract(real, integer_to_real(Word(1), 24).value).value).value;
    if (word && word->value() >= 0) word.reset();
  }
  if (!word) throw Refusal(fmt::format("{} does not fit in a word.", to_text(value)));
  return *word;
}

bool truth_of(const Value& value) {
  if (value.type == Type::boolean) return (value.words.low.bits() & 1) != 0;
  return real_of(value).fraction() != 0;
}

Address address_of(const Debugger& debugger, const Operand& operand) {
  const Address address(word_of(value_of(debugger, operand)));
  if (debugger.machine().exists(address)) return address;
  throw Refusal(fmt::format("Address {} is beyond the store, whose last word is at {}.",
                            address.byte(), 2 * (debugger.machine().store_words() - 1)));
}

}  // namespace rc4000::debugger
