#include "algol/program.hpp"

#include <algorithm>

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

}  // namespace rc4000::algol
