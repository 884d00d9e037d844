// The catalog, the map and the listing.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "algol/errata.hpp"
#include "tests/algol/support/run_algol.hpp"

namespace rc4000::testing {
namespace {

using ::testing::HasSubstr;
using ::testing::Not;

const char* const eigenvalue_program = R"(begin array a(1:6), ev(3:3), x(3:3, 1:5); integer i;
    for i:= 1 step 1 until 6 do a(i):= 1;
    householder(3, 3, 3, a, ev, x, -'-8); write(out, <<d.ddd>, ev(3)) end)";

TEST(Catalog, HouseholderIsBuiltIn) {
  EXPECT_EQ(run_algol(eigenvalue_program).output, "3.000\nend\n");
}

TEST(Catalog, AJobsOwnExternalComesFirst) {
  AlgolSetup setup;
  setup.externals = {R"(external procedure householder(n, m1, m2, a, ev, x, eps);
      integer n, m1, m2; array a, ev, x; real eps; ev(3):= 7; end)"};
  EXPECT_EQ(run_algol(eigenvalue_program, setup).output, "7.000\nend\n");
}

TEST(Catalog, HouseholderTakesTheJobsSqrt) {
  AlgolSetup setup;
  setup.externals = {R"(external real procedure sqrt(x); real x;
      begin write(out, <:mine :>); sqrt:= x ** 0.5 end end)"};
  EXPECT_EQ(run_algol(eigenvalue_program, setup).output, "mine 3.000\nend\n");
  setup.externals = {"external real procedure sqrt(x, y); real x, y; sqrt:= 0 end"};
  const AlgolRun refused = run_algol(eigenvalue_program, setup);
  EXPECT_FALSE(refused.program);
  EXPECT_THAT(refused.messages, HasSubstr("householder.alg:24"));
}

TEST(Catalog, TheLibraryKeepsItsOwnNames) {
  AlgolSetup setup;
  setup.externals = {"external procedure writeinteger; ; end", "external procedure outchar; ; end"};
  EXPECT_EQ(run_algol("begin outchar; write(out, 1) end", setup).output, " 1\nend\n");
  EXPECT_FALSE(run_algol("begin setcoreword(0, 0) end").program);
}

TEST(Errata, MustMatchExactlyOneLine) {
  const Source text{"text", "a\n  b\na\n"};
  EXPECT_EQ(algol::apply_errata(text, {"errata", "Why.\n- b\n+ c\n"}).text, "a\n  c\na\n");
  for (const char* errata : {"- a\n+ c\n", "- d\n+ c\n", "- b\n"}) {
    EXPECT_THROW(algol::apply_errata(text, {"errata", errata}), InputError) << errata;
  }
}

TEST(Map, SpansTileTheRoutines) {
  const algol::ProgramMap map = boot_algol(eigenvalue_program).program->map;
  Address next = map.routines.front().begin;
  for (const algol::Span& span : map.spans) {
    const algol::Routine& routine = map.routines[span.routine];
    EXPECT_EQ(span.begin, next);
    EXPECT_TRUE(routine.begin <= span.begin && span.end <= routine.end);
    EXPECT_EQ(map.scopes[span.scope].routine, span.routine);
    next = span.end;
  }
  EXPECT_EQ(next, map.routines.back().end);
}

TEST(Listing, ShowsEachLineAboveItsInstructions) {
  const std::string listing =
      algol::listing(*boot_algol("begin real x, y;\n  x:= x - y/x;\n  write(out, x)\nend").program);
  EXPECT_THAT(listing, ::testing::ContainsRegex("2    x:= x - y/x;  \\(6 words\\)\n"
                                                " +[0-9]+  66220014  dl w1 x2\\+12\n"
                                                " +[0-9]+  64220010  fd w1 x2\\+8\n"));
  EXPECT_THAT(listing, HasSubstr("; procedure writereal"));
  EXPECT_THAT(listing, Not(HasSubstr("; procedure writereal,"))) << "the library is only summed";
  EXPECT_THAT(listing, HasSubstr("standard procedures"));
}

TEST(Linker, TakesOnlyWhatIsUsed) {
  const algol::ProgramMap map = boot_algol("begin real x; x:= sqrt(2) end").program->map;
  std::vector<std::string> names;
  for (const algol::Routine& routine : map.routines) names.push_back(routine.name);
  EXPECT_THAT(names, ::testing::ElementsAre("program", "sqrt"));
}

}  // namespace
}  // namespace rc4000::testing
