// What the host adds to an alarm that the runtime has typed.
#include <fmt/format.h>

#include <array>

#include "algol/inspect.hpp"
#include "emu/text/diagnostic.hpp"

namespace rc4000::algol {
namespace {

constexpr std::array<std::pair<std::string_view, std::string_view>, 16> alarm_meanings{{
    {"index", "a subscript is outside its array"},
    {"stack", "the store is full: an array is too large or a recursion too deep (see --store)"},
    {"integer", "a division by zero, or a result outside -8388608 to 8388607"},
    {"real", "a division by zero, or a result outside the range of reals"},
    {"sqrt", "the argument is negative"},
    {"ln", "the argument is not positive"},
    {"exp", "the result is too large for a real"},
    {"sinh", "the result is too large for a real"},
    {"arcsin", "the argument is outside -1 to 1"},
    {"param",
     "a parameter does not suit its use: a wrong kind, type or number of parameters or "
     "subscripts, or an assignment to what is not a variable of that type"},
    {"string", "the real after 'string' holds no characters, and refers to no text or layout"},
    {"z.state", "the zone is not open for this"},
    {"z.kind",
     "a zone can be opened on the typewriter (8), the reader (10) or the punch (12); backing "
     "store (4) is not there"},
    {"parity", "the reader met a frame with the wrong parity"},
    {"giveup", "stderror was called"},
    {"break", "the machine met an address outside the store, or a word that is no instruction"},
}};

std::string index_meaning(const Alarm& alarm, const std::string& name, const ArrayView& array) {
  std::vector<std::string> pairs;
  pairs.reserve(array.bounds.size());
  for (const Bounds& bounds : array.bounds) {
    pairs.push_back(fmt::format("{}:{}", bounds.lower, bounds.upper));
  }
  const std::string declared = fmt::format("{}({})", name, fmt::join(pairs, ", "));
  if (alarm.declaring) return declared + " has a lower bound above its upper bound";
  if (pairs.size() == 1) return fmt::format("subscript {} is outside {}", alarm.number, declared);
  return fmt::format("the subscripts are outside {}: by rows they give index {}, not {} to {}",
                     declared, alarm.number, array.final_index.lower, array.final_index.upper);
}

std::string meaning(const Alarm& alarm, const ProgramMap& map, const Inspector& inspector) {
  if (alarm.cause == "case") return fmt::format("there is no choice number {}", alarm.number);
  if (alarm.cause == "index" && !alarm.frames.empty()) {
    const Frame& frame = alarm.frames.front();
    if (const auto check = map.index_checks.find(frame.at); check != map.index_checks.end()) {
      const std::optional<Located> found = inspector.find(frame, check->second);
      if (found && found->array) return index_meaning(alarm, check->second, *found->array);
    }
  }
  for (const auto& [cause, text] : alarm_meanings) {
    if (cause == alarm.cause) return std::string(text);
  }
  return {};
}

}  // namespace

std::string explain(const Alarm& alarm, const ProgramMap& map, const Inspector& inspector) {
  std::string text = alarm.cause + " alarm";
  if (const std::string more = meaning(alarm, map, inspector); !more.empty()) text += ": " + more;

  for (const Frame& frame : alarm.frames) {
    const Routine& routine = map.routines[frame.span->routine];
    const MappedFile& file = map.files[routine.file];
    if (file.origin == Origin::library || routine.role == Routine::Role::adaptor) continue;
    return render(diagnose(Severity::error, file.source, {frame.span->line, 0}, text));
  }
  return text + "\n";
}

}  // namespace rc4000::algol
