// Device 2: the operator's typewriter. The host queues keys whenever it likes, and each read takes
// one. A read ends in one of four ways:
//
//   a key is queued already    after one character's time, with that key
//   a key comes in time        when it comes, but not before one character's time, with that key
//   no key comes               at the timeout, with the timer bit in the status word
//   the program writes         at once, with no key
#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "emu/devices/device.hpp"

namespace rc4000 {

/// A key that a program has read, and its place on the paper.
struct KeyRead {
  std::uint64_t typed = 0;  ///< So many characters were written before it.
  char key = 0;
};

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
  std::uint64_t keys_read = 0;  ///< In all.

  [[nodiscard]] bool busy() const { return done_at != never; }
  [[nodiscard]] bool has_key() const { return next_key < keys.size(); }

  /// Starts on a character, and returns it.
  char write(Word character, Cycles done) {
    ++typed;
    reading = false;
    status = Word(character.bits() & 0x7f);
    done_at = done;
    return static_cast<char>(status.bits());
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

  /// Ends the operation, at `done_at`. Returns the key, if it was a read that got one.
  std::optional<char> finish() {
    std::optional<char> key;
    if (reading && has_key()) {
      status = Word(keys[next_key++] & 0x7f);
      key = static_cast<char>(status.bits());
      ++keys_read;
    } else if (reading) {
      status = Word(status_timer);
    }
    if (!has_key()) {
      keys.clear();
      next_key = 0;
    }
    reading = false;
    done_at = never;
    return key;
  }

  bool operator==(const Typewriter&) const = default;
};

}  // namespace rc4000
