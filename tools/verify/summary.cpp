// The text that `verify` prints. For the report, it is a table of counts, the known differences
// with their notes, and a verdict. For a user's job, it is each line that differs, and a verdict.
// Both may quote a user's files, so both go through `for_terminal` at the end.
#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <sstream>

#include "emu/text/counted.hpp"
#include "emu/text/escape.hpp"
#include "emu/text/utf8.hpp"
#include "tools/verify/render.hpp"

namespace rc4000::verify {
namespace {

constexpr std::size_t most_faults_shown = 20;
constexpr std::size_t summary_width = 96;

/// Breaks a paragraph into lines, and indents all but the first.
std::string wrapped(const std::string& text) {
  std::istringstream words(text);
  std::string lines;
  std::size_t column = 0;
  for (std::string word; words >> word;) {
    if (column > 0) {
      const bool is_full = column + 1 + word.size() > summary_width;
      lines += is_full ? "\n  " : " ";
      column = is_full ? 2 : column + 1;
    }
    lines += word;
    column += word.size();
  }
  return lines + '\n';
}

/// Lists notes without repeating their kind, as in `conjecture 1, 2; open question 1`.
std::string note_list(const std::set<std::string>& names) {
  std::string list;
  std::string kind;
  for (const std::string& name : names) {
    const std::size_t space = name.rfind(' ');
    const bool repeats = space != std::string::npos && name.substr(0, space) == kind;
    if (repeats) {
      list += "," + name.substr(space);
    } else {
      list += list.empty() ? name : "; " + name;
    }
    kind = name.substr(0, space);
  }
  return list;
}

/// The sentences below the table, one for each section that was run.
std::string further_results(const Report& report) {
  std::string text;
  if (const Part* accuracy = report.part("accuracy")) {
    text += fmt::format("Testnorms equal or close: {} of {}, and {} without erratum 4.\n",
                        accuracy->equal_or_close(), accuracy->figures.size(),
                        report.near_without_erratum_4);
  }
  std::vector<double> ratios;
  for (const Figure* figure : report.householder_times()) ratios.push_back(figure->ratio());
  if (!ratios.empty()) {
    std::sort(ratios.begin(), ratios.end());
    text +=
        fmt::format("Our {} times for householder are {:.2f} to {:.2f} of the published ones.\n",
                    ratios.size(), ratios.front(), ratios.back());
  }
  if (const Part* size = report.part("size")) {
    if (const Figure* segments = size->figure("size/segments")) {
      text += fmt::format("Our code takes {} segments ({} words), and the report's {}.\n",
                          segments->ours, report.code_words, segments->published);
    }
  }
  if (report.variations.empty()) return text;
  if (!text.empty()) text += '\n';
  text += "Printed numbers that are equal in all nine decimals:\n";
  for (const Variation& variation : report.variations) {
    text +=
        fmt::format("  {:<34}{:3} of {}\n", variation.title, variation.equal, variation.numbers);
  }
  return text;
}

/// Each note that covers a difference in this run, followed by the figures that it covers.
std::string known_differences(const Report& report) {
  std::string text;
  std::set<std::string> used;
  for (const Part& part : report.parts) used.merge(part.notes());
  for (const Note& note : report.notes) {
    if (!used.contains(note.name)) continue;
    text += wrapped(fmt::format("{}: {}", note.name, note.text));
    for (const Figure* figure : report.listed_under(note)) {
      text += fmt::format("    {:<32}1970: {:<13}ours: {}\n", figure->label(), figure->published,
                          figure->ours);
    }
  }
  return text.empty() ? text : "\nDifferences from 1970\n" + text;
}

/// The first of many complaints, and a count of the rest.
std::string first_complaints(const std::vector<std::string>& all, std::string_view indent) {
  std::string text;
  const std::size_t shown = std::min(all.size(), most_faults_shown);
  for (std::size_t i = 0; i < shown; ++i) text.append(indent).append(all[i]);
  if (shown == all.size()) return text;
  return fmt::format("{}{}and {} more, which --json lists\n", text, indent, all.size() - shown);
}

std::string verdict_of(const Report& report) {
  std::vector<std::string> faults;
  for (const Fault& fault : report.faults) faults.push_back(fault.id + ": " + fault.text + '\n');
  if (!faults.empty()) {
    return "FAILED. These differences are new:\n" + first_complaints(faults, "  ");
  }
  return fmt::format("No regression: all {} pinned results hold, to the bit and the cycle.\n",
                     report.pins.size());
}

/// A line with `^` below each marked character. Tabs are copied, so that the columns stay in line.
std::string carets_under(const Row& row) {
  std::string carets;
  for (const Piece& piece : row.pieces) {
    for (const char32_t c : utf8::decode(piece.text)) {
      const char blank = c == '\t' ? '\t' : ' ';
      carets += piece.marked ? '^' : blank;
    }
  }
  return carets.substr(0, carets.rfind('^') + 1);
}

/// A message about one pair of lines that differ. `file` is the expected printout.
std::string describe_row(const RowPair& row, const std::string& file) {
  if (row.actual.line == 0) {
    return fmt::format("{}:{}: the job did not print this line\n  expected {}\n", file,
                       row.expected.line, row.expected.text());
  }
  if (row.expected.line == 0) {
    return fmt::format("{}: does not have line {} of the job's printout\n  printed  {}\n", file,
                       row.actual.line, row.actual.text());
  }
  const std::string carets = carets_under(row.actual);
  return fmt::format("{}:{}: differs\n  expected {}\n  printed  {}\n{}", file, row.expected.line,
                     row.expected.text(), row.actual.text(),
                     carets.empty() ? "" : fmt::format("           {}\n", carets));
}

}  // namespace

/// A row for each part of the report, with the notes that explain its differences. A figure that
/// differs and has no note marks its row NOT COVERED.
std::string table_of_parts(const Report& report) {
  if (report.parts.empty()) return further_results(report);
  std::string text = fmt::format("{:<36}figures  equal  close  different  covered by\n", "");
  for (const Part& part : report.parts) {
    std::string notes = note_list(part.notes());
    const auto is_uncovered = [](const Figure& figure) {
      return figure.agreement == Agreement::different && figure.note.empty();
    };
    if (std::any_of(part.figures.begin(), part.figures.end(), is_uncovered)) {
      notes += notes.empty() ? "NOT COVERED" : "; NOT COVERED";
    }
    text += fmt::format("{:<36}{:7}{:7}{:7}{:11}{}\n", part.title, part.figures.size(),
                        part.count(Agreement::equal), part.count(Agreement::close),
                        part.count(Agreement::different), notes.empty() ? "" : "  " + notes);
  }
  return text +
         "\nEqual: ours rounds to the published digits. Close: within 10% for a testnorm, and 20% "
         "for a\ntime or a size.\n\n" +
         further_results(report);
}

std::string summary(const Report& report) {
  return for_terminal(
      fmt::format("RCSL 53-M7, householder (August 1970), on the emulated RC 4000\n\n{}{}\n{}",
                  table_of_parts(report), known_differences(report), verdict_of(report)));
}

std::string summary(const JobCheck& check) {
  const Comparison& comparison = check.comparison;
  std::vector<std::string> rows;
  for (const RowPair& row : comparison.rows) {
    if (row.agreement == Agreement::different) rows.push_back(describe_row(row, check.expected));
  }
  std::string verdict = counted(rows.size(), "line") + (rows.size() == 1 ? " differs" : " differ");
  if (rows.empty()) verdict = "The printouts agree";
  return fmt::format("{}Numbers: {} equal, {} close, {} different. {}.\n",
                     for_terminal(first_complaints(rows, "")), comparison.numbers(Agreement::equal),
                     comparison.numbers(Agreement::close), comparison.numbers(Agreement::different),
                     verdict);
}

}  // namespace rc4000::verify
