// Files that users have stored must open in every later version. Those in stored/ were written by
// version 0.1.0 and are never made again; a new format adds a file.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "tests/support/sandbox.hpp"

namespace rc4000::test {
namespace {

std::string stored(const std::string& name) {
  return project_path("tests/tools/cli/stored/" + name);
}

TEST(StoredFiles, StillRun) {
  const std::vector<std::pair<std::vector<std::string>, std::string>> cases = {
      {{"run", stored("iso.tape")}, "blå 42\nend\n"},
      {{"run", stored("flexowriter.tape")}, "blå 42\nend\n"},
      {{"boot", stored("compiled.tape")}, "blå 42\nend\n"},
      {{"boot", stored("assembled.tape")}, "H"},
      {{"boot", "--core", stored("image.core"), "--start", "64"}, "H"}};
  for (const auto& [arguments, typed] : cases) {
    const CommandResult result = Sandbox().run(arguments);
    EXPECT_EQ(result.exit_code, 0) << result;
    EXPECT_EQ(result.output, typed) << result;
  }
}

// The table differs from the built-in one in giving al 2.5 us.
TEST(StoredFiles, ATimingTableStillCounts) {
  const CommandResult result = Sandbox().run({"boot", "--core", stored("image.core"), "--start",
                                              "64", "--timing", stored("timing.txt"), "--trace"});
  EXPECT_THAT(result.error, ::testing::ContainsRegex(" 2\\.5 +66  io w1")) << result;
}

}  // namespace
}  // namespace rc4000::test
