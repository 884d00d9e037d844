#include "emu/decimal.hpp"

#include <gtest/gtest.h>

#include <random>

namespace rc4000 {
namespace {

std::optional<Real> real_spelled(const std::string& text) {
  const Decimal number = parse_decimal(text).value_or(Decimal{false, "1", 9999});
  return real_from_decimal(number.digits, number.exponent, number.negative);
}

constexpr std::int64_t fraction_one = std::int64_t{1} << 35;

TEST(Decimal, GivesTheKnownReals) {
  const std::tuple<const char*, int, int> cases[] = {
      {"0", 0, 0x800},
      {"-0.000'999999", 0, 0x800},
      {"1", 0x400000, 1},
      {"-1", 0x800000, 0},
      {"-.5", 0x800000, 0xfff},
      {"'1", 0x500000, 4},
      {"+00100.00E-1", 0x500000, 4},
      {"10.", 0x500000, 4},
      {"0.1", 0x666666, 0x666ffd},
      {"-0.33333333333333333333", 0xaaaaaa, 0xaabfff},
      {"0.99999999999999", 0x400000, 1},
      {"-0.50000000000001", 0x800000, 0xfff},
  };
  for (const auto& [text, high, low] : cases) {
    EXPECT_EQ(real_spelled(text), (Real{Word(high), Word(low)})) << text;
  }
}

TEST(Decimal, RefusesWhatIsNoNumber) {
  for (const char* text : {"", "-", ".", "e5", "1e", "1'", "'", "--1", "+-1", "1,5", "1.2.3",
                           "1e1.5", "inf", "0x10", "1 "}) {
    EXPECT_FALSE(parse_decimal(text)) << text;
  }
}

TEST(Decimal, KnowsTheEndsOfTheRange) {
  for (const char* text : {"1.6158'616", "-1.6158'616", "1.5472'-617", "-1.5472'-617"}) {
    EXPECT_TRUE(real_spelled(text)) << text;
  }
  for (const char* text : {"1.6159'616", "-1.6159'616", "1.5471'-617", "-1.5471'-617",
                           "1e99999999999999999999999", "1e-99999999999999999999999"}) {
    EXPECT_FALSE(real_spelled(text)) << text;
  }
  EXPECT_FALSE(real_from_decimal("10", INT64_MAX));
  EXPECT_FALSE(real_from_decimal("1", INT64_MIN));
  EXPECT_EQ(real_from_decimal("1" + std::string(100'000, '0'), -100'000), real_spelled("1"));
}

// The ties are worked out in decimal, as the value of a real minus half a unit in its last place.
TEST(Decimal, RoundsToTheNearestAndTiesUpwards) {
  std::mt19937_64 random(1969);
  for (int round = 0; round < 300; ++round) {
    const int exponent = round % 4 == 0 ? static_cast<int>(random() % 4095) - 2047
                                        : static_cast<int>(random() % 80) - 40;
    const auto magnitude =
        static_cast<std::int64_t>(fraction_one / 2 + 2 + random() % (fraction_one / 2 - 3));
    const bool negative = random() % 2 == 0;
    const std::int64_t fraction = negative ? -magnitude : magnitude;
    const Real real = Real::from_parts(fraction, exponent);
    const Real below = Real::from_parts(fraction - 1, exponent);
    ASSERT_EQ(real_spelled(exact_decimal(real)), real);
    ASSERT_EQ(real_spelled(to_decimal(real, 12)), real);

    const auto half = parse_decimal(exact_decimal(Real::from_parts(1, exponent - 1)));
    ASSERT_TRUE(half);
    const auto tie = parse_decimal(decimal_difference(real, *half, 3000));
    ASSERT_TRUE(tie);
    ASSERT_EQ(real_from_decimal(tie->digits, tie->exponent, negative), real);

    // A hair below the tie, further out than the digits that are kept.
    std::string digits = tie->digits;
    if (negative) {
      digits += std::string(1999, '0') + '1';
    } else {
      const std::size_t last = digits.find_last_not_of('0');
      --digits[last];
      digits.replace(last + 1, std::string::npos, digits.size() - last - 1 + 2000, '9');
    }
    ASSERT_EQ(real_from_decimal(digits, tie->exponent - 2000, negative), below);
  }
}

TEST(Decimal, SpellsReals) {
  const auto real = [](const char* text) { return real_spelled(text).value_or(Real{}); };
  for (const char* text : {"0", "4500", "-0.25", "1.5'-12", "0.1", "0.00001", "1'-6", "1'11",
                           "12345678901", "-1.6'616"}) {
    EXPECT_EQ(to_decimal(real(text)), text);
  }
  EXPECT_EQ(to_decimal(real("0.1"), 11), "0.099999999999");
  EXPECT_EQ(to_decimal(real("9.996"), 3), "10");
  EXPECT_EQ(to_decimal(real("999.6"), 3), "1'3");
  EXPECT_EQ(exact_decimal(real("0.1")), "0.0999999999985448084771633148193359375");
  EXPECT_EQ(exact_decimal(real("-1e12")), "-1000000000000");
  EXPECT_EQ(exact_decimal(Real::from_parts(3, 34)), "1.5");  // Not normalised.
  EXPECT_EQ(decimal_difference(real("0.1"), {false, "1", -1}, 6), "-1.45519'-12");
  EXPECT_EQ(decimal_difference(real("-0.1"), {true, "1", -1}, 6), "1.45519'-12");
  EXPECT_EQ(decimal_difference(real("99"), {true, "1", 0}, 6), "100");
}

}  // namespace
}  // namespace rc4000
