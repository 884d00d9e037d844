// Each file here is a topic of the language: small programs beside what they must type.
//
// A case may have the parts `external`, `data`, `options`, `output` and `alarm`. The output is
// given without the closing `end`, or up to the alarm; `alarm` is the cause.
#include <gmock/gmock.h>

#include "tests/algol/support/case_file.hpp"
#include "tests/algol/support/run_as_process.hpp"

namespace rc4000::testing {
namespace {

const std::string language_folder = RC4000_SOURCE_DIR "/tests/algol/language/";

class Language : public ::testing::TestWithParam<std::string> {};

TEST_P(Language, ProgramsTypeWhatStandsBesideThem) {
  const std::vector<TextCase> cases = read_case_file(language_folder + GetParam() + ".txt");
  ASSERT_FALSE(cases.empty());
  for (const TextCase& one : cases) {
    SCOPED_TRACE(one.place);
    AlgolSetup setup{one.part("data")};
    if (one.parts.contains("external")) setup.externals = {one.part("external")};
    setup.options.spill = one.part("options") == "spill.yes\n";
    setup.options.index_checks = one.part("options") != "index.no\n";
    const AlgolRun run = run_both_ways(one.program, setup);
    EXPECT_EQ(run.messages, "");
    if (!run.program) continue;
    EXPECT_TRUE(run.halted);
    if (one.parts.contains("alarm")) {
      EXPECT_EQ(run.alarm + "\n", one.part("alarm")) << run.output;
      EXPECT_THAT(run.output, ::testing::StartsWith(one.part("output")));
    } else {
      EXPECT_EQ(run.output, one.part("output") + "end\n");
    }
  }
}

INSTANTIATE_TEST_SUITE_P(Topics, Language, ::testing::ValuesIn(case_files_in(language_folder)),
                         [](const auto& file) { return file.param; });

}  // namespace
}  // namespace rc4000::testing
