#include <gtest/gtest.h>

#include "emu/text/escape.hpp"
#include "emu/text/typos.hpp"

namespace rc4000 {
namespace {

TEST(Escape, ControlCharactersBecomeSigns) {
  EXPECT_EQ(for_terminal("a\033[31m\r\tb\n"), "a␛[31m␍\tb\n");
  EXPECT_EQ(for_terminal("\u009b\x9b"), "\ufffd\ufffd");
  EXPECT_EQ(for_markup("<a b=\"c\">&\033"), "&lt;a b=&quot;c&quot;&gt;&amp;␛");
}

TEST(Escape, TextIsCutBetweenCharacters) {
  EXPECT_EQ(shortened("æøå", 3), "æøå");
  EXPECT_EQ(shortened("æøå", 2), "æø...");
  EXPECT_EQ(excerpt("\t  a :=\t\t1\033"), "a := 1␛");
  EXPECT_EQ(excerpt(std::string(1000, 'x')), std::string(60, 'x') + "...");
}

TEST(Typos, OneSlipOfEachKindIsRecognised) {
  for (const char* typed : {"ALGOL", "algl", "allgol", "algal", "aglol"}) {
    EXPECT_TRUE(resembles(typed, "algol")) << typed;
  }
  EXPECT_FALSE(resembles("alg", "algol"));
}

TEST(Typos, LongerWordsMayHaveMoreSlips) {
  const std::vector<std::string> names = {"i", "sum", "counted", "counter"};
  EXPECT_EQ(nearest_word("j", names), nullptr);
  EXPECT_EQ(nearest_word("I", names), &names[0]);
  EXPECT_EQ(nearest_word("sun", names), &names[1]);
  EXPECT_EQ(nearest_word("son", names), nullptr);
  EXPECT_EQ(nearest_word("conter", names), &names[3]);
  EXPECT_EQ(nearest_word("conted1", names), &names[2]);
}

}  // namespace
}  // namespace rc4000
