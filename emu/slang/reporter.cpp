#include "emu/slang/reporter.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "emu/slang/assembler.hpp"

namespace rc4000::slang {

void Reporter::error(Position position, std::string message, std::string hint) {
  add(errors_, Severity::error, position, std::move(message), std::move(hint));
  if (errors_.full()) throw GiveUp{};
}

void Reporter::fatal(Position position, std::string message, std::string hint) {
  error(position, std::move(message), std::move(hint));
  throw GiveUp{};
}

void Reporter::warning(Position position, std::string message, std::string hint) {
  if (warnings_.full()) {
    ++hidden_warnings_;
  } else {
    add(warnings_, Severity::warning, position, std::move(message), std::move(hint));
  }
}

void Reporter::deliver(Diagnostics& diagnostics) {
  std::stable_sort(found_.begin(), found_.end(), [](const Diagnostic& a, const Diagnostic& b) {
    return a.position < b.position;
  });
  for (Diagnostic& diagnostic : found_) diagnostics.push_back(std::move(diagnostic));

  const auto note = [&](std::string message) {
    diagnostics.push_back(diagnose(Severity::note, source_, {}, std::move(message)));
  };
  if (hidden_warnings_ > 0) note(fmt::format("warnings not shown: {}", hidden_warnings_));
  if (errors_.full()) note(fmt::format("stopped after error {}", errors_.count));
}

/// Each diagnostic holds a copy of its line, so those in a huge line fill the tally sooner.
bool Reporter::Tally::full() const {
  constexpr std::size_t most_quoted = std::size_t{1} << 20;
  return count >= limits::errors || quoted > most_quoted;
}

void Reporter::add(Tally& tally, Severity severity, Position position, std::string message,
                   std::string hint) {
  found_.push_back(diagnose(severity, source_, position, std::move(message), std::move(hint)));
  ++tally.count;
  tally.quoted += found_.back().source_line.size();
}

}  // namespace rc4000::slang
