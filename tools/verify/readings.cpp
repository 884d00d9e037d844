#include "tools/verify/readings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "algol/errata.hpp"
#include "algol/scan/heading.hpp"
#include "algol/scan/scanner.hpp"
#include "emu/text/escape.hpp"
#include "emu/text/utf8.hpp"
#include "tools/verify/jobs.hpp"
#include "tools/verify/report.hpp"
#include "tools/verify/trials.hpp"

namespace rc4000::verify {
namespace {

/// What the OCR has been seen to confuse, and names and signs that look alike.
const std::multimap<std::string_view, std::string_view>& confusions() {
  static const std::multimap<std::string_view, std::string_view> pairs = {
      {"<", "<="},   {"<", "<>"},    {"<", ">"},    {">", ">="},     {">", "<>"},     {">", "<"},
      {">=", ">"},   {">=", "="},    {"<>", "<"},   {"<>", ">"},     {"+", "-"},      {"-", "+"},
      {"*", "**"},   {"**", "*"},    {"1", "i"},    {"i", "1"},      {"i", "j"},      {"j", "i"},
      {"h", "k"},    {"k", "h"},     {"u", "v"},    {"v", "u"},      {"p", "q"},      {"q", "p"},
      {"b1", "b11"}, {"b1", "b(i)"}, {"b11", "b1"}, {"eps", "eps1"}, {"eps1", "eps"}, {"x0", "x1"},
      {"x0", "x2"},  {"x1", "x0"},   {"x1", "x2"},  {"x2", "x0"},    {"x2", "x1"},    {"t0", "t1"},
      {"t1", "t0"},  {"at", "bt"},   {"bt", "at"},  {"abs", ""}};
  return pairs;
}

/// The errata go into the text, since a reading starts from the mended procedure.
Archive mended_archive(Archive archive) {
  archive.files["householder.alg"] = mended_householder(archive).text;
  archive.files["householder.errata"] = "None are left.\n";
  return archive;
}

/// The tapes are made anew first, since the printouts are run from them.
Report rerun_reading(Archive archive) {
  for (const auto& file : make_jobs(archive)) archive.files[file.first] = file.second;
  return rerun(archive, {"printouts", "accuracy"});
}

/// An open cell is one whose figure is more than twice, or less than half, the published one.
bool is_open(const Figure& figure) {
  return figure.ratio() > 2 || figure.ratio() < 0.5;
}

/// One line of the table: what a reading loses and gains, against our own.
std::string verdict(const Report& own, const Archive& archive, std::string_view title) {
  Report other;
  try {
    other = rerun_reading(archive);
  } catch (const InputError&) {
    return fmt::format("{:<28}  {}\n", "does not run to its end", for_terminal(title));
  }
  std::size_t lost = 0;
  std::vector<std::string> gained;
  for (std::size_t p = 0; p < own.parts.size(); ++p) {
    for (std::size_t f = 0; f < own.parts[p].figures.size(); ++f) {
      const Figure& before = own.parts[p].figures[f];
      const bool fits = other.parts.at(p).figures.at(f).agreement != Agreement::different;
      if (!fits && before.agreement != Agreement::different) ++lost;
      if (fits && is_open(before)) gained.push_back(before.id.substr(before.id.find('/') + 1));
    }
  }
  return fmt::format("{:7}{:7}{:6}{:8}  {}{}\n", other.part("printouts")->count(Agreement::equal),
                     other.part("accuracy")->equal_or_close(), lost, gained.size(),
                     for_terminal(title),
                     gained.empty() ? "" : fmt::format(" ({})", fmt::join(gained, ", ")));
}

constexpr std::string_view verdict_heading = "numbers  cells  lost  gained  reading\n";

/// How many of these cells of the accuracy table fit. Only their own trials are run, which is much
/// quicker than the whole table. A misread loop may never end, so the instructions are limited.
std::size_t fitting_cells(const Archive& archive, const std::vector<const Figure*>& cells,
                          std::uint64_t most_instructions) {
  std::string program = "begin\n";
  for (const Figure* cell : cells) {
    const TrialKey& key = cell->trial;
    program += fmt::format("trial(1, {}, {}, 1, {});\n", key.type, key.order, key.digits);
  }
  try {
    Trials trials = run_trials(archive, {"cells", program + "end\n"},
                               {.limits = {.instructions = most_instructions}});
    return std::count_if(cells.begin(), cells.end(), [&](const Figure* cell) {
      const double ours = to_double(trials[cell->trial].testnorm);
      return std::abs(ours / cell->published_value - 1) <= testnorm_margin;
    });
  } catch (const InputError&) {
    return 0;  // An alarm, or a loop without end.
  }
}

}  // namespace

// An entry is a line `[FILE] title`, followed by lines to replace, written as in an errata file.
std::vector<Reading> read_readings(const Archive& archive) {
  const Archive base = mended_archive(archive);
  const Source source = archive.text("experiments/readings.txt");
  const std::vector<std::string_view> lines = source.lines();
  std::vector<Reading> readings;
  for (std::size_t i = 0; i < lines.size(); ++i) {
    const std::size_t bracket = lines[i].find("] ");
    if (!lines[i].starts_with('[') || bracket == std::string_view::npos) continue;
    Source errata{source.name, "", static_cast<int>(i) + 2};
    for (std::size_t j = i + 1; j < lines.size() && !lines[j].starts_with('['); ++j) {
      errata.text.append(lines[j]).push_back('\n');
    }
    const std::string file(lines[i].substr(1, bracket - 1));
    readings.push_back({std::string(lines[i].substr(bracket + 2)), file,
                        algol::apply_errata(base.text(file), errata).text});
  }
  return readings;
}

void try_readings(const Archive& archive, const std::function<void(std::string_view)>& tell) {
  const std::vector<Reading> readings = read_readings(archive);
  const Archive base = mended_archive(archive);
  const Report own = rerun_reading(base);
  tell(verdict_heading);
  tell(verdict(own, base, "Our own"));
  for (const Reading& reading : readings) {
    Archive other = base;
    other.files[reading.file] = reading.text;
    tell(verdict(own, other, reading.title));
  }
}

/// The compiler's own scanner finds the symbols, so that comments are left alone.
std::vector<Misreading> misreadings_of(const Source& text) {
  std::vector<Misreading> found;
  Reporter silent(text);
  algol::Text characters(text.text, text.first_line);
  algol::Scanner scanner(characters, algol::skip_heading(characters).value_or(0), silent);
  const std::vector<std::string_view> lines = text.lines();
  bool in_statements = false;
  for (algol::Token token = scanner.next(); token.kind != algol::TokenKind::end_of_text;
       token = scanner.next()) {
    in_statements = in_statements || token.kind == algol::TokenKind::becomes;
    if (!in_statements || token.after.line != token.position.line) continue;
    // A token's columns count characters, and one character may take several octets.
    std::string_view rest = lines.at(token.position.line - text.first_line);
    for (int i = 1; i < token.position.column; ++i) rest.remove_prefix(utf8::first(rest).size);
    const std::string_view symbol = rest.substr(0, token.after.column - token.position.column);
    const auto others = confusions().equal_range(symbol);
    for (auto other = others.first; other != others.second; ++other) {
      Source changed = text;
      changed.text.replace(symbol.data() - text.text.data(), symbol.size(), other->second);
      found.push_back(
          {token.position.line, excerpt(changed.line(token.position.line)), changed.text});
    }
  }
  return found;
}

// Running the whole table for each of several hundred texts would take too long, so there are two
// filters first. A text must keep two small cells that fit now, and must then gain an open cell.
void try_misreadings(const Archive& archive, const std::function<void(std::string_view)>& tell) {
  const Archive base = mended_archive(archive);
  const Report own = rerun_reading(base);
  std::vector<const Figure*> open;
  std::vector<const Figure*> sieve;  // Two small cells that fit, to weed out most misreadings.
  for (const Figure& figure : own.part("accuracy")->figures) {
    if (is_open(figure)) open.push_back(&figure);
    if (figure.id == "accuracy/I/10/6" || figure.id == "accuracy/IV/11/4") sieve.push_back(&figure);
  }

  const std::vector<Misreading> misreadings = misreadings_of(base.text("householder.alg"));
  std::size_t sifted = 0;
  std::size_t gaining = 0;
  tell(verdict_heading);
  for (const Misreading& misreading : misreadings) {
    Archive other = base;
    other.files["householder.alg"] = misreading.text;
    if (fitting_cells(other, sieve, 20'000'000) < sieve.size()) continue;
    ++sifted;
    if (fitting_cells(other, open, 100'000'000) == 0) continue;
    ++gaining;
    tell(verdict(own, other, fmt::format("Line {}: {}", misreading.line, misreading.new_line)));
  }
  tell(fmt::format(
      "Of {} misreadings of one symbol, {} keep two small cells that fit, and {} of those gain an "
      "open cell.\n",
      misreadings.size(), sifted, gaining));
}

}  // namespace rc4000::verify
