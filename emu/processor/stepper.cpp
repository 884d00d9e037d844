// One step of the processor, and the recognition of waiting loops.
//
// The RC 4000 has no instruction that waits for an interrupt or halts, so programs wait in loops:
//
//   a0: jl.    a0.     ; Idling: a jump to itself. With interrupts disabled it is a halt.
//
//   a1: io  w0 2<6     ; Polling: sense the typewriter,
//       sx     2.11    ; skip if that was accepted,
//       jl.    a1.     ; or else try again.
//
// One pass through such a loop is called a round. If a round ends with the machine just as it
// began, every further round will be the same until a device or the clock does something. The
// stepper then reports the round, and Machine::run counts the rest without executing them.
#include "emu/processor/stepper.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <utility>

#include "emu/processor/semantics.hpp"

namespace rc4000 {
namespace {

constexpr Address even(Address a) {
  return Address(a.byte() & ~1U);
}

using Execution = void (*)(Stepper&, int, Address);

/// Makes a jump table at compile time: element n is the function that executes opcode n.
template <std::size_t... codes>
constexpr std::array<Execution, opcode_count> list_executions(std::index_sequence<codes...>) {
  return {&semantics::execute<static_cast<Opcode>(codes), Stepper>...};
}

constexpr auto executions = list_executions(std::make_index_sequence<opcode_count>());

}  // namespace

// The three kinds of step

/// Does the step, moves the time and the devices on, and then looks for a waiting loop.
void Stepper::step() {
  address_ = registers_.ic;
  if (record_ != nullptr) begin_record();
  if (state_.activity == State::Activity::reset) {
    stop_for_reset();
  } else {
    if (state_.activity == State::Activity::autoloading) {
      autoload();
    } else if (registers_.interrupt_due()) {
      take_interrupt();
    } else {
      instruction();
    }
    charge_time();
    machine_.settle_devices();
    if (idle_) notice_idling();
    if (state_.poll || io_turned_down_) notice_polling();
  }
  if (record_ != nullptr) end_record();
}

void Stepper::autoload() {
  kind_ = Step::Kind::autoload;
  length_ = machine_.timing_.of({.opcode = Opcode::aw});
  state_.activity = State::Activity::running;
  autoload_word(Address(0));
}

/// The interrupt with the lowest number goes first. Its bit is the leftmost of those that are both
/// requested and let through.
void Stepper::take_interrupt() {
  kind_ = Step::Kind::interrupt;
  length_ = machine_.timing_.interrupt;
  const int number = std::countl_zero((registers_.ir.bits() & registers_.admitted()) << 8);
  if (record_ != nullptr) record_->interrupt = number;
  set_ir(Word(registers_.ir.bits() & ~bit_of(static_cast<Interrupt>(number))));
  registers_.monitor_mode = true;
  registers_.interrupts_enabled = false;
  write(interrupt_number_word, Word(2 * number));
  write(return_address_word, Word(registers_.ic.byte()));
  registers_.ic = even(Address(read(handler_address_word)));
  state_.poll.reset();
}

/// Fetches, decodes and executes one instruction. A fault on the way requests interrupt 0.
void Stepper::instruction() {
  kind_ = Step::Kind::instruction;
  ++state_.instructions;
  const std::optional<Word> modifier = std::exchange(registers_.modifier, std::nullopt);
  length_ = machine_.timing_.access;

  // IC moves on before the word's protection is tested, but not if there is no such word.
  if (reach(address_)) registers_.ic = address_ + 2;
  if (reach_unprotected(address_)) {
    const Word word = read(address_, Phase::Kind::fetch);
    if (!registers_.protects(state_.store.key(address_.word_index()))) {
      registers_.monitor_mode = false;
    }
    const Instruction decoded = Instruction::decode(word);
    length_ = machine_.timing_.of(decoded);
    exchanging_ = decoded.opcode == Opcode::rx;
    const Address a = effective_address(decoded, modifier.value_or(Word()));
    if (record_ != nullptr) {
      record_->word = word;
      record_->effective_address = Word(a.byte());
    }

    if (!is_assigned(decoded.opcode)) {
      fault_ = Fault::unassigned_opcode;
    } else if (is_privileged(decoded.opcode) && !registers_.monitor_mode) {
      fault_ = Fault::privileged;
    } else if (!failed()) {
      if (machine_.watches_overflow(address_.word_index())) look_for_overflow(decoded, a);
      const Word link = w(decoded.w);
      executions[static_cast<std::size_t>(decoded.opcode)](*this, decoded.w, a);
      idle_ = registers_.ic == address_ && operand_of(decoded.opcode) == Operand::jump &&
              !modifier && w(decoded.w) == link;
    }
  }
  if (failed()) registers_.request(Interrupt::instruction);
}

/// This is the host looking on, so it reads the store directly and takes no emulated time.
void Stepper::look_for_overflow(const Instruction& instruction, Address a) {
  const bool reads = operand_of(instruction.opcode) == Operand::read;
  if (reads && !state_.store.has(a)) return;
  const Word x = instruction.x != 0 && !instruction.indirect ? w(instruction.x) : Word();
  const Word operand = reads ? state_.store[a.word_index()] : Word(a.byte());
  if (semantics::overflows(instruction.opcode, w(instruction.w), x, operand)) {
    machine_.note_overflow(address_);
  }
}

/// The address is the displacement, plus the modifier of a preceding am, the instruction's own
/// address if it is relative, and the index register. If it is indirect, the word there is the
/// address.
Address Stepper::effective_address(const Instruction& instruction, Word modifier) {
  const Timing& timing = machine_.timing_;
  Address a = Address(modifier) + instruction.displacement;
  const auto add = [&](Phase::Kind kind, Cycles length, std::uint32_t amount) {
    note(kind, length, {}, Word(a.byte()), Word(a.byte() + amount));
    a = a + amount;
  };
  if (instruction.relative) add(Phase::Kind::relative, timing.relative, address_.byte());
  if (instruction.x != 0) add(Phase::Kind::index, timing.indexed, w(instruction.x).bits());
  return instruction.indirect ? Address(read(a, Phase::Kind::indirect)) : a;
}

// The store

/// Whether the instruction may go on to use the word. An address beyond the store is a fault.
bool Stepper::reach(Address a) {
  if (!failed() && !state_.store.has(a)) fault_ = Fault::missing_address;
  return !failed();
}

/// The same for storing, jumping and fetching, which in task mode also need an unprotected word.
bool Stepper::reach_unprotected(Address a) {
  if (reach(a) && !registers_.monitor_mode &&
      registers_.protects(state_.store.key(a.word_index()))) {
    fault_ = Fault::protection;
  }
  return !failed();
}

void Stepper::set_w(int n, Word word) {
  if (failed()) return;
  notice_store(n, w(n), word);
  state_.store[n] = word;
}

Word Stepper::read(Address a, Phase::Kind kind) {
  if (!reach(a)) return {};
  const Word word = state_.store[a.word_index()];
  const Timing& timing = machine_.timing_;
  note(kind, kind == Phase::Kind::indirect ? timing.indirect : timing.access, a, word, word);
  return word;
}

void Stepper::write_bits(Address a, std::uint32_t mask, Word word) {
  if (!reach_unprotected(a)) return;
  const std::uint32_t index = a.word_index();
  const Word before = state_.store[index];
  const Word after((before.bits() & ~mask) | (word.bits() & mask));
  if (exchanging_ && record_ != nullptr) record_->phases.pop_back();  // The read is this cycle too.
  note(exchanging_ ? Phase::Kind::exchange : Phase::Kind::write, machine_.timing_.access, a, before,
       after);
  notice_store(index, before, after);
  if (after != before) state_.poll.reset();
  machine_.put(index, after);
}

int Stepper::read_key(Address a) {
  if (!reach(a)) return 0;
  const int key = state_.store.key(a.word_index());
  note(Phase::Kind::read_key, machine_.timing_.access, a, Word(key), Word(key));
  return key;
}

void Stepper::write_key(Address a, int key) {
  if (!reach(a)) return;
  if (!state_.has_protection) key = machine_.key(a);
  note(Phase::Kind::write_key, machine_.timing_.access, a, Word(machine_.key(a)), Word(key));
  machine_.set_key(a, key);
}

bool Stepper::is_protected(Address a) {
  const int key = read_key(a);
  return state_.has_protection && registers_.protects(key);
}

void Stepper::jump(Address a) {
  if (reach_unprotected(a)) registers_.ic = even(a);
}

// Stops

void Stepper::stop_for(StopReason reason) {
  stop_ = Stop{.reason = reason, .address = address_};
}

/// After a parity error the tape has moved past the bad frame, so its place is one less.
void Stepper::stop_for_reset() {
  const Reader& reader = state_.reader;
  const bool past_bad_frame = (reader.status.bits() & status_parity) != 0 && reader.position > 0;
  stop_ = Stop{.reason = StopReason::reset,
               .address = address_,
               .status = Word(reader.status.bits() & status_bits),
               .frame = reader.position - (past_bad_frame ? 1 : 0)};
}

/// Stops the run if the word is watched. If a step stores into two watched words, the first whose
/// value changed is reported.
void Stepper::notice_store(std::uint32_t index, Word before, Word after) {
  if (machine_.watchpoints_.empty() || !machine_.is_watched(index)) return;
  if (stop_ && (stop_->before != stop_->after || before == after)) return;
  stop_ = Stop{.reason = StopReason::watchpoint,
               .address = address_,
               .watched = Address(2 * index),
               .before = before,
               .after = after};
}

// Time

/// Adds the step's time to the machine's clock, and to the profile if one is kept. An idling jump
/// counts as waiting at once. A polling loop counts as computing for now, since only the end of its
/// round shows what it was. So the steps of the round are listed for `notice_polling`.
void Stepper::charge_time() {
  length_ += places_ * machine_.timing_.place + wait_;
  const bool idling = idle_ && registers_.interrupts_enabled;
  if (idling) {
    wait_ = length_;
    ++state_.waiting_instructions;
  }
  state_.time += length_;
  state_.waiting += wait_;
  if (!machine_.profiling_) return;

  const bool has_word = kind_ == Step::Kind::instruction && state_.store.has(address_);
  ProfileEntry& entry =
      has_word ? machine_.profile_.word(address_.word_index()) : machine_.profile_.interrupts;
  if (!idling) ++entry.count;
  entry.computing += length_ - wait_;
  entry.waiting += wait_;
  if (!state_.poll || idle_) machine_.round_.clear();
  if (has_word) machine_.round_.push_back({address_.word_index(), length_});
}

void Stepper::notice_idling() {
  state_.poll.reset();
  if (registers_.interrupts_enabled) {
    end_round({1, length_});
  } else {
    stop_for(StopReason::halted);
  }
}

/// When an io is turned down, the registers are remembered. If the same io is turned down again
/// with the same registers, a round of a polling loop has ended, and its time is moved from
/// computing to waiting. What was remembered is dropped when a word of the store changes, when a
/// device acts, or when the io has not come again within `Poll::longest_round` instructions.
void Stepper::notice_polling() {
  std::optional<Poll>& poll = state_.poll;
  if (io_turned_down_ && (!poll || poll->registers.ic == registers_.ic)) {
    if (poll && poll->registers == registers_ && poll->w == state_.w()) {
      const Machine::Round round{state_.instructions - poll->instructions,
                                 state_.time - poll->time};
      state_.waiting += round.time;
      state_.waiting_instructions += round.instructions;
      for (const auto& [index, time] : machine_.round_) {
        ProfileEntry& entry = machine_.profile_.words[index];
        entry = {entry.count - 1, entry.computing - time, entry.waiting + time};
      }
      end_round(round);
    }
    poll = Poll{state_.w(), registers_, state_.instructions, state_.time};
    machine_.round_.clear();
  } else if (state_.instructions - poll->instructions >= Poll::longest_round) {
    poll.reset();
  }
}

/// Offers the round to Machine::run for skipping, unless an interrupt is about to end the loop. If
/// no event is on its way, nothing can ever end it, and the run stops.
void Stepper::end_round(const Machine::Round& round) {
  if (registers_.interrupt_due()) return;
  if (machine_.next_event() == never) return stop_for(StopReason::waiting_for_ever);
  round_ = round;
  if (machine_.profiling_) machine_.last_round_ = machine_.round_;
}

// The record

void Stepper::note(Phase::Kind kind, Cycles length, Address a, Word before, Word after) {
  if (record_ != nullptr) record_->phases.push_back({kind, {}, length, even(a), before, after});
}

void Stepper::begin_record() {
  std::vector<Phase> phases = std::move(record_->phases);  // This saves an allocation.
  phases.clear();
  *record_ = {.start = state_.time,
              .address = address_,
              .phases = std::move(phases),
              .w_before = state_.w(),
              .before = registers_};
}

/// The time that the store cycles and the address leave over is execution. It comes after the
/// operands are read and before the results are written.
void Stepper::end_record() {
  using Kind = Phase::Kind;
  std::vector<Phase>& phases = record_->phases;
  const Cycles shifting = places_ * machine_.timing_.place;
  Cycles executing = length_ - shifting;
  for (const Phase& phase : phases) executing -= phase.length;

  auto place = std::find_if(phases.begin(), phases.end(), [](const Phase& phase) {
    return phase.kind == Kind::write || phase.kind == Kind::exchange ||
           phase.kind == Kind::write_key;
  });
  if (shifting > Cycles{}) {
    place = phases.insert(place, {.kind = Kind::shift, .length = shifting, .places = places_});
  }
  if (executing > Cycles{}) phases.insert(place, {.kind = Kind::execute, .length = executing});

  Cycles start = record_->start;
  for (Phase& phase : phases) phase.start = std::exchange(start, start + phase.length);
  record_->kind = kind_;
  record_->length = length_;
  record_->instructions = kind_ == Step::Kind::instruction ? 1 : 0;
  record_->fault = fault_;
  record_->w_after = state_.w();
  record_->after = registers_;
  record_->stop = stop_;
}

}  // namespace rc4000
