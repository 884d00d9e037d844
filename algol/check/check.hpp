#pragma once

#include <string>
#include <vector>

#include "algol/ast.hpp"
#include "emu/text/diagnostic.hpp"

namespace rc4000::algol {

/// Where the checker looks for a name that the text does not declare.
class OuterNames {
 public:
  virtual ~OuterNames() = default;
  /// Null if there is no such name.
  virtual const Symbol* find(const std::string& name) = 0;
  /// For suggesting a near name.
  [[nodiscard]] virtual std::vector<std::string> names() const = 0;
  /// Whether a name that was not found would be there under a monitor.
  [[nodiscard]] virtual bool needs_monitor(const std::string& /*name*/) const { return false; }
};

/// Binds every name and gives every expression its type. A unit that passes without an error can be
/// generated.
void check(Unit& unit, OuterNames& outer, Diagnostics& diagnostics);

/// The same for an expression that stands alone in `source`, and takes all its names from `outer`.
void check(Expression& expression, const Source& source, OuterNames& outer,
           Diagnostics& diagnostics);

}  // namespace rc4000::algol
