#include "tools/job/sequencer.hpp"

#include <utility>

#include "tools/job/data.hpp"

namespace rc4000::job {

void Sequencer::finish(const Loaded& loaded) {
  job_.resume(first_unread(loaded));
  if (job_.has_own_data()) unread_ = warn_of_unread_numbers(loaded);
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
