// Each file here holds small Algol 60 programs, run as jobs with no word on their language.
//
// A case may have the parts `output`, `alarm`, `algol5` and `errors`. The output is given without
// the closing `end`, or up to the alarm. `alarm` is its explanation, `algol5` is the translation,
// and `errors` are the messages without the lines that they quote.
#include <fmt/core.h>
#include <gmock/gmock.h>

#include "algol/translate/translate.hpp"
#include "tests/algol/support/case_file.hpp"
#include "tools/job/run.hpp"

namespace rc4000::testing {
namespace {

const std::string translate_folder = RC4000_SOURCE_DIR "/tests/algol/translate/";

std::string in_brief(const Diagnostics& diagnostics) {
  std::string text;
  for (const Diagnostic& each : diagnostics) {
    if (each.severity == Severity::note) continue;
    text += fmt::format("{}:{}: {}\n", each.position.line, each.position.column, each.message);
    if (!each.hint.empty()) text += "  " + each.hint + "\n";
  }
  return text;
}

/// The translation must do the same when it is run as Algol 5, and must have the same lines.
void check_translation(const TextCase& one, const job::Result& original) {
  const algol60::Translation translation = algol60::translate({"test", one.program});
  EXPECT_EQ(translation.algol5.lines().size(), translation.algol60.lines().size());
  if (one.parts.contains("algol5")) {
    EXPECT_EQ(translation.algol5.text, one.part("algol5"));
  }
  const std::string data = one.program.substr(translation.algol60.text.size());
  const job::Result again = job::run_job({{"test", translation.algol5.text + data}}, std::nullopt,
                                         {.compiling = {.language = algol::Language::algol5}});
  EXPECT_EQ(again.output, original.output) << translation.algol5.text << again.messages;
  EXPECT_EQ(again.outcome, original.outcome);
}

class Algol60Cases : public ::testing::TestWithParam<std::string> {};

TEST_P(Algol60Cases, ProgramsGiveWhatStandsBesideThem) {
  const std::vector<TextCase> cases = read_case_file(translate_folder + GetParam() + ".txt");
  ASSERT_FALSE(cases.empty());
  for (const TextCase& one : cases) {
    SCOPED_TRACE(one.place);
    const job::Result result = job::run_job({{"test", one.program}});
    EXPECT_EQ(in_brief(result.diagnostics), one.part("errors"));
    if (!one.parts.contains("output") && !one.parts.contains("alarm")) {
      EXPECT_EQ(result.outcome, job::Outcome::compile_error);
      continue;
    }
    if (one.parts.contains("alarm")) {
      EXPECT_THAT(result.messages, ::testing::HasSubstr(one.part("alarm")));
      EXPECT_THAT(result.output, ::testing::StartsWith(one.part("output")));
    } else {
      EXPECT_EQ(result.output, one.part("output") + "end\n");
    }
    check_translation(one, result);
  }
}

INSTANTIATE_TEST_SUITE_P(Topics, Algol60Cases, ::testing::ValuesIn(case_files_in(translate_folder)),
                         [](const auto& file) { return file.param; });

std::string repeated(std::string_view text, int times) {
  std::string result;
  for (int i = 0; i < times; ++i) result += text;
  return result;
}

TEST(Algol60Limits, DeepNestingAndLongChainsGetMessages) {
  constexpr int many = 5000;
  const std::string nested = "this is nested more than 500 deep";
  const std::string chained = "more than 4000 operators";
  const std::pair<std::string, std::string> texts[] = {
      {repeated("begin ", many), nested},
      {repeated("for i := 1 do ", many), nested},
      {"begin " + repeated("procedure p; begin ", many), nested},
      {"i := " + repeated("(", many), nested},
      {"i := " + repeated("a[", many), nested},
      {"i := " + repeated("- ", many), nested},
      {"i := 1" + repeated("^1", many), chained},
      {"i := " + repeated("if b then 1 else ", many) + "1", chained},
      {repeated("if b then i := 1 else ", many) + ";", chained},
  };
  for (const auto& [text, message] : texts) {
    EXPECT_THAT(in_brief(algol60::translate({"test", "begin " + text}).diagnostics),
                ::testing::HasSubstr(message));
  }
  EXPECT_TRUE(
      algol60::translate({"test", "begin real x; x := 1" + repeated("+1", 3990) + "end"}).ok());
}

}  // namespace
}  // namespace rc4000::testing
