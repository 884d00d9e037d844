// Puts the value of an expression into words. A variable that has not been assigned is shown as
// such. An expression that uses one has the value that the program would get, and says so.
#include "tools/debugger/commands/printing.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "tools/debugger/commands/show.hpp"
#include "tools/debugger/commands/slices.hpp"

namespace rc4000::debugger {
namespace {

std::string text_of_slice(const Debugger& debugger, const ArraySlice& slice, Text format) {
  const std::vector<bool> unassigned = debugger.unassigned(slice.cells);
  std::vector<std::string> texts;
  for (const Cell& cell : slice.cells) {
    const std::optional<Value> value = read(debugger.peeker(), cell);
    if (!value || unassigned[texts.size()]) {
      texts.emplace_back(unassigned_element);
    } else {
      texts.push_back(format.empty() ? to_text(*value) : formatted(*value, format));
    }
  }
  return in_brackets(texts, slice.extents);
}

/// The variables and elements that the expression has read, though they are unassigned.
std::vector<std::string> unassigned_uses(const Debugger& debugger, const Operand& operand) {
  std::vector<Cell> cells;
  cells.reserve(operand.uses.size());
  for (const Use& use : operand.uses) cells.push_back(use.cell);
  const std::vector<bool> unassigned = debugger.unassigned(cells);
  std::vector<std::string> names;
  for (std::size_t i = 0; i < cells.size(); ++i) {
    const std::string& name = operand.uses[i].name;
    if (unassigned[i] && std::find(names.begin(), names.end(), name) == names.end())
      names.push_back(name);
  }
  return names;
}

}  // namespace

Printed print_value(const Session& session, Text arguments) {
  constexpr std::int64_t usual_elements = 100;
  const Debugger& debugger = session.debugger;
  Text format = take_format(arguments);
  if (arguments.empty()) throw Refusal("Print what? Give a variable or an expression.");
  const std::optional<std::int64_t> count = whole_number(format);
  const std::int64_t most_elements = count.value_or(usual_elements);
  if (count) format = {};

  Printed printed{std::string(arguments)};
  if (const std::optional<ArraySlice> slice = find_slice(session, arguments, most_elements)) {
    printed.text = text_of_slice(debugger, *slice, format);
    return printed;
  }
  const Operand operand = evaluate(session, arguments);
  require_begun(debugger, operand);
  if (format.empty() && !operand.constant.empty()) {
    printed.text = operand.constant;
    return printed;
  }
  if (format.empty() && operand.variable && !operand.value && !operand.is_element) {
    printed.text = debugger.view(*operand.variable, most_elements).text;
    return printed;
  }

  // With a format, the user asks for the bits, and gets them even if they mean nothing.
  const Value value = value_of(debugger, operand);
  const std::vector<std::string> unassigned = unassigned_uses(debugger, operand);
  if (format.empty() && operand.variable && debugger.unassigned({&*operand.cell, 1}).front()) {
    printed.text = unassigned_variable;
    return printed;
  }
  printed.value = value;
  printed.text =
      format.empty() ? to_text(value, debugger.map(), debugger.peeker()) : formatted(value, format);
  if (!unassigned.empty()) {
    printed.text.insert(std::min(printed.text.find('\n'), printed.text.size()),
                        fmt::format(", but {} {} unassigned", fmt::join(unassigned, ", "),
                                    unassigned.size() == 1 ? "is" : "are"));
  }
  return printed;
}

std::string print_text(const Session& session, Text arguments) {
  const Printed printed = print_value(session, arguments);
  return fmt::format("{} = {}", printed.expression, printed.text);
}

void say_and_keep(Session& session, Text heading, Printed printed) {
  const std::string number =
      session.style.numbers_values ? fmt::format("${}: ", session.printed.size() + 1) : "";
  session.say(fmt::format("{}{}{} = {}", heading, number, printed.expression, printed.text));
  session.printed.push_back(std::move(printed));
}

void require_begun(const Debugger& debugger, const Operand& operand) {
  if (operand.variable && !debugger.has_begun())
    throw Refusal("The program has not begun, so its variables have no values. Try 'start'.");
}

}  // namespace rc4000::debugger
