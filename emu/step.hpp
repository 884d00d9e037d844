// What the machine tells its host: why a run stopped, and what one step did cycle by cycle.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "emu/state.hpp"
#include "emu/word.hpp"

namespace rc4000 {

enum class StopReason : std::uint8_t {
  halted,  ///< A jump to itself with interrupts disabled.
  instruction_limit,
  time_limit,
  breakpoint,
  watchpoint,
  /// The program has begun to read from the typewriter and no key is queued. Call type() or
  /// close_input(); or just run on, and the read times out unless a key comes first.
  needs_input,
  /// The input is closed, and the program has gone on reading through a hundred timeouts.
  input_ended,
  /// aw met a parity error or the end of the tape. Only autoload() or start() gets further.
  reset,
  /// The program waits in a loop, and no device or interrupt is on its way to end that.
  waiting_for_ever,
};

struct Stop {
  StopReason reason = StopReason::halted;
  Address address;        ///< The instruction that caused it; for a limit or breakpoint, IC.
  Address watched;        ///< watchpoint: the word,
  Word before, after;     ///< and its old and new value.
  Word status;            ///< reset: the reader's status word (see emu/devices/device.hpp),
  std::size_t frame = 0;  ///< and the place of the bad frame from 0, or the length of the tape.
  bool operator==(const Stop&) const = default;
};

/// Why an instruction requested interrupt 0.
enum class Fault : std::uint8_t {
  none,
  unassigned_opcode,
  missing_address,
  protection,
  privileged
};

/// One timed part of a step.
struct Phase {
  enum class Kind : std::uint8_t {
    fetch,
    relative,  ///< Adds the instruction's address; `after` is the sum so far.
    index,     ///< Adds the index register; `after` is the sum so far.
    indirect,  ///< Reads the address from the store.
    read,
    write,
    exchange,  ///< rx reads and writes in one store cycle.
    read_key,
    write_key,
    execute,
    shift,  ///< The part of the execution that depends on the data.
    wait,   ///< aw waits for the reader.
  };

  Kind kind = Kind::execute;
  Cycles start{};
  Cycles length{};
  Address address;     ///< For a store cycle, the word's even address,
  Word before, after;  ///< and its content or key. They are equal in a read.
  int places = 0;      ///< For a shift.

  [[nodiscard]] bool is_store_cycle() const {
    return kind == Kind::fetch || (kind >= Kind::indirect && kind <= Kind::write_key);
  }
};

struct Step {
  enum class Kind : std::uint8_t {
    instruction,
    interrupt,
    autoload,
    skipped_wait,  ///< Many rounds of a waiting loop. Only an observed run gives these.
    none,          ///< The machine is reset and does nothing.
  };

  Kind kind = Kind::none;
  Cycles start{};
  Cycles length{};                 ///< The sum of the phases.
  std::uint64_t instructions = 0;  ///< How many it counts for.
  Address address;                 ///< IC before the step.
  Word word;                       ///< The instruction.
  Word effective_address;
  int interrupt = 0;  ///< The number of the interrupt taken.
  Fault fault = Fault::none;
  std::vector<Phase> phases;
  std::array<Word, 4> w_before, w_after;
  Registers before, after;
  std::optional<Stop> stop;  ///< Set if a run would stop after this step.
};

/// Short phrases in small letters, such as "waiting for ever" and "read key".
std::string_view name(StopReason reason);
std::string_view name(Fault fault);
std::string_view name(Phase::Kind kind);

}  // namespace rc4000
