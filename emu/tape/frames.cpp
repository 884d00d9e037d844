#include "emu/tape/frames.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "emu/tape/error.hpp"

namespace rc4000::tape {

FrameSpan as_frames(std::string_view octets) {
  return {reinterpret_cast<const Frame*>(octets.data()), octets.size()};
}

std::string_view as_octets(FrameSpan frames) {
  return {reinterpret_cast<const char*>(frames.data()), frames.size()};
}

void add_fault(Faults& faults, Fault fault) {
  if (faults.size() < max_faults) faults.push_back(std::move(fault));
}

bool has_damage(const Faults& faults) {
  return std::any_of(faults.begin(), faults.end(),
                     [](const Fault& fault) { return fault.severity == Severity::error; });
}

std::string describe_frame(std::size_t index) {
  return fmt::format("frame {} (file offset {})", index + 1, index);
}

// A refusal names only the first damaged frame. If the reading goes on, the first ten faults become
// warnings. Notes are left out, since nothing is lost by them; `tape info` lists them.
Diagnostics report(const std::string& name, const Faults& faults, OnDamage on_damage) {
  const auto is_damage = [](const Fault& fault) { return fault.severity == Severity::error; };
  const auto first = std::find_if(faults.begin(), faults.end(), is_damage);
  if (first != faults.end() && on_damage == OnDamage::stop) {
    std::string text = name;
    if (first->position.line > 0) {
      text += fmt::format(":{}:{}", first->position.line, first->position.column);
    }
    text += ": " + first->message;
    if (std::any_of(first + 1, faults.end(), is_damage)) text += "; the tape has more faults";
    throw TapeError(TapeError::Cause::damage, text);
  }

  constexpr std::size_t most_reported = 10;
  Diagnostics warnings;
  for (const Fault& fault : faults) {
    if (fault.severity == Severity::note) continue;
    if (warnings.size() == most_reported) {
      warnings.push_back(
          {Severity::warning, name, Position{}, "the tape has more faults than these"});
      break;
    }
    warnings.push_back({Severity::warning, name, fault.position, fault.message});
  }
  return warnings;
}

}  // namespace rc4000::tape
