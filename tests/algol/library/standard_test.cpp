// Input, zones and the standard procedures, each as a small program beside what it types.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <string>
#include <vector>

#include "tests/algol/support/run_as_process.hpp"

namespace rc4000::testing {
namespace {

AlgolRun run_statements(const std::string& statements, const AlgolSetup& setup = {}) {
  return run_both_ways(
      "begin integer i, j, k; real x, y; integer array m(1:2, 1:2); array a(0:2);\n"
      "zone z(128, 1, stderror); i := j := k := 0; x := y := 0;\n" +
          statements + " end",
      setup);
}

struct Typed {
  std::string statements;
  std::string data;
  std::string output;
};

void expect_typed(const std::vector<Typed>& cases) {
  for (const Typed& typed : cases) {
    EXPECT_EQ(run_statements(typed.statements, {.data = typed.data}).output,
              typed.output + "\nend\n")
        << typed.statements << " on " << typed.data;
  }
}

TEST(Read, Numbers) {
  const std::string integers = "for j := read(in, i) while j = 1 do write(out, i)";
  const std::string reals = "for j := read(in, x) while j = 1 do write(out, << d.ddd'd>, x)";
  expect_typed({
      {integers, "1 -2,+3;x=4\n\f007 8388607 -8388608", " 1 -2 3 4 7 8388607 -8388608"},
      {integers, "1e-8 3,14", " 1 -8 3 14"},
      {integers, "2.5 -2.5 1'3 .4 1'-700", " 3 -2 1000 0 0"},
      {integers, "8388608 -8388609 1'99 1-2 5", " 8388607 8388607 8388607 8388607 5"},
      {reals, ".5 '2 -'-2 12.5'+1 -0 0'999", " 5.000'-1 1.000'2 -1.000'-2 1.250'2 0.000   0.000  "},
      {reals, "1.6'616 1.6'-617 1.5'-617 -1.5'-617", " 1.600'616 1.600'-617 0.000   0.000  "},
      {reals, "1" + std::string(400, '0') + " ." + std::string(400, '0') + "1",
       " 1.000'400 1.000'-401"},
  });
}

TEST(Read, AMalformedOrHugeNumberStoresTheGreatestReal) {
  expect_typed(
      {{"y := real <:<127><255><255><255><247>:> add 255;"
        "for j := read(in, x) while j = 1 do if x = y then i := i + 1; write(out, i)",
        "5. . - + ' 1' 1'- 1.2.3 --1 1-2 1'2.5 1'2'3 .'3 1.7'616 1'99999999999", " 15"}});
}

TEST(Read, CountsArraysAndTheEnd) {
  expect_typed({
      {"write(out, read(in, i, m, a), i, m(1, 2), m(2, 1), <<_d.d>, a(0), a(2))",
       "1 2 3 4 5 6.5 7 8.5 9", " 8 1 3 4 6.5 8.5"},
      {"j := 9; write(out, read(in, i, j), i, j, read(in, j))", "4", " 1 4 9 0"},
      {"m(2, 1) := 9; write(out, read(in, m), m(1, 2), m(2, 1))", "1 2 and no more", " 2 2 9"},
      {"write(out, read(in, a))", "", " 0"},
      {"read(in, i, a(i)); write(out, <<d>, a(2))", "2 7", "7"},
      {"read(in, i); readchar(in, j); write(out, j)", "1ab", " 98"},
      {"read(in, i); repeatchar(in); readchar(in, j); write(out, j)", "1ab", " 97"},
  });
}

TEST(Read, CharactersAndStrings) {
  const std::string strings =
      "for j := readstring(in, a, 0) while j > 0 do "
      "begin i := 0; write(out, j, string a(increase(i))) end";
  expect_typed({
      {"for k := 1 step 1 until 15 do write(out, <<d>, readchar(in, i)); write(out, i)",
       "0+-.'aÅå^ @\n\f", "233456667778888 25"},
      {"repeatchar(in); readchar(in, i); repeatchar(in); repeatchar(in); readchar(in, j);"
       "readchar(in, k); write(out, i, j, k)",
       "AB", " 65 65 66"},
      {strings, " one, x-1.5'2;\nsixsix blåbærgrød", " 1one 2x-1.5'2 2sixsix 2blåbærgrød"},
      {"write(out, readstring(in, a, 2), readstring(in, a, 0), string a(0))", "abcdefgh",
       " -1 1gh"},
  });
}

TEST(Zones, ThePunchTheReaderAndTheKeyboard) {
  const AlgolRun run = run_statements(
      "open(z, 12, <:punch:>, 0); write(out, write(z, <:AC:>, 1)); outchar(z, 25);"
      "setposition(z, 0, 0); close(z, true);"
      "open(z, 10, <:reader:>, 0); read(in, i); read(z, j); write(out, i, j); close(z, true);"
      "open(z, 8, <::>, 0); write(z, read(z, i, j, k), i, j, readchar(z, k), k)",
      {.data = "5 6", .keys = "7\n8"});
  EXPECT_EQ(run.output, " 4 5 6 2 7 8 8 25\nend\n");
  EXPECT_THAT(run.machine->take_punched(), ::testing::ElementsAre(0x41, 0xc3, 0xa0, 0xb1, 0x99));
}

TEST(Zones, ThereIsNoBackingStore) {
  const AlgolRun run = run_statements("open(z, 4, <:file:>, 0)");
  EXPECT_THAT(run.output, ::testing::HasSubstr("no backing store"));
  EXPECT_EQ(run.alarm, "z.kind");
}

TEST(Standard, SmallProcedures) {
  expect_typed({
      {"write(out, sign(-3), sign(0), sign('-600), sgn(-0.1), sgn(0), sgn(2))", "",
       " -1 0 1 -1 1 1"},
      {"write(out, increase(i), increase(i), i)", "", " 0 1 2"},
      {"write(out, <<_d.ddd>, 2**3, (-2)**3, 2**(-2), 0**0, 4**0.5, 0**0.5)", "",
       " 8.000 -8.000 0.250 1.000 2.000 0.000"},
      {"x := 1.1; write(out, if x**5 = x*x*x*x*x and x**(-3) = 1/(x*x*x) then 1 else 0)", "", " 1"},
      {"write(out, if exp(0) = 1 and ln(1) = 0 and cos(0) = 1 and sqrt(6.25) = 2.5 then 1 else 0)",
       "", " 1"},
      {"write(out, <<d>, exp(-1421), exp(-'600), overflows, underflows)", "", "00-10"},
  });
}

TEST(Standard, SqrtOfASquareIsExact) {
  expect_typed(
      {{"for i := 1 step 1 until 2000 do if sqrt(i * i) <> i then j := j + 1;"
        "write(out, j)",
        "", " 0"}});
}

TEST(Standard, RandomPairsFillTheSquareEvenly) {
  // Chi-square over 16 cells; 99% of truly random sequences give between 4.6 and 32.8.
  const AlgolRun run = run_both_ways(
      "begin integer seed, i, k; real chi; integer array cell(0:15);"
      "for k := 0 step 1 until 15 do cell(k) := 0; seed := -5;"
      "for i := 1 step 1 until 3200 do begin"
      "  k := 4 * entier(4 * random(seed)) + entier(4 * random(seed)); cell(k) := cell(k) + 1 end;"
      "chi := 0; for k := 0 step 1 until 15 do chi := chi + (cell(k) - 200)**2 / 200;"
      "write(out, <<dddd.d>, chi) end");
  EXPECT_THAT(std::stod(run.output), ::testing::AllOf(::testing::Gt(4.6), ::testing::Lt(32.8)));
}

TEST(Standard, SystimeGivesDatesFrom1968) {
  const auto date = [](const std::string& seconds) {
    return "x := systime(2, " + seconds + ", y); write(out, << zddddd>, x, y)";
  };
  expect_typed({
      {date("0"), "", " 010168 000000"},
      {date("59 * 86400.0 + 3661.9"), "", " 290268 010101"},
      {date("943 * 86400.0 - 0.01"), "", " 310770 235959"},
      {date("11747 * 86400.0"), "", " 290200 000000"},
      {date("48272 * 86400.0"), "", " 010300 000000"},
  });
}

TEST(Standard, SystimeTellsComputingFromWaiting) {
  // Typing 30 characters takes two seconds, and hardly any of that is computing. A process
  // types them when the line ends.
  expect_typed(
      {{"x := systime(1, 0, y); write(out, false add 46, 29, <:<10>:>);"
        "x := systime(1, y, y) - x;"
        "write(out, round y, if x > 0 and x < 0.1 then 1 else 0)",
        "", std::string(29, '.') + "\n 2 1"}});
}

TEST(Standard, Alarms) {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"x := sqrt(-'-600)", "sqrt"},
      {"x := ln(0)", "ln"},
      {"x := (-2)**0.5", "power"},
      {"x := 0**(-1)", "real"},
      {"x := exp(1418.873)", "exp"},
      {"x := exp('600)", "exp"},
      {"x := sinh(-1419.566)", "sinh"},
      {"x := arcsin(1.0000000001)", "arcsin"},
      {"systime(3, 0, x)", "param"},
      {"systime(2, -1, x)", "param"},
      {"open(z, 14, <::>, 0)", "z.kind"},
      {"open(out, 8, <::>, 0)", "z.state"},
      {"write(z, 1)", "z.state"},
      {"write(in, 1)", "z.state"},
      {"open(z, 12, <::>, 0); read(z, i)", "z.state"},
      {"close(in, true); readchar(in, i)", "z.state"},
      {"setposition(z, 0, 0)", "z.state"},
      {"stderror(z, i, j)", "giveup"},
  };
  for (const auto& [statement, cause] : cases) {
    EXPECT_EQ(run_statements(statement).alarm, cause) << statement;
  }
}

TEST(Standard, LowPrecisionStillReadsAndWritesIntegersExactly) {
  EXPECT_EQ(run_statements("read(in, i, j); write(out, i, j, <<_d.dddddddd>, sqrt(2), sin(1))",
                           {.data = "8388607 -1234567", .low_precision = true})
                .output,
            " 8388607 -1234567 1.41421356 0.84147098\nend\n");
}

}  // namespace
}  // namespace rc4000::testing
