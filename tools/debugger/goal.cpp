// A goal is worked out once, from the stack as it is when the move begins. Frames are listed from
// the innermost outwards, and in an Algol program w2 holds the base of the current frame. That is
// how a goal tells one activation of a recursive procedure from another.
#include "tools/debugger/goal.hpp"

#include <algorithm>

#include "emu/instruction.hpp"
#include "tools/debugger/source_map.hpp"

namespace rc4000::debugger {
namespace {

/// After so many stops in a row, a visit is muted.
constexpr int long_visit = 200;

/// The index of the first frame from `from` on that is shown, or else the number of frames.
std::size_t next_shown(const algol::ProgramMap& map, const std::vector<algol::Frame>& frames,
                       std::size_t from) {
  while (from < frames.size() && !is_shown(map, map.routines[frames[from].span->routine])) ++from;
  return std::min(from, frames.size());
}

bool is_at_call(const Machine& machine) {
  if (!is_before_instruction(machine) || !machine.exists(machine.ic() + 2)) return false;
  const Instruction instruction = Instruction::decode(machine.peek(machine.ic()));
  return instruction.opcode >= Opcode::jl && instruction.opcode <= Opcode::je && instruction.w != 0;
}

/// Whether the next instruction is a jump back, such as ends a loop in SLANG.
bool is_at_jump_back(const Machine& machine) {
  if (!is_before_instruction(machine) || !machine.exists(machine.ic() + 2)) return false;
  const Instruction jump = Instruction::decode(machine.peek(machine.ic()));
  const Address target = (jump.relative ? machine.ic() : Address()) + jump.displacement;
  return jump.opcode == Opcode::jl && jump.x == 0 && !jump.indirect && target < machine.ic();
}

/// The last statement of a routine is its return.
Address return_of(const algol::ProgramMap& map, const algol::Routine& routine) {
  const algol::Span* span = map.span_at(routine.end - 2);
  while (!span->starts_statement && span->begin > routine.begin) --span;
  return span->begin;
}

}  // namespace

bool is_before_instruction(const Machine& machine) {
  return machine.state().activity == State::Activity::running && !machine.interrupt_due();
}

// A goal is one of three kinds, or none for a plain run: any instruction, one particular
// instruction (a site), or the start of a statement in certain routines.
Goal::Goal(const job::Loaded& loaded, const LoadedProgram* program, Move move, Direction direction,
           std::size_t frame)
    : loaded_(&loaded), program_(program) {
  if (move == Move::run || move == Move::to_end) return;
  const bool forward = direction == Direction::forward;
  const bool by_line = move == Move::line || move == Move::line_over || move == Move::line_past;
  const bool over = move == Move::instruction_over || (by_line && move != Move::line);
  std::vector<algol::Frame> frames;
  if (program != nullptr && (by_line || over || move == Move::out))
    frames = program->frames(loaded);

  if (move == Move::out) {
    if (program != nullptr) aim_out(frames, frame, direction);
  } else if (by_line && program != nullptr) {
    by_line_ = true;
    if (const std::size_t first = next_shown(map(), frames, 0); first < frames.size()) {
      const algol::Frame& from = frames[first];
      if (from.at >= map().routines[from.span->routine].body) {
        origin_ = Visit{from.base, from.span->routine, from.span->line};
        if (move == Move::line_past) past_ = from.at;
      }
    }
    keep_within(over ? std::move(frames) : std::vector<algol::Frame>{});
  } else if (by_line && forward && loaded.is_loading()) {
    if (loaded.tape.image) site_ = Site{loaded.tape.image->start};
  } else if (over && forward && is_at_call(loaded.machine)) {
    aim_over_call(frames);
  } else if (move == Move::line_past && is_at_jump_back(loaded.machine)) {
    site_ = Site{loaded.machine.ic() + 2};
  } else {
    anywhere_ = true;
  }
}

/// Lets only the statements of these activations count, or those of any routine if there are none.
void Goal::keep_within(std::vector<algol::Frame> frames) {
  const algol::ProgramMap& map = program_->map();
  within_ = std::move(frames);
  routines_.assign(map.routines.size(), within_.empty());
  for (const algol::Frame& frame : within_) routines_[frame.span->routine] = true;
  for (std::size_t i = 0; i < routines_.size(); ++i) {
    if (!is_shown(map, map.routines[i])) routines_[i] = false;
  }
}

// A goto may leave the call, so the statements of the callers count as well.
void Goal::aim_over_call(const std::vector<algol::Frame>& frames) {
  const Machine& machine = loaded_->machine;
  site_ = Site{machine.ic() + 2};
  if (frames.empty() || frames.front().at != machine.ic()) return;
  site_->frame = frames.front().base;
  keep_within(frames);
}

/// The site is the call of the chosen frame, or going forwards the instruction after it.
void Goal::aim_out(const std::vector<algol::Frame>& frames, std::size_t frame,
                   Direction direction) {
  const algol::ProgramMap& map = program_->map();
  std::size_t callee = next_shown(map, frames, 0);
  for (; frame > 0 && callee < frames.size(); --frame) callee = next_shown(map, frames, callee + 1);
  const std::size_t caller = next_shown(map, frames, callee + 1);
  if (caller == frames.size()) return;

  const bool forward = direction == Direction::forward;
  site_ = Site{frames[caller].at + (forward ? 2 : 0), frames[caller].base};
  if (!forward) return;
  keep_within({frames.begin() + static_cast<std::ptrdiff_t>(caller), frames.end()});

  // The variable that holds a function's value is the last of its heading's scope. It stays in the
  // store after the frame has been left.
  const int routine = frames[callee].span->routine;
  const algol::Scope& heading = map.scopes[map.span_at(map.routines[routine].begin)->scope];
  if (heading.variables.empty() || heading.variables.back().storage != algol::Storage::local)
    return;
  const algol::Variable& value = heading.variables.back();
  algol::Frame entry = frames[callee];
  entry.span = map.span_at(map.routines[routine].begin);
  const auto found = program_->inspector(loaded_->machine).find(entry, value.name);
  if (found && found->variable == &value && found->address) {
    result_ = Cell{value.type, *found->address};
  }
}

void Goal::arm(Machine& machine) const {
  if (site_ && machine.exists(site_->address)) machine.set_breakpoint(site_->address);
  if (routines_.empty()) return;
  // In a recursion, a statement that is passed in this activation counts in an outer one.
  const auto is_origins = [&](const algol::Frame& each) {
    return each.span->routine == origin_->routine;
  };
  const bool may_pass = past_ && std::count_if(within_.begin(), within_.end(), is_origins) == 1;
  for (const algol::Span& span : map().spans) {
    if (!span.starts_statement || !routines_[span.routine]) continue;
    if (!is_muted(span) && !(may_pass && is_passed(span))) machine.set_breakpoint(span.begin);
  }
  if (stops_in_visit_ < long_visit) return;
  // The same line in another frame is another visit, and only a call or a return leads there.
  const algol::Routine& routine = map().routines[last_visit_->routine];
  machine.set_breakpoint(routine.begin);
  machine.set_breakpoint(return_of(map(), routine));
}

bool Goal::is_muted(const algol::Span& span) const {
  return stops_in_visit_ >= long_visit && span.routine == last_visit_->routine &&
         span.line == last_visit_->line;
}

bool Goal::follow_visit() {
  const std::optional<Visit> visit = statement();
  if (stops_in_visit_ >= long_visit) {
    const algol::Routine& routine = map().routines[last_visit_->routine];
    const Address ic = loaded_->machine.ic();
    const bool may_be_over =
        (visit && visit != last_visit_) || ic == routine.begin || ic == return_of(map(), routine);
    if (may_be_over) unmute();
    return may_be_over;
  }
  if (!visit) return false;
  stops_in_visit_ = visit == last_visit_ ? stops_in_visit_ + 1 : 1;
  last_visit_ = visit;
  return stops_in_visit_ == long_visit;
}

void Goal::unmute() {
  stops_in_visit_ = 0;
}

/// Whether Move::line_past goes by the statement. The step of a for statement has the line of the
/// `for`, but lies after the body. So a statement must be later both in the text and in the store.
bool Goal::is_passed(const algol::Span& span) const {
  return span.routine == origin_->routine && (span.line <= origin_->line || span.begin <= *past_) &&
         span.begin != return_of(map(), map().routines[span.routine]);
}

bool Goal::is_at_site() const {
  const Machine& machine = loaded_->machine;
  return site_ && machine.ic() == site_->address && is_before_instruction(machine) &&
         (!site_->frame || Address(machine.w(2)) == *site_->frame);
}

std::optional<Visit> Goal::statement() const {
  const Machine& machine = loaded_->machine;
  if (routines_.empty() || !is_before_instruction(machine)) return std::nullopt;
  const algol::Span* span = map().span_at(machine.ic());
  if (span == nullptr || span->begin != machine.ic() || !span->starts_statement ||
      !routines_[span->routine] || !is_within()) {
    return std::nullopt;
  }
  if (past_ && Address(machine.w(2)) == origin_->frame && is_passed(*span)) return std::nullopt;
  return Visit{Address(machine.w(2)), span->routine, span->line};
}

/// Whether the machine is in one of the activations of `within_`. The base of the frame is not
/// enough to tell, since the two calls in `f(n - 1) + f(n - 2)` get the same base. So the callers
/// must also stand at the same calls as they did.
bool Goal::is_within() const {
  if (within_.empty()) return true;
  const Address base(loaded_->machine.w(2));
  const auto same = std::partition_point(
      within_.begin(), within_.end(), [&](const algol::Frame& each) { return each.base > base; });
  if (same == within_.end() || same->base != base) return false;
  const std::vector<algol::Frame> now = program_->frames(*loaded_);
  return !now.empty() && now.front().span->routine == same->span->routine &&
         std::equal(now.begin() + 1, now.end(), same + 1, within_.end(),
                    [](const algol::Frame& a, const algol::Frame& b) {
                      return a.base == b.base && a.at == b.at;
                    });
}

}  // namespace rc4000::debugger
