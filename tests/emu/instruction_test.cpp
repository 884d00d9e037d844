// Every opcode: its result, EX, time and sequence of store cycles, stepped and on the fast path.
#include <set>
#include <sstream>

#include "tests/emu/machine_support.hpp"

namespace rc4000 {
namespace {

/// `given` and `changes` are lists such as "w1=5 ex=2 200=0x400000", where a number names a word of
/// the store and "key200" its key. All that `changes` does not name must stay as it was, except
/// that IC goes on to 102. `cycles` is what follows the fetch, and `us` the total.
struct OpcodeCase {
  const char* instruction;
  const char* given;
  const char* changes;
  double us;
  const char* cycles;
};

constexpr const char* one_read = "read 200:3";
constexpr const char* one_write = "execute:2, write 200:3";
constexpr const char* two_reads = "read 200:3, read 198:3";
constexpr const char* brief = "execute:2";

// clang-format off
const OpcodeCase opcode_cases[] = {
    // Addresses
    {"al w1 -5", "ex=3", "w1=-5", 1.5, ""},
    {"al. w1 6", "", "w1=106", 2, "relative:1"},
    {"al w1 x2-1", "w2=-8388608", "w1=8388607", 2, "index:1"},
    {"al w1 (201)", "200=-7", "w1=-7", 3, "indirect 200:3"},
    {"rl. w0 (x3+90)", "w3=10 200=300 300=9", "w0=9", 5.5, "relative:1, index:1, indirect 200:3, read 300:3"},
    {"am -3", "", "am=-3", 1.5, ""},
    {"am 4", "am=5", "am=9", 1.5, ""},
    {"al w1 (100)", "am=100 200=8", "w1=8 am=none", 3, "indirect 200:3"},

    // Loads and stores
    {"rl w2 201", "200=-9 ex=3", "w2=-9", 3, one_read},
    {"rl w2 6", "w3=11", "w2=11", 3, "read 6:3"},
    {"rs w2 200", "w2=7 ex=7", "200=7", 4, one_write},
    {"rs w2 0", "w2=7", "w0=7", 4, "execute:2, write 0:3"},
    {"rx w2 200", "w2=7 200=8", "w2=8 200=7", 4, "execute:2, exchange 200:3"},
    {"rx w2 2", "w2=7 w1=8", "w2=8 w1=7", 4, "execute:2, exchange 2:3"},
    {"dl w1 200", "198=1 200=2", "w0=1 w1=2", 4.5, two_reads},
    {"dl w0 200", "198=1 200=2", "w3=1 w0=2", 4.5, two_reads},
    {"dl w2 0", "w3=1 w0=2", "w1=1 w2=2", 4.5, "read 0:3, read 6:3"},
    {"dl w1 4", "w1=1 w2=2", "w0=2 w1=2", 4.5, "read 4:3, read 2:3"},
    {"ds w1 200", "w0=1 w1=2", "198=1 200=2", 6.5, "execute:4, write 200:3, write 198:3"},
    {"ds w2 1", "w1=1 w2=2", "w3=1 w0=2", 6.5, "execute:4, write 0:3, write 6:3"},
    {"ds w2 2", "w1=1 w2=2", "w0=2 w1=2", 6.5, "execute:4, write 2:3, write 0:3"},
    {"bl w1 200", "200=0xffe001", "w1=-2", 3, one_read},
    {"bl w1 201", "200=0xffe7ff", "w1=2047", 3, one_read},
    {"bz w1 200", "200=0xffe001 w1=-1", "w1=4094", 3, one_read},
    {"hl w1 200", "200=0xabc001 w1=0x123456", "w1=0x123abc", 3, one_read},
    {"hs w1 200", "200=0xabcdef w1=0x123456", "200=0x456def", 4, one_write},
    {"hs w1 201", "200=0xabcdef w1=0x123456", "200=0xabc456", 4, one_write},
    {"xl 201", "200=0xffd ex=2", "ex=5", 3, one_read},
    {"xl 200", "200=0x002007 ex=5", "ex=2", 3, one_read},
    {"xs 200", "200=-1 ex=6", "200=0x006fff", 4, one_write},

    // Integers. IR bit 1 is 0x400000.
    {"wa w1 200", "w1=2 200=3 ex=7", "w1=5 ex=4", 3, one_read},
    {"wa w1 200", "w1=-1 200=1", "w1=0 ex=1", 3, one_read},
    {"wa w1 200", "w1=8388607 200=1", "w1=-8388608 ex=2 ir=0x400000", 3, one_read},
    {"wa w1 200", "w1=-8388608 200=-1", "w1=8388607 ex=3 ir=0x400000", 3, one_read},
    {"ws w1 200", "w1=5 200=3", "w1=2 ex=1", 3, one_read},
    {"ws w1 200", "w1=3 200=5 ex=3", "w1=-2 ex=0", 3, one_read},
    {"ws w1 200", "w1=3", "ex=1", 3, one_read},
    {"ws w1 200", "200=-8388608", "w1=-8388608 ex=2 ir=0x400000", 3, one_read},
    {"ba w1 201", "w1=5 200=0xfff", "w1=4 ex=1", 3, one_read},
    {"ba w1 200", "w1=8388607 200=0x1000", "w1=-8388608 ex=2 ir=0x400000", 3, one_read},
    {"bs w1 201", "w1=5 200=0xfff ex=1", "w1=6 ex=0", 3, one_read},
    {"bs w1 201", "w1=-8388608 200=1", "w1=8388607 ex=3 ir=0x400000", 3, one_read},
    {"ac w1 5", "ex=3", "w1=-5 ex=0", 2.5, brief},
    {"ac w1 0", "w1=4", "w1=0 ex=1", 2.5, brief},
    {"ac w1 x2", "w2=-8388608", "w1=-8388608 ex=2 ir=0x400000", 3, "index:1, execute:2"},
    {"aa w1 200", "w0=1 w1=-1 198=2 200=1", "w0=4 w1=0", 4.5, two_reads},
    {"aa w1 200", "w0=-1 w1=-1 200=1", "w0=0 w1=0 ex=1", 4.5, two_reads},
    {"aa w1 200", "w0=8388607 w1=-1 200=1", "w0=-8388608 w1=0 ex=2 ir=0x400000", 4.5, two_reads},
    {"aa w1 2", "w0=1 w1=0x800000", "w0=3 w1=0", 4.5, "read 2:3, read 0:3"},
    {"ss w1 200", "w0=1 200=1", "w0=0 w1=-1 ex=1", 4.5, two_reads},
    {"ss w1 200", "200=1", "w0=-1 w1=-1", 4.5, two_reads},
    {"ss w1 200", "w0=-8388608 200=1", "w0=8388607 w1=-1 ex=3 ir=0x400000", 4.5, two_reads},
    {"wm w1 200", "w1=-3 200=5 ex=3", "w0=-1 w1=-15", 15.5, "read 200:3, execute:25"},
    {"wm w0 200", "w0=-8388608 200=-8388608", "w3=0x400000 w0=0", 15.5, "read 200:3, execute:25"},
    {"wd w1 200", "w0=-1 w1=-17 200=5 ex=7", "w0=-2 w1=-3 ex=4", 16.5, "read 200:3, execute:27"},
    {"wd w1 200", "w1=17 200=-5", "w0=2 w1=-3", 16.5, "read 200:3, execute:27"},
    {"wd w1 200", "w1=0x800000 200=-1", "w1=-8388608", 16.5, "read 200:3, execute:27"},
    {"wd w1 200", "w1=0x800000 200=1", "ex=2 ir=0x400000", 16.5, "read 200:3, execute:27"},
    {"wd w1 200", "w1=17 ex=1", "ex=2 ir=0x400000", 16.5, "read 200:3, execute:27"},

    // Logic and shifts
    {"la w1 200", "w1=12 200=10 ex=3", "w1=8", 3, one_read},
    {"lo w1 200", "w1=12 200=10 ex=3", "w1=14", 3, one_read},
    {"lx w1 200", "w1=12 200=10 ex=3", "w1=6", 3, one_read},
    {"as w1 0", "w1=3 ex=3", "ex=0", 2.5, brief},
    {"as w1 2", "w1=-3 ex=3", "w1=-12 ex=0", 3.5, "execute:2, shift:2"},
    {"as w1 -1", "w1=-3", "w1=-2", 3, "execute:2, shift:1"},
    {"as w1 23", "w1=-1", "w1=-8388608", 14, "execute:2, shift:23"},
    {"as w1 24", "w1=-1", "w1=0 ex=2 ir=0x400000", 14.5, "execute:2, shift:24"},
    {"as w1 2", "w1=0x400001", "w1=4 ex=2 ir=0x400000", 3.5, "execute:2, shift:2"},
    {"as w1 -2048", "w1=-8388608", "w1=-1", 26.5, "execute:2, shift:48"},
    {"as w1 2047", "", "", 26.5, "execute:2, shift:48"},
    {"ad w1 24", "w1=5 ex=1", "w0=5 w1=0 ex=0", 15.5, "execute:4, shift:24"},
    {"ad w1 -24", "w0=-5", "w0=-1 w1=-5", 15.5, "execute:4, shift:24"},
    {"ad w1 47", "w1=1", "w0=-8388608 w1=0 ex=2 ir=0x400000", 27, "execute:4, shift:47"},
    {"ad w1 100", "w0=-1 w1=-1", "w0=0 w1=0 ex=2 ir=0x400000", 27.5, "execute:4, shift:48"},
    {"ls w1 1", "w1=0xc00001 ex=3", "w1=0x800002", 3, "execute:2, shift:1"},
    {"ls w1 -20", "w1=-1", "w1=15", 12.5, "execute:2, shift:20"},
    {"ls w1 64", "w1=-1", "w1=0", 26.5, "execute:2, shift:48"},
    {"ld w0 12", "w3=0x123456 w0=0x789abc ex=3", "w3=0x456789 w0=0xabc000", 9.5, "execute:4, shift:12"},
    {"ld w1 -47", "w0=-1", "w0=0 w1=1", 27, "execute:4, shift:47"},
    {"ld w1 -65", "w0=-1 w1=-1", "w0=0 w1=0", 27.5, "execute:4, shift:48"},
    {"ns w1 201", "w1=1 ex=3", "w1=0x400000 200=0xfea", 15.5, "execute:3, shift:22, write 200:3"},
    {"ns w1 200", "w1=-1", "w1=0x800000 200=0xfe9000", 16, "execute:3, shift:23, write 200:3"},
    {"ns w1 201", "", "200=0x800", 4.5, "execute:3, write 200:3"},
    {"nd w1 201", "w1=1 ex=3", "w0=0x400000 w1=0 200=0xfd2", 28, "execute:4, shift:46, write 200:3"},
    {"nd w1 201", "w0=0x400000 200=5", "200=0", 5, "execute:4, write 200:3"},
    {"nd w1 201", "", "200=0x800", 5, "execute:4, write 200:3"},

    // Reals. IR bit 2 is 0x200000.
    {"fa w1 200", "w0=0x500000 w1=4 198=0x400000 200=1 ex=3", "w0=0x580000 ex=0", 12, "read 200:3, read 198:3, execute:12, shift:3"},
    {"fa w1 200", "w0=0x400000 w1=1 198=0x400000 200=1", "w1=2", 11, "read 200:3, read 198:3, execute:12, shift:1"},
    {"fa w1 200", "w0=0x400000 w1=1 200=0x800", "", 10.5, "read 200:3, read 198:3, execute:12"},
    {"fa w1 200", "w0=0x400000 w1=0x7ff 198=0x400000 200=0x7ff", "w1=0x800 ex=2 ir=0x200000", 11, "read 200:3, read 198:3, execute:12, shift:1"},
    {"fa w1 200", "w0=0x400000 w1=0x4001 200=0x800 ex=4", "w1=0x7001", 10.5, "read 200:3, read 198:3, execute:12"},
    {"fs w1 200", "w0=0x40bc31 w1=0x9b0002 198=0x4ccccc 200=0xccdffe", "w0=0x77dec9 w1=0x9c7001", 13, "read 200:3, read 198:3, execute:12, shift:5"},
    {"fs w1 2", "w0=0x500000 w1=4", "w0=0 w1=0x800", 10.5, "read 2:3, read 0:3, execute:12"},
    {"fm w1 200", "w0=0x500000 w1=4 198=0x800000 200=0xfff ex=3", "w0=0xb00000 w1=3 ex=0", 26, "read 200:3, read 198:3, execute:43"},
    {"fm w1 200", "w0=0x400000 w1=0x800 198=0x400000 200=0", "w1=0x7ff ex=2 ir=0x200000", 26.5, "read 200:3, read 198:3, execute:43, shift:1"},
    {"fd w1 200", "w0=0x400000 w1=1 198=0x500000 200=4", "w0=0x666666 w1=0x666ffd", 27, "read 200:3, read 198:3, execute:45"},
    {"fd w1 200", "w0=0x800000 198=0x600000 200=2 ex=4", "w0=0xaaaaaa w1=0xaa8fff", 27.5, "read 200:3, read 198:3, execute:45, shift:1"},
    {"fd w1 200", "w0=0x400000 w1=1 200=0x800 ex=1", "ex=2 ir=0x200000", 27, "read 200:3, read 198:3, execute:45"},
    {"ci w1 0", "w1=10 ex=3", "w0=0x500000 w1=4 ex=0", 14.5, "execute:7, shift:19"},
    {"ci w1 -1", "w1=-1", "w0=0x800000 w1=0xfff", 16.5, "execute:7, shift:23"},
    {"ci w1 9", "w0=1", "w0=0 w1=0x800", 5, "execute:7"},
    {"ci w1 2047", "w1=1", "w0=0x400000 w1=0x800 ex=2 ir=0x200000", 16, "execute:7, shift:22"},
    {"cf w1 0", "w0=0x500000 w1=4 ex=3", "w1=10 ex=0", 14.5, "execute:7, shift:19"},
    {"cf w1 -2", "w0=0xb00000 w1=4", "w1=-2", 15.5, "execute:7, shift:21"},
    {"cf w1 0", "w1=0x800", "w1=0", 5, "execute:7"},
    {"cf w1 0", "w0=0x400000 w1=24", "ex=2 ir=0x400000", 5, "execute:7"},

    // Jumps and skips
    {"jl 301", "w0=5 ex=3", "ic=300", 2.5, brief},
    {"jl w3 x3", "w3=300", "w3=102 ic=300", 3, "index:1, execute:2"},
    {"jd w1 300", "enabled=1", "w1=102 ic=300 enabled=0", 2.5, brief},
    {"je (10)", "10=300", "ic=300 enabled=1", 4, "indirect 10:3, execute:2"},
    {"sh w1 -1", "ex=3", "ic=104", 2.5, brief},
    {"sh w1 5", "w1=5", "", 2.5, brief},
    {"sl w1 0", "w1=-1", "ic=104", 2.5, brief},
    {"sl w1 5", "w1=5", "", 2.5, brief},
    {"se w1 -5", "w1=-5", "ic=104", 2.5, brief},
    {"se w1 5", "w1=-5", "", 2.5, brief},
    {"sn w1 5", "w1=-5", "ic=104", 2.5, brief},
    {"sn w1 5", "w1=5", "", 2.5, brief},
    {"so w1 5", "w1=7", "ic=104", 2.5, brief},
    {"so w1 5", "w1=6", "", 2.5, brief},
    {"sz w1 5", "w1=10", "ic=104", 2.5, brief},
    {"sz w1 5", "w1=6", "", 2.5, brief},
    {"sx 3", "ex=4", "ic=104", 2.5, brief},
    {"sx 6", "ex=4", "", 2.5, brief},

    // Interrupts and protection
    {"ml 200", "200=0x000123", "im=0x800123", 3, one_read},
    {"ms 200", "im=0x800123", "200=0x800123", 4, one_write},
    {"is 200", "ir=0x000123", "200=0x000123", 4, one_write},
    {"ic 33", "ir=0x000123", "ir=0x000102", 2.5, brief},
    {"kl w1 200", "key200=5 w1=-1", "w1=5", 3, "read key 200:3"},
    {"ks w1 200", "w1=14", "key200=6", 4, "execute:2, write key 200:3"},
    {"pl 201", "200=0xf21", "pr=0xa1", 3, one_read},
    {"ps 201", "pr=0xa1 200=-1", "200=0xfff0a1", 4, one_write},
    {"sp 200", "key200=2 pr=0xdf", "ic=104", 3, "read key 200:3"},
    {"sp 200", "key200=2 pr=0xa0", "", 3, "read key 200:3"},
    {"sp 200", "", "", 3, "read key 200:3"},

    // Devices. The tape holds the word 1234567.
    {"io w1 3<6", "w1=9 ex=7", "w1=0 ex=4", 4, "execute:5"},
    {"io w1 9<6", "w1=9 ex=1", "ex=2", 4, "execute:5"},
    {"aw 200", "key200=3 ex=3", "200=1234567 key200=0 ex=0", 2004, "wait:4000, execute:2, write 200:3"},
};
// clang-format on

void apply_settings(Machine& machine, const std::string& settings) {
  std::istringstream words(settings);
  for (std::string setting; words >> setting;) {
    const std::string what = setting.substr(0, setting.find('='));
    const std::string text = setting.substr(what.size() + 1);
    const Word value(text == "none" ? 0 : std::stoll(text, nullptr, 0));
    change_registers(machine, [&](Registers& r) {
      if (what == "ic") {
        r.ic = Address(value);
      } else if (what == "ex") {
        r.ex = value.bits();
      } else if (what == "ir") {
        r.ir = value;
      } else if (what == "im") {
        r.im = value;
      } else if (what == "pr") {
        r.pr = value.bits();
      } else if (what == "enabled") {
        r.interrupts_enabled = value != Word(0);
      } else if (what == "am") {
        r.modifier = text == "none" ? std::nullopt : std::optional(value);
      } else if (what.starts_with("key")) {
        machine.set_key(Address(std::stoi(what.substr(3))), value.value());
      } else if (what.starts_with("w")) {
        machine.set_w(what[1] - '0', value);
      } else {
        machine.deposit(Address(std::stoi(what)), value);
      }
    });
  }
}

void expect_outcome(const Machine& machine, const Machine& expected, double us) {
  for (int n = 0; n < 4; ++n) EXPECT_EQ(machine.w(n), expected.w(n)) << "w" << n;
  EXPECT_EQ(machine.registers().ex, expected.registers().ex);
  EXPECT_EQ(machine.ic(), expected.ic());
  EXPECT_TRUE(machine.registers() == expected.registers());
  EXPECT_TRUE(machine.state().store == expected.state().store);
  EXPECT_EQ(machine.time().count(), 2 * us);
  EXPECT_EQ(machine.instructions(), 1U);
}

TEST(Instruction, ResultExTimeAndStoreCycles) {
  std::set<Opcode> covered;
  for (const OpcodeCase& test : opcode_cases) {
    SCOPED_TRACE(fmt::format("{} with {}", test.instruction, test.given));
    Machine stepped = machine_with(test.instruction);
    stepped.mount(frames_for({Word(1234567)}));
    apply_settings(stepped, "0=0 2=0 4=0 6=0 198=0 200=0");  // Known as data to the fast path.
    apply_settings(stepped, test.given);
    Machine run = stepped;
    Machine expected = stepped;
    apply_settings(expected, std::string("ic=102 ") + test.changes);

    const Step step = stepped.step();
    expect_outcome(stepped, expected, test.us);
    const std::string rest = test.cycles;
    EXPECT_EQ(cycles_of(step), "fetch 100:3" + (rest.empty() ? "" : ", " + rest));
    EXPECT_EQ(step.length, stepped.time());
    covered.insert(Instruction::decode(step.word).opcode);

    EXPECT_EQ(run.run({.instructions = 1}).reason, StopReason::instruction_limit);
    expect_outcome(run, expected, test.us);
  }
  EXPECT_EQ(covered.size(), std::size_t{opcode_count});
}

TEST(Instruction, StepRecordsValuesAndTimes) {
  Machine machine = machine_with("al w1 7, hs. w1 x2+97");
  apply_settings(machine, "w2=2 200=0x111222");
  machine.step();
  const Step step = machine.step();
  EXPECT_EQ(step.kind, Step::Kind::instruction);
  EXPECT_EQ(step.address, Address(102));
  EXPECT_EQ(step.effective_address, Word(201));
  EXPECT_EQ(step.start, Cycles(3));
  EXPECT_EQ(step.before.ic, Address(102));
  EXPECT_EQ(step.after.ic, Address(104));
  ASSERT_EQ(step.phases.size(), 5U);
  EXPECT_EQ(step.phases[0].after, step.word);
  EXPECT_EQ(step.phases[1].after, Word(199));
  EXPECT_EQ(step.phases[2].after, Word(201));
  EXPECT_EQ(step.phases[4].start, Cycles(10));
  EXPECT_EQ(step.phases[4].before, Word(0x111222));
  EXPECT_EQ(step.phases[4].after, Word(0x111007));
}

TEST(Instruction, CodeRunsInTheRegisters) {
  Machine machine = machine_with("dl. w1 a1., jl 0, al w2 x2+5, a1: jl 300, k=300, jl. 0");
  EXPECT_EQ(machine.run().address, Address(300));
  EXPECT_EQ(machine.w(2), Word(5));
}

TEST(Instruction, CodeChangesItself) {
  // Each round adds 1 to the displacement of the next instruction: 1 + 2 + ... + 100.
  Machine machine =
      machine_with("a0: al w1 x1+1, hs. w1 a1.+1, a1: al w2 x2+0, se w1 100, jl. a0., jl. 0");
  EXPECT_EQ(machine.run().reason, StopReason::halted);
  EXPECT_EQ(machine.w(2), Word(5050));
}

}  // namespace
}  // namespace rc4000
