// No text of the user's is shown with its control characters.
#include <gmock/gmock.h>

#include "tests/support/sandbox.hpp"

namespace rc4000::test {
namespace {

using ::testing::HasSubstr;
using ::testing::Not;

TEST(Controls, AreShownAsSignsByEveryCommand) {
  const Sandbox box;
  const std::string program = "begin comment \033[31m; array a(1:1); a(2):= 0 end\n";
  box.write("p\033.alg", program);
  box.write("list.job", "p = algol list.yes\n" + program);
  box.write("s.slang", "w. jd. 0 ; \033[31m\nm. \033[31m\n");
  box.write("expected", "\033[31m\n");
  const std::vector<std::vector<std::string>> commands = {
      {"run", "p\033.alg", "--trace", "--profile", "--skip-loading"},
      {"run", "list.job"},
      {"run", "missing\033"},
      {"run", "--\033"},
      {"compile", "p\033.alg", "--listing"},
      {"asm", "s.slang", "-o", "s.tape", "--listing"},
      {"verify", "p\033.alg", "expected"},
      {"real", "\033"},
  };
  for (const std::vector<std::string>& command : commands) {
    const CommandResult result = box.run(command);
    EXPECT_THAT(result.output + result.error,
                testing::AllOf(HasSubstr("␛"), Not(HasSubstr("\033"))))
        << command[0];
  }
}

TEST(Controls, ThatAProgramTypesReachAPipeExactly) {
  const Sandbox box;
  box.write("p.alg", "begin write(out, <:<27>:>) end");
  EXPECT_EQ(box.run({"run", "p.alg"}).output, "\033\nend\n");
}

}  // namespace
}  // namespace rc4000::test
