// The operators. Each leaves its result in the registers.
#include "algol/generate/generator.hpp"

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
  code_.emit(Opcode::sx, no_register, number(overflow));
  code_.call(core_.integer_alarm);
}

// Emits the instruction for one of the user's integer operators. With spill.yes a test follows it.
// Otherwise the result may wrap round, and the map lists the instruction for the host to watch.
void Generator::integer_operation(Opcode opcode, Operand operand, const std::string& array) {
  code_.emit(opcode, w1, operand);
  if (!options_.spill) {
    if (options_.watch_overflow && context_.text->origin == Origin::user) {
      module_.object.integer_operations.emplace_back(code_.label_last(), array);
    }
  } else if (opcode == Opcode::wm) {
    code_.call(core_.check_product);
  } else if (opcode != Opcode::ac) {  // `unary` tests before its ac, which a skip may pass over.
    alarm_on_overflow();
  }
}

// A real is negated by multiplying it by -1, since the machine has no instruction for that. `abs`
// is the same behind a skip that passes over it when the value is not negative.
void Generator::unary(const Unary& unary) {
  const Value operand = value_of(*unary.operand);
  const bool real = operand.type == Type::real;
  const auto negate = [&] {
    if (real) {
      code_.emit(Opcode::fm, w1, operand_of(folded(integer_value(-1), Type::real)));
    } else {
      integer_operation(Opcode::ac, indexed(x1));
    }
  };
  load(operand, operand.type);
  const bool may_negate = unary.op == UnaryOperator::minus || unary.op == UnaryOperator::abs;
  if (may_negate && !real && options_.spill) {
    // The least integer is the only one whose negative does not fit.
    code_.emit(Opcode::sn, w1, immediate(Word::min));
    code_.call(core_.integer_alarm);
  }
  switch (unary.op) {
    case UnaryOperator::plus: break;
    case UnaryOperator::minus: negate(); break;
    case UnaryOperator::abs:
      code_.emit(Opcode::sh, real ? w0 : w1, number(-1));
      negate();
      break;
    case UnaryOperator::logical_not: code_.emit(Opcode::lx, w1, literal(-1)); break;
    case UnaryOperator::round: convert(operand.type, Type::integer); break;
    case UnaryOperator::real:
    case UnaryOperator::string: convert(operand.type, Type::real); break;
    case UnaryOperator::entier:
      if (!real) break;
      // The first word is the number times 2^(23-e), and an arithmetic shift rounds downwards.
      code_.emit(Opcode::bl, w1, number(right_half_of_w1));
      code_.emit(Opcode::as, w0, indexed(x1, 1 - word_bits));
      alarm_on_overflow();
      code_.emit(Opcode::rl, w1, register_word(w0));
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
  Opcode opcode = Opcode::fd;
  if (op == BinaryOperator::plus) opcode = Opcode::fa;
  if (op == BinaryOperator::minus) opcode = Opcode::fs;
  if (op == BinaryOperator::times) opcode = Opcode::fm;
  code_.emit(opcode, w1, operand_of(operand));
}

/// The left operand is loaded into w1, and the result is left there. `i + 1` becomes `al w1 x1+1`,
/// and `i + j` a `wa`. Division gives the quotient in w1 and the remainder in w0, from where `mod`
/// fetches it.
void Generator::integer_arithmetic(BinaryOperator op, const Value& left, const Value& right) {
  const int line = code_.line;
  const Value operand = load_left(left, Type::integer, right, Type::integer);
  code_.line = line;
  if (op == BinaryOperator::plus || op == BinaryOperator::minus) {
    const int sign = op == BinaryOperator::plus ? 1 : -1;
    const std::optional<int> constant = operand.word_constant();
    if (constant && fits_displacement(sign * *constant) && !options_.spill) {
      // Adding by way of the address is quicker, but sets no exception for spill.yes to test.
      integer_operation(Opcode::al, indexed(x1, sign * *constant));
    } else {
      integer_operation(sign > 0 ? Opcode::wa : Opcode::ws, operand_of(operand));
    }
  } else if (op == BinaryOperator::times) {
    integer_operation(Opcode::wm, operand_of(operand));
  } else {
    // wd divides a double word, so spread the sign over w0.
    code_.emit(Opcode::bl, w0, number(left_half_of_w1));
    code_.emit(Opcode::bl, w0, number(left_half_of_w0));
    code_.emit(Opcode::wd, w1, operand_of(operand));
    alarm_on_overflow();
    if (op == BinaryOperator::mod) code_.emit(Opcode::rl, w1, register_word(w0));
  }
}

// A square is one multiplication. Any other power is a call of the library.
void Generator::power(const Value& base, const Value& exponent) {
  if (exponent.word_constant() == 2) {
    const Value factor = saved(base, Type::real);
    code_.emit(Opcode::fm, w1, operand_of(factor));
    return;
  }
  call(Catalog::internal(exponent.type == Type::integer ? "integerpower" : "realpower"),
       {base, exponent});
}

// Only the last 12 bits of w1 belong to a boolean; the others may hold anything.
void Generator::bit_pattern(BinaryOperator op, const Value& left, const Value& right) {
  const Value count = load_left(left, left.type, right, Type::integer);
  if (op == BinaryOperator::add) {
    code_.emit(Opcode::wa, w1, operand_of(count));
    return;
  }
  if (left.type == Type::boolean) code_.emit(Opcode::bz, w1, number(right_half_of_w1));
  if (op == BinaryOperator::shift) {
    const bool one_word = left.type == Type::integer || left.type == Type::boolean;
    code_.emit(one_word ? Opcode::ls : Opcode::ld, w1, count_of(count));
  } else if (const auto bits = count.word_constant(); bits && *bits >= 0 && *bits <= word_bits) {
    code_.emit(Opcode::la, w1, literal((1 << *bits) - 1));
  } else {
    // Make a mask of the bits that are not wanted, pick those out of w1, and take them away.
    code_.emit(Opcode::al, w0, number(-1));
    code_.emit(Opcode::ls, w0, count_of(count));
    code_.emit(Opcode::la, w0, register_word(w1));
    code_.emit(Opcode::lx, w1, register_word(w0));
  }
}

// a => b is (not a) or b, and a == b is (not a) exclusive-or b. To negate is to invert every bit.
void Generator::logic(BinaryOperator op, const Value& left, const Value& right) {
  const Value operand = load_left(left, Type::boolean, right, Type::boolean);
  if (op == BinaryOperator::implies || op == BinaryOperator::equivalent) {
    code_.emit(Opcode::lx, w1, literal(-1));
  }
  Opcode opcode = Opcode::lo;
  if (op == BinaryOperator::logical_and) opcode = Opcode::la;
  if (op == BinaryOperator::equivalent) opcode = Opcode::lx;
  code_.emit(opcode, w1, operand_of(operand));
}

}  // namespace rc4000::algol
