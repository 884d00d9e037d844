#include <gmock/gmock.h>

#include "tests/support/sandbox.hpp"

namespace rc4000::test {
namespace {

using testing::HasSubstr;
using testing::Not;

std::string householder_path(const std::string& name) {
  return project_path("tapes/householder/" + name);
}

std::string with_replaced(std::string text, const std::string& old, const std::string& now) {
  return text.replace(text.find(old), old.size(), now);
}

TEST(VerifyCommand, ShowsAKnownDifferenceAndPasses) {
  const Sandbox box;
  const CommandResult result = box.run({"verify", "--only", "printouts", "--html", "page.html"});
  EXPECT_EQ(result.exit_code, 0) << result;
  EXPECT_THAT(result.output, testing::ContainsRegex("28 +27 +0 +1 +erratum 5"));
  EXPECT_THAT(result.output, testing::ContainsRegex("1970: 1.873023068 +ours: 1.873023060"));
  EXPECT_THAT(box.read("page.html"), HasSubstr("1.87302306<mark>0</mark>"));
}

TEST(VerifyCommand, FailsOnAnyOtherDifference) {
  const struct {
    const char* file;
    const char* old;
    const char* now;
    const char* named;
  } cases[] = {
      {"order5.published.txt", "7.513724158", "7.513724159",
       "printouts/order5/2: Order 5, number 2 is published as 7.513724159 and we get 7.513724158"},
      {"order10.published.txt", "1.873023068", "1.873023067", "printouts/order10/8: Order 10"},
      {"order10.published.txt", "end\n", "", "has no line where ours has line 13 \"end\""},
      {"order5.out", "Eigenvalues ", "Eigenvalues", "line 1 is not as in order5.out"},
  };
  for (const auto& c : cases) {
    const Sandbox box;
    box.write(c.file, with_replaced(read_whole_file(householder_path(c.file)), c.old, c.now));
    const CommandResult result = box.run({"verify", "--only", "printouts", "--from", "."});
    EXPECT_EQ(result.exit_code, 1) << result;
    EXPECT_THAT(result.output, HasSubstr(c.named));
  }
}

TEST(VerifyCommand, FailsOnAChangedTiming) {
  const Sandbox box;
  const CommandResult result = box.shell(
      "rc4000 timing | sed -E 's/^(fd +)27/\\128/' > slower && "
      "rc4000 verify --only printouts --timing slower");
  EXPECT_EQ(result.exit_code, 1) << result;
  EXPECT_THAT(result.output, HasSubstr("printouts/order5: cycles "));
}

TEST(VerifyCommand, ComparesAUsersJob) {
  const Sandbox box;
  box.write("changed.txt", with_replaced(read_whole_file(householder_path("order5.published.txt")),
                                         "0.302396039", "0.302386039"));
  CommandResult result = box.run({"verify", householder_path("order5.tape"), "changed.txt"});
  EXPECT_EQ(result.exit_code, 1) << result;
  EXPECT_EQ(result.output,
            "changed.txt:25: differs\n"
            "  expected     0.302386039\n"
            "  printed      0.302396039\n"
            "                     ^\n"
            "Numbers: 23 equal, 0 close, 1 different. 1 line differs.\n");

  result = box.run({"verify", householder_path("order10.tape"),
                    householder_path("order10.published.txt"), "--tolerance", "'-8", "--json"});
  EXPECT_EQ(result.exit_code, 0) << result;
  EXPECT_THAT(result.output, HasSubstr("\"close\": 1,"));
}

TEST(VerifyCommand, EndsAsTheJobDoes) {
  const struct {
    const char* script;
    int exit_code;
    const char* said;
  } cases[] = {
      {"rc4000 compile echo.alg -o t && rc4000 verify t seven --data data", 0, "agree"},
      {"echo 7 | rc4000 verify echo.alg - --data data", 1, "does not have line 2"},
      {"echo 'begin x end' | rc4000 verify - seven", 3, "error"},
      {"echo 'begin sqrt(-1) end' | rc4000 verify - seven", 4, "sqrt"},
      {"echo 'begin sqrt(-1) end' > a; rc4000 run a > b; rc4000 verify a b", 0, "agree"},
      {"rc4000 verify echo.alg seven --max-time 1", 5, "--max-time"},
      {"echo 'begin l: write(out, false add 42, 999); goto l end' | rc4000 verify - seven", 1,
       "typed far more"},
      {"rc4000 verify echo.alg", 2, "EXPECTED"},
      {"rc4000 verify echo.alg absent", 2, "absent"},
      {"rc4000 verify echo.alg seven --html seven", 2, "seven"},
      {"rc4000 verify echo.alg seven --tolerance -1", 2, "not a tolerance"},
      {"rc4000 verify --tolerance 1", 2, "JOB EXPECTED"},
      {"rc4000 verify --only speed", 2, "printouts, accuracy"},
      {"rc4000 verify --from nowhere", 2, "nowhere"},
      {"mkdir -p f/published; echo 'segments nine' > f/published/size.txt; "
       "rc4000 verify --only size --from f",
       2, "published/size.txt:1: 'nine' is not a positive number"},
  };
  const Sandbox box;
  box.write("echo.alg", "begin integer i; read(in, i); write(out, i) end\n");
  box.write("data", "7\n");
  box.write("seven", "7\nend\n");
  for (const auto& c : cases) {
    const CommandResult result = box.shell(c.script);
    EXPECT_EQ(result.exit_code, c.exit_code) << c.script << '\n' << result;
    EXPECT_THAT(result.output + result.error, HasSubstr(c.said)) << c.script;
  }
}

TEST(VerifyCommand, SendsNoControlCharactersToTheTerminal) {
  const Sandbox box;
  box.write("a.alg", "begin write(out, <:<27>c 1:>) end\n");
  box.write("expected\a", "\033c 2\nend\n");
  EXPECT_THAT(
      box.run({"verify", "a.alg", "expected\a"}).output,
      HasSubstr("expected␇:1: differs\n  expected ␛c 2\n  printed  ␛c 1\n              ^\n"));

  ASSERT_EQ(box.shell("mkdir published").exit_code, 0);
  box.write("published/notes.txt", "note: \033c\n  covers printouts\n");
  EXPECT_THAT(box.run({"verify", "--only", "printouts", "--from", "."}).output,
              HasSubstr("note: ␛c"));
}

TEST(VerifyCommand, KeepsAPrintoutAsTextInThePage) {
  const Sandbox box;
  box.write("a<b>.alg", "begin write(out, <:<60>script>&:>) end\n");
  box.write("expected", "<script>&\nend\n");
  const CommandResult result = box.run({"verify", "a<b>.alg", "expected", "--html", "-"});
  EXPECT_EQ(result.exit_code, 0) << result;
  EXPECT_THAT(result.output, HasSubstr("&lt;script&gt;&amp;"));
  EXPECT_THAT(result.output, Not(testing::ContainsRegex("<script|<b>")));
}

}  // namespace
}  // namespace rc4000::test
