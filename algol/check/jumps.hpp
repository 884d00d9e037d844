#pragma once

#include <cstddef>
#include <unordered_map>
#include <vector>

#include "algol/ast.hpp"
#include "emu/text/reporter.hpp"

namespace rc4000::algol {

/// Finds jumps into the body of a for statement. The checker tells it, in the order of the text,
/// where bodies, labels and their uses are.
///
/// A switch or procedure is declared outside the loop even if it serves only inside. So it may name
/// a label of the body, provided that the body uses it, or may do so through another declaration.
/// It might still be used outside as well, so the procedure that holds the loop is then marked for
/// a check in the run. Such a switch or procedure is here called a carrier of the label.
class Jumps {
 public:
  void enter_loop(ForStatement& loop, ProcedureDeclaration& procedure);
  void leave_loop();
  void place_label(const Symbol& label);
  /// `through` is the declaration, in the block of `symbol`, that holds the use; null in a
  /// statement.
  void use(const Symbol& symbol, Position position, const Symbol* through);

  /// Reports the jumps that are sure to be wrong, and marks the procedures that need a check.
  void report(Reporter& reporter) const;

 private:
  /// Uses are numbered as they come, so those in a body are a range.
  struct Loop {
    ForStatement* statement = nullptr;
    ProcedureDeclaration* procedure = nullptr;
    std::size_t first_use = 0;
    std::size_t after_uses = 0;
  };
  struct Use {
    const Symbol* symbol = nullptr;
    Position position;
    const Symbol* through = nullptr;
  };
  struct Carrier {
    std::vector<std::size_t> uses;
    bool used_by_another = false;
  };

  [[nodiscard]] bool may_serve_in(const Symbol* carrier, const Loop& loop) const;

  std::vector<Loop> loops_;
  std::vector<std::size_t> open_loops_;
  std::vector<Use> uses_;
  std::unordered_map<const Symbol*, std::size_t> loop_of_label_;
  std::unordered_map<const Symbol*, Carrier> carriers_;  ///< Switches and procedures.
};

}  // namespace rc4000::algol
