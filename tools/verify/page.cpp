// The web page. Every text that comes from a file or a printout goes through `escaped`.
#include <fmt/format.h>

#include <algorithm>

#include "emu/text/escape.hpp"
#include "tools/verify/embedded.hpp"
#include "tools/verify/render.hpp"

namespace rc4000::verify {
namespace {

/// With Algol 5's `'-8` as a power of ten.
std::string typeset(const std::string& figure) {
  const std::size_t ten = figure.find("'-");
  if (ten == std::string::npos) return for_markup(figure);
  return fmt::format("{}{}10<sup>\u2212{}</sup>", for_markup(figure.substr(0, ten)),
                     ten > 0 && figure[ten - 1] != ' ' ? "\u00b7" : "",
                     for_markup(figure.substr(ten + 2)));
}

std::string anchor_of(std::string note) {
  std::replace(note.begin(), note.end(), ' ', '-');
  return for_markup(note);
}

std::string link_to(const std::string& note) {
  return fmt::format("<a href=\"#{}\">{}</a>", anchor_of(note), for_markup(note));
}

std::string page(std::string_view kicker, std::string_view title, std::string_view body) {
  return fmt::format(
      "<!doctype html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
      "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
      "<title>{0}</title>\n<style>\n{1}</style>\n</head>\n<body>\n<main>\n"
      "<p class=\"kicker\">{2}</p>\n<h1>{0}</h1>\n{3}</main>\n</body>\n</html>\n",
      for_markup(title), style_files().front().content, for_markup(kicker), body);
}

std::string sheet(std::string_view heads, std::string_view rows, std::string_view kind = "") {
  return fmt::format(
      "<div class=\"sheet {}\"><table>\n<thead><tr>{}</tr></thead>\n"
      "<tbody>\n{}</tbody></table></div>\n",
      kind, heads, rows);
}

std::string side_by_side(const Comparison& comparison, std::string_view left_title) {
  const auto cell = [](const Row& row) {
    std::string html;
    for (const Piece& piece : row.pieces) {
      html += piece.marked ? fmt::format("<mark>{}</mark>", for_markup(piece.text))
                           : for_markup(piece.text);
    }
    return html;
  };
  std::string rows;
  for (const RowPair& row : comparison.rows) {
    rows += fmt::format("<tr><td>{}</td><td>{}</td></tr>\n", cell(row.expected), cell(row.actual));
  }
  return sheet(fmt::format("<th>{}</th><th>Emulated RC 4000</th>", left_title), rows, "printout");
}

std::string bar(std::size_t equal, std::size_t close, std::size_t different) {
  return fmt::format(
      "<td><div class=\"bar\"><i class=\"equal\" style=\"flex:{}\"></i>"
      "<i class=\"close\" style=\"flex:{}\"></i>"
      "<i class=\"different\" style=\"flex:{}\"></i></div></td>",
      equal, close, different);
}

std::string overview(const Report& report) {
  std::string html =
      "<p>In 1970 Helge Elbrønd Jensen described an Algol 5 procedure for the eigenvalues of a "
      "symmetric matrix, with printouts, error measures and run times from an RC 4000. Here his "
      "text is compiled and run on an emulation of that machine, and each of his figures stands "
      "beside ours.</p>\n";
  if (!report.faults.empty()) {
    html += "<div class=\"failed\"><h3>This run has differences that are new</h3><ul>\n";
    for (const Fault& fault : report.faults) {
      html += fmt::format("<li>{}: {}</li>\n", for_markup(fault.id), for_markup(fault.text));
    }
    html += "</ul></div>\n";
  }
  if (report.parts.empty()) return html;
  std::string rows;
  for (const Part& part : report.parts) {
    std::vector<std::string> links;
    for (const std::string& note : part.notes()) links.push_back(link_to(note));
    const std::size_t equal = part.count(Agreement::equal);
    const std::size_t close = part.count(Agreement::close);
    const std::size_t different = part.count(Agreement::different);
    rows += fmt::format(
        "<tr><th>{}</th>{}<td>{}</td><td>{}</td><td>{}</td>"
        "<td class=\"left\">{}</td></tr>\n",
        for_markup(part.title), bar(equal, close, different), equal, close, different,
        fmt::join(links, ", "));
  }
  return html +
         sheet(
             "<th></th><th></th><th>Equal</th><th>Close</th><th>Different</th>"
             "<th class=\"left\">Covered by</th>",
             rows) +
         "<p class=\"faint\">Equal (green): our figure rounds to the published digits. Close: "
         "within "
         "10% for a testnorm, and within 20% for a time or a size. A difference (orange) stays a "
         "difference, whatever explains it.</p>\n";
}

struct Column {
  const Part* part;
  std::string title;  ///< Empty if the part has columns of its own.
};

/// A table as in the report. Each cell has the published figure, and ours below it.
std::string figure_table(const std::vector<Column>& columns, bool with_ratios) {
  std::vector<std::string> heads;
  std::vector<std::pair<std::string, std::string>> rows;
  for (const Column& column : columns) {
    for (const Figure& figure : column.part->figures) {
      auto row = std::find_if(rows.begin(), rows.end(),
                              [&](const auto& other) { return other.first == figure.row; });
      if (row == rows.end()) row = rows.insert(row, {figure.row, ""});
      if (row == rows.begin()) {
        heads.push_back(typeset(column.title.empty() ? figure.column : column.title));
      }
      const bool is_listed = !figure.note.empty() && figure.note != "stand-in";
      row->second +=
          fmt::format("<td class=\"{0}\" title=\"{0}\">{1}<br><b>{2}</b>{3}{4}</td>",
                      name_of(figure.agreement), typeset(figure.published), typeset(figure.ours),
                      with_ratios ? fmt::format("<small>\u00d7{:.2f}</small>", figure.ratio()) : "",
                      is_listed ? fmt::format("<small>{}</small>", link_to(figure.note)) : "");
    }
  }
  std::string body;
  for (const auto& row : rows) {
    body +=
        fmt::format("<tr><th>{}</th><td class=\"faint\">1970<br>ours{}</td>{}</tr>\n",
                    for_markup(row.first), with_ratios ? "<small>ratio</small>" : "", row.second);
  }
  return sheet(fmt::format("<th></th><th></th><th>{}</th>", fmt::join(heads, "</th><th>")), body,
               "figures");
}

std::string printouts_section(const Report& report) {
  if (report.listings.empty()) return {};
  std::string html =
      "<h2>The printouts</h2>\n<p>Each job is read from an image of a paper tape. Digits that "
      "differ are <mark>marked</mark>. Except where a heading says otherwise, three lines of the "
      "procedure are mended (<a href=\"#erratum-1\">errata 1</a> and <a href=\"#erratum-2\">2</a>)."
      "</p>\n<div class=\"columns\">\n";
  for (const Listing& listing : report.listings) {
    html += fmt::format("<div><h3>{}</h3>\n{}</div>\n", for_markup(listing.title),
                        side_by_side(listing.comparison, "1970"));
  }
  return html + "</div>\n";
}

std::string arithmetic_section(const Report& report) {
  if (report.variations.empty()) return {};
  std::string rows;
  for (const Variation& variation : report.variations) {
    rows += fmt::format("<tr><th>{}</th>{}<td>{} of {}</td></tr>\n", for_markup(variation.title),
                        bar(variation.equal, 0, variation.numbers - variation.equal),
                        variation.equal, variation.numbers);
  }
  return "<h2>Why the arithmetic matters</h2>\n<p>The ninth decimal is rounding error, so it shows "
         "how the machine and its library worked. Here the two examples run with one thing "
         "changed. "
         "Our <code>sqrt</code> and our way of printing were inferred from these same digits; the "
         "originals are not at hand.</p>\n" +
         sheet("<th></th><th></th><th>Equal in all nine decimals</th>", rows);
}

std::string accuracy_section(const Report& report) {
  const Part* part = report.part("accuracy");
  if (part == nullptr) return {};
  return fmt::format(
      "<h2>Accuracy</h2>\n<p>A testnorm is the mean, over all eigenvectors, of the largest "
      "coordinate of <i>Ax</i> \u2212 <i>\u03bbx</i>. {} of the table's {} "
      "figures are equal or close once the labels of Types II and III are exchanged ({}), as they "
      "are here; with the labels as printed, {} are.</p>\n{}",
      part->figures.size() - part->count(Agreement::different), part->figures.size(),
      link_to("erratum 4"), report.near_without_erratum_4, figure_table({{part}}, false));
}

std::string times_section(const Report& report) {
  const Part* by_order = report.part("times/by-order");
  if (by_order == nullptr) return {};
  return fmt::format(
      "<h2>Run times</h2>\n<p>The programs time themselves with <code>systime</code>, in seconds "
      "of "
      "the emulated clock. The instruction times are a reconstruction and the compiler is ours, so "
      "these figures test both together. They are not scaled.</p>\n{}"
      "<div class=\"columns\">\n<div><h3>By order</h3>\n{}</div>\n"
      "<div><h3>The same, compiled without index checks</h3>\n{}</div>\n</div>\n<h3>By "
      "eps1</h3>\n{}",
      timing_plot(report), figure_table({{by_order}}, true),
      figure_table({{&report.times_without_index_checks}}, true),
      figure_table({{report.part("times/by-eps1")}}, true));
}

std::string comparison_section(const Report& report) {
  if (report.part("comparison/times") == nullptr) return {};
  return "<h2>The comparison with jacobi</h2>\n<p>The report's <code>jacobi</code> is not at hand, "
         "and ours is a <a href=\"#stand-in\">stand-in</a>. Only the columns for "
         "<code>householder</code> compare like with like.</p>\n" +
         figure_table({{report.part("comparison/testnorms"), "householder: testnorm"},
                       {report.part("comparison/times"), "seconds"},
                       {report.part("comparison/jacobi-testnorms"), "jacobi: testnorm"},
                       {report.part("comparison/jacobi-times"), "seconds"}},
                      false);
}

std::string size_section(const Report& report) {
  const Part* part = report.part("size");
  if (part == nullptr) return {};
  std::string html = "<h2>Size</h2>\n<p>";
  for (const Figure& figure : part->figures) {
    html += fmt::format("The report has {} {}, and we have {}. ", for_markup(figure.published),
                        for_markup(figure.row), figure.ours);
  }
  return html +
         fmt::format("Our code is {} words, and a segment holds 256.</p>\n", report.code_words);
}

std::string notes_section(const Report& report) {
  std::string html =
      "<h2>Errata and open questions</h2>\n<p>Our source is an OCR of the report, not a scan, so a "
      "slip may be the author's, the typist's or the OCR's. In Algol 5, <code>4.6'-8</code> means "
      "4.6\u00b710<sup>\u22128</sup>.</p>\n<dl>\n";
  for (const Note& note : report.notes) {
    std::string covered;
    for (const Figure* figure : report.listed_under(note)) {
      covered += fmt::format("<small>{}: {} in 1970, and ours {}</small>", typeset(figure->label()),
                             typeset(figure->published), typeset(figure->ours));
    }
    html += fmt::format("<dt id=\"{}\">{}</dt><dd>{}{}</dd>\n", anchor_of(note.name),
                        for_markup(note.name), for_markup(note.text), covered);
  }
  return html + "</dl>\n";
}

}  // namespace

std::string to_html(const Report& report) {
  return page("RCSL 53-M7 \u00b7 Regnecentralen \u00b7 August 1970", "householder, run again",
              overview(report) + printouts_section(report) + arithmetic_section(report) +
                  accuracy_section(report) + times_section(report) + comparison_section(report) +
                  size_section(report) + notes_section(report));
}

std::string to_html(const JobCheck& check) {
  const Comparison& comparison = check.comparison;
  return page(
      "rc4000 verify", check.job,
      fmt::format("<p>The printout {} {}. Of its numbers, {} are equal, {} close and {} "
                  "different.</p>\n{}",
                  check.passed() ? "agrees with" : "differs from", for_markup(check.expected),
                  comparison.numbers(Agreement::equal), comparison.numbers(Agreement::close),
                  comparison.numbers(Agreement::different), side_by_side(comparison, "Expected")));
}

}  // namespace rc4000::verify
