// Evaluates the compiler's tree. The evaluator reads variables from the store, picks the branches
// of `if` and `case`, and hands every operator to calculate().
//
// The checker gives each node its type, or Type::error where the types do not fit. A respelled text
// is evaluated in spite of such errors, since some of them are good C: `!count`, `b == c && i`. Any
// other is refused in the checker's words, when the evaluator comes to it.
#include "tools/debugger/commands/expression.hpp"

#include <fmt/format.h>

#include <map>
#include <utility>

#include "algol/check/check.hpp"
#include "algol/parse/operators.hpp"
#include "algol/parse/parse.hpp"
#include "emu/arithmetic.hpp"
#include "emu/text/packed.hpp"
#include "tools/debugger/commands/calculate.hpp"
#include "tools/debugger/commands/names.hpp"
#include "tools/debugger/commands/respell.hpp"

namespace rc4000::debugger {
namespace {

using algol::BinaryOperator;
using algol::Expression;

[[noreturn]] void refuse(const Diagnostic& error) {
  throw Refusal(fmt::format("Cannot work out the expression: {}{}{}", error.message,
                            error.hint.empty() ? "." : "; ", error.hint));
}

/// The machine tests only the last bit of a boolean. A number is true unless it is 0, as in C.
bool truth_of(const Value& value) {
  if (value.type == Type::boolean) return (value.words.low.bits() & 1) != 0;
  return real_of(value).fraction() != 0;
}

class Evaluator : public algol::OuterNames {
 public:
  /// `renamed` has the names that the tree spells otherwise than the program's map.
  Evaluator(const Debugger& debugger, std::size_t frame, const algol60::OriginalNames& renamed,
            const std::vector<Printed>& printed, bool notes_uses)
      : debugger_(debugger),
        frame_(frame),
        renamed_(renamed),
        printed_(printed),
        notes_uses_(notes_uses) {}

  /// Gives the nodes their types, and tells whether the tree is valid Algol in this frame.
  bool check(Expression& tree) {
    errors_.clear();
    algol::check(tree, {}, *this, errors_);
    return errors_.empty();
  }

  /// Evaluates the tree that was checked last.
  Operand evaluate(const Expression& tree, bool left_side_guards) {
    left_side_guards_ = left_side_guards;
    Operand whole = operand(tree);
    whole.uses = std::move(uses_);
    return whole;
  }

 private:
  [[nodiscard]] const std::string& in_map(const std::string& name) const {
    const auto found = renamed_.find(name);
    return found != renamed_.end() ? found->second : name;
  }

  /// The value that `$1`, `$` or `$$` stands for, if the name is what respell() makes of those.
  [[nodiscard]] std::optional<Value> printed_value(Text name) const {
    const bool counts_back = name.starts_with(printed_before);
    if (!counts_back && !name.starts_with(printed_number)) return std::nullopt;
    const std::int64_t count = std::ssize(printed_);
    const std::int64_t given =
        whole_number(name.substr((counts_back ? printed_before : printed_number).size()))
            .value_or(count + 1);
    const std::int64_t number = counts_back || given == 0 ? count - given : given;
    if (count == 0) throw Refusal("Nothing has been printed yet, so there is no earlier value.");
    if (number < 1 || number > count)
      throw Refusal(fmt::format("The values that have been printed are $1 to ${}.", count));
    const Printed& printed = printed_[static_cast<std::size_t>(number - 1)];
    if (printed.value) return printed.value;
    throw Refusal(
        fmt::format("${} has no single value: it is {}.", number, shortened(printed.text)));
  }

  /// Tells the checker about a name. Registers, labels and the like are integers to it.
  const algol::Symbol* find(const std::string& name) override {
    algol::Symbol symbol{.name = name, .type = Type::integer};
    if (const std::optional<Value> printed = printed_value(name)) {
      symbol.type = printed->type;
    } else if (const std::optional<Operand> named = find_name(debugger_, frame_, in_map(name))) {
      if (named->variable) symbol.type = named->variable->variable->type;
      if (named->variable && named->variable->variable->kind == algol::Kind::array)
        symbol.kind = algol::Kind::array;
    } else if (name == word_at || name == address_of_variable || name == register_named) {
      symbol.kind = algol::Kind::array;
    } else {
      return nullptr;
    }
    return &symbols_.try_emplace(name, symbol).first->second;
  }
  [[nodiscard]] std::vector<std::string> names() const override { return {}; }

  /// Refuses a node whose types do not fit, with the checker's message about it if there is one.
  void require_type(const Expression& e) const {
    if (e.type != Type::error) return;
    for (const Diagnostic& error : errors_) {
      if (error.position == e.position) refuse(error);
    }
    refuse(errors_.at(0));
  }

  /// Evaluates a node that may have a place, or may be a string. A chain of `else if` is followed
  /// in a loop, because it may be thousands long.
  Operand operand(const Expression& e) {
    if (const auto* name = std::get_if<algol::Name>(&e.node)) return named(*name);
    if (const auto* text = std::get_if<algol::StringConstant>(&e.node)) {
      // Up to five characters and a zero fit in a value. A string that starts with zero is empty.
      std::vector<Word> words = pack_text(text->codes.starts_with('\0') ? "" : text->codes + '\0');
      if (words.size() > 2) return {.constant = string_constant(words)};
      words.resize(2);
      return {Value{Type::string, {words[0], words[1]}}};
    }
    if (std::holds_alternative<algol::LayoutConstant>(e.node)) return {.constant = "<a layout>"};

    const Expression* branch = &e;
    while (const Expression* inner = chosen_branch(*branch)) branch = inner;
    if (branch == &e) return {value(e)};
    const Operand chosen = operand(*branch);
    if (!chosen.constant.empty()) return {.constant = chosen.constant};
    return {converted(value_of(debugger_, chosen), e.type)};
  }

  /// A long sum makes this recurse thousands deep, so it keeps few things on the stack.
  Value value(const Expression& e) {
    if (const auto* two = std::get_if<algol::Binary>(&e.node))
      return binary(e, *two, value(*two->left));
    return primary(e);
  }

  /// The value of any node but a binary operator.
  Value primary(const Expression& e) {
    if (const auto* one = std::get_if<algol::Unary>(&e.node)) return unary(e, *one);
    if (const auto* integer = std::get_if<algol::IntegerConstant>(&e.node))
      return Value::of(integer->value.value());
    if (const auto* real = std::get_if<algol::RealConstant>(&e.node)) return Value::of(real->value);
    if (const auto* truth = std::get_if<algol::BooleanConstant>(&e.node))
      return Value::truth(truth->value);
    return value_of(debugger_, operand(e));
  }

  /// Null unless the node is an `if` or a `case`.
  const Expression* chosen_branch(const Expression& e) {
    const auto* choice = std::get_if<algol::IfExpression>(&e.node);
    const auto* cases = std::get_if<algol::CaseExpression>(&e.node);
    if (choice == nullptr && cases == nullptr) return nullptr;
    require_type(e);
    if (choice != nullptr)
      return (truth_of(value(*choice->condition)) ? choice->then_value : choice->else_value).get();
    const int number = converted(value(*cases->selector), Type::integer).words.low.value();
    if (number >= 1 && number <= std::ssize(cases->choices))
      return cases->choices[number - 1].get();
    throw Refusal(
        fmt::format("The program would get the alarm 'case': there is no choice {}.", number));
  }

  /// From integer to real or back, as an assignment does it.
  [[nodiscard]] Value converted(const Value& number, Type type) const {
    if (number.type == type) return number;
    return calculate(debugger_, frame_, type, type == Type::real ? "real" : "round",
                     Value::of(real_of(number)));
  }

  Value unary(const Expression& e, const algol::Unary& operation) {
    const Value x = value(*operation.operand);
    if (e.type == Type::error && operation.op == algol::UnaryOperator::logical_not)
      return Value::truth(!truth_of(x));
    require_type(e);
    // Between a string and a real, the bits stay as they are.
    if (e.type == Type::string || x.type == Type::string) return {e.type, x.words};
    return calculate(debugger_, frame_, e.type, spelling_of(operation.op), x);
  }

  /// `x` is the value of the left operand. The right one is always evaluated. If that fails, though
  /// the left has already decided an `and` or an `or`, a condition and C forgive it.
  Value binary(const Expression& e, const algol::Binary& operation, Value x) {
    const bool is_or = operation.op == BinaryOperator::logical_or;
    const bool is_and_or = is_or || operation.op == BinaryOperator::logical_and;
    Value y;
    try {
      y = value(*operation.right);
    } catch (const Refusal& refusal) {
      if (!is_and_or || truth_of(x) != is_or) throw;
      if (left_side_guards_) return Value::truth(is_or);
      throw Refusal(
          fmt::format("{} Unlike && and ||, 'and' and 'or' work out both sides.", refusal.what()));
    }
    const Text op = spelling_of(operation.op);
    if (e.type != Type::error) return calculate(debugger_, frame_, e.type, op, x, y);

    // The types do not fit. What C allows is done as C does it.
    if (is_and_or) return Value::truth(truth_of(x) == is_or ? is_or : truth_of(y));
    const bool compares =
        operation.op >= BinaryOperator::less && operation.op <= BinaryOperator::not_equal;
    if (!compares || x.type != Type::boolean || y.type != Type::boolean) require_type(e);
    return calculate(debugger_, frame_, Type::boolean, op, Value::of(int{truth_of(x)}),
                     Value::of(int{truth_of(y)}));
  }

  /// A name, with its subscripts if it has any.
  Operand named(const algol::Name& name) {
    if (const std::optional<Value> printed = printed_value(name.identifier)) {
      if (!name.arguments.empty()) throw Refusal("A value that was printed takes no subscripts.");
      return {printed};
    }
    std::optional<Operand> found = find_name(debugger_, frame_, in_map(name.identifier));
    if (!found && (!symbols_.contains(name.identifier) || name.arguments.size() != 1))
      throw Refusal(why_no_variable(debugger_, name.identifier));
    if (!found) return with_prefix(name.identifier, *name.arguments.front());
    if (!name.arguments.empty()) {
      std::vector<int> subscripts;
      for (const algol::ExpressionPtr& each : name.arguments)
        subscripts.push_back(converted(value(*each), Type::integer).words.low.value());
      Operand element = find_element(debugger_, in_map(name.identifier), *found, subscripts);
      if (notes_uses_) {
        uses_.push_back(
            {fmt::format("{}({})", in_map(name.identifier), fmt::join(subscripts, ", ")),
             element.cell.value()});
      }
      return element;
    }
    if (notes_uses_ && found->variable && found->value && found->cell)
      uses_.push_back({in_map(name.identifier), *found->cell});
    // A name parameter may lead to an integer where the procedure expects a real, or the reverse.
    if (found->variable && found->value)
      found->value = converted(*found->value, found->variable->variable->type);
    return *found;
  }

  /// `$register`, `&variable` or `*address`.
  Operand with_prefix(Text prefix, const Expression& argument) {
    if (prefix == register_named) {
      const auto* name = std::get_if<algol::Name>(&argument.node);
      const bool is_plain = name != nullptr && name->arguments.empty();
      if (auto found = find_register(debugger_, is_plain ? name->identifier : "")) return *found;
      throw Refusal("The registers are $w0 to $w3, $ic, $ex, $ir, $im and $pr.");
    }
    Operand inner = operand(argument);
    if (prefix == address_of_variable) {
      if (!inner.cell) throw Refusal("Only a variable, an element or w0 to w3 has an address.");
      if (notes_uses_ && inner.variable && inner.value) uses_.pop_back();  // Its value is not used.
      return {Value::of(inner.cell->address.byte())};
    }
    // `overflows` is a name in the runtime too, and after `*` such a name is an address.
    if (inner.names_place && !inner.variable && inner.register_name.empty()) return inner;
    return stored_at(debugger_, {Type::integer, start_of_word(address_of(debugger_, inner))});
  }

  const Debugger& debugger_;
  std::size_t frame_;
  const algol60::OriginalNames& renamed_;
  const std::vector<Printed>& printed_;
  bool notes_uses_;
  std::vector<Use> uses_;
  std::map<std::string, algol::Symbol> symbols_;  ///< The checked tree points to these.
  Diagnostics errors_;
  bool left_side_guards_ = false;
};

}  // namespace

// Every expression that the user types comes in here.
Formula::Formula(const Session& session, Text text) {
  if (text.find('$') != Text::npos) printed_ = session.printed;
  Diagnostics ignored;
  as_algol_ = algol::parse_expression({"", std::string(text)}, ignored);
  respelled_ = algol::parse_expression({"", respell(text)}, syntax_errors_);
  if (algol60::Translation translation = algol60::translate_expression({"", std::string(text)});
      translation.ok()) {
    as_algol60_ = algol::parse_expression(translation.algol5, ignored);
    algol60_names_ = std::move(translation.original_names);
  }
  if (!as_algol60_ && !as_algol_ && !respelled_) refuse(syntax_errors_.at(0));
}

Operand Formula::evaluate(const Debugger& debugger, std::size_t frame, bool is_condition) const {
  Evaluator evaluator(debugger, frame, algol60_names_, printed_, !is_condition);
  const algol::ProgramMap* map = debugger.map();
  const bool in_algol60 = map != nullptr && map->files[0].language == algol::Language::algol60;
  // A faulty text that is only spelt as Algol 60 is evaluated all the same, which tells its fault.
  const bool has_other_reading = as_algol_ || respelled_;
  if (in_algol60 && as_algol60_ && (evaluator.check(*as_algol60_) || !has_other_reading)) {
    return evaluator.evaluate(*as_algol60_, is_condition);
  }
  if (as_algol_ && evaluator.check(*as_algol_)) return evaluator.evaluate(*as_algol_, is_condition);
  if (!respelled_) refuse(syntax_errors_.at(0));
  evaluator.check(*respelled_);
  return evaluator.evaluate(*respelled_, true);
}

bool Formula::holds(const Debugger& debugger) const {
  return truth_of(value_of(debugger, evaluate(debugger, 0, true)));
}

Operand evaluate(const Session& session, Text text) {
  return Formula(session, text).evaluate(session.debugger, session.frame);
}

Value value_of(const Debugger& debugger, const Operand& operand) {
  if (operand.value) return *operand.value;
  if (!operand.constant.empty())
    throw Refusal("The bits of a long string or a layout depend on where the compiler puts it.");
  if (!operand.variable || operand.is_element) throw Refusal("That lies beyond the store.");
  const VariableView view = debugger.view(*operand.variable, 3);
  throw Refusal(fmt::format("{} has no single value: it is {}.", in_quotes(view.name), view.text));
}

Real real_of(const Value& value) {
  if (value.type == Type::real) return value.words;
  if (value.type == Type::integer) return integer_to_real(value.words.low).value;
  throw Refusal(fmt::format("{} is not a number.", to_text(value)));
}

Word word_of(const Value& value) {
  if (value.type == Type::integer) return value.words.low;
  const Real real = real_of(value);
  std::optional<Word> word = real_to_integer(real).value;
  if (!word && real.fraction() > 0) {
    // An unsigned number from 2**23 up has the bits of the negative number that is 2**24 less.
    word = real_to_integer(subtract(real, integer_to_real(Word(1), 24).value).value).value;
    if (word && word->value() >= 0) word.reset();
  }
  if (!word) throw Refusal(fmt::format("{} does not fit in a word.", to_text(value)));
  return *word;
}

Address address_of(const Debugger& debugger, const Operand& operand) {
  const Address address(word_of(value_of(debugger, operand)));
  if (debugger.machine().exists(address)) return address;
  throw Refusal(fmt::format("Address {} is beyond the store, whose last word is at {}.",
                            address.byte(), 2 * (debugger.machine().store_words() - 1)));
}

}  // namespace rc4000::debugger
