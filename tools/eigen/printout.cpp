// The printout is a row of paragraphs with empty lines between them. Each is known by its first
// word: `number` starts the eigenvalues, `row` a block of vectors, and `In` the time.
#include "tools/eigen/printout.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <iterator>
#include <sstream>

namespace rc4000::eigen {
namespace {

using Words = std::vector<std::string>;

std::vector<Words> words_by_line(std::string_view paragraph) {
  std::vector<Words> lines;
  std::istringstream stream{std::string(paragraph)};
  for (std::string line; std::getline(stream, line);) {
    std::istringstream words(line);
    lines.emplace_back(std::istream_iterator<std::string>(words),
                       std::istream_iterator<std::string>());
  }
  return lines;
}

/// Adds the paragraph to the remarks if it is one. A second sentence and the rest become the hint.
bool take_remark(std::string_view paragraph, const std::string& file, Diagnostics& remarks) {
  const bool is_warning = paragraph.starts_with("warning: ");
  if (!is_warning && !paragraph.starts_with("note: ")) return false;
  std::string message(paragraph.substr(paragraph.find(' ') + 1));
  std::replace(message.begin(), message.end(), '\n', ' ');
  const std::size_t stop = message.find(". ");
  remarks.push_back({.severity = is_warning ? Severity::warning : Severity::note,
                     .file = file,
                     .message = message.substr(0, stop),
                     .hint = stop == std::string::npos ? "" : message.substr(stop + 2)});
  return true;
}

void take_figures(const std::vector<Words>& lines, Printout& printout) {
  const Words& header = lines.at(0);
  if (header.at(0) == "In") {
    printout.seconds = *(std::find(header.begin(), header.end(), "taken") + 1);
  }
  for (std::size_t i = 1; i < lines.size(); ++i) {
    const Words& words = lines[i];
    if (header[0] == "number") {
      printout.pairs.push_back({words.at(0), words.at(1), words.size() > 2 ? words[2] : ""});
    } else if (header[0] == "row") {
      const std::size_t first = std::stoul(header.at(1)) - std::stoul(printout.pairs.at(0).number);
      for (std::size_t k = 1; k < words.size(); ++k) {
        printout.pairs.at(first + k - 1).vector.push_back(words[k]);
      }
    }
  }
}

}  // namespace

Printout read_printout(std::string_view typed, const std::string& file) {
  constexpr std::string_view last_line = "\nend\n";
  if (typed.ends_with(last_line)) typed.remove_suffix(last_line.size());

  Printout printout;
  while (!typed.empty()) {
    const std::string_view paragraph = typed.substr(0, typed.find("\n\n"));
    typed.remove_prefix(std::min(typed.size(), paragraph.size() + 2));
    if (take_remark(paragraph, file, printout.remarks)) continue;
    printout.table += fmt::format("{}{}\n", printout.table.empty() ? "" : "\n", paragraph);
    take_figures(words_by_line(paragraph), printout);
  }
  return printout;
}

// The machine types its numbers in a form that JSON accepts, so they are copied as text.
std::string as_json(const Printout& printout) {
  Words values;
  Words vectors;
  Words residuals;
  for (const Eigenpair& pair : printout.pairs) {
    values.push_back(pair.value);
    if (pair.vector.empty()) continue;
    vectors.push_back(fmt::format("\n    [{}]", fmt::join(pair.vector, ", ")));
    residuals.push_back(pair.residual);
  }
  return fmt::format(
      "{{\n"
      "  \"eigenvalues\": [{}],\n"
      "  \"eigenvectors\": [{}{}],\n"
      "  \"residuals\": [{}],\n"
      "  \"computing_seconds\": {}\n"
      "}}\n",
      fmt::join(values, ", "), fmt::join(vectors, ","), vectors.empty() ? "" : "\n  ",
      fmt::join(residuals, ", "), printout.seconds);
}

std::string as_csv(const Printout& printout) {
  const std::size_t order = printout.pairs.at(0).vector.size();
  std::string csv = order == 0 ? "number,eigenvalue" : "number,eigenvalue,residual";
  for (std::size_t i = 1; i <= order; ++i) csv += fmt::format(",x{}", i);
  csv += '\n';
  for (const Eigenpair& pair : printout.pairs) {
    csv += fmt::format("{},{}", pair.number, pair.value);
    if (order > 0) csv += fmt::format(",{},{}", pair.residual, fmt::join(pair.vector, ","));
    csv += '\n';
  }
  return csv;
}

}  // namespace rc4000::eigen
