// Device 2: the operator's typewriter. The host queues keys whenever it likes, and each read takes
// one. A read ends in one of three ways:
//
//   a key is queued already    after one character's time, with that key
//   a key comes in time        when it comes, but not before one character's time, with that key
//   no key comes               at the timeout, with the timer bit in the status word
#pragma once

#include <algorithm>
#include <cstdint>
#include <string>
#include <string_view>

#include "emu/devices/device.hpp"

namespace rc4000 {

struct Typewriter {
  /// So many timeouts after the input is closed show that the program will not give up.
  static constexpr std::uint32_t patience = 100;

  std::uint64_t typed = 0;  ///< Characters written, in all.
  std::string keys;         ///< The queue of input, from `next_key` on.
  std::size_t next_key = 0;
  bool closed = false;
  std::uint32_t reads_after_end = 0;
  bool reading = false;
  Cycles earliest_key{};  ///< The soonest that the read in progress can end.
  Word status;            ///< The status bits and the character of the last operation.
  Cycles done_at = never;

  [[nodiscard]] bool busy() const { return done_at != never; }
  [[nodiscard]] bool has_key() const { return next_key < keys.size(); }

  /// Starts on a character, and returns it.
  char write(Word character, Cycles done) {
    ++typed;
    status = Word();
    done_at = done;
    return static_cast<char>(character.bits() & 0x7f);
  }

  void read(Cycles key_at, Cycles timeout_at) {
    reading = true;
    earliest_key = key_at;
    done_at = has_key() ? key_at : timeout_at;
    if (closed && !has_key()) ++reads_after_end;
  }

  /// Adds keys to the queue. A read that was waiting for its timeout now ends sooner.
  void queue(std::string_view more, Cycles now) {
    keys.append(more);
    if (reading && has_key()) done_at = std::min(done_at, std::max(now, earliest_key));
  }

  /// Ends the operation, at `done_at`.
  void finish() {
    if (reading) status = has_key() ? Word(keys[next_key++] & 0x7f) : Word(status_timer);
    if (!has_key()) {
      keys.clear();
      next_key = 0;
    }
    reading = false;
    done_at = never;
  }

  bool operator==(const Typewriter&) const = default;
};

}  // namespace rc4000
