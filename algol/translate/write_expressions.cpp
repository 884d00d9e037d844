// Expressions and calls. The operators of the two languages have the same priorities, so only
// integer powers, `abs`, large constants and guarded subscripts need thought.
#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "algol/translate/library.hpp"
#include "algol/translate/meaning.hpp"
#include "algol/translate/writer.hpp"
#include "emu/text/escape.hpp"

namespace rc4000::algol60 {
namespace {

/// Whether working the expression out can change nothing. A name parameter could call a procedure.
bool is_harmless(const Node& node) {
  if (const Symbol* symbol = node.symbol; symbol != nullptr && !calls_library(node, "abs")) {
    const bool is_by_name = symbol->is_formal() && !symbol->by_value;
    if (symbol->kind != Kind::array && (symbol->kind != Kind::simple || is_by_name)) return false;
  }
  return std::all_of(node.parts.begin(), node.parts.end(),
                     [](const Node* part) { return is_harmless(*part); });
}

/// Sorts the names in an expression by whether they stand in a subscript.
struct Names {
  std::set<const Symbol*> in_subscripts;
  std::set<const Symbol*> outside;

  void collect(const Node& node, bool in_subscript = false) {
    if (node.form == Form::name) (in_subscript ? in_subscripts : outside).insert(node.symbol);
    for (const Node* part : node.parts) collect(*part, in_subscript || node.form == Form::element);
  }
};

/// Whether the left operand tests a variable that the right one has in a subscript, as in
/// `j > 0 and a[j] > x`, and the right one can be left out without changing anything.
bool guards_subscript(const Node& node) {
  constexpr int greatest_height = 12;  // A long chain would become too deep a nest of brackets.
  if (node.height > greatest_height || !is_harmless(*node.parts[1])) return false;
  Names left;
  Names right;
  left.collect(*node.parts[0]);
  right.collect(*node.parts[1]);
  return std::any_of(left.outside.begin(), left.outside.end(),
                     [&](const Symbol* name) { return right.in_subscripts.contains(name); });
}

}  // namespace

/// A chain of 4000 operators passes through here 4000 deep. So this function and `operation` leave
/// all that needs much stack to others.
void Writer::expression(const Node& node, Need need) {
  if (node.type == Type::real) need = Need::real;
  switch (node.form) {
    case Form::constant: constant(node, need); break;
    case Form::brackets: expression(*node.parts[0], need); break;
    case Form::binary: operation(node, need); break;
    case Form::unary: monadic_operation(node, need); break;
    case Form::choice:
      expression(*node.parts[0]);
      expression(*node.parts[1], need);
      expression(*node.parts[2], need);
      if (node.irregular) draft.wrap(node, "(", ")");
      break;
    default: named_operand(node, need);
  }
}

/// The least integer, -8388608, fits in a word although its digits alone do not.
void Writer::monadic_operation(const Node& node, Need need) {
  const Node& operand = *node.parts[0];
  const bool is_least = tree_.operator_of(node) == TokenKind::minus &&
                        tree_.tokens[operand.first].text == "8388608" &&
                        operand.form == Form::constant && operand.type == Type::integer;
  if (is_least) {
    draft.replace(operand.first, "8388607 - 1");
    draft.wrap(node, "(", ")");
  } else {
    expression(operand, need);
  }
}

/// An `entier` whose value is made a real at once need not fit in a word, so it becomes `floor`.
void Writer::named_operand(const Node& node, Need need) {
  if (calls_library(node, "abs") || calls_library(node, "entier")) {
    const bool is_abs = node.symbol->name == "abs";
    const bool is_floor = !is_abs && need == Need::real;
    draft.replace(node.first, is_floor ? library("floor") : node.symbol->name);
    expression(*node.parts[0], is_abs ? need : Need::real);
  } else {
    call(node);
  }
}

/// An integer that does not fit in a word becomes a real, if its place would have made it one.
void Writer::constant(const Node& node, Need need) {
  if (node.type != Type::integer || tree_.constant_value(node)) return;
  const std::string& digits = tree_.tokens[node.first].text;
  if (need == Need::real) {
    draft.replace(node.first, digits + ".0");
    return;
  }
  refuse(node,
         fmt::format("the integer constant {} is too large: the word has 24 bits, and holds at "
                     "most 8388607",
                     shortened(digits)),
         "a real holds whole numbers up to 34359738368 exactly");
}

/// Writes two operands and their sign. The sign decides what is needed of the operands: `÷` needs
/// integers, while `/` makes reals of them, so that `1 / 10000000` may have its large constant.
void Writer::operation(const Node& node, Need need) {
  const T sign = tree_.operator_of(node);
  if (sign == T::power) {
    power(node, need);
    return;
  }
  const bool has_real = node.parts[0]->type == Type::real || node.parts[1]->type == Type::real;
  for (const Node* operand : node.parts) {
    if (sign == T::integer_divide || sign == T::mod) {
      expression(*operand, Need::integer);
    } else if (sign == T::divide || has_real) {
      expression(*operand, Need::real);
    } else if (node.type == Type::boolean) {
      // A constant of any size can be compared with an integer exactly.
      expression(*operand, operand->form == Form::constant ? Need::real : Need::any);
    } else {
      // A product may as well be worked out in reals, but a difference could lose its digits.
      const bool loses_need = need == Need::real && sign != T::times;
      expression(*operand, loses_need ? Need::any : need);
      if (need != Need::integer) keep_abs_real(*operand);
    }
  }
  if (sign == T::and_ || sign == T::or_) skip_guarded_operand(node);
}

/// Algol 60 works out both operands of `and` and `or`. But many programs come from compilers that
/// stop at the first if it decides, or that check no subscripts, and here they would get an alarm.
///
///     j > 0 and a[j] > x          (if j > 0 then a(j) > x else false)
///     j > n or a[j] = x           (if j > n then true else a(j) = x)
void Writer::skip_guarded_operand(const Node& node) {
  if (!guards_subscript(node)) return;
  const bool is_and = tree_.operator_of(node) == TokenKind::and_;
  draft.replace(node.sign, is_and ? "then" : "then true else");
  draft.wrap(node, "(if ", is_and ? " else false)" : ")");
}

/// Algol 5's `**` always gives a real. An integer to an integer power is an integer in Algol 60,
/// unless the exponent is negative, which often only the run can tell.
///
///     x := 2^k          x := 2**k              it becomes a real anyway
///     n^3 + 1           ipower(n, 3) + 1       it is known to be an integer
///     m ÷ 2^k           m // ipower(2, k)      it must be one, or else there is an alarm
///     1 + 2^k           1 + power(2, k)        a real that holds the integer, or the fraction
void Writer::power(const Node& node, Need need) {
  const Node& base = *node.parts[0];
  const Node& exponent = *node.parts[1];
  const bool is_real = need == Need::real;
  expression(base, is_real ? Need::real : Need::integer);
  expression(exponent, Need::integer);
  if (is_real) return;
  const bool is_integer = need == Need::integer || tree_.constant_value(exponent).has_value();
  draft.replace(node.sign, ", ");
  draft.wrap(node, library(is_integer ? "ipower" : "power") + "(", ")");
}

/// `abs` gives a real in Algol 60, so `abs(i) * j` cannot overflow. Algol 5's keeps the type.
void Writer::keep_abs_real(const Node& operand) {
  if (operand.form == Form::brackets || operand.form == Form::unary) {
    keep_abs_real(*operand.parts[0]);
  } else if (calls_library(operand, "abs")) {
    draft.replace(operand.first, "real abs");
  }
}

/// Writes a name, with its subscripts or parameters if it has any.
void Writer::call(const Node& node) {
  const Symbol& symbol = *node.symbol;
  if (symbol.library != nullptr) {
    library_call(node);
  } else {
    draft.replace(node.first, name_of(symbol));
  }
  for (std::size_t i = 0; i < node.parts.size(); ++i) {
    const Node& actual = *node.parts[i];
    const Symbol* formal = formal_for(node, i);
    Need need = formal != nullptr ? need_of(formal->type) : Need::any;
    if (formal != nullptr && !formal->specified && formal->type == Type::integer) {
      need = Need::integer;
    }
    expression(actual, need);
    if (formal != nullptr && formal->either_type) actual_of_either_type(actual, *formal);
    if (formal != nullptr && formal->arrays_of_both_types) array_of_either_type(actual);
  }
}

/// A variable that the library assigns to must have exactly the formal's type. For `ininteger` and
/// `inreal` that is arranged by calling the one that suits the variable.
void Writer::library_call(const Node& node) {
  std::string_view name = node.symbol->library->algol5_name();
  for (std::size_t i = 0; i < node.parts.size(); ++i) {
    const Node& actual = *node.parts[i];
    const Symbol& formal = *formal_for(node, i);
    if (!formal.assigned) continue;
    const bool reads_number = name == "ininteger" || name == "inreal";
    if (reads_number) name = actual.type == Type::real ? "inreal" : "ininteger";
    if (actual.symbol->either_type || (actual.type != formal.type && !reads_number)) {
      refuse(actual, fmt::format("{} cannot assign to {}, which may be a variable of another type",
                                 in_quotes(node.symbol->name), in_quotes(actual.symbol->name)));
    }
  }
  draft.replace(node.first, library(name));
  if (node.form == Form::call && lacks_channel(node)) {
    draft.put_after(node.first + 1, name.starts_with("in") ? "0, " : "1, ");
  }
}

/// A formal of either type is three parameters (see Views). The view of the wrong type is put in
/// brackets, so that Algol 5 takes it for an expression and converts it.
///
///     p(i)          p((i), i, false)
///     p(x)          p(x, (x), true)
void Writer::actual_of_either_type(const Node& actual, const Symbol& formal) {
  if (actual.form == Form::name && actual.symbol->either_type) {
    draft.replace(actual.first, views_of(*actual.symbol).list());
    return;
  }
  if (last_doubled_ > actual.first) {
    refuse(actual, fmt::format("{} is given variables of both types, and such a parameter cannot "
                               "be translated when it holds another",
                               in_quotes(formal.name)));
    return;
  }
  last_doubled_ = actual.first;
  const std::string copy = draft.copy_of(actual);
  if (actual.type == Type::real) {
    draft.put_after(actual.last, ", (" + copy + "), true");
  } else {
    draft.wrap(actual, "(" + copy + "), ", ", false");
  }
}

}  // namespace rc4000::algol60
