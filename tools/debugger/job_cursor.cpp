// The programs on the way to the one that is asked for are compiled, but neither loaded nor run.
#include "tools/debugger/job_cursor.hpp"

#include <algorithm>
#include <utility>

namespace rc4000::debugger {

JobCursor::JobCursor(std::vector<Source> files, std::optional<Source> data,
                     const job::Settings& settings)
    : text_(std::make_shared<const Text>(Text{std::move(files), std::move(data), settings})) {}

std::unique_ptr<job::Job> JobCursor::new_job() const {
  return std::make_unique<job::Job>(text_->files, text_->data, settings().compiling);
}

job::Prepared JobCursor::load(const std::vector<Position>& stops, const job::Loaded* ended) {
  if (text_->files.empty() && !stops.empty()) return {};  // Only processes were given.
  const bool lies_ahead = job_ && stops_.size() < stops.size() &&
                          std::equal(stops_.begin(), stops_.end(), stops.begin());
  if (!lies_ahead) {
    job_ = new_job();
    stops_.clear();
    if (!stops.empty()) job_->next();
  }
  for (std::size_t i = stops_.size(); i < stops.size(); ++i) {
    if (i > stops_.size()) job_->next();
    job_->take_diagnostics();  // They were given when that program was loaded.
    job_->resume(stops[i]);
  }
  stops_ = stops;

  job::Sequencer sequencer(*job_, settings());
  if (ended != nullptr) sequencer.finish(*ended);
  job::Prepared prepared = sequencer.next();
  if (prepared.loaded || !stops.empty() || prepared.outcome != job::Outcome::done) return prepared;
  // A job that runs nothing may still compile a program, which can be debugged.
  return job::prepare_first(text_->files, text_->data, settings());
}

const std::vector<ProgramsOfRun>& JobCursor::programs() {
  if (programs_) return *programs_;
  programs_.emplace();
  const std::unique_ptr<job::Job> job = new_job();
  while (const std::optional<job::Call> call = job->next()) {
    ProgramsOfRun& together = programs_->emplace_back();
    if (call->started.empty()) together.push_back(call->program);
    for (const job::Child& child : call->started) together.push_back(child.program);
  }
  return *programs_;
}

}  // namespace rc4000::debugger
