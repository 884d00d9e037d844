// Algol under the nucleus: the examples, the 1970 job, and what the host tells about a run.
#include <fmt/core.h>
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <array>
#include <fstream>
#include <set>
#include <sstream>
#include <string>
#include <vector>

#include "tools/job/children.hpp"
#include "tools/job/monitor.hpp"
#include "tools/job/profile.hpp"
#include "tools/job/run.hpp"

namespace rc4000::job {
namespace {

using testing::ContainsRegex;
using testing::HasSubstr;
using testing::Not;

Source tape_file(const std::string& path) {
  std::ostringstream text;
  text << std::ifstream(RC4000_SOURCE_DIR "/tapes/" + path).rdbuf();
  return {path, text.str()};
}

Child algol_child(const std::string& name, const Source& text) {
  Diagnostics diagnostics;
  return compile_child(name, text, {}, diagnostics).value();
}

Settings under_nucleus(std::vector<Child> children = {}) {
  return {.store_words = 24000, .compiling = {.monitor = true}, .children = std::move(children)};
}

Result run_example(const std::string& name) {
  return run_job({tape_file("monitor/" + name)}, std::nullopt, under_nucleus());
}

/// The lines that the process has typed, without their labels.
std::string lines_of(const std::string& name, const std::string& output) {
  std::string lines;
  std::istringstream all(output);
  for (std::string line; std::getline(all, line);) {
    if (line.starts_with(name + ": ")) lines += line.substr(name.size() + 2) + "\n";
  }
  return lines;
}

const Source busy_program = {"busy.alg",
                             "begin integer i, j;\n"
                             "  for i := 1 step 1 until 4 do\n"
                             "  begin\n"
                             "    for j := 1 step 1 until 100000 do ;\n"
                             "    write(out, i, <:<10>:>)\n"
                             "  end\n"
                             "end\n"};

TEST(Monitor, TheOrder5JobPrintsTheSameDigitsAloneAndBesideOthersAtTwoAddresses) {
  const Source order5 = tape_file("householder/order5.job");
  const std::string bare = run_job({order5}).output;
  ASSERT_EQ(bare, tape_file("householder/order5.out").text);
  EXPECT_EQ(run_job({order5}, std::nullopt, under_nucleus()).output, bare);

  const Child job = algol_child("eigen", order5);
  const Child one = algol_child("one", busy_program);
  const Child two = algol_child("two", busy_program);
  std::set<Address> addresses;
  for (const Settings& settings :
       {under_nucleus({job, one, two}), under_nucleus({one, two, job})}) {
    const Result result = run_job({}, std::nullopt, settings);
    EXPECT_EQ(result.outcome, Outcome::done);
    EXPECT_EQ(lines_of("eigen", result.output), bare);
    EXPECT_EQ(lines_of("two", result.output), " 1\n 2\n 3\n 4\nend\n");
    EXPECT_LT(result.output.find("eigen: "), result.output.find("one: end"));
    addresses.insert(prepare_first({}, {}, settings).loaded->monitor->find("eigen")->first);
  }
  EXPECT_EQ(addresses.size(), 2U);
}

TEST(Monitor, TheProducerAndTheConsumerTakeTurns) {
  const Result result = run_example("producer-consumer.job");
  EXPECT_EQ(result.outcome, Outcome::done);
  EXPECT_EQ(result.messages, "");
  EXPECT_EQ(lines_of("consumer", result.output), "got 1\ngot 4\ngot 9\nend\n");
  EXPECT_EQ(lines_of("producer", result.output),
            "the sum is 1\nthe sum is 5\nthe sum is 14\nend\n");
}

TEST(Monitor, ADeadlockIsReportedWithTheLinesThatWait) {
  const Result result = run_example("deadlock.job");
  EXPECT_EQ(result.outcome, Outcome::alarm);
  EXPECT_EQ(lines_of("monitor", result.output),
            "deadlock: left waits for an answer from right\n"
            "deadlock: right waits for an answer from left\n");
  EXPECT_THAT(result.messages, HasSubstr("  left: waits for an answer from right\n    in line 10"));
  EXPECT_THAT(result.messages, HasSubstr("  right: waits for an answer from left\n    in line 18"));
}

TEST(Monitor, AProgramThatBreaksProtectionIsStoppedAndItsClientGoesOn) {
  const Result result = run_example("protection.job");
  EXPECT_EQ(result.outcome, Outcome::alarm);
  EXPECT_EQ(lines_of("client", result.output), "the result is 5\nend\n");
  EXPECT_THAT(lines_of("monitor", result.output), HasSubstr("vandal is stopped: it broke protec"));
  EXPECT_THAT(result.messages, HasSubstr("process 'vandal' has failed"));
  EXPECT_THAT(result.messages, HasSubstr("m(i) := 0"));
}

TEST(Monitor, TheSlangExampleGreets) {
  Diagnostics diagnostics;
  const Child child = assemble_child("g", tape_file("monitor/greeting.slang"), diagnostics).value();
  EXPECT_EQ(run_job({}, std::nullopt, under_nucleus({child})).output, "hello from a process\n");
}

TEST(Monitor, ALoneJobBehavesAsOnTheBareMachine) {
  const Source job = {"job",
                      "p = algol\n"
                      "begin integer i; real r; integer array a(1:2);\n"
                      "  read(in, i, r); write(out, i * 4000000, r); a(i) := 0\n"
                      "end\n"
                      "p\n1 2.5\np\n3 1e-3\np\n2 2 left over\n"};
  Settings settings = under_nucleus();
  const Result under = run_job({job}, std::nullopt, settings);
  const Result bare = run_job({job});
  EXPECT_EQ(under.output, bare.output);
  EXPECT_EQ(under.messages, bare.messages);
  EXPECT_EQ(under.outcome, Outcome::alarm);
  EXPECT_THAT(under.messages, HasSubstr("integer overflow"));
  EXPECT_THAT(under.messages, HasSubstr("1e-3"));

  const Source third = {"third.alg", "begin write(out, <<d.ddddddddddd>, 2 / 3) end\n"};
  settings.low_precision = true;
  const std::string low = run_job({third}, std::nullopt, settings).output;
  EXPECT_EQ(low, run_job({third}, std::nullopt, {.low_precision = true}).output);
  EXPECT_NE(low, run_job({third}).output);
}

TEST(Monitor, ALimitTellsWhereEachProcessIs) {
  Settings settings = under_nucleus({algol_child("other", busy_program)});
  settings.skip_loading = true;
  settings.limits.time = std::chrono::milliseconds(500);
  const Result result = run_job({busy_program}, std::nullopt, settings);
  EXPECT_EQ(result.outcome, Outcome::limit);
  EXPECT_THAT(result.messages, ContainsRegex("main: (running|ready to run)\n    in line 4"));
  EXPECT_THAT(result.messages, ContainsRegex("other: (running|ready to run)\n    in line 4"));
}

TEST(Monitor, AJumpToItselfEndsTheRunOnceTheOthersAreDone) {
  const Result result = run_job({{"loop.alg", "begin\nl: goto l end\n"}}, std::nullopt,
                                under_nucleus({algol_child("other", busy_program)}));
  EXPECT_EQ(result.outcome, Outcome::alarm);
  EXPECT_THAT(result.output, HasSubstr("other: end\n"));
  EXPECT_THAT(result.messages, HasSubstr("jumps to itself for ever"));
  EXPECT_THAT(result.messages, HasSubstr("l: goto l"));
}

TEST(Monitor, WhatCannotBeLoadedIsRefusedWithTheReason) {
  const Source empty = {"empty.alg", "begin end\n"};
  const Child any = algol_child("a", empty);
  const auto refusal = [&](const std::vector<std::string>& names, std::uint32_t store = 24000) {
    Settings settings = under_nucleus();
    settings.store_words = store;
    for (const std::string& name : names) settings.children.emplace_back(any).name = name;
    const Result result = run_job({empty}, std::nullopt, settings);
    EXPECT_EQ(result.outcome, result.messages.empty() ? Outcome::done : Outcome::bad_input);
    return result.messages;
  };
  EXPECT_EQ(refusal({"a", "b", "c", "d", "e", "f"}), "");
  EXPECT_THAT(refusal({"a", "b", "c", "d", "e", "f", "g"}), HasSubstr("keys for only 7"));
  EXPECT_THAT(refusal({"a", "a"}), HasSubstr("two processes are called 'a'"));
  EXPECT_THAT(refusal({"main"}), HasSubstr("two processes are called 'main'"));
  EXPECT_THAT(refusal({"clock"}), HasSubstr("the nucleus's own"));
  EXPECT_THAT(refusal({"Big"}), HasSubstr("cannot be the name"));
  EXPECT_THAT(refusal({"twelveletter"}), HasSubstr("cannot be the name"));
  EXPECT_THAT(refusal({"a"}, 3000), HasSubstr("need a store of at least"));
  EXPECT_THAT(refusal({}, 4194304), HasSubstr("at most 4194303 words"));

  const Source with_data = {"reads.alg", "begin end\n1 2 3\n"};
  EXPECT_THAT(run_job({with_data}, {}, under_nucleus({algol_child("a", with_data)})).messages,
              HasSubstr("only one tape reader"));
  const std::string compiled = "p = algol\nbegin end\n";
  EXPECT_THAT(run_job({{"job", compiled + "start p\n"}}).messages, HasSubstr("needs the nucleus"));
  EXPECT_THAT(run_job({{"job", compiled + "start p q\n"}}, {}, under_nucleus()).messages,
              HasSubstr("job:3:9: error: no program has been compiled into 'q'"));
}

TEST(Monitor, TheHostSeesAMessageGoAndComeBack) {
  Loaded loaded =
      *prepare_first({tape_file("monitor/producer-consumer.job")}, {}, under_nucleus()).loaded;
  const Monitor& monitor = *loaded.monitor;
  Machine& machine = loaded.machine;
  EXPECT_EQ(describe(process_states(monitor, machine)[0]), "not started");
  run_through_loader(loaded);
  EXPECT_FALSE(loaded.is_loading());
  machine.set_profiling(true);
  for (const Address address : event_addresses()) machine.set_breakpoint(address);

  std::vector<std::string> story;
  while (machine.run().reason == StopReason::breakpoint) {
    const Event event = event_at(monitor, machine).value();
    if (event.buffer.sender != "producer" || story.size() == 4) continue;
    const std::vector<ProcessState> states = process_states(monitor, machine);
    story.push_back(fmt::format("{} {}, producer {} with {}", event.process, event.buffer.result,
                                describe(states[0]), states[0].claim));
    EXPECT_EQ(running_process(monitor, machine)->name, event.process);
    EXPECT_THAT(describe(event), HasSubstr(std::to_string(event.buffer.address.byte())));
  }
  EXPECT_THAT(story,
              testing::ElementsAre("producer 0, producer running with 6",
                                   "consumer 0, producer ready to run with 6",
                                   "consumer 1, producer waits for an answer from consumer with 6",
                                   "producer 1, producer running with 6"));
  const std::string profile = print_profile(machine, loaded.map(), &monitor);
  EXPECT_THAT(profile, ContainsRegex("profile by process.*[0-9]  consumer\n.*profile by line"));
  EXPECT_THAT(profile, HasSubstr("sum := sum + m(1)"));
  EXPECT_THAT(profile, Not(HasSubstr("loader")));
}

TEST(Monitor, AProcessKeepsItsRegistersAtEveryStepOfAnInterrupt) {
  const Settings settings = under_nucleus({algol_child("other", busy_program)});
  Loaded loaded = *prepare_first({busy_program}, {}, settings).loaded;
  Machine& machine = loaded.machine;
  machine.set_breakpoint(nucleus().names.at("clock_interrupt"));
  for (int i = 0; i < 3; ++i) machine.run();
  machine.set_breakpoint(nucleus().names.at("interrupt"));
  machine.run();
  const Process& process = *running_process(*loaded.monitor, machine);
  const std::array<Word, 4> registers = machine.state().w();
  const Address ic(machine.peek(Address(10)));
  for (int step = 0; step < 200; ++step, machine.step()) {
    ASSERT_EQ(ic_of(process, machine), ic) << step;
    for (int w = 0; w < 4; ++w) {
      ASSERT_EQ(peek_as(process, machine)(Address(2 * w)), registers[w]) << step;
    }
  }
  EXPECT_NE(running_process(*loaded.monitor, machine), &process);
}

}  // namespace
}  // namespace rc4000::job
