// What is special to a program that runs as a process. The cases of the language and the library
// are also run that way, by `run_both_ways`.
#include <gmock/gmock.h>

#include "algol/library.hpp"
#include "tests/algol/support/run_as_process.hpp"

namespace rc4000::testing {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using Sent = StandInMonitor::Message;
using Reply = std::optional<StandInMonitor::Answer>;

ProcessRun process_of(const std::string& statements, const AlgolSetup& setup = {.store = 8000},
                      Address base = first_child) {
  const std::string text =
      "begin integer i, j, k; real x; integer array m(1:8); array name(1:2); "
      "zone z(128, 1, stderror);\n" +
      statements + " end";
  return load_process(compile_process(text, setup), setup, base);
}

std::string typed_by(ProcessRun run) {
  run.go_on();
  return run.output;
}

/// Gives this answer to each message for that process.
std::function<Reply(const Sent&)> always(const std::string& name, const Reply& reply) {
  return [=](const Sent& message) { return message.name == name ? reply : std::nullopt; };
}

TEST(Process, HoldsNoPrivilegedInstructionButItsCalls) {
  // The protection catches any that is executed. This looks at the rest of the core as well, where
  // a word of data may look like an instruction, but none happens to look like these.
  const algol::Program program = compile_process("begin end");
  int calls = 0;
  for (Address at; at < program.map.routines.front().begin; at = at + 2) {
    const Instruction word = Instruction::decode(program.words[at.word_index()]);
    if (word.opcode == Opcode::jd) {
      EXPECT_THAT(word.displacement + 2048, ::testing::AnyOf(0, 8, 16, 18, 20, 22, 36));
      ++calls;
    }
    EXPECT_THAT(word.opcode, ::testing::Not(::testing::AnyOf(Opcode::io, Opcode::je, Opcode::ml,
                                                             Opcode::ic, Opcode::ks)))
        << at.byte();
  }
  EXPECT_GT(calls, 6);
}

TEST(Process, RunsHighInTheStoreButNotWithItsCodeAtNegativeAddresses) {
  const std::string text =
      "overflows := 0; x := '600; x := x * x; write(out, <:a long text:>, <<-d.d>, 1.5, overflows);"
      "begin array a(1:3000); a(3000) := 1;\n a(3001) := a(3000) end";
  const std::string output = "a long text 1.5 1.0\nindex 3001 line 3\n";
  EXPECT_EQ(typed_by(process_of(text, {.store = 12000}, Address((1 << 22) - 2000))), output);
  // Here the stack goes past 2**23.
  EXPECT_EQ(typed_by(process_of(text, {.store = 12000}, Address((1 << 23) - 10000))), output);
  EXPECT_THAT(typed_by(process_of(text, {.store = 12000}, Address((1 << 23) - 4000))),
              ::testing::StartsWith("address 419"));
}

TEST(Process, AnAreaThatIsTooSmallGivesAnAlarm) {
  const algol::Program program = compile_process("begin integer i; write(out, 1) end");
  const auto size = static_cast<std::uint32_t>(program.words.size());
  std::vector<std::string> endings;
  for (std::uint32_t words = size; words < size + 150; ++words) {
    ProcessRun run = load_process(program, {.store = words}, first_child);
    run.go_on();
    const std::string ending = run.monitor->last_words.value_or("none");
    if (!endings.empty() && endings.back() == ending) continue;
    endings.push_back(ending);
    if (run.alarm == "area") {
      EXPECT_GT(std::stoul(run.output.substr(5)), 2 * size) << run.output;
      EXPECT_THAT(run.explanation, HasSubstr("area is too small"));
    }
  }
  EXPECT_THAT(endings, ElementsAre("alarm area", "alarm stack", "end"));
}

TEST(Process, StoringOutsideTheAreaIsABreak) {
  ProcessRun run = process_of("m(-15000) := 1", {.options = {.index_checks = false}});
  run.go_on();
  EXPECT_EQ(run.output, "break 0 line 2\n");
  EXPECT_THAT(run.explanation, HasSubstr("outside its area"));
}

TEST(Process, TheParentCanBreakInWhileItWaits) {
  ProcessRun run = process_of("write(out, <:so far:>);\nwaitmessage(name, m)");
  run.go_on();
  EXPECT_EQ(run.output, "so far");
  const std::vector<algol::Frame> frames = run.inspector().frames(run.machine->ic());
  ASSERT_EQ(frames.size(), 2U);
  EXPECT_EQ(frames.back().span->line, 3);
  run.monitor->interrupt(8, run.machine->ic());
  run.go_on();
  EXPECT_EQ(run.output, "so far\nbreak 8 line 3\n");
}

TEST(Process, IfTheParentLetsItLiveItRejectsMessages) {
  ProcessRun run = process_of("");
  run.monitor->intercept = always("boss", StandInMonitor::Answer{});
  run.monitor->incoming = {{"a"}, {"b"}};
  run.go_on();
  EXPECT_EQ(run.output, "end\n");
  ASSERT_EQ(run.monitor->answers_sent.size(), 2U);
  EXPECT_EQ(run.monitor->answers_sent[1].result, 2);
}

TEST(ProcessDevices, NothingIsLostInShortOrInterruptedTransfers) {
  std::string data;
  for (int i = 1; i <= 200; ++i) data += " " + std::to_string(i);
  for (const int most_words : {1, 2, 43, 44}) {
    ProcessRun run = process_of(
        "open(z, 12, <::>, 0); for j := read(in, i) while j = 1 do "
        "begin write(out, i); write(z, i) end; close(z, true);"
        "open(z, 8, <::>, 0); read(z, i, j); write(out, i + j, read(z, k))",
        {.data = data, .store = 8000, .keys = "1000\n234"});
    run.monitor->most_words = most_words;
    int count = 0;
    run.monitor->intercept = [&](const Sent& message) -> Reply {
      if (message.name == "boss" || ++count % 3 == 0) return std::nullopt;
      const bool by_operator = count % 3 == 1 && message.name == "terminal123";
      return {{1, {by_operator ? StandInMonitor::attention : 0}}};
    };
    run.go_on();
    EXPECT_EQ(run.output, data + " 1234 0\nend\n");
    EXPECT_EQ(run.monitor->punched, data + std::string((3 - data.size() % 3) % 3, '\0'));
  }
}

TEST(ProcessDevices, OutputGoesByLinesAndBeforeEveryWait) {
  ProcessRun run = process_of(
      "write(out, <:one<10>two:>, 2, <:<10>n?:>); open(z, 8, <::>, 0); read(z, i);"
      "write(out, i); sendmessage(<:friend:>, m); write(out, 4)",
      {.store = 8000, .keys = "3\n"});
  std::vector<std::string> seen;
  run.monitor->intercept = [&](const Sent& message) -> Reply {
    const bool is_output = message.name == "terminal123" && message.words[0] == 5 << 12;
    seen.push_back(std::exchange(run.monitor->typed, "") + (is_output ? "" : "/" + message.name));
    return std::nullopt;
  };
  run.go_on();
  EXPECT_THAT(seen, ElementsAre("", "one\n", "two 2\n", "n?/terminal123", "", " 3/friend", "",
                                " 4\n", "end\n/boss"));
}

TEST(ProcessDevices, AFailureIsAnAlarmWithTheDevicesName) {
  const auto reading = [](int reserve_result, const Reply& reply) {
    ProcessRun run = process_of("read(in, i)", {.data = "1 ", .store = 8000});
    run.monitor->reserve_result = reserve_result;
    run.monitor->intercept = always("reader", reply);
    run.go_on();
    return run.output + run.explanation;
  };
  EXPECT_THAT(reading(1, {}), ::testing::AllOf(HasSubstr("reader 1 line 2\n"),
                                               HasSubstr("another process has reserved")));
  EXPECT_THAT(reading(3, {}), HasSubstr("reader 5 line 2\n"));
  EXPECT_THAT(reading(0, {{4}}), HasSubstr("reader 4 line 2\n"));
  EXPECT_THAT(reading(0, {{1, {1 << 20}}}), HasSubstr("reader 1048576 line 2\n"));
  EXPECT_THAT(reading(0, {{1, {1 << 22, 2, 3}}}), HasSubstr("parity 0 line 2\n"));

  ProcessRun punching = process_of("open(z, 12, <::>, 0); write(z, 1)");
  punching.monitor->intercept = always("punch", {{1, {StandInMonitor::timer}}});
  punching.go_on();
  EXPECT_EQ(punching.output, "punch 2097152\n");
  EXPECT_EQ(punching.monitor->last_words, "alarm punch");
}

TEST(ProcessDevices, WithoutAConsoleTheParentStillHearsWhy) {
  for (const auto& [statement, words] :
       {std::pair("write(out, 1)", "alarm terminal123"), std::pair("m(9) := 0", "alarm index")}) {
    ProcessRun run = process_of(statement);
    run.monitor->intercept = always("terminal123", {{4}});
    run.go_on();
    EXPECT_EQ(run.monitor->last_words, words);
  }
}

TEST(ProcessMessages, AMessageGoesOutAndItsAnswerComesBack) {
  ProcessRun run = process_of(
      "begin integer array a(-3:5); for i := 1 step 1 until 8 do m(i) := i; a(5) := 77;"
      "write(out, waitanswer(sendmessage(<:abcdefghijk:>, m), a), a(-3), a(4), a(5));"
      "write(out, waitanswer(sendmessage(<:who:>, m), a)) end");
  run.monitor->intercept = [](const Sent& message) -> Reply {
    if (message.name != "abcdefghijk") return std::nullopt;
    EXPECT_THAT(message.words, ElementsAre(1, 2, 3, 4, 5, 6, 7, 8));
    return {{1, {-1, 0, 0, 0, 0, 0, 0, 88}}};
  };
  EXPECT_EQ(typed_by(std::move(run)), " 1 -1 88 77 5\nend\n");
}

TEST(ProcessMessages, TheSendersNameCanBeWrittenAndSentTo) {
  ProcessRun run = process_of(
      "k := waitmessage(name, m); i := 1; write(out, string name(increase(i)), m(8));"
      "m(1) := 5; sendanswer(k, 3, m);"
      "i := 1; write(out, waitanswer(sendmessage(string name(increase(i)), m), m))");
  run.monitor->incoming = {{"producer", {1, 2, 3, 4, 5, 6, 7, 8}}};
  run.monitor->intercept = always("producer", {{2}});
  run.go_on();
  EXPECT_EQ(run.output, "producer 8 2\nend\n");
  ASSERT_EQ(run.monitor->answers_sent.size(), 1U);
  EXPECT_EQ(run.monitor->answers_sent[0].result, 3);
  EXPECT_THAT(run.monitor->answers_sent[0].words, ElementsAre(5, 2, 3, 4, 5, 6, 7, 8));
}

TEST(ProcessMessages, OneBufferIsKeptForOutput) {
  EXPECT_EQ(typed_by(process_of("i := 0; for j := sendmessage(<:a:>, m) while j <> 0 do i := i + 1;"
                                "write(out, i)")),
            " 6\nend\n");
}

TEST(ProcessMessages, BadParametersAreAlarms) {
  const std::pair<std::string, std::string> cases[] = {
      {"begin integer array a(1:7); sendmessage(<:p:>, a) end", "length 7"},
      {"begin integer array a(0:0); waitmessage(name, a) end", "length 1"},
      {"begin array a(1:1); waitmessage(a, m) end", "length 1"},
      {"sendmessage(<:abcdefghijkl:>, m)", "name 12"},
      {"sendmessage(<::>, m)", "name 0"},
      {"waitanswer(0, m)", "break 6"},
      {"sendanswer(1234, 1, m)", "break 6"},
  };
  for (const auto& [statement, alarm] : cases) {
    EXPECT_EQ(typed_by(process_of(statement)), alarm + " line 2\n");
  }
}

TEST(ProcessMessages, ABareProgramCannotUseThemButMayHaveTheirNames) {
  EXPECT_THAT(run_algol("begin integer array m(1:8); waitanswer(1, m) end").messages,
              HasSubstr("1:29: error: 'waitanswer' needs a monitor"));
  EXPECT_EQ(
      run_both_ways("begin integer waitmessage; waitmessage := 4; sendanswer(waitmessage) end",
                    {.externals = {"external procedure sendanswer(i); integer i;"
                                   "write(out, i); end"}})
          .output,
      " 4\nend\n");

  algol::Compiler compiler;
  Diagnostics found;
  compiler.compile({"p", "external procedure p(m); integer array m; waitanswer(1, m); end"},
                   {.monitor = true}, found);
  EXPECT_FALSE(compiler.compile({"q", "begin integer array m(1:8); p(m) end"}, {}, found).ok);
  EXPECT_THAT(found.at(0).message, HasSubstr("needs a monitor"));
}

// A text of a library is compiled only when it is needed, so a fault in one could lie hidden.
TEST(Libraries, EveryTextCompilesAndHasTheNameThatItIsFoundBy) {
  for (algol::Library* library : {&algol::Library::runtime(), &algol::Library::algol60()}) {
    EXPECT_GT(library->names().size(), 40U);
    for (const std::string& name : library->names()) EXPECT_EQ(library->find(name)->name, name);
  }
}

}  // namespace
}  // namespace rc4000::testing
