// The part of the debugger that knows of the nucleus's processes. tools/job/monitor.hpp reads them
// from the store, and this decides which of them the user is looking at.
#include "tools/debugger/debugger.hpp"
#include "tools/debugger/history.hpp"

namespace rc4000::debugger {

std::vector<job::ProcessState> Debugger::processes() const {
  if (!loaded().monitor) return {};
  return job::process_states(*loaded().monitor, machine());
}

std::span<const job::Event> Debugger::activity() const {
  return history_->activity();
}

const job::Process* Debugger::process() const {
  if (!loaded().monitor || chosen_process_ != nullptr) return chosen_process_;
  const job::Monitor& monitor = *loaded().monitor;
  if (const job::Process* running = job::running_process(monitor, machine())) return running;
  for (const job::ProcessState& state : processes()) {
    if (state.kind != job::ProcessState::Kind::ended) return state.process;
  }
  return &monitor.processes.front();
}

bool Debugger::choose_process(std::string_view name) {
  const job::Process* const found = loaded().monitor ? loaded().monitor->find(name) : nullptr;
  if (found != nullptr) chosen_process_ = found;
  return found != nullptr;
}

// In the idle loop and at the final halt there is nothing to step through.
bool Debugger::is_in_nucleus() const {
  if (!loaded().monitor || chosen_process_ != nullptr || loaded().is_loading() || ending())
    return false;
  return machine().ic() < job::nucleus().end && machine().ic() != job::nucleus().names.at("idle");
}

}  // namespace rc4000::debugger
