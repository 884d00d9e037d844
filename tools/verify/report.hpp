// Runs the experiments of the 1970 report again, and sets each result beside the published one.
//
//     const Archive archive = Archive::built_in();
//     Report report = rerun(archive);
//     check_pins(report, archive);
//     print(summary(report));
//
// The work goes in four steps:
//
//   1. archive.hpp gives the report's data: its Algol texts, printouts and tables.
//   2. sections.hpp runs the programs on the emulated machine, and makes a Figure for each
//   published
//      number. The figures of one table make a Part.
//   3. notes.hpp finds the note that explains each difference from 1970, and pins.hpp compares our
//      results with those that were last accepted. Whatever is unexplained or new becomes a Fault.
//   4. render.hpp shows the Report as text, as JSON or as a web page.
//
// Two questions are kept apart. How well a figure agrees with 1970 is its `agreement`, which no
// note improves. Whether our own results have changed is told by the pins.
#pragma once

#include <array>
#include <cstddef>
#include <map>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "emu/timing.hpp"
#include "tools/verify/archive.hpp"
#include "tools/verify/notes.hpp"
#include "tools/verify/printout.hpp"
#include "tools/verify/trials.hpp"

namespace rc4000::verify {

/// Every id of a part, a figure or a pin starts with one of these.
inline constexpr std::array<std::string_view, 6> section_names = {
    "printouts", "accuracy", "times", "comparison", "size", "arithmetic"};

/// Our figure is close to the published one if it is off by at most this fraction of it.
inline constexpr double testnorm_margin = 0.1;
inline constexpr double time_margin = 0.2;
inline constexpr double size_margin = 0.2;

/// One number that the report published, and ours for the same experiment.
struct Figure {
  std::string id;   ///< `accuracy/IV/15/6`
  std::string row;  ///< With `column`, where it stands in the report: `Type IV, order 15`.
  std::string column;
  std::string published;  ///< As printed.
  TrialKey trial;         ///< For a testnorm or a time: the call of `trial` that gives our figure.
  std::string ours;
  double published_value = 0;
  double our_value = 0;
  /// Equal if ours rounds to the published digits; close if it is within the part's margin.
  Agreement agreement = Agreement::different;
  std::string note;  ///< The name of the note that covers a difference.

  [[nodiscard]] std::string label() const;
  /// Whether a note is about this figure, and not about all the figures of our stand-in jacobi.
  [[nodiscard]] bool has_own_note() const { return !note.empty() && note != "stand-in"; }
  [[nodiscard]] double ratio() const { return our_value / published_value; }
};

/// The figures of one of the report's tables. It is a row in the summary.
struct Part {
  std::string id;
  std::string title;
  double margin = 0;  ///< As a fraction of the published figure.
  std::vector<Figure> figures;

  /// The figure with this id, or null.
  [[nodiscard]] const Figure* figure(std::string_view wanted) const;
  [[nodiscard]] std::size_t count(Agreement agreement) const;
  [[nodiscard]] std::size_t equal_or_close() const {
    return figures.size() - count(Agreement::different);
  }
  /// The notes on its differences, each once.
  [[nodiscard]] std::set<std::string> notes() const;
};

/// One of the three tapes, and what it printed.
struct Listing {
  std::string name;
  std::string title;
  std::string printout;
  Comparison comparison;
};

/// The two examples, run with one thing changed.
struct Variation {
  std::string id;
  std::string title;
  std::size_t equal = 0;
  std::size_t numbers = 0;
};

/// One of our results, exact to the bit and the cycle, as named values such as `cycles=717600`.
struct Pin {
  std::string id;
  std::map<std::string, std::string> values;
};

/// A reason for `verify` to fail.
struct Fault {
  std::string id;
  std::string text;
};

/// All that one run of `verify` found.
struct Report {
  std::set<std::string> sections;  ///< Those that were run.
  std::vector<Part> parts;
  std::vector<Listing> listings;
  std::vector<Variation> variations;
  std::vector<Note> notes;
  /// Testnorms that are equal or close if the rows' labels are taken as printed.
  std::size_t near_without_erratum_4 = 0;
  /// The times by order once more, with householder compiled under `index.no`.
  Part times_without_index_checks;
  std::size_t code_words = 0;
  std::vector<Pin> pins;
  std::vector<Fault> faults;

  /// The part with this id, or null if its section was not run.
  [[nodiscard]] const Part* part(std::string_view id) const;
  /// The times by order, by eps1 and of the comparison, as far as they were run.
  [[nodiscard]] std::vector<const Figure*> householder_times() const;
  /// The differences that a note covers one by one, and not as a whole part.
  [[nodiscard]] std::vector<const Figure*> listed_under(const Note& note) const;
};

/// Runs the named sections, or all if none is named. A difference that no note covers is a fault.
/// Throws InputError for a malformed file, or a program that does not finish.
Report rerun(const Archive& archive, const std::vector<std::string>& sections = {},
             const Timing& timing = Timing::standard());

}  // namespace rc4000::verify
