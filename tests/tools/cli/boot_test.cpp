// `boot`, and the options that watch the machine.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <chrono>

#include "tests/support/sandbox.hpp"

namespace rc4000::test {
namespace {

using testing::HasSubstr;

/// Assembles the text into a core image, and starts it at its first word, which is at 64.
CommandResult start_core(const Sandbox& box, const std::string& slang, const std::string& options) {
  box.write("p.slang", "b. a9\nk=64\nw.\n" + slang + "\ne.\n");
  return box.shell("rc4000 asm p.slang --core -o p.core && rc4000 boot --core p.core --start 64 " +
                   options);
}

const std::string store_five = "al w1 5, rs w1 100, jl. 0";

TEST(BootCommand, TracesInstructionsAndTheirCycles) {
  const Sandbox box;
  EXPECT_EQ(start_core(box, store_five, "--trace --stats").error,
            ";  time (us)  address  instruction          changes\n"
            "         0.0       64  al w1 5              w1=5\n"
            "         1.5       66  rs w1 100\n"
            "         5.5       68  jl. 0\n"
            "instructions: 3\n"
            "computing seconds: 0.000009\n"
            "waiting seconds: 0.000000\n");
  for (const char* option : {"--trace=cycles", "--trace cycles"}) {
    const std::string trace = start_core(box, store_five, option).error;
    EXPECT_THAT(trace, HasSubstr("         1.5         +1.5 us  fetch [66] = 8.27200144\n"));
    EXPECT_THAT(trace, HasSubstr("+1.5 us  write [100] := 5, was 0\n"));
  }
}

TEST(BootCommand, ThePrintedTimingTableCanBeEditedAndUsed) {
  const Sandbox box;
  ASSERT_EQ(box.shell("rc4000 timing > same; sed 's/^rs .*/rs 1000/' same > slow").exit_code, 0);
  EXPECT_THAT(start_core(box, store_five, "--stats --timing same").error, HasSubstr("0.000009"));
  EXPECT_THAT(start_core(box, store_five, "--stats --timing slow").error, HasSubstr("0.001005"));
}

TEST(BootCommand, TheProfileAddsUpToTheStatistics) {
  const std::string text = start_core(Sandbox(), store_five, "--profile").error;
  EXPECT_THAT(text, HasSubstr("    0.000004   47.1     0.000000             1  66: rs w1 100\n"));
  EXPECT_THAT(text, HasSubstr("    0.000009  100.0     0.000000             3  total\n"));
}

TEST(BootCommand, EachEndingHasItsExitCode) {
  const Sandbox box;
  const struct {
    const char* slang;
    const char* options;
    int exit_code;
    const char* message;
  } cases[] = {
      {"jl. 0", "--max-instructions 1", 0, ""},
      {"jl. 0, <:alarm:>", "", 4, ""},
      {"al w1 0, jl. -2", "--max-instructions 1001", 5, "at address 66 (jl. -2)"},
      {"al w1 0, jl. -2", "--max-time 0.01", 5, "--max-time"},
      {"je. 2, je. 0", "", 4, "can never happen"},
      {"je. 2, je. 0", "--max-time 10", 5, "can never happen"},
      {"aw 100", "", 2, "aw found no tape in the reader\n"},
      {"aw 100, aw 100", "--raw-data --data <(printf '\\1\\1\\1\\1')", 2, "the end of the tape"},
      {"al w1 0", "", 2, "a word of zeros is `aw 0`"},
      {"io 130, jl. -2", "", 0, "input has ended"},
  };
  for (const auto& one : cases) {
    SCOPED_TRACE(one.slang);
    const CommandResult result = start_core(box, one.slang, one.options);
    EXPECT_EQ(result.exit_code, one.exit_code);
    EXPECT_THAT(result.error, HasSubstr(one.message));
  }
}

TEST(BootCommand, DataIsPunchedInIsoCodeUnlessItIsRaw) {
  const Sandbox box;
  box.write("data", "a");
  const std::string read_all_holes = "io 10, io w1 0, sx 1, jl. -4, jl. 0";
  EXPECT_THAT(start_core(box, read_all_holes, "--trace --data data").error,
              HasSubstr("w1=" + std::to_string((1 << 22) + 225)));  // Code 10 flags even parity.
  EXPECT_THAT(start_core(box, read_all_holes, "--trace --data data --raw-data").error,
              HasSubstr("w1=97"));
}

/// Copies the reader to the punch, all eight holes, up to the end of the tape.
const std::string copy_tape = R"(
  a0: io 10
      io w1 0, sx 1, jl. -4
      sz w1 (a1), jl. 0
      io w1 1<6+11, sx 1, jl. -4
      jl. a0.
  a1: 1<18)";

TEST(BootCommand, AProgramInSlangGetsATapeImageFrameForFrame) {
  const Sandbox box;
  std::string every_frame;
  for (int frame = 1; frame < 256; ++frame) every_frame += static_cast<char>(frame);
  const std::string images[] = {
      "\xc3\x41\xff\x42",          // ISO code with a rubout and no EM.
      "\xc8\x45\x4c\x4c\x4f\x8a",  // Odd parity, which passes for Latin-1.
      "\x01\x02\x04\x07",          // Flexowriter code.
      "\1\2\3abcdefgh", every_frame};
  for (const std::string& image : images) {
    box.write("data", image);
    EXPECT_EQ(start_core(box, copy_tape, "--data data --punch -").output, image);
    EXPECT_EQ(box.shell("rc4000 asm p.slang -o - | rc4000 boot - --data data --punch -").output,
              image);
    ASSERT_EQ(box.shell("echo run | rc4000 debug p.slang --data data --punch out").exit_code, 0);
    EXPECT_EQ(box.read("out"), image);
  }
}

TEST(BootCommand, DamagedDataStopsTheRunOrShowsInTheStatus) {
  const Sandbox box;
  box.write("data", "\x43\xc3\x41\x42\xc3\xc3\x0a\x99");
  const std::string read_even = "io 6, io w1 0, sx 1, jl. -4, jl. 0";
  const CommandResult refused = start_core(box, read_even, "--data data");
  EXPECT_EQ(refused.exit_code, 2);
  EXPECT_THAT(refused.error, HasSubstr("parity error in frame 1 "));
  EXPECT_THAT(refused.error, HasSubstr("--raw-data"));
  EXPECT_THAT(start_core(box, read_even, "--data data --ignore-tape-errors --trace").error,
              HasSubstr("w1=" + std::to_string((1 << 22) + 0x43)));
}

TEST(BootCommand, ACompiledProgramGetsItsDataInIsoCode) {
  const Sandbox box;
  box.write("p.alg", "begin integer i; read(in, i); write(out, 2 * i) end");
  EXPECT_EQ(box.shell("rc4000 compile p.alg -o p && echo 21 | rc4000 tape punch - --flexowriter "
                      "--leader 9 -o data && rc4000 boot p --data data")
                .output,
            " 42\nend\n");
}

TEST(BootCommand, ARawTapeGoesToTheReaderUnchecked) {
  const Sandbox box;
  // `jl 0`, with holes in track 7 that `aw` takes no notice of.
  box.write("tape", "\xcd\x40\x40\x40");
  EXPECT_THAT(box.run({"boot", "tape"}).error, HasSubstr("--raw-tape"));
  const CommandResult result = box.run({"boot", "tape", "--raw-tape", "--trace"});
  EXPECT_EQ(result.exit_code, 0);
  EXPECT_THAT(result.error, HasSubstr("0  jl 0"));
}

TEST(BootCommand, APacedMachineRunsOnWhileNobodyTypes) {
  const Sandbox box;
  const std::string read_key = "io 130, io w1 128, sx 1, jl. -4, jl. 0";
  ASSERT_EQ(start_core(box, read_key, "").exit_code, 0);
  const std::string paced = "rc4000 boot --core p.core --start 64 --trace --realtime 20 <>keys";
  EXPECT_THAT(box.shell("mkfifo keys; " + paced).error, HasSubstr("w1=2097152"));  // The timer.
  EXPECT_THAT(box.shell("exec 3<>keys; echo a >&3; " + paced).error, HasSubstr("w1=97"));
}

TEST(BootCommand, TheOperatorKeyIsPressedForEachLine) {
  const Sandbox box;
  // At the operator key it types > and echoes a line. The clock may interrupt too.
  const std::string monitor = R"(
        al. w0 a1., rs w0 12, ml. a0., je. 0
    a1: rl w0 8, se w0 6, je (10)
        al w1 62
    a2: io w1 131, sx 1, jl. -4
        sn w1 10, je (10)
        io 130, sx 1, jl. -4
        io w1 128, sx 1, jl. -4
        jl. a2.
    a0: 1<20)";
  box.write("keys", "ab\ncd\n");
  for (const char* clock : {"", "+1<12"}) {
    for (const char* pace : {"", " --realtime 100"}) {
      const CommandResult result =
          start_core(box, monitor + clock, std::string("--operator-key <keys") + pace);
      EXPECT_EQ(result.output, ">ab\n>cd\n") << clock << pace;
      EXPECT_EQ(result.exit_code, 0);
      EXPECT_THAT(result.error, HasSubstr("input has ended"));
    }
  }
  EXPECT_EQ(start_core(box, "je. 0", "--operator-key <keys").exit_code, 0);  // Nobody listens.
}

TEST(BootCommand, TheDebuggerTakesACoreImageAndSlangByAnyName) {
  const Sandbox box;
  ASSERT_EQ(start_core(box, store_five, "").exit_code, 0);
  for (const char* command :
       {"rc4000 debug --core p.core --start 64", "cp p.slang p.txt; rc4000 debug p.txt"}) {
    const CommandResult result =
        box.shell(command, "run\nprint *100\nbreak *66\nreverse-continue\nprint *100\n");
    EXPECT_THAT(result.output, testing::ContainsRegex("100 = 5\n.*100 = 0\n")) << result;
  }
}

TEST(BootCommand, TheDebuggerCanStopAtTheVeryFirstInstruction) {
  const Sandbox box;
  ASSERT_EQ(start_core(box, store_five, "").exit_code, 0);
  ASSERT_EQ(box.run({"asm", "p.slang", "-o", "p.tape"}).exit_code, 0);
  for (const std::string target : {"--core p.core --start 64", "p.tape --skip-loading", "p.tape"}) {
    const std::string output =
        box.shell("rc4000 debug " + target, "start\ntbreak *64\nrun\nrun\n").output;
    EXPECT_THAT(output, testing::StartsWith("=>       64  al w1 5\n")) << target;
    EXPECT_THAT(
        output,
        HasSubstr("Breakpoint 1, at address 64\n=>       64  al w1 5\nThe machine has halted"))
        << target;
  }
}

TEST(BootCommand, StandardInputIsTheKeyboardHoweverItArrives) {
  const Sandbox box;
  ASSERT_EQ(box.run({"asm", project_path("tapes/slang/echo.slang"), "-o", "echo"}).exit_code, 0);
  for (const char* keys : {R"(printf 'b\303\246r\n')", R"(printf 'b\346r\r\n')",
                           R"(printf 'b\303'; sleep 0.2; printf '\246r\r'; sleep 0.1; echo)"}) {
    const CommandResult result = box.shell(std::string("(") + keys + ") | rc4000 boot echo");
    EXPECT_EQ(result.exit_code, 0);
    EXPECT_EQ(result.output, "bær\n") << keys;
  }
  EXPECT_EQ(box.shell("rc4000 boot echo <&-").exit_code, 0);
}

TEST(BootCommand, APacedRunIsNeverEarlyAndKeepsItsEmulatedTime) {
  const Sandbox box;
  const std::string loop = "al w1 0, jl. -2";
  const std::string unpaced = start_core(box, loop, "--max-time 0.004 --stats").error;
  const auto start = std::chrono::steady_clock::now();
  EXPECT_EQ(start_core(box, loop, "--max-time 0.004 --stats --realtime 0.01").error, unpaced);
  EXPECT_GE(std::chrono::steady_clock::now() - start, std::chrono::milliseconds(400));
}

TEST(BootCommand, ProgressShowsOnATerminalAndNowhereElse) {
  const Sandbox box;
  ASSERT_EQ(start_core(box, "al w1 0, jl. -2", "--max-time 0").exit_code, 5);
  const CommandResult result = box.shell(R"(
    long='rc4000 boot --core p.core --start 64 --max-time 0.003 --realtime 0.001'
    $long & TERM=xterm script -qc "$long" /dev/null; wait)");
  EXPECT_THAT(result.output, HasSubstr("running: "));
  EXPECT_THAT(result.error, testing::Not(HasSubstr("running: ")));
}

}  // namespace
}  // namespace rc4000::test
