#include "tools/verify/printout.hpp"

#include <gtest/gtest.h>

namespace rc4000::verify {
namespace {

std::string with_brackets(const Row& row) {
  std::string text;
  for (const Piece& piece : row.pieces) text += piece.marked ? "[" + piece.text + "]" : piece.text;
  return text;
}

TEST(Printout, CountsTheLinesThatDiffer) {
  const struct {
    const char* expected;
    const char* actual;
    std::size_t different;
    Tolerance tolerance;
  } cases[] = {
      {"a 1.5\n\n\n  b\f\n", "a   1.5\r\nb", 0},
      {"x=1.50", "x = 1.5", 0},
      {"4.3e-5", "4.3' -5", 0},
      {"\u22121.5\u00a02\u23e83", "-1.5 2'3", 0},
      {"", "\n", 0},
      {"1.5", "-1.5", 1},
      {"1.5", "1.5 2", 1},
      {"Eigenvalue", "Eigenvalues", 1},
      {"1\n2\n3\n4\nend", "1\n3\n4\nend", 1},
      {"1\n2\n", "1\n2\nend\n", 1},
      {"1\n2\n", "", 2},
      {"1\n2\n", "2\n1\n", 2},
      {"1'600", "2'600", 1},
      {"1'9999", "2'9999", 1, {.relative = 0.1}},
      {"1.00000000000000000000001", "1.00000000000000000000002", 1},
      {"1.873023068", "1.873023060", 1},
      {"1.873023068", "1.873023060", 0, {.absolute = 8e-9}},
      {"1.873023068", "1.873023060", 1, {.absolute = 7.9e-9}},
      {"1000", "1009", 0, {.relative = 0.01}},
      {"1000", "1011", 1, {.relative = 0.01}},
      {"one", "two", 1, {.absolute = 10}},
      {"1.0\n2.0\nhere\n3.0", "1.1\nhere\n3.1", 1, {.absolute = 0.2}},
  };
  for (const auto& c : cases) {
    EXPECT_EQ(compare_printouts(c.expected, c.actual, c.tolerance).different_rows(), c.different)
        << c.expected << "\nagainst\n"
        << c.actual;
  }
}

TEST(Printout, MarksOnlyTheDigitsThatDiffer) {
  const Comparison comparison =
      compare_printouts(" 8  1.873023068\n\n9.25 ok\nlost\n", "8 1.873023060\n-19.25 no\n");
  ASSERT_EQ(comparison.rows.size(), 3);
  EXPECT_EQ(with_brackets(comparison.rows[0].expected), " 8  1.87302306[8]");
  EXPECT_EQ(with_brackets(comparison.rows[0].actual), "8 1.87302306[0]");
  EXPECT_EQ(with_brackets(comparison.rows[1].expected), "9.25 [ok]");
  EXPECT_EQ(with_brackets(comparison.rows[1].actual), "[-1]9.25 [no]");
  EXPECT_EQ(comparison.rows[1].expected.line, 3);
  EXPECT_EQ(comparison.rows[2].actual.line, 0);
  EXPECT_EQ(comparison.numbers(Agreement::equal), 1);
  EXPECT_EQ(comparison.numbers(Agreement::different), 2);
}

TEST(Printout, PairsLongPrintoutsInOrder) {
  std::string expected;
  std::string actual;
  for (int i = 0; i < 2100; ++i) {
    expected += std::to_string(i) + ".1\n";
    actual += std::to_string(i) + ".2\n";
  }
  const Comparison comparison = compare_printouts(expected, actual + "end\n", {.absolute = 0.1});
  EXPECT_EQ(comparison.numbers(Agreement::close), 2100);
  EXPECT_EQ(comparison.different_rows(), 1);
}

}  // namespace
}  // namespace rc4000::verify
