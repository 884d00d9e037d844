// The fast path against single steps, on random code that overwrites itself, faults, changes mode,
// polls devices and takes interrupts.
#include <array>
#include <random>
#include <vector>

#include "emu/processor/runs.hpp"
#include "emu/processor/traits.hpp"
#include "emu/real.hpp"
#include "tests/emu/machine_support.hpp"

namespace rc4000 {
namespace {

class RandomMachines {
 public:
  explicit RandomMachines(unsigned seed) : random_(seed) {}

  int below(int limit) { return static_cast<int>(random_() % limit); }

  Machine make() {
    Timing timing = Timing::standard();  // With quick devices, to have many events in a short run.
    timing.clock_interval = Cycles(200 + below(5000));
    timing.reader_frame = Cycles(1 + below(100));
    timing.punch_frame = Cycles(1 + below(500));
    timing.typewriter_character = Cycles(1 + below(1000));
    timing.typewriter_timeout = Cycles(2000);
    timing.place = Cycles(below(3));

    Machine machine(words, timing, below(4) == 0);
    const bool keyed = below(2) == 0;
    for (int i = 0; i < words; ++i) {
      machine.deposit(Address(2 * i), i < code_end ? instruction() : data());
      if (keyed && i >= 40) machine.set_key(Address(2 * i), below(20) == 0 ? below(8) : 1);
    }
    for (int n = 0; n < 4; ++n) machine.set_w(n, data());
    for (int loops = below(3); loops > 0; --loops) put_polling_loop(machine, 16 + below(60));
    put(machine, code_end - 1, {.opcode = Opcode::jl, .displacement = 80});
    // The handler repairs an index register and returns.
    machine.deposit(Address(12), Word(16));
    put(machine, 8, {.opcode = Opcode::al, .w = 1 + below(3), .displacement = 2 * code_end});
    put(machine, 10, {.opcode = Opcode::je, .indirect = true, .displacement = 10});

    std::vector<Word> tape(50);
    for (Word& word : tape) word = instruction();
    machine.mount(frames_for(tape));
    machine.type("keys");
    machine.start(Address(2 * (16 + below(60))));
    change_registers(machine, [&](Registers& r) {
      r.im = Word(below(2) == 0 ? -1 : below(1 << 24));
      r.interrupts_enabled = below(4) != 0;
    });
    return machine;
  }

  /// A loop of the runs that the fast path fuses, with data that mostly take each run to its end.
  /// The rest make it overflow, skip the wrong way, leave the store or overwrite its own words.
  Machine make_with_runs() {
    Machine machine = make_for_loop();
    for (int i = 0; i < 32; ++i) {
      const auto fill = [&](int region, int usual) {
        machine.deposit(Address(frame + region + 2 * i), Word(rarely() ? extreme() : usual));
      };
      fill(pointers, frame + below(2));
      fill(lower_bounds, -5);
      fill(upper_bounds, 5000);
      fill(row_lengths, below(2));
      fill(element_addresses, 1000 + below(100));
    }
    int index = loop_start;
    while (index < loop_end) {
      // With a base near 0 and small displacements, the run's operands are the registers.
      const bool in_registers = below(20) == 0;
      put(machine, index++,
          {.opcode = Opcode::al, .w = 2, .displacement = in_registers ? below(4) : frame});
      put(machine, index++, {.opcode = Opcode::al, .w = 1, .displacement = below(100)});
      if (rarely()) put(machine, index++, {.opcode = Opcode::am, .displacement = 2 * below(2)});
      const fast::Run& run = fast::runs[below(fast::runs.size())];
      for (std::size_t i = 0; i < run.size; ++i, ++index) {
        Instruction made = word_of_run(run, i, index);
        if (in_registers && made.x == 2) made.displacement = 2 * below(3);
        put(machine, index, made);
      }
      if (below(3) == 0) put(machine, index++, real_operation());
    }
    put(machine, index, {.opcode = Opcode::jl, .displacement = 2 * loop_start});
    return machine;
  }

  /// A loop of chains of operations on reals. Some overflow, divide by zero, are modified, are
  /// skipped into, or have a register for their operand, and the precision changes on the way.
  Machine make_with_reals() {
    using enum Opcode;
    Machine machine = make_for_loop();
    for (int i = 0; i < 32; ++i) {
      const std::int64_t fraction = std::int64_t{below(1 << 24)} << 12 | below(1 << 12);
      const int exponent = below(8) == 0 ? below(4096) : below(20) - 10;
      const Real real = below(16) == 0 ? Real() : Real::from_parts(fraction, exponent);
      machine.load(Address(frame + 4 * i), std::array{real.high, real.low});
    }
    constexpr std::array others = {dl, dl, ds, ci, cf, am, sh, xl, xs};
    put(machine, loop_start, {.opcode = al, .w = 2, .displacement = frame});
    for (int index = loop_start + 1; index < loop_end; ++index) {
      Instruction made = real_operation();
      if (below(3) == 0) made.opcode = others[below(others.size())];
      if (made.opcode == am) made = {.opcode = am, .displacement = 4 * below(2)};
      put(machine, index, made);
    }
    put(machine, loop_end, {.opcode = al});
    put(machine, loop_end + 1, {.opcode = jl, .displacement = 2 * loop_start});
    return machine;
  }

  Address address_in_loop() { return Address(2 * (loop_start + below(loop_end - loop_start))); }
  Address address() { return Address(below(2 * words)); }

 private:
  static constexpr int words = 128;
  static constexpr int code_end = 90;

  // The loops lie between these words. w2 points to the byte `frame`, and the regions of 32 words
  // that follow it hold what their names say.
  static constexpr int loop_start = 20;
  static constexpr int loop_end = 100;
  static constexpr int frame = 400;
  enum Region {
    pointers = 0,
    lower_bounds = 64,
    upper_bounds = 128,
    row_lengths = 192,
    element_addresses = 256,
    results = 320
  };

  bool rarely() { return below(60) == 0; }

  int extreme() { return below(2) == 0 ? Word::max : below(1 << 24); }

  /// An empty machine whose interrupts return at once.
  Machine make_for_loop() {
    Timing timing = Timing::standard();
    timing.clock_interval = Cycles(2000 + below(5000));
    timing.place = Cycles(below(3));
    Machine machine(2400, timing);
    machine.load(Address(0), std::vector<Word>(machine.store_words()));
    machine.deposit(Address(12), Word(16));
    put(machine, 8, {.opcode = Opcode::je, .indirect = true, .displacement = 10});
    machine.start(Address(2 * loop_start));
    change_registers(machine, [&](Registers& r) {
      r.im = Word(below(2) == 0 ? -1 : 0);
      r.interrupts_enabled = true;
    });
    return machine;
  }

  /// The instruction at a position in the run, for the word with that index.
  Instruction word_of_run(const fast::Run& run, std::size_t position, int index) {
    using enum Opcode;
    if (run.forms[position] == fast::skipped_word)
      return {.opcode = al, .w = 1, .displacement = 100};
    Instruction made = fast::instruction_of(run.forms[position]);
    const bool should_skip =
        position + 1 < run.size && run.forms[position + 1] == fast::skipped_word;
    Region region = pointers;
    if (made.opcode == sh) region = should_skip ? lower_bounds : upper_bounds;
    if (made.opcode == wm) region = row_lengths;
    if (made.opcode == rs || made.opcode == ds)
      region = made.indirect ? element_addresses : results;
    made.displacement = region + 2 * below(32);
    if (made.x == 0) made.displacement = below(2);
    if (made.x == 0 && made.opcode != ls && made.w == 1) made.displacement += frame;
    if (made.x == 0 && made.opcode == sh) made.displacement *= 2 * below(2);
    if (made.opcode == jl) made.displacement = 2 * index + 2 + 2 * below(2);
    if (rarely()) made.displacement = below(4096) - 2048;
    return made;
  }

  Instruction real_operation() {
    using enum Opcode;
    constexpr std::array opcodes = {fa, fs, fm, fd};
    Instruction made{
        .opcode = opcodes[below(4)], .w = 1, .x = 2, .displacement = 2 + 4 * below(32)};
    if (below(2) == 0)
      made = {.opcode = made.opcode, .w = 1, .displacement = frame + made.displacement};
    if (rarely()) made = {made.opcode, 1, false, below(4) == 0, below(4), below(14) - 2};
    return made;
  }

  static void put(Machine& machine, int index, const Instruction& instruction) {
    machine.deposit(Address(2 * index), instruction.encode());
  }

  void put_polling_loop(Machine& machine, int index) {
    constexpr int commands[] = {2, 67, 130, 131, 128};
    put(machine, index, {.opcode = Opcode::io, .displacement = commands[below(5)]});
    const int extra = below(2);  // Leaves a random instruction in the loop.
    put(machine, index + 1 + extra, {.opcode = Opcode::sx, .displacement = 1});
    put(machine, index + 2 + extra, {.opcode = Opcode::jl, .displacement = 2 * index});
  }

  Word data() { return Word(below(3) == 0 ? below(1 << 24) : below(2 * words)); }

  Word instruction() {
    auto opcode = static_cast<Opcode>(below(60));
    if (is_system(opcode) && below(3) != 0) opcode = static_cast<Opcode>(below(opcode_count));
    Instruction made{opcode, below(4), below(8) == 0, below(8) == 0, below(5) == 0 ? below(4) : 0};
    const Operand operand = operand_of(opcode);
    if (made.relative || made.x != 0 || opcode == Opcode::am) {
      made.displacement = below(24) - 12;
    } else if (operand == Operand::jump && !made.indirect) {
      made.displacement = below(2 * code_end);
    } else if (operand == Operand::none && !made.indirect && opcode != Opcode::io) {
      made.displacement = below(120) - 60;
    } else {
      made.displacement = below(5) == 0 ? below(2 * words + 4) : 2 * code_end + below(76);
    }
    return made.encode();
  }

  std::mt19937 random_;
};

/// What run() does, by single steps alone.
Stop step_until(Machine& machine, const Limits& limits, Cycles& breakpoint_passed) {
  while (true) {
    if (machine.has_breakpoint(machine.ic()) && !machine.interrupt_due() &&
        breakpoint_passed != machine.time()) {
      breakpoint_passed = machine.time();
      return {StopReason::breakpoint, machine.ic()};
    }
    if (machine.instructions() >= limits.instructions)
      return {StopReason::instruction_limit, machine.ic()};
    if (machine.time() >= limits.time) return {StopReason::time_limit, machine.ic()};
    const Step step = machine.step();
    Cycles end = step.start;
    for (const Phase& phase : step.phases) end += phase.length;
    if (end != machine.time()) ADD_FAILURE() << "phases that do not add up: " << cycles_of(step);
    if (step.stop) return *step.stop;
  }
}

/// Runs the loop of a hundred machines both ways, with overflow watched in every other one.
void expect_loops_equal_single_stepping(Machine (RandomMachines::*make)(),
                                        std::uint64_t least_instructions) {
  std::uint64_t instructions = 0;
  for (unsigned seed = 0; seed < 100; ++seed) {
    RandomMachines random(seed);
    Machine fast = (random.*make)();
    fast.set_profiling(true);
    for (int i = 0; i < 200 && seed % 2 == 0; ++i) fast.watch_overflow(random.address_in_loop());
    Machine stepped = fast;
    std::vector<Address> fast_overflows, stepped_overflows;
    fast.on_overflow = [&](Address address) { fast_overflows.push_back(address); };
    stepped.on_overflow = [&](Address address) { stepped_overflows.push_back(address); };

    Cycles breakpoint_passed(-1);
    for (int slice = 0; slice < 12; ++slice) {
      const Limits limits{.time = fast.time() + Cycles(random.below(5000))};
      ASSERT_EQ(fast.run(limits), step_until(stepped, limits, breakpoint_passed)) << seed;
      ASSERT_EQ(difference(fast.state(), stepped.state()), "") << "seed " << seed;
      ASSERT_EQ(fast_overflows, stepped_overflows) << "seed " << seed;
      // Each of these must break up the runs and the chains that go through the word.
      const Address word = random.address_in_loop();
      for (Machine* machine : {&fast, &stepped}) {
        if (slice == 5) machine->set_breakpoint(word);
        if (slice == 7) machine->clear_breakpoints();
        if (slice == 9) machine->deposit(word, Instruction{.opcode = Opcode::al}.encode());
      }
    }
    ASSERT_TRUE(fast.profile() == stepped.profile()) << "seed " << seed;
    instructions += fast.computing_instructions();
  }
  EXPECT_GT(instructions, least_instructions);
}

TEST(FastPath, FusedRunsEqualSingleStepping) {
  expect_loops_equal_single_stepping(&RandomMachines::make_with_runs, 100'000);
}

TEST(FastPath, ChainsOfRealsEqualSingleStepping) {
  expect_loops_equal_single_stepping(&RandomMachines::make_with_reals, 50'000);
}

/// In a store of 1024 words, no base is far enough from the end for a run.
constexpr std::uint32_t room_for_runs = 4096;

TEST(FastPath, AWatchedStepOfAForStatementOverflowsInARun) {
  Machine machine = machine_with(R"(
    al w2 400
a0: rl w1 x2, al w1 x1+1, rs w1 x2, sh w1 -1, jl. 4
    jl. a0., jl. 0)",
                                 Timing::standard(), room_for_runs);
  machine.deposit(Address(400), Word(Word::max - 10));
  std::vector<Address> overflows;
  machine.on_overflow = [&](Address address) { overflows.push_back(address); };
  machine.watch_overflow(program_start + 4);
  EXPECT_EQ(machine.run({.instructions = 1000}).reason, StopReason::halted);
  EXPECT_EQ(overflows, std::vector{program_start + 4});
}

TEST(FastPath, ARunMayStoreIntoItsOwnBase) {
  // The ds gives w2 the value 400, and the dl must use that.
  Machine machine = machine_with("al w2 0, al w0 0, al w1 400, ds w1 x2+4, dl w1 x2+2, jl. 0",
                                 Timing::standard(), room_for_runs);
  machine.load(Address(0), std::vector<Word>(4));
  machine.deposit(Address(402), Word(77));
  machine.run({.instructions = 1000});
  EXPECT_EQ(machine.w(1), Word(77));
}

// The handlers run in slices of limited time, and one may end between an am and its instruction.
TEST(FastPath, AModifierOutlastsASlice) {
  Machine fast(4096);
  std::vector<Word> loop(8, Instruction{.opcode = Opcode::am, .displacement = 1}.encode());
  loop.push_back(Instruction{.opcode = Opcode::al, .w = 1, .x = 1}.encode());
  loop.push_back(Instruction{.opcode = Opcode::jl, .displacement = 40}.encode());
  fast.load(Address(40), loop);
  fast.start(Address(40));
  fast.run({.instructions = 100'000});
  EXPECT_EQ(fast.w(1), Word(80'000));
}

TEST(FastPath, EqualsSingleSteppingInStateAndTime) {
  std::uint64_t instructions = 0;
  Cycles waiting{};
  for (unsigned seed = 0; seed < 600; ++seed) {
    RandomMachines random(seed);
    Machine fast = random.make();
    fast.set_profiling(seed % 4 == 1);
    if (seed % 4 == 2) fast.set_breakpoint(random.address());
    if (seed % 8 >= 6) fast.set_watchpoint(random.address());
    // After a restore no word is open to stores, until the first store opens its page.
    if (seed % 3 == 0) fast.restore(State(fast.state()));
    Machine stepped = fast;
    Cycles breakpoint_passed(-1);

    for (int slice = 0; slice < 20; ++slice) {
      const Limits limits{fast.instructions() + random.below(400),
                          fast.time() + Cycles(random.below(4000))};
      const Stop stop = fast.run(limits);
      ASSERT_EQ(stop, step_until(stepped, limits, breakpoint_passed)) << "seed " << seed;
      ASSERT_EQ(difference(fast.state(), stepped.state()), "") << "seed " << seed;
      if (stop.reason == StopReason::halted || stop.reason == StopReason::reset) {
        const Address elsewhere = random.address();
        if (elsewhere == fast.ic()) break;
        fast.start(elsewhere);
        stepped.start(elsewhere);
        breakpoint_passed = Cycles(-1);
      }
    }
    ASSERT_EQ(fast.take_typed(), stepped.take_typed()) << "seed " << seed;
    ASSERT_EQ(fast.take_punched(), stepped.take_punched()) << "seed " << seed;
    ASSERT_TRUE(fast.profile() == stepped.profile()) << "seed " << seed;
    instructions += fast.instructions();
    waiting += fast.waiting_time();
  }
  // The random code must get somewhere for this to mean anything.
  EXPECT_GT(instructions, 500'000U);
  EXPECT_GT(waiting, Cycles(100'000));
}

}  // namespace
}  // namespace rc4000
