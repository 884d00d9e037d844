// The commands that show the program's text: `list`, `info line` and `info sources`.
#include <fmt/core.h>

#include <algorithm>

#include "tools/debugger/commands/commands.hpp"
#include "tools/debugger/commands/locations.hpp"
#include "tools/debugger/commands/show.hpp"

namespace rc4000::debugger {
namespace {

constexpr int lines_listed = 10;

int last_line_of(const Source& source) {
  return source.first_line + static_cast<int>(source.lines().size()) - 1;
}

/// The line of a place. For a procedure, that is the line of its heading.
Line line_named(const Session& session, Text text) {
  const Debugger& debugger = session.debugger;
  const Location location = find_location(session, text);
  if (location.line) return *location.line;
  const Address address = location.addresses.front();
  std::optional<Line> line = debugger.sources().line_at(address);
  if (!line) throw Refusal(fmt::format("{} is in no line of the program.", in_quotes(text)));
  if (const algol::Routine* routine = procedure_named(debugger, location.name, address))
    line->number = routine->line;
  return *line;
}

}  // namespace

// `list` goes on from the last listing, or else shows the lines around the current one, as `list .`
// always does. `list -` goes back. `list PLACE` shows the lines around it, and `list PLACE, LAST`
// shows a range.
void list_command(Session& session, Text text) {
  const SourceMap& sources = session.debugger.sources();
  if (sources.files().empty()) throw Refusal("Binary code has no text; try 'disassemble'.");
  const auto around = [&](Line line) {
    return Line{line.file,
                std::max(line.number - lines_listed / 2, sources.source(line.file).first_line)};
  };
  const std::size_t comma = text.find(',');
  Line first;
  std::int64_t count = lines_listed;
  if (text.empty() || text == ".") {
    const Line here = chosen_line(session).value_or(Line{sources.files().front(), 0});
    first = text.empty() ? session.listed_next.value_or(around(here)) : around(here);
  } else if (text == "-") {
    const Line before = session.listed_first.value_or(
        chosen_line(session).value_or(Line{sources.files().front(), 0}));
    first = {before.file,
             std::max(before.number - lines_listed, sources.source(before.file).first_line)};
    count = before.number - first.number;
  } else if (comma == Text::npos) {
    first = around(line_named(session, text));
  } else {
    first = line_named(session, trim(text.substr(0, comma)));
    count =
        count_in(trim(text.substr(comma + 1)), first.number + lines_listed - 1) - first.number + 1;
  }

  count =
      std::min<std::int64_t>(count, last_line_of(sources.source(first.file)) - first.number + 1);
  if (count <= 0) throw Refusal("There are no more lines that way.");
  session.listed_first = first;
  for (; count > 0; --count, ++first.number) session.say(source_text(session.debugger, first));
  session.listed_next = first;
}

void info_line(Session& session, Text rest) {
  const Debugger& debugger = session.debugger;
  const std::optional<Line> line = rest.empty() ? chosen_line(session) : line_named(session, rest);
  if (!line) throw Refusal("The machine is in no line of the program.");
  const std::vector<Address> entries = debugger.sources().entries_of(*line);
  session.say(place_text(debugger, *line) +
              (entries.empty() ? " has no statement."
                               : fmt::format(" starts at address {}.", entries.front().byte())));
}

void info_sources(Session& session, Text /*rest*/) {
  const SourceMap& sources = session.debugger.sources();
  if (sources.files().empty()) session.say("Binary code has no text.");
  for (const int file : sources.files()) {
    const Source& source = sources.source(file);
    session.say(
        fmt::format("{}, lines {} to {}", source.name, source.first_line, last_line_of(source)));
  }
}

}  // namespace rc4000::debugger
