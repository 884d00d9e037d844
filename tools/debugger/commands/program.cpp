// The commands that look at the program: its variables, its stack and its text.
#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <limits>

#include "tools/debugger/commands/commands.hpp"
#include "tools/debugger/commands/expression.hpp"
#include "tools/debugger/commands/names.hpp"
#include "tools/debugger/commands/show.hpp"

namespace rc4000::debugger {
namespace {

constexpr std::size_t whole_stack = std::numeric_limits<std::size_t>::max();
constexpr int lines_listed = 10;

void print_command(Session& session, Text text) {
  session.say(print_text(session, text));
}

void bits_command(Session& session, Text text) {
  session.say(print_text(session, fmt::format("/t {}", text)));
}

void whatis_command(Session& session, Text name) {
  const Debugger& debugger = session.debugger;
  const Operand operand = evaluate(session, name);
  const std::optional<algol::Located>& found = operand.variable;
  if (!found || operand.is_element) throw Refusal(why_no_variable(debugger, name));
  session.say(
      fmt::format("{} is {}", name,
                  view_of(*found, debugger.loaded().program->map, debugger.peeker(), 0).type));
}

void display_command(Session& session, Text text) {
  const std::string answer = print_text(session, text);
  session.displays.push_back({++session.displays_made, std::string(text)});
  session.say(fmt::format("{}: {}", session.displays_made, answer));
}

void undisplay_command(Session& session, Text text) {
  const std::int64_t number = count_in(text, 0);
  const auto matches = [&](const Display& each) { return number == 0 || each.number == number; };
  if (std::erase_if(session.displays, matches) == 0 && number != 0) {
    throw Refusal(fmt::format("No display has the number {}.", number));
  }
}

void backtrace_command(Session& session, Text text) {
  constexpr std::int64_t usual_frames = 50;
  const bool full = text == "full";
  const std::int64_t most = count_in(full ? "" : text, usual_frames);
  chosen_frame(session);
  const std::vector<StackFrame> frames = session.debugger.frames(whole_stack);
  for (std::size_t i = 0; i < frames.size(); ++i) {
    if (static_cast<std::int64_t>(i) == most) {
      return session.say(fmt::format("... and {} more; 'backtrace {}' shows all.",
                                     frames.size() - i, frames.size()));
    }
    session.say(fmt::format("#{:<2} {}", i, frame_text(session.debugger, frames[i])));
    if (!full) continue;
    for (const VariableView& view : session.debugger.variables(i)) {
      if (view.located.frame == frames[i].frame.base)
        session.say(fmt::format("      {} = {}", view.name, view.text));
    }
  }
}

void choose_frame(Session& session, std::size_t number) {
  session.frame = number;
  session.listed_first.reset();
  session.listed_next.reset();
  const StackFrame frame = chosen_frame(session);
  session.say(fmt::format("#{:<2} {}", number, frame_text(session.debugger, frame)));
  session.say(source_text(session.debugger, frame.line));
}

std::int64_t outermost_frame(const Session& session) {
  chosen_frame(session);
  return static_cast<std::int64_t>(session.debugger.frames(whole_stack).size()) - 1;
}

void frame_command(Session& session, Text text) {
  const std::int64_t last = outermost_frame(session);
  const std::int64_t number =
      text.empty() ? static_cast<std::int64_t>(session.frame) : whole_number(text).value_or(-1);
  if (number < 0 || number > last) throw Refusal(fmt::format("The frames are 0 to {}.", last));
  choose_frame(session, static_cast<std::size_t>(number));
}

template <int sign>
void up_command(Session& session, Text text) {
  const auto now = static_cast<std::int64_t>(session.frame);
  const std::int64_t room = sign > 0 ? outermost_frame(session) - now : now;
  if (room == 0)
    throw Refusal(sign > 0 ? "This is the outermost frame." : "This is the innermost frame.");
  choose_frame(session, static_cast<std::size_t>(now + sign * std::min(count_in(text), room)));
}

int last_line_of(const Source& source) {
  return source.first_line + static_cast<int>(source.lines().size()) - 1;
}

Line line_named(const Session& session, Text text) {
  const Debugger& debugger = session.debugger;
  const Location location = find_location(session, text);
  if (location.line) return *location.line;
  const Address address = location.addresses.front();
  std::optional<Line> line = debugger.sources().line_at(address);
  if (!line) throw Refusal(fmt::format("{} is in no line of the program.", in_quotes(text)));
  if (debugger.loaded().program && !text.starts_with('*')) {
    line->number = debugger.loaded().program->map.routine_at(address)->line;
  }
  return *line;
}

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

/// The variables in scope of which `wanted` holds.
template <class Wanted>
void show_variables(Session& session, const Wanted& wanted, Text otherwise) {
  const StackFrame frame = chosen_frame(session);
  const std::size_t said = session.replies.size();
  for (const VariableView& view : session.debugger.variables(session.frame)) {
    const algol::Storage storage = view.located.variable->storage;
    const bool formal = storage == algol::Storage::by_value || storage == algol::Storage::by_name;
    if (wanted(formal && view.located.frame == frame.frame.base)) {
      session.say(fmt::format("{} = {}", view.name, view.text));
    }
  }
  if (session.replies.size() == said) session.say(std::string(otherwise));
}

using Again = CommandEntry::Repeat;

constexpr std::array program_entries{
    CommandEntry{
        "print", " p inspect ", "[/F] EXPRESSION",
        "Show a variable, an array or an expression\n"
        "An expression has numbers, variables, elements, + - * / // mod ** abs, relations, and, "
        "or, -,\n"
        "and also $w0 to $w3, $ic, *ADDRESS for a word, &VARIABLE, 0x1f and 0o17.\n"
        "/t shows the bits; /x, /o, /d, /u hexadecimal, octal, signed, unsigned; /c a character;\n"
        "/i an instruction; /500 so many elements of an array.",
        print_command},
    CommandEntry{"bits", "", "EXPRESSION", "Show a value's bits, as print/t does", bits_command},
    CommandEntry{"whatis", " ptype ", "VARIABLE", "Show a variable's type, and an array's bounds",
                 whatis_command},
    CommandEntry{"display", "", "[/F] EXPRESSION", "Print it at every stop", display_command},
    CommandEntry{"undisplay", "", "[N]", "Delete that display, or all", undisplay_command},
    CommandEntry{"backtrace", " bt where ", "[N | full]",
                 "Show the calls that are under way, the innermost first", backtrace_command},
    CommandEntry{"frame", " f ", "[N]", "Choose the frame that print and finish speak of",
                 frame_command},
    CommandEntry{"up", "", "[N]", "Choose its caller", up_command<1>, Again::as_typed},
    CommandEntry{"down", "", "[N]", "Choose the frame that it called", up_command<-1>,
                 Again::as_typed},
    CommandEntry{"list", " l ", "[PLACE[, LAST] | -]",
                 "Show ten lines of the text: these, the next, or those before", list_command,
                 Again::bare},
};

}  // namespace

CommandGroup program_commands() {
  return {"The program", program_entries};
}

void info_locals(Session& session, Text /*rest*/) {
  show_variables(
      session, [](bool parameter) { return !parameter; }, "No variables.");
}

void info_args(Session& session, Text /*rest*/) {
  show_variables(
      session, [](bool parameter) { return parameter; }, "No parameters.");
}

void info_frame(Session& session, Text /*rest*/) {
  const StackFrame frame = chosen_frame(session);
  session.say(fmt::format(
      "#{:<2} {}\nIts base is at address {}, and it is at the instruction at {}.", session.frame,
      frame_text(session.debugger, frame), frame.frame.base.byte(), frame.frame.at.byte()));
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
