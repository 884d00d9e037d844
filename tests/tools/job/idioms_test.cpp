// The fast path fuses runs of instructions that the compiler often emits. If the compiler's code
// changed, nothing would go wrong but the speed, so this test is the one to notice.
#include <fmt/core.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <string>

#include "emu/processor/runs.hpp"
#include "tools/job/load.hpp"

namespace rc4000::job {
namespace {

TEST(Idioms, TheCompilerEmitsEveryRunThatTheFastPathFuses) {
  // Each kind of element is used in each way: a is of reals, and k is of integers.
  std::string uses;
  for (const char* element : {"own{}(i)", "{}(i)", "{}(i + j)", "own{}2(i, j)", "{}2(i, j)"}) {
    const std::string a = fmt::format(fmt::runtime(element), "a");
    const std::string k = fmt::format(fmt::runtime(element), "k");
    uses += fmt::format("s := {0}; s := s * {0}; {0} := s; i := {1};\n", a, k);
  }
  const Source source{"idioms.alg", R"(begin
    procedure p(n, a, a2, k, k2); value n; integer n; array a, a2; integer array k, k2;
    begin integer i, j; real s;
      array owna(1:n), owna2(1:n, 1:n); integer array ownk(1:n), ownk2(1:n, 1:n);
      )" + uses + R"(
      for i := 1 step 1 until n do s := s * s;
      for i := 1 step 1 until n do a(i) := s;
      for i := 1 step 1 until 9 do s := s * s;
      for i := 1 step 1 until 9 do a(i) := s;
      if s < 1 then j := i; if s > 1 then j := i; if s = 1 then j := i; if s <> 1 then j := i;
      s := s * s; s := s * s
    end;
    array b(1:9), b2(1:3, 1:3); integer array m(1:9), m2(1:3, 1:3);
    p(3, b, b2, m, m2)
  end)"};
  const Prepared prepared = prepare_first({source}, std::nullopt, {});
  const std::vector<Word> words =
      prepared.loaded ? prepared.loaded->program->words : std::vector<Word>();
  const auto fits = [](Word word, fast::Form form) {
    return form == fast::skipped_word || form == fast::form_of(Instruction::decode(word));
  };
  for (std::size_t number = 0; number < fast::runs.size(); ++number) {
    const fast::Run& run = fast::runs[number];
    const auto* const forms = run.forms.data();
    EXPECT_TRUE(std::search(words.begin(), words.end(), forms, forms + run.size, fits) !=
                words.end())
        << "run " << number;
  }
}

}  // namespace
}  // namespace rc4000::job
