// Nothing may be limited by the 12-bit displacement, or by addresses that look negative.
#include <fmt/format.h>
#include <gtest/gtest.h>

#include "tests/algol/support/run_as_process.hpp"

namespace rc4000::testing {
namespace {

/// The pattern for 1, 2, ... n, with {0} as the number.
std::string repeated(int n, const std::string& pattern, const std::string& between = "") {
  std::string text;
  for (int i = 1; i <= n; ++i)
    text += (i > 1 ? between : "") + fmt::format(fmt::runtime(pattern), i);
  return text;
}

TEST(Reach, ThousandsOfVariablesAndAllThatLiesBeyondThem) {
  const AlgolRun run = run_both_ways("begin real " + repeated(2000, "v{0}", ",") + R"(;
      integer i, n; boolean b; array a(1:3, 1:2); real s;
      real procedure twice(x); real x; twice:= x + x + v2000 - v2000;
      procedure flip(c); boolean c; c:= -, c;
      )" + repeated(2000, "v{0}:= {0};") +
                                     R"(
      n:= 3; s:= 0; b:= false;
      for i:= 1 step 1 until n, 2 do a(i, 2):= v1999 * twice(v1000 / i);
      for i:= n step -n//3 until 1 do s:= s + v3 * a(i, 2) / v1999;
      flip(b); overflows:= 0; v1:= v2000 / (v1998 - v1998);
      if b then write(out, round s, overflows) end)");
  EXPECT_EQ(run.output, " 11000 1\nend\n");
}

// The body's length is varied so that pools fall at every point of the statement.
TEST(Reach, LongLoopBodiesWithManyConstants) {
  for (int padding = 0; padding < 24; ++padding) {
    const int statements = padding == 0 ? 1000 : 60;
    const AlgolRun run = run_both_ways(
        "begin integer i, s; integer array a(1:1); s:= a(1):= 0; for i:= 1, 2 step 1 until 3 do "
        "begin " +
        repeated(padding, "s:= s + 0;") +
        repeated(statements,
                 "if i <= a(1) + 3 and {0}.5 > i - 2 then s:= s + (case i of (1, 10000 + {0}, "
                 "-10000)) else goto stop;") +
        "end; write(out, s); stop: end");
    EXPECT_EQ(run.output, fmt::format(" {}\nend\n", statements * (statements + 3) / 2)) << padding;
  }
}

TEST(Reach, ManyParameters) {
  const std::string formals = repeated(700, "p{0}", ",");
  const std::string actuals = repeated(700, "{0}", ",");
  for (const std::string& value_part : {std::string(), "value " + formals + ";"}) {
    const AlgolRun run = run_both_ways(fmt::format(
        R"(begin real procedure sum({0}); {1} real {0}; sum:= {2};
           procedure through(f); real procedure f; write(out, round f({3}));
           write(out, round sum({3})); through(sum) end)",
        formals, value_part, repeated(700, "p{0}", "+"), actuals));
    EXPECT_EQ(run.output, " 245350 245350\nend\n");
  }
}

TEST(Reach, DeepProcedures) {
  std::string text = "write(out, " + repeated(60, "v{0}", "+") + ")";
  for (int i = 60; i >= 1; --i) {
    text = fmt::format("begin integer v{0}; procedure p; {1}; v{0}:= {0}; p end", i, text);
  }
  EXPECT_EQ(run_both_ways(text).output, " 1830\nend\n");
}

TEST(Reach, ManyChoices) {
  EXPECT_EQ(run_both_ways("begin integer i; for i:= 1, 2500, 3000, 3001 do write(out, case i of (" +
                          repeated(3000, "{0}", ",") + ")) end")
                .output,
            " 1 2500 3000\ncase 3001 line 1\n");
}

TEST(Reach, TheUpperHalfOfTheLargestStore) {
  AlgolSetup setup;
  setup.store = Machine::max_store_words;
  setup.options.spill = true;
  const AlgolRun run = run_algol(R"(begin array low(1:4000000);
      procedure add1(x); real x; x:= x + 1;
      low(4000000):= 5;
      begin array high(1:1000); high(1000):= low(4000000); add1(high(1000));
        write(out, round high(1000));
        begin array rest(1:200000); end
      end end)",
                                 setup);
  EXPECT_EQ(run.output, " 6\nstack 0 line 6\n");
}

}  // namespace
}  // namespace rc4000::testing
