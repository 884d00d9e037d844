// The commands for breakpoints and watchpoints. They turn the user's words into addresses and
// cells, and a condition into a function that the engine calls each time it meets the breakpoint.
#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "emu/instruction.hpp"
#include "emu/text/counted.hpp"
#include "tools/debugger/commands/commands.hpp"
#include "tools/debugger/commands/expression.hpp"
#include "tools/debugger/commands/locations.hpp"
#include "tools/debugger/commands/names.hpp"
#include "tools/debugger/commands/show.hpp"
#include "tools/debugger/commands/slices.hpp"

namespace rc4000::debugger {
namespace {

/// Takes `if CONDITION` off the end, and refuses it if it cannot be parsed.
Text take_condition(const Session& session, Text& text) {
  for (Text rest = text; !rest.empty();) {
    const std::size_t start = text.size() - rest.size();
    if (!rest.starts_with("if ") && !rest.starts_with("if(") && rest != "if") {
      take_word(rest);
      continue;
    }
    const Text condition = trim(rest.substr(2));
    static_cast<void>(Formula(session, condition));
    text = trim(text.substr(0, start));
    return condition;
  }
  return {};
}

/// Gives the breakpoint a condition, or none if the text is empty. A condition that cannot be
/// worked out counts as true, so that the run stops and the user can be told why.
void set_condition(Session& session, Breakpoint& breakpoint, Text text) {
  breakpoint.condition_text = text;
  breakpoint.condition = nullptr;
  if (text.empty()) return;
  breakpoint.condition = [&debugger = session.debugger, condition = Formula(session, text)] {
    try {
      return condition.holds(debugger);
    } catch (const Refusal&) {
      return true;
    }
  };
}

std::string target_text(const Debugger& debugger, const Breakpoint& breakpoint) {
  if (breakpoint.watched) return breakpoint.watched->name;
  if (breakpoint.line) return place_text(debugger, *breakpoint.line);
  if (breakpoint.addresses.empty()) {
    const Place& place = breakpoint.place.value();
    return (place.name.empty() ? fmt::format("{}:{}", place.file, place.line) : place.name) +
           " in another program";
  }
  return fmt::format("address {}", breakpoint.addresses.front().byte());
}

/// Whether the line jumps back to the address, as `for x := e while c` does to its own start.
bool line_jumps_to(const LoadedProgram& program, const algol::Span& first, Address target) {
  const algol::Program& code = *program.code;
  for (Address at = first.begin; at < code.map.routines[first.routine].end; at = at + 2) {
    const Instruction jump = Instruction::decode(code.words[(at - code.origin) / 2]);
    if (jump.opcode == Opcode::jl && jump.relative && at + jump.displacement == target &&
        code.map.span_at(at)->line == first.line) {
      return true;
    }
  }
  return false;
}

/// The runs of letters and digits in a text, in their order.
std::vector<Text> names_in(Text text) {
  std::vector<Text> names;
  for (std::size_t start = 0, end = 0; start < text.size(); start = end + 1) {
    for (end = start; end < text.size() && is_in_name(text[end]);) ++end;
    if (end > start) names.push_back(text.substr(start, end - start));
  }
  return names;
}

/// Whether the condition names something that the rounds may change: the loop's variable, or a
/// variable that stands after `do` on the line.
bool depends_on_rounds(const Debugger& debugger, Text condition, Text line, Text variable) {
  std::vector<Text> changing = names_in(line);
  changing.erase(changing.begin(), std::find(changing.begin(), changing.end(), "do"));
  changing.push_back(variable);
  const std::vector<std::string> declared = declared_variables(debugger);
  const std::vector<Text> used = names_in(condition);
  return std::any_of(used.begin(), used.end(), [&](Text name) {
    return std::count(changing.begin(), changing.end(), name) > 0 &&
           std::count(declared.begin(), declared.end(), name) > 0;
  });
}

/// A breakpoint stops at the first statement of its line. If that line has a for statement, a
/// condition such as `i = 5` is not tested in the rounds, where the user is likely to expect it.
void hint_at_loop(Session& session, const Breakpoint& breakpoint) {
  if (!breakpoint.condition || !breakpoint.place || breakpoint.addresses.empty()) return;
  const SourceMap& sources = session.debugger.sources();
  const Address entry = breakpoint.addresses.front();
  const LoadedProgram* program = sources.program_at(entry);
  const algol::Span* first = program != nullptr ? program->map().span_at(entry) : nullptr;
  if (first == nullptr || !breakpoint.place->name.empty() || line_jumps_to(*program, *first, entry))
    return;

  // Of several loops on the line, the last is the innermost.
  std::optional<Address> body;
  bool is_misleading = false;
  const Text text = sources.source(breakpoint.line.value().file).line(first->line);
  for (const algol::MappedLoop& loop : program->map().loops) {
    const algol::Span* span = program->map().span_at(loop.begin);
    if (span->routine != first->routine || span->line != first->line) continue;
    body = std::max(body.value_or(loop.body), loop.body);
    is_misleading = is_misleading || depends_on_rounds(session.debugger, breakpoint.condition_text,
                                                       text, loop.variable);
  }
  if (!body || !is_misleading) return;
  const int line = program->map().span_at(*body)->line;
  session.say(fmt::format(
      "Hint: the condition is tested only on entry to the loop on line {}. To test it in each "
      "round:\n  break {} if {}",
      first->line, line == first->line ? fmt::format("*{}", body->byte()) : std::to_string(line),
      breakpoint.condition_text));
}

/// The breakpoint whose number the text is.
Breakpoint& numbered(Session& session, Text text) {
  const std::int64_t number = std::min<std::int64_t>(whole_number(text).value_or(0), Word::max);
  Breakpoint* const found = session.debugger.breakpoints().find(static_cast<int>(number));
  if (found == nullptr) {
    throw Refusal(fmt::format("No breakpoint has the number {}; 'info breakpoints' lists them.",
                              in_quotes(text)));
  }
  return *found;
}

/// The breakpoint numbers in the text, or all there are if it is empty.
std::vector<int> numbers_in(Session& session, Text text) {
  std::vector<int> numbers;
  if (text.empty()) {
    for (const Breakpoint& each : session.debugger.breakpoints().all())
      numbers.push_back(each.number);
  }
  while (!text.empty()) numbers.push_back(numbered(session, take_word(text)).number);
  return numbers;
}

template <bool temporary>
void break_command(Session& session, Text text) {
  const Text condition = take_condition(session, text);
  Breakpoint& breakpoint = *session.debugger.breakpoints().find(add_breakpoint(session, text));
  breakpoint.temporary = temporary;
  set_condition(session, breakpoint, condition);
  session.say(fmt::format("{} {} at {}.", temporary ? "Temporary breakpoint" : "Breakpoint",
                          breakpoint.number, target_text(session.debugger, breakpoint)));
  if (breakpoint.place && !breakpoint.place->name.empty() && breakpoint.addresses.size() > 1) {
    session.say(fmt::format("The name stands at {} places, and the run stops at each.",
                            breakpoint.addresses.size()));
  }
  hint_at_loop(session, breakpoint);
}

/// The expression is evaluated once, to find its place in the store. A bare number is an address.
void watch_command(Session& session, Text text) {
  Debugger& debugger = session.debugger;
  const Text condition = take_condition(session, text);
  if (text.empty()) throw Refusal("Watch what? Give a variable, an element, w0 to w3 or *ADDRESS.");
  const std::string name = (whole_number(text) ? "*" : "") + std::string(text);
  if (find_slice(session, name, 0))
    throw Refusal("A slice cannot be watched. Watch the whole array, or one element.");
  const Operand operand = evaluate(session, name);
  if (!operand.cell) {
    value_of(debugger, operand);  // It may have a better reason to refuse.
    throw Refusal("Only a variable, an array, an element, w0 to w3 or *ADDRESS can be watched.");
  }
  Watched watched{name, *operand.cell, std::nullopt, operand.variable};
  if (operand.variable && !operand.is_element) watched.array = operand.variable->array;
  const int number = debugger.watch(std::move(watched));
  set_condition(session, *debugger.breakpoints().find(number), condition);
  session.say(fmt::format("Watchpoint {}: {}", number, name));
}

void condition_command(Session& session, Text text) {
  Breakpoint& breakpoint = numbered(session, take_word(text));
  if (!text.empty())
    static_cast<void>(Formula(session, text));  // A faulty one must not replace the old.
  set_condition(session, breakpoint, text);
  hint_at_loop(session, breakpoint);
}

void ignore_command(Session& session, Text text) {
  const Text number = take_word(text);
  const std::optional<std::int64_t> count = whole_number(text);
  if (!count)
    throw Refusal("Give a breakpoint's number and a count from 0 up, as in 'ignore 1 10'.");
  Breakpoint& breakpoint = numbered(session, number);
  breakpoint.to_ignore = static_cast<std::uint64_t>(*count);
  session.say(*count == 0 ? fmt::format("Will stop at the next hit of breakpoint {}.", number)
                          : fmt::format("Will ignore the next {} of breakpoint {}.",
                                        counted(breakpoint.to_ignore, "hit"), number));
}

void delete_command(Session& session, Text text) {
  for (const int number : numbers_in(session, text)) session.debugger.breakpoints().remove(number);
}

template <bool enabled>
void enable_command(Session& session, Text text) {
  for (const int number : numbers_in(session, text)) {
    session.debugger.breakpoints().find(number)->enabled = enabled;
  }
}

/// A breakpoint for the place, not yet set. With no text, that is the chosen frame's line or IC.
Breakpoint breakpoint_for(Session& session, Text text) {
  const Debugger& debugger = session.debugger;
  const SourceMap& sources = debugger.sources();
  Location location{chosen_line(session), {debugger.machine().ic()}};
  try {
    if (!text.empty()) location = find_location(session, text);
  } catch (const Refusal&) {
    const std::optional<Place> elsewhere = find_in_other_program(session, text);
    if (!elsewhere) throw;
    return {.place = elsewhere};
  }
  if (!location.name.empty())
    return {.addresses = location.addresses, .place = Place{.name = location.name}};
  if (!location.line) return {.addresses = location.addresses};
  const std::optional<Line> line = sources.next_with_code(*location.line);
  if (!line) {
    throw Refusal(fmt::format("There is no statement at {} or after it.",
                              place_text(debugger, *location.line)));
  }
  return {.addresses = sources.entries_of(*line),
          .place = Place{sources.source(line->file).name, line->number}};
}

void clear_command(Session& session, Text text) {
  const Breakpoint wanted = breakpoint_for(session, text);
  std::vector<int> numbers;
  for (const Breakpoint& each : session.debugger.breakpoints().all()) {
    const bool is_there =
        wanted.addresses.empty() ? each.place == wanted.place : each.addresses == wanted.addresses;
    if (is_there) numbers.push_back(each.number);
  }
  if (numbers.empty()) throw Refusal("There is no breakpoint there.");
  for (const int number : numbers) session.debugger.breakpoints().remove(number);
  session.say(fmt::format("Deleted breakpoint {}.", fmt::join(numbers, ", ")));
}

constexpr std::array stopping_entries{
    CommandEntry{"break", " b br ", "[PLACE] [if CONDITION]",
                 "Stop at LINE, FILE:LINE, a procedure, a label or *ADDRESS\nA line stops at its "
                 "first statement. It may be in any program of the job.",
                 break_command<false>},
    CommandEntry{"tbreak", "", "[PLACE] [if CONDITION]", "The same, for one stop",
                 break_command<true>},
    CommandEntry{"watch", "", "WHAT [if CONDITION]",
                 "Stop when a variable, an array, w0-w3 or *ADDRESS changes\nIt sleeps while the "
                 "variable's block is not on the stack.",
                 watch_command},
    CommandEntry{"condition", "", "N [CONDITION]", "Give a breakpoint another condition, or none",
                 condition_command},
    CommandEntry{
        "ignore", "", "N COUNT",
        "Pass a breakpoint by so many times\nOnly those times count at which its condition holds.",
        ignore_command},
    CommandEntry{"delete", " d ", "[N...]", "Delete these breakpoints, or all", delete_command},
    CommandEntry{"clear", "", "[PLACE]", "Delete the breakpoints at a place", clear_command},
    CommandEntry{"disable", " dis ", "[N...]", "Pass these breakpoints by", enable_command<false>},
    CommandEntry{"enable", "", "[N...]", "Stop at them again", enable_command<true>},
};

}  // namespace

CommandGroup stopping_commands() {
  return {"Stopping", stopping_entries};
}

int add_breakpoint(Session& session, Text place) {
  const Breakpoint wanted = breakpoint_for(session, place);
  return wanted.place ? session.debugger.break_at(*wanted.place)
                      : session.debugger.break_at(wanted.addresses);
}

void info_breakpoints(Session& session, Text /*rest*/) {
  const std::vector<Breakpoint>& all = session.debugger.breakpoints().all();
  if (all.empty()) session.say("No breakpoints or watchpoints.");
  for (const Breakpoint& each : all) {
    Text kind = each.temporary ? "tbreak" : "break";
    if (each.watched) kind = "watch";
    std::string text =
        fmt::format("{:<3} {:6} {}", each.number, kind, target_text(session.debugger, each));
    if (each.condition) text += " if " + each.condition_text;
    if (!each.enabled) text += ", disabled";
    if (each.hits > 0) text += ", hit " + counted(each.hits, "time");
    if (each.to_ignore > 0) text += fmt::format(", ignoring the next {}", each.to_ignore);
    session.say(text);
  }
}

}  // namespace rc4000::debugger
