// Integer overflow wraps, and the machine notes where it first happened in the user's own lines.
#include <gtest/gtest.h>

#include "tests/algol/support/run_algol.hpp"

namespace rc4000::testing {
namespace {

/// The statement stands in line 3.
std::string around(const std::string& statement) {
  return "begin integer i, most, least; integer array t(1:4, 1:4);\n"
         "procedure p(k); integer k; i:= k; most:= 8388607; least:= -most - 1; i:= 1;\n" +
         statement + "\nend";
}

/// Runs the program under the watch, and gives the line of the overflow, or 0.
int line_of_overflow(const std::string& text, bool by_steps) {
  const AlgolRun run = boot_algol(text);
  for (const auto& operation : run.program->map.integer_operations)
    run.machine->watch_overflow(operation.first);
  std::optional<Address> site;
  run.machine->on_overflow = [&site](Address address) { site = site.value_or(address); };
  if (by_steps) {
    run.machine->run({}, [](const Step&) {});
  } else {
    run.machine->run();
  }
  EXPECT_EQ(run.machine->time(), run_algol(text).machine->time()) << "the watch must only watch";
  return site ? run.program->map.span_at(*site)->line : 0;
}

TEST(Overflow, IsNoticedExactlyWhereSpillGivesAnAlarm) {
  const std::pair<const char*, bool> cases[] = {
      {"i:= most + 1", true},
      {"i:= least - 1", true},
      {"i:= most + i", true},
      {"i:= least - i", true},
      {"i:= most * 2", true},
      {"i:= 4096 * 4096", true},
      {"i:= -least", true},
      {"i:= abs least", true},
      {"p(most + 1)", true},
      {"for i:= most - 1 step 1 until most do if i < 0 then goto out; out:", true},
      {"for i:= most step most // most until most do if i < 0 then goto out; out:", true},
      {"i:= t(4194305, 1)", true},
      {"i:= t(-2097152, least + 5)", true},
      {"i:= most - 1 + 1; i:= least + 1 - 1; i:= -most; i:= (-2048) * 4096", false},
      {"i:= most add 1; i:= most shift 3; if least < most then i:= 0", false},
      {"write(out, least, 2**23)", false},
  };
  for (const auto& [statement, overflows] : cases) {
    SCOPED_TRACE(statement);
    EXPECT_EQ(line_of_overflow(around(statement), false), overflows ? 3 : 0);
    EXPECT_EQ(line_of_overflow(around(statement), true), overflows ? 3 : 0);
    EXPECT_EQ(run_algol(around(statement), {.options = {.spill = true}}).alarm,
              overflows ? "integer" : "");
  }
}

}  // namespace
}  // namespace rc4000::testing
