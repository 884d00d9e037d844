// tools/run, on a stand-in project that builds at once, and with a stand-in for apt.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "tests/support/sandbox.hpp"

namespace rc4000::test {
namespace {

using testing::HasSubstr;

class RunScript : public testing::Test {
 protected:
  void SetUp() override {
    const std::string tools = "'" + project_path("tools") + "'";
    ASSERT_EQ(box.shell("mkdir -p bin 'a b'/{emu,algol,tapes,tools} && cp " + tools +
                        "/{run,packages.sh} 'a b/tools'")
                  .exit_code,
              0);
    box.write("a b/CMakeLists.txt", R"(cmake_minimum_required(VERSION 3.22)
      project(stand_in NONE)
      add_custom_target(rc4000 COMMAND install "${PROJECT_SOURCE_DIR}/emu/main" rc4000))");
    box.write("a b/emu/main", "#!/bin/sh\necho \"one $1\"; cat; exit 7\n");
    box.write("bin/dpkg-query", "#!/bin/sh\n[ \"$4\" = \"$MISSING\" ] || echo 'ii '\n");
    box.write("bin/apt-get", "#!/bin/sh\necho \"apt-get $*\"; cat\n");
    box.write("bin/sudo", "#!/bin/sh\nexec \"$@\"\n");
    ASSERT_EQ(box.shell("chmod +x bin/*").exit_code, 0);
  }

  CommandResult call(const std::string& script, std::string_view input = {}) const {
    return box.shell("PATH=$PWD/bin:$PATH\n" + script, input);
  }

  const Sandbox box;
};

TEST_F(RunScript, InstallsAndBuildsOnceAndLeavesTheStreamsToTheCommand) {
  const CommandResult first = call("MISSING=libfmt-dev 'a b/tools/run' 'x y'", "input");
  EXPECT_EQ(first.exit_code, 7);
  EXPECT_EQ(first.output, "one x y\ninput");
  EXPECT_THAT(first.error, HasSubstr("installing libfmt-dev"));
  EXPECT_THAT(first.error, HasSubstr("--no-install-recommends libfmt-dev\n"));

  const CommandResult second = call("ln -s 'a b/tools/run' link; ./link z");
  EXPECT_EQ(second.output, "one z\n");
  EXPECT_EQ(second.error, "");
}

TEST_F(RunScript, OfSeveralCallsAtOnceOneBuilds) {
  const CommandResult result = call("for i in 1 2 3; do 'a b/tools/run' a & done; wait");
  EXPECT_EQ(result.output, "one a\none a\none a\n");
  EXPECT_THAT(result.error, HasSubstr("building"));
  EXPECT_EQ(result.error.find("building"), result.error.rfind("building"));
}

TEST_F(RunScript, NeverRunsAStaleCommand) {
  EXPECT_EQ(call("cd 'a b'; cmake -B build -DCMAKE_BUILD_TYPE=Debug >&2; tools/run").output,
            "one \n");
  EXPECT_THAT(box.read("a b/build/CMakeCache.txt"), HasSubstr("=Release\n"));
  EXPECT_EQ(call("sed -i s/one/two/ 'a b/emu/main'; 'a b/tools/run'").output, "two \n");
  EXPECT_EQ(call("cp -a 'a b' c; sed -i s/two/three/ c/emu/main; c/tools/run").output, "three \n");

  const CommandResult broken = call("rm c/emu/main; c/tools/run");
  EXPECT_EQ(broken.exit_code, 2);
  EXPECT_EQ(broken.output, "");
  EXPECT_THAT(broken.error, HasSubstr("the build failed"));
}

}  // namespace
}  // namespace rc4000::test
