// The lines of `--trace`.
#pragma once

#include <string>

#include "algol/program.hpp"
#include "emu/step.hpp"

namespace rc4000::job {

class Tracer {
 public:
  enum class Detail { instructions, cycles };

  /// With a map, a comment line tells each time the machine comes to another Algol line.
  Tracer(Detail detail, const algol::ProgramMap* map) : detail_(detail), map_(map) {}

  /// The heads of the columns.
  static std::string heading();
  /// Appends the step's time, address, SLANG and changed registers, and perhaps its cycles.
  void append(const Step& step, std::string& text);

 private:
  void append_place(Address address, std::string& text);

  Detail detail_;
  const algol::ProgramMap* map_;
  const algol::Span* span_ = nullptr;
  std::string place_;
};

}  // namespace rc4000::job
