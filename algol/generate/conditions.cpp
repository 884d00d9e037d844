// Relations and tests. The machine has no conditional jump: a skip passes over the next word.
#include "algol/generate/generator.hpp"

namespace rc4000::algol {
namespace {

/// The relation that holds exactly when this one does not.
BinaryOperator opposite(BinaryOperator relation) {
  switch (relation) {
    case BinaryOperator::less: return BinaryOperator::greater_equal;
    case BinaryOperator::less_equal: return BinaryOperator::greater;
    case BinaryOperator::equal: return BinaryOperator::not_equal;
    case BinaryOperator::greater_equal: return BinaryOperator::less;
    case BinaryOperator::greater: return BinaryOperator::less_equal;
    default: return BinaryOperator::equal;
  }
}

/// There are no skips for <= and >=.
std::optional<Opcode> skip_for(BinaryOperator relation) {
  switch (relation) {
    case BinaryOperator::less: return Opcode::sl;
    case BinaryOperator::equal: return Opcode::se;
    case BinaryOperator::greater: return Opcode::sh;
    case BinaryOperator::not_equal: return Opcode::sn;
    default: return std::nullopt;
  }
}

}  // namespace

bool is_relation(BinaryOperator op) {
  return op >= BinaryOperator::less && op <= BinaryOperator::not_equal;
}

// Emits a comparison that ends in a skip, and tells which outcome of the relation skips: the
// preferred one where the machine allows it.
bool Generator::skip_on(BinaryOperator relation, const Value& left, const Value& right,
                        bool preferred) {
  const Scratch temporaries(code_);
  Register w = w1;
  Value against = integer_value(0);
  if (common_type(left.type, right.type) == Type::real) {
    // The first word of the difference has its sign, and is zero only if it is.
    real_arithmetic(BinaryOperator::minus, left, right);
    w = w0;
  } else {
    against = load_left(left, Type::integer, right, Type::integer);
  }

  const BinaryOperator wanted = preferred ? relation : opposite(relation);
  if (const auto skip = skip_for(wanted)) {
    code_.emit(*skip, w, count_of(against));
    return preferred;
  }
  // w <= c is w < c+1, and w >= c is w > c-1.
  const int step = wanted == BinaryOperator::less_equal ? 1 : -1;
  if (const auto c = against.word_constant(); c && *c > Word::min && *c < Word::max) {
    code_.emit(step > 0 ? Opcode::sl : Opcode::sh, w, immediate(*c + step));
    return preferred;
  }
  code_.emit(step > 0 ? Opcode::sh : Opcode::sl, w, count_of(against));
  return !preferred;
}

// Gives true (-1) or false (0) without a jump. For i < j:
//
//     sl w1 (j)    skips the am if the relation holds
//     am 1         turns the -1 below into 0
//     al w1 -1
void Generator::relation_value(BinaryOperator relation, const Value& left, const Value& right) {
  const bool skipping = skip_on(relation, left, right, true);
  code_.emit(Opcode::am, no_register, number(skipping ? 1 : -1));
  code_.emit(Opcode::al, w1, number(skipping ? -1 : 0));
}

void Generator::jump_on(BinaryOperator relation, const Value& left, const Value& right,
                        bool outcome, Label target) {
  if (skip_on(relation, left, right, !outcome) != outcome) {
    code_.jump(target);
    return;
  }
  const Label onwards = code_.new_label();
  code_.jump(onwards);
  code_.jump(target);
  code_.define(onwards);
}

// Jumps if the condition has this outcome, and goes on if not.
void Generator::jump_on(const Expression& condition, bool outcome, Label target) {
  const auto* negation = std::get_if<Unary>(&condition.node);
  const auto* relation = std::get_if<Binary>(&condition.node);
  if (negation != nullptr && negation->op == UnaryOperator::logical_not) {
    jump_on(*negation->operand, !outcome, target);
  } else if (relation != nullptr && is_relation(relation->op)) {
    code_.line = condition.position.line;
    jump_on(relation->op, value_of(*relation->left), value_of(*relation->right), outcome, target);
  } else {
    load(value_of(condition), Type::boolean);
    code_.emit(outcome ? Opcode::sz : Opcode::so, w1, number(1));
    code_.jump(target);
  }
}

}  // namespace rc4000::algol
