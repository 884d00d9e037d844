// An Algol program in the machine. A bare machine has one. Under the nucleus each process has its
// own, and a process that is not running keeps its registers in its description. This hides the
// difference from the rest of the debugger.
#pragma once

#include <limits>
#include <vector>

#include "tools/job/load.hpp"
#include "tools/job/monitor.hpp"

namespace rc4000::debugger {

struct LoadedProgram {
  const algol::Program* code = nullptr;
  const job::Process* process = nullptr;  ///< Null in a bare machine.
  /// For each of the map's files, its number in SourceMap.
  std::vector<int> files;

  [[nodiscard]] const algol::ProgramMap& map() const { return code->map; }
  /// A cell of its runtime, such as "alarm cause".
  [[nodiscard]] Address cell(const std::string& name) const { return map().runtime_names.at(name); }
  /// The base of its outermost frame, which is always the first on the stack.
  [[nodiscard]] Address first_frame() const { return map().stack_start + 2; }
  /// A place in its outermost block, from which to look at the variables while there is no stack.
  [[nodiscard]] algol::Span outermost_block() const;

  /// Its next instruction.
  [[nodiscard]] Address ic(const Machine& machine) const;
  /// The store as it sees it, with its own registers at the addresses 0 to 6.
  [[nodiscard]] algol::Peek peek(const Machine& machine) const;
  [[nodiscard]] algol::Inspector inspector(const Machine& machine) const {
    return {map(), peek(machine)};
  }
  /// Innermost first, the library's included.
  [[nodiscard]] std::vector<algol::Frame> frames(
      const job::Loaded& loaded, std::size_t most = std::numeric_limits<std::size_t>::max()) const;
};

}  // namespace rc4000::debugger
