// Procedure declarations. The heading names the formals, and the value part and the specifications
// then fill in their symbols.
#include "algol/parse/parser.hpp"
#include "emu/text/escape.hpp"

namespace rc4000::algol {
namespace {

bool is_specified(const Symbol& formal) {
  return formal.kind != Kind::simple || formal.type != Type::none;
}

}  // namespace

// procedure_declaration = "procedure" procedure_heading [ value_part ] { specification } statement
ProcedureDeclaration Parser::procedure_declaration(Type type) {
  take();
  ProcedureDeclaration procedure{new_symbol(peek(), Kind::procedure, type)};
  Symbol& symbol = *procedure.symbol;
  bool sound = part_of_heading(symbol, [&] { procedure_heading(symbol); });

  Formals formals;
  for (Symbol* formal : symbol.formals) formals.emplace(formal->name, formal);
  for (bool first = true; at_declaration(); first = false) {
    if (at(T::value) && !first) {
      error(peek().position, faults::late_value_part());
    }
    sound &= part_of_heading(symbol, [&] {
      if (at(T::value)) {
        value_part(formals);
      } else {
        specification(formals);
      }
    });
  }
  check_formals(symbol, formals, sound);

  const LabelScope scope(*this, procedure.labels);
  try {
    procedure.body = statement();
  } catch (const SyntaxError&) {
    Block rest;
    skip_to_semicolon(&rest.statements);
    procedure.body = std::make_unique<Statement>();
    procedure.body->node = std::move(rest);
  }
  procedure.end = previous().position;
  return procedure;
}

/// Parses up to and including a semicolon. False after a fault, when every name in the part has
/// become a formal of type `error`, and calls of the procedure are no longer checked.
bool Parser::part_of_heading(Symbol& procedure, const std::function<void()>& rule) {
  const std::size_t start = at_;
  try {
    rule();
    if (!accept(T::semicolon)) {
      if (on_same_line()) fail_expecting("';'");
      missing_semicolon(start);
    }
    return true;
  } catch (const SyntaxError&) {
    while (!at(T::begin) && !at(T::end) && !at(T::end_of_text) && !accept(T::semicolon)) take();
    for (Symbol* name : names_of_faulty_declaration(start).variables) {
      procedure.formals.push_back(name);
    }
    procedure.type = Type::error;
    return false;
  }
}

// procedure_heading = identifier [ "(" identifier { delimiter identifier } ")" ] ";"
// delimiter = "," | parameter_delimiter
void Parser::procedure_heading(Symbol& procedure) {
  expect(T::identifier);
  if (!accept(T::open)) return;
  if (at(T::close)) fail({"a procedure without parameters has no brackets"});
  if (is_declarator(peek().kind) && peek(1).kind != T::comma && peek(1).kind != T::close) {
    fail(faults::typed_formals());
  }
  std::vector<Symbol*> formals;
  do {
    formals.push_back(new_symbol(expect(T::identifier), Kind::simple, Type::none));
    formals.back()->storage = Storage::by_name;
  } while (accept(T::comma) || accept(T::parameter_delimiter));
  procedure.formals = std::move(formals);
  expect(T::close);
}

// value_part = "value" identifier_list ";"
void Parser::value_part(const Formals& formals) {
  take();
  do {
    if (Symbol* symbol = formal(formals)) {
      if (symbol->storage == Storage::by_value) {
        error(previous().position, {in_quotes(symbol->name) + " is already in the value part"});
      }
      symbol->storage = Storage::by_value;
    }
  } while (accept(T::comma));
}

// specification = specifier identifier_list ";"
// specifier = type | [ type ] "array" | [ type ] "procedure"
//           | "string" | "label" | "switch" | "zone"
void Parser::specification(const Formals& formals) {
  Kind kind = Kind::simple;
  std::optional<Type> specified = type();
  if (accept(T::array)) {
    kind = Kind::array;
    specified = specified.value_or(Type::real);
  } else if (accept(T::procedure)) {
    kind = Kind::procedure;
  } else if (specified) {
    kind = Kind::simple;
  } else if (accept(T::string)) {
    specified = Type::string;
  } else if (at(T::label) || at(T::switch_)) {
    kind = take().kind == T::switch_ ? Kind::switch_list : Kind::simple;
    specified = Type::label;
  } else if (accept(T::zone)) {
    if (at(T::array)) fail(faults::backing_store("'zone array'"));
    specified = Type::zone;
  } else {
    fail({"a parameter cannot be 'own'"});
  }
  do {
    Symbol* symbol = formal(formals);
    if (symbol != nullptr && symbol->type != Type::error && is_specified(*symbol)) {
      error(previous().position, {in_quotes(symbol->name) + " is already specified"});
    } else if (symbol != nullptr) {
      symbol->kind = kind;
      symbol->type = specified.value_or(Type::none);
    }
  } while (accept(T::comma));
  if (at(T::open) && kind == Kind::array) fail(faults::formal_with_bounds());
}

/// Takes a name of the value part or a specification. Null if it is no formal.
Symbol* Parser::formal(const Formals& formals) {
  const Token& name = expect(T::identifier);
  if (const auto found = formals.find(name.text); found != formals.end()) return found->second;
  error(name.position, faults::not_a_parameter(in_quotes(name.text)));
  strays_.push_back(new_symbol(name, Kind::simple, Type::error));
  return nullptr;
}

/// After the heading, sees that each formal is named once, is specified, and can be passed as the
/// value part says. If the heading is not `sound`, a missing specification has already been
/// reported.
void Parser::check_formals(Symbol& procedure, const Formals& formals, bool sound) {
  // A name that is specified but no formal is probably a misspelt formal, or else a local.
  if (!strays_.empty()) {
    procedure.formals.insert(procedure.formals.end(), strays_.begin(), strays_.end());
    procedure.type = Type::error;
    strays_.clear();
    sound = false;
  }
  for (Symbol* formal : procedure.formals) {
    if (formal->type == Type::error) continue;
    const std::string name = in_quotes(formal->name);
    if (formals.at(formal->name) != formal) {
      error(formal->position, {name + " is already a parameter"});
      formal->type = Type::error;
    } else if (!is_specified(*formal)) {
      if (sound) error(formal->position, faults::unspecified(name, formal->name));
      formal->type = Type::error;
    } else if (formal->storage == Storage::by_value && formal->kind == Kind::array) {
      error(formal->position, faults::value_array(name));
    } else if (formal->storage == Storage::by_value &&
               (formal->kind != Kind::simple || formal->type == Type::zone)) {
      error(formal->position, faults::no_value_to_pass(name));
    }
  }
}

}  // namespace rc4000::algol
