// What the runtime types at a fault, and what the host adds.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "tests/algol/support/run_algol.hpp"

namespace rc4000::testing {
namespace {

using ::testing::EndsWith;
using ::testing::HasSubstr;

TEST(Alarms, EachFaultHasItsCause) {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"array a(1:3); a(4):= 0", "index 4"},
      {"array a(1:3); x:= a(0)", "index 0"},
      {"boolean array a(-5:-3); a(-8388607):= true", "index -8388607"},
      {"array a(1:0); ", "index 0"},
      {"i:= case 3 of (1, 2)", "case 3"},
      {"case 0 of begin i:= 1 end", "case 0"},
      {"switch s:= l; l: goto s(2)", "case 2"},
      {"array a(1:40000); ", "stack 0"},
      {"array a(1:5000, 1:5000); ", "stack 0"},
      {"array a(-8000000:8000000); ", "stack 0"},
      {"array a(1:4194304); ", "stack 0"},
      {"i:= 0; i:= 1 // i", "integer 0"},
      {"i:= 0; i:= 1 mod i", "integer 0"},
      {"i:= 8388607.5", "integer 0"},
      {"i:= entier 8388608.0", "integer 0"},
      {"x:= 0; x:= 1/x", "real 0"},
      {"x:= 0; x:= x/x", "real 0"},
      {"x:= '400; x:= x*x", "real 0"},
      {"write(out, string(real <:a long text:> shift (-24) shift 24 add 70000))", "string 70000"},
      {"write(out, string(real <<dd> shift (-24) shift 24 add (-2)), 1)", "string -2"},
      {"procedure p(k); integer k; k:= 1; p(7)", "param 0"},
      {"procedure p(k); integer k; k:= 1; p((i))", "param 0"},
      {"procedure p(k); boolean k; k:= true; p(i = 1)", "param 0"},
      {"array a(1:2); procedure p(b); array b; b(1, 1):= 0; p(a)", "param 0"},
      {"procedure p(f); procedure f; f(1, 2); p(sqrt)", "param 0"},
      {"procedure r; ; procedure q(g); real procedure g; x:= g; "
       "procedure p(f); procedure f; q(f); p(r)",
       "param 0"},
      {"procedure p(f); procedure f; f(true); p(sqrt)", "param 0"},
      {"procedure q(a); array a; ; procedure p(f); procedure f; f(1); p(q)", "param 0"},
  };
  for (const auto& [text, typed] : cases) {
    const AlgolRun run = run_algol("begin integer i; real x;\n" + text + " end");
    EXPECT_TRUE(run.halted) << text;
    EXPECT_THAT(run.output, ::testing::StartsWith(typed + " line 2\n")) << text;
    EXPECT_THAT(run.explanation, HasSubstr("test.alg:2")) << text;
  }
}

TEST(Alarms, TheHostNamesTheActualCause) {
  const std::string apply = "procedure p(f); procedure f; ";
  const std::vector<std::pair<std::string, std::string>> cases = {
      {apply + "f(1, 2); p(sqrt)",
       "'sqrt' takes 1 parameter, but was called through a formal procedure with 2"},
      {"procedure q(j, b); value j; integer j; boolean b; if b then; " + apply + "f(1, 2.5); p(q)",
       "parameter 2 of 'q' must be a boolean"},
      {apply + "f(true); p(sqrt)",
       "parameter 1 of 'sqrt' must be a real, but a call through a formal procedure gave a "
       "boolean"},
      {"procedure q(j, a); integer j; array a; ; " + apply + "f(1, p); p(q)",
       "parameter 2 of 'q' must be a real array, but a call through a formal procedure gave a "
       "procedure"},
      {"procedure r; ; procedure q(g); real procedure g; x:= g; " + apply + "q(f); p(r)",
       "a procedure with no value was passed where a real is needed"},
      {"procedure p(k); integer k; k:= 1; p(7)",
       "'k' is assigned to, but its actual parameter is not an integer variable"},
      {"array a(1:2); procedure p(b); array b; b(1, 1):= 0; p(a)",
       "'b' has 2 subscripts here, but the actual array has 1 dimension"},
      {"x:= (-1)**(2**2)", "power alarm: ** has a negative base and a real exponent"},
      {"procedure p(k); integer k; read(in, k); p(3)", "a standard procedure must store"},
      {"x:= 0**(-1)", "0 ** x is not defined"},
      {"x:= 0**0.0", "0 ** x is not defined"},
      {"x:= 10**700", "the result of ** is outside"},
      {"x:= 10**700.0", "the result of ** is outside"},
      {"x:= ln(0)**3", "ln alarm: the argument is not positive"},
      {"array a(1:40000); ", "no room for the array 'a'; try --store 8388608"},
      {"array a(1:5000, 1:5000); ", "even in the largest store"},
      {"procedure p; p; p", "or have too many variables; try --store 8388608"},
  };
  for (const auto& [text, cause] : cases) {
    EXPECT_THAT(run_algol("begin real x;\n" + text + " end", {.data = "1\n"}).explanation,
                HasSubstr(cause))
        << text;
  }
}

TEST(Alarms, NamesTheExternalAndTheCallers) {
  AlgolSetup setup;
  setup.externals = {"external\nprocedure fill(a); array a;\n  a(11):= 0;\nend"};
  const AlgolRun run = run_algol(
      "begin array v(1:10);\n procedure p;\n  fill(v);\n write(out, <:open line:>);\n p\nend",
      setup);
  EXPECT_EQ(run.output,
            "open line\nindex 11 line 3 of fill\ncalled from line 3\ncalled from line 5\n");
  EXPECT_THAT(run.explanation, HasSubstr("external.alg:3"));
  EXPECT_THAT(run.explanation, HasSubstr("subscript 11 is outside a(1:10)"));
}

TEST(Alarms, ASubscriptHasItsOwnLine) {
  const AlgolRun run = run_algol("begin array a(1:2, 0:2); real x;\nx:= 1 +\n a(3, 0) +\n 2 end");
  EXPECT_EQ(run.output, "index 9 line 3\n");
  EXPECT_THAT(run.explanation, HasSubstr("a(1:2, 0:2)"));
}

TEST(Alarms, BoundsInTheWrongOrderAreExplained) {
  EXPECT_THAT(run_algol("begin array a(1:2, 5:4); end").explanation,
              HasSubstr("a(1:2, 5:4) has a lower bound above its upper bound"));
}

TEST(Alarms, EndlessRecursionListsTenCallersInAnyStore) {
  std::string typed = "stack 0 line 2\n";
  for (int i = 0; i < 10; ++i) typed += "called from line 3\n";
  for (const std::uint32_t store : {2001U, 65536U, Machine::max_store_words}) {
    AlgolSetup setup;
    setup.store = store;
    const AlgolRun run =
        run_algol("begin\nprocedure p;\nbegin real a, b, c, d, e, f, g, h; p end;\np end", setup);
    EXPECT_EQ(run.output, typed) << store;
  }
}

TEST(Alarms, AStoreThatHoldsOnlyTheCodeGivesStack) {
  const std::string text = "begin integer i; i:= 1 end";
  const algol::Program program = *boot_algol(text).program;
  const std::uint32_t words = program.origin.word_index() + program.words.size();
  bool finished = false;
  for (std::uint32_t spare = 0; spare < 16; ++spare) {
    AlgolSetup setup;
    setup.store = words + spare;
    const AlgolRun run = run_algol(text, setup);
    finished = run.output == "end\n";
    EXPECT_TRUE(finished || run.alarm == "stack") << spare << ": " << run.output;
  }
  EXPECT_TRUE(finished);
}

TEST(Alarms, WithoutIndexChecksAWildAddressIsABreak) {
  AlgolSetup setup;
  setup.options.index_checks = false;
  EXPECT_EQ(run_algol("begin array a(1:2); a(3):= 1 end", setup).output, "end\n");
  EXPECT_EQ(run_algol("begin array a(1:2); a(100000):= 1 end", setup).output, "break 0 line 1\n");
}

TEST(Alarms, IntegersWrapUnlessSpillIsOn) {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"big + 1", " -8388608"},       {"big + big", " -2"},  {"-big - 2", " 8388607"},
      {"4096 * 2048", " -8388608"},   {"4096 * 4096", " 0"}, {"-(-big - 1)", " -8388608"},
      {"abs (-big - 1)", " -8388608"}};
  AlgolSetup spill;
  spill.options.spill = true;
  const auto program = [](const std::string& expression) {
    return "begin integer big; big:= 8388607; write(out, " + expression + ") end";
  };
  for (const auto& [expression, wrapped] : cases) {
    EXPECT_EQ(run_algol(program(expression)).output, wrapped + "\nend\n");
    EXPECT_EQ(run_algol(program(expression), spill).alarm, "integer") << expression;
  }
  EXPECT_EQ(run_algol(program("(-4096) * 2048, -big - 1, big - 1 + 1"), spill).output,
            " -8388608 -8388608 8388607\nend\n");
}

// Every way of reaching the store operand, at the far ends of the range, where the exponent that
// the machine keeps says least.
TEST(Alarms, OverflowIsToldFromUnderflow) {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"big + big", "1 0"},     {"-big - big", "1 0"},          {"big * big", "1 0"},
      {"big * 2", "1 0"},       {"big / small", "1 0"},         {"big / 0.5", "1 0"},
      {"big / 0", "1 0"},       {"small / zero", "1 0"},        {"big * a(1)", "1 0"},
      {"big / a(2)", "1 0"},    {"big / kept", "1 0"},          {"quotient(big, small)", "1 0"},
      {"small * small", "0 1"}, {"small * 0.25", "0 1"},        {"small / big", "0 1"},
      {"small / 4", "0 1"},     {"small / a(1)", "0 1"},        {"small * 1.25 - small", "0 1"},
      {"small * kept", "0 1"},  {"quotient(small, big)", "0 1"}};
  for (const auto& [expression, counts] : cases) {
    const AlgolRun run = run_algol(R"(begin real big, small, zero, x; own real kept; array a(1:2);
        real procedure quotient(p, q); real p, q; quotient:= p/q;
        big:= a(1):= 1.6'616; small:= kept:= a(2):= 1.6'-617; zero:= 0; overflows:= 0;
        x:= )" + expression + R"(;
        write(out, <<d>, overflows, << d>, underflows);
        if underflows > 0 and x <> 0 then write(out, <: not zero:>) end)");
    EXPECT_EQ(run.output, counts + "\nend\n") << expression;
  }
  EXPECT_THAT(run_algol("begin real x; underflows:= -1; x:= '-400; x:= x*x end").output,
              EndsWith("real 0 line 1\n"));
}

}  // namespace
}  // namespace rc4000::testing
