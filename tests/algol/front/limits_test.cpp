// At a limit the whole compiler works, also on the sanitizers' large stack frames. One step beyond
// it there is one message.
#include "algol/parse/limits.hpp"

#include <gmock/gmock.h>

#include "algol/compiler.hpp"
#include "emu/text/reporter.hpp"
#include "tests/algol/front/front.hpp"

namespace rc4000::algol {
namespace {

using ::testing::HasSubstr;

std::string repeated(std::string_view text, int times) {
  std::string result;
  for (int i = 0; i < times; ++i) result += text;
  return result;
}

struct DeepText {
  const char* start;
  const char* before;
  const char* middle;
  const char* after;
  int limit;
  int given = 0;  ///< What the rest of the program adds to the count.

  [[nodiscard]] std::string program(int times) const {
    return "begin integer i; real x; boolean b; integer array a(0:1);\n"
           "integer procedure f(n); integer n; f:= n;\n" +
           (start + repeated(before, times) + middle + repeated(after, times)) + " end";
  }
};

constexpr DeepText deep_texts[] = {
    {"i:= ", "(", "i", ")", max_nesting},
    {"i:= ", "i + (", "i", ")", max_nesting},
    {"i:= ", "a(", "i", ")", max_nesting},
    {"i:= ", "f(", "i", ")", max_nesting},
    {"i:= ", "- ", "i", "", max_nesting},
    {"b:= ", "-, ", "b", "", max_nesting},
    {"b:= ", "if ", "b", " then b else b", max_nesting},
    {"i:= ", "case i of (", "i", ")", max_nesting},
    {"", "begin real x; ", "x:= i", " end", max_nesting, 1},
    {"", "begin procedure p; ", "x:= i", "; p end", max_nesting, 1},
    {"", "for i:= 1, 2 do ", "x:= i", "", max_nesting, 1},
    {"", "case i of begin ", "x:= i", " end", max_nesting, 1},
    {"x:= ", "x + ", "i", "", max_links},
    {"i:= ", "a(i) + ", "-i", "", max_links},
    {"if ", "b and ", "b then", "", max_links},
    {"i:= ", "if b then 1 else ", "i", "", max_links},
    {"l: goto ", "if b then l else ", "l", "", max_links},
    {"", "if b then i:= 1 else ", "i:= 2", "", max_links, -1},
};

TEST(Limits, TheLimitItselfCompiles) {
  Compiler compiler;
  for (const DeepText& text : deep_texts) {
    Diagnostics diagnostics;
    EXPECT_TRUE(
        compiler.compile({"test", text.program(text.limit - text.given)}, {}, diagnostics).ok)
        << text.before << (diagnostics.empty() ? "" : diagnostics[0].message);
  }
}

TEST(Limits, BeyondGivesOneMessage) {
  for (const DeepText& text : deep_texts) {
    const Checked checked(text.program(text.limit - text.given + 1));
    ASSERT_EQ(checked.diagnostics.size(), 1U) << text.before;
    EXPECT_THAT(checked.messages(), HasSubstr("at most " + std::to_string(text.limit)));
  }
}

TEST(Limits, ChainsInsideChainsCountTogether) {
  const std::string chain = repeated(" + i", max_links / 3);
  EXPECT_THAT(Checked("begin integer i; i:= ((((i" + repeated(chain + ")", 4) + " end").messages(),
              HasSubstr("too long"));
}

TEST(Limits, ErrorsStopAtANumber) {
  for (const char* fault : {"$;", "i:= ;", "i:= true;"}) {
    const Checked checked("begin integer i;" + repeated(fault, 1000) + "end");
    ASSERT_EQ(checked.diagnostics.size(), Reporter::default_limit + 1U) << fault;
    EXPECT_THAT(checked.diagnostics.back().message, HasSubstr("too many errors"));
  }
}

}  // namespace
}  // namespace rc4000::algol
