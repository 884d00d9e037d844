// What the calls tell about the formals. Algol 5 wants to know more of a formal than Algol 60 does,
// and the missing facts are taken from the actual parameters.
//
// An actual may itself be a formal, so a fact can travel along a chain of calls. Each search here
// keeps a work list of the parameters that must be looked at again. A formal changes only a few
// times, so the time stays in proportion to the text.
#include <fmt/core.h>

#include <deque>
#include <unordered_map>
#include <unordered_set>

#include "algol/translate/meaning.hpp"
#include "emu/text/escape.hpp"

namespace rc4000::algol60 {
namespace {

struct Shape {
  Kind kind = Kind::simple;
  Type type = Type::none;
  bool operator==(const Shape&) const = default;
};

/// The shape of a formal that takes actuals of both these shapes, if there is one. A real takes
/// integers too, and a simple formal takes a function without parameters.
std::optional<Shape> common_shape(Shape a, Shape b) {
  if (a == b) return a;
  const auto may_give_value = [](Shape s) {
    return s.kind == Kind::simple || s.kind == Kind::procedure;
  };
  if (!may_give_value(a) || !may_give_value(b)) return std::nullopt;
  const Kind kind = a.kind == b.kind ? a.kind : Kind::simple;
  if (a.type == b.type) return Shape{kind, a.type};
  if (is_arithmetic(a.type) && is_arithmetic(b.type)) return Shape{kind, Type::real};
  if (kind == Kind::procedure) return Shape{kind, Type::none};
  return std::nullopt;
}

class Inference {
 public:
  Inference(Tree& tree, Reporter& reporter) : tree_(tree), reporter_(reporter) {}

  /// Gives each formal without a specification the shape that suits all its actuals.
  void unspecified(const Passings& passings) {
    for (const Passing& passing : passings) {
      if (passing.formal->specified) continue;
      estimate(*passing.actual, &passing);
      add_work(&passing);
    }
    settle_shapes();

    // A procedure that is passed has calls that are not seen here, and they may give it any number.
    // A formal of it that has subscripts is taken for a real array.
    for (Symbol& formal : tree_.symbols) {
      if (!formal.is_formal() || formal.specified || !formal.procedure->passed) continue;
      if (!formal.is_unknown() && (formal.kind != Kind::simple || formal.type != Type::integer)) {
        continue;
      }
      if (formal.is_unknown() && formal.dimensions > 0) formal.kind = Kind::array;
      formal.type = Type::real;
      for (const Passing* reader : readers_[&formal]) add_work(reader);
    }
    settle_shapes();
  }

  /// Gives each formal array the type and the dimensions of its actuals. One that is called by name
  /// is those arrays, so it takes their type, whatever it is specified as.
  void arrays(const Passings& passings) {
    readers_.clear();
    std::vector<const Passing*> all;
    for (const Passing& passing : passings) {
      const Node& actual = *passing.actual;
      if (passing.formal->kind != Kind::array || actual.form != Form::name) continue;
      if (actual.symbol->kind != Kind::array) continue;
      all.push_back(&passing);
      readers_[actual.symbol].push_back(&passing);
      // The type of a formal that is called by name is not known until its own actuals are.
      if (!actual.symbol->is_formal() || actual.symbol->by_value) add_work(&passing);
    }
    settle_arrays();
    // A formal for which no actual has been seen keeps the type that it is specified with.
    for (const Passing* passing : all) add_work(passing);
    settle_arrays();
  }

  /// A formal such as `real procedure x` that only ever gives its value may be given an expression,
  /// as in some versions of Knuth's "man or boy". It becomes `real x`, which takes functions too.
  void functions_given_values(const Passings& passings) {
    readers_.clear();
    for (const Passing& passing : passings) {
      if (passing.formal->kind != Kind::procedure || passing.formal->type == Type::none) continue;
      readers_[passing.actual->symbol].push_back(&passing);
      add_work(&passing);
    }
    while (const Passing* passing = next_work()) {
      const Node& actual = *passing->actual;
      Symbol& formal = *passing->formal;
      const bool is_value = actual.form != Form::name || actual.symbol->kind == Kind::simple;
      if (!is_value || formal.called || formal.kind == Kind::simple) continue;
      formal.kind = Kind::simple;
      formal.retyped = true;
      for (const Passing* reader : readers_[&formal]) add_work(reader);
    }
  }

 private:
  void settle_shapes() {
    while (const Passing* passing = next_work()) {
      const Shape given = shape_of(*passing->actual);
      Symbol& formal = *passing->formal;
      if (given == Shape{}) continue;
      const Shape so_far{formal.kind, formal.type};
      const std::optional<Shape> shape = formal.is_unknown() ? given : common_shape(so_far, given);
      if (!shape) {
        report_conflict(*passing, so_far, given, "has no specification");
      } else if (*shape != so_far) {
        formal.kind = shape->kind;
        formal.type = shape->type;
        for (const Passing* reader : readers_[&formal]) add_work(reader);
      }
    }
  }

  /// Hands each actual's type and dimensions to its formal. A formal that has learnt something may
  /// be an actual in other calls, so those are looked at again.
  void settle_arrays() {
    while (const Passing* passing = next_work()) {
      const Symbol& actual = *passing->actual->symbol;
      Symbol& formal = *passing->formal;
      if (is_arithmetic(actual.type) != is_arithmetic(formal.type)) continue;
      const bool is_second_type =
          formal.actual_type != Type::none && formal.actual_type != actual.type;
      if (is_second_type && formal.by_value && !formal.procedure->passed) {
        formal.arrays_of_both_types = true;
      } else if (is_second_type) {
        report_conflict(*passing, {Kind::array, formal.actual_type}, {Kind::array, actual.type},
                        "can stand for arrays of only one type");
        continue;
      }
      const bool learns_dimensions = formal.dimensions == 0 && actual.dimensions != 0;
      if (formal.actual_type != Type::none && !learns_dimensions) continue;
      if (learns_dimensions) formal.dimensions = actual.dimensions;
      formal.actual_type = actual.type;
      if (formal.type != actual.type) formal.retyped = true;
      if (!formal.by_value) formal.type = actual.type;
      for (const Passing* reader : readers_[&formal]) add_work(reader);
    }
  }

  /// Works out the type of an actual from what is known so far. If `reader` is given, it is noted
  /// under each formal that this type depends on.
  void estimate(Node& node, const Passing* reader) {
    if (node.symbol != nullptr && reader != nullptr) readers_[node.symbol].push_back(reader);
    if (node.symbol == nullptr || calls_library(node, "abs")) {
      for (Node* part : node.parts) estimate(*part, reader);
    }
    node.type = type_from_operands(tree_, node);
  }

  Shape shape_of(Node& actual) {
    if (actual.form == Form::name) return {actual.symbol->kind, actual.symbol->type};
    estimate(actual, nullptr);
    return {Kind::simple, actual.type};
  }

  void report_conflict(const Passing& passing, Shape before, Shape now, std::string_view why) {
    if (!in_conflict_.insert(passing.formal).second) return;
    reporter_.error(
        tree_.position_of(*passing.actual),
        fmt::format("the formal {} of {} {}, but is given {} here and {} elsewhere",
                    in_quotes(passing.formal->name), in_quotes(passing.formal->procedure->name),
                    why, describe(now.kind, now.type), describe(before.kind, before.type)),
        "declare one procedure for each");
  }

  void add_work(const Passing* passing) {
    if (waiting_.insert(passing).second) work_.push_back(passing);
  }

  const Passing* next_work() {
    if (work_.empty()) return nullptr;
    const Passing* passing = work_.front();
    work_.pop_front();
    waiting_.erase(passing);
    return passing;
  }

  Tree& tree_;
  Reporter& reporter_;
  std::unordered_map<const Symbol*, std::vector<const Passing*>> readers_;
  std::deque<const Passing*> work_;
  std::unordered_set<const Passing*> waiting_;
  std::unordered_set<const Symbol*> in_conflict_;
};

using Links = std::unordered_map<const Symbol*, std::vector<Symbol*>>;

/// Sets the flag of every symbol that the links lead to from one that has it.
void spread(Tree& tree, bool Symbol::*flag, Links& links) {
  std::vector<const Symbol*> work;
  for (const Symbol& symbol : tree.symbols) {
    if (symbol.*flag) work.push_back(&symbol);
  }
  while (!work.empty()) {
    const Symbol* from = work.back();
    work.pop_back();
    for (Symbol* to : links[from]) {
      if (!(to->*flag)) work.push_back(to);
      to->*flag = true;
    }
  }
}

}  // namespace

// Arrays come last, because a formal without a specification may turn out to be one. A function
// that is given for an unspecified value parameter is called, so that formal is a simple one.
void infer_formals(Tree& tree, const Passings& passings, Reporter& reporter) {
  Inference inference(tree, reporter);
  inference.unspecified(passings);
  inference.functions_given_values(passings);
  for (Symbol& formal : tree.symbols) {
    if (!formal.is_formal()) continue;
    const Position position = tree.tokens[formal.token].position;
    if (formal.is_unknown()) {
      reporter.error(position,
                     fmt::format("the formal {} has no specification, and no call shows what it is",
                                 in_quotes(formal.name)),
                     fmt::format("specify it, as in 'real {};'", shortened(formal.name)));
    } else if (formal.by_value && formal.kind == Kind::procedure && !formal.specified &&
               formal.type != Type::none) {
      formal.kind = Kind::simple;
    } else if (formal.by_value && formal.kind != Kind::simple && formal.kind != Kind::array) {
      reporter.error(
          position, fmt::format("{} is {}, which cannot be called by value", in_quotes(formal.name),
                                describe(formal.kind, formal.type)));
    }
  }
  inference.arrays(passings);
}

// In `procedure p(x); real x; x := 1`, the call `p(i)` assigns to an integer, and x is such a
// formal. Only a variable that is given for an arithmetic name parameter can make one.
void find_either_type_formals(Tree& tree, const Passings& passings, Reporter& reporter) {
  Passings variables;
  for (const Passing& passing : passings) {
    const Symbol& formal = *passing.formal;
    if (formal.kind == Kind::simple && !formal.by_value && is_arithmetic(formal.type) &&
        is_variable(*passing.actual)) {
      variables.push_back(passing);
    }
  }

  // To pass a formal on to one that is assigned to is to assign to it.
  Links to_actuals;
  for (const auto& [actual, formal] : variables) to_actuals[formal].push_back(actual->symbol);
  spread(tree, &Symbol::assigned, to_actuals);

  // A formal that is given one of either type must be of either type too.
  Links to_formals;
  for (const auto& [actual, formal] : variables) {
    if (!formal->assigned || formal->procedure->library != nullptr) continue;
    if (actual->type != formal->type) formal->either_type = true;
    to_formals[actual->symbol].push_back(formal);
  }
  spread(tree, &Symbol::either_type, to_formals);

  for (const Symbol& formal : tree.symbols) {
    if (!formal.either_type || !formal.procedure->passed) continue;
    reporter.error(tree.tokens[formal.token].position,
                   fmt::format("{} is assigned to and is given a variable of the other type, which "
                               "cannot be translated when {} is also passed as a parameter",
                               in_quotes(formal.name), in_quotes(formal.procedure->name)));
  }
}

}  // namespace rc4000::algol60
