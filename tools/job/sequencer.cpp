#include "tools/job/sequencer.hpp"

#include <utility>

#include "tools/job/data.hpp"

namespace rc4000::job {

void Sequencer::finish(const Loaded& loaded) {
  job_.resume(first_unread(loaded));
  if (job_.has_own_data() || !job_.has_files()) unread_ = warn_of_unread_numbers(loaded);
}

// A job without files has no program, but the children of the settings run once all the same.
std::optional<Call> Sequencer::only_children() {
  if (settings_.children.empty() || std::exchange(children_have_run_, true)) return std::nullopt;
  return Call{.data = job_.rest_of_data()};
}

Prepared Sequencer::prepare(std::optional<Call> call) {
  Prepared prepared{job_.outcome(), job_.take_diagnostics()};
  try {
    if (call) prepared.loaded.emplace(load(std::move(*call), settings_));
  } catch (const InputError& error) {
    prepared.outcome = Outcome::bad_input;
    prepared.diagnostics.push_back({.file = "rc4000", .message = error.what()});
  }
  if (!call && prepared.outcome == Outcome::done) {
    prepared.diagnostics.insert(prepared.diagnostics.end(), unread_.begin(), unread_.end());
  }
  return prepared;
}

}  // namespace rc4000::job
