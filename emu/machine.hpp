// The RC 4000: store, processor and five devices, on one emulated clock.
//
//   Machine machine;                        // 65536 words, the built-in timing table
//   machine.mount(frames);                  // a tape in the reader
//   machine.autoload();                     // or: load(address, words) and start(address)
//   Stop stop = machine.run({.instructions = 1'000'000});
//   std::string typed = machine.take_typed();
//
// run() can be called again after any stop, and how a run is sliced changes nothing in its result.
// step() does one instruction or interrupt and tells what happened in each of its cycles.
//
// To go backwards, copy state() now and then, restore() a copy, and run() to an earlier time. Every
// step takes at least a cycle, so a time names a place in a run. What the host did in between
// (type, mount, deposit) it must do again at the same times.
//
// The machine does no file or terminal I/O. An address beyond the store, given to any function
// here, throws std::out_of_range.
#pragma once

#include <cstdint>
#include <functional>
#include <limits>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "emu/processor/fast_path.hpp"
#include "emu/profile.hpp"
#include "emu/state.hpp"
#include "emu/step.hpp"
#include "emu/timing.hpp"
#include "emu/word.hpp"

namespace rc4000 {

/// Totals since the machine was made. A run stops between instructions, once either is reached.
struct Limits {
  std::uint64_t instructions = std::numeric_limits<std::uint64_t>::max();
  Cycles time = Cycles::max();  ///< Computing and waiting together.
};

class Machine {
 public:
  static constexpr std::uint32_t min_store_words = 8;
  static constexpr std::uint32_t default_store_words = 65536;
  static constexpr std::uint32_t max_store_words = 8388608;
  static constexpr std::uint32_t page_words = 2048;

  /// Throws std::invalid_argument for a store size outside the limits above, or a timing table
  /// that check_timing() refuses.
  explicit Machine(std::uint32_t store_words = default_store_words,
                   const Timing& timing = Timing::standard(), bool low_precision = false);

  // Starting.

  /// The autoload key: the next step reads a word from the reader into w0, to be executed at 0.
  void autoload();
  void load(Address first, std::span<const Word> words);
  /// Goes on from the address, in monitor mode with interrupts disabled.
  void start(Address address);
  /// From now on ks does nothing and sp always skips, for a monitor that never sets keys.
  void remove_protection();

  // Running.

  Stop run(const Limits& limits = {});
  /// The same run, with each step shown to `observe` after it is done. Slower. The rounds of a
  /// waiting loop that are skipped come as one step of the kind `skipped_wait`.
  Stop run(const Limits& limits, const std::function<void(const Step&)>& observe);
  /// One instruction or interrupt. It passes breakpoints and skips no waiting.
  Step step();
  /// Whether the next step takes an interrupt instead of the instruction at IC.
  [[nodiscard]] bool interrupt_due() const { return state_.registers.interrupt_due(); }

  [[nodiscard]] std::uint64_t instructions() const { return state_.instructions; }
  /// Without the rounds of waiting loops: typing one character takes some 21,000 instructions.
  [[nodiscard]] std::uint64_t computing_instructions() const {
    return state_.instructions - state_.waiting_instructions;
  }
  [[nodiscard]] Cycles time() const { return state_.time; }
  [[nodiscard]] Cycles waiting_time() const { return state_.waiting; }
  [[nodiscard]] Cycles computing_time() const { return state_.time - state_.waiting; }
  [[nodiscard]] const Timing& timing() const { return timing_; }

  // Looking and changing. None of it takes emulated time or touches a watchpoint.

  [[nodiscard]] std::uint32_t store_words() const { return state_.store.size(); }
  [[nodiscard]] bool exists(Address address) const { return state_.store.has(address); }
  [[nodiscard]] Word peek(Address address) const;
  void deposit(Address address, Word word);
  [[nodiscard]] int key(Address address) const;
  void set_key(Address address, int key);
  /// The working registers, which are also the words at 0, 2, 4 and 6.
  [[nodiscard]] Word w(int n) const { return peek(Address(2 * (n & 3))); }
  void set_w(int n, Word word) { deposit(Address(2 * (n & 3)), word); }
  [[nodiscard]] Address ic() const { return state_.registers.ic; }
  [[nodiscard]] const Registers& registers() const { return state_.registers; }
  void set_registers(const Registers& registers);

  [[nodiscard]] const State& state() const { return state_; }
  /// Breakpoints, watchpoints and the profile stay. Output not yet taken is dropped: the host cuts
  /// its own copy to state().typewriter.typed and state().punch.punched.
  void restore(const State& state);
  /// The same, but `rewrite` changes the state in place, so that a large store need not be copied.
  void restore_in_place(const std::function<void(State&)>& rewrite);
  /// Whether a word or a key in that page of the store may have changed since the last restore.
  [[nodiscard]] bool is_touched(std::uint32_t page) const { return page == 0 || touched_[page]; }

  // Devices.

  /// Puts a tape in the reader, at its first frame. Once the machine has run, this also requests
  /// the reader's interrupt.
  void mount(std::vector<std::uint8_t> frames);
  /// Lays a tape beside the reader, after any that are there.
  void add_waiting_tape(std::vector<std::uint8_t> frames);
  /// Mounts the first of those, and returns whether there was one.
  bool mount_next();
  /// The number of frames that have passed the reader.
  [[nodiscard]] std::size_t reader_position() const { return state_.reader.position; }
  void set_reader_position(std::size_t frame);
  /// The ISO characters typed, or the frames punched, since the last call.
  std::string take_typed();
  std::vector<std::uint8_t> take_punched();
  /// The keys that the program has read since the last call.
  std::vector<KeyRead> take_keys_read();
  /// Queues ISO characters as keys for the typewriter, before they are needed or on `needs_input`.
  void type(std::string_view keys);
  /// No more keys will come: once the queue is empty, each read ends with the timer status.
  void close_input();
  void press_operator_key();
  /// Makes it device 15. What the program writes is found in state().disc.
  void connect(Disc disc);

  // Debugging. A breakpoint or watchpoint costs time only where it is met.

  /// A run stops before the instruction at the address. The next run goes on through it, unless
  /// restore() was called in between.
  void set_breakpoint(Address address, bool on = true);
  [[nodiscard]] bool has_breakpoint(Address address) const;
  /// A run stops after any step that stores into the word, even if the value stays the same. For
  /// the words at 0 to 6 a register result counts as well.
  void set_watchpoint(Address address, bool on = true);
  void clear_breakpoints();
  void clear_watchpoints();

  /// Watches whether the result of the al, ac, wa, ws or wm at the address fits in a word. The
  /// first time that it does not, the watch ends and `on_overflow` is called. The run goes on
  /// unchanged.
  void watch_overflow(Address address);
  std::function<void(Address)> on_overflow;

  /// Turning it on starts from an empty profile.
  void set_profiling(bool on);
  [[nodiscard]] const Profile& profile() const;
  /// Each run ends by bringing the profile up to date, which takes a pass over the code. This
  /// leaves that to profile(), for a caller that makes very many short runs and keeps no reference.
  void defer_profile() { defers_profile_ = true; }

 private:
  friend class Stepper;

  /// One instruction of a round of a polling loop.
  struct RoundEntry {
    std::uint32_t index;
    Cycles time;
  };
  /// A round of a waiting loop that has just ended as it began, and so will repeat.
  struct Round {
    std::uint64_t instructions = 0;
    Cycles time{};
  };

  [[nodiscard]] std::uint32_t index_of(Address address) const;
  [[nodiscard]] bool is_watched(std::uint32_t index) const;
  [[nodiscard]] Cycles next_event() const;
  [[nodiscard]] bool may_run_fast() const;
  Stop run_to_stop(const Limits& limits, const std::function<void(const Step&)>& observe);
  [[nodiscard]] bool watches_overflow(std::uint32_t index) const;
  [[nodiscard]] Profile* kept_profile() const { return profiling_ ? &profile_ : nullptr; }
  void note_overflow(Address address);
  void put(std::uint32_t index, Word word);
  void put_in_reader(Reader::Tape tape);
  void settle_devices();
  bool run_fast(const Limits& limits);
  std::int64_t skip_rounds(const Round& round, const Limits& limits);
  [[nodiscard]] std::optional<Stop> stop_before_step(const Limits& limits);

  State state_;
  Timing timing_;
  std::string typed_;
  std::vector<std::uint8_t> punched_;
  std::vector<KeyRead> keys_read_;
  /// By page. The fast path need not set it, since the first store into a page goes through put().
  std::vector<bool> touched_ = std::vector<bool>(max_store_words / page_words);
  mutable FastPath fast_path_;              ///< profile() moves counts from here to `profile_`.
  std::vector<std::uint32_t> breakpoints_;  ///< Word indices, sorted.
  std::vector<std::uint32_t> watchpoints_;
  std::vector<bool> overflow_watches_;  ///< By word index.
  std::optional<Cycles> breakpoint_reported_at_;
  bool profiling_ = false;
  bool defers_profile_ = false;
  mutable Profile profile_;
  /// While profiling: the round in progress, and the last one that ended as it began.
  std::vector<RoundEntry> round_, last_round_;
};

}  // namespace rc4000
