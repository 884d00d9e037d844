#include "algol/link/placer.hpp"

#include <algorithm>

#include "algol/generate/emitter.hpp"
#include "emu/processor/traits.hpp"

namespace rc4000::algol {
namespace {

/// Nothing may come between such an instruction and the next.
bool binds_next(Opcode opcode) {
  return opcode == Opcode::am || is_skip(opcode);
}

}  // namespace

/// Appends a word, and extends the map's last span if the word belongs to it.
void Placer::put(Word word, const Span& span) {
  std::vector<Span>& spans = program_.map.spans;
  const bool continues = !spans.empty() && !span.starts_statement &&
                         spans.back().routine == span.routine && spans.back().line == span.line &&
                         spans.back().scope == span.scope && spans.back().data == span.data;
  if (!continues) {
    spans.push_back(span);
    spans.back().begin = here();
  }
  program_.words.push_back(word);
  spans.back().end = here();
}

void Placer::put(const Datum& datum, Span span) {
  span.data = true;
  const auto* label = std::get_if<Label>(&datum);
  if (label != nullptr) address_words_.emplace_back(here(), *label);
  put(label != nullptr ? Word{} : std::get<Word>(datum), span);
}

void Placer::put(const Operation& operation, const Span& span) {
  const Operand& operand = operation.operand;
  const bool relative = !std::holds_alternative<std::monostate>(operand.target);
  if (relative) waiting_.push_back({here(), &operand});
  put(Instruction{operation.opcode, operation.w, relative, operand.indirect, operand.x,
                  operand.displacement}
          .encode(),
      span);
}

/// Fills in the displacement of a relative instruction that has already been placed.
void Placer::aim(Address instruction, Address target, bool indirect) {
  Instruction fields = Instruction::decode(word_at(instruction));
  fields.displacement = target - instruction;
  fields.indirect = indirect;
  word_at(instruction) = fields.encode();
}

// Reckons on two words for each waiting instruction, and on a few more instructions that must stay
// together before the pool can be put down.
bool Placer::pool_is_due() const {
  constexpr int slack = 48;
  return !waiting_.empty() && !fits_displacement(here() - waiting_.front().address +
                                                 4 * static_cast<int>(waiting_.size()) + slack);
}

/// Settles all the instructions that wait for a displacement. Those whose label is within reach get
/// it directly. For the rest, a pool of constants and addresses is put here, each value once.
void Placer::put_pool(Span span, bool jump_over) {
  std::erase_if(waiting_, [&](const Waiting& each) {
    const auto* label = std::get_if<Label>(&each.operand->target);
    if (label == nullptr) return false;
    const std::optional<Address> target = addresses_[static_cast<int>(*label)];
    if (!target || !fits_displacement(*target - each.address)) return false;
    aim(each.address, *target, false);
    return true;
  });
  if (waiting_.empty()) return;

  span.starts_statement = false;
  const Address jump = here();
  if (jump_over) put(Instruction{Opcode::jl, 0, true}.encode(), span);

  std::vector<std::pair<Literal, Address>> pool;
  for (const Waiting& each : waiting_) {
    const auto* label = std::get_if<Label>(&each.operand->target);
    const Literal constant =
        label != nullptr ? Literal{*label} : std::get<Literal>(each.operand->target);
    auto entry = std::find_if(pool.begin(), pool.end(),
                              [&](const auto& held) { return held.first == constant; });
    if (entry == pool.end()) {
      if (constant.first) put(*constant.first, span);
      entry = pool.emplace(pool.end(), constant, here());
      put(constant.last, span);
    }
    aim(each.address, entry->second, label != nullptr || each.operand->indirect);
  }
  waiting_.clear();
  if (jump_over) aim(jump, here(), false);
}

/// Places a routine's instructions and then its data. The pool of constants goes after the code, or
/// sooner if it is due, but never between an instruction and one that it is bound to, such as a
/// skip and the instruction that it skips.
void Placer::place(const RoutineCode& routine, int index) {
  Span span{{}, {}, index, routine.scope, routine.routine.line};
  for (const auto& item : routine.code) {
    if (const auto* label = std::get_if<Label>(&item)) {
      define(*label, here());
      continue;
    }
    const auto& operation = std::get<Operation>(item);
    span.line = operation.line;
    span.scope = operation.scope;
    span.starts_statement = operation.starts_statement;
    put(operation, span);
    const bool last = &item == &routine.code.back();
    if (!last && !binds_next(operation.opcode) && pool_is_due()) put_pool(span, true);
  }
  span.starts_statement = false;
  put_pool(span, false);
  for (const DataBlock& block : routine.data) {
    define(block.label, here());
    for (const Datum& datum : block.words) put(datum, span);
  }
}

std::vector<Address> Placer::finish() {
  std::vector<Address> filled;
  filled.reserve(address_words_.size());
  for (const auto& [address, label] : address_words_) {
    word_at(address) = Word(address_of(label).byte());
    filled.push_back(address);
  }
  return filled;
}

}  // namespace rc4000::algol
