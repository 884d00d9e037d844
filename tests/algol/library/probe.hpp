// Evaluates one Algol statement on the machine again and again, with reals put straight into the
// store and taken from it, so that neither read nor write has a say in the result.
#pragma once

#include <optional>
#include <string>

#include "algol/program.hpp"
#include "emu/machine.hpp"
#include "emu/real.hpp"

namespace rc4000 {

class Probe {
 public:
  /// The statement may use the reals u and v, and assigns to the real `result`.
  explicit Probe(const std::string& statement, const std::string& data = {});

  /// Throws if the program raises an alarm.
  Real operator()(Real u = {}, Real v = {});

  [[nodiscard]] std::string take_typed() { return machine_.take_typed(); }
  [[nodiscard]] Cycles computing_time() const { return machine_.computing_time(); }

 private:
  [[nodiscard]] Address address_of(const std::string& name) const;
  void run_to_pause();

  algol::Program program_;
  Machine machine_;
};

}  // namespace rc4000
