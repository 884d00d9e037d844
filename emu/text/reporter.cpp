#include "emu/text/reporter.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace rc4000 {

void Reporter::error(Position position, std::string message, std::string hint) {
  if (position == std::exchange(last_error_, position)) return;
  add(errors_, Severity::error, position, std::move(message), std::move(hint));
}

void Reporter::warning(Position position, std::string message, std::string hint) {
  add(warnings_, Severity::warning, position, std::move(message), std::move(hint));
}

void Reporter::note(Position position, std::string message) {
  if (diagnostics_ == nullptr) return;
  diagnostics_->push_back({Severity::note, source_.name, position, std::move(message)});
}

// Each message holds a copy of its source line. A text that is one huge line would fill the memory
// with copies, so the tally is also full once they come to a megabyte.
void Reporter::add(Tally& tally, Severity severity, Position position, std::string message,
                   std::string hint) {
  constexpr std::size_t most_quoted = std::size_t{1} << 20;
  if (diagnostics_ == nullptr || tally.full) return;
  tally.full = ++tally.count > limit_ || tally.quoted > most_quoted;
  if (tally.full) {
    const char* const kind = severity == Severity::error ? "errors" : "warnings";
    diagnostics_->push_back(
        {severity, source_.name, {}, fmt::format("too many {}; the rest are not shown", kind)});
    return;
  }
  diagnostics_->push_back(
      diagnose(severity, source_, position, std::move(message), std::move(hint)));
  tally.quoted += diagnostics_->back().source_line.size();
}

// The list may start with messages about other files, or about earlier texts of the same job file.
// Those keep their places. A message about the whole text has line 0, and goes last.
void Reporter::sort() {
  if (diagnostics_ == nullptr) return;
  const auto is_ours = [this](const Diagnostic& one) {
    const int line = one.position.line;
    return one.file == source_.name && (line == 0 || line >= source_.first_line);
  };
  const auto ours = std::find_if_not(diagnostics_->rbegin(), diagnostics_->rend(), is_ours).base();
  std::stable_sort(ours, diagnostics_->end(), [](const Diagnostic& a, const Diagnostic& b) {
    return std::pair(a.position.line == 0, a.position) <
           std::pair(b.position.line == 0, b.position);
  });
}

}  // namespace rc4000
