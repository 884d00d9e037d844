#include "emu/timing.hpp"

#include "tests/emu/machine_support.hpp"

namespace rc4000 {
namespace {

TEST(Timing, PrintThenParseGivesTheTableBack) {
  Timing timing = Timing::standard();
  for (Cycles& time : timing.instructions) time += Cycles(1);
  timing.clock_interval = Cycles(12345);
  Diagnostics diagnostics;
  EXPECT_TRUE(parse_timing({"table", print_timing(timing)}, diagnostics) == timing);
  EXPECT_TRUE(diagnostics.empty());
}

TEST(Timing, ATableDrivesTheClockAndKeepsWhatItLeavesOut) {
  Diagnostics diagnostics;
  const auto timing = parse_timing(
      {"table", "# mine\nrc4000 timing 1\n\n al\tas 10.50 ; slow\nplace 2.\nrelative .0"},
      diagnostics);
  ASSERT_TRUE(timing);
  Machine machine = machine_with("al w1 1, as w1 3, jl. 0", *timing);
  machine.run();
  EXPECT_EQ(machine.time(), Cycles(21 + 21 + 3 * 4 + 5));
}

TEST(Timing, TheLongestTimesAllowedAreCountedExactly) {
  Diagnostics diagnostics;
  const auto timing = parse_timing(
      {"table", "rc4000 timing 1\nfs relative indexed indirect 1000\nplace 50"}, diagnostics);
  ASSERT_TRUE(timing);
  Machine run = machine_with(
      "a0: dl. w1 a1., fs. w1 (x2+a3.), jl. a0., 1<22, a1: 1, 1<22, a2: 4096-35, a3: a2", *timing);
  Machine stepped = run;
  run.run({.instructions = 300});
  while (stepped.instructions() < 300) stepped.step();
  EXPECT_EQ(difference(run.state(), stepped.state()), "");
}

TEST(Timing, ErrorsNameThePlaceAndTheCause) {
  const std::pair<const char*, const char*> cases[] = {
      {"", "0:0 the timing table is empty"},
      {"fm 26", "1:1 this is not a timing table"},
      {"rc4000 timing 2", "1:15 unknown version of the timing table"},
      {"rc4000 timing 1\n  fx 3", "2:3 the timing table has no entry 'fx'"},
      {"rc4000 timing 1\nfm", "2:1 a line needs a name and then a time"},
      {"rc4000 timing 1\nfm 3.2", "2:4 '3.2' is not a time"},
      {"rc4000 timing 1\nfm -3", "2:4 '-3' is not a time"},
      {"rc4000 timing 1\nfm 26 us", "2:7 'us' is not a time"},
      {"rc4000 timing 1\nfm 26\nfm 27", "3:1 fm was already given in line 2"},
      {"rc4000 timing 1\nclock 0", "2:7 clock must be from 0.5 to 3600000000 microseconds"},
      {"rc4000 timing 1\nfm 99999999999999999999999",
       "2:4 fm must be from 0.5 to 1000 microseconds"},
      {"rc4000 timing 1\ndl 4", "2:4 dl takes 4 microseconds, but needs 4.5 for its store cycles"},
      {"rc4000 timing 1\naccess 2",
       "2:8 bl takes 3 microseconds, but needs 4 for its store cycles"},
  };
  for (const auto& [text, expected] : cases) {
    Diagnostics diagnostics;
    EXPECT_FALSE(parse_timing({"table", text}, diagnostics));
    ASSERT_FALSE(diagnostics.empty()) << text;
    const Diagnostic& first = diagnostics.front();
    EXPECT_EQ(fmt::format("{}:{} {}", first.position.line, first.position.column, first.message),
              expected);
  }
}

}  // namespace
}  // namespace rc4000
