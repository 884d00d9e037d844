// Makes a well-typed program from a seed. Every variable is given a value before it is used, and
// every subscript is cut to its range. Calls, jumps and while loops spend from one store of fuel,
// so that most programs end.
//
// Random choices never stand side by side as arguments of one call, whose order C++ leaves open.
#include <algorithm>
#include <random>

#include "tests/algol/differential/tree.hpp"

namespace rc4000::differential {
namespace {

class Inventor {
 public:
  Inventor(RandomProgram& program, std::uint32_t seed, bool portable)
      : program_(program), random_(seed), portable_(portable) {}

  const Node* whole_program() {
    fuel_ = entity("fuel", Role::simple, Type::integer);
    counters_ = {entity("row", Role::simple, Type::integer),
                 entity("column", Role::simple, Type::integer)};
    Node* outer = make(Op::block, Type::none, {assign(use(fuel_), number(40)), block(3, true)});
    outer->declared = {fuel_, counters_[0], counters_[1]};
    return outer;
  }

 private:
  int below(std::size_t limit) { return static_cast<int>(random_() % limit); }
  bool one_in(int n) { return below(n) == 0; }
  template <typename T>
  T pick(std::initializer_list<T> choices) {
    return choices.begin()[below(choices.size())];
  }
  Type any_type() { return pick({Type::integer, Type::integer, Type::real, Type::boolean}); }
  Type any_number() { return pick({Type::integer, Type::real}); }
  /// A type that may be assigned to this one. A real that is rounded is often too great.
  Type convertible(Type type) {
    if (type == Type::real) return any_number();
    return type == Type::integer && one_in(8) ? Type::real : type;
  }

  Node* make(Op op, Type type, Nodes parts = {}, const Entity* named = nullptr) {
    return &program_.nodes.emplace_back(Node{op, type, std::move(parts), named});
  }
  Entity* entity(const std::string& stem, Role role, Type type) {
    const std::string name = stem + std::to_string(program_.entities.size());
    return &program_.entities.emplace_back(Entity{name, role, type});
  }
  const Node* number(int value) {
    Node* node = make(Op::constant, Type::integer);
    node->digits = std::abs(value);
    return value < 0 ? make(Op::negate, Type::integer, {node}) : node;
  }
  const Node* use(const Entity* named, Nodes parts = {}) {
    return make(Op::name, named->type, std::move(parts), named);
  }
  const Node* assign(const Node* variable, const Node* value) {
    return make(Op::assign, Type::none, {variable, value});
  }
  const Node* fuel_left() { return make(Op::greater, Type::boolean, {use(fuel_), number(0)}); }
  const Node* spending(const Node* statement) {
    const Node* less = make(Op::minus, Type::integer, {use(fuel_), number(1)});
    return make(Op::block, Type::none, {assign(use(fuel_), less), statement});
  }

  /// A random entity in sight that passes the test, or null.
  template <typename Test>
  const Entity* find(Test test) {
    std::vector<const Entity*> found;
    std::copy_if(in_sight_.begin(), in_sight_.end(), std::back_inserter(found),
                 [&](const Entity* e) { return test(*e); });
    if (found.empty()) return nullptr;
    const int one = below(found.size());
    return found[std::max(one, below(found.size()))];  // Inner names are favoured.
  }

  const Node* constant(Type type) {
    if (type == Type::integer) {
      return number(one_in(6) && !portable_
                        ? pick({2047, 2048, -2048, -2049, 4096, 8388607, -8388607})
                        : below(24) - 6);
    }
    Node* node = make(Op::constant, type);
    node->digits = type == Type::boolean ? 0xfff * below(2) : below(pick({10, 100, 100000}));
    node->exponent = -below(4);
    return node;
  }

  /// Algol 60 needs brackets after `abs` and `entier`, and a sum is printed with them.
  const Node* function_of(Op op, Type type, const Node* operand) {
    if (portable_) operand = make(Op::plus, operand->type, {operand, number(0)});
    return make(op, type, {operand});
  }

  const Node* last_bits(int bits, int depth) {
    const Type type = Type::integer;
    if (!portable_) return make(Op::extract, type, {expression(any_type(), depth), number(bits)});
    const Node* size = function_of(Op::abs, type, expression(type, depth));
    return make(Op::mod, type, {size, number(1 << bits)});
  }

  /// From `least` on, in so many bits.
  const Node* small(int bits, int least, int depth) {
    if (depth <= 0 || one_in(3)) return number(least + below(1U << bits));
    const Node* value = last_bits(bits, depth - 1);
    if (one_in(8)) {
      Node* fraction = make(Op::constant, Type::real);
      fraction->digits = below(5);
      fraction->exponent = -1;
      value = make(pick({Op::plus, Op::minus}), Type::real, {value, fraction});
    }
    return least == 0 ? value : make(Op::plus, value->type, {value, number(least)});
  }

  const Node* with_arguments(const Entity* named, int depth) {
    Nodes parts;
    if (named->role == Role::switch_list) parts.push_back(small(1, 1, depth));
    for (int i = 0; i < named->dimensions; ++i) parts.push_back(small(2, 0, depth));
    if (named->role == Role::procedure) {
      for (const Entity* formal : named->model->formals) parts.push_back(actual(*formal, depth));
    }
    return use(named, parts);
  }

  const Node* variable(Type type, int depth) {
    return with_arguments(find([&](const Entity& e) { return e.assignable && e.type == type; }),
                          depth);
  }

  /// The model's formal was made after something that is still in sight, so one is always found.
  const Node* actual(const Entity& formal, int depth) {
    if (formal.role == Role::simple) {
      return formal.assignable ? variable(formal.type, depth)
                               : expression(convertible(formal.type), depth - 1);
    }
    const Entity* whole = find([&](const Entity& e) {
      return e.role == formal.role && e.type == formal.type && e.model == formal.model &&
             e.dimensions == formal.dimensions;
    });
    return make(Op::whole, whole->type, {}, whole);
  }

  const Node* expression(Type type, int depth) {
    if (depth > 0 && one_in(8)) return choice(type, depth - 1);
    if (depth > 0 && type != Type::label && !one_in(3)) {
      return type == Type::boolean ? logic(depth - 1) : arithmetic(type, depth - 1);
    }
    if (type != Type::label && one_in(4)) return constant(type);
    return with_arguments(find([&](const Entity& e) {
                            return e.type == type && (depth > 0 || e.role != Role::procedure);
                          }),
                          depth);
  }

  const Node* choice(Type type, int depth) {
    const bool by_case = one_in(3) && !portable_;
    Nodes parts{by_case ? small(1, 1, depth) : expression(Type::boolean, depth),
                expression(type, depth),
                expression(type == Type::real ? any_number() : type, depth)};
    if (one_in(2)) std::swap(parts[1], parts[2]);
    return make(by_case ? Op::case_value : Op::if_value, type, parts);
  }

  const Node* arithmetic(Type type, int depth) {
    const auto operand = [&](Type of) { return expression(of, depth); };
    const Op op = type == Type::real
                      ? pick({Op::plus, Op::plus, Op::minus, Op::minus, Op::times, Op::times,
                              Op::divide, Op::negate, Op::abs, Op::square})
                      : pick({Op::plus, Op::plus, Op::minus, Op::minus, Op::times, Op::times,
                              Op::integer_divide, Op::mod, Op::negate, Op::abs, Op::entier,
                              Op::round, Op::shift, Op::add, Op::extract});
    if (portable_ && (op == Op::round || op == Op::shift || op == Op::add || op == Op::extract)) {
      return operand(type);
    }
    switch (op) {
      case Op::negate: return make(op, type, {operand(type)});
      case Op::abs: return function_of(op, type, operand(type));
      case Op::entier:
      case Op::round: return function_of(op, type, operand(any_number()));
      case Op::square: return make(op, type, {operand(portable_ ? type : any_number()), number(2)});
      case Op::shift: return make(op, type, {operand(type), small(6, -32, depth)});
      case Op::extract: {
        const Node* pattern = operand(any_type());
        if (one_in(2)) pattern = make(Op::shift, pattern->type, {pattern, small(6, -50, depth)});
        return make(op, type, {pattern, one_in(4) ? number(24) : small(4, 0, depth)});
      }
      case Op::divide:
      case Op::integer_divide:
      case Op::mod: {
        const Type of = op == Op::divide ? any_number() : type;
        const Node* divisor = make(Op::plus, of, {operand(of), number(31)});
        return make(op, type, {operand(op == Op::divide ? any_number() : type), divisor});
      }
      default: {
        Nodes parts{operand(type), operand(type == Type::real ? any_number() : type)};
        if (one_in(2)) std::swap(parts[0], parts[1]);
        return make(op, type, parts);
      }
    }
  }

  const Node* logic(int depth) {
    const auto operand = [&](Type of) { return expression(of, depth); };
    const Type type = Type::boolean;
    const int kind = below(10);
    switch (portable_ && kind < 3 ? 0 : kind) {
      case 0: return make(Op::logical_not, type, {operand(type)});
      case 1: return make(Op::add, type, {operand(type), operand(Type::integer)});
      case 2: return make(Op::shift, type, {operand(type), small(4, -8, depth)});
      case 3:
      case 4:
      case 5: {
        const Op op = pick({Op::logical_and, Op::logical_or, Op::implies, Op::equivalent});
        return make(op, type, {operand(type), operand(type)});
      }
      default: {
        const Op op = pick(
            {Op::less, Op::less_equal, Op::equal, Op::greater_equal, Op::greater, Op::not_equal});
        return make(op, type, {operand(any_number()), operand(any_number())});
      }
    }
  }

  const Node* statement(int depth) {
    const int size = 1 + below(4);
    switch (below(depth > 0 ? 14 : 8)) {
      case 0:
      case 1: return make(Op::note, Type::none, {expression(any_type(), size)});
      case 2:
      case 3:
        if (const Entity* p = find([](const Entity& e) { return e.role == Role::procedure; })) {
          return make(Op::call, Type::none, {with_arguments(p, size)});
        }
        return assignment(size);
      case 4: {
        const Node* seldom = make(Op::equal, Type::boolean, {small(2, 0, 2), number(1)});
        const Node* jump = make(Op::go_to, Type::none, {expression(Type::label, 2)});
        return make(Op::if_then, Type::none,
                    {make(Op::logical_and, Type::boolean, {seldom, fuel_left()}), spending(jump)});
      }
      case 8:
      case 9: {
        Nodes parts{expression(Type::boolean, size), statement(depth - 1)};
        if (one_in(2)) parts.push_back(statement(depth - 1));
        return make(Op::if_then, Type::none, parts);
      }
      case 10:
        if (portable_) return assignment(size);
        return make(Op::case_of, Type::none,
                    {small(1, 1, size), statement(depth - 1), statement(depth - 1)});
      case 11:
      case 12: return loop(depth - 1);
      case 13: return block(depth - 1);
      default: return assignment(size);
    }
  }

  const Node* assignment(int depth) {
    const Type type = any_type();
    Nodes parts;
    do {
      const Entity* function = functions_.empty() ? nullptr : functions_[below(functions_.size())];
      const bool result = function != nullptr && function->type == type && !one_in(3);
      parts.push_back(result ? make(Op::result, type, {}, function) : variable(type, 2));
    } while (one_in(4));
    parts.push_back(expression(convertible(type), depth));
    return make(Op::assign, Type::none, parts);
  }

  const Node* loop(int depth) {
    const Type type = any_number();
    Nodes parts{use(find([&](const Entity& e) {
      return e.assignable && e.role == Role::simple && e.type == type;
    }))};
    do {
      const Op op = pick({Op::single, Op::step_until, Op::step_until, Op::while_true});
      const bool up = !one_in(3);
      Nodes element{op == Op::step_until ? small(2, up ? -1 : 3, 2) : expression(type, 2)};
      if (op == Op::step_until) {
        element.push_back(small(1, up ? 1 : -2, 2));
        element.push_back(small(2, 1, 2));
      } else if (op == Op::while_true) {
        element.push_back(make(Op::logical_and, Type::boolean, {logic(1), fuel_left()}));
      }
      parts.push_back(make(op, Type::none, element));
    } while (one_in(4));
    const bool endless = std::any_of(parts.begin(), parts.end(),
                                     [](const Node* part) { return part->op == Op::while_true; });
    const Node* body = one_in(2) ? statement(depth) : block(depth);
    parts.push_back(endless ? spending(body) : body);
    return make(Op::loop, Type::none, parts);
  }

  /// The outermost block has a variable of each type, and notes them all at its end.
  const Node* block(int depth, bool outermost = false) {
    Node* block = make(Op::block, Type::none);
    const std::size_t outer = in_sight_.size();
    if (outermost || !one_in(3)) variables(*block, outermost);
    Entity* label = entity("l", Role::simple, Type::label);
    block->declared.push_back(label);
    in_sight_.insert(in_sight_.end(), block->declared.begin(), block->declared.end());
    if (block->declared.size() > 1) switches_and_procedures(*block, depth, outermost);

    const int count = outermost ? 10 : 1 + below(3);
    const int labelled = one_in(2) ? count : below(count);
    for (int i = 0; i <= count; ++i) {
      if (i == labelled) block->parts.push_back(make(Op::label, Type::none, {}, label));
      if (i < count) block->parts.push_back(statement(depth));
    }
    for (const Entity* e : block->declared) {
      if (e->assignable && (outermost || one_in(4))) {
        block->parts.push_back(make(Op::note, Type::none, {with_arguments(e, 0)}));
      }
    }
    in_sight_.resize(outer);
    return block;
  }

  void variables(Node& block, bool outermost) {
    if (one_in(25)) block.unused_reals = 450 + below(700);
    const Type types[] = {Type::integer, Type::real, Type::boolean};
    for (int i = 0, count = outermost ? 8 : 1 + below(3); i < count; ++i) {
      const bool first = outermost && i < 3;
      const bool array = !first && one_in(3);
      Entity* e = entity(array ? "a" : "v", array ? Role::array : Role::simple, Type::none);
      e->type = first ? types[i] : any_type();
      e->assignable = true;
      e->own = !array && one_in(8);
      e->dimensions = array ? 1 + below(2) : 0;
      block.declared.push_back(e);
      if (e->own) continue;
      const Nodes subscripts{use(counters_[0]), use(counters_[1])};
      const Node* start = assign(use(e, {subscripts.begin(), subscripts.begin() + e->dimensions}),
                                 constant(e->type));
      for (int d = 0; d < e->dimensions; ++d) {
        e->parts.push_back(small(2, -3, outermost ? 0 : 2));
        e->parts.push_back(small(1, 3, outermost ? 0 : 2));
        const Node* all = make(Op::step_until, Type::none, {number(0), number(1), number(3)});
        start = make(Op::loop, Type::none, {subscripts[d], all, start});
      }
      block.parts.push_back(start);
    }
  }

  void switches_and_procedures(Node& block, int depth, bool outermost) {
    if (one_in(3)) {
      Entity* list = entity("s", Role::switch_list, Type::label);
      list->parts = {expression(Type::label, 2), expression(Type::label, 2)};
      block.declared.push_back(list);
      in_sight_.push_back(list);
    }
    // All headings come before the bodies, so that these may call forwards too.
    std::vector<Entity*> procedures(outermost ? 4 : depth > 0 ? below(3) : 0);
    for (Entity*& p : procedures) {
      p = heading();
      block.declared.push_back(p);
      in_sight_.push_back(p);
    }
    for (Entity* p : procedures) body(*p, depth - 1);
  }

  Entity* heading() {
    const Entity* like = find([](const Entity& e) { return e.role == Role::procedure; });
    Entity* p = entity("p", Role::procedure, one_in(5) ? Type::none : any_type());
    p->model = like != nullptr && one_in(3) ? like->model : p;
    p->type = p->model->type;
    for (int i = 0, count = p->model == p ? below(5) : p->model->formals.size(); i < count; ++i) {
      const Entity* pattern = p->model != p ? p->model->formals[i]
                              : one_in(3)   ? find([](const Entity& e) {
                                  return e.role != Role::simple || e.type == Type::label;
                                })
                                            : nullptr;
      Entity* formal = entity("f", Role::simple, any_type());
      formal->assignable = one_in(3);
      if (pattern != nullptr) {
        formal->role = pattern->role;
        formal->type = pattern->type;
        formal->assignable = pattern->assignable;
        formal->model = pattern->model;
        formal->dimensions = pattern->dimensions;
      }
      formal->by_name = formal->role != Role::simple || one_in(2);
      p->formals.push_back(formal);
    }
    return p;
  }

  void body(Entity& p, int depth) {
    const std::size_t outer = in_sight_.size();
    in_sight_.insert(in_sight_.end(), p.formals.begin(), p.formals.end());
    Nodes parts;
    if (p.type != Type::none) {
      parts.push_back(assign(make(Op::result, p.type, {}, &p), constant(p.type)));
      functions_.push_back(&p);
    }
    parts.push_back(make(Op::if_then, Type::none, {fuel_left(), spending(block(depth))}));
    p.parts = {make(Op::block, Type::none, parts)};
    if (p.type != Type::none) functions_.pop_back();
    in_sight_.resize(outer);
  }

  RandomProgram& program_;
  std::mt19937 random_;
  bool portable_;
  std::vector<const Entity*> in_sight_;
  std::vector<const Entity*> functions_;  ///< Whose bodies are being made.
  const Entity* fuel_ = nullptr;
  std::vector<const Entity*> counters_;
};

}  // namespace

void invent(RandomProgram& program, std::uint32_t seed, bool portable) {
  program.block = Inventor(program, seed, portable).whole_program();
}

}  // namespace rc4000::differential
