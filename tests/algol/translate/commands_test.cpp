// Algol 60 through the commands: each speaks of the user's own text.
#include <gmock/gmock.h>

#include "tests/support/sandbox.hpp"

namespace rc4000::test {
namespace {

using ::testing::AllOf;
using ::testing::HasSubstr;
using ::testing::Not;

class Algol60Commands : public ::testing::Test {
 protected:
  Algol60Commands() {
    box.write("p.a60",
              "'BEGIN' 'INTEGER' 'ARRAY' case[1:3]; 'INTEGER' the_i;\n"
              "  'PROCEDURE' add(v); 'VALUE' v; 'INTEGER' 'ARRAY' v;\n"
              "    OUTINTEGER(1, v[2] + 1);\n"
              "  'FOR' the_i := 1, 2, 3 'DO' case[the_i] := 7 * the_i;\n"
              "  OUTSTRING(1, '('[π]')'); add(case)\n"
              "'END'\n");
  }

  Sandbox box;
  const std::string output = "[π]15 \nend\n";
};

TEST_F(Algol60Commands, RunCompileAndVerifyTakeItWithOneNote) {
  const CommandResult run = box.run({"run", "p.a60"});
  EXPECT_EQ(run.output, output);
  EXPECT_EQ(run.error, "p.a60: note: taken for Algol 60 with quoted keywords\n");
  EXPECT_EQ(box.shell("rc4000 compile p.a60 -o p.tape && rc4000 boot p.tape").output, output);
  EXPECT_EQ(box.shell("rc4000 translate p.a60 | rc4000 run -").output, output);
  box.write("p.out", output);
  EXPECT_EQ(box.run({"verify", "p.a60", "p.out"}).exit_code, 0);
  box.write("job", "p = algol\n" + box.read("p.a60") + "p\np\n");
  EXPECT_EQ(box.run({"run", "job"}).output, output + output);
}

TEST_F(Algol60Commands, TheListingAndTheProfileShowTheUsersText) {
  EXPECT_THAT(box.run({"compile", "p.a60", "--listing"}).output,
              HasSubstr("OUTINTEGER(1, v[2] + 1);"));
  EXPECT_THAT(box.run({"run", "p.a60", "--profile"}).error,
              AllOf(HasSubstr("'FOR' the_i"), HasSubstr("add"), Not(HasSubstr("add1"))));
}

TEST_F(Algol60Commands, TheDebuggerUsesTheUsersNamesAndSigns) {
  const CommandResult result =
      box.run({"debug", "p.a60"},
              "break 3\nrun\nprint case[the_i] % 2\nprint v[2]\ninfo locals\nbreak add\n");
  EXPECT_THAT(result.output, AllOf(HasSubstr("= 10\n"), HasSubstr("= 14\n"),
                                   Not(HasSubstr("given")), HasSubstr("Breakpoint 2")));
  EXPECT_EQ(result.exit_code, 0) << result;

  const CommandResult faulty = box.run({"debug", "p.a60"}, "break 3\nrun\nprint nosuch^2\n");
  EXPECT_THAT(faulty.output + faulty.error, HasSubstr("No variable is named 'nosuch'"));
}

TEST_F(Algol60Commands, TheLanguageOptionSettlesADoubt) {
  box.write("both", "begin integer i; i := 8388607; i := i + 1 end\n");
  EXPECT_EQ(box.run({"run", "both"}).exit_code, 0);
  EXPECT_EQ(box.run({"run", "both", "--language", "algol60"}).exit_code, 4);
  EXPECT_EQ(box.run({"run", "p.a60", "--language", "algol5"}).exit_code, 3);
  EXPECT_EQ(box.run({"run", "p.a60", "--language", "fortran"}).exit_code, 2);
  EXPECT_EQ(box.run({"translate", "both"}).output, box.read("both"));
}

TEST_F(Algol60Commands, InputComesFromTheDataOrElseFromTheKeyboard) {
  box.write("echo", "begin real x; inreal(0, x); outreal(1, x) end\n");
  box.write("data", "1e-3\n");
  EXPECT_EQ(box.run({"run", "echo", "--data", "data"}, "5\n").output, "0.001 \nend\n");
  EXPECT_EQ(box.run({"run", "echo"}, "5\n").output, "5 \nend\n");
}

TEST_F(Algol60Commands, TheExamplesRun) {
  for (const std::string name : {"hanoi", "integral"}) {
    EXPECT_EQ(box.run({"run", project_path("tapes/examples/" + name + ".a60")}).output,
              read_whole_file(project_path("tests/tapes/examples/" + name + ".out")));
  }
}

}  // namespace
}  // namespace rc4000::test
