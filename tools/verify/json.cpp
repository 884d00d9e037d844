// The output of `verify --json`. Scripts rely on the names of these fields, so they must not
// change. docs/report.md lists them.
#include "tools/verify/render.hpp"
#include "tools/verify/template.hpp"

namespace rc4000::verify {
namespace {

Json or_null(const std::string& text) {
  return text.empty() ? Json() : Json(text);
}

/// Each figure is given both as a number and as it was printed. Our number and the ratio are null
/// where our run gave no figure.
Json json_of(const Part& part) {
  Json figures = Json::array();
  for (const Figure& figure : part.figures) {
    Json& item = figures.emplace_back();
    item["id"] = figure.id;
    item["label"] = figure.label();
    item["published"] = figure.published_value;
    item["ours"] = figure.ours.empty() ? Json() : Json(figure.our_value);
    item["published_text"] = figure.published;
    item["our_text"] = figure.ours;
    item["ratio"] = figure.ours.empty() ? Json() : Json(figure.ratio());
    item["agreement"] = name_of(figure.agreement);
    item["note"] = or_null(figure.note);
  }
  Json json;
  json["id"] = part.id;
  json["title"] = part.title;
  json["margin"] = part.margin;
  for (const Agreement kind : agreements) json[name_of(kind)] = part.count(kind);
  json["figures"] = std::move(figures);
  return json;
}

/// Octets that are not valid UTF-8 are replaced, since JSON cannot hold them.
std::string dumped(const Json& json) {
  return json.dump(2, ' ', false, Json::error_handler_t::replace) + '\n';
}

}  // namespace

/// The names of these fields are a promise to users' scripts, so they may be added to but not
/// changed.
std::string to_json(const Report& report) {
  Json json;
  json["passed"] = report.faults.empty();
  // These lists are always there, even when they are empty.
  for (const char* list : {"faults", "parts", "arithmetic", "notes"}) json[list] = Json::array();
  for (const Fault& fault : report.faults) {
    json["faults"].push_back({{"id", fault.id}, {"text", fault.text}});
  }
  for (const Part& part : report.parts) json["parts"].push_back(json_of(part));
  for (const Variation& variation : report.variations) {
    json["arithmetic"].push_back({{"id", variation.id},
                                  {"title", variation.title},
                                  {"equal", variation.equal},
                                  {"numbers", variation.numbers}});
  }
  for (const Note& note : report.notes) {
    json["notes"].push_back({{"name", note.name}, {"text", note.text}});
  }
  if (!report.times_without_index_checks.figures.empty()) {
    json["times_without_index_checks"] = json_of(report.times_without_index_checks);
  }
  for (const Listing& listing : report.listings) json["printouts"][listing.name] = listing.printout;
  for (const Pin& pin : report.pins) json["pins"][pin.id] = pin.values;
  return dumped(json);
}

// There is an entry in `lines` for each pair of lines, and a side that lacks the line has null.
std::string to_json(const JobCheck& check) {
  Json json;
  json["passed"] = check.passed();
  for (const Agreement kind : agreements) json[name_of(kind)] = check.comparison.numbers(kind);
  Json lines = Json::array();
  for (const RowPair& row : check.comparison.rows) {
    Json& line = lines.emplace_back();
    line["expected_line"] = row.expected.line == 0 ? Json() : Json(row.expected.line);
    line["our_line"] = row.actual.line == 0 ? Json() : Json(row.actual.line);
    line["expected"] = or_null(row.expected.text());
    line["ours"] = or_null(row.actual.text());
    line["agreement"] = name_of(row.agreement);
    Json numbers = Json::array();
    for (const WordPair& pair : row.words) {
      if (!pair.is_number) continue;
      numbers.push_back({{"expected", pair.expected},
                         {"ours", or_null(pair.actual)},
                         {"agreement", name_of(pair.agreement)}});
    }
    line["numbers"] = std::move(numbers);
  }
  json["lines"] = std::move(lines);
  return dumped(json);
}

}  // namespace rc4000::verify
