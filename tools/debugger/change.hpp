// What the user does to a machine from outside. A run is decided by its tape and by the list of
// these changes, which is called its journal. A change is plain data, so a journal can be stored
// and the run repeated elsewhere.
#pragma once

#include <string>

#include "emu/machine.hpp"

namespace rc4000::debugger {

struct Change {
  enum class Kind { keys, end_of_input, operator_key, next_tape, deposit, registers };

  Cycles time{};
  Kind kind = Kind::keys;
  std::string keys;  ///< In UTF-8.
  Address address;   ///< A deposit puts `word` there.
  Word word;
  Registers registers;

  /// Throws std::out_of_range for a deposit beyond the store.
  void make(Machine& machine) const;
};

}  // namespace rc4000::debugger
