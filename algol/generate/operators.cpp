// The operators. Each leaves its result in the registers.
#include "algol/generate/generator.hpp"
#include "algol/runtime/core.hpp"

namespace rc4000::algol {
namespace {

// Bytes of the registers, as store addresses.
constexpr int left_half_of_w0 = 0;
constexpr int left_half_of_w1 = 2;
constexpr int right_half_of_w1 = 3;

constexpr int word_bits = 24;

}  // namespace

void Generator::alarm_on_overflow() {
  constexpr int overflow = 2;
  code_.emit(Opcode::sx, 0, number(overflow));
  code_.call(core().integer_alarm);
}

void Generator::unary(const Unary& unary) {
  const Value operand = value_of(*unary.operand);
  const bool real = operand.type == Type::real;
  const auto negate = [&] {
    if (real) {
      code_.emit(Opcode::fm, 1, operand_of(folded(integer_value(-1), Type::real)));
    } else {
      code_.emit(Opcode::ac, 1, indexed(1));
    }
  };
  load(operand, operand.type);
  if ((unary.op == UnaryOperator::minus || unary.op == UnaryOperator::abs) && !real &&
      options_.spill) {
    code_.emit(Opcode::sn, 1, immediate(Word::min));
    code_.call(core().integer_alarm);
  }
  switch (unary.op) {
    case UnaryOperator::plus: break;
    case UnaryOperator::minus: negate(); break;
    case UnaryOperator::abs:
      code_.emit(Opcode::sh, real ? 0 : 1, number(-1));
      negate();
      break;
    case UnaryOperator::logical_not: code_.emit(Opcode::lx, 1, literal(-1)); break;
    case UnaryOperator::round: convert(operand.type, Type::integer); break;
    case UnaryOperator::real:
    case UnaryOperator::string: convert(operand.type, Type::real); break;
    case UnaryOperator::entier:
      if (!real) break;
      // The first word is the number times 2^(23-e), and an arithmetic shift rounds downwards.
      code_.emit(Opcode::bl, 1, number(right_half_of_w1));
      code_.emit(Opcode::as, 0, indexed(1, 1 - word_bits));
      alarm_on_overflow();
      code_.emit(Opcode::rl, 1, register_word(0));
      break;
  }
}

void Generator::binary(BinaryOperator op, const Value& left, const Value& right) {
  const Scratch temporaries(code_);
  if (is_relation(op)) {
    relation_value(op, left, right);
  } else if (op == BinaryOperator::power) {
    power(left, right);
  } else if (op == BinaryOperator::shift || op == BinaryOperator::add ||
             op == BinaryOperator::extract) {
    bit_pattern(op, left, right);
  } else if (left.type == Type::boolean) {
    logic(op, left, right);
  } else if (op == BinaryOperator::divide || common_type(left.type, right.type) == Type::real) {
    real_arithmetic(op, left, right);
  } else {
    integer_arithmetic(op, left, right);
  }
}

// One instruction for each operator, with the left operand in the registers: the last bit of a
// result depends on it.
void Generator::real_arithmetic(BinaryOperator op, const Value& left, const Value& right) {
  const int line = code_.line;
  const Value operand = load_left(left, Type::real, right, Type::real);
  code_.line = line;
  const Opcode opcode = op == BinaryOperator::plus    ? Opcode::fa
                        : op == BinaryOperator::minus ? Opcode::fs
                        : op == BinaryOperator::times ? Opcode::fm
                                                      : Opcode::fd;
  code_.emit(opcode, 1, operand_of(operand));
}

void Generator::integer_arithmetic(BinaryOperator op, const Value& left, const Value& right) {
  const int line = code_.line;
  const Value operand = load_left(left, Type::integer, right, Type::integer);
  code_.line = line;
  if (op == BinaryOperator::plus || op == BinaryOperator::minus) {
    const int sign = op == BinaryOperator::plus ? 1 : -1;
    const std::optional<int> constant = operand.word_constant();
    if (constant && fits_displacement(sign * *constant) && !options_.spill) {
      code_.emit(Opcode::al, 1, indexed(1, sign * *constant));
      return;
    }
    code_.emit(sign > 0 ? Opcode::wa : Opcode::ws, 1, operand_of(operand));
    if (options_.spill) alarm_on_overflow();
  } else if (op == BinaryOperator::times) {
    code_.emit(Opcode::wm, 1, operand_of(operand));
    if (options_.spill) code_.call(core().check_product);
  } else {
    // wd divides a double word, so spread the sign over w0.
    code_.emit(Opcode::bl, 0, number(left_half_of_w1));
    code_.emit(Opcode::bl, 0, number(left_half_of_w0));
    code_.emit(Opcode::wd, 1, operand_of(operand));
    alarm_on_overflow();
    if (op == BinaryOperator::mod) code_.emit(Opcode::rl, 1, register_word(0));
  }
}

void Generator::power(const Value& base, const Value& exponent) {
  if (exponent.word_constant() == 2) {
    const Value factor = saved(base, Type::real);
    code_.emit(Opcode::fm, 1, operand_of(factor));
    return;
  }
  call(Catalog::internal(exponent.type == Type::integer ? "integerpower" : "realpower"),
       {base, exponent});
}

// Only the last 12 bits of w1 belong to a boolean; the others may hold anything.
void Generator::bit_pattern(BinaryOperator op, const Value& left, const Value& right) {
  const Value count = load_left(left, left.type, right, Type::integer);
  if (op == BinaryOperator::add) {
    code_.emit(Opcode::wa, 1, operand_of(count));
    return;
  }
  if (left.type == Type::boolean) code_.emit(Opcode::bz, 1, number(right_half_of_w1));
  if (op == BinaryOperator::shift) {
    const bool one_word = left.type == Type::integer || left.type == Type::boolean;
    code_.emit(one_word ? Opcode::ls : Opcode::ld, 1, count_of(count));
  } else if (const auto bits = count.word_constant(); bits && *bits >= 0 && *bits <= word_bits) {
    code_.emit(Opcode::la, 1, literal((1 << *bits) - 1));
  } else {
    // Take away the bits that are not wanted.
    code_.emit(Opcode::al, 0, number(-1));
    code_.emit(Opcode::ls, 0, count_of(count));
    code_.emit(Opcode::la, 0, register_word(1));
    code_.emit(Opcode::lx, 1, register_word(0));
  }
}

void Generator::logic(BinaryOperator op, const Value& left, const Value& right) {
  const Value operand = load_left(left, Type::boolean, right, Type::boolean);
  if (op == BinaryOperator::implies || op == BinaryOperator::equivalent) {
    code_.emit(Opcode::lx, 1, literal(-1));
  }
  const Opcode opcode = op == BinaryOperator::logical_and  ? Opcode::la
                        : op == BinaryOperator::equivalent ? Opcode::lx
                                                           : Opcode::lo;
  code_.emit(opcode, 1, operand_of(operand));
}

}  // namespace rc4000::algol
