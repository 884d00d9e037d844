#include "tools/web/engine/session.hpp"

#include <algorithm>
#include <stdexcept>
#include <utility>

#include "tools/job/data.hpp"

namespace rc4000::web {

Session::Session(const Document& document) : settings_(document.settings) {
  switch (document.language) {
    case Language::algol:
      job_.emplace(std::vector{document.source}, document.data, settings_.compiling);
      open(sequencer_.emplace(*job_, settings_).first());
      break;
    case Language::slang:
      open(debugger::open_slang(document.source, document.data, settings_));
      break;
    case Language::binary:
      open(debugger::open_tape(document.source.name, document.frames, document.data, settings_));
      break;
  }
}

void Session::open(debugger::Opened opened) {
  note(opened.diagnostics);
  if (!opened.target) return;
  debugger_ = std::make_unique<debugger::Debugger>(std::move(*opened.target),
                                                   debugger::Options{.time_lines = true});
  interpreter_ = std::make_unique<debugger::Interpreter>(*debugger_);
}

void Session::open(job::Prepared prepared) {
  note(prepared.diagnostics);
  if (prepared.loaded) open(debugger::Opened{.target = {{std::move(*prepared.loaded)}}});
}

void Session::note(const Diagnostics& diagnostics) {
  diagnostics_.insert(diagnostics_.end(), diagnostics.begin(), diagnostics.end());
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

Diagnostics Session::take_diagnostics() {
  if (debugger_) note(debugger_->take_warnings());
  return std::exchange(diagnostics_, {});
}

bool Session::has_next_program() {
  if (!job_ || !debugger().ending()) return false;
  if (!next_) {
    const job::Loaded& loaded = debugger().loaded();
    note(job::warn_of_substitutes(loaded.data, loaded.data_read()));
    sequencer_->finish(loaded);
    next_ = sequencer_->next();
    note(std::exchange(next_->diagnostics, {}));
  }
  return next_->loaded.has_value();
}

void Session::load_next_program() {
  if (!has_next_program()) return;
  note(debugger().take_warnings());
  earlier_stats_ = stats();
  earlier_printout_ += debugger().output();
  earlier_punched_ = punched();
  interpreter_.reset();
  debugger_.reset();
  open(*std::exchange(next_, std::nullopt));
}

job::Stats Session::stats() const {
  const job::Stats own = job::stats_of(debugger().machine());
  return {earlier_stats_.instructions + own.instructions,
          earlier_stats_.computing + own.computing + debugger().time_into_step(),
          earlier_stats_.waiting + own.waiting};
}

std::string Session::printout(std::uint64_t most_characters) const {
  if (!debugger_) return earlier_printout_;
  const std::uint64_t typed = debugger_->typed();
  if (typed > most_characters) return debugger_->output(typed - most_characters);
  return earlier_printout_ + debugger_->output();
}

tape::Frames Session::punched() const {
  tape::Frames frames = earlier_punched_;
  const tape::Frames own = debugger().punched();
  frames.insert(frames.end(), own.begin(), own.end());
  return frames;
}

bool Session::is_own(debugger::Line line) const {
  const algol::ProgramMap* map = debugger().loaded().map();
  return map == nullptr || map->files[line.file].origin == algol::Origin::user;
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
