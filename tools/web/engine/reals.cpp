#include "tools/web/engine/reals.hpp"

#include <fmt/core.h>

#include <optional>

#include "emu/arithmetic.hpp"
#include "emu/decimal.hpp"
#include "emu/text/diagnostic.hpp"
#include "tools/job/run.hpp"

namespace rc4000::web {
namespace {

struct TypedReal {
  Real real;
  std::optional<Decimal> number;  ///< Empty if it was given by its bits.
};

TypedReal read_real(const std::string& text) {
  std::string plain = job::to_keys(text);
  std::erase(plain, ' ');
  if (plain.size() == 13 && plain[0] == '#' &&
      plain.find_first_not_of("0123456789abcdefABCDEF", 1) == std::string::npos) {
    const std::int64_t bits = std::stoll(plain.substr(1), nullptr, 16);
    return {{Word(bits >> 24), Word(bits)}};
  }
  const std::optional<Decimal> number = parse_decimal(plain);
  if (!number) throw InputError("Write a number such as 12, -0.5 or 1.5'-8.");
  const std::optional<Real> real =
      real_from_decimal(number->digits, number->exponent, number->negative);
  if (!real) throw InputError("A real's size is between about 1.6'-617 and 1.6'616.");
  return {*real, number};
}

/// With one bit on the left for an overflow.
Json view_extended(Extended x) {
  constexpr int width = Extended::bits + 1;
  const auto bits = static_cast<std::uint64_t>(x.fraction) & ((std::uint64_t{1} << width) - 1);
  return {{"bits", fmt::format("{:0{}b}", bits, width)}, {"exponent", x.exponent}};
}

}  // namespace

std::string spell_exactly(Real real) {
  for (int digits = 10; digits <= 13; ++digits) {
    std::string text = to_decimal(real, digits);
    const std::optional<Decimal> number = parse_decimal(text);
    if (number && real_from_decimal(number->digits, number->exponent, number->negative) == real) {
      return text;
    }
  }
  return fmt::format("#{:06x}{:06x}", real.high.bits(), real.low.bits());
}

Json view_real(const std::string& text) {
  const auto [real, number] = read_real(text);
  return {{"bits", fmt::format("{:024b}{:024b}", real.high.bits(), real.low.bits())},
          {"fraction", real.fraction()},
          {"exponent", real.exponent()},
          {"exact", exact_decimal(real)},
          {"error", number ? decimal_difference(real, *number, 3) : "0"}};
}

Json view_addition(const std::string& left, const std::string& right, bool subtract) {
  const Real a = read_real(left).real;
  const Real b = read_real(right).real;
  const AdditionStages stages = addition_stages(a, b, subtract);
  return {{"left", view_extended(a)},
          {"right", view_extended(b)},
          {"farApart", stages.far_apart},
          {"alignment", stages.alignment},
          {"alignedLeft", view_extended(stages.left)},
          {"alignedRight", view_extended(stages.right)},
          {"sum", view_extended(stages.sum)},
          {"normalised", view_extended(stages.normalised)},
          {"rounded", view_extended(stages.rounded)},
          {"overflow", stages.result.overflow},
          {"result", spell_exactly(stages.result.value)}};
}

}  // namespace rc4000::web
