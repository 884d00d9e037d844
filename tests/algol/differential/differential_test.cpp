// Random programs give the same output compiled as under the evaluator.
//
// For a longer search, set RC4000_SEEDS to the number of seeds in each of the four groups.
#include <gtest/gtest.h>

#include <cstdlib>
#include <vector>

#include "tests/algol/differential/tree.hpp"
#include "tests/algol/support/run_as_process.hpp"

namespace rc4000::differential {
namespace {

constexpr int seed_groups = 4;

class Differential : public ::testing::TestWithParam<int> {
 protected:
  /// The seeds of this group: as many as RC4000_SEEDS asks for, or else the usual number.
  static std::vector<int> seeds_of_group(int usual) {
    const char* wanted = std::getenv("RC4000_SEEDS");
    const int count = wanted != nullptr ? std::atoi(wanted) : usual;
    std::vector<int> seeds;
    seeds.reserve(count);
    for (int i = 0; i < count; ++i) seeds.push_back(i * seed_groups + GetParam());
    return seeds;
  }
};

TEST_P(Differential, CompiledProgramsAgreeWithTheEvaluator) {
  const std::vector<int> seeds = seeds_of_group(25);
  int compared = 0;
  for (const int seed : seeds) {
    RandomProgram program;
    invent(program, seed);
    const std::optional<std::vector<int>> notes = evaluate(program);
    if (!notes) continue;
    std::string expected;
    for (const int note : *notes) expected += " " + std::to_string(note);

    testing::AlgolSetup setup;
    setup.options.index_checks = seed / seed_groups % 4 != 0;
    setup.store = 1 << 18;
    setup.most_instructions = 20'000'000;
    const std::string text = print(program);
    const testing::AlgolRun run = testing::run_both_ways(text, setup);
    ASSERT_EQ(run.messages + run.output, expected + "\nend\n") << "seed " << seed << "\n" << text;
    ++compared;
  }
  RecordProperty("compared", compared);
  EXPECT_GT(compared, static_cast<int>(seeds.size()) / 3) << "too many programs were discarded";
}

// Algol 60 gives an alarm for integer overflow, so its twin is compiled to do the same. Twins that
// end in an alarm or run too long are discarded.
TEST_P(Differential, Algol60InEachStyleAgreesWithItsAlgol5Twin) {
  const std::vector<int> seeds = seeds_of_group(5);
  int compared = 0;
  for (const int seed : seeds) {
    RandomProgram program;
    invent(program, seed, true);
    testing::AlgolSetup setup{.options = {.spill = true}, .most_instructions = 20'000'000};
    const testing::AlgolRun twin =
        testing::run_algol(print_portable(program, Notation::algol5), setup);
    ASSERT_EQ(twin.messages, "") << "seed " << seed;
    if (!twin.halted || !twin.alarm.empty()) continue;

    setup = {.options = {.language = algol::Language::algol60}, .most_instructions = 40'000'000};
    for (const Notation style :
         {Notation::reserved, Notation::quoted, Notation::underlined, Notation::gier}) {
      const std::string text = print_portable(program, style);
      ASSERT_EQ(testing::run_algol(text, setup).output, twin.output) << "seed " << seed << "\n"
                                                                     << text;
    }
    testing::run_both_ways(print_portable(program, Notation::reserved), setup);
    ++compared;
  }
  RecordProperty("compared", compared);
  EXPECT_GT(compared, static_cast<int>(seeds.size()) / 3) << "too many programs were discarded";
}

INSTANTIATE_TEST_SUITE_P(Seeds, Differential, ::testing::Range(0, seed_groups));

}  // namespace
}  // namespace rc4000::differential
