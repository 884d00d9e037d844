#include "algol/program.hpp"

#include <algorithm>
#include <utility>

namespace rc4000::algol {

std::string describe(const Routine& routine) {
  switch (routine.role) {
    case Routine::Role::program: break;
    case Routine::Role::procedure: return "procedure " + routine.name;
    case Routine::Role::thunk: return "thunk in " + routine.name;
    case Routine::Role::switch_list: return "switch " + routine.name;
    case Routine::Role::adaptor: return "adaptor for " + routine.name;
  }
  return "program";
}

const Span* ProgramMap::span_at(Address address) const {
  const auto span = std::partition_point(spans.begin(), spans.end(),
                                         [&](const Span& s) { return s.end <= address; });
  return span != spans.end() && span->begin <= address ? &*span : nullptr;
}

const Routine* ProgramMap::routine_at(Address address) const {
  const Span* span = span_at(address);
  return span != nullptr ? &routines[span->routine] : nullptr;
}

Program moved_to(Program program, Address base) {
  ProgramMap& map = program.map;
  const int distance = base - program.origin;
  const auto move = [&](auto&... addresses) { ((addresses = addresses + distance), ...); };
  const auto move_keys = [&](auto& by_address) {
    for (auto& [address, value] : std::exchange(by_address, {})) {
      by_address.emplace(address + distance, std::move(value));
    }
  };
  move(program.origin, program.start, map.base, map.stack_start);
  for (Routine& routine : map.routines) move(routine.begin, routine.body, routine.end);
  for (Span& span : map.spans) move(span.begin, span.end);
  for (MappedLabel& label : map.labels) move(label.address);
  for (MappedLoop& loop : map.loops) move(loop.begin, loop.body);
  for (auto& [name, address] : map.runtime_names) move(address);
  for (Scope& scope : map.scopes) {
    for (Variable& variable : scope.variables) {
      if (variable.storage == Storage::own) variable.offset += distance;
    }
  }
  move_keys(map.index_checks);
  move_keys(map.tested_reads);
  move_keys(map.parameter_checks);
  move_keys(map.integer_operations);
  return program;
}

}  // namespace rc4000::algol
