#include "tools/job/watches.hpp"

#include <fmt/core.h>

#include <utility>
#include <vector>

#include "emu/text/setting_names.hpp"

namespace rc4000::job {
namespace {

/// The final index of a(3000000:3000001, 1:9) wraps round for every element, and does no harm.
bool wraps_within_bounds(const algol::ArrayView& array) {
  const auto fits = [](std::int64_t index) { return index >= Word::min && index <= Word::max; };
  std::int64_t least = 0;
  std::int64_t greatest = 0;
  for (const algol::Bounds& bounds : array.bounds) {
    const std::int64_t length = std::int64_t{bounds.upper} - bounds.lower + 1;
    if (!fits(least * length) || !fits(greatest * length)) return true;
    least = least * length + bounds.lower;
    greatest = greatest * length + bounds.upper;
    if (!fits(least) || !fits(greatest)) return true;
  }
  return false;
}

}  // namespace

Watches::Watches(Loaded& loaded) : loaded_(loaded) {
  const std::vector<const algol::ProgramMap*> maps = maps_of(loaded);
  for (const algol::ProgramMap* map : maps) {
    data_watches_.emplace_back(*map, loaded.data, loaded.tape.text_start);
    for (const auto& operation : map->integer_operations) {
      loaded.machine.watch_overflow(operation.first);
    }
  }
  loaded.machine.on_overflow = [this, maps](Address address) {
    for (const algol::ProgramMap* map : maps) {
      if (map->integer_operations.count(address) > 0) warn_of_overflow(*map, address);
    }
  };
}

void Watches::attach() {
  for (const DataWatch& watch : data_watches_) watch.attach(loaded_.machine);
}

void Watches::observe() {
  for (DataWatch& watch : data_watches_) watch.observe(loaded_.machine);
}

Diagnostics Watches::take_warnings() {
  Diagnostics all;
  for (DataWatch& watch : data_watches_) {
    for (Diagnostic& warning : watch.take_warnings()) all.push_back(std::move(warning));
  }
  for (Diagnostic& warning : std::exchange(warnings_, {})) all.push_back(std::move(warning));
  return all;
}

void Watches::warn_of_overflow(const algol::ProgramMap& map, Address address) {
  if (warned_of_overflow_.count(&map) > 0) return;
  const algol::Inspector inspector(map, peek_into(loaded_.machine));
  const std::vector<algol::Frame> frames = inspector.frames(address, 1);
  const auto array = frames.empty()
                         ? std::nullopt
                         : inspector.find(frames.front(), map.integer_operations.at(address));
  if (array && array->array && wraps_within_bounds(*array->array)) return;

  warned_of_overflow_.insert(&map);
  const algol::Span& span = *map.span_at(address);
  warnings_.push_back(diagnose(
      Severity::warning, map.files[map.routines[span.routine].file].source, {span.line, 0},
      "integer overflow: a result outside -8388608 to 8388607 has wrapped round, since the word "
      "has 24 bits",
      fmt::format("the option spill.yes, or {}, makes this an alarm; a written spill.no allows it",
                  setting_names::spill)));
}

}  // namespace rc4000::job
