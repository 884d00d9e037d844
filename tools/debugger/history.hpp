// A machine whose run can be done again from any earlier point.
//
// The machine is deterministic, and every step takes time, so a time names a place in the run. To
// get there, rewind() restores a snapshot and run() goes on from it, making again at the same times
// the changes that the user made.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "tools/debugger/change.hpp"
#include "tools/debugger/snapshots.hpp"
#include "tools/job/load.hpp"
#include "tools/job/monitor.hpp"
#include "tools/job/watches.hpp"

namespace rc4000::debugger {

/// What a device has put out, by the number of each character in the whole run.
class Printout {
 public:
  /// When it holds more than `most`, it forgets the older half.
  explicit Printout(std::size_t most) : most_(most) {}

  /// `text` ends just before character number `end`, and replaces what stood in its place.
  void put(std::string_view text, std::uint64_t end);
  [[nodiscard]] std::string_view between(std::uint64_t begin, std::uint64_t end) const;

 private:
  std::size_t most_;
  std::uint64_t first_ = 0;
  std::string text_;
};

class History {
 public:
  using Observer = std::function<void(const Step&)>;

  /// The run begins where the machine now is. The words with these indices are profiled.
  History(job::Loaded& loaded, std::vector<std::uint32_t> timed_words);

  [[nodiscard]] const job::Loaded& loaded() const { return loaded_; }
  [[nodiscard]] Machine& machine() { return loaded_.machine; }
  [[nodiscard]] Cycles beginning() const { return beginning_; }
  /// The latest time that the run has come to. A change in the past takes it back to there.
  [[nodiscard]] Cycles furthest() const { return furthest_; }
  [[nodiscard]] const Snapshots& snapshots() const { return snapshots_; }
  /// Set while the machine stands where it can go no further.
  [[nodiscard]] const std::optional<Stop>& ending() const { return ending_; }

  /// As Machine::run, but it may stop short of the limits, or get nowhere at all.
  Stop run(Limits limits, const Observer& observe = nullptr);
  /// Whether the last run() ended by making a change again.
  [[nodiscard]] bool has_just_changed() const { return has_just_changed_; }
  /// Brings the machine to that time or to an earlier one, by the shortest way.
  void rewind(Cycles time);
  /// Goes to the last snapshot at or before the time.
  void restore(Cycles time);
  /// Takes away the machine's breakpoints and watchpoints, but for those that the history needs.
  void clear_stops();

  /// Makes the change now, whatever its time says, and forgets all that came later.
  void change(Change change);
  /// Goes to the beginning, with these changes ahead in place of the old ones.
  void restart(std::vector<Change> journal);
  [[nodiscard]] const std::vector<Change>& journal() const { return changes_; }
  [[nodiscard]] bool has_changes_ahead() const { return changes_done_ < changes_.size(); }
  /// True once for each read from the typewriter that has no key and gets none later in the run.
  bool take_request_for_keys();

  [[nodiscard]] const Printout& typed() const { return typed_; }
  [[nodiscard]] const Printout& punched() const { return punched_; }
  /// Up to now.
  [[nodiscard]] std::span<const KeyRead> keys_read() const;
  Diagnostics take_warnings() { return watches_.take_warnings(); }
  /// What the nucleus has done up to now. Of a long run, only the latest events are kept.
  [[nodiscard]] std::span<const job::Event> activity() const;
  [[nodiscard]] const std::vector<std::uint32_t>& timed_words() const { return timed_words_; }
  /// For each of those words, from the beginning up to now.
  [[nodiscard]] std::vector<Cycles> word_times() const;
  /// A second machine, run with its profile on from the beginning up to now.
  Machine replay_with_profile();
  /// What the machine's next step will be, tried on a second machine.
  const Step& preview();

  /// The second machine, put at a snapshot, and the changes that lie ahead of it there.
  struct Replay {
    Machine& machine;
    std::span<const Change> changes;
  };
  /// Starts at the last snapshot at or before the time, with no breakpoints or watchpoints.
  Replay replay_from(Cycles time);

 private:
  bool make_due_changes();
  void note_keys_read();
  void note_activity();

  job::Loaded& loaded_;
  Cycles beginning_;
  Snapshots snapshots_;
  Snapshots::Contents contents_;
  std::vector<Change> changes_;  ///< By time.
  std::size_t changes_done_ = 0;
  bool has_just_changed_ = false;
  std::optional<Stop> ending_;
  std::optional<Cycles> keys_requested_for_;  ///< The time at which that read gives up.

  Printout typed_;
  Printout punched_;
  std::vector<KeyRead> keys_read_;
  std::vector<Address> event_addresses_;  ///< Empty without the nucleus.
  std::vector<job::Event> activity_;      ///< Up to `furthest_`.
  job::Watches watches_;
  Cycles furthest_;
  Cycles watched_until_;  ///< It never goes back, so that no warning is given twice.

  std::vector<std::uint32_t> timed_words_;
  std::vector<Cycles> restored_word_times_;  ///< The machine's profile counts from there.
  /// It is made at once, since getting memory for a large store would hold up the first step back.
  Machine second_;
  Snapshots::Contents second_contents_;
  std::optional<Step> preview_;
};

}  // namespace rc4000::debugger
