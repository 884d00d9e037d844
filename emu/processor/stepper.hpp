// The processor in full, one step at a time: faults, protection, interrupts, devices, watchpoints,
// and on request a record of every cycle. The fast path leaves anything unusual to this.
//
// A step is an instruction, the taking of an interrupt, or the first word that the autoload key
// reads. A fault throws no exception. It sets `fault_`, and from then on the functions that the
// instruction calls change nothing, so that semantics.hpp needs no tests for faults.
#pragma once

#include <cstdint>
#include <optional>

#include "emu/arithmetic.hpp"
#include "emu/machine.hpp"

namespace rc4000 {

/// A Stepper is made for one step, and its members say what has happened in that step.
class Stepper {
 public:
  /// The words that an interrupt uses.
  static constexpr Address interrupt_number_word{8};
  static constexpr Address return_address_word{10};
  static constexpr Address handler_address_word{12};

  /// `record` may be null.
  Stepper(Machine& machine, Step* record)
      : machine_(machine), state_(machine.state_), registers_(state_.registers), record_(record) {}

  void step();
  [[nodiscard]] const std::optional<Stop>& stop() const { return stop_; }
  /// Set if the step ended a round of a waiting loop.
  [[nodiscard]] const std::optional<Machine::Round>& round() const { return round_; }

  // What the instructions see: semantics.hpp describes it.

  [[nodiscard]] Word w(int n) const { return state_.store[n]; }
  void set_w(int n, Word word);
  Word read(Address a, Phase::Kind kind = Phase::Kind::read);
  void write(Address a, Word word) { write_bits(a, Word::mask, word); }
  void write_bits(Address a, std::uint32_t mask, Word word);
  Word read_before(Address a) { return read(before(a)); }
  void write_before(Address a, Word word) { write(before(a), word); }
  static const Extended* real_in_hand() { return nullptr; }
  static void keep_in_hand(const Extended& /*real*/) {}
  int read_key(Address a);
  void write_key(Address a, int key);
  bool is_protected(Address a);

  [[nodiscard]] const Registers& registers() const { return registers_; }
  [[nodiscard]] std::uint32_t ex() const { return registers_.ex; }
  [[nodiscard]] bool low_precision() const { return (ex() & ex_low_precision) != 0; }
  void set_ex(std::uint32_t bits) { assign(registers_.ex, static_cast<std::uint8_t>(bits)); }
  void set_flags(std::uint32_t bits) { set_ex((ex() & ex_low_precision) | bits); }
  void set_im(Word word) { assign(registers_.im, word); }
  void set_ir(Word word) { assign(registers_.ir, word); }
  void set_pr(std::uint32_t bits) { assign(registers_.pr, static_cast<std::uint8_t>(bits)); }
  void enable_interrupts(bool on) { assign(registers_.interrupts_enabled, on); }
  void request(Interrupt interrupt) { set_ir(Word(registers_.ir.bits() | bit_of(interrupt))); }
  void shifted(int places) { assign(places_, places); }

  [[nodiscard]] Address next_address() const { return registers_.ic; }
  void skip() { assign(registers_.ic, registers_.ic + 2); }
  void jump(Address a);
  void modify(Word modifier) { assign(registers_.modifier, std::optional(modifier)); }

  void input_output(int w, IoAddress address);
  void autoload_word(Address a);

 private:
  /// A double word is named by its second word, and the word at 6 comes before the one at 0.
  static Address before(Address a) {
    return a.word_index() == 0 ? Address(6) : Address(2 * (a.word_index() - 1));
  }
  /// Changes a register, unless the instruction has had a fault.
  template <class T>
  void assign(T& target, const T& value) {
    if (!failed()) target = value;
  }
  [[nodiscard]] bool failed() const { return fault_ != Fault::none; }
  bool reach(Address a);
  bool reach_unprotected(Address a);

  void take_interrupt();
  void autoload();
  void instruction();
  void look_for_overflow(const Instruction& instruction, Address a);
  Address effective_address(const Instruction& instruction, Word modifier);
  void command_reader(int w, IoAddress address);
  void command_punch(int w, IoAddress address);
  void command_typewriter(int w, IoAddress address);
  void command_disc(int w, IoAddress address);
  std::uint32_t obey_disc_order(Address order);

  void charge_time();
  void notice_idling();
  void notice_polling();
  void end_round(const Machine::Round& round);
  void notice_store(std::uint32_t index, Word before, Word after);
  void stop_for(StopReason reason);
  void stop_for_reset();

  void note(Phase::Kind kind, Cycles length, Address a = {}, Word before = {}, Word after = {});
  void begin_record();
  void end_record();

  Machine& machine_;
  State& state_;
  Registers& registers_;
  Step* record_;

  Step::Kind kind_ = Step::Kind::none;
  Address address_;  ///< The address of the instruction.
  Cycles length_{};  ///< The step's time. `charge_time` adds the shifts and the wait to it.
  Cycles wait_{};
  int places_ = 0;
  Fault fault_ = Fault::none;
  bool exchanging_ = false;  ///< The instruction is rx, which reads and writes in one cycle.
  bool idle_ = false;        ///< The instruction jumped to itself, and would do so again.
  bool io_turned_down_ = false;
  std::optional<Stop> stop_;
  std::optional<Machine::Round> round_;
};

}  // namespace rc4000
