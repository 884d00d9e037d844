// The rules for reals from docs/machine.md, followed to the letter: a place at a time, with wide
// integers, comparisons and floor division. It shares no code with emu/arithmetic.hpp.
#pragma once

#include <cstdint>
#include <optional>

namespace rc4000::oracle {

__extension__ using Big = __int128;

/// The value f * 2^(e-35).
struct Number {
  std::int64_t f;
  int e;
};

struct Outcome {
  Number number;
  bool overflow;
  int places;
};

constexpr Big two_to(int power) {
  return Big{1} << power;
}

inline Big floor_div(Big a, Big b) {
  const Big quotient = a / b;
  return quotient * b != a && (a < 0) != (b < 0) ? quotient - 1 : quotient;
}

/// `x` is the fraction with two guard bits, so that 2^37 stands for 1.
inline Outcome finish(Big x, int e, int places) {
  constexpr Big one = two_to(37);
  constexpr Big half = two_to(36);
  while (true) {
    if (x >= one || x < -one) x = floor_div(x, 2), ++e, ++places;
    if (x == 0) return {{0, -2048}, false, places};
    while (x >= -half && x < half) x *= 2, --e, ++places;
    const Big fraction = floor_div(x, 4);
    if (x - 4 * fraction < 2) {
      const int stored = ((e + 2048) % 4096 + 4096) % 4096 - 2048;
      return {{static_cast<std::int64_t>(fraction), stored}, stored != e, places};
    }
    x = 4 * (fraction + 1);
  }
}

/// `sign` is 1 for fa and -1 for fs.
inline Outcome sum(Number a, Number b, int sign) {
  if (a.e - b.e >= 38) return {a, false, 0};
  if (b.e - a.e >= 38) return sign > 0 ? Outcome{b, false, 0} : finish(Big{b.f} * -4, b.e, 0);
  if (a.e >= b.e) {
    return finish(Big{a.f} * 4 + sign * floor_div(Big{b.f} * 4, two_to(a.e - b.e)), a.e, a.e - b.e);
  }
  return finish(floor_div(Big{a.f} * 4, two_to(b.e - a.e)) + sign * Big{b.f} * 4, b.e, b.e - a.e);
}

inline Outcome product(Number a, Number b) {
  return finish(floor_div(Big{a.f} * b.f * 4, two_to(35)), a.e + b.e, 0);
}

inline std::optional<Outcome> quotient(Number a, Number b) {
  if (b.f == 0) return std::nullopt;
  constexpr std::int64_t half = std::int64_t{1} << 34;
  while (b.f >= -half && b.f < half) b.f *= 2, --b.e;
  return finish(floor_div(a.f * two_to(37), b.f), a.e - b.e, 0);
}

inline Outcome floated(std::int64_t integer, int scale) {
  return finish(integer * two_to(37 - 23), 23 + scale, 0);
}

inline std::optional<std::int64_t> rounded(Number a, int scale) {
  const int power = a.e - 35 + scale;
  if (a.f == 0 || power < -80) return 0;
  if (power > 80) return std::nullopt;
  const Big value = power >= 0 ? a.f * two_to(power)
                               : floor_div(2 * Big{a.f} + two_to(-power), two_to(1 - power));
  if (value < -8388608 || value > 8388607) return std::nullopt;
  return static_cast<std::int64_t>(value);
}

inline Number coarsened(Number a) {
  const auto kept = static_cast<std::int64_t>(floor_div(a.f, 4));
  return {kept * 4 + (kept % 2 != 0 ? 3 : 0), a.e};
}

}  // namespace rc4000::oracle
