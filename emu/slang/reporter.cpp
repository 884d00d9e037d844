#include "emu/slang/reporter.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "emu/slang/assembler.hpp"

namespace rc4000::slang {

void Reporter::error(Position position, std::string message, std::string hint) {
  found_.push_back(
      diagnose(Severity::error, source_, position, std::move(message), std::move(hint)));
  if (++errors_ == limits::errors) throw GiveUp{};
}

void Reporter::fatal(Position position, std::string message, std::string hint) {
  error(position, std::move(message), std::move(hint));
  throw GiveUp{};
}

void Reporter::warning(Position position, std::string message, std::string hint) {
  if (++warnings_ > limits::errors) return;
  found_.push_back(
      diagnose(Severity::warning, source_, position, std::move(message), std::move(hint)));
}

void Reporter::deliver(Diagnostics& diagnostics) {
  std::stable_sort(found_.begin(), found_.end(), [](const Diagnostic& a, const Diagnostic& b) {
    return a.position < b.position;
  });
  for (Diagnostic& diagnostic : found_) diagnostics.push_back(std::move(diagnostic));

  const auto note = [&](std::string message) {
    diagnostics.push_back(diagnose(Severity::note, source_, {}, std::move(message)));
  };
  if (warnings_ > limits::errors) {
    note(fmt::format("only the first {} of {} warnings are shown", limits::errors, warnings_));
  }
  if (errors_ == limits::errors) note(fmt::format("stopped after {} errors", errors_));
}

}  // namespace rc4000::slang
