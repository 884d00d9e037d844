// The nucleus's calls, as small SLANG processes see them. A Script puts such a process together,
// and keeps its registers after each call, where the test can read them when the run has ended.
#include <fmt/core.h>
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <string>
#include <utility>
#include <vector>

#include "emu/tape/binary.hpp"
#include "emu/text/packed.hpp"
#include "tools/job/children.hpp"
#include "tools/job/monitor.hpp"
#include "tools/job/run.hpp"

namespace rc4000::job {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::MatchesRegex;

class Script {
 public:
  /// The process starts with a jump. Then come the block `c1`, and the kept registers.
  static constexpr int block_at = 2;
  static constexpr int kept_at = 42;

  explicit Script(std::string process) : name(std::move(process)) {}

  Script& code(const std::string& slang) {
    code_ += slang + "\n";
    return *this;
  }
  /// Lets a register point to these words.
  Script& point(int w, const std::string& words) {
    data_ += fmt::format("g{}: {}\n", ++labels_, words);
    return code(fmt::format("al. w{} g{}.", w, labels_));
  }
  Script& keep() {
    const int at = 8 * kept_++;
    return code(fmt::format("ds. w1 c2.+{}, ds. w3 c2.+{}", at + 2, at + 6));
  }
  Script& call(int n) { return code(fmt::format("jd 1<11+{}", n)).keep(); }
  Script& call(int n, const std::string& other) { return named(other).call(n); }
  Script& send(const std::string& to, const std::string& words = "0") {
    return point(1, words + ", 0, r.8").call(16, to);
  }
  /// Keeps w0 = the result, and w1, w2, w3 = the answer's first words.
  Script& await() { return code("al. w1 c1.+24, jd 1<11+18, rl. w1 c1.+24, dl. w3 c1.+28").keep(); }
  /// Sends without keeping anything, and awaits.
  Script& ask(const std::string& to, const std::string& words) {
    return point(1, words + ", 0, r.8").named(to).code("jd 1<11+16").await();
  }
  /// The same for a transfer between a device and the first words of the block.
  Script& transfer(const std::string& device, const std::string& operation, int words) {
    point(1, operation + ", 0, r.7");
    code(fmt::format("al. w2 c1., al w3 x2+{}, ds w3 x1+4", 2 * words - 2));
    return named(device).code("jd 1<11+16").await();
  }
  Script& fill(const std::string& text) {
    return point(1, "<:" + text + ":>, 0").code("dl w1 x1+2, ds. w1 c1.+2");
  }
  Script& sleep(int ticks) {
    point(1, fmt::format("2, 0, {}, 0, r.5", ticks)).named("clock");
    return code("jd 1<11+16, jd 1<11+18");
  }
  /// The sender's name goes to the block's words 8 to 11, and the message to its first eight.
  Script& receive() { return code("al. w1 c1., al. w3 c1.+16").call(20); }
  Script& answer(int result) { return code(fmt::format("al w0 {}, al. w1 c1.", result)).call(22); }

  [[nodiscard]] Child child() const {
    Script whole = *this;
    whole.point(1, "2<12+1, 0, r.7").named("monitor").code("jd 1<11+16, jd 1<11+18");
    const std::string text = "jl. c0.\nc1: 0, r.20\nc2: 0, r.80\nc0:\n" + whole.code_ + whole.data_;
    Diagnostics diagnostics;
    std::optional<Child> made = assemble_child(name, {name, text}, diagnostics);
    for (const Diagnostic& each : diagnostics) ADD_FAILURE() << render(each);
    return made.value_or(Child{});
  }

  std::string name;

 private:
  Script& named(const std::string& other) { return point(3, "<:" + other + ":>, 0, r.5"); }

  std::string code_;
  std::string data_;
  int labels_ = 0;
  int kept_ = 0;
};

/// Runs the scripts as the children of one nucleus, to the halt.
class Sitting {
 public:
  explicit Sitting(const std::vector<Script>& scripts, const std::string& data = {},
                   const std::string& keys = {})
      : loaded(load_scripts(scripts, data)) {
    loaded.machine.type(keys);
    loaded.machine.close_input();
    const Stop stop = loaded.machine.run({.time = std::chrono::seconds(100)});
    EXPECT_EQ(stop.reason, StopReason::halted);
    failed = halted_in_alarm(loaded.machine, stop.address);
    typed = loaded.machine.take_typed();
  }

  [[nodiscard]] const Process& process(int index) const { return loaded.monitor->processes[index]; }
  [[nodiscard]] int word(Address address) const { return loaded.machine.peek(address).value(); }
  /// w0 to w3, the nth time that they were kept.
  [[nodiscard]] std::vector<int> kept(int index, int n) const {
    const Address at = process(index).first + Script::kept_at + 8 * n;
    return {word(at), word(at + 2), word(at + 4), word(at + 6)};
  }
  /// w0, each of the first `count` times.
  [[nodiscard]] std::vector<int> results(int index, int count) const {
    std::vector<int> all(count);
    for (int n = 0; n < count; ++n) all[n] = kept(index, n)[0];
    return all;
  }
  [[nodiscard]] int block(int index, int n) const {
    return word(process(index).first + Script::block_at + 2 * n);
  }
  [[nodiscard]] std::string text(int index, int first) const {
    std::vector<Word> words;
    for (int n = first; n < first + 4; ++n) words.emplace_back(block(index, n));
    return unpack_text(words);
  }
  [[nodiscard]] int free_buffers() const {
    int count = 0;
    for (int next = word(Address(82)); next != 82 && count < 100; next = word(Address(next))) {
      ++count;
    }
    return count;
  }

  Loaded loaded;
  std::string typed;
  bool failed = false;

 private:
  static Loaded load_scripts(const std::vector<Script>& scripts, const std::string& data) {
    std::vector<Child> children;
    children.reserve(scripts.size());
    for (const Script& script : scripts) children.push_back(script.child());
    return load_under_nucleus(children, {"data", data}, {.store_words = 6000});
  }
};

constexpr int all_buffers = 57;
constexpr int end_of_tape = 1 << 18;

// The numbers here are those of the original's tables, written out so that they cannot drift.
TEST(Calls, AChildStartsWithThreeDescriptionsLaidOutAsInTheOriginal) {
  const Sitting run({Script("a").keep().call(4, "a").call(4, "console1").call(4, "nobody")});
  EXPECT_FALSE(run.failed);
  const std::vector<int> w = run.kept(0, 0);
  EXPECT_EQ(w[0], w[2]);
  EXPECT_THAT(run.results(0, 4), ElementsAre(w[2], w[3], w[2], 0));
  EXPECT_EQ(run.word(Address(w[2])), 8);
  EXPECT_EQ(run.word(Address(w[2] + 10)), 2 * 64);
  EXPECT_EQ(run.word(Address(run.word(Address(74)) + 2 * 2)), w[2]);
  EXPECT_EQ(run.word(Address(w[1] + 2)), pack_text("mon")[0].value());
  const Address own(w[3]);
  EXPECT_EQ(run.word(own + 10), 184);
  EXPECT_EQ(Address(run.word(own + 22)), run.process(0).first);
  EXPECT_EQ(run.word(own + 24), 11996);
  EXPECT_EQ(run.word(own + 32), 0b1011'1111 * 4096 + 1);
  EXPECT_EQ(run.word(own + 50), w[1]);
  EXPECT_EQ(run.word(Address(116)), 12000);
  EXPECT_EQ(run.loaded.machine.key(run.process(0).first), 1);
  EXPECT_EQ(run.loaded.machine.key(run.process(0).top - 2), 1);
  EXPECT_EQ(run.loaded.machine.key(run.process(0).first - 2), 0);
}

TEST(Calls, AMessageAndItsAnswerTravelInOneBuffer) {
  const Sitting run({Script("client").send("elevenchars", "1,2,3,4,5,6,7,8").await(),
                     Script("elevenchars").receive().code("al w0 -9, rs. w0 c1.+2").answer(4)});
  EXPECT_EQ(run.kept(1, 0)[2], run.kept(0, 0)[2]);
  EXPECT_EQ(Address(run.kept(1, 0)[0]), run.process(0).description);
  EXPECT_EQ(run.text(1, 8), "client");
  EXPECT_THAT(run.kept(0, 1), ElementsAre(4, 1, -9, 3));
  EXPECT_EQ(run.block(0, 19), 8);
  const Address fifth_word(run.kept(0, 0)[3] + 8);
  EXPECT_EQ(Address(run.word(Address(run.word(fifth_word)))), run.process(1).description);
  EXPECT_EQ(run.free_buffers(), all_buffers);
}

TEST(Calls, MessagesComeInOrderAndAnswersArePassedOver) {
  Script both("a");
  both.send("nobody").send("a", "1").send("a", "2");
  both.receive().code("rl. w0 c1.").keep().receive().code("rl. w0 c1.").keep();
  const Sitting run({both});
  EXPECT_EQ(run.kept(0, 4)[0], 1);
  EXPECT_EQ(run.kept(0, 6)[0], 2);
  EXPECT_EQ(run.free_buffers(), all_buffers);
}

TEST(Calls, TheClaimIsSevenBuffersAndAnAnswerGivesOneBack) {
  Script greedy("a");
  for (int i = 0; i < 8; ++i) greedy.send("nobody");
  greedy.code("rl. w2 c2.+4").await();
  const Sitting run({greedy});
  EXPECT_NE(run.kept(0, 6)[2], 0);
  EXPECT_EQ(run.kept(0, 7)[2], 0);
  EXPECT_EQ(run.kept(0, 8)[0], 5);
  EXPECT_FALSE(run.failed);
}

TEST(Calls, NobodyIsLeftWaitingForAProcessThatHasGone) {
  const Sitting run({Script("taken").ask("b", "0"), Script("queued").ask("b", "0"),
                     Script("late").sleep(5000).ask("b", "0"), Script("b").receive().sleep(100)});
  EXPECT_FALSE(run.failed);
  for (int i = 0; i < 3; ++i) EXPECT_EQ(run.kept(i, 0)[0], 5) << i;
  EXPECT_EQ(run.free_buffers(), all_buffers);
}

TEST(Calls, TheAnswerToASenderThatHasGoneIsDropped) {
  const Sitting run({Script("a").send("b", "7").send("clock", "0, 1000"),
                     Script("b").sleep(500).receive().answer(1)});
  EXPECT_FALSE(run.failed);
  EXPECT_EQ(Address(-run.kept(1, 0)[0]), run.process(0).description);
  EXPECT_EQ(run.block(1, 0), 7);
  EXPECT_EQ(run.free_buffers(), all_buffers);
}

TEST(Calls, ADeviceIsReservedByOneAtATime) {
  Script first("a");
  first.call(8, "reader").call(6, "reader").call(6, "punch").call(8, "clock").call(8, "b");
  first.call(8, "nobody").sleep(1000).call(10, "reader").sleep(2000);
  Script second("b");
  second.call(10, "reader").call(8, "reader").ask("reader", "0").sleep(2000).call(8, "reader");
  second.call(8, "punch").sleep(2000).call(8, "punch");
  const Sitting run({first, second});
  EXPECT_THAT(run.results(0, 6), ElementsAre(0, 0, 0, 2, 2, 3));
  EXPECT_THAT(run.results(1, 6), ElementsAre(testing::_, 1, 2, 0, 1, 0));
}

TEST(Calls, TheReaderGivesBlocksAndThenTheEndOfTheTape) {
  Script reads("a");
  reads.transfer("reader", "3<12+2", 2).call(8, "reader").transfer("reader", "3<12+0", 1);
  reads.transfer("reader", "3<12+2", 2).transfer("reader", "3<12+2", 3);
  reads.transfer("reader", "3<12+2", 3);
  const Sitting run({reads}, "xyzabcdefghi");
  EXPECT_EQ(run.kept(0, 0)[0], 2);
  EXPECT_THAT(run.kept(0, 2), ElementsAre(1, 1 << 22, 2, 3));
  EXPECT_THAT(run.kept(0, 3), ElementsAre(1, 0, 4, 6));
  EXPECT_THAT(run.kept(0, 4), ElementsAre(1, end_of_tape, 4, 4));
  EXPECT_THAT(run.kept(0, 5), ElementsAre(1, end_of_tape, 0, 0));
  EXPECT_EQ(run.text(0, 0), "ghi\x19");
}

TEST(Calls, ThePunchHasThreeModes) {
  Script punches("a");
  punches.call(8, "punch").fill("ac").transfer("punch", "5<12+0", 1);
  punches.transfer("punch", "5<12+2", 1).fill("<200><1><2>").transfer("punch", "5<12+4", 1);
  Sitting run({punches});
  EXPECT_THAT(run.loaded.machine.take_punched(),
              ElementsAre(0x61, 0xe3, 0x80, 0xe1, 0x63, 200, 1, 2));
  EXPECT_THAT(run.kept(0, 3), ElementsAre(1, 0, 2, 3));
}

TEST(Calls, TheTypewriterTypesAndReadsLines) {
  Script talks("a");
  talks.fill("h<0>i?").transfer("console1", "5<12", 2);
  talks.transfer("console1", "3<12", 4).transfer("console1", "3<12", 4);
  talks.transfer("console1", "3<12", 4);
  const Sitting run({talks}, "", "line\nab");
  EXPECT_EQ(run.typed, "hi?");
  EXPECT_THAT(run.kept(0, 0), ElementsAre(1, 0, 4, 6));
  EXPECT_THAT(run.kept(0, 1), ElementsAre(1, 0, 4, 5));
  EXPECT_THAT(run.kept(0, 2), ElementsAre(1, 1 << 21, 2, 2));
  EXPECT_THAT(run.kept(0, 3), ElementsAre(1, 1 << 21, 0, 0));
  EXPECT_EQ(run.text(0, 0), "ab");
}

TEST(Calls, EachLineOfSeveralProcessesTellsWhoseItIs) {
  const Sitting run({Script("a").fill("1<10>2").transfer("console1", "5<12", 1),
                     Script("elevenchars").fill("3<10>").transfer("console1", "5<12", 1)});
  EXPECT_EQ(run.typed, "a: 1\na: 2\nelevenchars: 3\n");
}

TEST(Calls, ADeviceRefusesWhatItCannotUnderstand) {
  Script asks("a");
  asks.ask("console1", "0").ask("console1", "5<12, 8, 10").ask("console1", "3<12, 8, 5000");
  asks.ask("console1", "3<12, 5000, 11996").ask("console1", "3<12, 5002, 5000");
  asks.transfer("console1", "7<12", 1).call(8, "reader").transfer("reader", "5<12", 1);
  asks.transfer("reader", "3<12+6", 1).ask("clock", "1, 1").ask("clock", "0, -1");
  const Sitting run({asks}, "data", "keys\n");
  EXPECT_THAT(run.results(0, 11), ElementsAre(1, 3, 3, 3, 3, 3, 0, 3, 3, 3, 3));
  EXPECT_EQ(run.typed, "");
}

TEST(Calls, TheClockAnswersAtItsFirstInterruptAfterTheDelay) {
  const Sitting run({Script("a").call(36).ask("clock", "0, 3").call(36).sleep(1234).call(36)});
  EXPECT_THAT(run.kept(0, 1), ElementsAre(1, 0, 0, 0));
  const auto is_just_over = [](int ticks) {
    return testing::AllOf(testing::Ge(ticks), testing::Le(ticks + 256 + 20));
  };
  EXPECT_THAT(run.kept(0, 2)[1] - run.kept(0, 0)[1], is_just_over(30000));
  EXPECT_THAT(run.kept(0, 3)[1] - run.kept(0, 2)[1], is_just_over(1234));
}

TEST(Calls, BusyProcessesShareTheTime) {
  const std::string count = "al w1 1, ls w1 16, al w1 x1-1, se w1 0, jl. -4";
  const Sitting run({Script("a").call(36).code(count).call(36), Script("b").code(count).call(36)});
  const int alone = 65536 * 75 / 1000;  // A round takes 7.5 µs.
  const int start = run.kept(0, 0)[1];
  EXPECT_NEAR(run.kept(0, 1)[1] - start, 2 * alone, 512);
  EXPECT_NEAR(run.kept(1, 0)[1] - start, 2 * alone, 512);
  const Cycles run_time = process_states(*run.loaded.monitor, run.loaded.machine)[1].run_time;
  EXPECT_NEAR(run_time / Clock::unit, alone, 100);
}

/// The cause that a process with an interrupt address is given for the code, or -1.
int cause_of(const std::string& code, const std::string& mask = "0") {
  Script script("a");
  script.code("rl. w0 a0., al. w3 a1., jd 1<11+0").code("al w2 77").code(code);
  script.code("al w0 -1, jl. a2.\na0: " + mask + "\na1: 0, r.7\nrl. w0 a1.+12\na2:").keep();
  return Sitting({script}).kept(0, 0)[0];
}

TEST(Calls, AFaultGoesToTheInterruptAddressWithItsCause) {
  EXPECT_EQ(cause_of("rs w0 100"), 0);
  EXPECT_EQ(cause_of("jd 1<11+99"), 6);
  const std::string overflows = "al w1 1, as w1 30";
  const std::string divides = "al w0 0, al w1 0, fd w1 2";
  EXPECT_EQ(cause_of(overflows, "1<22"), 2);
  EXPECT_EQ(cause_of(overflows, "1<21"), -1);
  EXPECT_EQ(cause_of(divides, "1<21"), 4);
  EXPECT_EQ(cause_of(divides, "1<22"), -1);
  EXPECT_EQ(cause_of(overflows + ", al w0 -1, al. w3 a1., jd 1<11+0"), -1);
}

TEST(Calls, TheInterruptAddressGetsTheRegisters) {
  Script script("a");
  script.code("al w0 0, al. w3 a1., jd 1<11+0, al w0 5, al w1 6, al w2 7, al. w3 a1., io 0");
  script.code("a1: 0, r.7\ndl. w1 a1.+2, dl. w3 a1.+6").keep().code("dl. w1 a1.+12").keep();
  const Sitting run({script});
  const int after_the_fault = run.kept(0, 0)[3];
  EXPECT_THAT(run.kept(0, 0), ElementsAre(5, 6, 7, testing::Gt(0)));
  EXPECT_THAT(run.kept(0, 1), ElementsAre(after_the_fault, 0, 7, after_the_fault));
  EXPECT_FALSE(run.failed);
}

/// What the nucleus types when the code stops its process. Another process waits for that one.
std::string report_of(const std::string& code) {
  const Sitting run({Script("bad").code(code).receive().answer(1), Script("good").ask("bad", "0")});
  EXPECT_TRUE(run.failed) << code;
  EXPECT_EQ(run.kept(1, 0)[0], 5) << code;
  EXPECT_EQ(run.word(run.process(0).description + 10), 8) << code;
  EXPECT_EQ(run.free_buffers(), all_buffers) << code;
  return run.typed;
}

// In these, w3 starts as the description, so the word at x3+24 is the top of the area.
TEST(Calls, AProcessThatBreaksProtectionIsStoppedAndTheOthersGoOn) {
  for (const char* code : {"rs w0 66", "rs w0 (x3+24)", "jl (x3+24)", "jl (12)", "io w0 2<6+3",
                           "ks w0 0", "jd 100", "rl w0 -2", "63<18",
                           // A call in the very last word would return into the next area.
                           "rl w2 x3+24, rl. w0 6, rs w0 x2-2, jl x2-2, jd 1<11+36"}) {
    EXPECT_THAT(report_of(code),
                MatchesRegex("monitor: bad is stopped: it broke protection at address [0-9]+\n"))
        << code;
  }
  const Sitting lone({Script("a").code("rs w0 66")});
  EXPECT_THAT(lone.typed, HasSubstr(fmt::format(" {}\n", lone.process(0).first.byte() + 202)));
}

TEST(Calls, EveryParameterMustLieInTheCallersArea) {
  const std::string buffer = "al. w1 c1., al. w3 c1., jd 1<11+16, ";
  const std::vector<std::string> codes = {"al w3 100, jd 1<11+0",
                                          "rl w3 x3+24, al w3 x3-14, jd 1<11+0",
                                          "al w3 100, jd 1<11+4",
                                          "rl w3 x3+24, al w3 x3-6, jd 1<11+8",
                                          "al w3 -1, ls w3 -1, jd 1<11+10",
                                          "rl w1 x3+24, al w1 x1-14, al. w3 c1., jd 1<11+16",
                                          "al. w1 c1., rl w3 x3+24, al w3 x3-8, jd 1<11+16",
                                          "al. w1 c1.-4, al. w3 c1., jd 1<11+20",
                                          "al. w1 c1., al w3 0, jd 1<11+20",
                                          "al. w1 c1., al w2 0, jd 1<11+18",
                                          "al. w1 c1., rl w2 82, jd 1<11+18",
                                          buffer + "al w2 x2+2, jd 1<11+18",
                                          buffer + "al w1 66, jd 1<11+18",
                                          buffer + "jd 1<11+18, jd 1<11+18",
                                          buffer + "al w0 1, jd 1<11+22",
                                          "al. w1 c1., al. w3 c1., jd 1<11+20, al w0 6, jd 1<11+22",
                                          "al. w1 c1., al. w3 c1., jd 1<11+20, al w0 0, jd 1<11+22",
                                          "al. w1 c1., al. w3 c1., jd 1<11+20, jd 1<11+18",
                                          "jd 1<11+17",
                                          "jd 1<11+24",
                                          "jd 1<11+66"};
  for (const std::string& code : codes) {
    EXPECT_THAT(report_of(code), HasSubstr("bad is stopped: it made a bad monitor call")) << code;
  }
  const Sitting fits({Script("a").code("rl w1 x3+24, al w1 x1-16, al w3 x1+6").call(16)});
  EXPECT_FALSE(fits.failed);
}

TEST(Calls, OnlyTheParentRemovesProcesses) {
  const Sitting run({Script("a").call(64, "b").ask("b", "0"), Script("b").receive().answer(1)});
  EXPECT_THAT(run.results(0, 2), ElementsAre(3, 1));
}

TEST(Calls, TheParentTypesOtherMessages) {
  const Sitting run({Script("a")
                         .ask("monitor", "16<12, <:twenty-one characters:>")
                         .ask("monitor", "4<12+1, <:wait:>")});
  EXPECT_EQ(run.typed, "monitor: message a twenty-one characters\nmonitor: pause a wait\n");
  EXPECT_THAT(run.results(0, 2), ElementsAre(1, 0));
}

TEST(Calls, ADeadlockIsReportedWithWhoWaitsForWhom) {
  const Sitting run({Script("a").ask("b", "0"), Script("b").receive().ask("a", "0"), Script("c"),
                     Script("d").sleep(20000).receive()});
  EXPECT_TRUE(run.failed);
  EXPECT_EQ(run.typed,
            "monitor: deadlock: a waits for an answer from b\n"
            "monitor: deadlock: b waits for an answer from a\n"
            "monitor: deadlock: d waits for a message\n");
}

TEST(Calls, TheNucleusRefusesADamagedTapeAndNeedsNoLastEnd) {
  const Loaded whole = load_under_nucleus({Script("a").ask("monitor", "0").child()}, {}, {});
  const auto typed_for = [](tape::Frames frames) {
    Machine machine(4000);
    machine.mount(std::move(frames));
    machine.autoload();
    EXPECT_EQ(machine.run({.time = std::chrono::seconds(100)}).reason, StopReason::halted);
    return machine.take_typed();
  };
  tape::Frames frames = whole.tape.frames;
  frames.resize(whole.tape.text_start - tape::frames_per_word - 1);
  EXPECT_EQ(typed_for(frames), "monitor: message a \n");
  for (const int holes : {0b01, 0b11}) {  // The parity finds the one, and the sum the other.
    tape::Frames damaged = frames;
    damaged[damaged.size() - 20] ^= holes;
    EXPECT_THAT(typed_for(damaged), HasSubstr("bad tape"));
  }
  frames.resize(frames.size() - 20);
  EXPECT_THAT(typed_for(frames), HasSubstr("bad tape"));
}

}  // namespace
}  // namespace rc4000::job
