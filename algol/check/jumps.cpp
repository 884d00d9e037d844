#include "algol/check/jumps.hpp"

#include <algorithm>

#include "algol/advice/faults.hpp"
#include "emu/text/escape.hpp"

namespace rc4000::algol {

void Jumps::enter_loop(ForStatement& loop, ProcedureDeclaration& procedure) {
  open_loops_.push_back(loops_.size());
  loops_.push_back({&loop, &procedure, uses_.size()});
  loop.number = static_cast<int>(loops_.size());
}

void Jumps::leave_loop() {
  Loop& loop = loops_[open_loops_.back()];
  loop.after_uses = uses_.size();
  loop.statement->last_inner = static_cast<int>(loops_.size());
  open_loops_.pop_back();
}

void Jumps::place_label(const Symbol& label) {
  if (!open_loops_.empty()) loop_of_label_[&label] = open_loops_.back();
}

void Jumps::use(const Symbol& symbol, Position position, const Symbol* through) {
  if (symbol.kind == Kind::procedure || symbol.kind == Kind::switch_list) {
    Carrier& carrier = carriers_[&symbol];
    carrier.uses.push_back(uses_.size());
    if (through != nullptr && through != &symbol) carrier.used_by_another = true;
  } else if (symbol.type != Type::label) {
    return;
  }
  uses_.push_back({&symbol, position, through});
}

/// Whether the carrier is used in the loop's body, or by another declaration, which might be.
bool Jumps::may_serve_in(const Symbol* carrier, const Loop& loop) const {
  const auto found = carriers_.find(carrier);
  if (found == carriers_.end()) return false;
  const std::vector<std::size_t>& uses = found->second.uses;
  const auto use = std::lower_bound(uses.begin(), uses.end(), loop.first_use);
  return found->second.used_by_another || (use != uses.end() && *use < loop.after_uses);
}

void Jumps::report(Reporter& reporter) const {
  for (std::size_t i = 0; i < uses_.size(); ++i) {
    const Use& use = uses_[i];
    const auto found = loop_of_label_.find(use.symbol);
    if (found == loop_of_label_.end()) continue;
    const Loop& loop = loops_[found->second];
    if (i >= loop.first_use && i < loop.after_uses) continue;
    if (may_serve_in(use.through, loop)) {
      loop.procedure->guards_loops = true;
      continue;
    }
    Advice advice = faults::jump_into_for(in_quotes(use.symbol->name), use.symbol->position.line);
    reporter.error(use.position, std::move(advice.message), std::move(advice.hint));
  }
}

}  // namespace rc4000::algol
