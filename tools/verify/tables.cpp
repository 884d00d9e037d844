// The report's tables: accuracy, times, the comparison with jacobi, and size.
//
// Each table is a file in published/, and all but the last have an Algol program of the same name
// in experiments/. The program is run once and gives a trial for each cell. Then the published
// table is read row by row, and each of its cells becomes a Figure with our result beside it.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "algol/compiler.hpp"
#include "algol/segment.hpp"
#include "emu/decimal.hpp"
#include "emu/text/escape.hpp"
#include "tools/verify/jobs.hpp"
#include "tools/verify/sections.hpp"
#include "tools/verify/trials.hpp"

namespace rc4000::verify {
namespace {

constexpr std::array<std::string_view, 4> roman_numerals = {"I", "II", "III", "IV"};

/// The rows of a published table, each of which must have this many words.
std::vector<DataLine> table_rows(const Archive& archive, const std::string& name,
                                 std::size_t words) {
  std::vector<DataLine> rows = archive.lines(fmt::format("published/{}.txt", name));
  if (rows.empty()) throw InputError(fmt::format("published/{}.txt: the table is empty", name));
  for (const DataLine& row : rows) {
    if (row.words.size() != words) {
      throw row.fault(
          fmt::format("a row of this table has {} words, not {}", words, row.words.size()));
    }
  }
  return rows;
}

/// The number of a type of test matrix: 4 for `IV`.
int type_named(const DataLine& row, std::string_view numeral) {
  const auto* found = std::find(roman_numerals.begin(), roman_numerals.end(), numeral);
  if (found == roman_numerals.end()) throw row.fault("there is no Type " + shortened(numeral));
  return static_cast<int>(found - roman_numerals.begin()) + 1;
}

int small_number(const DataLine& row, const std::string& word) {
  const bool is_digits = !word.empty() && word.find_first_not_of("0123456789") == std::string::npos;
  if (is_digits && word.size() <= 4) return std::stoi(word);
  throw row.fault(in_quotes(word) + " is not a small whole number");
}

/// Fills in the figure's published value and its agreement. The last place of `1.6'-8` is worth
/// 0.1'-8, so our value is equal to it if it lies between 1.55'-8 and 1.65'-8.
Figure judged(Figure figure, const DataLine& row, double margin) {
  const std::optional<Decimal> printed = parse_decimal(figure.published);
  figure.published_value = static_cast<double>(number_value(figure.published));
  if (!printed || !std::isnormal(figure.published_value) || figure.published_value < 0) {
    throw row.fault(in_quotes(figure.published) + " is not a positive number");
  }
  const double last_place = std::pow(10.0, static_cast<double>(printed->exponent));
  const double distance = std::abs(figure.our_value - figure.published_value);
  if (distance <= last_place / 2) {
    figure.agreement = Agreement::equal;
  } else if (distance <= margin * figure.published_value) {
    figure.agreement = Agreement::close;
  } else {
    figure.agreement = Agreement::different;
  }
  return figure;
}

/// Three digits in Algol 5's spelling, as in `4.58'-8`.
std::string spell_testnorm(double value) {
  std::string text = fmt::format("{:.2e}", value);
  const std::size_t e = text.find('e');
  if (e == std::string::npos) return text;
  return fmt::format("{}'{}", text.substr(0, e), std::stoi(text.substr(e + 1)));
}

/// The trials of one experiment, to be set beside the cells of its table.
class Experiment {
 public:
  Experiment(const Rerun& run, const std::string& name, const std::string& options = {})
      : report_(run.report),
        program_(fmt::format("experiments/{}.alg", name)),
        trials_(run_trials(run.archive, run.archive.text(program_), run.settings, options)) {}

  /// Completes the figure with the testnorm of its trial. `row` is named in any error.
  [[nodiscard]] Figure testnorm(Figure figure, const DataLine& row) const {
    figure.our_value = to_double(trial(figure, row).testnorm);
    figure.ours = spell_testnorm(figure.our_value);
    return judged(std::move(figure), row, testnorm_margin);
  }

  void add_testnorm(Part& part, const Figure& figure, const DataLine& row) {
    add(part, testnorm(figure, row), row, {{"bits", bits_of(trial(figure, row).testnorm)}});
  }

  void add_time(Part& part, Figure figure, const DataLine& row) {
    const std::string& seconds = trial(figure, row).seconds;
    figure.our_value = static_cast<double>(number_value(seconds));
    figure.ours = fmt::format("{:.3f}", figure.our_value);
    add(part, judged(std::move(figure), row, time_margin), row, {{"seconds", seconds}});
  }

 private:
  [[nodiscard]] const Trial& trial(const Figure& figure, const DataLine& row) const {
    const auto found = trials_.find(figure.trial);
    if (found == trials_.end()) throw row.fault(program_ + " has no trial for this row");
    return found->second;
  }

  /// Adds the figure to its part, and pins it with the values given and those that every trial has.
  void add(Part& part, Figure figure, const DataLine& row, std::map<std::string, std::string> pin) {
    figure.id = fmt::format("{}/{}", part.id, figure.id);
    pin["published"] = figure.published;
    pin["cycles"] = std::to_string(trial(figure, row).cycles.count());
    pin["check"] = trial(figure, row).check;
    report_.pins.push_back({figure.id, std::move(pin)});
    part.figures.push_back(std::move(figure));
  }

  Report& report_;
  std::string program_;
  Trials trials_;
};

/// The type that a row of the accuracy table is really about, after any exchange of labels.
std::string true_type(const std::vector<Note>& notes, const std::string& printed) {
  for (const Note& note : notes) {
    for (const auto& swap : note.swaps) {
      if (swap.first == printed) return swap.second;
      if (swap.second == printed) return swap.first;
    }
  }
  return printed;
}

/// A row has an order and the seconds for the three tasks: `5 0.32 0.25 0.09`.
Part times_by_order(const Rerun& run, Part part, const std::string& options) {
  Experiment experiment(run, "times-by-order", options);
  for (const DataLine& row : table_rows(run.archive, "times-by-order", 4)) {
    const int order = small_number(row, row.words[0]);
    for (int task = 1; task <= 3; ++task) {
      const std::string_view name = roman_numerals[task - 1];
      const Figure figure{fmt::format("{}/{}", order, name),
                          fmt::format("Order {}", order),
                          fmt::format("task {}", name),
                          row.words[task],
                          {.order = order, .task = task}};
      experiment.add_time(part, figure, row);
    }
  }
  return part;
}

/// A row has eps1 and the seconds for task I at order 20: `'-4 4.88`.
Part times_by_eps1(const Rerun& run) {
  Part part{"times/by-eps1", "Times by eps1", time_margin};
  Experiment experiment(run, "times-by-eps1");
  for (const DataLine& row : table_rows(run.archive, "times-by-eps1", 2)) {
    const std::string& eps1 = row.words[0];
    if (!eps1.starts_with("'-")) throw row.fault("eps1 is written as in '-4");
    const int digits = small_number(row, eps1.substr(2));
    const TrialKey key{.order = 20, .digits = digits};
    experiment.add_time(
        part, {std::to_string(digits), "Order 20", "eps1 " + eps1, row.words[1], key}, row);
  }
  return part;
}

/// The size of the compiled procedure. Only a whole program is linked, so a small one is made that
/// calls it, and the routines that came from the procedure's text are added up.
std::size_t words_of_code(const Source& procedure) {
  algol::Compiler compiler;
  Diagnostics diagnostics;
  compiler.compile(procedure, {}, diagnostics);
  const algol::Compiled caller = compiler.compile(
      {"caller", "begin array a(1:1); householder(1, 1, 1, a, a, a, 1) end"}, {}, diagnostics);
  if (has_errors(diagnostics) || !caller.program) throw InputError(render(diagnostics.at(0)));
  const algol::ProgramMap& map = caller.program->map;
  std::size_t words = 0;
  for (const algol::Routine& routine : map.routines) {
    if (map.files[static_cast<std::size_t>(routine.file)].source.name != procedure.name) continue;
    words += static_cast<std::size_t>(routine.end - routine.begin) / 2;
  }
  return words;
}

}  // namespace

// A row has the testnorms for eps1 = '-4, '-6, '-8 and '-10:
//
//     Type I order 10 3.1'-5 9.0'-7 1.5'-8 3.2'-9
void rerun_accuracy(const Rerun& run) {
  Part part{"accuracy", "Testnorms, with erratum 4", testnorm_margin};
  Experiment experiment(run, "accuracy");
  for (const DataLine& row : table_rows(run.archive, "accuracy", 8)) {
    const std::string type = true_type(run.report.notes, row.words[1]);
    const int order = small_number(row, row.words[3]);
    for (int column = 0; column < 4; ++column) {
      const int digits = 4 + 2 * column;
      Figure figure{fmt::format("{}/{}/{}", type, order, digits),
                    fmt::format("Type {}, order {}", type, order),
                    fmt::format("eps1 '-{}", digits),
                    row.words[4 + column],
                    {.type = type_named(row, type), .order = order, .digits = digits}};
      experiment.add_testnorm(part, figure, row);
      // The cell is also judged under its printed label, to show how much the exchange explains.
      figure.trial.type = type_named(row, row.words[1]);
      if (experiment.testnorm(figure, row).agreement != Agreement::different) {
        ++run.report.near_without_erratum_4;
      }
    }
  }
  run.report.parts.push_back(std::move(part));
}

void rerun_times(const Rerun& run) {
  run.report.parts.push_back(
      times_by_order(run, {"times/by-order", "Times by order", time_margin}, ""));
  run.report.parts.push_back(times_by_eps1(run));
  run.report.times_without_index_checks = times_by_order(
      run, {"times/without-index-checks", "Times by order, under index.no", time_margin},
      "index.no");
}

// A row has the testnorms of householder and jacobi, and then their seconds:
//
//     Type I order 5 1.4'-9 0.8'-9 0.35 0.27
void rerun_comparison(const Rerun& run) {
  std::array<Part, 4> parts = {{
      {"comparison/testnorms", "Comparison: householder's testnorms", testnorm_margin},
      {"comparison/times", "Comparison: householder's times", time_margin},
      {"comparison/jacobi-testnorms", "Comparison: jacobi's testnorms", testnorm_margin},
      {"comparison/jacobi-times", "Comparison: jacobi's times", time_margin},
  }};
  Experiment experiment(run, "comparison");
  for (const DataLine& row : table_rows(run.archive, "comparison", 8)) {
    const std::string& type = row.words[1];
    TrialKey key{.type = type_named(row, type), .order = small_number(row, row.words[3])};
    const auto cell = [&](std::size_t word) {
      return Figure{fmt::format("{}/{}", type, key.order),
                    fmt::format("Type {}, order {}", type, key.order), "", row.words[word], key};
    };
    experiment.add_testnorm(parts[0], cell(4), row);
    experiment.add_time(parts[1], cell(6), row);
    key.method = TrialKey::jacobi;
    experiment.add_testnorm(parts[2], cell(5), row);
    experiment.add_time(parts[3], cell(7), row);
  }
  run.report.parts.insert(run.report.parts.end(), parts.begin(), parts.end());
}

// The report gives the size of the code in segments, and the number of lines that are not empty.
void measure_size(const Rerun& run) {
  const Source procedure = mended_householder(run.archive);
  const std::vector<std::string_view> lines = procedure.lines();
  const std::size_t words = run.report.code_words = words_of_code(procedure);
  const std::map<std::string, std::size_t> ours = {
      {"segments", algol::segments_for(static_cast<int>(words))},
      {"lines", lines.size() - std::count(lines.begin(), lines.end(), "")}};

  Part part{"size", "Segments and lines", size_margin};
  for (const DataLine& row : table_rows(run.archive, "size", 2)) {
    const auto found = ours.find(row.words[0]);
    if (found == ours.end()) throw row.fault("the sizes are 'segments' and 'lines'");
    Figure figure{.id = "size/" + found->first, .row = found->first, .published = row.words[1]};
    figure.ours = std::to_string(found->second);
    figure.our_value = static_cast<double>(found->second);
    part.figures.push_back(judged(figure, row, size_margin));
    run.report.pins.push_back(
        {figure.id, {{"published", figure.published}, {"ours", figure.ours}}});
  }
  run.report.pins.push_back({"size/words", {{"ours", std::to_string(words)}}});
  run.report.parts.push_back(std::move(part));
}

}  // namespace rc4000::verify
