// The part of the debugger that goes from one program of a job to another. Each program has a
// machine and a history of its own, and only one is there at a time. Of the others, a ProgramRun is
// kept: the journal, which is enough to repeat the run, and what the run came to.
#include <algorithm>
#include <stdexcept>
#include <utility>

#include "tools/debugger/assignments.hpp"
#include "tools/debugger/debugger.hpp"
#include "tools/job/data.hpp"

namespace rc4000::debugger {
namespace {

/// A journal may come from anywhere, such as a link to the workbench.
void check_journal(const std::vector<Change>& journal, const Machine& machine) {
  Cycles last{};
  for (const Change& change : journal) {
    if (change.time < last) throw std::invalid_argument("the changes are not in the order of time");
    last = change.time;
    if (change.kind == Change::Kind::deposit && !machine.exists(change.address))
      throw std::invalid_argument("a deposit lies beyond the store");
  }
}

job::Stats operator+(const job::Stats& a, const job::Stats& b) {
  return {a.instructions + b.instructions, a.computing + b.computing, a.waiting + b.waiting};
}

}  // namespace

job::Stats Debugger::program_stats() const {
  const job::Stats now = job::stats_of(machine());
  return {now.instructions - stats_at_beginning_.instructions,
          now.computing - stats_at_beginning_.computing, now.waiting - stats_at_beginning_.waiting};
}

job::Stats Debugger::stats() const {
  job::Stats all = program_stats();
  for (std::size_t i = 0; i < present_; ++i) all = all + runs_[i].stats;
  return all;
}

tape::Frames Debugger::punched() const {
  tape::Frames all;
  for (std::size_t i = 0; i < present_; ++i)
    all.insert(all.end(), runs_[i].punched.begin(), runs_[i].punched.end());
  const std::string_view own = history_->punched().between(0, machine().state().punch.punched);
  all.insert(all.end(), own.begin(), own.end());
  return all;
}

std::vector<ProgramsOfRun> Debugger::job_programs() {
  if (!target_.job) return {};
  return target_.job->programs();
}

/// Notes what the present program's run has come to, if it stands at its end.
void Debugger::note_end_of_run() {
  ProgramRun& run = runs_[present_];
  if (!ending() || run.first_unread) return;
  run.first_unread = job::first_unread(loaded());
  run.beginning = beginning();
  run.end = time();
  run.stats = program_stats();
  run.typed = typed();
  run.output = output();
  run.keys_read = keys_read();
  const std::string_view frames = history_->punched().between(0, machine().state().punch.punched);
  run.punched.assign(frames.begin(), frames.end());
}

/// The present run is no longer what it was, so nothing is known of those that follow.
void Debugger::forget_later_runs() {
  runs_.resize(present_);
  runs_.emplace_back();
  next_.reset();
}

/// Where each program before the one with this index has stopped reading. The list is shorter than
/// that if one of them has not been run to its end.
std::vector<Position> Debugger::stops_before(std::size_t index) const {
  std::vector<Position> stops;
  for (const ProgramRun& run : runs_) {
    if (stops.size() == index || !run.first_unread) break;
    stops.push_back(*run.first_unread);
  }
  return stops;
}

bool Debugger::has_next_program() {
  if (!target_.job || !ending()) return false;
  if (!next_) {
    note_end_of_run();
    next_ = target_.job->load(stops_before(present_ + 1), &loaded());
    if (!std::exchange(runs_[present_].has_warned, true)) {
      warn(job::warn_of_substitutes(loaded().data, loaded().data_read()));
      warn(next_->diagnostics);
    }
  }
  return next_->loaded.has_value();
}

bool Debugger::open_program(int number) {
  if (!target_.job || number < 1) return false;
  const auto index = static_cast<std::size_t>(number - 1);
  const bool is_next = index == present_ + 1 && has_next_program();
  const std::vector<Position> stops = stops_before(index);
  if (stops.size() < index) return false;
  job::Prepared prepared = is_next ? std::move(*next_) : target_.job->load(stops);
  if (!prepared.loaded) return false;

  cancel();
  note_end_of_run();
  warn(history_->take_warnings());
  runs_[present_].journal = history_->journal();
  runs_.resize(std::max(runs_.size(), index + 1));
  present_ = index;
  next_.reset();
  chosen_process_ = nullptr;
  assignments_.reset();
  history_.reset();
  target_.loaded = std::move(*prepared.loaded);
  if (target_.job->settings().skip_loading) job::run_through_loader(target_.loaded);
  sources_ = SourceMap(target_);
  breakpoints_.move_to(sources_);
  begin_history();
  if (!runs_[index].journal.empty()) history_->restart(runs_[index].journal);
  return true;
}

std::vector<std::vector<Change>> Debugger::journals() const {
  std::vector<std::vector<Change>> all;
  all.reserve(runs_.size());
  for (const ProgramRun& run : runs_) all.push_back(run.journal);
  all[present_] = history_->journal();
  return all;
}

void Debugger::replay(std::vector<std::vector<Change>> all) {
  for (const std::vector<Change>& journal : all) check_journal(journal, machine());
  if (present_ > 0) open_program(1);
  restart();
  runs_.resize(std::max<std::size_t>(all.size(), 1));
  for (std::size_t i = 0; i < all.size(); ++i) runs_[i].journal = std::move(all[i]);
  history_->restart(runs_.front().journal);
}

}  // namespace rc4000::debugger
