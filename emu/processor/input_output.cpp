// The two instructions that reach the devices. io gives a device one command and never waits: EX
// tells the program whether the command was accepted. aw, which loads the first words of a
// bootstrap tape, is the only instruction that waits for a device.
#include <utility>

#include "emu/processor/stepper.hpp"

namespace rc4000 {
namespace {

IoAnswer answer_of(const State& state, IoAddress address) {
  const auto unless = [](bool busy) { return busy ? IoAnswer::busy : IoAnswer::accepted; };
  switch (address.device) {
    case DeviceNumber::reader: return unless(state.reader.busy());
    case DeviceNumber::punch: return unless(state.punch.busy());
    case DeviceNumber::typewriter: {
      // A program need not wait for a key that may never come before it can write again.
      const bool breaks_in =
          address.command == IoCommand::write || address.command == IoCommand::control;
      return unless(state.typewriter.busy() && !(state.typewriter.reading && breaks_in));
    }
    case DeviceNumber::clock: return IoAnswer::accepted;
    case DeviceNumber::disc:
      if (state.disc.connected) return IoAnswer::accepted;
  }
  return IoAnswer::disconnected;
}

}  // namespace

/// A device's time runs from the start of the io. A command that it has no use for does nothing.
void Stepper::input_output(int w, IoAddress address) {
  const IoAnswer answer = answer_of(state_, address);
  set_flags(static_cast<std::uint32_t>(answer));
  io_turned_down_ = answer != IoAnswer::accepted;
  if (io_turned_down_) return;

  state_.poll.reset();
  switch (address.device) {
    case DeviceNumber::reader: return command_reader(w, address);
    case DeviceNumber::punch: return command_punch(w, address);
    case DeviceNumber::typewriter: return command_typewriter(w, address);
    case DeviceNumber::disc: return command_disc(w, address);
    case DeviceNumber::clock:
      if (address.command == IoCommand::sense) set_w(w, Clock::sense(state_.time));
  }
}

void Stepper::command_reader(int w, IoAddress address) {
  Reader& reader = state_.reader;
  if (address.command == IoCommand::sense) set_w(w, reader.sense());
  if (address.command == IoCommand::read) {
    const std::int64_t frames = reader.read(frame_mode(address.modifier));
    reader.done_at = state_.time + frames * machine_.timing_.reader_frame;
  }
}

void Stepper::command_punch(int w, IoAddress address) {
  if (address.command == IoCommand::sense) set_w(w, Word());
  if (address.command == IoCommand::write) {
    machine_.punched_.push_back(state_.punch.write(this->w(w), frame_mode(address.modifier),
                                                   state_.time + machine_.timing_.punch_frame));
  }
}

void Stepper::command_typewriter(int w, IoAddress address) {
  Typewriter& typewriter = state_.typewriter;
  const Cycles done = state_.time + machine_.timing_.typewriter_character;
  switch (address.command) {
    case IoCommand::sense: return set_w(w, typewriter.status);
    case IoCommand::control: return request(Interrupt::typewriter);
    case IoCommand::write: return machine_.typed_.push_back(typewriter.write(this->w(w), done));
    case IoCommand::read:
      typewriter.read(done, state_.time + machine_.timing_.typewriter_timeout);
      if (typewriter.has_key()) return;
      if (!typewriter.closed) return stop_for(StopReason::needs_input);
      if (typewriter.reads_after_end > Typewriter::patience) stop_for(StopReason::input_ended);
  }
}

void Stepper::command_disc(int w, IoAddress address) {
  Disc& disc = state_.disc;
  const bool is_order = address.command == IoCommand::control && address.modifier == 0;
  if (is_order) disc.status = Word(obey_disc_order(Address(this->w(w))));
  if (is_order || address.command == IoCommand::sense) set_w(w, disc.status);
}

/// Does a whole transfer, and returns the status. The order lies in the store:
///
///   byte 0: 3 to read, 5 to write     word 6:  the first segment
///   word 2: the first address         byte 12: the number of segments
///
/// The disc reaches the store directly, so it takes no cycles and ignores the protection keys.
std::uint32_t Stepper::obey_disc_order(Address order) {
  constexpr std::uint32_t read_operation = 3;
  constexpr std::uint32_t write_operation = 5;
  Store& store = state_.store;
  Disc& disc = state_.disc;
  if (order.word_index() + 6 >= store.size()) return Disc::status_bad_order;
  const auto word_at = [&](int offset) { return store[(order + offset).word_index()].bits(); };
  const auto byte_at = [&](int offset) {
    return order.byte() % 2 == 0 ? word_at(offset) >> 12 : word_at(offset) & 0xfff;
  };
  const std::uint32_t operation = byte_at(0);
  std::uint32_t index = word_at(2) / 2;
  const std::uint32_t first = word_at(6);
  const std::uint32_t count = byte_at(12);
  if (operation != read_operation && operation != write_operation) return Disc::status_bad_order;
  if (index + count * Disc::segment_words > store.size()) return Disc::status_bad_order;
  if (operation == write_operation && first + count > Disc::max_segments) {
    return Disc::status_write_failed;
  }

  ++disc.transfers;
  for (std::uint32_t number = first; number < first + count; ++number) {
    if (operation == write_operation) {
      Disc::Segment words;
      for (Word& word : words) word = store[index++];
      disc.write(number, words);
    } else if (number < disc.size()) {  // A read beyond the end leaves the store as it is.
      for (const Word word : disc.segment(number)) {
        notice_store(index, store[index], word);
        machine_.put(index++, word);
      }
    }
  }
  return 0;
}

/// aw reads four frames with odd parity, and stores the last six bits of each as one word, the
/// first frame leftmost. The word gets the protection key 0. A parity error or the end of the tape
/// puts the machine in the reset state instead, with IC stored as by an interrupt.
void Stepper::autoload_word(Address a) {
  if (!reach(a)) return;
  Reader& reader = state_.reader;
  if (reader.busy()) wait_ = std::exchange(reader.done_at, never) - state_.time;
  state_.poll.reset();

  std::uint32_t word = 0;
  bool good = true;
  for (int frame = 0; frame < 4 && good; ++frame) {
    wait_ += reader.read(FrameMode::odd) * machine_.timing_.reader_frame;
    good = (reader.status.bits() & status_bits) == 0;
    word = word << 6 | (reader.status.bits() & 63);
  }
  note(Phase::Kind::wait, wait_);
  set_flags(0);

  if (good) {
    machine_.set_key(a, 0);
    write(a, Word(word));
  } else {
    write(return_address_word, Word(registers_.ic.byte()));
    state_.activity = State::Activity::reset;
    registers_.ic = address_;
    stop_for_reset();
  }
}

}  // namespace rc4000
