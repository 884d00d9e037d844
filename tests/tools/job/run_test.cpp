#include "tools/job/run.hpp"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "tools/job/data.hpp"

namespace rc4000::job {
namespace {

using testing::HasSubstr;

const Source endless = {"loop.alg",
                        "begin integer i;\n"
                        "  procedure spin;\n"
                        "    for i := 1 while true do ;\n"
                        "  spin\n"
                        "end\n"};

TEST(Run, APreparedMachineRunsByItselfAsTheRunnerDoes) {
  const Source program = {"p.alg", "begin integer i; read(in, i); write(out, i + 1) end\n41\n"};
  Prepared prepared = prepare_first({program}, std::nullopt, {});
  ASSERT_TRUE(prepared.loaded);
  Machine& machine = prepared.loaded->machine;
  EXPECT_TRUE(prepared.loaded->is_loading());
  const Stop stop = machine.run();
  EXPECT_EQ(stop.reason, StopReason::halted);
  EXPECT_FALSE(halted_in_alarm(machine, stop.address));
  EXPECT_FALSE(prepared.loaded->is_loading());
  EXPECT_EQ(prepared.loaded->data_read(), 3U);

  const Result result = run_job({program});
  EXPECT_EQ(machine.take_typed(), result.output);
  EXPECT_EQ(stats_of(machine), result.stats);
}

TEST(Run, DataThatIsCutFromTheLastTapeIsAsIfPunchedAnew) {
  DataPunch punch;
  for (const char* text : {"1 ≤ 2\nblå € 3\n4\n", "blå € 3\n4\n", "€ 3\n4\n", "€ 3\n4\n", "4\n",
                           "another text\n", "", "again"}) {
    EXPECT_EQ(punch.punch({"data", text}), punch_data({"data", text})) << text;
  }
}

TEST(Run, TheWarningsAboutLongDataAreFoundAtItsStartAndFurtherOn) {
  std::string data = "1e-3\n";
  for (int line = 2; line <= 4000; ++line) data += line == 200 ? "2/3\n" : "12\n";
  const Source program = {"p.alg",
                          "begin integer i; real r;\n"
                          "  for i := 1 step 1 until 300 do read(in, r)\n"
                          "end\n"};
  const std::string messages = run_job({program}, Source{"d", data}).messages;
  EXPECT_THAT(messages, HasSubstr("d:1:1: warning: read does not take `1e-3`"));
  EXPECT_THAT(messages, HasSubstr("d:200:1: warning: read does not take `2/3`"));
}

TEST(Run, PreparingNeedsAProgramButNoCallOfIt) {
  EXPECT_TRUE(prepare_first({{"job", "p = algol\nbegin end\n"}}, std::nullopt, {}).loaded);
  const Prepared external = prepare_first({{"e", "external procedure e; ; end\n"}}, {}, {});
  EXPECT_EQ(external.outcome, Outcome::bad_input);
  EXPECT_FALSE(external.loaded);
}

TEST(Run, ALimitSaysWhereTheProgramWas) {
  const Result counted = run_job({endless}, {}, {.limits = {.instructions = 100'000}});
  EXPECT_EQ(counted.outcome, Outcome::limit);
  EXPECT_EQ(counted.stats.instructions, 100'000U);
  EXPECT_THAT(counted.messages, HasSubstr("--max-instructions"));
  EXPECT_THAT(counted.messages, HasSubstr("in line 3 (loop.alg:3): for i := 1 while true do"));
  EXPECT_THAT(counted.messages, HasSubstr("called from line 4"));

  const Cycles limit = std::chrono::milliseconds(10);
  const Result loading = run_job({endless}, {}, {.limits = {.time = limit}});
  EXPECT_EQ(loading.outcome, Outcome::limit);
  EXPECT_THAT(loading.messages, HasSubstr("still being loaded"));

  const Result timed = run_job({endless}, {}, {.limits = {.time = limit}, .skip_loading = true});
  EXPECT_THAT(timed.messages, HasSubstr("in line 3"));
  EXPECT_GE(timed.stats.computing, limit);
  EXPECT_LT(timed.stats.time(), limit + std::chrono::microseconds(30));
}

TEST(Run, LimitsAndStatisticsCoverTheWholeJob) {
  const std::string once = "p = algol\nbegin write(out, 1) end\np\n";
  const Stats one = run_job({{"job", once}}).stats;
  const Stats two = run_job({{"job", once + "p\n"}}).stats;
  EXPECT_EQ(two.time(), 2 * one.time());
  EXPECT_EQ(two.instructions, 2 * one.instructions);

  const Result cut =
      run_job({{"job", once + "p\n"}}, {}, {.limits = {.instructions = one.instructions + 10}});
  EXPECT_EQ(cut.outcome, Outcome::limit);
  EXPECT_EQ(cut.output, " 1\nend\n");
  EXPECT_EQ(cut.stats.instructions, one.instructions + 10);
}

TEST(Run, WaitingForTheTypewriterCountsAsTimeButNotAsInstructions) {
  const Result result = run_job({{"p", "begin write(out, false add 42, 150) end"}}, {},
                                {.limits = {.instructions = 100'000}, .skip_loading = true});
  EXPECT_EQ(result.outcome, Outcome::done);
  EXPECT_GT(result.stats.waiting, std::chrono::seconds(10));
  EXPECT_GT(result.stats.computing / result.stats.instructions, std::chrono::microseconds(2));
}

TEST(Run, KeysThatOneProgramLeavesGoToTheNext) {
  const Result result = run_job({{"job",
                                  "p = algol\n"
                                  "begin zone z(128, 1, stderror); integer c;\n"
                                  "  open(z, 8, <::>, 0); readchar(z, c); write(out, c)\n"
                                  "end\n"
                                  "p\np\np\n"}},
                                {}, {}, "aæ");
  EXPECT_EQ(result.output, " 97\nend\n 123\nend\n 25\nend\n");
}

TEST(Run, AProgramTooLargeForTheStoreIsRefused) {
  const Result result = run_job({endless}, {}, {.store_words = 64});
  EXPECT_EQ(result.outcome, Outcome::bad_input);
  EXPECT_THAT(result.messages, HasSubstr("loop.alg: the program needs a store of at least"));
}

TEST(Run, StatisticsAreRoundedToTheMicrosecond) {
  EXPECT_EQ(print_stats({7, Cycles(3), Cycles(4'000'000)}),
            "instructions: 7\ncomputing seconds: 0.000002\nwaiting seconds: 2.000000\n");
}

}  // namespace
}  // namespace rc4000::job
