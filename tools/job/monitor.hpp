// Looks at a run under the nucleus, tapes/monitor/nucleus.slang: its processes, their states and
// queues, and the messages as they pass. Everything is read from the store, and nothing is changed.
// This is the one place where the host knows how the nucleus lays out its tables.
//
//     settings.compiling.monitor = true;
//     Loaded loaded = *prepare_first(files, data, settings).loaded;
//     for (const Address address : event_addresses()) loaded.machine.set_breakpoint(address);
//     while (loaded.machine.run().reason == StopReason::breakpoint) {
//       ... event_at(*loaded.monitor, loaded.machine), process_states(...) ...
//     }
#pragma once

#include <array>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "algol/inspect.hpp"
#include "algol/program.hpp"
#include "emu/machine.hpp"
#include "emu/slang/assembler.hpp"

namespace rc4000::job {

/// The nucleus, assembled. It always lies at the same addresses.
struct Nucleus {
  Source source;
  slang::Assembly assembly;
  /// Readable names for its main labels, such as `send_message`. `assembly.names` has `e16`.
  std::map<std::string, Address, std::less<>> names;
  Address end;  ///< The first address after its code and tables.
};
const Nucleus& nucleus();

/// The process inside the nucleus that is the parent of all the others.
inline constexpr std::string_view parent_name = "monitor";

/// A child of the nucleus, and where the nucleus puts it.
struct Process {
  std::string name;
  Address description;
  Address first;  ///< Of its area, and of its program.
  Address top;    ///< Just after its area.
  /// The map has the addresses of this run. Null unless it is Algol that was compiled here and now.
  std::shared_ptr<const algol::Program> program;
};

/// What stays the same through a run. It is known before the machine has taken a step.
struct Monitor {
  std::vector<Process> processes;  ///< By address. The job's own program, if any, is the first.

  /// Whose area holds the address. Null in the nucleus.
  [[nodiscard]] const Process* process_at(Address address) const;
  [[nodiscard]] const Process* find(std::string_view name) const;
};

/// The children of a nucleus that has come to `areas_given`, without their programs.
Monitor read_children(const Machine& machine);
/// Whether the nucleus has loaded its children and started them.
bool has_started(const Machine& machine);

/// A message buffer. The same buffer carries the message out and the answer back.
struct Buffer {
  Address address;
  std::string sender;
  std::string receiver;  ///< Empty once it holds the answer.
  int result = 0;        ///< From 1 to 5 once it holds the answer.
  std::array<Word, 8> words;
};

struct ProcessState {
  enum class Kind {
    loading,  ///< The nucleus has not started it yet.
    running,  ///< It has the processor, or the nucleus is at work on its call or interrupt.
    ready,    ///< It is in the run queue, behind another.
    waits_for_message,
    waits_for_answer,
    ended,
    failed,  ///< It ended with an alarm, or was stopped after a fault.
  };

  const Process* process = nullptr;
  Kind kind = Kind::loading;
  std::string waits_for;      ///< Who owes it the answer: a process, a device or the parent.
  std::vector<Buffer> queue;  ///< The messages and answers that it has yet to take.
  int claim = 0;              ///< How many more buffers it may use.
  Cycles run_time{};          ///< As the nucleus has counted it, in steps of 0.1 ms.
};

/// In the order of Monitor::processes.
std::vector<ProcessState> process_states(const Monitor& monitor, const Machine& machine);
/// For a person: "running", "waits for an answer from consumer".
std::string describe(const ProcessState& state);

/// The child that has the processor, or whose call or interrupt the nucleus is at work on.
const Process* running_process(const Monitor& monitor, const Machine& machine);
/// The next instruction of the process, and the store as it sees it, with its own registers in the
/// words at 0 to 6. They are right whether it runs or not, and suit an algol::Inspector.
Address ic_of(const Process& process, const Machine& machine);
algol::Peek peek_as(const Process& process, const Machine& machine);

struct Event {
  enum class Kind {
    runs,           ///< `process` gets the processor. It is empty if the machine idles.
    sends,          ///< `process` sends `buffer`.
    takes_message,  ///< `process` takes it out of its queue. A device does not tell when.
    answers,        ///< `process` sends it back. It is empty if there is no such receiver.
    takes_answer,   ///< `process` has its answer, and the buffer is free again.
    ends,           ///< `process` is removed.
  };

  Kind kind = Kind::runs;
  Cycles time{};
  std::string process;  ///< A child, the parent, or `reader`, `punch`, `console1` or `clock`.
  Buffer buffer;
};

/// Each event happens as the machine comes to one of these instructions.
std::vector<Address> event_addresses();
/// The event, if the next instruction is at one of those addresses.
std::optional<Event> event_at(const Monitor& monitor, const Machine& machine);
/// For a person: "producer sends buffer 3120 to consumer".
std::string describe(const Event& event);

}  // namespace rc4000::job
