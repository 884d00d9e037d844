#include <gmock/gmock.h>

#include "tests/support/sandbox.hpp"

namespace rc4000::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;

class TapeCommand : public testing::Test {
 protected:
  void SetUp() override {
    box.write("a.txt", text);
    ASSERT_EQ(box.run({"tape", "punch", "a.txt", "-o", "a.tape"}).exit_code, 0);
    std::string damaged = box.read("a.tape");
    damaged[8] ^= 1;
    box.write("damaged.tape", damaged);
  }

  const std::string text = "blåbær\n1 2 3";
  Sandbox box;
};

TEST_F(TapeCommand, PunchThenReadGivesBackTheText) {
  EXPECT_EQ(box.read("a.tape"), "\xe2\x6c\x7d\xe2\x7b\x72\n\xb1\xa0\xb2\xa0\x33\x99");
  for (const std::string options : {"", "--flexowriter", "--leader 500"}) {
    const CommandResult result =
        box.shell("rc4000 tape punch - -o - " + options + " | rc4000 tape read -", text);
    EXPECT_EQ(result.output, text) << options;
    EXPECT_EQ(result.error, "") << options;
  }
  EXPECT_EQ(box.run({"tape", "read", "--ascii", "a.tape"}).output, "bl}b{r\n1 2 3");
  EXPECT_EQ(box.run({"tape", "read", "-"}, "bl}b{r").output, "blåbær");
}

TEST_F(TapeCommand, PunchSaysWhatItRespells) {
  const CommandResult result = box.run({"tape", "punch", "-", "-o", "b.tape"}, "å ≤ 2");
  EXPECT_THAT(result.error, HasSubstr(":1:3: warning: '≤' (U+2264) is punched as `<=`"));
  EXPECT_EQ(box.run({"tape", "read", "b.tape"}).output, "å <= 2");
}

TEST_F(TapeCommand, ARefusedPunchLeavesTheOldFile) {
  const std::string old_tape = box.read("a.tape");
  const CommandResult result = box.run({"tape", "punch", "-", "-o", "a.tape"}, "1\n2 €\n");
  EXPECT_EQ(result.exit_code, 2);
  EXPECT_THAT(result.error, HasSubstr(":2:3: an ISO tape cannot hold '€' (U+20AC)"));
  EXPECT_EQ(box.read("a.tape"), old_tape);

  EXPECT_EQ(box.run({"tape", "punch", "a.txt", "-o", "a.txt"}).exit_code, 2);
  EXPECT_EQ(box.read("a.txt"), text);
}

TEST_F(TapeCommand, ReadStopsAtDamageUnlessToldToReadOn) {
  const CommandResult stopped = box.run({"tape", "read", "damaged.tape"});
  EXPECT_EQ(stopped.exit_code, 2);
  EXPECT_EQ(stopped.output, "");
  EXPECT_THAT(stopped.error, AllOf(HasSubstr("damaged.tape:2:2: parity error in frame 9 "),
                                   HasSubstr("--ignore-tape-errors")));

  const CommandResult read = box.run({"tape", "read", "damaged.tape", "--ignore-tape-errors"});
  EXPECT_EQ(read.exit_code, 0);
  EXPECT_EQ(read.output, "blåbær\n1!2 3");
  EXPECT_THAT(read.error, HasSubstr("warning: parity error in frame 9 "));
}

TEST_F(TapeCommand, InfoNamesFormatAndFaults) {
  const CommandResult sound = box.run({"tape", "info", "a.tape"});
  EXPECT_EQ(sound.exit_code, 0);
  EXPECT_EQ(sound.output,
            "format:  ISO text tape, even parity\n"
            "length:  13 frames, 0.03 m\n"
            "text:    12 characters in 2 lines\n"
            "end:     EM in frame 13\n"
            "damage:  none found\n");
  const CommandResult damaged = box.run({"tape", "info", "damaged.tape"});
  EXPECT_EQ(damaged.exit_code, 2);
  EXPECT_THAT(damaged.output,
              HasSubstr("fault:   parity error in frame 9 (file offset 8), line 2"));
}

TEST_F(TapeCommand, ShowDrawsTheChosenFrames) {
  EXPECT_EQ(box.run({"tape", "show", "a.tape", "--from", "3", "--count", "1"}).output,
            "ISO text tape, even parity; frames 3 to 3 of 13\n"
            "    frame  87654 321\n"
            "        3 │ ●●●●·● ●│ å\n");
  EXPECT_THAT(box.run({"tape", "show", "a.tape", "--svg"}).output,
              AllOf(testing::StartsWith("<svg "), HasSubstr(">å</text>")));
  const CommandResult beyond = box.run({"tape", "show", "a.tape", "--from", "14"});
  EXPECT_EQ(beyond.exit_code, 2);
  EXPECT_THAT(beyond.error, HasSubstr("no frame 14"));
}

}  // namespace
}  // namespace rc4000::test
