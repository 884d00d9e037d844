#include "tools/job/sequencer.hpp"

#include <utility>

#include "tools/job/run.hpp"

namespace rc4000::job {

void Sequencer::finish(const Loaded& loaded) {
  job_.resume(first_unread(loaded));
  const bool is_own = job_.has_own_data() || !job_.has_files();
  const bool was_cut_short = halted_in_alarm(loaded.machine, loaded.machine.ic());
  last_data_ = is_own && !was_cut_short ? loaded.data : Source{};
  last_read_ = loaded.data_read();
}

// A job without files has no program, but the children of the settings run once all the same.
std::optional<Call> Sequencer::only_children() const {
  if (settings_.children.empty() || has_loaded_) return std::nullopt;
  return Call{.data = job_.rest_of_data()};
}

Prepared Sequencer::prepare(std::optional<Call> call) {
  Prepared prepared{job_.outcome(), job_.take_diagnostics()};
  try {
    if (call && std::exchange(has_loaded_, true)) {
      const tape::Frames& data = data_punch_.punch(call->data);
      prepared.loaded.emplace(load(std::move(*call), data, settings_));
    } else if (call) {
      prepared.loaded.emplace(load(std::move(*call), settings_));
    }
  } catch (const InputError& error) {
    prepared.outcome = Outcome::bad_input;
    prepared.diagnostics.push_back({.file = "rc4000", .message = error.what()});
  }
  if (!call && prepared.outcome == Outcome::done) {
    const Diagnostics unread = warn_of_unread_numbers(last_data_, last_read_);
    prepared.diagnostics.insert(prepared.diagnostics.end(), unread.begin(), unread.end());
  }
  return prepared;
}

}  // namespace rc4000::job
