// Runs the sections in turn, and then looks for the note that covers each difference from 1970.
#include "tools/verify/report.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "tools/verify/sections.hpp"

namespace rc4000::verify {
namespace {

/// The name of the note, or nothing. A note on a single figure quotes the published value, so that
/// it stops applying if that value is corrected from a better source.
std::string covering_note(const std::vector<Note>& notes, const Part& part, const Figure& figure) {
  for (const Note& note : notes) {
    for (const Note::Cover& cover : note.covers) {
      if (cover.id == part.id || (cover.id == figure.id && cover.published == figure.published)) {
        return note.name;
      }
    }
  }
  return {};
}

/// Gives each figure that differs its note, or else makes it a fault.
void account_for_differences(Report& report) {
  for (Part& part : report.parts) {
    for (Figure& figure : part.figures) {
      if (figure.agreement != Agreement::different) continue;
      figure.note = covering_note(report.notes, part, figure);
      if (!figure.note.empty()) continue;
      report.faults.push_back(
          {figure.id,
           fmt::format("{} is published as {} and we get {}, which no note covers", figure.label(),
                       figure.published, figure.ours.empty() ? "nothing" : figure.ours)});
    }
  }
}

}  // namespace

std::string Figure::label() const {
  return column.empty() ? row : fmt::format("{}, {}", row, column);
}

const Figure* Part::figure(std::string_view wanted) const {
  for (const Figure& each : figures) {
    if (each.id == wanted) return &each;
  }
  return nullptr;
}

std::size_t Part::count(Agreement agreement) const {
  return std::count_if(figures.begin(), figures.end(),
                       [&](const Figure& figure) { return figure.agreement == agreement; });
}

std::set<std::string> Part::notes() const {
  std::set<std::string> names;
  for (const Figure& figure : figures) {
    if (!figure.note.empty()) names.insert(figure.note);
  }
  return names;
}

const Part* Report::part(std::string_view id) const {
  const auto found =
      std::find_if(parts.begin(), parts.end(), [&](const Part& part) { return part.id == id; });
  return found == parts.end() ? nullptr : &*found;
}

std::vector<const Figure*> Report::householder_times() const {
  std::vector<const Figure*> times;
  for (const Part& each : parts) {
    if (!each.id.starts_with("times/") && each.id != "comparison/times") continue;
    for (const Figure& figure : each.figures) times.push_back(&figure);
  }
  return times;
}

std::vector<const Figure*> Report::listed_under(const Note& note) const {
  std::vector<const Figure*> listed;
  for (const Note::Cover& cover : note.covers) {
    for (const Part& each : parts) {
      const Figure* figure = each.figure(cover.id);
      if (figure != nullptr && figure->note == note.name) listed.push_back(figure);
    }
  }
  return listed;
}

std::string bits_of(Real real) {
  return fmt::format("{:06x}{:06x}", real.high.bits(), real.low.bits());
}

Report rerun(const Archive& archive, const std::vector<std::string>& sections,
             const Timing& timing) {
  // These are in the order of `section_names`.
  constexpr std::array<void (*)(const Rerun&), section_names.size()> steps = {
      rerun_printouts,  rerun_accuracy, rerun_times,
      rerun_comparison, measure_size,   rerun_arithmetic};
  Report report{.notes = read_notes(archive)};
  for (std::size_t i = 0; i < steps.size(); ++i) {
    if (!sections.empty() && std::count(sections.begin(), sections.end(), section_names[i]) == 0) {
      continue;
    }
    report.sections.emplace(section_names[i]);
    steps[i]({archive, {.timing = timing}, report});
  }
  account_for_differences(report);
  return report;
}

}  // namespace rc4000::verify
