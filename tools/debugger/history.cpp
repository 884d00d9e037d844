// The run is recorded as snapshots, and as a list of the changes that the user made, each with its
// time. `changes_done_` divides that list into the past and the future. A new change discards the
// future, as typing does after an undo in an editor.
#include "tools/debugger/history.hpp"

#include <algorithm>
#include <limits>
#include <utility>

namespace rc4000::debugger {
namespace {

/// So many typed characters are kept. It would take the typewriter about a week to type them.
constexpr std::size_t most_typed = 8'000'000;

/// So many events of the nucleus are kept, which take some 20 MB.
constexpr std::size_t most_events = 100'000;

bool is_ending(StopReason reason) {
  return reason == StopReason::halted || reason == StopReason::input_ended ||
         reason == StopReason::reset || reason == StopReason::waiting_for_ever;
}

}  // namespace

void Printout::put(std::string_view text, std::uint64_t end) {
  if (text.empty()) return;
  const std::uint64_t begin = end - text.size();
  if (begin < first_ || begin > first_ + text_.size()) {
    first_ = begin;
    text_.clear();
  }
  text_.replace(static_cast<std::size_t>(begin - first_), text.size(), text);
  if (text_.size() <= most_) return;
  text_.erase(0, most_ / 2);
  first_ += most_ / 2;
}

std::string_view Printout::between(std::uint64_t begin, std::uint64_t end) const {
  begin = std::max(begin, first_);
  end = std::min<std::uint64_t>(end, first_ + text_.size());
  if (begin >= end) return {};
  return std::string_view(text_).substr(static_cast<std::size_t>(begin - first_),
                                        static_cast<std::size_t>(end - begin));
}

History::History(job::Loaded& loaded, std::vector<std::uint32_t> timed_words)
    : loaded_(loaded),
      beginning_(loaded.machine.time()),
      snapshots_(loaded.machine),
      contents_(snapshots_.first_contents()),
      typed_(most_typed),
      punched_(std::numeric_limits<std::size_t>::max()),
      watches_(loaded),
      furthest_(beginning_),
      watched_until_(beginning_),
      timed_words_(std::move(timed_words)),
      second_(loaded.machine.store_words(), loaded.machine.timing()) {
  machine().defer_profile();
  machine().set_profiling(!timed_words_.empty());
  if (loaded.monitor) event_addresses_ = job::event_addresses();
}

// Runs no further than to the next snapshot that is due, or the next change that must be made
// again.
Stop History::run(Limits limits, const Observer& observe) {
  const State& state = machine().state();
  const Cycles began = state.time;
  // Snapshots are due by computing time, but the machine's limit counts waiting too, so the run
  // may stop early. The least stride keeps it from creeping up on the place in ever shorter runs.
  const Cycles stride = std::max(snapshots_.until_due(state), snapshots_.interval() / 8);
  limits.time = std::min(limits.time, began + stride);
  if (has_changes_ahead()) limits.time = std::min(limits.time, changes_[changes_done_].time);

  const Stop stop = machine().run(limits, observe);
  typed_.put(machine().take_typed(), state.typewriter.typed);
  const tape::Frames frames = machine().take_punched();
  punched_.put(std::string(frames.begin(), frames.end()), state.punch.punched);
  preview_.reset();
  has_just_changed_ = make_due_changes();
  note_keys_read();
  if (is_ending(stop.reason) && !has_just_changed_) ending_ = stop;

  if (state.time > furthest_) {
    furthest_ = state.time;
    note_activity();
  }
  if (state.time > watched_until_) {
    watched_until_ = state.time;
    if (!machine().interrupt_due()) watches_.observe();
  }
  // No snapshot is taken at the end of the run, because restoring it would lose `ending_`.
  if (!ending_ && snapshots_.until_due(state) <= Cycles{}) {
    snapshots_.take(machine(), contents_, {changes_done_, word_times()});
  }
  return stop;
}

bool History::make_due_changes() {
  const std::size_t before = changes_done_;
  while (has_changes_ahead() && changes_[changes_done_].time <= machine().time()) {
    changes_[changes_done_++].make(machine());
  }
  return changes_done_ != before;
}

/// Like a character of the printout, a key that is read again replaces its earlier self.
void History::note_keys_read() {
  const std::vector<KeyRead> keys = machine().take_keys_read();
  const auto end = static_cast<std::size_t>(machine().state().typewriter.keys_read);
  keys_read_.resize(std::max(keys_read_.size(), end));
  std::copy_backward(keys.begin(), keys.end(),
                     keys_read_.begin() + static_cast<std::ptrdiff_t>(end));
}

std::span<const KeyRead> History::keys_read() const {
  const auto count = static_cast<std::size_t>(loaded_.machine.state().typewriter.keys_read);
  return std::span(keys_read_).first(std::min(count, keys_read_.size()));
}

void History::note_activity() {
  const Address ic = machine().ic();
  if (std::find(event_addresses_.begin(), event_addresses_.end(), ic) == event_addresses_.end())
    return;
  if (activity_.size() == most_events)
    activity_.erase(activity_.begin(), activity_.begin() + most_events / 2);
  if (auto event = job::event_at(*loaded_.monitor, machine()))
    activity_.push_back(std::move(*event));
}

std::span<const job::Event> History::activity() const {
  const auto is_past = [&](const job::Event& each) { return each.time <= loaded_.machine.time(); };
  const auto end = std::partition_point(activity_.begin(), activity_.end(), is_past);
  return std::span(activity_).first(static_cast<std::size_t>(end - activity_.begin()));
}

void History::rewind(Cycles time) {
  if (machine().time() > time || machine().time() < snapshots_.time_of(time)) restore(time);
}

void History::restore(Cycles time) {
  snapshots_.restore(time, machine(), contents_);
  machine().set_profiling(false);
  machine().set_profiling(!timed_words_.empty());
  const Snapshots::Notes& notes = snapshots_.notes_of(time);
  changes_done_ = notes.changes_done;
  restored_word_times_ = notes.word_times;
  make_due_changes();
  ending_.reset();
  keys_requested_for_.reset();
  preview_.reset();
}

void History::clear_stops() {
  machine().clear_breakpoints();
  machine().clear_watchpoints();
  watches_.attach();
  for (const Address address : event_addresses_) machine().set_breakpoint(address);
}

void History::change(Change change) {
  change.time = machine().time();
  change.make(machine());  // If it throws, nothing is forgotten.
  note_keys_read();
  snapshots_.drop_after(change.time);
  furthest_ = change.time;
  activity_.resize(activity().size());
  changes_.resize(changes_done_++);
  changes_.push_back(std::move(change));
  ending_.reset();
  preview_.reset();
}

void History::restart(std::vector<Change> journal) {
  changes_ = std::move(journal);
  snapshots_.drop_after(beginning_);
  furthest_ = beginning_;
  activity_.clear();
  restore(beginning_);
}

bool History::take_request_for_keys() {
  const Typewriter& typewriter = machine().state().typewriter;
  if (!typewriter.reading || typewriter.has_key() || typewriter.closed) return false;
  if (has_changes_ahead()) return false;
  return std::exchange(keys_requested_for_, typewriter.done_at) != typewriter.done_at;
}

std::vector<Cycles> History::word_times() const {
  std::vector<Cycles> times = restored_word_times_;
  times.resize(timed_words_.size());
  const std::vector<ProfileEntry>& words = loaded_.machine.profile().words;
  for (std::size_t i = 0; i < times.size() && timed_words_[i] < words.size(); ++i) {
    const ProfileEntry& word = words[timed_words_[i]];
    times[i] += word.computing + word.waiting;
  }
  return times;
}

Machine History::replay_with_profile() {
  Machine second(Machine::min_store_words, machine().timing());
  Snapshots::Contents contents;
  snapshots_.restore(beginning_, second, contents);
  second.set_profiling(true);
  const auto run_until = [&](Cycles time) {
    while (second.time() < time) {
      second.run({.time = time});
      second.take_typed();
    }
  };
  for (std::size_t i = 0; i < changes_done_; ++i) {
    run_until(changes_[i].time);
    changes_[i].make(second);
  }
  run_until(machine().time());
  return second;
}

const Step& History::preview() {
  if (preview_) return *preview_;
  Snapshots::copy(machine(), contents_, second_, second_contents_);
  second_.clear_watchpoints();
  return preview_.emplace(second_.step());
}

History::Replay History::replay_from(Cycles time) {
  snapshots_.restore(time, second_, second_contents_);
  second_.clear_breakpoints();
  second_.clear_watchpoints();
  return {second_,
          std::span<const Change>(changes_).subspan(snapshots_.notes_of(time).changes_done)};
}

}  // namespace rc4000::debugger
