// The commands that look at the program's variables and its stack, and the table of all the
// commands that speak of the program. Those that show its text are in source_text.cpp.
#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <limits>

#include "tools/debugger/commands/commands.hpp"
#include "tools/debugger/commands/expression.hpp"
#include "tools/debugger/commands/locations.hpp"
#include "tools/debugger/commands/names.hpp"
#include "tools/debugger/commands/printing.hpp"
#include "tools/debugger/commands/show.hpp"

namespace rc4000::debugger {
namespace {

constexpr std::size_t whole_stack = std::numeric_limits<std::size_t>::max();

void print_command(Session& session, Text text) {
  say_and_keep(session, "", print_value(session, text));
}

void bits_command(Session& session, Text text) {
  print_command(session, fmt::format("/t {}", text));
}

void whatis_command(Session& session, Text name) {
  const Debugger& debugger = session.debugger;
  const Operand operand = evaluate(session, name);
  const std::optional<algol::Located>& found = operand.variable;
  if (!found || operand.is_element) throw Refusal(why_no_variable(debugger, name));
  session.say(fmt::format("{} is {}", name, debugger.view(*found, 0).type));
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

/// Lists the frames, the innermost first. With `full`, each is followed by its own variables.
void backtrace_command(Session& session, Text text) {
  constexpr std::int64_t usual_frames = 50;
  const bool full = text == "full";
  const std::int64_t most = count_in(full ? "" : text, usual_frames);
  const std::vector<StackFrame> frames = session.debugger.frames(whole_stack);
  if (session.debugger.is_in_nucleus()) {
    session.say("In " + nucleus_text(session.debugger));
    if (!frames.empty()) session.say(fmt::format("Process {}:", session.debugger.process()->name));
  } else {
    chosen_frame(session);  // It refuses if there is no stack.
  }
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
  session.forget_choices();
  session.frame = number;
  const StackFrame frame = chosen_frame(session);
  session.say(fmt::format("#{:<2} {}", number, frame_text(session.debugger, frame)));
  session.say(source_text(session.debugger, frame.line));
}

std::int64_t outermost_frame(const Session& session) {
  chosen_frame(session);  // It refuses if there is no stack.
  return static_cast<std::int64_t>(session.debugger.frames(whole_stack).size()) - 1;
}

void frame_command(Session& session, Text text) {
  const std::int64_t last = outermost_frame(session);
  const std::int64_t number =
      text.empty() ? static_cast<std::int64_t>(session.frame) : whole_number(text).value_or(-1);
  if (number < 0 || number > last) throw Refusal(fmt::format("The frames are 0 to {}.", last));
  choose_frame(session, static_cast<std::size_t>(number));
}

/// `up` with the sign 1, and `down` with -1. A count that is too large goes as far as it can.
template <int sign>
void up_command(Session& session, Text text) {
  const auto now = static_cast<std::int64_t>(session.frame);
  const std::int64_t room = sign > 0 ? outermost_frame(session) - now : now;
  if (room == 0)
    throw Refusal(sign > 0 ? "This is the outermost frame." : "This is the innermost frame.");
  choose_frame(session, static_cast<std::size_t>(now + sign * std::min(count_in(text), room)));
}

/// Shows some of the variables in scope. `wanted` is told whether each is a parameter of the frame.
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

constexpr std::array program_entries{
    CommandEntry{
        "print", " p inspect ", "[/F] EXPRESSION",
        "Show a variable, an array or an expression\n"
        "An expression has numbers, variables, elements, + - * / // mod ** abs, relations, and, "
        "or, -,\n"
        "and also $w0 to $w3, $ic, *ADDRESS for a word, &VARIABLE, 0x1f and 0o17.\n"
        "$1 is the first value that was printed, $ the last, and $$ the one before.\n"
        "a(2:4), a(2, 1:3), a(:, 1) and a(2)@3 are parts of an array.\n"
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
    CommandEntry{"up", "", "[N]", "Choose its caller", up_command<1>, Repeat::as_typed},
    CommandEntry{"down", "", "[N]", "Choose the frame that it called", up_command<-1>,
                 Repeat::as_typed},
    CommandEntry{"process", " thread ", "[NAME]",
                 "Choose the process that print, backtrace and step speak of\nAfter each move it "
                 "is the one that is running.",
                 process_command},
    CommandEntry{"list", " l ", "[PLACE[, LAST] | -]",
                 "Show ten lines of the text: these, the next, or those before", list_command,
                 Repeat::bare},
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

void info_values(Session& session, Text /*rest*/) {
  constexpr std::size_t most_shown = 10;
  const std::vector<Printed>& all = session.printed;
  if (all.empty()) session.say("Nothing has been printed.");
  for (std::size_t i = all.size() - std::min(all.size(), most_shown); i < all.size(); ++i)
    session.say(fmt::format("${}: {} = {}", i + 1, all[i].expression, all[i].text));
}

void info_frame(Session& session, Text /*rest*/) {
  const StackFrame frame = chosen_frame(session);
  session.say(fmt::format(
      "#{:<2} {}\nIts base is at address {}, and it is at the instruction at {}.", session.frame,
      frame_text(session.debugger, frame), frame.frame.base.byte(), frame.frame.at.byte()));
}

}  // namespace rc4000::debugger
