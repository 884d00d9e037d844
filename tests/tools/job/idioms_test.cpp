// The fast path fuses runs of instructions that the compiler often emits. If the compiler's code
// changed, nothing would go wrong but the speed, so this test is the one to notice.
#include <gtest/gtest.h>

#include <algorithm>

#include "emu/processor/runs.hpp"
#include "tools/job/load.hpp"

namespace rc4000::job {
namespace {

TEST(Idioms, TheCompilerEmitsEveryRunThatTheFastPathFuses) {
  const Source source{"idioms.alg", R"(begin
    procedure p(n, a, x); value n; integer n; array a, x;
    begin integer i, j; real s; array own1(1:n);
      for i := 1 step 1 until n do s := own1(i) * own1(j);
      for i := 1 step 1 until n do
      begin
        s := s + a(i + j) * a(i) * x(i, j);
        s := a(i) - s * a(j);
        own1(i) := s; s := s * s
      end
    end;
    array b(1:9), y(1:3, 1:3);
    p(3, b, y)
  end)"};
  const Prepared prepared = prepare_first({source}, std::nullopt, {});
  const std::vector<Word> words =
      prepared.loaded ? prepared.loaded->program->words : std::vector<Word>();
  const auto fits = [](Word word, fast::Form form) {
    return form == fast::skipped || form == fast::form_of(Instruction::decode(word));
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
