// The commands' view of a job with several programs. Only one is in the machine, but the others can
// be compiled beforehand, so that they can be listed and breakpoints can be set in them.
#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "tools/debugger/commands/commands.hpp"
#include "tools/debugger/commands/locations.hpp"
#include "tools/debugger/commands/stop_report.hpp"

namespace rc4000::debugger {
namespace {

/// `job.alg, lines 3 to 12`
std::string where_written(const ProgramsOfRun& programs) {
  std::vector<std::string> places;
  for (const std::shared_ptr<const algol::Program>& program : programs) {
    const Source& text = program->map.files.front().source;
    places.push_back(fmt::format("{}, lines {} to {}", text.name, text.first_line,
                                 text.first_line + std::ssize(text.lines()) - 1));
  }
  return fmt::format("{}", fmt::join(places, "; "));
}

/// Empty if this program has no such place.
std::optional<Place> place_in(const algol::Program& program, Text text) {
  const SourceMap sources(program);
  try {
    const Location location = find_location(sources, text);
    if (!location.line) return Place{.name = location.name};
    const std::optional<Line> line = sources.next_with_code(*location.line);
    if (!line) return std::nullopt;
    return Place{sources.source(line->file).name, line->number};
  } catch (const Refusal&) {
    return std::nullopt;
  }
}

}  // namespace

bool enter_program(Session& session, int number) {
  Debugger& debugger = session.debugger;
  std::vector<int> lost;
  for (const Breakpoint& each : debugger.breakpoints().all()) {
    const bool is_users = !session.moving || each.number != session.moving->destination;
    if (!each.place && is_users) lost.push_back(each.number);
  }
  if (!debugger.open_program(number)) return false;

  skip_typing(session);
  show_typing(session);  // Only the job's warnings are left to show.
  session.last_stop = debugger.time();
  session.forget_choices();
  if (!lost.empty()) {
    session.say(fmt::format("Deleted breakpoint {}, which belonged to the last program's store.",
                            fmt::join(lost, ", ")));
  }
  const std::shared_ptr<const algol::Program>& program = debugger.loaded().program;
  session.say(fmt::format("Program {} of the job{}.", number,
                          program ? ": " + where_written({program}) : ""));
  return true;
}

std::optional<Place> find_in_other_program(Session& session, Text text) {
  if (text.starts_with('*')) return std::nullopt;
  std::set<const algol::Program*> tried;
  for (const ProgramsOfRun& programs : session.debugger.job_programs()) {
    for (const std::shared_ptr<const algol::Program>& program : programs) {
      if (!tried.insert(program.get()).second) continue;
      if (std::optional<Place> place = place_in(*program, text)) return place;
    }
  }
  return std::nullopt;
}

int last_program_with_breakpoint(Session& session) {
  std::vector<Place> places;
  for (const Breakpoint& each : session.debugger.breakpoints().all()) {
    if (each.enabled && each.place) places.push_back(*each.place);
  }
  if (places.empty()) return 0;
  const std::vector<ProgramsOfRun> runs = session.debugger.job_programs();
  for (std::size_t number = runs.size(); number > 0; --number) {
    for (const std::shared_ptr<const algol::Program>& program : runs[number - 1]) {
      const SourceMap sources(*program);
      for (const Place& place : places) {
        if (!sources.entries_of(place).empty()) return static_cast<int>(number);
      }
    }
  }
  return 0;
}

void info_programs(Session& session, Text /*rest*/) {
  int number = 0;
  for (const ProgramsOfRun& programs : session.debugger.job_programs()) {
    const bool is_present = ++number == session.debugger.program_number();
    session.say(
        fmt::format("{:2} {:<3} {}", is_present ? "=>" : "", number, where_written(programs)));
  }
  if (number == 0) session.say("This is no job of several programs.");
}

}  // namespace rc4000::debugger
