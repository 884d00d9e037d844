#include "algol/scan/reporter.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace rc4000::algol {

void Reporter::error(Position position, std::string message, std::string hint) {
  if (diagnostics_ == nullptr || full() || position == last_error_) return;
  last_error_ = position;
  if (++errors_ > max_errors) {
    position = {};
    message = "too many errors; the rest are not shown";
    hint.clear();
  }
  diagnostics_->push_back(
      diagnose(Severity::error, source_, position, std::move(message), std::move(hint)));
}

void Reporter::warning(Position position, std::string message, std::string hint) {
  if (diagnostics_ == nullptr || warnings_ > max_warnings) return;
  if (++warnings_ > max_warnings) {
    position = {};
    message = "too many warnings; the rest are not shown";
    hint.clear();
  }
  diagnostics_->push_back(
      diagnose(Severity::warning, source_, position, std::move(message), std::move(hint)));
}

// A note has no source line: it would only repeat the message.
void Reporter::note(Position position, std::string message) {
  if (diagnostics_ == nullptr) return;
  diagnostics_->push_back({Severity::note, source_.name, position, std::move(message)});
}

void Reporter::sort() {
  if (diagnostics_ == nullptr) return;
  auto first = diagnostics_->end();
  while (first != diagnostics_->begin() && first[-1].file == source_.name &&
         (first[-1].position.line >= source_.first_line || first[-1].position.line == 0)) {
    --first;
  }
  std::stable_sort(first, diagnostics_->end(), [](const Diagnostic& a, const Diagnostic& b) {
    // What concerns the whole text comes last.
    return std::pair(a.position.line == 0, a.position) <
           std::pair(b.position.line == 0, b.position);
  });
}

std::string in_quotes(std::string_view text) {
  std::size_t length = 60;
  if (text.size() <= length) return fmt::format("'{}'", text);
  while (length > 0 && (text[length] & 0xc0) == 0x80)
    --length;  // not in the middle of a UTF-8 character
  return fmt::format("'{}...'", text.substr(0, length));
}

}  // namespace rc4000::algol
