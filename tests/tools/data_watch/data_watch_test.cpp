#include "tools/job/data_watch.hpp"

#include <fmt/format.h>
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <string>
#include <vector>

#include "algol/scan/spellings.hpp"
#include "tests/algol/support/run_algol.hpp"

namespace rc4000::job {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;
using ::testing::MatchesRegex;

constexpr const char* read_all = "for i := read(in, x) while i > 0 do write(out, x)";

struct Watched {
  std::vector<std::string> warnings;  ///< `file:line:column message / hint`
  Cycles time;
};

std::string program_with(const std::string& statements) {
  return "begin integer i, j; real x, y; array a(1:3); zone z(128, 1, stderror);\n" + statements +
         " end";
}

Watched watched(const std::string& statements, const std::string& data,
                const std::string& keys = {}) {
  const auto run = testing::boot_algol(program_with(statements), {.data = data, .keys = keys});
  if (!run.program) throw std::runtime_error(run.messages);
  Machine& machine = *run.machine;
  // The data is the last thing on the tape, but for blank frames.
  const auto& frames = *machine.state().reader.tape;
  const auto text =
      tape::punch_iso({"data", data}, tape::OnUnknown::refuse, algol::reference_signs).frames;
  const auto first = std::find_end(frames.begin(), frames.end(), text.begin(), text.end());
  const Source source{"data", data};
  DataWatch watch(run.program->map, source, first - frames.begin());
  watch.attach(machine);
  while (machine.run().reason == StopReason::breakpoint && watch.observe(machine)) {
  }
  Watched result{{}, machine.time()};
  for (const Diagnostic& warning : watch.take_warnings()) {
    result.warnings.push_back(fmt::format("{}:{}:{} {} / {}", warning.file, warning.position.line,
                                          warning.position.column, warning.message, warning.hint));
  }
  return result;
}

TEST(DataWatch, NamesThePlaceAndTheAlgolSpelling) {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"5\n  1e-8", "data:2:3 .*`1e-8`.* writes 1'-8"},
      {"æø −2.5E+03\n", "data:1:4 .*`-2.5E\\+03`.* writes -2.5'\\+03"},
      {"1.D5", "data:1:1 .*`1.D5`.* writes 1'5"},
      {"3×10^-4", "data:1:1 .* writes 3'-4"},
      {"1.5 × 10^3", "data:1:1 .* writes 1.5'3"},
      {"1.5#-3", "data:1:1 .* writes 1.5'-3"},
      {"0.15E 03 7", "data:1:1 .*`0.15E 03`.* writes 0.15'03"},
      {"2 10^-8", "data:1:3 .*`10\\^-8`.* writes 1'-8"},
      {"1 1/3\n", "data:1:3 .*`1/3`.* in decimals.*"},
      {"1,NaN,3", "data:1:3 read skips `NaN`.*"},
      {"2;3,14;5", "data:1:3 .*`3,14`.* writes 3.14"},
      {"2;\n-3,14\n", "data:2:1 .*`-3,14`.* writes -3.14"},
      {"7\t3,14", "data:1:3 .* writes 3.14"},
      {"\"3,14\"", "data:1:2 .* writes 3.14"},
      {"1;2,5E3", "data:1:3 .*`2,5E3`.* writes 2.5'3"},
      {"0,05", "data:1:1 .* writes 0.05"},
      {"1; 1,234", "data:1:4 .* writes 1.234 or 1234"},
      {"1,234.5 17", "data:1:1 .*`1,234.5`.* writes 1234.5"},
      {"1,000,000", "data:1:1 .* writes 1000000"},
      {"1.234.567,5;", "data:1:1 .* writes 1234567.5"},
      {"1 5. 2", "data:1:3 `5.` is a malformed number: read stores 1.6'616 / .* writes 5.0"},
      {"1.2.3", "data:1:1 `1.2.3` is a malformed.*"},
      {"- 5", "data:1:1 `-` is a malformed.*no spaces.*"},
      {"1'700", "data:1:1 `1'700` is too large for a real.*"},
      {"1'-700", "data:1:1 `1'-700` is too small.*"},
  };
  for (const auto& [data, pattern] : cases) {
    EXPECT_THAT(watched(read_all, data).warnings, ElementsAre(MatchesRegex(pattern))) << data;
  }
  EXPECT_THAT(watched("read(in, i)", "12345678").warnings,
              ElementsAre(HasSubstr("too large for an integer: read stores 8388607")));
}

TEST(DataWatch, GoodDataGetsNoWarning) {
  for (const char* data :
       {"", "1 2.5 -3'-11 .5 '4 1₁₀-8", "1,2,3", "1, 2, 3,", "1,2\n3,4\n", "1,2,3;4,5,6;7,8",
        "1.5,2.5; 3,4", "1,234.5\n2,345.6", "100,200,300; 400,500,600", "1; 2; 3", "2 eggs 3each",
        "x1e2 5", "24/12/1970", "1;2/3", "inf = 3", "banan 3", "2E 15", "3\n1,-2\n"}) {
    EXPECT_THAT(watched(read_all, data).warnings, IsEmpty()) << data;
  }
}

TEST(DataWatch, OnlyWhatReadConsumesIsJudged) {
  EXPECT_THAT(watched("read(in, i)", "1 1e-8 5.").warnings, IsEmpty());
  EXPECT_THAT(watched("readstring(in, a, 1); read(in, i)", "1e-8 2").warnings, IsEmpty());
  EXPECT_THAT(watched("read(in, x)", "1e-8").warnings, ElementsAre(HasSubstr("1'-8")));
}

TEST(DataWatch, UnfilledVariables) {
  for (const char* statements : {"read(in, i, j, x)", "read(in, a)", "i := read(in, i, j, x, y)",
                                 "i := read(in, a)", "for i := 1, 2, 3, 4 do read(in, x)"}) {
    EXPECT_THAT(watched(statements, "1\n2 \n\n").warnings,
                ElementsAre(MatchesRegex("data:2:2 .* test.alg:2 leaves variables unfilled.*")))
        << statements;
  }
  EXPECT_THAT(watched("read(in, i)", "").warnings,
              ElementsAre(HasSubstr("test.alg:2:0 there is no data")));
  for (const char* statements : {"read(in, i, j)", "for i := read(in, x, y) while i > 0 do",
                                 "again: if read(in, x) = 1 then goto again",
                                 "read(in, i, j); if read(in, a) = 0 then i := 0"}) {
    EXPECT_THAT(watched(statements, "1\n2").warnings, IsEmpty()) << statements;
  }
}

TEST(DataWatch, TypedInputIsReportedAtTheProgramsLine) {
  EXPECT_THAT(watched("open(z, 8, <::>, 0); read(z, i, j)", "1e5", "1-2\n").warnings,
              ElementsAre(HasSubstr("test.alg:2:0 what was typed is a malformed number"),
                          HasSubstr("test.alg:2:0 the typed input ends")));
}

TEST(DataWatch, WarningsAreCappedAndTheRunIsUnchanged) {
  std::string data;
  for (int line = 0; line < 30; ++line) data += "1e5\n";
  const Watched result = watched(read_all, data);
  ASSERT_EQ(result.warnings.size(), DataWatch::most_warnings + 1);
  EXPECT_THAT(result.warnings.back(), HasSubstr("data:11:0 more warnings"));
  EXPECT_EQ(result.time,
            testing::run_algol(program_with(read_all), {.data = data}).machine->time());
}

}  // namespace
}  // namespace rc4000::job
