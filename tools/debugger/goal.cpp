// A goal is worked out once, from the stack as it is when the move begins. Frames are listed from
// the innermost outwards, and in an Algol program w2 holds the base of the current frame. That is
// how a goal tells one activation of a recursive procedure from another.
#include "tools/debugger/goal.hpp"

#include <algorithm>
#include <limits>

#include "emu/instruction.hpp"
#include "tools/debugger/source_map.hpp"

namespace rc4000::debugger {
namespace {

std::vector<algol::Frame> all_frames(const job::Loaded& loaded) {
  if (!loaded.program || loaded.is_loading()) return {};
  return algol::Inspector(loaded.program->map, job::peek_into(loaded.machine))
      .frames(loaded.machine.ic(), std::numeric_limits<std::size_t>::max());
}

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

}  // namespace

bool is_before_instruction(const Machine& machine) {
  return machine.state().activity == State::Activity::running && !machine.interrupt_due();
}

// A goal is one of three kinds, or none for a plain run: any instruction, one particular
// instruction (a site), or the start of a statement in certain routines.
Goal::Goal(const job::Loaded& loaded, Move move, Direction direction, std::size_t frame)
    : loaded_(&loaded) {
  if (move == Move::run) return;
  const bool forward = direction == Direction::forward;
  const bool by_line = move == Move::line || move == Move::line_over;
  const bool over = move == Move::instruction_over || (move == Move::line_over && !loaded.program);

  if (move == Move::out) {
    if (loaded.program) aim_out(all_frames(loaded), frame, direction);
  } else if (by_line && loaded.program) {
    const algol::ProgramMap& map = loaded.program->map;
    by_line_ = true;
    std::vector<algol::Frame> frames = all_frames(loaded);
    if (const std::size_t first = next_shown(map, frames, 0); first < frames.size()) {
      const algol::Frame& from = frames[first];
      if (from.at >= map.routines[from.span->routine].body) {
        origin_ = Visit{from.base, from.span->routine, from.span->line};
      }
    }
    keep_within(move == Move::line_over ? std::move(frames) : std::vector<algol::Frame>{});
  } else if (by_line && forward && loaded.is_loading()) {
    if (loaded.tape.image) site_ = Site{loaded.tape.image->start};
  } else if (over && forward && is_at_call(loaded.machine)) {
    aim_over_call(all_frames(loaded));
  } else {
    anywhere_ = true;
  }
}

/// Lets only the statements of these activations count, or those of any routine if there are none.
void Goal::keep_within(std::vector<algol::Frame> frames) {
  const algol::ProgramMap& map = loaded_->program->map;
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
  const algol::ProgramMap& map = loaded_->program->map;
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
  const auto found =
      algol::Inspector(map, job::peek_into(loaded_->machine)).find(entry, value.name);
  if (found && found->variable == &value && found->address) {
    result_ = Cell{value.type, *found->address};
  }
}

void Goal::arm(Machine& machine) const {
  if (!routines_.empty()) {
    for (const algol::Span& span : loaded_->program->map.spans) {
      if (span.starts_statement && routines_[span.routine]) machine.set_breakpoint(span.begin);
    }
  }
  if (site_ && machine.exists(site_->address)) machine.set_breakpoint(site_->address);
}

bool Goal::is_at_site() const {
  const Machine& machine = loaded_->machine;
  return site_ && machine.ic() == site_->address && is_before_instruction(machine) &&
         (!site_->frame || Address(machine.w(2)) == *site_->frame);
}

std::optional<Visit> Goal::statement() const {
  const Machine& machine = loaded_->machine;
  if (routines_.empty() || !is_before_instruction(machine)) return std::nullopt;
  const algol::Span* span = loaded_->program->map.span_at(machine.ic());
  if (span == nullptr || span->begin != machine.ic() || !span->starts_statement ||
      !routines_[span->routine] || !is_within()) {
    return std::nullopt;
  }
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
  const std::vector<algol::Frame> now = all_frames(*loaded_);
  return !now.empty() && now.front().span->routine == same->span->routine &&
         std::equal(now.begin() + 1, now.end(), same + 1, within_.end(),
                    [](const algol::Frame& a, const algol::Frame& b) {
                      return a.base == b.base && a.at == b.at;
                    });
}

}  // namespace rc4000::debugger
