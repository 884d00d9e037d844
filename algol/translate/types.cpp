// Gives each expression its type, and checks that names are used as what they are.
#include <fmt/core.h>

#include "algol/translate/library.hpp"
#include "algol/translate/meaning.hpp"
#include "emu/text/counted.hpp"
#include "emu/text/escape.hpp"

namespace rc4000::algol60 {
namespace {

/// Whether a value of one type may stand where the other is wanted. After an error, anything may.
bool suits(Type given, Type wanted) {
  if (given == Type::error || wanted == Type::error) return true;
  return given == wanted || (is_arithmetic(given) && is_arithmetic(wanted));
}

bool is_logical(TokenKind sign) {
  return sign >= TokenKind::not_ && sign <= TokenKind::equivalent;
}

Type type_of_token(TokenKind kind) {
  if (kind == TokenKind::integer_constant) return Type::integer;
  if (kind == TokenKind::real_constant) return Type::real;
  return kind == TokenKind::string_constant ? Type::string : Type::boolean;
}

std::string what_is(const Symbol& symbol) {
  return in_quotes(symbol.name) + " is " + describe(symbol.kind, symbol.type);
}

class TypeChecker {
 public:
  TypeChecker(Tree& tree, Reporter& reporter) : tree_(tree), reporter_(reporter) {}

  /// Checks a statement or a declaration, and all that it holds.
  void statement(Node& node) {
    const std::vector<Node*>& parts = node.parts;
    switch (node.form) {
      case Form::assignment: assignment(node); break;
      case Form::procedure_statement: procedure_statement(*parts[0]); break;
      case Form::loop: loop(node); break;
      case Form::conditional:
        require(*parts[0], Type::boolean, "the condition");
        for (std::size_t i = 1; i < parts.size(); ++i) statement(*parts[i]);
        break;
      case Form::jump:
      case Form::switch_list:
        for (Node* target : parts) require(*target, Type::label, "the target of a jump");
        break;
      case Form::segment:
        for (Node* bound : parts) require(*bound, Type::integer, "a bound");
        break;
      default:
        for (Node* part : parts) statement(*part);
    }
  }

 private:
  Type error(const Node& node, std::string message, std::string hint = {}) {
    reporter_.error(tree_.position_of(node), std::move(message), std::move(hint));
    return Type::error;
  }

  void require(Node& node, Type wanted, std::string_view role) {
    if (suits(expression(node), wanted)) return;
    const std::string want = is_arithmetic(wanted) ? "a number" : describe(Kind::simple, wanted);
    error(node,
          fmt::format("{} must be {}, not {}", role, want, describe(Kind::simple, node.type)));
  }

  void assignment(Node& node) {
    const Type type = left_part(*node.parts[0]);
    for (std::size_t i = 1; i + 1 < node.parts.size(); ++i) {
      const Type next = left_part(*node.parts[i]);
      if (next != type && next != Type::error && type != Type::error) {
        error(*node.parts[i], "the variables of one assignment must all have the same type");
      }
    }
    require(*node.parts.back(), type, "the value");
  }

  Type left_part(Node& node) {
    const Symbol& symbol = *node.symbol;
    if (!is_arithmetic(symbol.type) && symbol.type != Type::boolean) {
      return error(node, what_is(symbol) + ", which cannot be assigned to");
    }
    if (symbol.kind != Kind::procedure) return expression(node);
    if (node.form != Form::name) return error(node, "a function's value is assigned to its name");
    return node.type = symbol.type;
  }

  /// The controlled variable and the elements of the list are numbers of either type. Only what
  /// follows `while` is a Boolean.
  void loop(Node& node) {
    Node& variable = *node.parts[0];
    require(variable, Type::real, "the controlled variable");
    if (variable.type != Type::error && !is_variable(variable)) {
      error(variable, what_is(*variable.symbol) + ", which cannot control a for statement");
    }
    for (std::size_t i = 1; i + 1 < node.parts.size(); ++i) {
      Node& element = *node.parts[i];
      if (element.form == Form::while_element) {
        require(*element.parts[0], Type::real, "an element of a for list");
        require(*element.parts[1], Type::boolean, "the condition");
      } else if (element.form == Form::step_element) {
        for (Node* part : element.parts) require(*part, Type::real, "an element of a for list");
        warn_of_calls_in_step(*element.parts[1]);
      } else {
        require(element, Type::real, "an element of a for list");
      }
    }
    statement(*node.parts.back());
  }

  /// The two reports disagree on how often a step is evaluated, and a procedure could count it.
  void warn_of_calls_in_step(const Node& node) {
    const Symbol* symbol = node.symbol;
    if (symbol != nullptr && symbol->kind == Kind::procedure && symbol->library == nullptr) {
      reporter_.warning(tree_.position_of(node),
                        "the step calls " + in_quotes(symbol->name) +
                            " once a round, as the Modified Report says",
                        "by the Revised Report it would be called twice a round");
      return;
    }
    for (const Node* part : node.parts) warn_of_calls_in_step(*part);
  }

  void procedure_statement(Node& node) {
    const LibraryProcedure* standard = node.symbol->library;
    if (standard != nullptr && standard->is_operator) {
      error(node, in_quotes(standard->name) + " only gives a value, which this statement drops");
    } else if (node.symbol->kind == Kind::procedure && node.form != Form::element) {
      call(node);
    } else {
      error(node, what_is(*node.symbol) + ", which cannot be called as a procedure");
    }
  }

  Type expression(Node& node) {
    bool sound = true;
    if (node.symbol != nullptr) {
      sound = use(node) != Type::error;
    } else if (node.form == Form::choice) {
      require(*node.parts[0], Type::boolean, "the condition");
      require(*node.parts[2], expression(*node.parts[1]), "like the other choice, this");
    } else if (node.form == Form::brackets) {
      expression(*node.parts[0]);
    } else if (node.form != Form::constant) {
      operands(node);
    }
    for (const Node* part : node.parts) sound = sound && part->type != Type::error;
    return node.type = sound ? type_from_operands(tree_, node) : Type::error;
  }

  void operands(Node& node) {
    const TokenKind sign = tree_.operator_of(node);
    const bool needs_integers = sign == TokenKind::integer_divide || sign == TokenKind::mod;
    for (Node* operand : node.parts) {
      const Type type = expression(*operand);
      const bool fits = suits(type, is_logical(sign) ? Type::boolean : Type::real);
      if (fits && !(needs_integers && type == Type::real)) continue;
      std::string_view wanted = is_logical(sign) ? "Booleans" : "numbers";
      if (needs_integers) wanted = "integers";
      operand->type = error(*operand, fmt::format("{} is for {}, but this is {}",
                                                  in_quotes(tree_.tokens[node.sign].written),
                                                  wanted, describe(Kind::simple, type)));
    }
  }

  /// Checks a name that must give a value: a variable, an element or a call of a function.
  Type use(Node& node) {
    const Symbol& symbol = *node.symbol;
    if (symbol.kind == Kind::simple) {
      if (node.form == Form::name) return symbol.type;
      return error(node, what_is(symbol) + ", which takes no subscripts or parameters");
    }
    if (symbol.kind == Kind::procedure) {
      if (symbol.type == Type::none) return error(node, what_is(symbol) + ", which has no value");
      if (node.form == Form::element) {
        return error(node, what_is(symbol) + ", whose parameters stand between ( and )");
      }
      call(node);
      return symbol.type;
    }
    if (node.form != Form::element) {
      return error(node, what_is(symbol) + ", which needs subscripts between [ and ]");
    }
    const std::size_t wanted = symbol.kind == Kind::array ? symbol.dimensions : 1;
    // A formal that is called by name may stand for arrays of different dimensions in turn.
    const bool may_vary = symbol.kind == Kind::array && symbol.is_formal() && !symbol.by_value;
    if (node.parts.size() != wanted && !may_vary) {
      return error(node, fmt::format("{} takes {}, not {}", in_quotes(symbol.name),
                                     counted(wanted, "subscript"), node.parts.size()));
    }
    for (Node* subscript : node.parts) require(*subscript, Type::integer, "a subscript");
    return symbol.type;
  }

  /// Checks the number of parameters, and then each one. Nothing is known of the parameters of a
  /// formal procedure, so those are checked when the program runs.
  void call(Node& node) {
    const Symbol& procedure = *node.symbol;
    const bool takes_any = procedure.is_formal() || calls_library(node, "print");
    if (!takes_any && !lacks_channel(node) && node.parts.size() != procedure.formals.size()) {
      error(node, fmt::format("{} takes {}, not {}", in_quotes(procedure.name),
                              counted(procedure.formals.size(), "parameter"), node.parts.size()));
      return;
    }
    for (std::size_t i = 0; i < node.parts.size(); ++i) {
      Node& actual = *node.parts[i];
      const Symbol* formal = formal_for(node, i);
      const bool is_name = actual.form == Form::name && actual.symbol->kind != Kind::simple;
      // The bare name of a function is called, if the formal wants its value.
      const bool is_called = is_name && actual.symbol->kind == Kind::procedure &&
                             actual.symbol->type != Type::none && formal != nullptr &&
                             formal->kind == Kind::simple;
      const bool whole = is_name && !is_called;
      if (whole) {
        actual.symbol->passed = true;
      } else {
        expression(actual);
      }
      if (calls_library(node, "print") && actual.type == Type::string) continue;
      if (formal != nullptr) parameter(actual, whole, *formal, i);
    }
  }

  /// Checks an actual against its formal. It is `whole` if it names an array, switch or procedure.
  void parameter(const Node& actual, bool whole, const Symbol& formal, std::size_t i) {
    const Kind kind = whole ? actual.symbol->kind : Kind::simple;
    const Type type = whole ? actual.symbol->type : actual.type;
    bool fits = kind == formal.kind && suits(type, formal.type);
    if (kind == Kind::procedure && formal.kind == Kind::procedure) {
      // A formal that is specified as `procedure` may stand for a function. The run finds out.
      fits =
          fits || formal.type == Type::none || (actual.symbol->is_formal() && type == Type::none);
    }
    const std::string name = in_quotes(formal.procedure->name);
    if (!fits && type != Type::error) {
      error(actual, fmt::format("parameter {} of {} must be {}, not {}", i + 1, name,
                                describe(formal.kind, formal.type), describe(kind, type)));
    } else if (formal.procedure->library != nullptr && formal.assigned && !is_variable(actual)) {
      error(actual, fmt::format("parameter {} of {} must be a variable", i + 1, name));
    }
  }

  Tree& tree_;
  Reporter& reporter_;
};

}  // namespace

void check_types(Tree& tree, Reporter& reporter) {
  TypeChecker(tree, reporter).statement(*tree.root);
}

// Two kinds of expression count as integers here, so that they may be operands of `÷`: `abs` of an
// integer, and an integer to an integer power that may not be negative. Elsewhere the writer makes
// reals of them if that can matter.
Type type_from_operands(const Tree& tree, const Node& node) {
  if (calls_library(node, "abs") && node.parts[0]->type != Type::real) return Type::integer;
  if (node.symbol != nullptr) return node.symbol->type;
  if (node.form == Form::constant) return type_of_token(tree.tokens[node.first].kind);
  const Type right = node.parts.back()->type;
  if (node.form == Form::brackets) return right;
  if (node.form == Form::choice) {
    const Type left = node.parts[1]->type;
    return left == Type::none || right == Type::real ? right : left;
  }

  const TokenKind sign = tree.operator_of(node);
  if (sign >= TokenKind::less) return Type::boolean;
  if (sign == TokenKind::divide || node.parts[0]->type == Type::real || right == Type::real) {
    return Type::real;
  }
  if (sign == TokenKind::power && tree.constant_value(*node.parts[1]).value_or(0) < 0) {
    return Type::real;
  }
  return Type::integer;
}

}  // namespace rc4000::algol60
