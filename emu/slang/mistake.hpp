// The two ways in which the assembler's parts give up on what they are reading.
#pragma once

#include <string>

#include "emu/text/source.hpp"

namespace rc4000::slang {

/// Thrown for a statement that cannot be read. The assembler reports it and takes the next one.
struct Mistake {
  Position position;
  std::string message;
  std::string hint;
};

/// Thrown for a mistake beyond which there is no point in reading. The assembler reports it and
/// stops.
struct GiveUp {
  Position position;
  std::string message;
  std::string hint;
};

}  // namespace rc4000::slang
