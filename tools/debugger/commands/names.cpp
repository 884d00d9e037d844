// Looks a name up for the evaluator. Algol's scope rules are not repeated here: algol::Inspector
// follows them through the compiler's map, and this file adds what only the debugger has names for.
#include "tools/debugger/commands/names.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>

namespace rc4000::debugger {
namespace {

/// Finds a variable of the program's own blocks while there is no stack, before the run or after
/// it. The program's frame is always the first on the stack, so its place is known. Before the run
/// only simple variables are found, because an array gets its place when its declaration is obeyed.
std::optional<algol::Located> find_outside_run(const Debugger& debugger, const std::string& name) {
  const algol::ProgramMap& map = *debugger.map();
  const Address base = debugger.program()->first_frame();
  const bool over = debugger.has_begun();
  const algol::Inspector inspector(map, debugger.peeker());
  for (std::size_t index = 0; index < map.scopes.size(); ++index) {
    const algol::Scope& scope = map.scopes[index];
    if (map.routines[scope.routine].role != algol::Routine::Role::program || !scope.parent)
      continue;
    const algol::Span span{.routine = scope.routine, .scope = static_cast<int>(index)};
    std::optional<algol::Located> found = inspector.find({base, {}, &span}, name);
    if (over || (found && found->address)) return found;
  }
  return std::nullopt;
}

/// The variable as it is seen from the frame.
std::optional<algol::Located> find_variable(const Debugger& debugger, std::size_t frame,
                                            const std::string& name) {
  if (debugger.program() == nullptr) return std::nullopt;
  const std::vector<StackFrame> frames = debugger.frames(frame + 1);
  if (frames.empty()) return find_outside_run(debugger, name);
  return algol::Inspector(*debugger.map(), debugger.peeker()).find(frames.back().frame, name);
}

void add_variables(const algol::ProgramMap& map, std::vector<std::string>& names) {
  for (const algol::Scope& scope : map.scopes) {
    if (!is_shown(map, map.routines[scope.routine])) continue;
    for (const algol::Variable& variable : scope.variables) names.push_back(variable.name);
  }
}

}  // namespace

bool is_in_name(unsigned char c) {
  return std::isalnum(c) != 0 || c == '_' || c == '$' || c >= 0x80;
}

Operand stored_at(const Debugger& debugger, Cell cell) {
  return {read(debugger.peeker(), cell), cell};
}

// A variable hides a register of the same name, which can then be reached with `$`.
std::optional<Operand> find_name(const Debugger& debugger, std::size_t frame,
                                 const std::string& name) {
  std::optional<Operand> operand;
  if (const std::optional<algol::Located> variable = find_variable(debugger, frame, name)) {
    operand.emplace();
    if (variable->address && variable->type != Type::zone) {
      operand = stored_at(debugger, {variable->type, *variable->address});
    } else if (variable->array && length_of(*variable->array) > 0) {
      operand->cell = element_of(*variable->array, variable->type, 0);
    }
    operand->variable = variable;
  } else if (debugger.program() != nullptr && (name == "overflows" || name == "underflows")) {
    operand = stored_at(debugger, {Type::integer, debugger.program()->cell(name)});
  } else {
    operand = find_register(debugger, name);
  }
  if (operand) {
    operand->names_place = true;
    return operand;
  }
  const std::vector<Address> entries = debugger.sources().entries_of(name);
  if (entries.empty()) return std::nullopt;
  return Operand{Value::of(entries.front().byte())};
}

std::vector<algol::Bounds> bounds_for(Text name, const Operand& named, std::size_t subscripts) {
  if (!named.variable || named.variable->variable->kind != algol::Kind::array)
    throw Refusal(
        fmt::format("{} is not an array, and the debugger calls no procedures.", in_quotes(name)));
  if (!named.variable->array || !named.cell)
    throw Refusal(fmt::format("{} is not yet declared.", in_quotes(name)));
  const algol::ArrayView& array = *named.variable->array;
  if (subscripts == 1) return {array.final_index};
  if (subscripts == array.bounds.size()) return array.bounds;
  throw Refusal(fmt::format("{} has {} dimensions, not {}.", in_quotes(name), array.bounds.size(),
                            subscripts));
}

// Like the program, this checks the final index and not each subscript. In `array a(1:2, 1:3)`,
// a(i, j) has the final index 3i + j, so a(1, 4) is a(2, 1).
Operand find_element(const Debugger& debugger, Text name, const Operand& named,
                     const std::vector<int>& subscripts) {
  const std::vector<algol::Bounds> bounds = bounds_for(name, named, subscripts.size());
  const algol::ArrayView& array = *named.variable->array;
  std::int64_t index = 0;
  std::size_t culprit = 0;
  for (std::size_t i = 0; i < bounds.size(); ++i) {
    index = Word(index * (bounds[i].upper - bounds[i].lower + 1) + subscripts[i]).value();
    if (subscripts[i] < bounds[i].lower || subscripts[i] > bounds[i].upper) culprit = i;
  }
  if (index < array.final_index.lower || index > array.final_index.upper) {
    throw Refusal(fmt::format(
        "The program would get the alarm 'index': subscript {} of '{}' is outside {}:{}.",
        subscripts[culprit], name, bounds[culprit].lower, bounds[culprit].upper));
  }
  const Cell cell = element_of(array, named.variable->type, index - array.final_index.lower);
  return {read(debugger.peeker(), cell), cell, named.variable, true, "", true};
}

std::vector<std::string> declared_variables(const Debugger& debugger) {
  std::vector<std::string> names;
  for (const LoadedProgram& program : debugger.sources().programs())
    add_variables(program.map(), names);
  return names;
}

// The name may be declared in a block that is not active, or it may be mistyped.
std::string why_no_variable(const Debugger& debugger, Text name) {
  const algol::ProgramMap* map = debugger.map();
  if (map == nullptr) return fmt::format("No register or label is named {}.", in_quotes(name));
  for (const algol::Scope& scope : map->scopes) {
    const algol::Routine& routine = map->routines[scope.routine];
    if (!is_shown(*map, routine)) continue;
    for (const algol::Variable& variable : scope.variables) {
      if (variable.name != name) continue;
      const bool in_program = routine.role == algol::Routine::Role::program;
      return fmt::format("No variable {} is in scope here. There is one in {}: stop there first.",
                         in_quotes(name),
                         in_program ? "a block of the program" : describe(routine));
    }
  }
  for (const LoadedProgram& other : debugger.sources().programs()) {
    std::vector<std::string> names;
    if (other.process != nullptr) add_variables(other.map(), names);
    if (std::find(names.begin(), names.end(), name) == names.end()) continue;
    return fmt::format("The variable {0} belongs to process {1}: choose it with 'process {1}'.",
                       in_quotes(name), other.process->name);
  }
  return fmt::format("No variable is named {}.{}", in_quotes(name),
                     did_you_mean(name, declared_variables(debugger)));
}

std::optional<Operand> find_register(const Debugger& debugger, Text name) {
  const Registers& registers = debugger.machine().registers();
  Operand operand;
  if (name.size() == 2 && name[0] == 'w' && name[1] >= '0' && name[1] <= '3')
    operand = stored_at(debugger, {Type::integer, Address(2 * (name[1] - '0'))});
  if (name == "ic" || name == "pc") operand.value = Value::of(registers.ic.byte());
  if (name == "ex") operand.value = Value::of(registers.ex);
  if (name == "ir") operand.value = Value::of(registers.ir.value());
  if (name == "im") operand.value = Value::of(registers.im.value());
  if (name == "pr") operand.value = Value::of(registers.pr);
  operand.register_name = name;
  return operand.value ? std::optional(operand) : std::nullopt;
}

}  // namespace rc4000::debugger
