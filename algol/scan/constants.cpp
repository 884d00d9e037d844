// Numbers, strings and layouts.
#include <fmt/core.h>

#include <algorithm>

#include "algol/scan/scanner.hpp"
#include "emu/decimal.hpp"

namespace rc4000::algol {
namespace {

constexpr std::size_t max_digits_in_number = 4000;

/// The value of the digits, or `ceiling` if it is greater.
std::int64_t value_of_digits(std::string_view digits, std::int64_t ceiling) {
  std::int64_t value = 0;
  for (const char digit : digits) value = std::min(value * 10 + (digit - '0'), ceiling);
  return value;
}

bool may_stand_in_number(int c) {
  return c == ' ' || c == '\t' || c == '_';
}

}  // namespace

// number = digits [ "." digits ] [ exponent ] | "." digits [ exponent ] | exponent
// exponent = "'" [ "+" | "-" ] digits
//
// The digits are collected without the point, and the point moves the exponent instead: 1.25'3
// becomes 125 times ten to the 1.
void Scanner::number(Token& token) {
  const Index start = at_;
  std::string mantissa = digits();
  std::int64_t exponent = 0;
  token.kind = TokenKind::integer_constant;
  if (accept_in_number('.')) {
    const Index point = at_ - 1;
    const std::string fraction = digits();
    if (fraction.empty() && mantissa.empty()) {
      error(point, {"a point stands only inside a number"});
      token.kind = TokenKind::invalid;
      return;
    }
    if (fraction.empty()) error(point, faults::no_fraction());
    mantissa += fraction;
    exponent -= static_cast<std::int64_t>(fraction.size());
    token.kind = TokenKind::real_constant;
  }
  if (accept_in_number('\'')) {
    exponent += exponent_part();
    if (mantissa.empty()) mantissa = "1";
    token.kind = TokenKind::real_constant;
  }

  if (mantissa.size() > max_digits_in_number) {
    error(start, {fmt::format("a number has at most {} digits", max_digits_in_number)});
  } else if (token.kind == TokenKind::integer_constant) {
    const std::int64_t value = value_of_digits(mantissa, Word::max + 2);
    if (value <= Word::max) {
      token.integer = Word(value);
    } else {
      const bool least = value == Word::max + 1 && previous_ == TokenKind::minus;
      error(start, least ? faults::least_integer() : faults::large_integer());
    }
  } else if (const std::optional<Real> real = real_from_decimal(mantissa, exponent)) {
    token.real = *real;
  } else {
    error(start, faults::real_range());
  }
}

/// Takes what follows the apostrophe. Any exponent beyond a million is as good as a million.
std::int64_t Scanner::exponent_part() {
  const Index apostrophe = at_ - 1;
  const bool negative = accept_in_number('-');
  if (!negative) accept_in_number('+');
  const std::string power = digits();
  if (power.empty()) error(apostrophe, faults::no_exponent());
  const std::int64_t value = value_of_digits(power, 1'000'000);
  return negative ? -value : value;
}

/// Takes digits, and the spaces between them but not those after the last.
std::string Scanner::digits() {
  std::string result;
  for (Index i = at_; Text::is_digit(text_[i]) || may_stand_in_number(text_[i]); ++i) {
    if (!Text::is_digit(text_[i])) continue;
    result += static_cast<char>(text_[i]);
    at_ = i + 1;
  }
  return result;
}

bool Scanner::accept_in_number(char code) {
  Index i = at_;
  while (may_stand_in_number(text_[i])) ++i;
  if (text_[i] != code) return false;
  at_ = i + 1;
  return true;
}

// string = "<:" { character | "<" digits ">" } ":>"
void Scanner::string(Token& token) {
  const Index start = at_;
  const Index stop = text_.find(start + 2, ":>");
  token.kind = TokenKind::string_constant;
  if (text_[stop] == Text::end) {
    error(start, faults::open_string());
    cut_short_ = true;
    at_ = stop;
    return;
  }
  passages_.push_back({Passage::Kind::string, start, stop, token_count_});
  for (at_ = start + 2; at_ < stop; ++at_) {
    int code = text_[at_];
    if (code == '_') {
      code = ' ';
    } else if (code == iso::unknown) {
      error(at_, {"the machine has no character " + describe_character(text_.written(at_))});
    } else if (code == '<') {
      std::string number;
      Index i = at_ + 1;
      for (; Text::is_digit(text_[i]); ++i) number += static_cast<char>(text_[i]);
      if (!number.empty() && text_[i] == '>') {
        code = static_cast<int>(value_of_digits(number, 256));
        if (code == 256) error(at_, {"a character's number is at most 255"});
        at_ = i;
      }
    }
    token.text += static_cast<char>(code);
  }
  at_ = stop + 2;
}

// The parser takes the inside of a layout apart.
void Scanner::layout(Token& token) {
  const Index start = at_;
  for (at_ += 2; text_[at_] != '>'; ++at_) {
    const int c = text_[at_];
    if (c == Text::end || c == '\n' || c == ';' || c == ',' || c == ')') {
      error(start, faults::open_layout());
      token.kind = TokenKind::invalid;
      return;
    }
    token.text += c == '_' ? ' ' : static_cast<char>(c);
  }
  ++at_;
  token.kind = TokenKind::layout_constant;
}

}  // namespace rc4000::algol
