// Outputs are written whole or not at all.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "tests/support/sandbox.hpp"

namespace rc4000::test {
namespace {

using testing::HasSubstr;

class OutputFiles : public testing::Test {
 protected:
  void SetUp() override {
    box.write("p.alg", program);
    box.write("old.tape", "old");
  }
  const std::string program = "begin write(out, 1) end\n";
  const Sandbox box;
};

TEST_F(OutputFiles, AFailureLeavesEveryFileAsItWas) {
  ASSERT_EQ(box.shell("ln p.alg hard; ln -s p.alg soft; ln -s loop loop").exit_code, 0);
  const std::pair<const char*, const char*> cases[] = {
      {"rc4000 compile p.alg -o p.alg", "is also the input"},
      {"rc4000 compile p.alg -o hard", "is also the input"},
      {"rc4000 compile p.alg -o soft", "is also the input"},
      {"rc4000 compile - -o p.alg < p.alg", "is also the input"},
      {"rc4000 compile p.alg -o - >> p.alg", "is also the input"},
      {"rc4000 run p.alg --data old.tape --punch ./old.tape", "is also the input"},
      {"rc4000 run p.alg --punch nowhere/out", "cannot write nowhere/out: No such file"},
      {"rc4000 compile p.alg -o .", "Is a directory"},
      {"rc4000 compile p.alg -o loop", "symbolic links"},
      {"rc4000 compile p.alg -o /dev/full", "cannot write /dev/full: No space left"},
      {"ulimit -f 1; rc4000 compile p.alg -o old.tape", "cannot write old.tape: File too large"},
      {"rc4000 compile p.alg -o old.tape --listing > /dev/full", "No space left"},
      {"rc4000 run p.alg --punch old.tape > /dev/full", "cannot write to standard output"},
  };
  for (const auto& [script, message] : cases) {
    SCOPED_TRACE(script);
    const CommandResult result = box.shell(script);
    EXPECT_EQ(result.exit_code, 2);
    EXPECT_THAT(result.error, HasSubstr(message));
    EXPECT_EQ(box.read("p.alg"), program);
    EXPECT_EQ(box.read("old.tape"), "old");
  }
  EXPECT_EQ(box.run({"compile", "-", "-o", "old.tape"}, "begin x end").exit_code, 3);
  EXPECT_EQ(box.run({"run", "-", "--punch", "old.tape"}, "begin x end").exit_code, 3);
  EXPECT_EQ(box.read("old.tape"), "old");
  EXPECT_EQ(box.shell("ls -A").output, "hard\nloop\nold.tape\np.alg\nsoft\n");
}

TEST_F(OutputFiles, LinksModesAndStreamsAreRespected) {
  const CommandResult result = box.shell(R"(set -e
    chmod 640 old.tape; ln -s old.tape link; ln -s new.tape dangling
    rc4000 compile p.alg -o link
    rc4000 compile p.alg -o dangling
    test -L link; test -L dangling; cmp old.tape new.tape; stat -c %a old.tape
    rc4000 compile p.alg -o - | cmp - old.tape
    printf x > both; rc4000 compile p.alg -o /dev/stdout >> both; tail -c +2 both | cmp - old.tape)");
  EXPECT_EQ(result.exit_code, 0) << result;
  EXPECT_EQ(result.output, "640\n");
}

TEST_F(OutputFiles, AClosedPipeEndsAnEndlessProgram) {
  box.write("yes.alg", "begin again: write(out, <:y<10>:>); goto again end\n");
  const CommandResult typed = box.shell("set -o pipefail; rc4000 run yes.alg | head -n 1");
  EXPECT_EQ(typed.exit_code, 2);
  EXPECT_THAT(typed.error, HasSubstr("cannot write to standard output: Broken pipe"));
  EXPECT_EQ(box.shell("set -o pipefail; rc4000 run yes.alg --trace 2>&1 >/dev/null | head -n 1")
                .exit_code,
            2);
}

TEST(InputFiles, OneThatIsTooLargeIsRefused) {
  const Sandbox box;
  for (const char* script :
       {"truncate -s 1G big; rc4000 run big", "rc4000 compile /dev/zero -o t"}) {
    const CommandResult result = box.shell(script);
    EXPECT_EQ(result.exit_code, 2);
    EXPECT_THAT(result.error, HasSubstr("is larger than the limit of"));
  }
}

}  // namespace
}  // namespace rc4000::test
