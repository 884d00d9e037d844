// Converts between reals and decimal text without the host's floating point, which would round a
// second time and lacks the range of the machine's reals.
//
// A real is a whole number times a power of two, and a decimal number is a whole number times a
// power of ten. Both directions can therefore be done exactly with whole numbers of any size, which
// the class Natural provides. Rounding happens once, at the very end.
#include "emu/decimal.hpp"

#include <algorithm>
#include <bit>
#include <cstdlib>
#include <utility>
#include <vector>

namespace rc4000 {
namespace {

/// A whole number of any size, with just the operations that the conversions need. It is written in
/// base 2^32, and each digit in that base is called a limb. The methods are those of arithmetic on
/// paper: they go from limb to limb with a carry.
class Natural {
 public:
  explicit Natural(std::uint64_t value) {
    for (; value != 0; value >>= 32) limbs_.push_back(static_cast<std::uint32_t>(value));
  }

  [[nodiscard]] bool is_zero() const { return limbs_.empty(); }
  [[nodiscard]] int bit_length() const {
    return is_zero() ? 0 : static_cast<int>(limbs_.size()) * 32 - std::countl_zero(limbs_.back());
  }
  bool operator<(const Natural& other) const {
    if (limbs_.size() != other.limbs_.size()) return limbs_.size() < other.limbs_.size();
    return std::lexicographical_compare(limbs_.rbegin(), limbs_.rend(), other.limbs_.rbegin(),
                                        other.limbs_.rend());
  }

  void multiply_add(std::uint32_t factor, std::uint32_t addend = 0) {
    std::uint64_t carry = addend;
    for (std::uint32_t& limb : limbs_) {
      carry += std::uint64_t{limb} * factor;
      limb = static_cast<std::uint32_t>(carry);
      carry >>= 32;
    }
    if (carry != 0) limbs_.push_back(static_cast<std::uint32_t>(carry));
  }

  /// Multiplies by base^count, as many factors at a time as a limb holds.
  void scale(std::uint32_t base, std::int64_t count) {
    while (count > 0) {
      std::uint32_t factor = 1;
      for (; count > 0 && factor <= UINT32_MAX / base; --count) factor *= base;
      multiply_add(factor);
    }
  }

  /// Subtracts a number, which must not be greater than this one.
  void subtract(const Natural& other) {
    std::int64_t carry = 0;
    for (std::size_t i = 0; i < limbs_.size(); ++i) {
      carry += std::int64_t{limbs_[i]} - (i < other.limbs_.size() ? other.limbs_[i] : 0);
      limbs_[i] = static_cast<std::uint32_t>(carry);
      carry >>= 32;
    }
    trim();
  }

  /// Divides in place, and returns the remainder.
  std::uint32_t divide(std::uint32_t divisor) {
    std::uint64_t rest = 0;
    for (std::size_t i = limbs_.size(); i-- > 0;) {
      rest = rest << 32 | limbs_[i];
      limbs_[i] = static_cast<std::uint32_t>(rest / divisor);
      rest %= divisor;
    }
    trim();
    return static_cast<std::uint32_t>(rest);
  }

 private:
  void trim() {
    while (!limbs_.empty() && limbs_.back() == 0) limbs_.pop_back();
  }

  std::vector<std::uint32_t> limbs_;  ///< The least significant first, and no zero last.
};

/// Removes the zeros at both ends of the digits: 0120 * 10^0 becomes 12 * 10^1. Zero itself is left
/// with no digits.
Decimal without_outer_zeros(Decimal number) {
  const std::size_t last = number.digits.find_last_not_of('0');
  if (last == std::string::npos) return {};
  number.exponent += static_cast<std::int64_t>(number.digits.size() - 1 - last);
  number.digits.erase(last + 1);
  number.digits.erase(0, number.digits.find_first_not_of('0'));
  return number;
}

/// How many digits stand before the point; negative if zeros follow it.
std::int64_t whole_places(const Decimal& number) {
  return static_cast<std::int64_t>(number.digits.size()) + number.exponent;
}

/// The exact value of a real. Dividing by 2^n is the same as multiplying by 5^n and moving the
/// point n places, so 3 * 2^-2 is 75 * 10^-2. The digits are taken off nine at a time, from the
/// right.
Decimal decimal_of(Real real) {
  const int power = real.exponent() - 35;
  Natural whole(static_cast<std::uint64_t>(std::abs(real.fraction())));
  whole.scale(power < 0 ? 5 : 2, std::abs(power));
  std::string digits;
  while (!whole.is_zero()) {
    std::uint32_t group = whole.divide(1'000'000'000);
    for (int i = 0; i < 9; ++i, group /= 10) digits += static_cast<char>('0' + group % 10);
  }
  std::reverse(digits.begin(), digits.end());
  return without_outer_zeros({real.fraction() < 0, std::move(digits), std::min(power, 0)});
}

/// Writes the number without an exponent: 12 * 10^2 is 1200, and 12 * 10^-3 is 0.012.
std::string spell_in_full(const Decimal& number) {
  if (number.digits.empty()) return "0";
  std::string text = number.digits;
  const std::int64_t places = whole_places(number);
  if (number.exponent >= 0) {
    text.append(static_cast<std::size_t>(number.exponent), '0');
  } else if (places > 0) {
    text.insert(static_cast<std::size_t>(places), ".");
  } else {
    text.insert(0, "0." + std::string(static_cast<std::size_t>(-places), '0'));
  }
  return number.negative ? '-' + text : text;
}

/// Keeps so many significant digits, and rounds halves away from zero. The zero that is put in
/// front takes the carry when all the digits are nines, as when 999 becomes 1000.
Decimal round_to_digits(Decimal number, std::size_t count) {
  if (number.digits.size() <= count) return number;
  const bool up = number.digits[count] >= '5';
  number.exponent += static_cast<std::int64_t>(number.digits.size() - count);
  number.digits.erase(count);
  if (up) {
    number.digits.insert(0, "0");
    auto digit = number.digits.rbegin();
    for (; *digit == '9'; ++digit) *digit = '0';
    ++*digit;
  }
  return without_outer_zeros(std::move(number));
}

/// Rounds and writes a number, with an exponent only if it is very small or its digits do not reach
/// the point. With three digits, 123.4 is 123, 1234 is 1.23'3, and 0.000001 is 1'-6.
std::string spell_rounded(const Decimal& exact, int significant_digits) {
  significant_digits = std::max(significant_digits, 1);
  Decimal number = round_to_digits(exact, static_cast<std::size_t>(significant_digits));
  const std::int64_t power = whole_places(number) - 1;
  if (number.digits.empty() || (power >= -5 && power < significant_digits)) {
    return spell_in_full(number);
  }
  number.exponent -= power;
  return spell_in_full(number) + '\'' + std::to_string(power);
}

/// Takes the digits from the front of the text.
std::string_view take_decimal_digits(std::string_view& text) {
  const std::string_view digits = text.substr(0, text.find_first_not_of("0123456789"));
  text.remove_prefix(digits.size());
  return digits;
}

bool take_one_of(std::string_view& text, std::string_view characters) {
  if (text.empty() || characters.find(text.front()) == std::string_view::npos) return false;
  text.remove_prefix(1);
  return true;
}

/// Takes a sign if there is one, and tells whether it was a minus.
bool take_minus(std::string_view& text) {
  return !take_one_of(text, "+") && take_one_of(text, "-");
}

/// Larger exponents are cut down to this one. It is far outside the range of reals whatever the
/// digits are, but small enough that sums with it cannot overflow.
constexpr std::int64_t absurd_decimal_exponent = 1'000'000'000'000'000;

}  // namespace

/// The number is written as a quotient of two whole numbers, which are then divided in binary. For
/// 0.3 the steps are:
///
///   1. Make the quotient.                        3 / 10
///   2. Double one side until it lies in [1, 2).  12 / 10, so 0.3 is (1.2 / 2) * 2^-1
///   3. Take 36 bits by long division.            1.00110011...
///   4. Round to 35 bits, and give them the sign. 0.100110011... * 2^-1
std::optional<Real> real_from_decimal(std::string_view digits, std::int64_t exponent,
                                      bool negative) {
  // Reals lie between 1'-617 and 2'616, and no point halfway between two has 1600 digits.
  constexpr std::int64_t most_places = 620;
  constexpr std::size_t deciding_digits = 1600;

  exponent = std::clamp(exponent, -absurd_decimal_exponent, absurd_decimal_exponent);
  Decimal number = without_outer_zeros({negative, std::string(digits), exponent});
  if (number.digits.empty()) return Real{};
  const std::int64_t places = whole_places(number);
  if (std::abs(places) > most_places) return std::nullopt;
  if (number.digits.size() > deciding_digits) {
    number.digits.replace(deciding_digits, std::string::npos, "1");  // The rest is not zero.
    number.exponent = places - static_cast<std::int64_t>(number.digits.size());
  }

  Natural dividend(0);
  Natural divisor(1);
  for (const char digit : number.digits) dividend.multiply_add(10, digit - '0');
  if (number.exponent < 0) {
    divisor.scale(10, -number.exponent);
  } else {
    dividend.scale(10, number.exponent);
  }

  // Bring the quotient into [1, 2). The number is then half of it times 2^power.
  int power = dividend.bit_length() - divisor.bit_length();
  if (power < 0) {
    dividend.scale(2, -power);
  } else {
    divisor.scale(2, power);
  }
  if (dividend < divisor) {
    dividend.multiply_add(2);
  } else {
    ++power;
  }

  // Long division gives the 35 bits of the magnitude and one more to round by.
  std::int64_t halves = 0;
  for (int bit = 0; bit < 36; ++bit) {
    halves *= 2;
    if (!(dividend < divisor)) {
      dividend.subtract(divisor);
      ++halves;
    }
    dividend.multiply_add(2);
  }
  // No remainder means that a last bit of 1 is an exact tie. Ties go towards plus infinity, which
  // for a negative number is the smaller magnitude.
  const bool tie_goes_down = negative && dividend.is_zero();
  const std::int64_t magnitude = (halves + (tie_goes_down ? 0 : 1)) / 2;

  // A normalised fraction may be 1/2 but not 1, and -1 but not -1/2.
  constexpr std::int64_t one = std::int64_t{1} << 35;
  std::int64_t fraction = negative ? -magnitude : magnitude;
  if (fraction == one) {
    fraction /= 2;
    ++power;
  } else if (fraction == -one / 2) {
    fraction *= 2;
    --power;
  }
  if (power < Real::min_exponent || power > Real::max_exponent) return std::nullopt;
  return Real::from_parts(fraction, power);
}

std::string exact_decimal(Real real) {
  return spell_in_full(decimal_of(real));
}

std::string to_decimal(Real real, int significant_digits) {
  return spell_rounded(decimal_of(real), significant_digits);
}

std::string to_decimal(Real real) {
  constexpr int usual_digits = 11;
  const Decimal exact = decimal_of(real);
  const Decimal shorter = round_to_digits(exact, usual_digits - 1);
  const bool enough = real_from_decimal(shorter.digits, shorter.exponent, shorter.negative) == real;
  return spell_rounded(enough ? shorter : exact, usual_digits);
}

/// The point is not kept, but lowers the exponent: -1.5'-3 gives the digits 15 and the exponent -4.
/// An exponent that stands alone, as in '10, has the digit 1 understood before it.
std::optional<Decimal> parse_decimal(std::string_view text) {
  Decimal number;
  number.negative = take_minus(text);
  if (text.starts_with('\'')) {
    number.digits = "1";
  } else {
    number.digits = take_decimal_digits(text);
    if (take_one_of(text, ".")) {
      const std::string_view decimals = take_decimal_digits(text);
      number.digits += decimals;
      number.exponent = -static_cast<std::int64_t>(decimals.size());
    }
  }
  if (take_one_of(text, "'eE")) {
    const bool minus = take_minus(text);
    const std::string_view digits = take_decimal_digits(text);
    if (digits.empty()) return std::nullopt;
    std::int64_t power = 0;
    for (const char digit : digits) {
      power = std::min(power * 10 + (digit - '0'), absurd_decimal_exponent);
    }
    number.exponent += minus ? -power : power;
  }
  if (number.digits.empty() || !text.empty()) return std::nullopt;
  return number;
}

/// Subtracts as on paper, by adding the negated number. If the two terms then have different signs,
/// the smaller magnitude is taken from the greater, and the result has the sign of the greater.
std::string decimal_difference(Real real, const Decimal& number, int significant_digits) {
  Decimal sum = decimal_of(real);
  Decimal term = without_outer_zeros(number);
  term.negative = !term.negative;

  // Write both to the same columns, the greater magnitude above, and work from the right.
  const std::int64_t exponent = std::min(sum.exponent, term.exponent);
  const std::int64_t places = std::max(whole_places(sum), whole_places(term)) + 1;
  for (Decimal* row : {&sum, &term}) {
    row->digits.insert(0, static_cast<std::size_t>(places - whole_places(*row)), '0');
    row->digits.append(static_cast<std::size_t>(row->exponent - exponent), '0');
    row->exponent = exponent;
  }
  if (sum.digits < term.digits) std::swap(sum, term);
  const int sign = sum.negative == term.negative ? 1 : -1;
  int carry = 0;
  for (std::size_t i = sum.digits.size(); i-- > 0;) {
    // The extra 10 keeps the column from going negative, and is taken out of the carry again.
    const int column = (sum.digits[i] - '0') + sign * (term.digits[i] - '0') + carry + 10;
    sum.digits[i] = static_cast<char>('0' + column % 10);
    carry = column / 10 - 1;
  }
  return spell_rounded(without_outer_zeros(std::move(sum)), significant_digits);
}

}  // namespace rc4000
