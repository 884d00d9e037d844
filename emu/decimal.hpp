// Exact conversion between reals and decimal text, for the assembler, the compiler and the tools.
// The machine itself never uses it.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "emu/real.hpp"

namespace rc4000 {

/// The real nearest to digits * 10^exponent, negated if `negative`; ties go towards plus infinity,
/// as in the machine. `digits` holds only 0-9. Empty if the number is outside the range of reals.
std::optional<Real> real_from_decimal(std::string_view digits, std::int64_t exponent,
                                      bool negative = false);

/// Every digit of the real's value, without an exponent.
std::string exact_decimal(Real real);

/// The value rounded to so many significant digits, in Algol 5's spelling and without trailing
/// zeros: 4500, -0.25, 1.5'-12.
std::string to_decimal(Real real, int significant_digits);
/// The same with 11 digits, or with 10 if they already name this real: 0.1, not 0.099999999999.
std::string to_decimal(Real real);

/// digits * 10^exponent.
struct Decimal {
  bool negative = false;
  std::string digits;
  std::int64_t exponent = 0;
};

/// Reads a signed number as Algol 5 or C spells it: -1.5'-3, '10, .5, 1e-8. Empty if it is neither.
std::optional<Decimal> parse_decimal(std::string_view text);

/// real - number, worked out exactly and then spelled as by `to_decimal`. The number must be within
/// the range of reals.
std::string decimal_difference(Real real, const Decimal& number, int significant_digits);

}  // namespace rc4000
