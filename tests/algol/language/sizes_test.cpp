// Programs too big for the 12-bit displacement of an instruction.
#include <fmt/core.h>
#include <gtest/gtest.h>

#include "tests/algol/support/run_as_process.hpp"

namespace rc4000::testing {
namespace {

/// The pattern with each of the numbers 1 to `count` for {0}, and the number before it for {1}.
std::string each(int count, const char* pattern, const char* separator) {
  std::string text;
  for (int i = 1; i <= count; ++i) {
    text += (i > 1 ? separator : "") + fmt::format(fmt::runtime(pattern), i, i - 1);
  }
  return text;
}

void expect_typed(const std::string& program, const std::string& output) {
  AlgolSetup setup;
  setup.store = 1 << 17;
  EXPECT_EQ(run_both_ways(program, setup).output, output + "\nend\n");
}

TEST(Sizes, AThousandVariablesOfEachType) {
  expect_typed("begin real " + each(1000, "x{0}", ",") + "; integer " + each(1000, "i{0}", ",") +
                   "; boolean " + each(1000, "b{0}", ",") + R"(; integer array a(1:3);
    procedure swap(p, q); real p, q; begin real t; t:= p; p:= q; q:= t end;
    integer procedure far; far:= x999 + i1000 + a(3);)" +
                   each(1000, "x{0}:= {0}; i{0}:= x{0}*2; b{0}:= i{0} > 1000;", "\n") +
                   "for i1:= 1 step 1 until 3 do a(i1):= i1; swap(x1, x1000);"
                   "write(out, far, round x1, round(" +
                   each(1000, "x{0}", "+") + "), if b1000 and -, b500 then 1 else 0) end",
               " 3002 1000 500500 1");
}

TEST(Sizes, AThousandOwnsArraysAndProcedures) {
  expect_typed("begin own integer " + each(1000, "o{0}", ",") + "; integer array " +
                   each(1000, "a{0}({0}:{0})", ",") + "; integer procedure p0; p0:= 0;" +
                   each(1000, "integer procedure p{0}; p{0}:= p{1} + a{0}({0}) + o{0};", "\n") +
                   each(1000, "o{0}:= o{0} + 1; a{0}({0}):= {0};", "\n") + "write(out, p1000) end",
               " 501500");
}

TEST(Sizes, TenThousandWordsInALoopBody) {
  expect_typed(
      "begin integer i, n; real x; switch s:= next, done; n:= 0; x:= 0;"
      "for i:= 1, 2 step 1 until 3, i while i < 9 do begin if i = 2 then goto s(1);"
      "if i > 0 then begin " +
          each(1500, "n:= n + {0} - {1}; x:= x + {0}.5 - {0};", "\n") +
          "end else n:= 0; if i = 4 then goto s(2); next: end;"
          "done: write(out, i, n, round x) end",
      " 4 4500 2250");
}

TEST(Sizes, SixtyParameters) {
  const std::string formals = each(60, "f{0}", ",");
  const std::string sum = each(60, "f{0}*{0}", "+");
  const std::string actuals = each(60, "i + {1}", ",");
  expect_typed(fmt::format(R"(begin integer i;
    real procedure byname({0}); real {0}; byname:= {1};
    integer procedure byvalue({0}); value {0}; integer {0}; byvalue:= {1};
    integer procedure through(p); real procedure p; through:= p({2});
    i:= 1; write(out, round byname({2}), byvalue({2}), through(byname), through(byvalue)) end)",
                           formals, sum, actuals),
               " 73810 73810 73810 73810");
}

TEST(Sizes, FiftyNestedBlocks) {
  expect_typed(
      "begin integer v0; v0:= 0;" +
          each(50, "begin integer v{0}; integer array a{0}(0:v{1}); a{0}(0):= v{0}:= v{1} + 1;",
               "\n") +
          "write(out, " + each(50, "v{0} + a{0}(0)", "+") + "); goto done " + each(50, "end", " ") +
          "; done: end",
      " 2550");
}

TEST(Sizes, FiftyNestedProcedures) {
  expect_typed(
      "begin " + each(50, "procedure p{0}(v{0}); integer v{0}; begin", "\n") + " write(out, " +
          each(50, "v{0}", "+") + "); goto done end;" +
          [] {
            std::string calls;
            for (int i = 50; i > 1; --i) calls += fmt::format("p{}(v{} + 1) end;", i, i - 1);
            return calls;
          }() +
          "p1(1); write(out, 0); done: end",
      " 1275");
}

TEST(Sizes, TwelveDimensions) {
  const std::string subscripts = each(12, "i{0}", ",");
  expect_typed("begin integer n, " + subscripts + "; integer array a(" + each(12, "{1}:{0}", ",") +
                   "); procedure show(b); integer array b; write(out, b(" + each(12, "{0}", ",") +
                   ")); n:= 0;" + each(12, "for i{0}:= {1}, {0} do", " ") + " a(" + subscripts +
                   "):= n:= n + 1; write(out, a(1," + each(11, "{0}", ",") + ")); show(a) end",
               " 2049 4096");
}

TEST(Sizes, LongListsOfChoices) {
  expect_typed("begin integer i, n; switch s:= " + each(1500, "l{0}", ",") +
                   "; i:= 1499; write(out, case i of (" + each(1500, "{0}*2", ",") +
                   ")); case i of begin " + each(1500, "n:= {0}", ";") +
                   " end; write(out, n); n:= 0; for i:= " + each(1500, "{0}", ",") +
                   " do n:= n + i; write(out, n); n:= 0; goto s(1400);" +
                   each(1500, "l{0}: n:= n + 1;", "\n") + "write(out, n) end",
               " 2998 1499 1125750 101");
}

TEST(Sizes, ALongString) {
  const std::string text = each(1200, "{0}", ".");
  expect_typed("begin write(out, <:" + text + ":>) end", text);
}

}  // namespace
}  // namespace rc4000::testing
