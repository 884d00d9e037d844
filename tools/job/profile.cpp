#include "tools/job/profile.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <vector>

#include "emu/instruction.hpp"
#include "emu/slang/disassembler.hpp"
#include "emu/tape/loader.hpp"
#include "emu/text/escape.hpp"
#include "tools/job/monitor.hpp"
#include "tools/job/run.hpp"

namespace rc4000::job {
namespace {

void add_cost(ProfileEntry& sum, const ProfileEntry& more) {
  sum.count += more.count;
  sum.computing += more.computing;
  sum.waiting += more.waiting;
}

/// Costs by name, printed with the dearest first.
class CostTable {
 public:
  void add(const std::string& name, const ProfileEntry& cost) { add_cost(rows_[name], cost); }

  /// Rows after the first `most` are summed in one.
  [[nodiscard]] std::string print(std::string_view subject, std::size_t most) const {
    std::vector<std::pair<std::string, ProfileEntry>> rows(rows_.begin(), rows_.end());
    std::stable_sort(rows.begin(), rows.end(), [](const auto& a, const auto& b) {
      return a.second.computing > b.second.computing;
    });
    ProfileEntry total;
    ProfileEntry others;
    for (std::size_t i = 0; i < rows.size(); ++i) {
      add_cost(total, rows[i].second);
      if (i >= most) add_cost(others, rows[i].second);
    }
    if (rows.size() > most + 1) {
      const std::size_t count = rows.size() - most;
      rows.resize(most);
      rows.emplace_back(fmt::format("({} others)", count), others);
    }
    rows.emplace_back("total", total);

    std::string text = fmt::format("profile by {0}\n{1:>12} {2:>6} {3:>12} {4:>13}  {0}\n", subject,
                                   "computing s", "%", "waiting s", "instructions");
    const auto whole = static_cast<double>(std::max(total.computing, Cycles(1)).count());
    for (const auto& [name, cost] : rows) {
      text += fmt::format("{:>12} {:6.1f} {:>12} {:13}  {}\n", print_seconds(cost.computing),
                          100 * static_cast<double>(cost.computing.count()) / whole,
                          print_seconds(cost.waiting), cost.count, name);
    }
    return text;
  }

 private:
  std::map<std::string, ProfileEntry> rows_;
};

struct ProfileTables {
  CostTable places;
  CostTable procedures;
  CostTable opcodes;
  CostTable processes;

  void add_everywhere(const std::string& name, const ProfileEntry& cost) {
    for (CostTable* table : {&places, &procedures, &opcodes, &processes}) {
      table->add(name, cost);
    }
  }
};

class AlgolCosts {
 public:
  explicit AlgolCosts(const algol::ProgramMap& map) : map_(map) {
    for (const algol::MappedFile& file : map.files) lines_.push_back(file.source.lines());
  }

  // Charges the cost of one word of store to the line and the procedure that it was compiled from.
  // The runtime and the library have no lines that the user knows, so each gets one row of places.
  void add(Address address, const ProfileEntry& cost, ProfileTables& tables) const {
    const algol::Span* const span = map_.span_at(address);
    if (span == nullptr) {
      tables.places.add("(runtime)", cost);
      tables.procedures.add("(runtime)", cost);
      return;
    }
    const algol::Routine& routine = map_.routines[static_cast<std::size_t>(span->routine)];
    const auto file_index = static_cast<std::size_t>(routine.file);
    const algol::MappedFile& file = map_.files[file_index];
    if (file.origin == algol::Origin::library) {
      tables.places.add("(library)", cost);
      tables.procedures.add(routine.name + " (library)", cost);
      return;
    }
    const auto line = static_cast<std::size_t>(span->line - file.source.first_line);
    const std::string text =
        line < lines_[file_index].size() ? excerpt(lines_[file_index][line]) : "";
    tables.places.add(fmt::format("{}:{}: {}", file.source.name, span->line, text), cost);
    const bool is_thunk = routine.role == algol::Routine::Role::thunk;
    tables.procedures.add(
        is_thunk ? fmt::format("{} (name parameters)", routine.name)
                 : fmt::format("{} ({}:{})", routine.name, file.source.name, routine.line),
        cost);
  }

 private:
  const algol::ProgramMap& map_;
  std::vector<std::vector<std::string_view>> lines_;
};

/// Whose word it is, in a run under the nucleus.
std::string owner_of(Address address, const Process* process) {
  if (process != nullptr) return process->name;
  return address >= nucleus().names.at("starting") ? "(nucleus, loading)" : "(nucleus)";
}

}  // namespace

// The machine counts by address. Here every count goes into each table, so all tables add up to the
// same total. An opcode is that of the word as it stands when the run has ended.
std::string print_profile(const Machine& machine, const algol::ProgramMap* map,
                          const Monitor* monitor) {
  constexpr std::size_t most_rows = 30;
  const Profile& profile = machine.profile();
  std::map<const algol::ProgramMap*, AlgolCosts> algol_costs;

  ProfileTables tables;
  for (std::size_t index = 0; index < profile.words.size(); ++index) {
    const ProfileEntry& cost = profile.words[index];
    const Address address(2 * static_cast<std::int64_t>(index));
    if (cost == ProfileEntry{}) continue;
    if (address < tape::first_loadable_address || !machine.exists(address)) {
      tables.add_everywhere(machine.exists(address) ? "(loader, in w0-w3)" : "(no store)", cost);
      continue;
    }
    const Word word = machine.peek(address);
    const std::string_view opcode = mnemonic(Instruction::decode(word).opcode);
    tables.opcodes.add(opcode.empty() ? "(unassigned)" : std::string(opcode), cost);
    if (monitor != nullptr) {
      const Process* const process = monitor->process_at(address);
      const std::string owner = owner_of(address, process);
      tables.processes.add(owner, cost);
      map = process != nullptr && process->program ? &process->program->map : nullptr;
      if (map == nullptr) tables.procedures.add(owner, cost);
      if (process == nullptr) {
        tables.places.add(owner, cost);
        continue;
      }
    }
    if (map != nullptr) {
      algol_costs.try_emplace(map, *map).first->second.add(address, cost, tables);
    } else {
      tables.places.add(fmt::format("{}: {}", address.byte(), slang::disassemble(word)), cost);
    }
  }
  if (profile.interrupts != ProfileEntry{}) {
    // These take time, but are not instructions.
    tables.add_everywhere("(interrupts and the autoload key)",
                          {0, profile.interrupts.computing, profile.interrupts.waiting});
  }
  std::string text;
  if (monitor != nullptr) text += "\n" + tables.processes.print("process", most_rows);
  const bool has_lines = map != nullptr || !algol_costs.empty();
  text += "\n" + tables.places.print(has_lines ? "line" : "address", most_rows);
  if (has_lines) text += "\n" + tables.procedures.print("procedure", most_rows);
  return text + "\n" + tables.opcodes.print("opcode", 2 * opcode_count);
}

}  // namespace rc4000::job
