// `boot`, and the options that watch the machine.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <chrono>

#include "tests/support/sandbox.hpp"

namespace rc4000::test {
namespace {

using testing::HasSubstr;

/// Assembles the text into a core image, and starts it at its first word, which is at 64.
CommandResult start_core(const Sandbox& box, const std::string& slang, const std::string& options) {
  box.write("p.slang", "b. a9\nk=64\nw.\n" + slang + "\ne.\n");
  return box.shell("rc4000 asm p.slang --core -o p.core && rc4000 boot --core p.core --start 64 " +
                   options);
}

const std::string store_five = "al w1 5, rs w1 100, jl. 0";

TEST(BootCommand, TracesInstructionsAndTheirCycles) {
  const Sandbox box;
  EXPECT_EQ(start_core(box, store_five, "--trace --stats").error,
            ";  time (us)  address  instruction          changes\n"
            "         0.0       64  al w1 5              w1=5\n"
            "         1.5       66  rs w1 100\n"
            "         5.5       68  jl. 0\n"
            "instructions: 3\n"
            "computing seconds: 0.000009\n"
            "waiting seconds: 0.000000\n");
  for (const char* option : {"--trace=cycles", "--trace cycles"}) {
    const std::string trace = start_core(box, store_five, option).error;
    EXPECT_THAT(trace, HasSubstr("         1.5         +1.5 us  fetch [66] = 8.27200144\n"));
    EXPECT_THAT(trace, HasSubstr("+1.5 us  write [100] := 5, was 0\n"));
  }
}

TEST(BootCommand, ThePrintedTimingTableCanBeEditedAndUsed) {
  const Sandbox box;
  ASSERT_EQ(box.shell("rc4000 timing > same; sed 's/^rs .*/rs 1000/' same > slow").exit_code, 0);
  EXPECT_THAT(start_core(box, store_five, "--stats --timing same").error, HasSubstr("0.000009"));
  EXPECT_THAT(start_core(box, store_five, "--stats --timing slow").error, HasSubstr("0.001005"));
}

TEST(BootCommand, TheProfileAddsUpToTheStatistics) {
  const std::string text = start_core(Sandbox(), store_five, "--profile").error;
  EXPECT_THAT(text, HasSubstr("    0.000004   47.1     0.000000             1  66: rs w1 100\n"));
  EXPECT_THAT(text, HasSubstr("    0.000009  100.0     0.000000             3  total\n"));
}

TEST(BootCommand, EachEndingHasItsExitCode) {
  const Sandbox box;
  const struct {
    const char* slang;
    const char* options;
    int exit_code;
    const char* message;
  } cases[] = {
      {"jl. 0", "--max-instructions 1", 0, ""},
      {"jl. 0, <:alarm:>", "", 4, ""},
      {"al w1 0, jl. -2", "--max-instructions 1001", 5, "at address 66 (jl. -2)"},
      {"al w1 0, jl. -2", "--max-time 0.01", 5, "--max-time"},
      {"je. 2, je. 0", "", 4, "can never happen"},
      {"je. 2, je. 0", "--max-time 10", 5, "can never happen"},
      {"aw 100", "", 2, "the end of the tape"},
      {"io 130, jl. -2", "", 0, "input has ended"},
  };
  for (const auto& one : cases) {
    SCOPED_TRACE(one.slang);
    const CommandResult result = start_core(box, one.slang, one.options);
    EXPECT_EQ(result.exit_code, one.exit_code);
    EXPECT_THAT(result.error, HasSubstr(one.message));
  }
}

TEST(BootCommand, DataIsPunchedInIsoCodeUnlessItIsRaw) {
  const Sandbox box;
  box.write("data", "a");
  const std::string read_all_holes = "io 10, io w1 0, sx 1, jl. -4, jl. 0";
  EXPECT_THAT(start_core(box, read_all_holes, "--trace --data data").error, HasSubstr("w1=225"));
  EXPECT_THAT(start_core(box, read_all_holes, "--trace --data data --raw-data").error,
              HasSubstr("w1=97"));
}

TEST(BootCommand, StandardInputIsTheKeyboardHoweverItArrives) {
  const Sandbox box;
  ASSERT_EQ(box.run({"asm", project_path("tapes/slang/echo.slang"), "-o", "echo"}).exit_code, 0);
  for (const char* keys : {R"(printf 'b\303\246r\n')", R"(printf 'b\346r\r\n')",
                           R"(printf 'b\303'; sleep 0.2; printf '\246r\r'; sleep 0.1; echo)"}) {
    const CommandResult result = box.shell(std::string("(") + keys + ") | rc4000 boot echo");
    EXPECT_EQ(result.exit_code, 0);
    EXPECT_EQ(result.output, "bær\n") << keys;
  }
  EXPECT_EQ(box.shell("rc4000 boot echo <&-").exit_code, 0);
}

TEST(BootCommand, APacedRunIsNeverEarlyAndKeepsItsEmulatedTime) {
  const Sandbox box;
  const std::string loop = "al w1 0, jl. -2";
  const std::string unpaced = start_core(box, loop, "--max-time 0.004 --stats").error;
  const auto start = std::chrono::steady_clock::now();
  EXPECT_EQ(start_core(box, loop, "--max-time 0.004 --stats --realtime 0.01").error, unpaced);
  EXPECT_GE(std::chrono::steady_clock::now() - start, std::chrono::milliseconds(400));
}

TEST(BootCommand, ProgressShowsOnATerminalAndNowhereElse) {
  const Sandbox box;
  ASSERT_EQ(start_core(box, "al w1 0, jl. -2", "--max-time 0").exit_code, 5);
  const CommandResult result = box.shell(R"(
    long='rc4000 boot --core p.core --start 64 --max-time 0.003 --realtime 0.001'
    $long & TERM=xterm script -qc "$long" /dev/null; wait)");
  EXPECT_THAT(result.output, HasSubstr("running: "));
  EXPECT_THAT(result.error, testing::Not(HasSubstr("running: ")));
}

}  // namespace
}  // namespace rc4000::test
