#pragma once

#include <compare>
#include <cstdint>

namespace rc4000::algol {

/// A layout such as `<< -ddd.dd00'+d>`, taken apart. The compiled program holds it as one word for
/// each field, in this order.
struct Layout {
  enum class Sign { none, minus, plus };
  enum class Letter { d, z, f, b };

  int leading_spaces = 0;
  Sign sign = Sign::none;
  Letter first_letter = Letter::d;
  int significant = 0;   ///< Letters, as against trailing 0's.
  int before_point = 0;  ///< Places before the point, letters and 0's alike.
  int after_point = 0;   ///< Places after it; 0 if there is no point.
  /// The bit of value 2^k is set if a space follows place k, counted from 0 at the left.
  std::int32_t inner_spaces = 0;
  int exponent_digits = 0;  ///< 0 if there is no exponent part.
  Sign exponent_sign = Sign::none;
  Letter exponent_letter = Letter::d;

  auto operator<=>(const Layout&) const = default;
};

}  // namespace rc4000::algol
