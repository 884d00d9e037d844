#pragma once

#include <string>

#include "emu/text/diagnostic.hpp"

namespace rc4000::tape {

/// A refusal of a tape. The cause lets the command or the page add its own advice on what to do.
class TapeError : public InputError {
 public:
  enum class Cause { damage, binary_for_text, text_for_binary, unknown_format };

  TapeError(Cause why, const std::string& message) : InputError(message), cause(why) {}

  Cause cause;
};

}  // namespace rc4000::tape
