// The debugger ties three parts together. History owns the machine and can repeat its run, a Goal
// says where a move should end, and a Search runs the history until it is there.
//
// The machine only ever stands between two steps. To show a moment inside an instruction, the
// debugger tries the next step on a second machine, and keeps in `into_step_` how many of its
// cycles are to be shown as done. A move by a cycle or a phase (a "fine" move) changes only that
// count, unless it crosses into another step.
#include "tools/debugger/debugger.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "emu/text/iso.hpp"
#include "tools/debugger/assignments.hpp"
#include "tools/debugger/search.hpp"
#include "tools/job/profile.hpp"
#include "tools/job/run.hpp"

namespace rc4000::debugger {
namespace {

/// Makes the limits count from where the machine is now, without letting "no limit" overflow.
Limits counted_from(const Machine& machine, Limits limits) {
  const Limits none;
  limits.instructions +=
      std::min(machine.computing_instructions(), none.instructions - limits.instructions);
  limits.time += std::min(machine.time(), none.time - limits.time);
  return limits;
}

}  // namespace

Debugger::Debugger(Target target, Options options)
    : target_(std::move(target)), options_(std::move(options)), sources_(target_) {
  begin_history();
}

Debugger::~Debugger() = default;

/// The run begins where the target's machine now is.
void Debugger::begin_history() {
  history_ =
      std::make_unique<History>(target_.loaded, options_.time_lines ? sources_.words_with_lines()
                                                                    : std::vector<std::uint32_t>());
  assignments_ = std::make_unique<Assignments>(*history_, sources_, options_.most_replay);
  limits_ = counted_from(machine(), options_.limits);
  stats_at_beginning_ = job::stats_of(machine());
  into_step_ = {};
}

// Moving

/// Where in the current step the next cycle or phase begins.
Cycles Debugger::next_edge() const {
  if (move_ == Move::cycle) return into_step_ + Cycles(1);
  const Step& step = current_step();
  for (const Phase& phase : step.phases) {
    if (phase.start > time()) return phase.start - step.start;
  }
  return step.length;
}

Cycles Debugger::previous_edge(Cycles from) const {
  if (move_ == Move::cycle) return from - Cycles(1);
  const Step& step = current_step();
  Cycles edge{};
  for (const Phase& phase : step.phases) {
    if (phase.start - step.start < from) edge = phase.start - step.start;
  }
  return edge;
}

void Debugger::begin(Move move, Direction direction, std::size_t frame) {
  cancel();
  move_ = move;
  direction_ = direction;
  const bool fine = move == Move::cycle || move == Move::phase;
  const bool goes_by_instruction = is_in_nucleus() && move != Move::out;
  Goal goal(loaded(), goes_by_instruction ? nullptr : program(), move, direction, frame);
  if (direction == Direction::forward) {
    if (fine && !ending() && next_edge() < current_step().length) return;
    search_ = search_forward(*history_, sources_, move == Move::to_end ? nullptr : &breakpoints_,
                             std::move(goal), limits_, options_.trace);
  } else if (!fine || into_step_ == Cycles{}) {
    // A watchpoint would stop before its whole instruction, which is more than a fine move asks.
    search_ = search_backward(*history_, sources_, fine ? nullptr : &breakpoints_, std::move(goal),
                              into_step_ > Cycles{});
  }
}

// A seek counts as a backward move, since it may search to and fro.
void Debugger::begin_seek(Cycles time) {
  cancel();
  move_ = Move::to_end;
  direction_ = Direction::backward;
  into_step_ = {};
  sought_ = std::max(time, beginning());
  search_ = seek_time(*history_, sources_, time);
}

void Debugger::begin_seek_typed(std::uint64_t number) {
  cancel();
  move_ = Move::to_end;
  direction_ = Direction::backward;
  into_step_ = {};
  search_ = seek_typed(*history_, number);
}

/// A move that stays within the current step has no search, and ends at once. Any other move gets
/// one slice of its search. A fine move backwards is brought to the start of the step before, and
/// then goes on to that step's last cycle or phase.
std::optional<Event> Debugger::advance(const Slice& slice) {
  if (!move_) return Event{};
  chosen_process_ = nullptr;
  std::optional<Event> event = Event{};
  if (!search_) {
    into_step_ = direction_ == Direction::forward ? next_edge() : previous_edge(into_step_);
  } else {
    const Cycles before = machine().time();
    const Cycles part = std::exchange(into_step_, Cycles{});  // Conditions see whole instructions.
    event = search_->advance(slice);
    if (direction_ == Direction::forward && machine().time() == before) into_step_ = part;
    if (!event || event->reason == Event::Reason::needs_input) return event;

    const bool fine = move_ == Move::cycle || move_ == Move::phase;
    if (fine && direction_ == Direction::backward && event->reason == Event::Reason::arrived) {
      into_step_ = previous_edge(current_step().length);
    }
    if (sought_ && event->reason == Event::Reason::arrived)
      into_step_ = *sought_ - machine().time();
    // A backward search meets breakpoints out of order, so it cannot count them itself.
    if (move_ == Move::run && direction_ == Direction::backward &&
        breakpoints_.ignore_once(event->number)) {
      begin(Move::run, Direction::backward);
      return std::nullopt;
    }
  }
  cancel();
  count_hit(*event);
  return event;
}

void Debugger::count_hit(const Event& event) {
  Breakpoint* const breakpoint = breakpoints_.find(event.number);
  if (breakpoint == nullptr) return;
  ++breakpoint->hits;
  if (breakpoint->temporary) breakpoints_.remove(event.number);
}

void Debugger::cancel() {
  move_.reset();
  search_.reset();
  sought_.reset();
}

Event Debugger::go(Move move, Direction direction, std::size_t frame) {
  begin(move, direction, frame);
  while (true) {
    if (std::optional<Event> event = advance()) return std::move(*event);
  }
}

void Debugger::restart() {
  cancel();
  into_step_ = {};
  chosen_process_ = nullptr;
  history_->restart({});
  assignments_->forget_from(beginning());
  forget_later_runs();
}

// Breakpoints

std::optional<int> Debugger::break_at(Line line) {
  const std::optional<Line> found = sources_.next_with_code(line);
  if (!found) return std::nullopt;
  const Place place{sources_.source(found->file).name, found->number};
  return breakpoints_.add({.addresses = sources_.entries_of(*found), .line = found, .place = place})
      .number;
}

int Debugger::break_at(const Place& place) {
  const int number = break_at(sources_.entries_of(place));
  breakpoints_.find(number)->place = place;
  return number;
}

int Debugger::break_at(std::vector<Address> addresses) {
  Breakpoint breakpoint;
  for (Address& address : addresses) {
    static_cast<void>(machine().peek(address));  // It throws beyond the store.
    address = Address(2 * address.word_index());
    if (!breakpoint.line) breakpoint.line = sources_.line_at(address);
  }
  breakpoint.addresses = std::move(addresses);
  return breakpoints_.add(std::move(breakpoint)).number;
}

int Debugger::watch(Watched watched) {
  const Cell last =
      watched.array ? element_of(*watched.array, watched.cell.type, length_of(*watched.array) - 1)
                    : watched.cell;
  static_cast<void>(machine().peek(watched.cell.address));
  static_cast<void>(machine().peek(last.address + (algol::size_of(last.type) - 1)));
  return breakpoints_.add({.watched = std::move(watched)}).number;
}

// The machine

const Step& Debugger::current_step() const {
  return history_->preview();
}

std::optional<Word> Debugger::peek(Address address) const {
  if (!machine().exists(address)) return std::nullopt;
  Word word = machine().peek(address);
  if (into_step_ == Cycles{}) return word;
  for (const Phase& phase : current_step().phases) {
    const bool stores = phase.kind == Phase::Kind::write || phase.kind == Phase::Kind::exchange;
    if (stores && phase.address.word_index() == address.word_index() &&
        phase.start + phase.length <= time()) {
      word = phase.after;
    }
  }
  return word;
}

algol::Peek Debugger::peeker() const {
  return [this](Address address) { return peek(address); };
}

Cycles Debugger::beginning() const {
  return history_->beginning();
}

Cycles Debugger::furthest() const {
  return std::max(history_->furthest(), time());
}

std::optional<Stop> Debugger::ending() const {
  return history_->ending();
}

std::string Debugger::output(std::uint64_t first, std::uint64_t end) const {
  // The first character may have begun a few codes earlier.
  TypedText text;
  const std::uint64_t earlier = first - std::min<std::uint64_t>(first, TypedText::longest_escape);
  text.add(history_->typed().between(earlier, first));
  return text.add(history_->typed().between(first, std::min(end, typed())));
}

std::vector<KeyRead> Debugger::keys_read() const {
  const std::span<const KeyRead> keys = history_->keys_read();
  return {keys.begin(), keys.end()};
}

void Debugger::warn(const Diagnostics& diagnostics) {
  warnings_.insert(warnings_.end(), diagnostics.begin(), diagnostics.end());
}

Diagnostics Debugger::take_warnings() {
  warn(history_->take_warnings());
  return std::exchange(warnings_, {});
}

// The program

const LoadedProgram* Debugger::program() const {
  const job::Process* const owner = process();
  for (const LoadedProgram& each : sources_.programs()) {
    if (each.process == owner) return &each;
  }
  return nullptr;
}

const algol::ProgramMap* Debugger::map() const {
  return program() != nullptr ? &program()->map() : nullptr;
}

// There is no stack before the program or after it. But after it, `end` has been typed, and under
// the nucleus, where another process may have typed, its first frame has been written.
bool Debugger::has_begun() const {
  if (!frames(1).empty()) return true;
  if (!loaded().monitor) return ending() || typed() > 0;
  return program() != nullptr && !loaded().is_loading() && peek(program()->first_frame()) != Word();
}

std::optional<algol::Inspector> Debugger::inspector() const {
  const LoadedProgram* const own = program();
  if (own == nullptr || loaded().is_loading()) return std::nullopt;
  const bool has_the_registers = own->ic(machine()) == machine().ic();
  return algol::Inspector(own->map(), has_the_registers ? peeker() : own->peek(machine()));
}

std::vector<StackFrame> Debugger::frames(std::size_t most) const {
  std::vector<StackFrame> shown;
  const std::optional<algol::Inspector> reader = inspector();
  if (!reader) return shown;
  const LoadedProgram& own = *program();
  // How many of the frames are the library's is not known beforehand.
  for (std::size_t asked = 16;; asked *= 4) {
    const std::vector<algol::Frame> all = reader->frames(own.ic(machine()), asked);
    shown.clear();
    for (const algol::Frame& frame : all) {
      const algol::Routine& routine = own.map().routines[frame.span->routine];
      if (shown.size() < most && is_shown(own.map(), routine)) {
        shown.push_back({&routine, {own.files[routine.file], frame.span->line}, frame});
      }
    }
    if (shown.size() == most || all.size() < asked) return shown;
  }
}

std::optional<Line> Debugger::line() const {
  if (program() == nullptr || is_in_nucleus()) return sources_.line_at(machine().ic());
  const std::vector<StackFrame> innermost = frames(1);
  return innermost.empty() ? std::nullopt : std::optional(innermost.front().line);
}

std::vector<VariableView> Debugger::variables(std::size_t frame, std::int64_t most_elements) const {
  std::vector<VariableView> views;
  const std::vector<StackFrame> stack = frames(frame + 1);
  const std::optional<algol::Inspector> reader = inspector();
  if (!reader || frame >= stack.size()) return views;
  const std::vector<algol::Located> all = reader->variables(stack[frame].frame);

  // One replay serves for all the variables, since its findings are kept.
  std::vector<Cell> cells;
  for (const algol::Located& located : all) {
    const std::vector<Cell> own = cells_shown(located, most_elements);
    cells.insert(cells.end(), own.begin(), own.end());
  }
  static_cast<void>(unassigned(cells));
  views.reserve(all.size());
  for (const algol::Located& located : all) views.push_back(view(located, most_elements));
  return views;
}

VariableView Debugger::view(const algol::Located& located, std::int64_t most_elements) const {
  return view_of(located, program()->map(), peeker(), most_elements,
                 unassigned(cells_shown(located, most_elements)));
}

std::vector<bool> Debugger::unassigned(std::span<const Cell> cells) const {
  if (cells.empty()) return {};
  std::vector<bool> answers = assignments_->unassigned(cells);
  // An instruction that is partly done may have stored already.
  for (std::size_t i = 0; i < cells.size() && into_step_ > Cycles{}; ++i) {
    if (read(peeker(), cells[i]) != read(job::peek_into(machine()), cells[i])) answers[i] = false;
  }
  return answers;
}

bool Debugger::was_unassigned(const Event& event) const {
  return assignments_->was_unassigned(event.cell, event.stop.address);
}

std::optional<algol::Alarm> Debugger::alarm() const {
  const std::optional<algol::Inspector> reader = inspector();
  return reader ? reader->alarm() : std::nullopt;
}

std::vector<LineTime> Debugger::line_times() const {
  std::map<Line, Cycles> sums;
  const std::vector<Cycles> words = history_->word_times();
  for (std::size_t i = 0; i < words.size(); ++i) {
    const std::optional<Line> line = sources_.line_at(Address(2 * history_->timed_words()[i]));
    if (line) sums[*line] += words[i];
  }
  std::vector<LineTime> times;
  times.reserve(sums.size());
  for (const auto& [line, time] : sums) times.push_back({line, time});
  return times;
}

std::string Debugger::profile() {
  return job::print_profile(history_->replay_with_profile(), loaded().map(),
                            loaded().monitor.get());
}

// Changing the run

void Debugger::change(Change change) {
  history_->change(std::move(change));
  assignments_->forget_from(machine().time());
  forget_later_runs();
  if (direction_ == Direction::backward) cancel();
  into_step_ = {};
}

void Debugger::type(std::string_view text) {
  change({.kind = Change::Kind::keys, .keys = std::string(text)});
}

void Debugger::close_input() {
  change({.kind = Change::Kind::end_of_input});
}

void Debugger::press_operator_key() {
  change({.kind = Change::Kind::operator_key});
}

void Debugger::mount_next_tape() {
  change({.kind = Change::Kind::next_tape});
}

void Debugger::deposit(Address address, Word word) {
  change({.kind = Change::Kind::deposit, .address = address, .word = word});
}

void Debugger::set_registers(const Registers& registers) {
  change({.kind = Change::Kind::registers, .registers = registers});
}

}  // namespace rc4000::debugger
