// The files of tapes/householder/: that they agree with each other, and do what they say.
#include <fmt/format.h>
#include <gmock/gmock.h>

#include <algorithm>
#include <random>

#include "algol/errata.hpp"
#include "emu/decimal.hpp"
#include "tests/support/sandbox.hpp"
#include "tools/verify/jobs.hpp"
#include "tools/verify/observer.hpp"
#include "tools/verify/readings.hpp"
#include "tools/verify/sections.hpp"
#include "tools/verify/trials.hpp"

namespace rc4000::verify {
namespace {

using testing::ElementsAre;

TEST(Tapes, JobTextsAndImagesAreFreshlyMade) {
  const std::map<std::string, std::string> made = make_jobs(Archive::built_in());
  EXPECT_EQ(made.size(), 6);
  for (const auto& file : made) {
    EXPECT_TRUE(file.second ==
                test::read_whole_file(test::project_path("tapes/householder/" + file.first)))
        << file.first << " is stale: build the target repin";
  }
}

TEST(Tapes, TheCommandPunchesTheSameImages) {
  const test::Sandbox box;
  for (const JobRecipe& recipe : job_recipes) {
    const std::string path = test::project_path("tapes/householder/") + recipe.name;
    ASSERT_EQ(box.run({"tape", "punch", path + ".job", "-o", "new.tape"}).exit_code, 0);
    EXPECT_TRUE(box.read("new.tape") == test::read_whole_file(path + ".tape")) << recipe.name;
  }
}

TEST(Tapes, TheErrataChangeThreeLines) {
  const Archive archive = Archive::built_in();
  const Source mended = archive.text("order5.tape");
  const Source printed = archive.text("order5-as-printed.tape");
  const std::vector<std::string_view> before = printed.lines();
  std::vector<std::string_view> changed;
  for (const std::string_view line : mended.lines()) {
    if (!line.starts_with(';') && std::count(before.begin(), before.end(), line) == 0) {
      changed.push_back(line);
    }
  }
  EXPECT_THAT(changed, ElementsAre("for i:=1 step 1 until m2 do p(i):= -norm;",
                                   "for i:=1 step 1 until k-1 do if p(i)>p(k) then p(k):= p(i);",
                                   "x1:=p(k); x2:= ( if k<m2 then ev(k+1) else norm);"));
}

// The bits come from a separate model of the arithmetic. They show which stage went wrong first.
TEST(Tapes, Order5PassesItsCheckpoints) {
  job::Prepared prepared =
      job::prepare_first({Archive::built_in().text("order5.tape")}, std::nullopt, {});
  ASSERT_TRUE(prepared.loaded);
  Machine& machine = prepared.loaded->machine;
  const algol::ProgramMap& map = *prepared.loaded->map();
  for (const algol::Span& span : map.spans) {
    const Source& source = map.files[map.routines[span.routine].file].source;
    if (span.starts_statement && source.line(span.line).starts_with("eps1:=1/2*eps1")) {
      machine.set_breakpoint(span.begin);  // The eigenvalues are found.
    }
  }
  ASSERT_EQ(machine.run().reason, StopReason::breakpoint);

  const algol::Inspector inspector(map, job::peek_into(machine));
  const auto elements = [&](const char* name, int first, int last) {
    const algol::ArrayView array =
        inspector.find(inspector.frames(machine.ic()).front(), name).value().array.value();
    std::vector<std::string> bits;
    for (int i = first; i <= last; ++i) {
      const Address at = array.first + 4 * (i - array.bounds[0].lower);
      bits.push_back(bits_of({machine.peek(at), machine.peek(at + 2)}));
    }
    return bits;
  };
  EXPECT_THAT(elements("c", 1, 5), ElementsAre("585f203e7001", "4079468f0003", "529383aa3003",
                                               "7b6db6dbc004", "480000000004"));
  EXPECT_THAT(elements("b", 2, 5),
              ElementsAre("96b72ae4d002", "79adce7cb001", "6f8a54f8d002", "b6adc51ba004"));
  EXPECT_THAT(elements("ev", 3, 5), ElementsAre("4d954cb85003", "783836d27003", "59a0a3ec3005"));
}

/// Runs `statement` on each of the reals, as `x`.
Observation for_each_real(const char* external, const std::vector<Real>& reals,
                          const char* statement) {
  std::string job = fmt::format(
      "begin integer high, low; real x;\n"
      "for x := 0 while read(in, high, low) = 2 do\n"
      "begin x := real <::> add high shift 24 add low; {} end end\n",
      statement);
  for (const Real& real : reals) job += fmt::format("{} {}\n", real.high.bits(), real.low.bits());
  return observe_to_end({Archive::built_in().text(external), {"test.alg", job}}, {});
}

/// Positive, and with the first bit of the second word clear, so that both words can be read.
std::vector<Real> seeded_reals(int count, int lowest_exponent, int highest_exponent) {
  std::mt19937_64 random(1970);
  std::vector<Real> reals;
  for (int i = 0; i < count; ++i) {
    const std::int64_t fraction = (std::int64_t{1} << 34 | random() >> 30) & ~std::int64_t{0x800};
    const auto range = static_cast<unsigned>(highest_exponent - lowest_exponent + 1);
    reals.push_back(
        Real::from_parts(fraction, lowest_exponent + static_cast<int>(random() % range)));
  }
  return reals;
}

TEST(Variations, TheRoundedSqrtIsCorrectlyRounded) {
  std::vector<Real> reals = seeded_reals(60, -9, 12);
  reals.push_back(Real::from_parts(std::int64_t{1} << 34, 3));  // 4
  const Observation seen =
      for_each_real("variations/rounded-sqrt.alg", reals, "write(out, <<d>, sqrt(x))");
  ASSERT_EQ(seen.written.size(), reals.size());
  for (std::size_t i = 0; i < reals.size(); ++i) {
    // x lies between the squares of the two midpoints beside the root.
    const Real root = seen.written[i];
    const __int128 twice = 2 * root.fraction();
    const __int128 x = __int128{reals[i].fraction()}
                       << (reals[i].exponent() - 2 * root.exponent() + 37);
    EXPECT_TRUE((twice - 1) * (twice - 1) < x && x < (twice + 1) * (twice + 1))
        << exact_decimal(reals[i]);
  }
}

TEST(Variations, ExactWritePrintsTheNearestDecimals) {
  const std::vector<Real> reals = seeded_reals(30, -6, 9);
  std::string expected;
  for (const Real& real : reals) {
    expected += fmt::format("{:15.9f}{:15.9f}", to_double(real), -to_double(real));
  }
  EXPECT_EQ(
      for_each_real("variations/exact-write.alg", reals, "exactwrite(x); exactwrite(-x)").printout,
      expected + "\nend\n");
}

std::vector<Source> analysis(const Archive& archive, const std::string& program) {
  return {archive.text("experiments/testmatrix.alg"), archive.text("experiments/testnorm.alg"),
          archive.text("experiments/" + program + ".alg")};
}

TEST(Experiments, DeviationsShowsTheEigenvectorBehindConjecture1) {
  const Archive archive = Archive::built_in();
  for (const char* data : {"1 20 '-8\n", "1 20 '-10\n"}) {
    const Observation seen = observe(analysis(archive, "deviations"), Source{"data", data}, {});
    EXPECT_THAT(seen.printout, testing::HasSubstr("20  170.404267496  7.0'-07\n"));
  }
}

TEST(Experiments, SpreadBracketsTheTestnorm) {
  const Archive archive = Archive::built_in();
  const Observation seen = observe(analysis(archive, "spread"), Source{"data", "1 5 '-6\n"}, {});
  const Trials trials = run_trials(archive, {"one", "begin trial(1, 1, 5, 1, 6) end\n"}, {});
  ASSERT_EQ(seen.written.size(), 2) << seen.messages;
  const double testnorm = to_double(trials.at({.order = 5, .digits = 6}).testnorm);
  EXPECT_LT(to_double(seen.written[0]), testnorm);
  EXPECT_GT(to_double(seen.written[1]), testnorm);
}

// docs/library.md gives these results for the two ways of scaling a real in write.
TEST(Variations, ScalingByTheLargestPowerFirstGives26Of28) {
  const Archive archive = Archive::built_in();
  std::size_t different = 0;
  for (const std::string name : {"order5", "order10"}) {
    const Source job = algol::apply_errata(archive.text(name + ".job"),
                                           archive.text("variations/largest-first.errata"));
    const Observation seen =
        observe_to_end({archive.text("variations/largest-first.alg"), job}, {});
    different += compare_printouts(archive.text(name + ".published.txt").text, seen.printout)
                     .numbers(Agreement::different);
  }
  EXPECT_EQ(28 - different, 26);
}

TEST(Readings, EachOneAppliesToItsFile) {
  Archive archive = Archive::built_in();
  const std::string mended = mended_householder(archive).text;
  const std::vector<Reading> readings = read_readings(archive);
  EXPECT_GE(readings.size(), 20);
  archive.files["householder.alg"] = mended;
  for (const Reading& reading : readings) {
    EXPECT_NE(reading.text, archive.files.at(reading.file)) << reading.title;
  }
}

TEST(Readings, CountWhatIsLostAndGained) {
  Archive archive = Archive::built_in();
  archive.files["experiments/accuracy.alg"] =
      "begin integer d; for d := 4, 6, 8, 10 do trial(1, 4, 11, 1, d) end\n";
  // The first figure is what eps1 = '-5 gives, so that cell is open. The last two fit.
  archive.files["published/accuracy.txt"] = "Type IV order 11 1.4'-4 9.8'-6 2.1'-7 9.1'-9\n";
  archive.files["experiments/readings.txt"] =
      "[experiments/trial.alg] Other eps1\n"
      "- start := systime(1, 0, clock);\n"
      "+ eps1 := if digits = 4 then '-5 else if digits = 8 then '-3 else eps1;"
      " start := systime(1, 0, clock);\n";
  std::string table;
  try_readings(archive, [&](std::string_view text) { table += text; });
  EXPECT_EQ(table,
            "numbers  cells  lost  gained  reading\n"
            "     27      2     0       0  Our own\n"
            "     27      2     1       1  Other eps1 (IV/11/4)\n");
}

TEST(Readings, AMisreadingChangesOneSymbolOfAStatement) {
  std::vector<std::string> lines;
  for (const Misreading& misreading :
       misreadings_of({"", "begin real u;\n  s:=u<>3'-1;\ncomment u;\nend u\n"})) {
    EXPECT_EQ(misreading.line, 2);
    lines.push_back(misreading.new_line);
  }
  EXPECT_THAT(lines, ElementsAre("s:=v<>3'-1;", "s:=u<3'-1;", "s:=u>3'-1;"));
}

}  // namespace
}  // namespace rc4000::verify
