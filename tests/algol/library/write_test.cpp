#include <gtest/gtest.h>

#include <string>
#include <vector>

#include "tests/algol/library/probe.hpp"

namespace rc4000 {
namespace {

struct Written {
  std::string items;
  std::string text;
};

/// Each case is one call of write. The count that it gives is checked as well.
void expect_written(const std::vector<Written>& cases) {
  std::string program = "begin integer i; array a(1:2); i := 0;\n";
  for (const Written& written : cases) {
    program += "write(out, <:/:>, <<d>, write(out, " + written.items + "), <:#:>);\n";
  }
  Probe probe(program + "end");
  probe();
  const std::string typed = probe.take_typed();
  std::size_t at = 0;
  for (const Written& written : cases) {
    const std::size_t end = typed.find('#', at);
    ASSERT_NE(end, std::string::npos);
    EXPECT_EQ(typed.substr(at, end - at), "/" + written.text + std::to_string(written.text.size()))
        << written.items;
    at = end + 1;
  }
}

TEST(Write, StringsAndCharacters) {
  expect_written({
      {"<::>", ""},
      {"<:a:>, <:abcde:>, <:abcdef:>, <:abcdefghij:>", "aabcdeabcdefabcdefghij"},
      {"<:a_b<10>c:>", "a b\nc"},
      {"string (real <:abc:>), string (real <:a longer text:>)", "abca longer text"},
      {"string (case increase(i) + 1 of (real <:abcde:> add 102, real <:gh:>))", "abcdefgh"},
      {"false add 42, 3, false add 65, 0, false add 66, -1", "***"},
      {"string (real <<dd.d>), 1.25", " 1.3"},
  });
}

TEST(Write, DefaultLayouts) {
  expect_written({
      {"0, 7, -7, 8388607, -8388607 - 1", " 0 7 -7 8388607 -8388608"},
      {"0.0, 1.5, -12.25", "   0.0000   1.5000 -12.2500"},
      {"1234.5", "  12.3450'2"},
      {"<<ddd>, 1, 2.5, <<d.d>, 3", "  1  33.0"},
  });
}

TEST(Write, SignsAndLetters) {
  expect_written({
      {"<<ddd>, 5, -5", "  5  -5"},
      {"<<-ddd>, 5, -5, 0", "   5  -5   0"},
      {"<<+ddd>, 5, -5, 0", "  +5  -5  +0"},
      {"<<-zdd>, 5, -5, 0", " 005-005 000"},
      {"<<+fdd>, 5, -5, 0", "+  5-  5+  0"},
      {"<<+bd.d>, 5, 0, 0.04, -0.05001", " +5.0           -0.1"},
      {"<<__d>, 1", "  1"},
      {"<<-d.dd>, -0.001", " 0.00"},
      {"<<-ddd ddd.ddd d>, -1234.5", "  -1 234.500 0"},
      {"<<-ddd ddd>, -123", "    -123"},
      {"<<zd dd dd>, 10870", "01 08 70"},
  });
}

TEST(Write, RoundingAndSignificantDigits) {
  expect_written({
      {"<<d.d>, 0.25, 0.75, -0.25, 0.04", "0.30.8-0.30.0"},
      {"<<dd.d00>, 12.345", "12.3  "},
      {"<<dd.d00>, 1.2345", " 1.23 "},
      {"<<dd.d00>, 0.12345", " 0.123"},
      {"<<dd.d00>, 0.0012, 0.0", " 0.001 0.000"},
      {"<<dd00>, 9949, 9950, -9999, 995, 12345", "990010000-10000100012345"},
      {"if true then <<d00> else <<d>, 950, 949", "1000900"},
      {"<<dd.d00>, 9.996, 0.9996", "10.0   1.00 "},
      {"<<dd.00>, 12.3, 1.23", "12    1.2 "},
      {"<<dd00>, 1250, 1249.0, 125, 12", "13001200 130  12"},
      {"<<ddddddd.dddddddd>, 8388607", "8388607.00000000"},
      {"<<ddddddddddddddd>, 2**49", "562949953421312"},
      {"<<d.ddd>, '-600", "0.000"},
  });
}

TEST(Write, Exponents) {
  expect_written({
      {"<<d.dd'-d>, 1234, 0.01234", "1.23' 31.23'-2"},
      {"<<d.dd'-dd>, 1.5, 0.0", "1.50    0.00    "},
      {"<<d.dd'+zd>, 1.5, 0.0, 0.15", "1.50'+000.00'+001.50'-01"},
      {"<<d.dd'+fd>, 150", "1.50'+ 2"},
      {"<<d.dd'-dd>, 0.015", "1.50' -2"},
      {"<<d.dd'd>, 9.996, 0.15, 1.5'100", "1.00'11.50'-11.50'100"},
      {"<<ddd.d'-d>, 1.5", "150.0'-2"},
      {"<<ddd.00'-d>, 1234.0, 12340, 123400, 0.01234", "  1.23' 3 12.3 ' 3123   ' 3 12.3 '-3"},
      {"<<b.d'+z>, 0.0", "      "},
      {"<<d.ddddddddd'd>, 1855.989808", "1.855989808'3"},
      {"<<d.dddd'd>, 1.6158'616, -1.5472'-617", "1.6158'616-1.5472'-617"},
      {"<<d.dddd'd>, real <:<128>:> add 2047", "-1.6159'616"},
  });
}

TEST(Write, NumbersTooLargeForTheLayout) {
  expect_written({
      {"<<dd>, 12345, -12345", "12345-12345"},
      {"<<dd.d>, 12345", "12345.0"},
      {"<<dd00>, 123456, 9999", "12345610000"},
      {"<<dd.dd>, 12345.6", "12.35'3"},
      {"<<dd.dd>, 99.996", "10.00'1"},
      {"<<-dd.dd>, -'100", "-10.00'99"},
  });
}

}  // namespace
}  // namespace rc4000
