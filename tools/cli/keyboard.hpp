// Standard input as the typewriter's keys.
#pragma once

#include <string>

namespace rc4000::cli {

class Keyboard {
 public:
  /// `ended` if standard input has served for something else.
  explicit Keyboard(bool ended) : input_ended_(ended) {}

  /// The next line's keys in ISO code, or as many of them as have come. Empty at the end of the
  /// input, after Ctrl-C, and if there are none yet and `wait` is false.
  std::string take(bool wait);
  /// Whether take() has keys to give, after waiting for them if `wait` is set.
  bool has_keys(bool wait);
  /// As much of the next line as has come, without taking it.
  [[nodiscard]] std::string peek() const { return keys_.substr(0, keys_.find('\n')); }
  [[nodiscard]] bool ended() const { return input_ended_ && keys_.empty(); }

 private:
  void read_input();

  std::string keys_;
  std::string unfinished_;  ///< Read from standard input, and not yet turned into keys.
  bool input_ended_;
};

}  // namespace rc4000::cli
