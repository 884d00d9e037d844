// The fast path against single steps, on random code that overwrites itself, faults, changes mode,
// polls devices and takes interrupts.
#include <random>

#include "emu/processor/runs.hpp"
#include "emu/processor/traits.hpp"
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
    Timing timing = Timing::standard();
    timing.clock_interval = Cycles(2000 + below(5000));
    timing.place = Cycles(below(3));
    Machine machine(1400, timing);
    const auto rarely = [this] { return below(40) == 0; };
    // The variables, from 400 on, point to each other. Lower bounds follow, and then upper ones.
    for (int i = 200; i < 400; ++i) {
      machine.deposit(Address(2 * i), rarely() ? Word(below(1 << 24)) : Word(400 + below(4)));
    }
    int index = 20;
    while (index < 100) {
      put(machine, index++, {.opcode = Opcode::al, .w = 2, .displacement = rarely() ? 40 : 400});
      if (rarely()) put(machine, index++, {.opcode = Opcode::am, .displacement = 2 * below(2)});
      const fast::Run& run = fast::runs[below(fast::runs.size())];
      for (std::size_t i = 0; i < run.size; ++i, ++index) {
        Instruction made{.opcode = Opcode::al, .w = 1, .displacement = 100};
        if (run.forms[i] != fast::skipped) {
          made = fast::instruction_of(run.forms[i]);
          made.displacement = made.x == 0 ? below(2) : below(64);
        }
        const bool should_skip = i + 1 < run.size && run.forms[i + 1] == fast::skipped;
        if (made.opcode == Opcode::sh && !rarely()) made.displacement = should_skip ? 128 : 256;
        if (made.opcode == Opcode::se) made.displacement = 400 + below(4);
        if (made.opcode == Opcode::jl) made.displacement = 2 * index + 2;
        if (rarely()) made.displacement = below(4096) - 2048;
        put(machine, index, made);
      }
    }
    put(machine, index, {.opcode = Opcode::jl, .displacement = 40});
    for (int i = 0; i < 32; ++i) {
      machine.deposit(Address(528 + 2 * i), Word(-5));
      machine.deposit(Address(656 + 2 * i), Word(5000));
    }
    machine.deposit(Address(12), Word(16));
    put(machine, 8, {.opcode = Opcode::je, .indirect = true, .displacement = 10});
    machine.start(Address(40));
    change_registers(machine, [&](Registers& r) {
      r.im = Word(below(2) == 0 ? -1 : 0);
      r.interrupts_enabled = true;
    });
    return machine;
  }

  Address address() { return Address(below(2 * words)); }

 private:
  static constexpr int words = 128;
  static constexpr int code_end = 90;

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

TEST(FastPath, FusedRunsEqualSingleStepping) {
  std::uint64_t instructions = 0;
  for (unsigned seed = 0; seed < 100; ++seed) {
    RandomMachines random(seed);
    Machine fast = random.make_with_runs();
    fast.set_profiling(true);
    Machine stepped = fast;
    Cycles breakpoint_passed(-1);
    for (int slice = 0; slice < 12; ++slice) {
      const Limits limits{.time = fast.time() + Cycles(random.below(5000))};
      ASSERT_EQ(fast.run(limits), step_until(stepped, limits, breakpoint_passed)) << seed;
      ASSERT_EQ(difference(fast.state(), stepped.state()), "") << "seed " << seed;
      // Each of these must break up the runs that go through the word.
      const Address word(40 + 2 * random.below(80));
      for (Machine* machine : {&fast, &stepped}) {
        if (slice == 5) machine->set_breakpoint(word);
        if (slice == 7) machine->clear_breakpoints();
        if (slice == 9) machine->deposit(word, Instruction{.opcode = Opcode::al}.encode());
      }
    }
    ASSERT_TRUE(fast.profile() == stepped.profile()) << "seed " << seed;
    instructions += fast.computing_instructions();
  }
  EXPECT_GT(instructions, 100'000U);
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
