// Opens a document as the command would open its file, and tells the document's own lines from
// others.
#include "tools/web/engine/session.hpp"

#include <algorithm>
#include <chrono>
#include <stdexcept>
#include <utility>
#include <vector>

namespace rc4000::web {

debugger::Opened open_target(const Document& document) {
  const auto& [language, source, frames, data, settings] = document;
  if (language == Language::algol) return debugger::open_job({source}, data, settings);
  if (language == Language::slang) return debugger::open_slang(source, data, settings);
  return debugger::open_tape(source.name, frames, data, settings);
}

Session::Session(Document document) : document_(std::move(document)) {
  debugger::Opened opened = open_target(document_);
  diagnostics_ = std::move(opened.diagnostics);
  if (!opened.target) return;
  debugger_ = std::make_unique<debugger::Debugger>(
      std::move(*opened.target),
      debugger::Options{.time_lines = true, .most_replay = std::chrono::minutes(1)});
  interpreter_ = std::make_unique<debugger::Interpreter>(*debugger_);
}

debugger::Debugger& Session::debugger() const {
  if (!debugger_) throw std::logic_error("no program is loaded");
  return *debugger_;
}

debugger::Interpreter& Session::interpreter() const {
  if (!interpreter_) throw std::logic_error("no program is loaded");
  return *interpreter_;
}

// An interpreter of its own leaves the user's alone, which may be in the middle of a move.
bool Session::obey_silently(const std::string& command) const {
  debugger::Interpreter silent(debugger());
  silent.execute(command);
  const std::vector<debugger::Reply> replies = silent.take_replies();
  return std::none_of(replies.begin(), replies.end(), [](const debugger::Reply& reply) {
    return reply.kind == debugger::Reply::Kind::error;
  });
}

void Session::keep_warnings() {
  const Diagnostics warnings = debugger().take_warnings();
  diagnostics_.insert(diagnostics_.end(), warnings.begin(), warnings.end());
}

Diagnostics Session::take_diagnostics() {
  if (is_loaded()) keep_warnings();
  return std::exchange(diagnostics_, {});
}

void Session::begin(debugger::Move move, debugger::Direction direction) {
  move_ = move;
  direction_ = direction;
  debugger().begin(move, direction);
}

std::optional<debugger::Event> Session::advance(const debugger::Slice& slice) {
  using Reason = debugger::Event::Reason;
  if (interpreter().is_busy()) {
    interpreter().proceed(slice);
    if (interpreter().wants_keys()) return debugger::Event{Reason::needs_input};
    if (interpreter().is_busy()) return std::nullopt;
    return interpreter().last_event().value_or(debugger::Event{});
  }
  std::optional<debugger::Event> event = debugger().advance(slice);
  if (event && event->reason != Reason::needs_input) tell_interpreter(event);
  return event;
}

void Session::cancel() {
  if (interpreter().is_busy()) return interpreter().interrupt();
  debugger().cancel();
  tell_interpreter(std::nullopt);
}

/// The page shows where a button's move has stopped. Only a watchpoint or a condition has more to
/// tell, and that is said on the command line, where it was set.
void Session::tell_interpreter(const std::optional<debugger::Event>& event) {
  keep_warnings();
  const debugger::Breakpoint* met = event ? debugger().breakpoints().find(event->number) : nullptr;
  const bool is_told = met != nullptr && (met->watched || met->condition);
  interpreter().moved(is_told ? event : std::nullopt, move_, direction_);
}

bool Session::is_own(debugger::Line line) const {
  return debugger().sources().is_users(line.file);
}

std::optional<debugger::Line> Session::line_with_code(int number) const {
  const debugger::SourceMap& sources = debugger().sources();
  // Each text of a job is a file of its own, with the line numbers of the whole document.
  for (const int file : sources.files()) {
    if (!is_own({file, number}) || number < sources.source(file).first_line) continue;
    if (const auto line = sources.next_with_code({file, number})) return line;
  }
  return std::nullopt;
}

}  // namespace rc4000::web
