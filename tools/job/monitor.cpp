#include "tools/job/monitor.hpp"

#include <fmt/core.h>

#include <cstdlib>
#include <span>
#include <stdexcept>
#include <utility>

#include "emu/embedded_file.hpp"
#include "emu/tape/loader.hpp"
#include "emu/text/packed.hpp"
#include "tools/job/load.hpp"

namespace rc4000::job {

std::span<const EmbeddedFile> nucleus_files();

namespace {

/// The labels that have a readable name, in the order of the text.
constexpr std::pair<std::string_view, std::string_view> readable_labels[] = {
    {"running_process", "c3"},
    {"run_queue", "c4"},
    {"interrupt", "e1"},
    {"registers_saved", "e2"},
    {"go_on", "e3"},
    {"change_process", "e4"},
    {"idle", "e5"},
    {"wake", "e6"},
    {"clock_interrupt", "e7"},
    {"monitor_call", "e10"},
    {"fault", "e11"},
    {"bad_parameter", "e12"},
    {"send_message", "m16"},
    {"post", "e21"},
    {"deliver", "e22"},
    {"wait_message", "m20"},
    {"take_message", "e24"},
    {"wait", "e19"},
    {"send_answer", "m22"},
    {"answer", "e25"},
    {"wait_answer", "m18"},
    {"take_answer", "e27"},
    {"remove_process", "e28"},
    {"parent", "e50"},
    {"last_report", "e51"},
    {"starting", "e60"},
    {"areas_given", "e61"},
    {"started", "e59"},
};

Nucleus assemble_nucleus() {
  const EmbeddedFile& file = nucleus_files().front();
  Nucleus made{.source = {std::string(file.name), std::string(file.content)}};
  Diagnostics diagnostics;
  made.assembly = slang::assemble(made.source, {}, diagnostics);
  if (!diagnostics.empty()) throw std::logic_error(render(diagnostics.front()));
  for (const auto& [name, label] : readable_labels) {
    made.names.emplace(name, Address(made.assembly.names.find(label)->second));
  }
  made.end = Address(made.assembly.names.at("e63"));
  return made;
}

/// The places in the nucleus's tables. They are taken from its text, which explains each.
struct Tables {
  static int value(const std::string& name) { return nucleus().assembly.names.at(name).value(); }

  Address interrupted_at{value("c1")};
  Address running{value("c3")};
  Address internal_processes{value("c6")};
  Address name_table_end{value("c7")};
  Address children_started{value("c11")};
  Address idle_process{value("f6")};

  int receiver = value("b0");
  int sender = value("b1");
  int words = value("b2");

  int name = value("d0");
  int state = value("d1");
  int queue = value("d3");
  int first = value("d5");
  int top = value("d6");
  int claim = value("d7");
  int registers = value("d11");
  int ic = value("d16");
  int run_time = value("d19");
  int awaited = value("d20");
  int failed = value("d23");
};

const Tables& tables() {
  static const Tables places;
  return places;
}

constexpr int state_waits_for_message = 141;
constexpr int state_waits_for_answer = 142;
constexpr int greatest_result = 5;
/// No queue is longer, unless someone has spoilt it from the debugger.
constexpr std::size_t most_buffers_in_queue = 64;

constexpr std::pair<std::string_view, Event::Kind> event_labels[] = {
    {"change_process", Event::Kind::runs},        {"post", Event::Kind::sends},
    {"take_message", Event::Kind::takes_message}, {"answer", Event::Kind::answers},
    {"take_answer", Event::Kind::takes_answer},   {"remove_process", Event::Kind::ends},
};

Address label_address(std::string_view name) {
  return nucleus().names.find(name)->second;
}

/// Reads the tables. Beyond the store it reads zeros, so that no spoilt link can harm the host.
class TableReader {
 public:
  TableReader(const Monitor& monitor, const Machine& machine)
      : monitor_(monitor), machine_(machine) {}

  [[nodiscard]] Word word(Address address) const {
    return machine_.exists(address) ? machine_.peek(address) : Word();
  }
  [[nodiscard]] Address link(Address address) const { return Address(word(address)); }
  [[nodiscard]] int byte(Address address) const {
    return static_cast<int>(word(address).bits() >> (address.byte() % 2 == 0 ? 12 : 0) & 0xfff);
  }

  /// The word holds a description's address, which may be negated. A child's name is taken from the
  /// Monitor, since the nucleus forgets it when the child is removed.
  [[nodiscard]] std::string name_of(Word process) const {
    const Address description(std::abs(process.value()));
    if (process == Word() || description == tables().idle_process) return {};
    for (const Process& child : monitor_.processes) {
      if (child.description == description) return child.name;
    }
    const Address name = description + tables().name;
    const std::array words = {word(name), word(name + 2), word(name + 4), word(name + 6)};
    return unpack_text(words);
  }

  [[nodiscard]] Buffer buffer(Address address) const {
    Buffer buffer{.address = address, .sender = name_of(word(address + tables().sender))};
    const Word receiver = word(address + tables().receiver);
    if (receiver.value() >= 1 && receiver.value() <= greatest_result) {
      buffer.result = receiver.value();
    } else {
      buffer.receiver = name_of(receiver);
    }
    Address place = address + tables().words;
    for (Word& each : buffer.words) each = word(std::exchange(place, place + 2));
    return buffer;
  }

  [[nodiscard]] ProcessState state_of(const Process& process) const {
    ProcessState state{.process = &process};
    if (!has_started(machine_)) return state;
    const Address description = process.description;
    state.kind = kind_of(description);
    if (state.kind == ProcessState::Kind::waits_for_answer) {
      state.waits_for = buffer(link(description + tables().awaited)).receiver;
    }
    const Address head = description + tables().queue;
    for (Address next = link(head); next != head && state.queue.size() < most_buffers_in_queue;
         next = link(next)) {
      state.queue.push_back(buffer(next));
    }
    state.claim = word(description + tables().claim).value() >> 12;
    const Address run_time = description + tables().run_time;
    state.run_time =
        Clock::unit * (std::int64_t{word(run_time - 2).bits()} << 24 | word(run_time).bits());
    return state;
  }

 private:
  [[nodiscard]] ProcessState::Kind kind_of(Address description) const {
    using Kind = ProcessState::Kind;
    if (word(description + tables().failed) != Word()) return Kind::failed;
    if (word(description + tables().name) == Word()) return Kind::ended;
    const int state = byte(description + tables().state);
    if (state == state_waits_for_message) return Kind::waits_for_message;
    if (state == state_waits_for_answer) return Kind::waits_for_answer;
    if (state == state_after_error) return Kind::failed;
    return link(tables().running) == description ? Kind::running : Kind::ready;
  }

  static constexpr int state_after_error = 8;

  const Monitor& monitor_;
  const Machine& machine_;
};

/// Where the registers of a process are. An interrupt moves them to its description in steps.
struct RegisterPlaces {
  int first_live = 4;  ///< From this one on, they are still the machine's own.
  Address ic;
};

RegisterPlaces places_of(const Process& process, const Machine& machine) {
  const Address saved_ic(machine.peek(process.description + tables().ic));
  const Address ic = machine.ic();
  if (Address(machine.peek(tables().running)) != process.description) return {4, saved_ic};
  if (ic >= nucleus().end || ic < tape::first_loadable_address) return {0, ic};
  const Address entry = label_address("interrupt");
  if (ic < entry || ic >= label_address("registers_saved")) return {4, saved_ic};
  // The second instruction of the entry saves w0 and w1, and the fourth w2 and w3.
  const int first_live = ic <= entry + 2 ? 0 : ic <= entry + 6 ? 2 : 4;
  return {first_live, Address(machine.peek(tables().interrupted_at))};
}

}  // namespace

const Nucleus& nucleus() {
  static const Nucleus assembled = assemble_nucleus();
  return assembled;
}

const Process* Monitor::process_at(Address address) const {
  for (const Process& process : processes) {
    if (address >= process.first && address < process.top) return &process;
  }
  return nullptr;
}

const Process* Monitor::find(std::string_view name) const {
  for (const Process& process : processes) {
    if (process.name == name) return &process;
  }
  return nullptr;
}

Monitor read_children(const Machine& machine) {
  Monitor monitor;
  const TableReader reader(monitor, machine);
  const Address parent = reader.link(tables().internal_processes);
  for (Address entry = parent + 2; entry < reader.link(tables().name_table_end);
       entry = entry + 2) {
    const Address description = reader.link(entry);
    monitor.processes.push_back({.name = reader.name_of(reader.word(entry)),
                                 .description = description,
                                 .first = reader.link(description + tables().first),
                                 .top = reader.link(description + tables().top)});
  }
  return monitor;
}

bool has_started(const Machine& machine) {
  return machine.peek(tables().children_started) != Word();
}

std::vector<ProcessState> process_states(const Monitor& monitor, const Machine& machine) {
  std::vector<ProcessState> states;
  states.reserve(monitor.processes.size());
  for (const Process& process : monitor.processes) {
    states.push_back(TableReader(monitor, machine).state_of(process));
  }
  return states;
}

std::string describe(const ProcessState& state) {
  switch (state.kind) {
    case ProcessState::Kind::loading: return "not started";
    case ProcessState::Kind::running: return "running";
    case ProcessState::Kind::ready: return "ready to run";
    case ProcessState::Kind::waits_for_message: return "waits for a message";
    case ProcessState::Kind::waits_for_answer:
      // For a moment, the answer has come and the process is not woken yet.
      return state.waits_for.empty() ? "waits for an answer"
                                     : "waits for an answer from " + state.waits_for;
    case ProcessState::Kind::ended: return "ended";
    case ProcessState::Kind::failed: return "failed";
  }
  return {};
}

const Process* running_process(const Monitor& monitor, const Machine& machine) {
  const Address running(machine.peek(tables().running));
  for (const Process& process : monitor.processes) {
    if (process.description == running) return &process;
  }
  return nullptr;
}

Address ic_of(const Process& process, const Machine& machine) {
  return places_of(process, machine).ic;
}

algol::Peek peek_as(const Process& process, const Machine& machine) {
  return [&process, &machine, peek = peek_into(machine)](Address address) {
    const bool is_saved =
        address < tape::first_loadable_address &&
        static_cast<int>(address.word_index()) < places_of(process, machine).first_live;
    return peek(is_saved ? process.description + tables().registers + address.byte() : address);
  };
}

std::vector<Address> event_addresses() {
  std::vector<Address> addresses;
  for (const auto& entry : event_labels) addresses.push_back(label_address(entry.first));
  return addresses;
}

// At each of the labels but the first, w2 holds the buffer or the child. At `answer`, w0 holds the
// result, which is about to take the receiver's place in the buffer.
std::optional<Event> event_at(const Monitor& monitor, const Machine& machine) {
  const TableReader reader(monitor, machine);
  for (const auto& [label, kind] : event_labels) {
    if (machine.ic() != label_address(label)) continue;
    Event event{.kind = kind, .time = machine.time()};
    if (kind == Event::Kind::runs || kind == Event::Kind::ends) {
      event.process =
          reader.name_of(kind == Event::Kind::runs ? reader.word(tables().running) : machine.w(2));
      return event;
    }
    event.buffer = reader.buffer(Address(machine.w(2)));
    const bool by_sender = kind == Event::Kind::sends || kind == Event::Kind::takes_answer;
    event.process = by_sender ? event.buffer.sender : event.buffer.receiver;
    if (kind == Event::Kind::answers) {
      event.buffer.receiver.clear();
      event.buffer.result = machine.w(0).value();
    }
    return event;
  }
  return std::nullopt;
}

std::string describe(const Event& event) {
  const Buffer& buffer = event.buffer;
  const std::string& who = event.process;
  const std::uint32_t address = buffer.address.byte();
  switch (event.kind) {
    case Event::Kind::runs: return who.empty() ? "the machine idles" : who + " runs";
    case Event::Kind::sends:
      return fmt::format("{} sends buffer {} to {}", who, address,
                         buffer.receiver.empty() ? "an unknown process" : buffer.receiver);
    case Event::Kind::takes_message:
      return fmt::format("{} takes buffer {} from {}", who, address, buffer.sender);
    case Event::Kind::answers:
      return fmt::format("{} answers {} in buffer {}, with result {}",
                         who.empty() ? "the nucleus" : who, buffer.sender, address, buffer.result);
    case Event::Kind::takes_answer:
      return fmt::format("{} takes its answer from buffer {}", who, address);
    case Event::Kind::ends: return who + " is removed";
  }
  return {};
}

}  // namespace rc4000::job
