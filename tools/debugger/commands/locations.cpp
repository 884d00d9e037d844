// Reads a place as gdb writes it. A star makes it an address. Otherwise what follows the last colon
// decides: a number is a line, and anything else is the name of a procedure or a label.
#include "tools/debugger/commands/locations.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "tools/debugger/commands/expression.hpp"

namespace rc4000::debugger {
namespace {

/// A file may be named by its path, by its name with or without the extension, by a procedure
/// that it holds, or by the process that runs it.
bool file_is_named(const SourceMap& sources, int file, Text name) {
  const Text full = sources.source(file).name;
  const Text base = full.substr(full.rfind('/') + 1);
  if (name == full || name == base || name == base.substr(0, base.rfind('.'))) return true;
  if (full.ends_with(fmt::format("/{}", name)) || name.ends_with(fmt::format("/{}", full))) {
    return true;
  }
  for (const LoadedProgram& program : sources.programs()) {
    if (program.process != nullptr && program.process->name == name)
      return program.files.front() == file;
  }
  const std::vector<Address> entries = sources.entries_of(name);
  return std::any_of(entries.begin(), entries.end(), [&](Address entry) {
    const std::optional<Line> line = sources.line_at(entry);
    return line && line->file == file;
  });
}

/// Finds the text that has this line. A name may fit several, because all the Algol texts of a job
/// have the job's file name and go by its line numbers. With no name, the file that was last looked
/// at is tried first, and then the program's.
Line find_line(const SourceMap& sources, std::optional<Line> current, Text name,
               std::int64_t number) {
  std::vector<int> files;
  if (name.empty()) {
    for (const int like :
         {current ? current->file : sources.files().front(), sources.files().front()}) {
      for (const int file : sources.files()) {
        if (sources.source(file).name == sources.source(like).name) files.push_back(file);
      }
    }
  } else {
    for (const int file : sources.files()) {
      if (file_is_named(sources, file, name)) files.push_back(file);
    }
  }
  if (files.empty()) {
    throw Refusal(fmt::format("No file is named {}; 'info sources' lists them.", in_quotes(name)));
  }
  for (const int file : files) {
    if (sources.has_line(file, number)) return {file, static_cast<int>(number)};
  }
  throw Refusal(fmt::format("The program has no line {} in {}; 'info sources' shows its lines.",
                            number, sources.source(files.front()).name));
}

/// The procedure that the name stands for, given the name's address. Null for a label.
const algol::Routine* procedure_at(const SourceMap& sources, Text name, Address entry) {
  const LoadedProgram* program = sources.program_at(entry);
  const algol::Routine* routine = program != nullptr ? program->map().routine_at(entry) : nullptr;
  const std::string plain = plain_name(name.substr(name.rfind(':') + 1));
  return routine != nullptr && !plain.empty() && routine->name == plain ? routine : nullptr;
}

/// Whether the `owner` of `owner:name` stands for a file. Before a label, the name of a procedure
/// does not, since the label must then be that procedure's own.
bool names_its_file(const SourceMap& sources, Text owner, Text name, Address entry) {
  const bool is_label = procedure_at(sources, name, entry) == nullptr;
  const std::vector<Address> owners = sources.entries_of(owner);
  if (is_label && !owners.empty() && procedure_at(sources, owner, owners.front()) != nullptr)
    return false;
  return std::any_of(sources.files().begin(), sources.files().end(),
                     [&](int file) { return file_is_named(sources, file, owner); });
}

Location find_line_or_name(const SourceMap& sources, std::optional<Line> current, Text text) {
  const std::size_t colon = text.rfind(':');
  const Text last = trim(text.substr(colon + 1));
  const Text owner = colon == Text::npos ? "" : trim(text.substr(0, colon));
  if (const std::optional<std::int64_t> number = whole_number(last))
    return {find_line(sources, current, owner, *number)};
  std::vector<Address> entries = sources.entries_of(last);
  if (entries.empty()) {
    throw Refusal(
        fmt::format("No {} is named {}.{} A place is LINE, FILE:LINE, a name or *ADDRESS.",
                    sources.programs().empty() ? "outermost label" : "procedure or label",
                    in_quotes(last), did_you_mean(last, sources.names())));
  }
  if (owner.empty()) return {{}, std::move(entries), std::string(last)};

  const std::string qualified = fmt::format("{}:{}", owner, last);
  std::vector<Address> inside = sources.entries_of(qualified);
  if (!inside.empty()) return {{}, std::move(inside), qualified};
  if (!names_its_file(sources, owner, last, entries.front()))
    throw Refusal(fmt::format("There is no {} in {}.", in_quotes(last), in_quotes(owner)));
  return {{}, std::move(entries), std::string(last)};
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
  return find_line_or_name(
      debugger.sources(), session.listed_first ? session.listed_first : chosen_line(session), text);
}

Location find_location(const SourceMap& sources, Text text) {
  return find_line_or_name(sources, std::nullopt, text);
}

const algol::Routine* procedure_named(const Debugger& debugger, Text name, Address entry) {
  return procedure_at(debugger.sources(), name, entry);
}

StackFrame chosen_frame(const Session& session) {
  const std::vector<StackFrame> frames = session.debugger.frames(session.frame + 1);
  if (!frames.empty()) return frames.back();
  throw Refusal(session.debugger.program() != nullptr
                    ? "No stack: the program is not running."
                    : "No stack: only an Algol program that is compiled here has one.");
}

std::optional<Line> chosen_line(const Session& session) {
  const std::vector<StackFrame> frames = session.debugger.frames(session.frame + 1);
  const bool is_innermost = frames.empty() || session.frame == 0;
  return is_innermost ? session.debugger.line() : frames.back().line;
}

}  // namespace rc4000::debugger
