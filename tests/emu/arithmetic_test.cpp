#include "emu/arithmetic.hpp"

#include <gmpxx.h>

#include <random>

#include "tests/emu/machine_support.hpp"
#include "tests/emu/real_oracle.hpp"

namespace rc4000 {
namespace {

constexpr std::int64_t fraction_one = std::int64_t{1} << 35;

Real real_of(oracle::Number number) {
  return Real::from_parts(number.f, number.e);
}

bool agrees(const RealResult& result, const oracle::Outcome& expected) {
  return result.value == real_of(expected.number) && result.overflow == expected.overflow &&
         result.places == expected.places;
}

/// The first of the six operations that differs from the oracle, or null.
const char* disagreement(oracle::Number a, oracle::Number b, int scale) {
  const Real x = real_of(a);
  const Real y = real_of(b);
  if (!agrees(add(x, y), oracle::sum(a, b, 1))) return "fa";
  if (!agrees(subtract(x, y), oracle::sum(a, b, -1))) return "fs";
  if (!agrees(multiply(x, y), oracle::product(a, b))) return "fm";
  const auto ratio = divide(x, y);
  const auto expected_ratio = oracle::quotient(a, b);
  if (ratio.has_value() != expected_ratio.has_value()) return "fd";
  if (ratio && !agrees(*ratio, *expected_ratio)) return "fd";
  if (!agrees(integer_to_real(x.high, b.e), oracle::floated(x.high.value(), b.e))) return "ci";
  const auto whole = real_to_integer(x, scale).value;
  const auto expected_whole = oracle::rounded(a, scale);
  if (whole.has_value() != expected_whole.has_value()) return "cf";
  if (whole && whole->value() != *expected_whole) return "cf";
  return to_low_precision(x) == real_of(oracle::coarsened(a)) ? nullptr : "low precision";
}

class RealSource {
 public:
  int between(int least, int most) {
    return least + static_cast<int>(random_() % (most - least + 1));
  }

  /// Short fractions give ties and exact results, and runs of ones give long carries.
  std::int64_t normalised_fraction() {
    std::int64_t f = fraction_one / 2 + static_cast<std::int64_t>(random_() % (fraction_one / 2));
    const std::int64_t tail = (std::int64_t{1} << between(0, 34)) - 1;
    const int shape = between(0, 3);
    if (shape == 0) f &= ~tail;
    if (shape == 1) f |= tail;
    return between(0, 1) == 0 ? f : ~f;
  }

  std::int64_t fraction() {
    return normalised_fraction() >> (between(0, 9) == 0 ? between(1, 36) : 0);
  }

 private:
  std::mt19937_64 random_{1969};
};

TEST(Arithmetic, AgreesWithTheOracleOnAMillionCases) {
  RealSource source;
  for (int i = 0; i < 1'000'000; ++i) {
    const oracle::Number a{source.fraction(), source.between(-2048, 2047)};
    oracle::Number b{source.fraction(), std::clamp(a.e + source.between(-40, 40), -2048, 2047)};
    if (i % 8 == 0) b.e = source.between(-2048, 2047);
    if (i % 8 == 1) b = {(i % 16 == 1 ? a.f : ~a.f) ^ source.between(0, 4095), a.e};  // Cancels.
    const int scale = source.between(-14, 26) - a.e;
    if (const char* operation = disagreement(a, b, scale)) {
      FAIL() << fmt::format("{}: {} {}, {} {}, scale {}", operation, a.f, a.e, b.f, b.e, scale);
    }
  }
}

TEST(Arithmetic, AgreesWithTheOracleOnTheEdges) {
  std::vector<std::int64_t> fractions;
  for (const std::int64_t f :
       {std::int64_t{0}, std::int64_t{1}, fraction_one / 2, fraction_one / 2 + 1,
        fraction_one / 2 + 2, fraction_one / 4 * 3, fraction_one - 2, fraction_one - 1}) {
    fractions.insert(fractions.end(), {f, ~f});
  }
  fractions.push_back(-fraction_one / 2);
  for (const std::int64_t f : fractions) {
    for (const std::int64_t g : fractions) {
      for (const int e : {-2048, -2047, -1024, -1, 0, 1, 23, 24, 1024, 2046, 2047}) {
        for (const int apart : {0, 1, 2, 3, 34, 35, 36, 37, 38, 39, 2047, 4095}) {
          const oracle::Number a{f, e};
          const oracle::Number b{g, e - apart < -2048 ? std::min(e + apart, 2047) : e - apart};
          for (const char* operation :
               {disagreement(a, b, 0), disagreement(b, a, 8388607), disagreement(a, b, -8388608)}) {
            if (operation == nullptr) continue;
            FAIL() << fmt::format("{}: {} {}, {} {}", operation, a.f, a.e, b.f, b.e);
          }
        }
      }
    }
  }
}

mpq_class exact_value(Real real) {
  mpq_class value(static_cast<long>(real.fraction()));
  const int power = real.exponent() - 35;
  return power >= 0 ? mpq_class(value << power) : mpq_class(value >> -power);
}

/// A second opinion in rationals: the result is the nearest real, and a tie goes upwards.
bool is_rounded_half_up(Real result, const mpq_class& exact) {
  const std::int64_t f = result.fraction();
  const int e = result.exponent();
  const Real below = f == fraction_one / 2 ? Real::from_parts(fraction_one - 1, e - 1)
                     : f == -fraction_one  ? Real::from_parts(-fraction_one / 2 - 1, e + 1)
                                           : Real::from_parts(f - 1, e);
  const Real above = f == fraction_one - 1 ? Real::from_parts(fraction_one / 2, e + 1)
                                           : Real::from_parts(f + 1, e);
  const mpq_class value = exact_value(result);
  return 2 * exact >= exact_value(below) + value && 2 * exact < value + exact_value(above);
}

TEST(Arithmetic, ProductsAndQuotientsAreExactResultsRoundedHalfUp) {
  RealSource source;
  for (int i = 0; i < 10'000; ++i) {
    const Real x = Real::from_parts(source.normalised_fraction(), source.between(-60, 60));
    const Real y = Real::from_parts(source.normalised_fraction(), source.between(-60, 60));
    ASSERT_TRUE(is_rounded_half_up(multiply(x, y).value, exact_value(x) * exact_value(y))) << i;
    ASSERT_TRUE(is_rounded_half_up(divide(x, y)->value, exact_value(x) / exact_value(y))) << i;
  }
}

// The browser divides in this way, which the other tests do not reach on every host.
TEST(Arithmetic, TheDivisionInTwoStepsIsExact) {
  __extension__ using Wide = unsigned __int128;
  std::mt19937_64 random(1969);
  // A half is 2^36 in a fraction with guard bits, as fd has it, and 2^34 in one without.
  for (const std::uint64_t half : {std::uint64_t{1} << 34, std::uint64_t{1} << 36}) {
    for (int i = 0; i < 20000; ++i) {
      const std::uint64_t divisor = i < 4 ? half << (i % 2) : half + random() % half;
      const std::uint64_t dividend = i < 2 ? 8 * half - 1 : random() % (8 * half);
      ASSERT_EQ(arithmetic_detail::quotient_in_two_steps(dividend, divisor),
                static_cast<std::uint64_t>((Wide{dividend} << 37) / divisor));
    }
  }
}

TEST(Arithmetic, KnownValues) {
  const auto hex = [](int high, int low) { return Real{Word(high), Word(low)}; };
  const auto real = [](int n) { return integer_to_real(Word(n)).value; };
  EXPECT_EQ(real(0), hex(0x000000, 0x000800));
  EXPECT_EQ(real(1), hex(0x400000, 0x000001));
  EXPECT_EQ(real(-1), hex(0x800000, 0x000000));
  EXPECT_EQ(real(10), hex(0x500000, 0x000004));
  EXPECT_EQ(divide(real(-1), real(2))->value, hex(0x800000, 0x000fff));
  EXPECT_EQ(divide(real(1), real(10))->value, hex(0x666666, 0x666ffd));
  EXPECT_EQ(divide(real(-1), real(3))->value, hex(0xaaaaaa, 0xaabfff));
  // Negating before aligning would end in 9c6001.
  EXPECT_EQ(subtract(hex(0x40bc31, 0x9b0002), hex(0x4ccccc, 0xccdffe)).value,
            hex(0x77dec9, 0x9c7001));
  EXPECT_EQ(real_to_integer(real(5), -1).value, Word(3));
  EXPECT_EQ(real_to_integer(real(-5), -1).value, Word(-2));
}

TEST(Arithmetic, StagesOfAnAddition) {
  // 1 - 2^-36 is a tie: it is normalised by one place, rounded up, and shifted back.
  const Real one = Real::from_parts(fraction_one / 2, 1);
  const AdditionStages stages = addition_stages(one, Real::from_parts(fraction_one / 2, -35), true);
  EXPECT_FALSE(stages.far_apart);
  EXPECT_EQ(stages.alignment, 36);
  EXPECT_EQ(stages.left, (Extended{2 * fraction_one, 1}));
  EXPECT_EQ(stages.right, (Extended{1, 1}));
  EXPECT_EQ(stages.sum, (Extended{2 * fraction_one - 1, 1}));
  EXPECT_EQ(stages.normalised, (Extended{4 * fraction_one - 2, 0}));
  EXPECT_EQ(stages.rounded, stages.left);
  EXPECT_EQ(stages.result.value, one);
  EXPECT_EQ(stages.result.places, 38);
  EXPECT_TRUE(addition_stages(one, Real()).far_apart);
}

}  // namespace
}  // namespace rc4000
