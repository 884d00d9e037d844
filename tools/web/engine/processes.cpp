// tools/job/monitor.hpp reads the processes from the store, and the debugger records the events as
// it runs. This only puts them into JSON.
#include "tools/web/engine/processes.hpp"

#include <algorithm>
#include <map>
#include <span>
#include <string>
#include <vector>

#include "tools/job/monitor.hpp"

namespace rc4000::web {
namespace {

/// The innermost line of the document among the process's calls, whether it runs or not.
Json line_of_process(const Session& session, const job::ProcessState& state) {
  using Kind = job::ProcessState::Kind;
  if (state.kind == Kind::loading || state.kind == Kind::ended) return {};
  constexpr std::size_t most_calls = 50;
  const debugger::Debugger& debugger = session.debugger();
  for (const debugger::LoadedProgram& program : debugger.sources().programs()) {
    if (program.process != state.process) continue;
    for (const algol::Frame& frame : program.frames(debugger.loaded(), most_calls)) {
      const int file = program.files[program.map().routines[frame.span->routine].file];
      if (session.is_own({file, frame.span->line})) return frame.span->line;
    }
  }
  return {};
}

Json view_process(const Session& session, const job::ProcessState& state) {
  using Kind = job::ProcessState::Kind;
  static const std::map<Kind, const char*> kinds = {{Kind::loading, "loading"},
                                                    {Kind::running, "running"},
                                                    {Kind::ready, "ready"},
                                                    {Kind::waits_for_message, "waiting"},
                                                    {Kind::waits_for_answer, "waiting"},
                                                    {Kind::ended, "ended"},
                                                    {Kind::failed, "failed"}};
  return {{"name", state.process->name},          {"kind", kinds.at(state.kind)},
          {"state", job::describe(state)},        {"line", line_of_process(session, state)},
          {"queue", state.queue.size()},          {"runTime", state.run_time.count()},
          {"first", state.process->first.byte()}, {"top", state.process->top.byte()}};
}

Json view_process_event(const job::Event& event) {
  using Kind = job::Event::Kind;
  static const std::map<Kind, const char*> kinds = {{Kind::runs, "runs"},
                                                    {Kind::sends, "sends"},
                                                    {Kind::takes_message, "takesMessage"},
                                                    {Kind::answers, "answers"},
                                                    {Kind::takes_answer, "takesAnswer"},
                                                    {Kind::ends, "ends"}};
  std::string to;
  if (event.kind == Kind::sends) to = event.buffer.receiver;
  if (event.kind == Kind::answers) to = event.buffer.sender;
  return {{"kind", kinds.at(event.kind)},
          {"time", event.time.count()},
          {"process", event.process},
          {"to", to},
          {"buffer", event.buffer.address.byte()},
          {"text", job::describe(event)}};
}

/// After most calls and interrupts the nucleus gives the processor back to the process that had it,
/// and that is no news.
std::vector<const job::Event*> without_repeats(std::span<const job::Event> events) {
  std::vector<const job::Event*> news;
  const job::Event* last_turn = nullptr;
  for (const job::Event& event : events) {
    if (event.kind == job::Event::Kind::runs) {
      if (last_turn != nullptr && last_turn->process == event.process) continue;
      last_turn = &event;
    }
    news.push_back(&event);
  }
  return news;
}

}  // namespace

Json view_processes(const Session& session, std::size_t most) {
  Json processes = Json::array();
  for (const job::ProcessState& state : session.debugger().processes()) {
    processes.push_back(view_process(session, state));
  }
  const std::vector<const job::Event*> all = without_repeats(session.debugger().activity());
  const std::size_t earlier = all.size() - std::min(most, all.size());
  std::string first_runner;
  Json events = Json::array();
  for (std::size_t i = 0; i < all.size(); ++i) {
    if (i >= earlier) {
      events.push_back(view_process_event(*all[i]));
    } else if (all[i]->kind == job::Event::Kind::runs) {
      first_runner = all[i]->process;
    }
  }
  return {{"processes", processes},
          {"events", events},
          {"earlierEvents", earlier},
          {"firstRunner", first_runner}};
}

}  // namespace rc4000::web
