// A cell is first traced to its variable, which gives its lifetime. Three things then start that
// lifetime anew, and so make the cell unassigned:
//
// - A call makes a frame at the same place. That stores the frame's return address.
// - For an array, its declaration is obeyed. That ends by storing the address of its elements.
// - For an inner block, its frame does something outside the block. A block has no instruction of
//   its own at its entry, but the program cannot come back to it without being somewhere else.
//
// Any other store into the cell assigns it, and so does a deposit.
#include "tools/debugger/assignments.hpp"

#include <algorithm>
#include <optional>
#include <set>

#include "algol/runtime/frame.hpp"
#include "emu/instruction.hpp"
#include "tools/debugger/search.hpp"

namespace rc4000::debugger {
namespace {

using Finding = Assignments::Finding;
using Lifetime = Assignments::Lifetime;
using Question = Assignments::Question;

/// Whether `inner` is the block `outer`, or lies within it.
bool is_within_block(const algol::ProgramMap& map, int inner, int outer) {
  for (std::optional<int> scope = inner; scope; scope = map.scopes[*scope].parent) {
    if (*scope == outer) return true;
  }
  return false;
}

/// The bytes of a variable or an array that the program has to assign itself.
struct Extent {
  std::int64_t bytes = 0;
  Type type = Type::none;
  Lifetime lifetime;
};

/// Adds the variables that one frame holds in its active blocks, by their first addresses. Own
/// variables start as zeros, and parameters come with their values, so they are left out.
void add_extents(const LoadedProgram& program, const algol::Inspector& inspector,
                 const algol::Frame& frame, std::map<Address, Extent>& extents) {
  const algol::ProgramMap& map = program.map();
  for (std::optional<int> scope = frame.span->scope;
       scope && map.scopes[*scope].routine == frame.span->routine;
       scope = map.scopes[*scope].parent) {
    // The block is looked at from within itself, where no inner block hides its names.
    algol::Span span = *frame.span;
    span.scope = *scope;
    for (const algol::Located& each :
         inspector.variables({frame.base, frame.at, &span, frame.outer})) {
      if (each.scope != *scope || each.variable->storage != algol::Storage::local) continue;
      const int size = algol::size_of(each.type);
      if (each.array && length_of(*each.array) > 0) {
        const Address start = frame.base + each.variable->offset + algol::dope::base;
        extents[each.array->first] = {length_of(*each.array) * size, each.type,
                                      Lifetime{start, frame.base, -1, &program}};
      } else if (each.address && each.type != Type::zone) {
        const Address start = frame.base + algol::frame::return_address;
        extents[*each.address] = {size, each.type, Lifetime{start, frame.base, *scope, &program}};
      }
    }
  }
}

/// The word that an assignment to the cell stores into. A real is stored whole, so one will do.
Address word_of_cell(const Cell& cell) {
  return Address(2 * (cell.address + (algol::size_of(cell.type) - 1)).word_index());
}

/// The address that the instruction at `at` has just stored into, if its opcode is this one. A
/// store changes no register, so the address can be worked out afterwards.
std::optional<Address> address_stored(const Machine& machine, Address at, Opcode opcode) {
  if (!machine.exists(at)) return std::nullopt;
  const Instruction instruction = Instruction::decode(machine.peek(at));
  if (instruction.opcode != opcode) return std::nullopt;
  Address address = (instruction.relative ? at : Address()) + instruction.displacement;
  if (instruction.x != 0) address = address + machine.w(instruction.x).bits();
  if (!instruction.indirect) return address;
  return machine.exists(address) ? std::optional(Address(machine.peek(address))) : std::nullopt;
}

/// Runs from one snapshot to a later time, and notes the last thing that happened to each cell.
class Pass {
 public:
  Pass(History::Replay replay, const std::vector<Question*>& questions)
      : machine_(replay.machine), changes_(replay.changes) {
    for (Question* question : questions) {
      const Lifetime& lifetime = question->lifetime;
      by_word_.emplace(word_of_cell(question->cell), question);
      auto& sharers = by_lifetime_[{lifetime.start, lifetime.scope}];
      if (sharers.empty()) watch_start(lifetime);
      sharers.push_back(question);
    }
    for (const auto& [word, question] : by_word_) machine_.set_watchpoint(word);
  }

  /// Returns the work that it took, which is more than `most_work` if it has given up.
  Cycles run(Cycles end, Cycles most_work) {
    const Cycles began = machine_.computing_time();
    Cycles for_stops{};
    const auto work = [&] { return machine_.computing_time() - began + for_stops; };
    for (make_due_changes(end); machine_.time() < end && work() <= most_work;) {
      Cycles until = std::min(end, machine_.time() + std::chrono::seconds(10));
      if (!changes_.empty()) until = std::min(until, changes_.front().time);
      const Stop stop = machine_.run({.time = until});
      machine_.take_typed();
      machine_.take_punched();
      for_stops += cost_of_stop;
      if (machine_.time() > end || stop.reason == StopReason::reset) break;
      if (stop.reason == StopReason::watchpoint) note_store(stop);
      if (stop.reason == StopReason::breakpoint) note_place();
      make_due_changes(end);
    }
    return work();
  }

 private:
  void watch_start(const Lifetime& lifetime) {
    machine_.set_watchpoint(lifetime.start);
    starts_.insert(lifetime.start);
    if (lifetime.scope < 0) return;
    for (const algol::Span& span : lifetime.program->map().spans) {
      if (span.starts_statement && is_outside(lifetime, span)) machine_.set_breakpoint(span.begin);
    }
  }

  /// Whether the code is of the block's own routine, but not of the block.
  static bool is_outside(const Lifetime& lifetime, const algol::Span& span) {
    const algol::ProgramMap& map = lifetime.program->map();
    if (span.routine != map.scopes[lifetime.scope].routine) return false;
    // After the program's end, the variables of its outermost block can still be looked at.
    const bool ends_program = map.routines[span.routine].role == algol::Routine::Role::program &&
                              !map.scopes[span.scope].parent;
    return !ends_program && !is_within_block(map, span.scope, lifetime.scope);
  }

  /// Whether the instruction at the address is run in the block's frame, but outside the block.
  [[nodiscard]] bool is_outside(const Lifetime& lifetime, Address at) const {
    if (lifetime.scope < 0 || Address(machine_.w(2)) != lifetime.frame) return false;
    const algol::Span* span = lifetime.program->map().span_at(at);
    return span != nullptr && is_outside(lifetime, *span);
  }

  void make_due_changes(Cycles end) {
    while (!changes_.empty() && changes_.front().time <= std::min(machine_.time(), end)) {
      const Change& change = changes_.front();
      change.make(machine_);
      if (change.kind == Change::Kind::deposit)
        note_assignment(Address(2 * change.address.word_index()), std::nullopt);
      changes_ = changes_.subspan(1);
    }
  }

  void note_place() {
    for (const auto& [key, questions] : by_lifetime_) {
      if (is_outside(questions.front()->lifetime, machine_.ic())) start_anew(questions);
    }
  }

  /// A stop names one whole word. But `hs` stores half of it, which is one element of a boolean
  /// array, and `ds` stores two words, as when the nucleus copies a message into an integer array.
  void note_store(const Stop& stop) {
    note_assignment(stop.watched, address_stored(machine_, stop.address, Opcode::hs));
    if (const std::optional<Address> last = address_stored(machine_, stop.address, Opcode::ds)) {
      if (*last == stop.watched) note_assignment(*last - 2, std::nullopt);
      if (*last - 2 == stop.watched) note_assignment(*last, std::nullopt);
    }
    // Outside its block, a variable's word may hold a temporary result, which assigns nothing.
    for (const auto& [key, questions] : by_lifetime_) {
      const Lifetime& lifetime = questions.front()->lifetime;
      if (lifetime.start == stop.watched || is_outside(lifetime, stop.address))
        start_anew(questions);
    }
  }

  /// Once all the cells of a word are assigned, it need not be watched until they start anew.
  void note_assignment(Address word, std::optional<Address> byte) {
    const auto [first, end] = by_word_.equal_range(word);
    bool all_assigned = true;
    for (auto each = first; each != end; ++each) {
      Question& question = *each->second;
      if (!is_assigned(question) && (!byte || byte == question.cell.address))
        question.answer = Finding{true, machine_.time()};
      all_assigned = all_assigned && is_assigned(question);
    }
    if (first != end && all_assigned && !starts_.contains(word))
      machine_.set_watchpoint(word, false);
  }

  void start_anew(const std::vector<Question*>& questions) {
    for (Question* question : questions) {
      if (is_assigned(*question)) machine_.set_watchpoint(word_of_cell(question->cell));
      question->answer = Finding{false, machine_.time()};
    }
  }

  static bool is_assigned(const Question& question) {
    return question.answer && question.answer->assigned;
  }

  Machine& machine_;
  std::span<const Change> changes_;
  std::multimap<Address, Question*> by_word_;
  std::map<std::pair<Address, int>, std::vector<Question*>> by_lifetime_;
  std::set<Address> starts_;
};

}  // namespace

std::vector<bool> Assignments::unassigned(std::span<const Cell> cells) {
  return find_out(cells, history_.machine().ic(), history_.machine().time());
}

bool Assignments::was_unassigned(Cell cell, Address last) {
  return find_out({&cell, 1}, last, history_.machine().time() - Cycles(1)).front();
}

/// The blocks that are active are those around the instruction at `at`.
std::vector<bool> Assignments::find_out(std::span<const Cell> cells, Address at, Cycles time) {
  std::vector<Question> questions = questions_about(cells, at);
  answer(questions, time);

  constexpr std::size_t most_known = 100'000;
  if (known_.size() > most_known) known_.clear();
  std::vector<bool> answers(cells.size());
  for (const Question& question : questions) {
    Finding finding = question.answer.value_or(Finding{true, time});
    finding.until = std::max(finding.until, time);
    known_[key_of(question)][finding.assigned ? 1 : 0] = finding;
    answers[question.place] = !finding.assigned;
  }
  return answers;
}

void Assignments::forget_from(Cycles time) {
  for (auto& [key, findings] : known_) {
    for (Finding& finding : findings) finding.until = std::min(finding.until, time - Cycles(1));
  }
}

Assignments::Key Assignments::key_of(const Question& question) {
  return {question.cell.address, question.lifetime.start, question.lifetime.scope};
}

/// Finds the variable that each cell belongs to. A name parameter may lead to any frame, but the
/// stack grows upwards, so the owner is the last frame that begins below the cell.
std::vector<Question> Assignments::questions_about(std::span<const Cell> cells, Address at) const {
  const job::Loaded& loaded = history_.loaded();
  std::map<Address, Extent> extents;
  for (const LoadedProgram& program : sources_.programs()) {
    const algol::Inspector inspector = program.inspector(loaded.machine);
    std::vector<algol::Frame> frames = program.frames(loaded);
    if (!frames.empty() && frames.front().at == loaded.machine.ic()) {
      const algol::Span* span = program.map().span_at(at);
      if (span != nullptr && span->routine == frames.front().span->routine)
        frames.front().span = span;
    }
    const algol::Span outermost = program.outermost_block();
    if (frames.empty() && !loaded.is_loading())
      frames.push_back({program.first_frame(), {}, &outermost});

    std::set<Address> done;
    for (const Cell& cell : cells) {
      const auto owner = std::partition_point(
          frames.begin(), frames.end(), [&](const auto& each) { return each.base > cell.address; });
      if (owner != frames.end() && done.insert(owner->base).second)
        add_extents(program, inspector, *owner, extents);
    }
  }

  std::vector<Question> questions;
  for (std::size_t i = 0; i < cells.size(); ++i) {
    const Cell& cell = cells[i];
    auto found = extents.upper_bound(cell.address);
    if (found == extents.begin()) continue;
    const auto& [first, extent] = *--found;
    const bool exists =
        loaded.machine.exists(word_of_cell(cell)) && loaded.machine.exists(extent.lifetime.start);
    if (exists && cell.address - first < extent.bytes && cell.type == extent.type)
      questions.push_back({cell, extent.lifetime, i});
  }
  return questions;
}

/// Answers the question from an earlier finding, if one holds at the time.
void Assignments::recall(Question& question, Cycles time) const {
  const auto found = known_.find(key_of(question));
  if (found == known_.end()) return;
  for (const Finding& finding : found->second) {
    if (finding.from <= time && time <= finding.until) question.answer = finding;
  }
}

/// Goes back from snapshot to snapshot. If nothing happens to a cell in a pass, it is at the end of
/// the pass what it was at the start, and that may be known from before.
void Assignments::answer(std::vector<Question>& questions, Cycles time) {
  for (Question& question : questions) recall(question, time);
  Cycles work_left = most_work_;
  for (Cycles end = time; end > history_.beginning();) {
    std::vector<Question*> open;
    for (Question& question : questions) {
      if (!question.answer) open.push_back(&question);
    }
    if (open.empty()) return;

    const Cycles start = history_.snapshots().time_of(end - Cycles(1));
    work_left -= Pass(history_.replay_from(start), open).run(end, work_left);
    for (Question* question : open) {
      if (work_left < Cycles{}) {
        question->answer = Finding{true, start};
      } else if (!question->answer) {
        recall(*question, start);
      }
    }
    end = start;
  }
}

}  // namespace rc4000::debugger
