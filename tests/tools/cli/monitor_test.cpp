// `boot` as the host of a monitor: the operator, the tapes and the disc's file. stand_in.slang
// plays the part of Regnecentralen's monitor.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "tests/support/sandbox.hpp"

namespace rc4000::test {
namespace {

using testing::HasSubstr;

class BootMonitor : public testing::Test {
 protected:
  void SetUp() override {
    const std::string source = project_path("tests/tools/cli/stand_in.slang");
    ASSERT_EQ(box.run({"asm", source, "--core", "-o", "m.core"}).exit_code, 0);
  }

  /// Runs a script in which `boot` starts the stand-in. Bells and returns are left out.
  CommandResult shell(const std::string& script, std::string_view input = {}) {
    CommandResult result = box.shell(
        "start='rc4000 boot --core m.core --at 65536 --start 65542 --operator-key'\n"
        "boot() { $start \"$@\"; }\n" +
            script,
        input);
    std::erase_if(result.output, [](char c) { return c == '\a' || c == '\r'; });
    return result;
  }

  Sandbox box;
};

TEST_F(BootMonitor, HoldsAWholeDialogue) {
  box.write("1", "one\n");
  box.write("2", "two\n");
  // The command c computes for four seconds, and its reply must come before the next `att`. The
  // command l never ends, so the next line has to break in. The last command is short, and its
  // reply comes after the input has ended.
  const CommandResult result =
      shell("boot --echo-keys --data 1 --data 2 --store 131072",
            "s\nm\ns\nk\ns\nt\n@next 2\n @next \ns\nt\n@next\ns\nc\ns\nl\ns\na\n");
  EXPECT_EQ(result.output,
            "ready\n"
            "att s\nm\n01000000\nready\n"
            "att s\nk\n1n\nready\n"
            "att s\nt\none\nready\n"
            "att s\nt\ntwo\nready\n"
            "att s\nc\nready\n"
            "att s\nl\n"
            "att s\na\nready\n");
  EXPECT_THAT(result.error, HasSubstr("@next has no tape left"));
  EXPECT_THAT(result.error, HasSubstr("'@next 2' is left out"));
  EXPECT_THAT(result.error, HasSubstr("the machine is idle"));
  EXPECT_EQ(result.exit_code, 0);
}

TEST_F(BootMonitor, AwaitsAProcessThatWaitsForTheClock) {
  const CommandResult result = shell("boot --no-protection --stats", "s\nk\ns\nz\n");
  EXPECT_EQ(result.output, "ready\natt 0y\nready\natt ready\n");
  // The hour that shows the monitor to be idle is no part of the run.
  EXPECT_THAT(result.error, testing::ContainsRegex("waiting seconds: 3[01][0-9]\\."));
}

TEST_F(BootMonitor, AwaitsTheLastTimeoutOfARead) {
  EXPECT_EQ(shell("boot", "s\n").output, "ready\natt late\nready\n");
}

// stored/image.disc was made without this program, from the description of the format.
TEST_F(BootMonitor, ReadsAStoredDiscAndChangesOnlyWhatIsWritten) {
  std::string image = read_whole_file(project_path("tests/tools/cli/stored/image.disc"));
  box.write("disc", image);
  const CommandResult result = shell("boot --disc disc --max-time 20", "s\nr\ns\nwhello\ns\nl\n");
  EXPECT_THAT(result.output, HasSubstr("att stored\nready\n"));
  const std::string line = "whello\n";
  for (std::size_t i = 0; i < line.size(); ++i) image[1536 + 3 * i] = line[i];
  EXPECT_EQ(box.read("disc"), image);
}

TEST_F(BootMonitor, AKilledRunLeavesAWholeDiscAndASecondRunIsRefused) {
  const CommandResult result = shell(R"(
    $start --disc disc <<<$'s\nf' >/dev/null &
    until [[ -s disc ]]; do sleep 0.01; done
    ln -s disc link
    boot --disc link </dev/null; echo "second $?"
    kill -KILL $!; wait
    boot --disc disc --max-time 0 </dev/null; echo "third $?"; ls -A)");
  EXPECT_EQ(result.output, "second 2\nthird 5\ndisc\nlink\nm.core\n");
  EXPECT_THAT(result.error, HasSubstr("the disc link is in use by another run"));
  const std::string image = box.read("disc");
  ASSERT_EQ(image.size(), 64U * 768);
  for (std::size_t i = 0; i < image.size(); ++i) {
    ASSERT_EQ(image[i], image[i / 768 * 768 + i % 3]) << "a segment is torn at " << i;
  }
}

TEST_F(BootMonitor, AFullDiskLeavesTheDiscAsItWas) {
  box.write("disc", std::string(768, 'x'));
  const CommandResult result = shell("(ulimit -f 2; boot --disc disc); echo $?; ls -A", "s\nw\n");
  EXPECT_THAT(result.error, HasSubstr("cannot write disc: File too large"));
  EXPECT_EQ(result.output, "ready\natt 2\ndisc\nm.core\n");
  EXPECT_EQ(box.read("disc"), std::string(768, 'x'));
}

TEST_F(BootMonitor, RefusesWhatCannotWork) {
  const std::pair<const char*, const char*> cases[] = {
      {"head -c 769 /dev/zero >odd; boot --disc odd", "this file's 769 end inside segment 1"},
      {"truncate -s $((768 * 524289)) big; boot --disc big", "the largest disc holds 524288"},
      {"boot --disc .", "Is a directory"},
      {"mkfifo pipe; boot --disc pipe", "not a regular file"},
      {"boot --disc -", "must be a file"},
      {"boot --disc none/disc", "No such file"},
      {"touch kept; chmod a-w kept; boot --disc kept", "cannot write kept: Permission denied"},
      {"boot --disc m.core", "is also the input"},
      {"boot --disc new --punch new", "is also the input"},
      {"boot --store 32800", "the store only 32 from address 65536 on"},
      {"rc4000 boot --core m.core --start 7 --at 1", "--at 1 is odd"},
      {"echo begin end | rc4000 compile - --monitor --name p -o p; rc4000 boot p", "a binin tape"},
      {"rc4000 boot m.core --at 2", "--core"},
      {"echo >1; rc4000 boot --core m.core --start 6 --data 1 --data 1", "need --operator-key"},
  };
  for (const auto& [script, message] : cases) {
    const CommandResult result = shell(script);
    EXPECT_EQ(result.exit_code, 2) << script;
    EXPECT_THAT(result.error, HasSubstr(message));
  }
}

}  // namespace
}  // namespace rc4000::test
