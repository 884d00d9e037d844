// `debug` under a monitor: our own nucleus, and the stand-in for Regnecentralen's.
#include <gtest/gtest.h>

#include <string>
#include <string_view>
#include <vector>

#include "tests/support/sandbox.hpp"

namespace rc4000::test {
namespace {

void expect_in_order(const CommandResult& result, const std::vector<std::string_view>& parts) {
  EXPECT_EQ(result.exit_code, 0) << result;
  std::size_t from = 0;
  for (const std::string_view part : parts) {
    from = result.output.find(part, from);
    ASSERT_NE(from, std::string::npos) << "missing: " << part << "\nin:\n" << result;
    from += part.size();
  }
}

CommandResult debug_stand_in(const Sandbox& box, const std::string& options,
                             std::string_view commands) {
  box.run({"asm", project_path("tests/tools/cli/stand_in.slang"), "--core", "-o", "m.core"});
  return box.shell(
      "rc4000 debug --core m.core --at 65536 --start 65542 --operator-key " + options + " 2>&1",
      commands);
}

TEST(DebugMonitor, ReturnsWhenItIsIdleAndUndoesAMount) {
  const Sandbox box;
  box.write("1", "one\n");
  box.write("2", "two\n");
  expect_in_order(debug_stand_in(box, "--data 1 --data 2 --no-protection --echo-keys",
                                 "type s\ntype k\nc\nstepi\n@next\n@next\nrsi\ninfo tape\n"
                                 "type s\ntype t\nc\ntype @next\ntype s\ntype t\nc\n"),
                  {"ready", "att s\n", "k\n", "0y", "is idle", "next tape is in the reader",
                   "No tape is left", "one", "is idle", "two", "is idle"});
}

TEST(DebugMonitor, GoingBackUndoesWritesInTheDiscsFile) {
  const Sandbox box;
  const std::string write = "c\ntype s\ntype whello\nc\n";
  expect_in_order(debug_stand_in(box, "--disc disc", write + "rc\n"),
                  {"is idle", "beginning", "writes to the disc are undone"});
  EXPECT_EQ(box.read("disc"), "");
  expect_in_order(debug_stand_in(box, "--disc disc", write + "rc\nc\n"), {"beginning", "is idle"});
  const std::string image = box.read("disc");
  ASSERT_EQ(image.size(), 3U * 768);
  EXPECT_EQ(image[2 * 768 + 3], 'h');
}

constexpr std::string_view asker = R"(begin integer array m(1:8); integer i, buffer;
  for i := 1, 2 do
  begin m(1) := 10 * i;
    buffer := sendmessage(<:server:>, m);
    waitanswer(buffer, m)
  end;
  write(out, m(1))
end
)";

constexpr std::string_view server =
    R"(begin integer array m(1:8); real array who(1:2); integer n, b;
  integer procedure twice(x); value x; integer x;
    twice := 2 * x;
  for n := 1, 2 do
  begin b := waitmessage(who, m);
    m(1) := twice(m(1));
    sendanswer(b, 1, m)
  end
end
)";

CommandResult debug_processes(const std::string& arguments, std::string_view commands) {
  const Sandbox box;
  box.write("a.alg", asker);
  box.write("s.alg", server);
  box.write("fails.alg", "begin integer k; k := 0;\nk := 1 // k end");
  return box.shell("rc4000 debug --store 16384 " + arguments + " 2>&1", commands);
}

TEST(DebugProcesses, EachHasItsLinesAndVariables) {
  expect_in_order(
      debug_processes(
          "--monitor a.alg --process server=s.alg",
          "info processes\nbreak twice\nrun\nbt\nup\np m(1:4)\np i\nprocess main\np i\n"
          "p m(1:2)\ndelete\nnext\nnext\nnext\nrn\ninfo processes\nwatch m(1)\nrc\ndelete\n"
          "break server:7 if n = 2\nc\np m(1)\nc\nprocess server\np n\n"),
      {"not started", "[Process server]\nBreakpoint 1, twice (x = 10) at s.alg:3",
       "#1  program at s.alg:6", "= (10, 0, 0, 0)", "belongs to process main", "Process main: ",
       "i = 1\n", "= (10, ?)", "=> main ", "running, at a.alg:", "going back", "[Process server]",
       "m(1) = 40\n", " 40\n", "The nucleus has halted", "Process server: ended", "n = 2\n"});
}

TEST(DebugProcesses, AMessageCanBeFollowedThroughTheNucleus) {
  expect_in_order(
      debug_processes("--process asker=a.alg --process server=s.alg",
                      "until asker:4\nbreak send_message\nc\nbt\nstep\nlist\ndelete\n"
                      "until take_message\ninfo processes\nuntil asker:7\ninfo messages 99\n"
                      "info schedule\nb asker:4\nrc 2\ninfo messages\n"),
      {"Breakpoint 2, the nucleus's send_message at ", "Process asker:\n#0  program at a.alg:4",
       "a message from asker: (10, ", "asker sends buffer", "to server: (10, ",
       "server takes buffer", "server answers asker", "with result 1: (20, ", "(40, ", "asker runs",
       "server runs", "There has been none so far"});
}

TEST(DebugProcesses, AnAlarmStopsInItsProcessAndADeadlockIsExplained) {
  expect_in_order(debug_processes("--process s=s.alg --process f=fails.alg --process t=s.alg",
                                  "break s.alg:5\nrun\nc\np k\nc\nc\n"),
                  {"[Process s]", "[Process f]", "Stopped by the alarm in program at fails.alg:2",
                   "k = 0\n", "[Process t]\nBreakpoint 1", "deadlock", "s: waits for a message"});
}

}  // namespace
}  // namespace rc4000::test
