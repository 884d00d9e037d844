// The standard functions, read and write against MPFR. RC4000_SAMPLES sets the number of random
// arguments in each range; the worst errors are printed, for the table in docs/library.md.
#include <fmt/format.h>
#include <gtest/gtest.h>
#include <mpfr.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <functional>
#include <random>
#include <string>
#include <vector>

#include "emu/decimal.hpp"
#include "tests/algol/library/probe.hpp"

namespace rc4000 {
namespace {

constexpr std::int64_t half_fraction = std::int64_t{1} << 34;
constexpr Real greatest = Real::from_parts(2 * half_fraction - 1, Real::max_exponent);
constexpr Real most_negative = Real::from_parts(-2 * half_fraction, Real::max_exponent);
constexpr Real least_positive = Real::from_parts(half_fraction, Real::min_exponent);
constexpr Real least_negative = Real::from_parts(-half_fraction - 1, Real::min_exponent);

int samples() {
  const char* wanted = std::getenv("RC4000_SAMPLES");
  return wanted != nullptr ? std::stoi(wanted) : 300;
}

class Exact {
 public:
  explicit Exact(Real real = {}) {
    mpfr_init2(value_, 128);
    mpfr_set_si_2exp(value_, real.fraction(), real.exponent() - 35, MPFR_RNDN);
  }
  ~Exact() { mpfr_clear(value_); }
  Exact(const Exact&) = delete;
  Exact& operator=(const Exact&) = delete;
  mpfr_ptr get() { return value_; }

 private:
  mpfr_t value_;
};

double error_of(Real result, Exact& wanted, bool relative) {
  Exact error(result);
  mpfr_sub(error.get(), error.get(), wanted.get(), MPFR_RNDN);
  if (relative && mpfr_zero_p(error.get()) == 0) {
    mpfr_div(error.get(), error.get(), wanted.get(), MPFR_RNDN);
  }
  return std::abs(mpfr_get_d(error.get(), MPFR_RNDN));
}

Real nearest(double x) {
  if (x == 0) return {};
  int exponent = 0;
  auto fraction = static_cast<std::int64_t>(std::floor(std::ldexp(std::frexp(x, &exponent), 35)));
  if (fraction == -half_fraction) return Real::from_parts(2 * fraction, exponent - 1);
  return Real::from_parts(fraction, exponent);
}

using Random = std::mt19937_64;
using Arguments = std::function<Real(Random&)>;

Arguments between(double low, double high) {
  return [=](Random& random) { return nearest(std::uniform_real_distribution(low, high)(random)); };
}

enum class Signs { positive, both };

Arguments exponents(int low, int high, Signs signs = Signs::both) {
  return [=](Random& random) {
    const auto fraction = half_fraction + static_cast<std::int64_t>(random() % half_fraction);
    const bool negative = signs == Signs::both && random() % 2 == 0;
    return Real::from_parts(negative ? ~fraction : fraction,
                            std::uniform_int_distribution(low, high)(random));
  };
}

/// Ever closer to 1, from below only or from both sides.
Arguments near_one(bool above_too) {
  return [=](Random& random) {
    const double low = above_too ? -1.0 : 0.0;
    const double distance = std::uniform_real_distribution(low, 1.0)(random);
    return nearest(1 - std::ldexp(distance, -static_cast<int>(1 + random() % 35)));
  };
}

struct Function {
  std::string name;
  int (*exact)(mpfr_ptr, mpfr_srcptr, mpfr_rnd_t);
  bool relative;
  std::vector<Arguments> ranges;
  std::vector<Real> edges;
};

std::vector<Function> functions() {
  const Real zero;
  const Real one = nearest(1);
  const std::vector<Arguments> angles = {between(-7, 7), between(-1e4, 1e4), exponents(-40, 22)};
  const std::vector<Real> small = {zero, least_positive, least_negative, one, nearest(-1)};
  return {
      {"sqrt",
       mpfr_sqrt,
       true,
       {between(0, 4), exponents(-2048, 2047, Signs::positive)},
       {zero, one, greatest, least_positive}},
      {"sin", mpfr_sin, false, angles, small},
      {"cos", mpfr_cos, false, angles, small},
      {"exp", mpfr_exp, true, {between(-2, 2), between(-1420, 1418.87), exponents(-60, 4)}, small},
      {"ln",
       mpfr_log,
       true,
       {between(0.25, 4), near_one(true), exponents(-2048, 2047, Signs::positive)},
       {one, greatest, least_positive}},
      {"arctan",
       mpfr_atan,
       true,
       {between(-3, 3), exponents(-45, 45), exponents(-2048, 2047)},
       {zero, one, greatest, most_negative, least_positive, least_negative}},
      {"arcsin", mpfr_asin, true, {between(-1, 1), near_one(false), exponents(-40, 0)}, small},
      {"sinh",
       mpfr_sinh,
       true,
       {between(-3, 3), between(-1419.56, 1419.56), exponents(-40, 4)},
       {zero, least_positive, least_negative, nearest(1419.5653), nearest(-1419.5653)}},
  };
}

TEST(Accuracy, FunctionsAreWithinTheBoundOfMpfr) {
  for (const Function& function : functions()) {
    Random random(1970);
    std::vector<Real> arguments = function.edges;
    for (const Arguments& range : function.ranges) {
      for (int i = samples(); i > 0; --i) arguments.push_back(range(random));
    }
    Probe probe("result := " + function.name + "(u)");
    double worst = 0;
    Real worst_at;
    for (const Real argument : arguments) {
      Exact wanted(argument);
      function.exact(wanted.get(), wanted.get(), MPFR_RNDN);
      const double error = error_of(probe(argument), wanted, function.relative);
      if (error > worst) worst_at = argument;
      worst = std::max(worst, error);
    }
    EXPECT_LT(worst, 2e-10) << function.name << " at " << to_decimal(worst_at);

    const Cycles before = probe.computing_time();
    for (int i = 0; i < 100; ++i) probe(function.ranges.front()(random));
    fmt::print("{:7} worst {:.1e} at {}, mean time {} us\n", function.name, worst,
               to_decimal(worst_at), (probe.computing_time() - before).count() / 200);
  }
}

TEST(Accuracy, ArgIsWithinTheBoundOfMpfr) {
  Probe probe("result := arg(u, v)");
  double worst = 0;
  const auto check = [&](Real u, Real v) {
    Exact wanted(v);
    mpfr_atan2(wanted.get(), wanted.get(), Exact(u).get(), MPFR_RNDN);
    const bool fits = mpfr_zero_p(wanted.get()) != 0 || mpfr_get_exp(wanted.get()) > -2040;
    worst = std::max(worst, error_of(probe(u, v), wanted, fits));
  };
  const auto edges = {Real(), nearest(1), greatest, most_negative, least_positive, least_negative};
  for (const Real u : edges) {
    for (const Real v : edges) check(u, v);
  }
  Random random(1970);
  for (const Arguments& range : {between(-1, 1), exponents(-30, 30), exponents(-2048, 2047)}) {
    for (int i = samples(); i > 0; --i) {
      const Real u = range(random);
      check(u, range(random));
    }
  }
  EXPECT_LT(worst, 2e-10);
  fmt::print("arg     worst {:.1e}\n", worst);
}

TEST(Accuracy, HugeAnglesStillGiveASineAndACosine) {
  Probe probe("result := sin(u)**2 + cos(u)**2");
  Random random(1970);
  Exact one(nearest(1));
  std::vector<Real> angles = {greatest, most_negative};
  for (int i = 0; i < 20; ++i) angles.push_back(exponents(20, i < 15 ? 60 : 2047)(random));
  for (const Real angle : angles) EXPECT_LT(error_of(probe(angle), one, true), 5e-10);
}

TEST(Accuracy, SqrtEndsWithANewtonStepInMachineArithmetic) {
  // The same step in Algol, from the correctly rounded root. It can differ only when the square of
  // the first guess's error tips the division's rounding, which is far rarer than these samples.
  Probe library("result := sqrt(u)");
  Probe step("result := (u / v + v) / 2");
  Random random(1970);
  int not_nearest = 0;
  for (int i = 0; i < 500; ++i) {
    const Real x = exponents(-100, 100, Signs::positive)(random);
    Exact root(x);
    mpfr_sqrt(root.get(), root.get(), MPFR_RNDN);
    mpfr_prec_round(root.get(), 35, MPFR_RNDN);
    const Real rounded = nearest(mpfr_get_d(root.get(), MPFR_RNDN));
    const Real result = library(x);
    EXPECT_EQ(result, step(x, rounded)) << to_decimal(x);
    if (result != rounded) ++not_nearest;
  }
  EXPECT_GT(not_nearest, 50);
}

std::string random_digits(Random& random, int count) {
  std::string digits(1, static_cast<char>('1' + random() % 9));
  while (--count > 0) digits += static_cast<char>('0' + random() % 10);
  return digits;
}

TEST(Accuracy, ReadThenWriteGivesBackNineDigitsAtEveryExponent) {
  Random random(1970);
  std::vector<std::string> numbers = {"+1.61585030'+616", "-1.61585030'+616", "+1.54717303'-617"};
  for (int round = std::max(1, samples() / 1000); round > 0; --round) {
    for (int exponent = -616; exponent <= 615; ++exponent) {
      // A number that starts with 9 has the least room for error in its ninth digit.
      const std::string digits = (random() % 2 == 0 ? "9" : "") + random_digits(random, 9);
      numbers.push_back(fmt::format("{}{}.{}'{:+04}", random() % 2 == 0 ? '+' : '-', digits[0],
                                    digits.substr(1, 8), exponent));
    }
  }
  std::string data;
  for (const std::string& number : numbers) data += number + "\n";
  Probe probe("read(in, result); write(out, <<+d.dddddddd'+zdd>, result)", data);
  for (const std::string& number : numbers) {
    probe();
    ASSERT_EQ(probe.take_typed(), number);
  }
}

TEST(Accuracy, ReadRoundsShortNumbersCorrectlyAndLongOnesClosely) {
  struct Number {
    std::string digits;
    int exponent;
    bool negative;
    bool is_short;
  };
  Random random(1970);
  std::vector<Number> numbers = {{"34359738367", 0, false, true},
                                 {"15000000000000000000", -30, false, true},
                                 {"00000000000000000001", -15, true, true}};
  const auto pick = [&](int low, int high) {
    return std::uniform_int_distribution(low, high)(random);
  };
  for (int i = samples(); i > 0; --i) {
    const std::string digits = random_digits(random, pick(0, 8) + 1) + "7";
    numbers.push_back({digits, pick(-15, 15), i % 2 == 0, true});
    numbers.push_back({random_digits(random, pick(1, 25)), pick(-615, 590), i % 2 == 0, false});
  }
  std::string data;
  for (const Number& number : numbers) {
    data += fmt::format("{}.{}'{}\n", number.negative ? "-" : "", number.digits,
                        number.exponent + static_cast<int>(number.digits.size()));
  }
  Probe probe("read(in, result)", data);
  double worst = 0;
  for (const Number& number : numbers) {
    const Real result = probe();
    const auto text =
        fmt::format("{}{}e{}", number.negative ? "-" : "", number.digits, number.exponent);
    if (number.is_short) {
      EXPECT_EQ(result, real_from_decimal(number.digits, number.exponent, number.negative)) << text;
    }
    Exact wanted;
    mpfr_set_str(wanted.get(), text.c_str(), 10, MPFR_RNDN);
    worst = std::max(worst, error_of(result, wanted, true));
  }
  EXPECT_LT(worst, 2e-10);
  fmt::print("read    worst {:.1e}\n", worst);
}

TEST(Accuracy, WriteScalesByTenForEachDecimalAndPrintsTheResultExactly) {
  // `result` is scaled as the rule says, and the host then rounds its exact digits.
  Probe probe(
      "write(out, <<zddddd.ddddddddd>, u);"
      "result := u * 10 * 10 * 10 * 10 * 10 * 10 * 10 * 10 * 10");
  Random random(1970);
  for (int i = samples(); i > 0; --i) {
    const Real x = exponents(-32, 19, Signs::positive)(random);
    const Real scaled = probe(x);
    const auto whole = static_cast<std::int64_t>(std::floor(
        std::ldexp(static_cast<double>(scaled.fraction()), scaled.exponent() - 35) + 0.5));
    ASSERT_EQ(probe.take_typed(),
              fmt::format("{:06}.{:09}", whole / 1'000'000'000, whole % 1'000'000'000));
  }
}

}  // namespace
}  // namespace rc4000
