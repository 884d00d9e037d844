// Reads a place as gdb writes it. A star makes it an address. Otherwise what follows the last colon
// decides: a number is a line, and anything else is the name of a procedure or a label.
#include "tools/debugger/commands/locations.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "tools/debugger/commands/expression.hpp"

namespace rc4000::debugger {
namespace {

/// A file may be named by its path, by its name with or without the extension, or by a procedure
/// that it holds.
bool file_is_named(const Debugger& debugger, int file, Text name) {
  const Text full = debugger.sources().source(file).name;
  const Text base = full.substr(full.rfind('/') + 1);
  if (name == full || name == base || name == base.substr(0, base.rfind('.'))) return true;
  if (full.ends_with(fmt::format("/{}", name)) || name.ends_with(fmt::format("/{}", full))) {
    return true;
  }
  const std::vector<Address> entries = debugger.sources().entries_of(name);
  return std::any_of(entries.begin(), entries.end(), [&](Address entry) {
    const std::optional<Line> line = debugger.sources().line_at(entry);
    return line && line->file == file;
  });
}

bool file_has_line(const Source& source, std::int64_t number) {
  return number >= source.first_line &&
         number < source.first_line + static_cast<std::int64_t>(source.lines().size());
}

/// Finds the text that has this line. A name may fit several, because all the Algol texts of a job
/// have the job's file name and go by its line numbers. With no name, the file that was last looked
/// at is tried first, and then the program's.
Line find_line(const Session& session, Text name, std::int64_t number) {
  const SourceMap& sources = session.debugger.sources();
  std::vector<int> files;
  if (name.empty()) {
    const auto current = session.listed_first ? session.listed_first : chosen_line(session);
    for (const int like :
         {current ? current->file : sources.files().front(), sources.files().front()}) {
      for (const int file : sources.files()) {
        if (sources.source(file).name == sources.source(like).name) files.push_back(file);
      }
    }
  } else {
    for (const int file : sources.files()) {
      if (file_is_named(session.debugger, file, name)) files.push_back(file);
    }
  }
  if (files.empty()) {
    throw Refusal(fmt::format("No file is named {}; 'info sources' lists them.", in_quotes(name)));
  }
  for (const int file : files) {
    if (file_has_line(sources.source(file), number)) return {file, static_cast<int>(number)};
  }
  throw Refusal(fmt::format("The program has no line {} in {}; 'info sources' shows its lines.",
                            number, sources.source(files.front()).name));
}

std::vector<std::string> procedure_names(const Debugger& debugger) {
  std::vector<std::string> names;
  if (!debugger.loaded().program) return names;
  for (const algol::Routine& routine : debugger.loaded().program->map.routines) {
    if (routine.role == algol::Routine::Role::procedure) names.push_back(routine.name);
  }
  return names;
}

}  // namespace

// In binary code, which has no lines, a bare number is an address.
Location find_location(const Session& session, Text text) {
  const Debugger& debugger = session.debugger;
  const bool has_lines = !debugger.sources().files().empty();
  if (text.starts_with('*') || (!has_lines && whole_number(text))) {
    const Text address = text.substr(text.starts_with('*') ? 1 : 0);
    return {{}, {address_of(debugger, evaluate(session, address))}};
  }
  if (!has_lines) throw Refusal("Binary code has no lines or names: give an address, as *64.");

  const std::size_t colon = text.rfind(':');
  const Text last = trim(text.substr(colon + 1));
  if (const std::optional<std::int64_t> number = whole_number(last)) {
    return {find_line(session, colon == Text::npos ? "" : trim(text.substr(0, colon)), *number)};
  }
  std::vector<Address> entries = debugger.sources().entries_of(last);
  if (entries.empty()) {
    throw Refusal(
        fmt::format("No {} is named {}.{} A place is LINE, FILE:LINE, a name or *ADDRESS.",
                    debugger.loaded().program ? "procedure" : "outermost label", in_quotes(last),
                    did_you_mean(last, procedure_names(debugger))));
  }
  return {{}, std::move(entries)};
}

StackFrame chosen_frame(const Session& session) {
  const std::vector<StackFrame> frames = session.debugger.frames(session.frame + 1);
  if (!frames.empty()) return frames.back();
  throw Refusal(session.debugger.loaded().program
                    ? "No stack: the program is not running."
                    : "No stack: only an Algol program that is compiled here has one.");
}

std::optional<Line> chosen_line(const Session& session) {
  const std::vector<StackFrame> frames = session.debugger.frames(session.frame + 1);
  return frames.empty() ? session.debugger.line() : frames.back().line;
}

}  // namespace rc4000::debugger
