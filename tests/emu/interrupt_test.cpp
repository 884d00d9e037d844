// Interrupts, faults, protection and the two modes.
#include "tests/emu/machine_support.hpp"

namespace rc4000 {
namespace {

constexpr const char* halting_handler = "\nk=12, 900, k=900, jl. 0";

/// The words from 100 to 298 belong to the task, with key 1. Every other word is protected.
Machine task_with(const std::string& text) {
  Machine machine = machine_with(text + halting_handler);
  for (int byte = 100; byte < 300; byte += 2) machine.set_key(Address(byte), 1);
  return machine;
}

void expect_interrupt(Machine& machine, int number, int return_address) {
  const Stop stop = machine.run({.instructions = 100'000});
  EXPECT_EQ(stop.reason, StopReason::halted);
  EXPECT_EQ(stop.address, Address(900));
  EXPECT_EQ(machine.peek(Address(8)), Word(2 * number));
  EXPECT_EQ(machine.peek(Address(10)), Word(return_address));
  EXPECT_TRUE(machine.registers().monitor_mode);
  EXPECT_FALSE(machine.registers().interrupts_enabled);
  EXPECT_FALSE(machine.registers().requested(static_cast<Interrupt>(number)));
}

TEST(Interrupts, TheLeftmostAdmittedRequestIsTaken) {
  Machine machine = machine_with(std::string("je. 2, al w1 1") + halting_handler);
  change_registers(machine, [](Registers& r) {
    r.ir = Word(0x100101);  // Bits 3, 15 and 23.
    r.im = Word(0x000101);
  });
  EXPECT_FALSE(machine.interrupt_due());
  machine.step();
  EXPECT_TRUE(machine.interrupt_due());
  const Step step = machine.step();
  EXPECT_EQ(step.kind, Step::Kind::interrupt);
  EXPECT_EQ(step.interrupt, 15);
  EXPECT_EQ(cycles_of(step), "execute:7, write 8:3, write 10:3, read 12:3");
  EXPECT_EQ(machine.instructions(), 1U);
  EXPECT_EQ(machine.registers().ir, Word(0x100001));
  expect_interrupt(machine, 15, 102);
}

TEST(Interrupts, Overflows) {
  const std::string start = "ml. a1., je. 2, dl. w1 a2., ";
  const std::string end = ", jl. 0, a1: 3<21, 1<22, a2: 2047" + std::string(halting_handler);
  Machine integer = machine_with(start + "wa w0 0" + end);
  expect_interrupt(integer, 1, 108);
  Machine floating = machine_with(start + "fm w1 2" + end);
  expect_interrupt(floating, 2, 108);
}

TEST(Interrupts, NoneComesBetweenAmAndItsInstruction) {
  Machine machine =
      machine_with(std::string("ml. a1., je. 2, am 0, am 2, al w1 3, a1: 1<20") + halting_handler);
  machine.run({.instructions = 3});
  machine.press_operator_key();
  expect_interrupt(machine, 3, 110);
  EXPECT_EQ(machine.w(1), Word(5));
}

TEST(Interrupts, HandlerReturnsToTheTask) {
  Machine machine = task_with("a0: al w1 x1+1, jl. a0.");
  load_slang(machine, "k=900, al w2 x2+1, se w2 3, je (10), jl. 0, k=400, ml. 4, je 100, 1<12");
  machine.start(Address(400));
  EXPECT_EQ(machine.run().address, Address(906));
  EXPECT_EQ(machine.peek(Address(8)), Word(22));
  EXPECT_NEAR(machine.time().count(), 3 * 51200, 40);
  EXPECT_NEAR(machine.w(1).value(), 3 * 5120, 15);
}

struct FaultCase {
  const char* text;
  Fault fault;
  int return_address;
};

TEST(Faults, EachCauseGivesInterruptZeroThoughDisabled) {
  const FaultCase cases[] = {
      {"58<18", Fault::unassigned_opcode, 102},
      {"63<18", Fault::unassigned_opcode, 102},
      {"rl w1 -2", Fault::missing_address, 102},
      {"am 2047, bz w1 1", Fault::missing_address, 104},
      {"dl w1 -2", Fault::missing_address, 102},
      {"al w1 (-2)", Fault::missing_address, 102},
      {"kl w1 -2", Fault::missing_address, 102},
      {"sp -2", Fault::missing_address, 102},
      {"jl w1 -2", Fault::missing_address, 102},
      {"wa w1 -2", Fault::missing_address, 102},
      {"fd w1 -2", Fault::missing_address, 102},
      {"rs w1 300", Fault::protection, 102},
      {"rs w1 0", Fault::protection, 102},
      {"hs w1 99", Fault::protection, 102},
      {"xs 300", Fault::protection, 102},
      {"ms 300", Fault::protection, 102},
      {"is 300", Fault::protection, 102},
      {"ps 300", Fault::protection, 102},
      {"ds w1 300", Fault::protection, 102},
      {"jl w1 300", Fault::protection, 102},
      {"jl 298, k=298, al w2 0", Fault::protection, 302},  // IC has moved on before the test.
      {"aw 200", Fault::privileged, 102},
      {"io w1 3<6", Fault::privileged, 102},
      {"ic 0", Fault::privileged, 102},
      {"ml 200", Fault::privileged, 102},
      {"jd w1 200", Fault::privileged, 102},
      {"je w1 200", Fault::privileged, 102},
      {"pl 200", Fault::privileged, 102},
      {"ks w1 200", Fault::privileged, 102},
  };
  for (const FaultCase& test : cases) {
    SCOPED_TRACE(test.text);
    Machine machine = task_with(test.text);
    machine.set_w(1, Word(77));
    change_registers(machine, [](Registers& r) { r.ex = 1; });
    const State before = machine.state();

    Machine stepped = machine;
    Step step;
    for (int i = 0; i < 3 && step.fault == Fault::none; ++i) step = stepped.step();
    EXPECT_EQ(step.fault, test.fault);
    EXPECT_TRUE(stepped.state().store == before.store);
    EXPECT_EQ(stepped.registers().ex, 1);
    EXPECT_EQ(stepped.registers().ir, Word(0x800000));
    EXPECT_FALSE(stepped.registers().interrupts_enabled);

    expect_interrupt(machine, 0, test.return_address);
  }
}

TEST(Faults, RunningOffTheEndOfTheStore) {
  Machine machine = machine_with(std::string("jl 2046, k=2046, sn w1 1") + halting_handler);
  expect_interrupt(machine, 0, 2050);
}

TEST(Faults, WhatAFaultLeavesBehind) {
  Machine rx = task_with("al w1 5, rx w1 300, k=300, 6");
  expect_interrupt(rx, 0, 104);
  EXPECT_EQ(rx.w(1), Word(6));
  EXPECT_EQ(rx.peek(Address(300)), Word(6));

  Machine ds = task_with("al w0 4, al w1 5, ds w1 100");
  expect_interrupt(ds, 0, 106);
  EXPECT_EQ(ds.peek(Address(100)), Word(5));
  EXPECT_EQ(ds.peek(Address(98)), Word(0));

  for (const std::string op : {"ns w0", "nd w1"}) {
    Machine normalising = task_with("al w0 1, " + op + " 300");
    expect_interrupt(normalising, 0, 104);
    EXPECT_EQ(normalising.w(0), Word(0x400000));
    EXPECT_EQ(normalising.peek(Address(300)), Word(0));
  }
}

TEST(Protection, ATaskReadsAnythingAndStoresInItsOwnWords) {
  Machine machine = task_with("rl w1 12, rs w1 200, kl w2 200, ms 202, ps 205, jl. 0");
  EXPECT_EQ(machine.run().address, Address(110));
  EXPECT_FALSE(machine.registers().monitor_mode);
  EXPECT_EQ(machine.peek(Address(200)), Word(900));
  EXPECT_EQ(machine.w(2), Word(1));
  EXPECT_EQ(machine.peek(Address(204)), Word(0x80));
}

TEST(Protection, PrDecidesTheModeOfCodeThatHasRunBefore) {
  Machine machine = task_with("al w1 x1+1, rs w1 500, jl x3");
  load_slang(machine, "k=400, pl 421, jl w3 100, pl 423, jl w3 100, k=420, 192, 128");
  machine.start(Address(400));
  expect_interrupt(machine, 0, 104);
  EXPECT_EQ(machine.w(1), Word(2));
  EXPECT_EQ(machine.peek(Address(500)), Word(1));
}

}  // namespace
}  // namespace rc4000
