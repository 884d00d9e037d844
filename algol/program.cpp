#include "algol/program.hpp"

#include <algorithm>

namespace rc4000::algol {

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
