#include "tools/job/watches.hpp"

#include <utility>

namespace rc4000::job {

Watches::Watches(Loaded& loaded) : loaded_(loaded) {
  if (!loaded.program) return;
  data_watch_.emplace(loaded.program->map, loaded.data, loaded.tape.text_start);
  for (const Address address : loaded.program->map.integer_operations) {
    loaded.machine.watch_overflow(address);
  }
}

void Watches::attach() {
  if (data_watch_) data_watch_->attach(loaded_.machine);
}

void Watches::observe() {
  if (data_watch_) data_watch_->observe(loaded_.machine);
}

Diagnostics Watches::take_warnings() {
  if (!data_watch_) return {};
  Diagnostics warnings = data_watch_->take_warnings();
  const std::optional<Address> overflow = loaded_.machine.first_overflow();
  if (!overflow || std::exchange(has_warned_of_overflow_, true)) return warnings;

  const algol::ProgramMap& map = loaded_.program->map;
  const algol::Span& span = *map.span_at(*overflow);
  warnings.push_back(diagnose(
      Severity::warning, map.files[map.routines[span.routine].file].source, {span.line, 0},
      "integer overflow: a result outside -8388608 to 8388607 has wrapped round, since the word "
      "has 24 bits",
      "the option spill.yes, or --spill, makes this an alarm; a written spill.no allows it"));
  return warnings;
}

}  // namespace rc4000::job
