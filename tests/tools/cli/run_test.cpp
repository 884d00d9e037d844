// `run` and `compile`.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "tests/support/sandbox.hpp"

namespace rc4000::test {
namespace {

using testing::HasSubstr;

const std::string adder =
    "begin integer a, b;\n  read(in, a, b);\n  write(out, <:bær:>, a + b)\nend\n";

TEST(RunCommand, TakesTextTapeOrStandardInput) {
  const Sandbox box;
  box.write("add.alg", adder + "1 2\n");
  for (const char* script : {"rc4000 run add.alg", "rc4000 run - < add.alg",
                             "cp add.alg ADD.SLANG && rc4000 run ADD.SLANG",
                             "rc4000 tape punch add.alg -o add.tape && rc4000 run add.tape",
                             "echo 3 0 | rc4000 run add.alg --data -",
                             "rc4000 compile add.alg -o binary.tape && rc4000 run binary.tape"}) {
    SCOPED_TRACE(script);
    const CommandResult result = box.shell(script);
    EXPECT_EQ(result.exit_code, 0);
    EXPECT_EQ(result.output, "bær 3\nend\n");
    EXPECT_EQ(result.error, "");
  }
}

TEST(RunCommand, CompileThenBootRepeatsItToTheCycle) {
  const Sandbox box;
  box.write("add.alg", adder + "1 2\n");
  box.write("other", "40 2\n");
  ASSERT_EQ(box.run({"compile", "add.alg", "-o", "add.tape"}).exit_code, 0);
  for (const std::string options : {" --stats", " --stats --data other"}) {
    const CommandResult run = box.shell("rc4000 run add.alg" + options);
    const CommandResult boot = box.shell("rc4000 boot add.tape" + options);
    EXPECT_THAT(run.output, HasSubstr(options == " --stats" ? " 3\n" : " 42\n"));
    EXPECT_THAT(run.error, HasSubstr("computing seconds"));
    EXPECT_EQ(boot.output, run.output);
    EXPECT_EQ(boot.error, run.error);
  }
}

TEST(RunCommand, AnAlarmExitsWithFourFromTheTapeAloneToo) {
  const Sandbox box;
  box.write("bad.alg", "begin array table(1:2);\n  table(3) := 1\nend\n");
  const CommandResult run = box.run({"run", "bad.alg"});
  EXPECT_EQ(run.exit_code, 4);
  EXPECT_THAT(run.output, HasSubstr("index"));
  EXPECT_THAT(run.error, HasSubstr("table(3) := 1"));
  const CommandResult boot = box.shell("rc4000 compile bad.alg -o t && rc4000 boot t");
  EXPECT_EQ(boot.exit_code, 4);
  EXPECT_EQ(boot.output, run.output);
}

TEST(RunCommand, ASyntaxErrorHasItsPlaceAndACaret) {
  const CommandResult result = Sandbox().run({"run", "-"}, "begin integer i;\ni := 1 + ;\nend\n");
  EXPECT_EQ(result.exit_code, 3);
  EXPECT_EQ(result.output, "");
  EXPECT_THAT(result.error, HasSubstr("<stdin>:2:10: error:"));
  EXPECT_THAT(result.error, HasSubstr("  i := 1 + ;\n           ^\n"));
}

TEST(RunCommand, ADamagedTapeStopsItUnlessToldToReadOn) {
  const Sandbox box;
  box.write("add.alg", adder + "1 2\n");
  ASSERT_EQ(box.run({"tape", "punch", "add.alg", "-o", "add.tape"}).exit_code, 0);
  std::string frames = box.read("add.tape");
  frames[20] ^= '\x80';
  box.write("add.tape", frames);
  const CommandResult stopped = box.run({"run", "add.tape"});
  EXPECT_EQ(stopped.exit_code, 2);
  EXPECT_THAT(stopped.error, HasSubstr("frame 21"));
  EXPECT_EQ(box.run({"run", "add.tape", "--ignore-tape-errors"}).output, "bær 3\nend\n");
}

TEST(RunCommand, KeepsWhatIsPunched) {
  const Sandbox box;
  box.write("p.alg",
            "begin zone z(128, 1, stderror); open(z, 12, <::>, 0); write(z, <:abc:>) end\n");
  EXPECT_THAT(box.run({"run", "p.alg"}).error, HasSubstr("3 frames were punched"));
  EXPECT_EQ(box.run({"run", "p.alg", "--punch", "out.tape"}).error, "");
  EXPECT_EQ(box.read("out.tape"), "\xe1\xe2\x63");
}

TEST(RunCommand, LowPrecisionChangesTheLastBits) {
  const Sandbox box;
  box.write("p.alg", "begin real x; x := 3; x := 1/x; write(out, x extract 14 shift (-12)) end\n");
  EXPECT_EQ(box.run({"run", "p.alg"}).output, " 1\nend\n");
  EXPECT_EQ(box.run({"run", "p.alg", "--low-precision"}).output, " 3\nend\n");
}

TEST(RunCommand, TraceProfileAndListingShowAlgolLines) {
  const Sandbox box;
  box.write("p.alg",
            "begin integer i, s;\n"
            "  procedure count; s := s + 1;\n"
            "  for i := 1 step 1 until 3 do count\n"
            "end\n");
  const CommandResult trace = box.run({"run", "--trace", "p.alg", "--skip-loading"});
  EXPECT_THAT(trace.error, HasSubstr("\n; p.alg:2: procedure count; s := s + 1;\n"));
  EXPECT_THAT(trace.error, testing::Not(HasSubstr("; loader")));

  const CommandResult profile = box.run({"run", "p.alg", "--profile"});
  for (const char* part : {"profile by line", "  p.alg:3: for i := 1 step", "profile by procedure",
                           "  count (p.alg:2)\n", "profile by opcode", "  jl\n"}) {
    EXPECT_THAT(profile.error, HasSubstr(part));
  }
  EXPECT_THAT(box.run({"compile", "p.alg", "--listing"}).output, HasSubstr("procedure count"));
}

TEST(RunCommand, OutputComesAtOnceAndCtrlCSaysWhereTheProgramWas) {
  const Sandbox box;
  box.write("loop.alg",
            "begin integer i;\n"
            "  write(out, <:started:>);\n"
            "  for i := 1 while true do\n"
            "end\n");
  const CommandResult result = box.shell(R"(
    rc4000 run loop.alg --max-time 3600 > typed &
    until grep -qs started typed || ! kill -0 $!; do sleep 0.02; done
    sleep 0.1; kill -INT $!; wait $!)");
  EXPECT_EQ(result.exit_code, 130);
  EXPECT_THAT(result.error, HasSubstr("interrupted"));
  EXPECT_THAT(result.error, HasSubstr("loop.alg:3"));
}

}  // namespace
}  // namespace rc4000::test
