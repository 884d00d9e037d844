// The machine knows only addresses: it stops before an instruction, or after a store into a word.
// This file turns the user's breakpoints and watchpoints into such stops, and decides at each stop
// whether it is one that the user should see.
#include "tools/debugger/breakpoint_checker.hpp"

#include <algorithm>
#include <utility>

#include "tools/debugger/goal.hpp"

namespace rc4000::debugger {
namespace {

Cell watched_cell(const Watched& watched, std::int64_t number) {
  return watched.array ? element_of(*watched.array, watched.cell.type, number) : watched.cell;
}

/// A word of zeros read as a real is a zero too, though not the machine's own.
bool is_same_value(const Value& a, const Value& b) {
  const bool zeros =
      a.type == algol::Type::real && a.words.fraction() == 0 && b.words.fraction() == 0;
  return zeros || a == b;
}

}  // namespace

bool BreakpointChecker::stops(const Breakpoint& breakpoint) const {
  if (breakpoint.condition && !breakpoint.condition()) return false;
  return !ignores || !ignores(breakpoint.number);
}

void BreakpointChecker::arm(Machine& machine) {
  seen_.clear();
  for (const Breakpoint& each : breakpoints_.all()) {
    if (!each.enabled) continue;
    for (const Address address : each.addresses) machine.set_breakpoint(address);
    if (!each.watched) continue;

    const Watched& watched = *each.watched;
    Seen& seen = seen_.emplace_back(Seen{&each});
    for (std::int64_t i = 0; i < (watched.array ? length_of(*watched.array) : 1); ++i) {
      const Cell cell = watched_cell(watched, i);
      seen.values.push_back(read(peek_, cell).value_or(Value{}));
      machine.set_watchpoint(cell.address);
      machine.set_watchpoint(cell.address + (algol::size_of(cell.type) - 1));
    }
  }
}

std::optional<Event> BreakpointChecker::breakpoint() const {
  const Machine& machine = loaded_.machine;
  if (!is_before_instruction(machine)) return std::nullopt;
  for (const Breakpoint& each : breakpoints_.all()) {
    const std::vector<Address>& at = each.addresses;
    if (each.enabled && std::find(at.begin(), at.end(), machine.ic()) != at.end() && stops(each)) {
      return Event{Event::Reason::breakpoint, each.number};
    }
  }
  return std::nullopt;
}

/// Whether the watched variable exists just now. While its block is not on the stack, its words
/// belong to other variables.
bool BreakpointChecker::variable_exists(const Watched& watched, const Stop& stop) const {
  if (!watched.owner) return true;
  if (stop.address < tape::first_loadable_address) return false;  // The loader is at work.
  const LoadedProgram* const storer = sources_.program_at(stop.address);
  if (storer != nullptr)
    return storer->inspector(loaded_.machine).is_alive(*watched.owner, stop.address);

  // The nucleus has stored a message or an answer, for one of the processes.
  const std::vector<LoadedProgram>& programs = sources_.programs();
  return std::any_of(programs.begin(), programs.end(), [&](const LoadedProgram& each) {
    return each.inspector(loaded_.machine).is_alive(*watched.owner, each.ic(loaded_.machine));
  });
}

// The machine stops at every store into a watched word, even of the same value. So the values are
// compared with those that were seen last.
std::optional<Event> BreakpointChecker::watchpoint(const Stop& stop) {
  std::optional<Event> event;
  if (stop.reason != StopReason::watchpoint) return event;
  for (Seen& seen : seen_) {
    const Watched& watched = *seen.watchpoint->watched;
    // The stop names one word, and an instruction may store into the word beside it too.
    std::int64_t first = 0;
    auto end = static_cast<std::int64_t>(seen.values.size());
    if (watched.array) {
      const std::int64_t near =
          (stop.watched - watched.cell.address) / algol::size_of(watched.cell.type);
      first = std::max(first, near - 2);
      end = std::min(end, near + 4);
    }
    for (std::int64_t i = first; i < end; ++i) {
      const Value now = read(peek_, watched_cell(watched, i)).value_or(Value{});
      const Value old = std::exchange(seen.values[static_cast<std::size_t>(i)], now);
      if (event || is_same_value(old, now) || !variable_exists(watched, stop) ||
          !stops(*seen.watchpoint)) {
        continue;
      }
      const std::string subscripts = watched.array ? subscripts_of(*watched.array, i) : "";
      event = Event{Event::Reason::watchpoint,
                    seen.watchpoint->number,
                    watched.name + subscripts,
                    old,
                    now,
                    std::nullopt,
                    stop,
                    watched_cell(watched, i)};
    }
  }
  return event;
}

}  // namespace rc4000::debugger
