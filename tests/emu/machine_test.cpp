// What a host does with a machine: limits, breakpoints, watchpoints, snapshots and the profile.
#include <stdexcept>

#include "tests/emu/machine_support.hpp"

namespace rc4000 {
namespace {

constexpr const char* counting_loop = "a0: al w1 x1+1, rs w1 200, se w1 1000, jl. a0., jl. 0";

TEST(Machine, RefusesWhatIsBeyondTheStore) {
  EXPECT_THROW(Machine(7), std::invalid_argument);
  EXPECT_THROW(Machine(Machine::max_store_words + 1), std::invalid_argument);
  EXPECT_THROW(Machine(1024, Timing{}), std::invalid_argument);
  Machine machine(8);
  EXPECT_THROW((void)machine.peek(Address(16)), std::out_of_range);
  EXPECT_THROW(machine.start(Address(16)), std::out_of_range);
  const std::vector<Word> words(2, Word(1));
  EXPECT_THROW(machine.load(Address(14), words), std::out_of_range);
  EXPECT_EQ(machine.peek(Address(14)), Word(0));
  machine.load(Address(12), words);
  EXPECT_EQ(machine.peek(Address(15)), Word(1));
}

TEST(Machine, TheLargestStoreHasEveryAddress) {
  Machine machine(Machine::max_store_words, Timing::standard(), true);
  load_slang(machine, "al w1 7, rs w1 -2, rl w2 -1, jl. 0");
  machine.start(program_start);
  machine.run();
  EXPECT_EQ(machine.w(2), Word(7));
  EXPECT_EQ(machine.registers().ex, ex_low_precision);
}

TEST(Machine, LimitsAreExactAndARunResumes) {
  Machine machine = machine_with(counting_loop);
  EXPECT_EQ(machine.run({.instructions = 1001}),
            (Stop{StopReason::instruction_limit, Address(102)}));
  EXPECT_EQ(machine.instructions(), 1001U);
  EXPECT_EQ(machine.time(), Cycles(250 * 23 + 4));
  EXPECT_EQ(machine.run({.time = Cycles(300 * 23 + 5)}),
            (Stop{StopReason::time_limit, Address(104)}));
  EXPECT_EQ(machine.time(), Cycles(300 * 23 + 12));
  EXPECT_EQ(machine.run(), (Stop{StopReason::halted, Address(108)}));
  EXPECT_EQ(machine.instructions(), 4000U);
  EXPECT_EQ(machine.waiting_time(), Cycles(0));
}

TEST(Machine, ABreakpointIsMetOnceEachTimeHoweverTheRunIsSliced) {
  for (const std::uint64_t slice : {1, 3, 4, 1000}) {
    Machine machine = machine_with(counting_loop);
    machine.set_breakpoint(Address(100));
    int met = 0;
    for (Stop stop{StopReason::time_limit}; stop.reason != StopReason::halted;) {
      stop = machine.run({.instructions = machine.instructions() + slice});
      if (stop.reason == StopReason::breakpoint) {
        ASSERT_EQ(machine.w(1), Word(met++));
      }
    }
    EXPECT_EQ(met, 1000);
  }
}

TEST(Machine, PointsCanBeSetAndClearedInCodeThatHasRun) {
  Machine machine = machine_with(counting_loop);
  machine.run({.instructions = 40});
  machine.set_breakpoint(Address(104));
  EXPECT_EQ(machine.run(), (Stop{StopReason::breakpoint, Address(104)}));
  machine.set_breakpoint(Address(104), false);
  machine.set_watchpoint(Address(201));
  EXPECT_EQ(machine.run(),
            (Stop{StopReason::watchpoint, Address(102), Address(200), Word(11), Word(12)}));
  machine.clear_watchpoints();
  machine.set_watchpoint(Address(2));
  EXPECT_EQ(machine.run(),
            (Stop{StopReason::watchpoint, Address(100), Address(2), Word(12), Word(13)}));
  machine.set_watchpoint(Address(2), false);
  EXPECT_EQ(machine.run().reason, StopReason::halted);
}

TEST(Machine, ABreakpointInAPollingLoopIsMetInEveryRound) {
  Machine machine = machine_with("io 67, a0: io 67, sx 1, jl. a0., jl. 0");
  machine.set_breakpoint(Address(106));
  int met = 0;
  while (machine.run().reason == StopReason::breakpoint) ++met;
  EXPECT_EQ(met, (13333 - 8) / 19 + 1);
}

TEST(Machine, ASnapshotReplays) {
  Machine machine = machine_with(
      "a0: io 10, io w1 0, sx 1, jl. -4, sz. w1 (a1.), jl. 0\n"
      "io w1 131, sx 1, jl. -4, jl. a0., a1: 1<18");
  machine.mount({'t', 'a', 'p', 'e'});
  machine.run({.time = std::chrono::milliseconds(100)});
  EXPECT_EQ(machine.take_typed(), "ta");
  const State middle = machine.state();
  machine.run();
  const State end = machine.state();
  machine.restore(middle);
  EXPECT_EQ(machine.state().typewriter.typed, 2U);
  EXPECT_EQ(machine.state().reader.tape, end.reader.tape);
  machine.run();
  EXPECT_EQ(machine.take_typed(), "pe");
  EXPECT_EQ(difference(machine.state(), end), "");
}

TEST(Machine, TheProfileCountsByAddress) {
  Machine machine = machine_with(counting_loop);
  machine.set_profiling(true);
  const Profile& held = machine.profile();  // It must follow the run.
  machine.run();
  EXPECT_EQ(held.words.at(50), (ProfileEntry{1000, Cycles(4000)}));
  EXPECT_EQ(machine.profile().words.at(53), (ProfileEntry{999, Cycles(999 * 6)}));
  Cycles total{};
  for (const ProfileEntry& entry : machine.profile().words) total += entry.computing;
  EXPECT_EQ(total, machine.computing_time());
}

}  // namespace
}  // namespace rc4000
