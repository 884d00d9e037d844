// Reads SLANG's expressions by precedence climbing: `expression(n)` takes operators for as long as
// they bind at least as tightly as n, and reads each right operand with a higher n. From the
// tightest to the loosest, the operators are
//
//   < >     * /     + -     a.     o.
//
// so that 2<6 + 3 is (2<6) + 3, which is 131. A point after a name subtracts k from it, which makes
// the distance that a relative address needs.
#include "emu/slang/expression.hpp"

#include <fmt/core.h>

#include "emu/decimal.hpp"
#include "emu/slang/assembler.hpp"

namespace rc4000::slang {
namespace {

constexpr int binding_of_sums = 3;

/// A higher number binds tighter; 0 is no operator.
int binding_of(TokenKind kind) {
  switch (kind) {
    case TokenKind::shift_left:
    case TokenKind::shift_right: return 5;
    case TokenKind::times:
    case TokenKind::divide: return 4;
    case TokenKind::plus:
    case TokenKind::minus: return binding_of_sums;
    case TokenKind::bit_and: return 2;
    case TokenKind::bit_or: return 1;
    default: return 0;
  }
}

Word word_of_digits(const Token& digits, std::int64_t radix) {
  std::int64_t number = 0;
  for (const char digit : digits.text) {
    if (digit - '0' >= radix) {
      throw Mistake{digits.position, fmt::format("radix {} has no digit {}", radix, digit),
                    "the number before a point is a radix; f. selects reals"};
    }
    number = number * radix + (digit - '0');
    if (number > Word::mask) {
      throw Mistake{digits.position, "this number does not fit in a word",
                    "the greatest is 16777215; spaces do not part numbers, but commas do"};
    }
  }
  return Word(number);
}

struct ExpressionReader {
  Tokens& tokens;
  Blocks& blocks;
  Values& values;
  Value k;
  int brackets = 0;

  // expression = signed { operator signed }, where each operator binds at least as tightly as asked
  Value expression(int least_binding = 1) {
    Value value = signed_operand(least_binding);
    while (binding_of(tokens.current().kind) >= least_binding) {
      const Token sign = tokens.take();
      const Value right = expression(binding_of(sign.kind) + 1);
      value = values.combine(sign.kind, value, right, sign.position);
    }
    return value;
  }

  // signed = [ "+" | "-" ] operand. A leading sign binds as in a sum, so -1>1 is -(1>1).
  Value signed_operand(int least_binding) {
    if (!tokens.at(TokenKind::plus) && !tokens.at(TokenKind::minus)) return operand();
    const Token sign = tokens.take();
    if (tokens.at(TokenKind::plus) || tokens.at(TokenKind::minus)) throw no_operand();
    const Value value =
        least_binding > binding_of_sums + 1 ? operand() : expression(binding_of_sums + 1);
    return values.combine(sign.kind, {}, value, sign.position);
  }

  // operand = number | ( name | "k" ) [ "." ] | "(:" expression ":)"
  Value operand() {
    if (tokens.at(TokenKind::digits)) return {number()};
    if (tokens.at(TokenKind::open_bracket)) return bracketed();
    if (!tokens.at(TokenKind::name) && !tokens.at(TokenKind::k)) throw no_operand();
    const Token name = tokens.take();
    const Value value = name.kind == TokenKind::k ? k : blocks.use(name.name(), name.position);
    if (!tokens.accept(TokenKind::point)) return value;
    return values.combine(TokenKind::minus, value, k, name.position);
  }

  // number = digits [ "." digits ]
  Word number() {
    const Token first = tokens.take();
    const Word decimal = word_of_digits(first, 10);
    if (!tokens.accept(TokenKind::point)) return decimal;
    if (!tokens.at(TokenKind::digits)) {
      throw tokens.expected("digits after the radix", "only a name takes a point, as in jl. a0.");
    }
    if (decimal.bits() < 2) {
      throw Mistake{first.position, fmt::format("{} cannot be a radix", decimal.bits()),
                    "the number before a point is a radix; f. selects reals"};
    }
    return word_of_digits(tokens.take(), decimal.bits());
  }

  Value bracketed() {
    if (++brackets > limits::nested_brackets) {
      throw Mistake{tokens.position(),
                    fmt::format("brackets are nested more than {} deep", limits::nested_brackets)};
    }
    tokens.take();
    const Value value = expression();
    if (!tokens.accept(TokenKind::close_bracket)) throw tokens.expected("an operator or :)");
    --brackets;
    return value;
  }

  [[nodiscard]] Mistake no_operand() const {
    std::string_view hint;
    if (tokens.at(TokenKind::open_indirect)) hint = "the brackets of an expression are (: and :)";
    if (tokens.at(TokenKind::w_register) || tokens.at(TokenKind::x_register)) {
      hint = "registers belong in instructions, in this order: rl w1 x2+4";
    }
    return tokens.expected("a number or a name", hint);
  }
};

}  // namespace

Value read_expression(Tokens& tokens, Blocks& blocks, Values& values, Address k) {
  return ExpressionReader{tokens, blocks, values, {Word(k.byte())}}.expression();
}

// real = [ sign ] [ digits ] [ "." digits ] [ "'" [ sign ] digits ]
Real read_real(Tokens& tokens) {
  const Position position = tokens.position();
  std::string text;
  for (;; tokens.take()) {
    const TokenKind kind = tokens.current().kind;
    if (kind == TokenKind::digits) {
      text += tokens.current().text;
    } else if (kind == TokenKind::plus || kind == TokenKind::minus) {
      text += kind == TokenKind::plus ? '+' : '-';
    } else if (kind == TokenKind::point || kind == TokenKind::ten) {
      text += kind == TokenKind::point ? '.' : '\'';
    } else {
      break;
    }
  }
  constexpr std::string_view hint =
      "after f. an item is a number such as -1.5'-3; w. selects words";
  if (!tokens.at_end_of_statement()) throw tokens.expected("a real", hint);
  const std::optional<Decimal> number = parse_decimal(text);
  if (!number) throw Mistake{position, "this is not a real", std::string(hint)};
  const std::optional<Real> real =
      real_from_decimal(number->digits, number->exponent, number->negative);
  if (!real) {
    throw Mistake{position, "this number is outside the range of reals",
                  "they reach from about 1.6'-617 to 1.6'616"};
  }
  return *real;
}

}  // namespace rc4000::slang
