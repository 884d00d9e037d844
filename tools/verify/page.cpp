// Gathers the values for the holes in page.html, which has all the markup and the prose. Each
// function here serves one part of that template, and the names in quotes are those of its holes.
#include <fmt/core.h>

#include <algorithm>

#include "algol/segment.hpp"
#include "tools/verify/render.hpp"
#include "tools/verify/template.hpp"

namespace rc4000::verify {
namespace {

/// Splits `4.6'-8` or `eps1 '-8` so that the page can show a power of ten.
Json number_values(const std::string& text) {
  const std::size_t ten = text.find("'-");
  if (ten == std::string::npos) return {{"text", text}};
  return {{"text", text.substr(0, ten)},
          {"factor", ten > 0 && text[ten - 1] != ' '},
          {"exponent", text.substr(ten + 2)}};
}

Json link_values(const std::string& note) {
  std::string anchor = note;
  std::replace(anchor.begin(), anchor.end(), ' ', '-');
  return {{"name", note}, {"anchor", anchor}};
}

/// Two printouts side by side, each line as a list of marked and unmarked pieces.
Json printout_values(const Comparison& comparison, std::string_view left_title) {
  Json values = {{"left_title", left_title}};
  for (const RowPair& row : comparison.rows) {
    Json& line = values["lines"].emplace_back();
    for (const auto& [side, text] : {std::pair{"left", &row.expected}, {"right", &row.actual}}) {
      for (const Piece& piece : text->pieces) {
        line[side] += {{"text", piece.text}, {"marked", piece.marked}};
      }
    }
  }
  return values;
}

Json figure_values(const Figure& figure) {
  return {{"label", number_values(figure.label())},
          {"agreement", name_of(figure.agreement)},
          {"published", number_values(figure.published)},
          {"ours", number_values(figure.ours)}};
}

/// One or more columns of a table of figures.
struct Column {
  const Part* part;
  std::string title;  ///< Empty if the part has columns of its own.
};

/// A part lists its figures one after another. This sorts them into rows by their rows' titles.
Json table_values(const std::vector<Column>& columns, bool with_ratios) {
  Json table;
  Json rows_by_title;
  for (const Column& column : columns) {
    for (const Figure& figure : column.part->figures) {
      if (figure.row == column.part->figures.front().row) {
        table["heads"] += number_values(column.title.empty() ? figure.column : column.title);
      }
      Json& row = rows_by_title[figure.row];
      row.update({{"title", figure.row}, {"ratios", with_ratios}});
      Json& cell = row["cells"].emplace_back(figure_values(figure));
      if (with_ratios) cell["ratio"] = fmt::format("{:.2f}", figure.ratio());
      if (figure.has_own_note()) cell["note"] = link_values(figure.note);
    }
  }
  for (const Json& row : rows_by_title) table["rows"] += row;
  return table;
}

/// Adds the sections that show the report's tables, as far as they were run.
void add_tables(Json& page, const Report& report) {
  if (const Part* accuracy = report.part("accuracy")) {
    page["accuracy"] = table_values({{accuracy}}, false);
    page["accuracy"].update({{"near", accuracy->equal_or_close()},
                             {"all", accuracy->figures.size()},
                             {"near_as_printed", report.near_without_erratum_4}});
  }
  if (const Part* by_order = report.part("times/by-order")) {
    page["times"] = {{"plot", timing_plot(report)},
                     {"by_order", table_values({{by_order}}, true)},
                     {"unchecked", table_values({{&report.times_without_index_checks}}, true)},
                     {"by_eps1", table_values({{report.part("times/by-eps1")}}, true)}};
  }
  if (const Part* times = report.part("comparison/times")) {
    const std::vector<Column> columns = {
        {report.part("comparison/testnorms"), "householder: testnorm"},
        {times, "seconds"},
        {report.part("comparison/jacobi-testnorms"), "jacobi: testnorm"},
        {report.part("comparison/jacobi-times"), "seconds"}};
    page["comparison"] = table_values(columns, false);
  }
  if (const Part* size = report.part("size")) {
    page["size"] = {{"words", report.code_words}, {"segment", algol::words_in_a_segment}};
    for (const Figure& figure : size->figures) {
      page["size"]["sizes"] +=
          {{"unit", figure.row}, {"published", figure.published}, {"ours", figure.ours}};
    }
  }
}

std::string filled_page(const std::string& part, const std::string& title, Json values) {
  values.update({{"title", title}, {"style", page_files()[1].content}});
  return fill_part(page_files()[0].content, part, values) + '\n';
}

}  // namespace

// On a JSON value, `+=` appends to a list. It makes the list, and the section that holds it, when
// the first element comes, so a section with no elements stays missing and is not shown.
std::string to_html(const Report& report) {
  Json page;
  for (const Fault& fault : report.faults) {
    page["failed"]["faults"] += {{"id", fault.id}, {"text", fault.text}};
  }
  for (const Part& part : report.parts) {
    Json& row = page["overview"]["parts"].emplace_back(Json{{"title", part.title}});
    for (const Agreement kind : agreements) row[name_of(kind)] = part.count(kind);
    for (const std::string& note : part.notes()) {
      const char* comma = row.contains("notes") ? ", " : "";
      row["notes"].emplace_back(link_values(note))["comma"] = comma;
    }
  }
  for (const Listing& listing : report.listings) {
    Json& job = page["printouts"]["jobs"].emplace_back(printout_values(listing.comparison, "1970"));
    job["title"] = listing.title;
  }
  for (const Variation& variation : report.variations) {
    page["arithmetic"]["rows"] += {{"title", variation.title},
                                   {"numbers", variation.numbers},
                                   {"equal", variation.equal},
                                   {"close", 0},
                                   {"different", variation.numbers - variation.equal}};
  }
  add_tables(page, report);
  for (const Note& note : report.notes) {
    Json& entry = page["notes"].emplace_back(link_values(note.name));
    entry["text"] = note.text;
    for (const Figure* each : report.listed_under(note)) entry["covered"] += figure_values(*each);
  }
  return filled_page("report", "householder, run again", std::move(page));
}

std::string to_html(const JobCheck& check) {
  Json page = printout_values(check.comparison, "Expected");
  page["expected"] = check.expected;
  page[check.passed() ? "passed" : "failed"] = true;
  for (const Agreement kind : agreements) page[name_of(kind)] = check.comparison.numbers(kind);
  return filled_page("job", check.job, std::move(page));
}

}  // namespace rc4000::verify
