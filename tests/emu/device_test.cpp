// The four devices, the autoload key, and waiting.
#include "tests/emu/machine_support.hpp"

namespace rc4000 {
namespace {

using std::chrono::microseconds;
using std::chrono::milliseconds;
using std::chrono::seconds;
using Octets = std::vector<std::uint8_t>;

/// An io, repeated until the device takes it.
std::string until_accepted(const std::string& operands) {
  return "io " + operands + ", sx 1, jl. -4\n";
}

Word instruction_word(Opcode opcode, int displacement, bool relative = false) {
  return Instruction{.opcode = opcode, .relative = relative, .displacement = displacement}.encode();
}

TEST(Autoload, TheBootstrapLoadsAndStarts) {
  using enum Opcode;
  Machine machine(1024);
  machine.set_key(Address(64), 3);
  Octets tape(10);  // A blank leader.
  for (const std::uint8_t frame : frames_for(
           {instruction_word(aw, 2), instruction_word(aw, 4), instruction_word(jl, 0),
            instruction_word(aw, 64), instruction_word(jl, 0, true), instruction_word(jl, 64)})) {
    tape.push_back(frame);
  }
  machine.mount(tape);
  machine.autoload();
  const Step first = machine.step();
  EXPECT_EQ(first.kind, Step::Kind::autoload);
  EXPECT_EQ(cycles_of(first), "wait:14000, execute:5, write 0:3");
  const Stop stop = machine.run();
  EXPECT_EQ(stop.reason, StopReason::halted);
  EXPECT_EQ(stop.address, Address(64));
  EXPECT_EQ(machine.key(Address(64)), 0);
  EXPECT_EQ(machine.reader_position(), 34U);
  EXPECT_EQ(machine.waiting_time(), 34 * microseconds(500));
  EXPECT_TRUE(machine.registers().monitor_mode);
}

TEST(Autoload, AnyStatusResetsTheMachine) {
  Machine machine = machine_with("aw 200, aw 202, jl. 0");
  Octets tape = frames_for({Word(1), Word(2)});
  tape[5] ^= 1;
  machine.mount(tape);
  const Stop parity{
      .reason = StopReason::reset, .address = Address(102), .status = Word(1 << 22), .frame = 5};
  EXPECT_EQ(machine.run(), parity);
  const Cycles time = machine.time();
  EXPECT_EQ(machine.run(), parity);
  EXPECT_EQ(machine.step().kind, Step::Kind::none);
  EXPECT_EQ(machine.time(), time);
  EXPECT_EQ(machine.peek(Address(202)), Word(0));
  EXPECT_EQ(machine.peek(Address(10)), Word(104));

  machine.autoload();
  EXPECT_EQ(machine.run(),
            (Stop{.reason = StopReason::reset, .status = Word(1 << 18), .frame = 8}));
}

TEST(Autoload, AwWaitsForABusyReader) {
  Machine machine = machine_with("io 2, aw 200, jl. 0");
  machine.mount({1, 0x80, 0x80, 0x80, 7});
  machine.run();
  EXPECT_EQ(machine.peek(Address(200)), Word(7));
  EXPECT_EQ(machine.waiting_time(), microseconds(5 * 500 - 4));
}

TEST(Autoload, AwClearsTheLastTwoBitsOfEx) {
  Machine machine = machine_with("xl. a0., aw 200, jl. 0, h. a0: 7");
  machine.mount(frames_for({Word(1)}));
  machine.run();
  EXPECT_EQ(machine.registers().ex, ex_low_precision);
}

TEST(Reader, ShowsTheEndOfTheTapeUntilAnotherIsMounted) {
  Machine machine = machine_with("io w1 0, io 2\n" + until_accepted("w2 0") + "jl. 0");
  machine.add_waiting_tape({1});
  machine.add_waiting_tape({2});
  machine.run();
  EXPECT_EQ(machine.w(1), Word(status_end_of_tape));
  for (const int frame : {1, 2}) {
    ASSERT_TRUE(machine.mount_next());
    EXPECT_TRUE(machine.registers().requested(Interrupt::reader));
    machine.start(program_start);
    machine.run();
    EXPECT_EQ(machine.w(1).bits() & status_bits, 0U);
    EXPECT_EQ(machine.w(2), Word(frame));
  }
  EXPECT_FALSE(machine.mount_next());
}

TEST(Reader, ModesAndStatus) {
  struct Case {
    int command;
    Octets tape;
    int sensed;
  };
  const Case cases[] = {
      {2, {0xc1}, 0x41},     {2, {0x41}, 0x400041},  {6, {0x41}, 0x41},
      {6, {0xc1}, 0x400041}, {10, {0xc1}, 0xc1},     {10, {0xc3}, 0x4000c3},
      {2, {}, 0x040000},     {10, {0, 0}, 0x040000}, {10, {0, 0, 0x07}, 0x07},
  };
  for (const Case& test : cases) {
    Machine machine =
        machine_with(fmt::format("io {}, ", test.command) + until_accepted("w1 0") + "jl. 0");
    machine.mount(test.tape);
    EXPECT_EQ(machine.run().reason, StopReason::halted);
    EXPECT_EQ(machine.w(1), Word(test.sensed));
    EXPECT_EQ(machine.reader_position(), test.tape.size());
    EXPECT_EQ(machine.registers().ir, Word(0));
  }
}

TEST(Reader, TakesHalfAMillisecondAFrameAndCanBeMoved) {
  Machine machine = machine_with("io 10, " + until_accepted("w1 0") + "jl. 0");
  machine.mount({9, 0, 0, 7});
  machine.set_reader_position(1);
  machine.run();
  EXPECT_EQ(machine.w(1), Word(7));
  EXPECT_NEAR(machine.time().count(), 3000 + 20, 12);
  machine.mount({1});
  EXPECT_TRUE(machine.registers().requested(Interrupt::reader));
}

TEST(Punch, AddsParityAndInterruptsAfterEachFrame) {
  Machine machine = machine_with("al w1 -61\n" + until_accepted("w1 64+3") +
                                 until_accepted("w1 64+7") + until_accepted("w1 64+11") +
                                 "ic -1, is 200, " + until_accepted("w2 64") + "jl. 0");
  machine.run();
  EXPECT_EQ(machine.take_punched(), (Octets{0x43, 0xc3, 0xc3}));
  EXPECT_EQ(machine.take_punched(), Octets{});
  EXPECT_EQ(machine.state().punch.punched, 3U);
  EXPECT_EQ(machine.peek(Address(200)), Word(0));
  EXPECT_EQ(machine.registers().ir, Word(1 << 11));
  EXPECT_NEAR(machine.time().count(), 2'000'000.0 / 50, 100);
}

TEST(Typewriter, WritesFifteenASecondAndThatIsWaiting) {
  Machine machine = machine_with("a0: al w1 x2+97\n" + until_accepted("w1 128+3") +
                                 "al w2 x2+1, se w2 16, jl. a0., jl. 0");
  EXPECT_EQ(machine.run().reason, StopReason::halted);
  EXPECT_EQ(machine.take_typed(), "abcdefghijklmnop");
  EXPECT_NEAR(machine.time().count(), 2'000'000, 400);
  EXPECT_LT(machine.computing_time(), milliseconds(1));
  EXPECT_LT(machine.computing_instructions(), 300U);
  EXPECT_GT(machine.instructions(), 300'000U);
  EXPECT_TRUE(machine.registers().requested(Interrupt::typewriter));
}

TEST(Typewriter, ControlOnlyInterrupts) {
  Machine machine = machine_with("io 128+1, jl. 0");
  machine.run();
  EXPECT_EQ(machine.registers().ir, Word(1 << 17));
  EXPECT_FALSE(machine.state().typewriter.busy());
}

std::string read_a_key() {
  return "a0: io 128+2, " + until_accepted("w1 128");
}

TEST(Typewriter, AWriteBreaksIntoAReadAndIsSensed) {
  Machine machine = machine_with("io 130, io 129, xs 201, al w1 128+97, io w1 131, xs 203\n" +
                                 until_accepted("w2 128") + "jl. 0");
  machine.type("k");
  EXPECT_EQ(machine.run().reason, StopReason::halted);
  EXPECT_EQ(machine.peek(Address(200)), Word(0));
  EXPECT_EQ(machine.peek(Address(202)), Word(0));
  EXPECT_EQ(machine.take_typed(), "a");
  EXPECT_EQ(machine.w(2), Word('a'));
  EXPECT_TRUE(machine.state().typewriter.has_key());
}

TEST(Typewriter, KeysGiveTheSameRunWhetherQueuedOrAskedFor) {
  Machine queued = machine_with(read_a_key() + "jl. 0");
  Machine asked = queued;
  queued.type("x");
  EXPECT_EQ(queued.run().reason, StopReason::halted);
  EXPECT_EQ(asked.run().reason, StopReason::needs_input);
  asked.type("x");
  EXPECT_EQ(asked.run().reason, StopReason::halted);
  EXPECT_EQ(asked.w(1), Word('x'));
  EXPECT_EQ(difference(asked.state(), queued.state()), "");
}

TEST(Typewriter, ALateKeyEndsTheReadAndNoKeyTimesOut) {
  Machine late = machine_with(read_a_key() + "jl. 0");
  EXPECT_EQ(late.run().reason, StopReason::needs_input);
  EXPECT_EQ(late.run({.time = seconds(1)}).reason, StopReason::time_limit);
  Machine silent = late;
  late.type("y");
  late.run();
  EXPECT_EQ(late.w(1), Word('y'));
  EXPECT_NEAR(late.time().count(), 2'000'000, 50);
  silent.run();
  EXPECT_EQ(silent.w(1), Word(1 << 21));
  EXPECT_NEAR(silent.time().count(), 4'000'000, 50);
}

TEST(Typewriter, ReadingOnAfterTheEndOfInputStops) {
  Machine machine = machine_with(read_a_key() + "jl. a0.");
  machine.type("ab");
  machine.close_input();
  EXPECT_EQ(machine.run().reason, StopReason::input_ended);
  EXPECT_EQ(std::chrono::duration_cast<seconds>(machine.time()), seconds(200));
}

TEST(Clock, CountsTenthsOfAMillisecondInFourteenBits) {
  Machine machine = machine_with("a0: io w1 3<6, jl. a0.");
  machine.run({.time = microseconds(1'250)});
  EXPECT_EQ(machine.w(1), Word(12));
  EXPECT_EQ(Clock::sense(microseconds(1'638'399)), Word(16383));
  EXPECT_EQ(Clock::sense(microseconds(1'638'400)), Word(0));
  machine.run({.time = microseconds(25'590)});
  EXPECT_EQ(machine.registers().ir, Word(0));
  machine.run({.time = microseconds(25'600)});
  EXPECT_EQ(machine.registers().ir, Word(1 << 12));
}

TEST(Waiting, NothingOnItsWayIsWaitingForEver) {
  for (const char* text : {"je. 0", "je. 2, jl. 0", "io 9<6, sx 3, jl. -4", "io 128+3, je. 0"}) {
    Machine machine = machine_with(text);
    EXPECT_EQ(machine.run().reason, StopReason::waiting_for_ever) << text;
  }
}

TEST(Waiting, TheOperatorKeyWakesAMachineThatWaitsForEver) {
  Machine machine = machine_with("ml. 4, je. 0, 1<20, k=12, 900, k=900, jd. 0");
  EXPECT_EQ(machine.run().reason, StopReason::waiting_for_ever);
  machine.press_operator_key();
  EXPECT_EQ(machine.run().reason, StopReason::halted);
  EXPECT_EQ(machine.peek(Address(8)), Word(6));
}

TEST(Waiting, AJumpToItselfHaltsOnlyIfItWouldRepeat) {
  Machine linked = machine_with("al w3 102, jl w3 x3, al w1 1, jl. 0");
  EXPECT_EQ(linked.run().address, Address(106));
  Machine modified = machine_with("am -4, jl. 4, jl. 0, jl. 0");
  EXPECT_EQ(modified.run().address, Address(106));
}

TEST(Waiting, SkippingALoopIsTheSameAsSteppingThroughIt) {
  struct Case {
    const char* loop;
    bool skipped;
  };
  const Case cases[] = {
      {"a1: io w1 67, sx 1, jl. a1.", true},
      {"a1: io w1 67, sx 2, jl. 0, sx 1, jl. a1.", true},
      {"a1: rl w1 200, am 64, io w1 3, sx 3, jl. a1.", true},
      {"a1: io w1 67, rs w1 200, sx 1, jl. 4, jl. 4, jl. a1.", true},
      {"a1: io 9<6, io w1 67, sx 1, jl. a1.", true},
      {"io w1 67, jl. 0", true},
      {"a1: al w2 x2+1, io w1 67, sx 1, jl. a1.", false},  // It counts, so it is computing.
      {"a1: rx w1 200, al w1 x1+1, rx w1 200, io w1 67, sx 1, jl. a1.", false},
  };
  for (const Case& test : cases) {
    SCOPED_TRACE(test.loop);
    Machine run = machine_with(fmt::format(
        "ml. a2., je. 2, a0: {}, jl. a0., a2: 1<12, k=12, 900, k=900, al w3 x3+1, je (10)",
        test.loop));
    run.set_profiling(true);
    Machine stepped = run;
    Machine observed = run;
    const Limits limits{.time = milliseconds(60)};
    run.run(limits);
    while (stepped.time() < limits.time) stepped.step();
    EXPECT_EQ(difference(run.state(), stepped.state()), "");
    EXPECT_TRUE(run.profile() == stepped.profile());
    EXPECT_EQ(run.w(3), Word(2));
    std::uint64_t counted = 0;
    for (const ProfileEntry& entry : run.profile().words) counted += entry.count;
    EXPECT_EQ(counted, run.computing_instructions());

    int steps = 0;
    Cycles seen{};
    observed.run(limits, [&](const Step& step) { ++steps, seen += step.length; });
    EXPECT_EQ(difference(observed.state(), stepped.state()), "");
    EXPECT_EQ(seen, observed.time());
    EXPECT_EQ(steps < 500, test.skipped) << steps;
    EXPECT_EQ(run.waiting_time() > milliseconds(58), test.skipped);
  }
}

}  // namespace
}  // namespace rc4000
