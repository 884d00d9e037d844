#include "algol/advice/meaning.hpp"

#include "algol/advice/habits.hpp"
#include "algol/check/types.hpp"
#include "algol/parse/operators.hpp"
#include "emu/text/counted.hpp"
#include "emu/text/escape.hpp"
#include "emu/text/typos.hpp"

namespace rc4000::algol::advice {
namespace {

/// An integer and a real will each do for the other, so either is wanted as "a number".
std::string describe_wanted(Type type) {
  return is_arithmetic(type) ? "a number" : describe(type);
}

std::string counted_or_none(std::size_t count, std::string_view noun) {
  return count == 0 ? fmt::format("no {}s", noun) : counted(count, noun);
}

bool compares(BinaryOperator op) {
  return op >= BinaryOperator::less && op <= BinaryOperator::not_equal;
}

// Guesses what was meant by an operator whose operands have the wrong types. Most such slips are
// habits from other languages. The hint is empty if none of them fits.
const char* hint_on_operands(const Binary& operation) {
  using Op = BinaryOperator;
  const Type left = operation.left->type;
  const Type right = operation.right->type;
  const bool numbers = is_arithmetic(left) && is_arithmetic(right);
  const auto* inner = std::get_if<Binary>(&operation.left->node);
  if (numbers && (operation.op == Op::integer_divide || operation.op == Op::mod)) {
    return "'round' or 'entier' makes an integer; note that '/' and '**' always give a real";
  }
  if (numbers && operation.op == Op::equivalent) return "compare numbers with '='";
  if (numbers && operation.op == Op::implies) return "'=>' means implies; did you mean '>='?";
  if (compares(operation.op) && inner != nullptr && compares(inner->op) && is_arithmetic(right)) {
    return "write a < b and b < c";
  }
  if (compares(operation.op) && left == Type::boolean && right == Type::boolean) {
    return "compare booleans with '=='";
  }
  if (left == Type::string || right == Type::string) return "'real' gives the bits of a string";
  return "";
}

}  // namespace

std::string describe(Type type) {
  const std::string word = word_for(type);
  if (word.empty()) return "a";
  return (type == Type::integer ? "an " : "a ") + word;
}

std::string describe(const Symbol& symbol) {
  switch (symbol.kind) {
    case Kind::array: return describe(symbol.type) + " array";
    case Kind::procedure: return describe(symbol.type) + " procedure";
    case Kind::switch_list: return "a switch";
    case Kind::simple: break;
  }
  return describe(symbol.type) + (is_storable(symbol.type) ? " variable" : "");
}

Advice on_undeclared(const std::string& name, const std::vector<std::string>& in_sight,
                     const Unit& unit) {
  const std::string message = in_quotes(name) + " is not declared";
  for (const Symbol& symbol : unit.symbols) {
    if (symbol.name != name || &symbol == unit.procedure.symbol) continue;
    return {message,
            fmt::format("the one in line {} is known only inside its own block or procedure",
                        symbol.position.line)};
  }
  if (needs_backing_store(name)) return faults::backing_store(in_quotes(name));
  std::string hint = hint_on_foreign_name(name);
  const std::string* near = hint.empty() ? nearest_word(name, in_sight) : nullptr;
  if (near != nullptr) hint = "did you mean " + in_quotes(*near) + "?";
  return {message, hint};
}

// The name is declared, but its use does not suit its kind, so the message starts from the kind: a
// procedure, a zone, a simple variable, and last anything that takes subscripts.
Advice on_misuse(const Name& name, bool hides_standard_name) {
  const Symbol& symbol = *name.symbol;
  const std::string quoted = in_quotes(symbol.name);
  const std::size_t count = name.arguments.size();
  if (symbol.kind == Kind::procedure) {
    return {"the procedure " + quoted + " has no value",
            "only an integer, real or boolean procedure can stand in an expression"};
  }
  if (symbol.type == Type::zone) {
    if (count > 0) return faults::backing_store("the subscripting of a zone");
    return {quoted + " is a zone, which can only stand alone as a parameter"};
  }
  if (symbol.kind == Kind::simple) {
    Advice advice{fmt::format("{} is {}, so no brackets can follow it", quoted, describe(symbol))};
    if (hides_standard_name) {
      advice.hint = fmt::format("line {} hides the standard {}", symbol.position.line, quoted);
    } else if (is_arithmetic(symbol.type)) {
      advice.hint = "is a '*' missing, or should it be declared as an array?";
    }
    return advice;
  }
  if (count == 0) {
    return {fmt::format("{} is {}, and needs a subscript here", quoted, describe(symbol))};
  }
  return {fmt::format("{} takes {}, not {}", quoted, counted(subscripts_of(symbol), "subscript"),
                      count)};
}

Advice on_operand(const Unary& operation, std::string_view rule) {
  const Type type = operation.operand->type;
  const bool negated = operation.op == UnaryOperator::minus && type == Type::boolean;
  return {fmt::format("{}, not {}", rule, describe(type)),
          negated ? "the opposite of a boolean is written '-,'" : ""};
}

Advice on_operands(const Binary& operation, std::string_view wanted) {
  return {fmt::format("'{}' needs {}, not {} and {}", spelling_of(operation.op), wanted,
                      describe(operation.left->type), describe(operation.right->type)),
          hint_on_operands(operation)};
}

Advice on_type(const Expression& e, Type wanted, std::string_view role) {
  Advice advice{
      fmt::format("{} must be {}, not {}", role, describe_wanted(wanted), describe(e.type))};
  if (wanted == Type::label && std::holds_alternative<IntegerConstant>(e.node)) {
    advice.hint = faults::integer_label.message;
  } else if (wanted == Type::boolean && is_arithmetic(e.type)) {
    advice.hint = "compare it with something, as in: i <> 0";
  } else if (wanted == Type::string && e.type == Type::real) {
    advice.hint = "'string r' gives the string that a real holds";
  }
  return advice;
}

Advice on_assigned_value(Type value, Type wanted) {
  Advice advice{fmt::format("cannot assign {} to {} variable", describe(value), describe(wanted))};
  if (value == Type::string && wanted == Type::real) {
    advice.hint = "'real' gives the bits of a string, as in: r:= real <:abc:>";
  } else if (value == Type::boolean) {
    advice.hint = "write (if b then 1 else 0), or 'b extract 12' for its bits";
  } else if (wanted == Type::boolean && is_arithmetic(value)) {
    advice.hint = "compare, as in 'i <> 0', or write 'false add i' to hold a character";
  }
  return advice;
}

Advice on_assigned_symbol(const Symbol& symbol, bool inside) {
  const std::string message =
      fmt::format("cannot assign to {}, which is {}", in_quotes(symbol.name), describe(symbol));
  if (symbol.kind != Kind::procedure) return {message};
  if (!inside) return {message, "a procedure's result is assigned only inside its own body"};
  return {message, is_storable(symbol.type)
                       ? "assign the result to the name alone, without parameters"
                       : "to give it a result, declare it as 'real procedure' or the like"};
}

Advice on_call_of(const Symbol& not_a_procedure) {
  return {fmt::format("{} is {}, not a procedure", in_quotes(not_a_procedure.name),
                      describe(not_a_procedure)),
          not_a_procedure.type == Type::label ? "jump to it with 'goto'" : ""};
}

Advice on_parameter_count(const Name& call, bool inside) {
  const Symbol& procedure = *call.symbol;
  Advice advice{fmt::format("{} takes {}, not {}", in_quotes(procedure.name),
                            counted_or_none(procedure.formals.size(), "parameter"),
                            call.arguments.size())};
  std::string heading;
  for (const Symbol* formal : procedure.formals) {
    heading += (heading.empty() ? "" : ", ") + formal->name;
  }
  if (call.arguments.empty() && inside) {
    advice.hint = "in an expression the name is a new call; keep the result so far in a variable";
  } else if (!heading.empty()) {
    advice.hint = fmt::format("its heading is {}({})", procedure.name, heading);
  }
  return advice;
}

Advice on_parameter(const Expression& actual, const Symbol* whole, const Symbol& procedure,
                    std::size_t index) {
  const Symbol& formal = *procedure.formals[index];
  const std::string role = fmt::format("parameter {} of {}", index + 1, in_quotes(procedure.name));
  if (whole == nullptr && !is_passed_whole(formal)) return on_type(actual, formal.type, role);
  Advice advice{
      fmt::format("{} must be {}, not {}", role,
                  is_passed_whole(formal) ? describe(formal) : describe_wanted(formal.type),
                  whole != nullptr ? describe(*whole) : describe(actual.type))};
  const auto* name = std::get_if<Name>(&actual.node);
  if (formal.kind == Kind::array && whole != nullptr && whole->kind == Kind::array) {
    advice.hint = "an array has exactly its specified type, and 'array' alone means 'real array'";
  } else if (formal.type == Type::zone) {
    advice.hint = "the standard zones are 'in' and 'out'";
  } else if (whole == nullptr && name != nullptr && name->symbol->kind == formal.kind) {
    advice.hint = "pass its name alone, without brackets";
  }
  return advice;
}

Advice on_read_parameter(Type type) {
  return {"'read' fills only integer and real variables and arrays",
          type == Type::boolean ? "read a character with: readchar(in, i)" : ""};
}

}  // namespace rc4000::algol::advice
