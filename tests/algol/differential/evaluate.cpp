// The meaning of a tree. Operands are evaluated strictly from left to right.
#include <array>
#include <map>

#include "emu/arithmetic.hpp"
#include "emu/decimal.hpp"
#include "tests/algol/differential/tree.hpp"

namespace rc4000::differential {
namespace {

struct Activation;

struct Value {
  Type type = Type::none;
  int whole = 0;  ///< An integer, or a boolean's 12 bits.
  Real real;
  const Entity* label = nullptr;
  Activation* label_home = nullptr;
};

struct Cell {
  Value value;
  std::array<Value, 16> elements;
  const Node* actual = nullptr;  ///< Of a formal that is called by name.
  Activation* caller = nullptr;
};

struct Activation {
  Activation* outer = nullptr;
  std::map<const Entity*, Cell> cells;
  const Entity* procedure = nullptr;
  Value result;
};

struct Jump {
  Value target;
};
struct Unusable {};

constexpr int all_twelve = 0xfff;

Value integer_value(std::int64_t number) {
  return {Type::integer, Word(number).value()};
}

Value boolean_value(std::int64_t bits) {
  return {Type::boolean, static_cast<int>(bits & all_twelve)};
}

Value real_value(const std::optional<RealResult>& result) {
  if (!result || result->overflow) throw Unusable{};
  return {Type::real, 0, result->value};
}

Real as_real(const Value& value) {
  return value.type == Type::real ? value.real : integer_to_real(Word(value.whole)).value;
}

/// floor(x), or floor(x + 1/2).
Value whole_part(Real x, bool rounded) {
  const int places = std::min(35 - x.exponent(), 40);
  if (places < 13) throw Unusable{};
  return integer_value((x.fraction() + (rounded ? std::int64_t{1} << (places - 1) : 0)) >> places);
}

Value converted(const Value& value, Type type) {
  if (type == Type::real) return {Type::real, 0, as_real(value)};
  return type == Type::integer && value.type == Type::real ? whole_part(value.real, true) : value;
}

int sign_of(const Value& value) {
  const std::int64_t number = value.type == Type::real ? value.real.fraction() : value.whole;
  return number > 0 ? 1 : number < 0 ? -1 : 0;
}

int compare(const Value& a, const Value& b) {
  if (a.type == Type::integer && b.type == Type::integer) {
    return a.whole > b.whole ? 1 : a.whole < b.whole ? -1 : 0;
  }
  return sign_of(real_value(subtract(as_real(a), as_real(b))));
}

Value on_bits(Op op, const Value& pattern, int n) {
  const int width = pattern.type == Type::real ? 48 : pattern.type == Type::integer ? 24 : 12;
  std::uint64_t bits = pattern.type == Type::real
                           ? std::uint64_t{pattern.real.high.bits()} << 24 | pattern.real.low.bits()
                           : Word(pattern.whole).bits();
  if (op == Op::extract) return integer_value(bits & ((1U << n) - 1));
  if (op == Op::add) {
    bits += n;
  } else {
    bits = std::abs(n) >= width ? 0 : n > 0 ? bits << n : bits >> -n;
  }
  if (pattern.type == Type::real) return {Type::real, 0, {Word(bits >> 24), Word(bits)}};
  return pattern.type == Type::integer ? integer_value(bits) : boolean_value(bits);
}

Value operate(Op op, const Value& a, const Value& b) {
  const bool integers = a.type == Type::integer && b.type == Type::integer;
  const std::int64_t i = a.whole;
  const std::int64_t j = b.whole;
  const Real x = as_real(a);
  const Real y = as_real(b);
  const auto truth = [](bool holds) { return boolean_value(holds ? all_twelve : 0); };
  switch (op) {
    case Op::plus: return integers ? integer_value(i + j) : real_value(add(x, y));
    case Op::minus: return integers ? integer_value(i - j) : real_value(subtract(x, y));
    case Op::times: return integers ? integer_value(i * j) : real_value(multiply(x, y));
    case Op::divide: return real_value(divide(x, y));
    case Op::square: return real_value(multiply(x, x));
    case Op::integer_divide:
    case Op::mod:
      if (j == 0 || (i == Word::min && j == -1)) throw Unusable{};
      return integer_value(op == Op::mod ? i % j : i / j);
    case Op::less: return truth(compare(a, b) < 0);
    case Op::less_equal: return truth(compare(a, b) <= 0);
    case Op::equal: return truth(compare(a, b) == 0);
    case Op::greater_equal: return truth(compare(a, b) >= 0);
    case Op::greater: return truth(compare(a, b) > 0);
    case Op::not_equal: return truth(compare(a, b) != 0);
    case Op::logical_and: return boolean_value(i & j);
    case Op::logical_or: return boolean_value(i | j);
    case Op::implies: return boolean_value(~i | j);
    case Op::equivalent: return boolean_value(~(i ^ j));
    default: return on_bits(op, a, converted(b, Type::integer).whole);
  }
}

Value operate(Op op, const Value& a) {
  if (op == Op::logical_not) return boolean_value(~a.whole);
  if (op == Op::entier || op == Op::round) {
    return a.type == Type::real ? whole_part(a.real, op == Op::round) : a;
  }
  return op == Op::abs && sign_of(a) >= 0 ? a : operate(Op::minus, integer_value(0), a);
}

class Evaluator {
 public:
  std::vector<int> notes;

  void execute(const Node& node, Activation* here) {
    const Nodes& parts = node.parts;
    count_step();
    switch (node.op) {
      case Op::assign: {
        std::vector<Value*> places;
        for (std::size_t i = 0; i + 1 < parts.size(); ++i) places.push_back(place(*parts[i], here));
        const Value assigned = converted(value(*parts.back(), here), parts[0]->type);
        for (Value* variable : places) *variable = assigned;
        break;
      }
      case Op::call: value(*parts[0], here); break;
      case Op::note: note(value(*parts[0], here)); break;
      case Op::go_to: throw Jump{value(*parts[0], here)};
      case Op::if_then:
        if (holds(*parts[0], here)) {
          execute(*parts[1], here);
        } else if (parts.size() == 3) {
          execute(*parts[2], here);
        }
        break;
      case Op::case_of: execute(*parts.at(integer(*parts[0], here)), here); break;
      case Op::loop:
        for (std::size_t i = 1; i + 1 < parts.size(); ++i) {
          for_element(*parts[0], *parts[i], *parts.back(), here);
        }
        break;
      case Op::block: block(node, here); break;
      default: break;
    }
  }

 private:
  static constexpr int most_steps = 20'000;
  static constexpr std::size_t most_notes = 150;

  void count_step() {
    if (++steps_ > most_steps || notes.size() > most_notes) throw Unusable{};
  }

  void note(const Value& noted) {
    if (noted.type == Type::real) notes.push_back(noted.real.high.value());
    notes.push_back(noted.type == Type::real ? noted.real.low.value() : noted.whole);
  }

  void block(const Node& node, Activation* outer) {
    Activation here{outer};
    for (const Entity* entity : node.declared) {
      here.cells[entity].value = {entity->type, 0, {}, entity, &here};
      if (entity->own) owns_.try_emplace(entity, Value{entity->type});
      if (entity->role != Role::array) continue;
      for (const Node* bound : entity->parts) integer(*bound, outer);
    }
    for (std::size_t next = 0; next < node.parts.size();) {
      try {
        execute(*node.parts[next++], &here);
      } catch (const Jump& jump) {
        if (jump.target.label_home != &here) throw;
        for (next = 0; node.parts[next]->entity != jump.target.label;) ++next;
      }
    }
  }

  void for_element(const Node& variable, const Node& element, const Node& body, Activation* here) {
    const Nodes& parts = element.parts;
    const auto start = [&] {
      Value* target = place(variable, here);
      *target = converted(value(*parts[0], here), variable.type);
    };
    start();
    if (element.op == Op::single) {
      execute(body, here);
    } else if (element.op == Op::while_true) {
      for (; holds(*parts[1], here); start()) execute(body, here);
    } else {
      for (Value step = value(*parts[1], here);;) {
        const Value current = value(variable, here);
        if (compare(current, value(*parts[2], here)) * sign_of(step) > 0) break;
        execute(body, here);
        step = value(*parts[1], here);
        Value* target = place(variable, here);
        *target = converted(operate(Op::plus, value(variable, here), step), variable.type);
      }
    }
  }

  bool holds(const Node& node, Activation* here) { return (value(node, here).whole & 1) != 0; }
  int integer(const Node& node, Activation* here) {
    return converted(value(node, here), Type::integer).whole;
  }

  Value value(const Node& node, Activation* here) {
    const Nodes& parts = node.parts;
    count_step();
    switch (node.op) {
      case Op::constant:
        if (node.type != Type::real) return {node.type, node.digits};
        return {Type::real, 0,
                real_from_decimal(std::to_string(node.digits), node.exponent).value_or(Real{})};
      case Op::name: return converted(named(node, here), node.type);
      case Op::if_value:
        return converted(value(*parts[holds(*parts[0], here) ? 1 : 2], here), node.type);
      case Op::case_value:
        return converted(value(*parts.at(integer(*parts[0], here)), here), node.type);
      default: {
        const Value left = value(*parts[0], here);
        if (parts.size() == 1) return operate(node.op, left);
        return operate(node.op, left, value(*parts[1], here));
      }
    }
  }

  static Activation* home_of(const Entity* entity, Activation* here) {
    while (!here->cells.contains(entity)) here = here->outer;
    return here;
  }

  /// The declared array, switch or procedure that a name stands for.
  static std::pair<const Entity*, Activation*> whole(const Entity* entity, Activation* here) {
    Activation* home = home_of(entity, here);
    const Cell& cell = home->cells[entity];
    return cell.actual != nullptr ? whole(cell.actual->entity, cell.caller)
                                  : std::pair(entity, home);
  }

  Value named(const Node& node, Activation* here) {
    const Entity* entity = node.entity;
    if (entity->role == Role::procedure) return call(node, here);
    if (entity->role == Role::switch_list) {
      const auto [list, home] = whole(entity, here);
      return value(*list->parts.at(integer(*node.parts[0], here) - 1), home);
    }
    if (entity->role == Role::array || !entity->by_name) return *place(node, here);
    const Cell& cell = home_of(entity, here)->cells[entity];
    return value(*cell.actual, cell.caller);
  }

  Value* place(const Node& node, Activation* here) {
    const Entity* entity = node.entity;
    if (node.op == Op::result) {
      while (here->procedure != entity) here = here->outer;
      return &here->result;
    }
    if (entity->role == Role::array) {
      int index = 0;
      for (const Node* subscript : node.parts) index = 4 * index + integer(*subscript, here);
      const auto [array, home] = whole(entity, here);
      return &home->cells[array].elements.at(index);
    }
    if (entity->own) return &owns_.at(entity);
    Cell& cell = home_of(entity, here)->cells[entity];
    return cell.actual != nullptr ? place(*cell.actual, cell.caller) : &cell.value;
  }

  Value call(const Node& node, Activation* caller) {
    const auto [procedure, home] = whole(node.entity, caller);
    Activation here{home, {}, procedure};
    for (std::size_t i = 0; i < node.parts.size(); ++i) {
      const Entity* formal = procedure->formals[i];
      Cell& cell = here.cells[formal];
      if (formal->by_name) {
        cell.actual = node.parts[i];
        cell.caller = caller;
      } else {
        cell.value = converted(value(*node.parts[i], caller), formal->type);
      }
    }
    execute(*procedure->parts[0], &here);
    return here.result;
  }

  std::map<const Entity*, Value> owns_;
  int steps_ = 0;
};

}  // namespace

std::optional<std::vector<int>> evaluate(const RandomProgram& program) {
  Evaluator evaluator;
  try {
    Activation outermost;
    evaluator.execute(*program.block, &outermost);
  } catch (const Unusable&) {
    return std::nullopt;
  }
  return evaluator.notes;
}

}  // namespace rc4000::differential
