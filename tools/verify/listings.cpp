// The report's two examples, of order 5 and order 10. They are run from their tapes and compared
// with the published printouts, and then run again with one thing changed at a time.
#include <fmt/format.h>

#include <algorithm>

#include "algol/errata.hpp"
#include "tools/verify/jobs.hpp"
#include "tools/verify/observer.hpp"
#include "tools/verify/sections.hpp"

namespace rc4000::verify {
namespace {

/// Eigenvalues and coordinates have a decimal point. The other numbers of a printout are labels.
bool is_result(const WordPair& pair) {
  return pair.is_number && pair.expected.find('.') != std::string::npos;
}

Comparison against_published(const Archive& archive, const JobRecipe& recipe,
                             const std::string& printout) {
  return compare_printouts(archive.text(fmt::format("{}.published.txt", recipe.example)).text,
                           printout);
}

/// Makes a figure and a pin of each result in the printout. Any other word that differs, such as a
/// heading, is a fault at once, because no note can cover it.
void add_results(const Rerun& run, const Listing& listing, const Observation& seen, Part& part) {
  std::size_t number = 0;
  for (const RowPair& row : listing.comparison.rows) {
    bool words_differ = false;
    for (const WordPair& pair : row.words) {
      if (!is_result(pair)) {
        words_differ = words_differ || pair.agreement != Agreement::equal;
        continue;
      }
      const std::string id = fmt::format("printouts/{}/{}", listing.name, ++number);
      part.figures.push_back({.id = id,
                              .row = listing.title,
                              .column = fmt::format("number {}", number),
                              .published = pair.expected,
                              .ours = pair.actual,
                              .published_value = static_cast<double>(number_value(pair.expected)),
                              .our_value = static_cast<double>(number_value(pair.actual)),
                              .agreement = pair.agreement});
      const bool was_written = number <= seen.written.size();
      const std::string bits = was_written ? bits_of(seen.written[number - 1]) : "none";
      run.report.pins.push_back({id, {{"published", pair.expected}, {"bits", bits}}});
    }
    if (!words_differ) continue;
    const auto quoted = [](const Row& side) {
      return side.line == 0 ? "no line" : fmt::format("line {} \"{}\"", side.line, side.text());
    };
    run.report.faults.push_back({fmt::format("printouts/{}", listing.name),
                                 fmt::format("the published printout has {} where ours has {}",
                                             quoted(row.expected), quoted(row.actual))});
  }
}

/// One way to run the examples, which shows what the ninth decimal depends on.
struct Change {
  const char* id;
  const char* title;
  bool mended = true;
  bool low_precision = false;
  const char* external = nullptr;  ///< Compiled before the job.
  const char* errata = nullptr;    ///< Applied to the job's text.
};

constexpr std::array<Change, 5> arithmetic_changes = {{
    {.id = "unchanged", .title = "With errata 1 and 2"},
    {.id = "as-printed", .title = "The text as printed", .mended = false},
    {.id = "low-precision", .title = "Low precision (34 bits, not 36)", .low_precision = true},
    {.id = "rounded-sqrt",
     .title = "A correctly rounded sqrt",
     .external = "variations/rounded-sqrt.alg"},
    {.id = "exact-write",
     .title = "Exact decimal printing",
     .external = "variations/exact-write.alg",
     .errata = "variations/exact-write.errata"},
}};

/// An external that is compiled before the job takes the place of a standard procedure of its name.
Observation run_changed(const Rerun& run, JobRecipe recipe, const Change& change) {
  recipe.mended = change.mended;
  Source job{fmt::format("{}.job", recipe.name), job_text(run.archive, recipe)};
  if (change.errata != nullptr) job = algol::apply_errata(job, run.archive.text(change.errata));
  std::vector<Source> files;
  if (change.external != nullptr) files.push_back(run.archive.text(change.external));
  files.push_back(std::move(job));
  job::Settings settings = run.settings;
  settings.low_precision = change.low_precision;
  return observe_to_end(std::move(files), settings);
}

}  // namespace

void rerun_printouts(const Rerun& run) {
  Part part{"printouts", "Printed numbers"};
  for (const JobRecipe& recipe : job_recipes) {
    const Observation seen =
        observe_to_end({run.archive.text(fmt::format("{}.tape", recipe.name))}, run.settings);
    Listing listing{recipe.name, recipe.title, seen.printout,
                    against_published(run.archive, recipe, seen.printout)};
    run.report.pins.push_back({fmt::format("printouts/{}", recipe.name),
                               {{"cycles", std::to_string(seen.stats.computing.count())},
                                {"waiting", std::to_string(seen.stats.waiting.count())}}});
    if (recipe.mended) add_results(run, listing, seen, part);
    run.report.listings.push_back(std::move(listing));
  }
  run.report.parts.push_back(std::move(part));
}

// Counts, for each change, how many of the results in both examples are still printed as in 1970.
void rerun_arithmetic(const Rerun& run) {
  for (const Change& change : arithmetic_changes) {
    Variation variation{fmt::format("arithmetic/{}", change.id), change.title};
    for (const JobRecipe& recipe : job_recipes) {
      if (!recipe.mended) continue;
      const Observation seen = run_changed(run, recipe, change);
      Pin pin{fmt::format("{}/{}", variation.id, recipe.name)};
      std::vector<std::string> printed;
      for (const RowPair& row : against_published(run.archive, recipe, seen.printout).rows) {
        for (const WordPair& pair : row.words) {
          if (!is_result(pair)) continue;
          printed.push_back(pair.actual);
          ++variation.numbers;
          if (pair.agreement == Agreement::equal) ++variation.equal;
        }
      }
      pin.values["printed"] = fmt::format("{}", fmt::join(printed, ","));
      pin.values["cycles"] = std::to_string(seen.stats.computing.count());
      run.report.pins.push_back(std::move(pin));
    }
    run.report.variations.push_back(std::move(variation));
  }
}

}  // namespace rc4000::verify
