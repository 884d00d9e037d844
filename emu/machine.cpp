// The machine's main loop, and what the host can do to the machine between steps.
//
// The instructions themselves are in processor/. The devices do not run beside the processor: each
// notes the time at which it will be done, and `settle_devices` acts on those times after a step.
//
// Two things are remembered only for speed, and must be dropped when the host changes the machine.
// The fast path keeps decoded instructions, hence the calls of `fast_path_.forget`. And
// `state_.poll` keeps the start of what may be a waiting loop, hence `state_.poll.reset()`.
#include "emu/machine.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <memory>
#include <stdexcept>
#include <utility>

#include "emu/processor/stepper.hpp"

namespace rc4000 {
namespace {

void set_member(std::vector<std::uint32_t>& sorted, std::uint32_t index, bool on) {
  const auto place = std::lower_bound(sorted.begin(), sorted.end(), index);
  const bool present = place != sorted.end() && *place == index;
  if (on && !present) sorted.insert(place, index);
  if (!on && present) sorted.erase(place);
}

}  // namespace

// The binding names as many members as are copied, so it stops compiling when State gains one.
State State::without_store() const {
  [[maybe_unused]] const auto& [a, b, c, d, e, f, g, h, i, j, k, l, m, n] = *this;
  return {{},         registers, activity, instructions,  waiting_instructions,
          time,       waiting,   poll,     reader,        punch,
          typewriter, clock,     disc,     has_protection};
}

Machine::Machine(std::uint32_t store_words, const Timing& timing, bool low_precision)
    : timing_(timing) {
  if (store_words < min_store_words || store_words > max_store_words) {
    throw std::invalid_argument(fmt::format("a store has from {} to {} words, not {}",
                                            min_store_words, max_store_words, store_words));
  }
  if (const std::string fault = check_timing(timing); !fault.empty()) {
    throw std::invalid_argument(fault);
  }
  state_.store = Store(store_words);
  state_.registers.ex = low_precision ? ex_low_precision : 0;
  state_.clock.tick(state_.time, timing_.clock_interval);
}

// Starting

void Machine::autoload() {
  start(Address(0));
  state_.activity = State::Activity::autoloading;
}

void Machine::load(Address first, std::span<const Word> words) {
  std::uint32_t index = first.word_index();
  if (index > store_words() || words.size() > store_words() - index) {
    throw std::out_of_range(
        fmt::format("{} words from address {} do not fit in a store of {} words", words.size(),
                    first.byte(), store_words()));
  }
  for (const Word word : words) put(index++, word);
  state_.poll.reset();
}

void Machine::start(Address address) {
  Registers registers = state_.registers;
  registers.ic = Address(2 * index_of(address));
  registers.monitor_mode = true;
  registers.interrupts_enabled = false;
  registers.modifier.reset();
  registers.ir = Word(registers.ir.bits() & ~bit_of(Interrupt::instruction));
  set_registers(registers);
  state_.activity = State::Activity::running;
}

void Machine::remove_protection() {
  state_.has_protection = false;
  state_.poll.reset();
}

// Running

Stop Machine::run(const Limits& limits) {
  return run(limits, nullptr);
}

Stop Machine::run(const Limits& limits, const std::function<void(const Step&)>& observe) {
  const Stop stop = run_to_stop(limits, observe);
  if (profiling_ && !defers_profile_) fast_path_.collect(&profile_);
  return stop;
}

// There are two ways to execute an instruction. The fast path takes long stretches of ordinary
// ones, and the stepper takes the rest, one at a time. When the stepper sees a waiting loop go
// round with nothing changed, the rounds up to the next event are counted without being executed.
Stop Machine::run_to_stop(const Limits& limits, const std::function<void(const Step&)>& observe) {
  const Cycles began = state_.time;
  Step record;
  while (true) {
    if (const std::optional<Stop> stop = stop_before_step(limits)) return *stop;
    if (!observe && may_run_fast() && run_fast(limits)) continue;

    Stepper stepper(*this, observe ? &record : nullptr);
    stepper.step();
    if (observe && record.kind != Step::Kind::none) observe(record);
    if (stepper.stop()) return *stepper.stop();

    // Rounds are skipped only after this run has executed a whole one without stopping. That
    // proves that the loop has no breakpoint or watchpoint in it.
    const std::optional<Round>& round = stepper.round();
    if (!round || state_.time - round->time <= began) continue;
    const Cycles start = state_.time;
    const std::int64_t rounds = skip_rounds(*round, limits);
    if (observe && rounds > 0) {
      const Cycles length = state_.time - start;
      observe({.kind = Step::Kind::skipped_wait,
               .start = start,
               .length = length,
               .instructions = rounds * round->instructions,
               .address = ic(),
               .phases = {{.kind = Phase::Kind::wait, .start = start, .length = length}},
               .w_before = state_.w(),
               .w_after = state_.w(),
               .before = registers(),
               .after = registers()});
    }
  }
}

Step Machine::step() {
  Step record;
  Stepper(*this, &record).step();
  return record;
}

/// A breakpoint stops the run only once at any one time, so that the next run can get past it.
std::optional<Stop> Machine::stop_before_step(const Limits& limits) {
  if (has_breakpoint(ic()) && breakpoint_reported_at_ != state_.time && !interrupt_due() &&
      state_.activity == State::Activity::running) {
    breakpoint_reported_at_ = state_.time;
    return Stop{StopReason::breakpoint, ic()};
  }
  if (state_.instructions >= limits.instructions) return Stop{StopReason::instruction_limit, ic()};
  if (state_.time >= limits.time) return Stop{StopReason::time_limit, ic()};
  return std::nullopt;
}

bool Machine::may_run_fast() const {
  const bool register_watched = !watchpoints_.empty() && watchpoints_.front() < 4;
  // A tape's loader runs in the working registers, where the fast path never goes.
  if (ic().word_index() < 4) return false;
  return state_.activity == State::Activity::running && !state_.poll && !registers().modifier &&
         !interrupt_due() && !register_watched;
}

/// Runs up to the next event or limit, or to an instruction that needs the stepper. Returns whether
/// it got anywhere.
bool Machine::run_fast(const Limits& limits) {
  const auto mark_of = [this](std::uint32_t index) {
    if (has_breakpoint(Address(2 * index))) return FastPath::Mark::breakpoint;
    return watches_overflow(index) ? FastPath::Mark::overflow_watch : FastPath::Mark::none;
  };
  if (!fast_path_.prepare(state_, timing_, mark_of, kept_profile())) return false;
  const std::uint64_t before = state_.instructions;
  // The fast path counts down only cycles. No instruction is shorter than its fetch, so in the
  // time of n fetches it cannot run more than n instructions, and that keeps the other limit too.
  const auto instructions = static_cast<std::int64_t>(
      std::min<std::uint64_t>(limits.instructions - before, std::uint64_t{1} << 32));
  const Cycles until =
      std::min({next_event(), limits.time, state_.time + instructions * timing_.access});
  const std::optional<Address> overflow = fast_path_.run(state_, until, kept_profile());
  if (overflow) note_overflow(*overflow);
  settle_devices();
  return state_.instructions != before;
}

/// The time at which something next happens that a program could notice. A tick of the clock does
/// not count while its interrupt is requested already.
Cycles Machine::next_event() const {
  const Cycles tick = registers().requested(Interrupt::clock) ? never : state_.clock.next_tick;
  return std::min({tick, state_.reader.done_at, state_.punch.done_at, state_.typewriter.done_at});
}

/// Brings the devices up to the present. This follows every step.
void Machine::settle_devices() {
  const Cycles now = state_.time;
  if (now >= next_event()) state_.poll.reset();
  if (now >= state_.reader.done_at) state_.reader.done_at = never;
  if (now >= state_.punch.done_at) {
    state_.punch.done_at = never;
    state_.registers.request(Interrupt::punch);
  }
  if (now >= state_.typewriter.done_at) {
    const std::optional<char> key = state_.typewriter.finish();
    if (key) keys_read_.push_back({state_.typewriter.typed, *key});
    state_.registers.request(Interrupt::typewriter);
  }
  if (now >= state_.clock.next_tick) {
    state_.clock.tick(now, timing_.clock_interval);
    state_.registers.request(Interrupt::clock);
  }
}

/// Skips the rounds that end before the next event and within the limits, and returns how many.
std::int64_t Machine::skip_rounds(const Round& round, const Limits& limits) {
  const Cycles until = std::min(next_event() - Cycles(1), limits.time);
  if (until <= state_.time) return 0;
  const auto rounds = static_cast<std::int64_t>(
      std::min<std::uint64_t>((until - state_.time) / round.time,
                              (limits.instructions - state_.instructions) / round.instructions));
  state_.instructions += rounds * round.instructions;
  state_.waiting_instructions += rounds * round.instructions;
  state_.time += rounds * round.time;
  state_.waiting += rounds * round.time;
  if (state_.poll) {
    state_.poll->instructions = state_.instructions;
    state_.poll->time = state_.time;
  }
  for (const auto& [index, time] : last_round_) profile_.words[index].waiting += rounds * time;
  settle_devices();
  return rounds;
}

// Looking and changing

std::uint32_t Machine::index_of(Address address) const {
  if (!exists(address)) {
    throw std::out_of_range(
        fmt::format("address {} is beyond a store of {} words", address.byte(), store_words()));
  }
  return address.word_index();
}

void Machine::put(std::uint32_t index, Word word) {
  state_.store[index] = word;
  fast_path_.forget(index, kept_profile());
  // The first store into a page opens all of it, so that an array is not opened word by word.
  const std::uint32_t page = index / page_words;
  const std::uint32_t first = touched_[page] ? index : page * page_words;
  const std::uint32_t end =
      touched_[page] ? index + 1 : std::min(first + page_words, store_words());
  touched_[page] = true;
  fast_path_.allow_stores(state_.store, first, end);
  auto watched = std::lower_bound(watchpoints_.begin(), watchpoints_.end(), first);
  for (; watched != watchpoints_.end() && *watched < end; ++watched) {
    fast_path_.forget(*watched, kept_profile());
  }
}

Word Machine::peek(Address address) const {
  return state_.store[index_of(address)];
}

void Machine::deposit(Address address, Word word) {
  put(index_of(address), word);
  state_.poll.reset();
}

int Machine::key(Address address) const {
  return state_.store.key(index_of(address));
}

void Machine::set_key(Address address, int key) {
  state_.store.set_key(index_of(address), key & 7);
  touched_[address.word_index() / page_words] = true;
  fast_path_.forget(address.word_index(), kept_profile());
  state_.poll.reset();
}

void Machine::set_registers(const Registers& registers) {
  if (registers.ic != ic()) breakpoint_reported_at_.reset();
  Registers& own = state_.registers;
  own = registers;
  own.ic = Address(2 * own.ic.word_index());
  own.ex &= 7;
  own.im = Word(own.im.bits() | bit_of(Interrupt::instruction));
  own.pr |= 0x80;
  state_.poll.reset();
}

void Machine::restore(const State& state) {
  restore_in_place([&state](State& own) { own = state; });
}

void Machine::restore_in_place(const std::function<void(State&)>& rewrite) {
  rewrite(state_);
  std::fill(touched_.begin(), touched_.end(), false);
  typed_.clear();
  keys_read_.clear();
  punched_.clear();
  if (profiling_) fast_path_.collect(&profile_);
  fast_path_.forget_all();
  breakpoint_reported_at_.reset();
  round_.clear();
}

// Devices

void Machine::mount(std::vector<std::uint8_t> frames) {
  put_in_reader(std::make_shared<const std::vector<std::uint8_t>>(std::move(frames)));
}

void Machine::add_waiting_tape(std::vector<std::uint8_t> frames) {
  state_.reader.waiting.push_back(
      std::make_shared<const std::vector<std::uint8_t>>(std::move(frames)));
}

bool Machine::mount_next() {
  std::vector<Reader::Tape>& waiting = state_.reader.waiting;
  if (waiting.empty()) return false;
  put_in_reader(waiting.front());
  waiting.erase(waiting.begin());
  return true;
}

/// The status no longer shows the end of the last tape, unless a read is still to deliver that.
void Machine::put_in_reader(Reader::Tape tape) {
  Reader& reader = state_.reader;
  reader.tape = std::move(tape);
  reader.position = 0;
  if (!reader.busy()) reader.status = Word(reader.status.bits() & ~status_end_of_tape);
  if (state_.time > Cycles{}) state_.registers.request(Interrupt::reader);
  state_.poll.reset();
}

void Machine::set_reader_position(std::size_t frame) {
  state_.reader.position = std::min(frame, state_.reader.length());
}

std::string Machine::take_typed() {
  return std::exchange(typed_, {});
}

std::vector<std::uint8_t> Machine::take_punched() {
  return std::exchange(punched_, {});
}

std::vector<KeyRead> Machine::take_keys_read() {
  return std::exchange(keys_read_, {});
}

void Machine::type(std::string_view keys) {
  state_.typewriter.queue(keys, state_.time);
  settle_devices();
}

void Machine::close_input() {
  state_.typewriter.closed = true;
}

void Machine::press_operator_key() {
  state_.registers.request(Interrupt::operator_key);
  state_.poll.reset();
}

void Machine::connect(Disc disc) {
  state_.disc = std::move(disc);
  state_.disc.connected = true;
  state_.poll.reset();
}

// Debugging

void Machine::set_breakpoint(Address address, bool on) {
  set_member(breakpoints_, index_of(address), on);
  fast_path_.forget(address.word_index(), kept_profile());
}

bool Machine::has_breakpoint(Address address) const {
  return std::binary_search(breakpoints_.begin(), breakpoints_.end(), address.word_index());
}

void Machine::set_watchpoint(Address address, bool on) {
  set_member(watchpoints_, index_of(address), on);
  fast_path_.forget(address.word_index(), kept_profile());
}

bool Machine::is_watched(std::uint32_t index) const {
  return std::binary_search(watchpoints_.begin(), watchpoints_.end(), index);
}

void Machine::clear_breakpoints() {
  breakpoints_.clear();
}

void Machine::clear_watchpoints() {
  watchpoints_.clear();
}

void Machine::watch_overflow(Address address) {
  const std::uint32_t index = index_of(address);
  if (index >= overflow_watches_.size()) overflow_watches_.resize(index + 1);
  overflow_watches_[index] = true;
  fast_path_.forget(index, kept_profile());
}

bool Machine::watches_overflow(std::uint32_t index) const {
  return index < overflow_watches_.size() && overflow_watches_[index];
}

void Machine::note_overflow(Address address) {
  overflow_watches_[address.word_index()] = false;
  fast_path_.forget(address.word_index(),
                    kept_profile());  // It will be decoded again, without the check.
  if (on_overflow) on_overflow(address);
}

void Machine::set_profiling(bool on) {
  fast_path_.collect(kept_profile());
  if (on && !profiling_) profile_ = {};
  profiling_ = on;
  round_.clear();
  last_round_.clear();
}

const Profile& Machine::profile() const {
  fast_path_.collect(kept_profile());
  return profile_;
}

}  // namespace rc4000
