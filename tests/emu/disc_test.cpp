// Device 15, and the rule for an idle machine.
#include "emu/idle.hpp"
#include "tests/emu/machine_support.hpp"

namespace rc4000 {
namespace {

Disc disc_of_two_segments() {
  Disc disc;
  Disc::Segment words;
  words.fill(Word(77));
  disc.write(1, words);
  return disc;
}

/// Gives the disc one order, which lies at 200, and leaves the status in w1 and a sense in w2.
Machine after_disc_order(int operation, int address, int segment, int count) {
  Machine machine =
      machine_with(fmt::format("al w1 200, io w1 15<6+1, io w3 15<6+5, io w2 15<6, jl. 0\n"
                               "k=200, {}<12, {}, 0, {}, 0, 0, {}<12\nk=1000, 5, r.524",
                               operation, address, segment, count));
  machine.connect(disc_of_two_segments());
  EXPECT_EQ(machine.run().reason, StopReason::halted);
  EXPECT_EQ(machine.w(2), machine.w(1));
  EXPECT_EQ(machine.registers().ex, 0);
  EXPECT_EQ(machine.registers().ir, Word());
  return machine;
}

TEST(Disc, AReadBeyondTheEndLeavesTheStoreAsItWas) {
  const Machine machine = after_disc_order(3, 1001, 1, 2);
  EXPECT_EQ(machine.w(1), Word(0));
  EXPECT_EQ(machine.peek(Address(1000)), Word(77));
  EXPECT_EQ(machine.peek(Address(1510)), Word(77));
  EXPECT_EQ(machine.peek(Address(1512)), Word(5));
  EXPECT_EQ(after_disc_order(3, 1000, -1, 2).peek(Address(1000)), Word(5));
}

TEST(Disc, AWriteBeyondTheEndMakesItLonger) {
  const Disc disc = after_disc_order(5, 1024, 1023, 2).state().disc;
  EXPECT_EQ(disc.size(), 1025U);
  EXPECT_EQ(disc.segment(1)[0], Word(77));
  EXPECT_TRUE(disc.is_blank(1022));
  EXPECT_EQ(disc.segment(1024)[255], Word(5));
}

TEST(Disc, ABadOrderChangesNothing) {
  const auto status_of = [](int operation, int address, int segment, int count) {
    const Machine machine = after_disc_order(operation, address, segment, count);
    EXPECT_TRUE(machine.state().disc.holds_the_same(disc_of_two_segments()));
    EXPECT_EQ(machine.peek(Address(1026)), Word(5));
    return machine.w(1).bits();
  };
  EXPECT_EQ(status_of(4, 1000, 0, 1), 1U << 23);
  EXPECT_EQ(status_of(3, 1026, 0, 2), 1U << 23);
  EXPECT_EQ(status_of(5, -2, 0, 1), 1U << 23);
  EXPECT_EQ(status_of(5, 1000, Disc::max_segments - 1, 2), 1U << 22);
  EXPECT_EQ(status_of(5, 1000, 9, 0), 0U);
}

TEST(Disc, IsDisconnectedUnlessTheHostGivesOne) {
  Machine machine = machine_with("al w1 200, io w1 15<6+1, jl. 0");
  machine.run();
  EXPECT_EQ(machine.registers().ex, 2);
  EXPECT_EQ(machine.w(1), Word(200));
}

TEST(Disc, ReplacesCodeThatHasRunAndIsPartOfTheState) {
  // The routine at 1000 is written out, changed, run, read back in, and run again.
  Machine machine = machine_with(R"(
      al w1 a0, io w1 15<6+1
      rl w1 a1, rs w1 1000, jl w3 1000
      al w1 3, hs w1 a0, al w1 a0, io w1 15<6+1
      jl w3 1000, jl. 0
  a0: 5<12, 1000, 0, 0, 0, 0, 1<12
  a1: al w2 x2+10
  k=1000, al w2 x2+1, jl x3)");
  machine.connect({});
  const State before = machine.state();
  machine.run();
  EXPECT_EQ(machine.w(2), Word(11));
  EXPECT_EQ(machine.state().disc.size(), 1U);
  machine.restore(before);
  EXPECT_EQ(machine.state().disc.size(), 0U);
}

TEST(IdleWatch, TypingDoesNotCountAsWork) {
  Machine machine =
      machine_with("a0: io 131, sx 1, jl. a0., al w1 x1+1, se w1 1500, jl. a0., je. 2, je. 0");
  const Cycles minute = std::chrono::minutes(1);  // The typing takes 100 seconds.
  EXPECT_EQ(IdleWatch(machine).outlook(machine, minute), IdleWatch::Outlook::rests);
  machine = machine_with("al w1 x1+1, jl. -2");
  EXPECT_EQ(IdleWatch(machine).outlook(machine, IdleWatch::stretch), IdleWatch::Outlook::works_on);
}

TEST(IdleWatch, AMachineThatCountsTicksIsIdleOnlyWhenItHasTyped) {
  Timing timing = Timing::standard();
  timing.clock_interval = std::chrono::seconds(1);
  Machine machine = machine_with(
      "ml. 4, je. 0, 1<12, k=12, 900, k=900, al w1 x1+1, sn w1 2000, io w1 131, je (10)", timing);
  IdleWatch watch(machine);
  do {
    machine.run({.time = watch.due()});
  } while (watch.look(machine) != IdleWatch::Finding::idle);
  EXPECT_EQ(machine.take_typed().size(), 1U);
  EXPECT_LT(machine.time(), std::chrono::seconds(2003));
}

}  // namespace
}  // namespace rc4000
