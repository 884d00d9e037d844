// Declarations, and the headings of procedures.
#include <utility>

#include "algol/translate/parser.hpp"
#include "emu/text/escape.hpp"

namespace rc4000::algol60 {

// declaration = [ "own" ] type identifier { "," identifier }
//             | [ "own" ] [ type ] "array" array_segment { "," array_segment }
//             | switch_declaration | [ type ] procedure_declaration
Node* Parser::declaration() {
  const std::size_t first = at_;
  if (at(T::switch_)) return switch_declaration();
  const bool own = accept(T::own);
  const Type declared = type();
  if (!own && accept(T::procedure)) return procedure_declaration(declared, first);
  if (accept(T::array)) {
    std::vector<Node*> segments;
    do segments.push_back(array_segment(declared == Type::none ? Type::real : declared, own));
    while (accept(T::comma));
    return node(Form::arrays, first, std::move(segments));
  }
  if (at(T::string) || at(T::label)) {
    fail("only a formal parameter can be specified as " + in_quotes(peek().written));
  }
  if (declared == Type::none) fail_expecting("a type");
  do scope_->push_back(new_symbol(Kind::simple, declared));
  while (accept(T::comma));
  return node(Form::variables, first);
}

// type = "integer" | "real" | "Boolean"
// Gives `none` if there is none.
Type Parser::type() {
  if (accept(T::integer)) return Type::integer;
  if (accept(T::real)) return Type::real;
  if (accept(T::boolean)) return Type::boolean;
  return Type::none;
}

// array_segment = identifier { "," identifier } "[" bound_pair { "," bound_pair } "]"
// bound_pair = expression ":" expression
Node* Parser::array_segment(Type type, bool own) {
  const std::size_t first = at_;
  std::vector<Symbol*> arrays;
  do arrays.push_back(new_symbol(Kind::array, type));
  while (accept(T::comma));
  expect(T::open_subscript, "the bounds, as in a[1:n]");
  std::vector<Node*> bounds;
  do {
    bounds.push_back(expression());
    expect(T::colon, "':' and the upper bound");
    bounds.push_back(expression());
  } while (accept(T::comma));
  expect(T::close_subscript, "',' or ']'");

  for (Symbol* array : arrays) {
    array->own = own;
    array->dimensions = bounds.size() / 2;
    scope_->push_back(array);
  }
  Node* segment = node(Form::segment, first, std::move(bounds));
  segment->declared = std::move(arrays);
  return segment;
}

// switch_declaration = "switch" identifier ":=" expression { "," expression }
Node* Parser::switch_declaration() {
  const std::size_t first = at_++;
  Symbol* symbol = new_symbol(Kind::switch_list, Type::label);
  scope_->push_back(symbol);
  expect(T::becomes, "':='");
  std::vector<Node*> targets;
  do targets.push_back(expression());
  while (accept(T::comma));
  symbol->dimensions = targets.size();
  Node* result = node(Form::switch_list, first, std::move(targets));
  result->symbol = symbol;
  return result;
}

// procedure_declaration = "procedure" identifier formal_parameters ";" { specification ";" }
//                         statement
Node* Parser::procedure_declaration(Type type, std::size_t first) {
  Symbol* procedure = new_symbol(Kind::procedure, type);
  scope_->push_back(procedure);
  const Formals formals = formal_parameters(*procedure);
  const std::size_t semicolon = at_;
  expect(T::semicolon, "';'");
  bool irregular = false;
  while (at(T::value) || is_declarator(peek().kind)) {
    irregular = irregular || (at(T::value) && at_ != semicolon + 1);
    specification(formals);
    expect(T::semicolon, "';'");
  }

  const std::size_t start_of_body = at_;
  std::vector<Symbol*> labels;
  std::vector<Symbol*>* const outer = std::exchange(scope_, &labels);
  Node* body = statement();
  scope_ = outer;

  Node* result = node(Form::procedure, first, {body});
  result->symbol = procedure;
  result->sign = semicolon;
  result->body = start_of_body;
  result->declared = std::move(labels);
  result->irregular = irregular;
  return result;
}

// formal_parameters = [ "(" [ identifier { ( "," | parameter_delimiter ) identifier } ] ")" ]
Parser::Formals Parser::formal_parameters(Symbol& procedure) {
  Formals formals;
  if (!accept(T::open)) return formals;
  if (accept(T::close)) {
    tree_.needless.insert(tree_.needless.end(), {at_ - 2, at_ - 1});
    return formals;
  }
  do {
    Symbol* formal = new_symbol(Kind::simple, Type::none);
    formal->procedure = &procedure;
    procedure.formals.push_back(formal);
    formals.emplace(formal->name, formal);
  } while (accept(T::comma) || accept(T::parameter_delimiter));
  expect(T::close, "',' or ')'");
  return formals;
}

// specification = ( "value" | "string" | "label" | "switch" | type | [ type ] "array"
//                 | [ type ] "procedure" ) identifier { "," identifier }
void Parser::specification(const Formals& formals) {
  const bool is_value_part = accept(T::value);
  Kind kind = Kind::simple;
  Type specified = Type::none;
  if (!is_value_part) {
    specified = type();
    if (accept(T::array)) {
      kind = Kind::array;
      if (specified == Type::none) specified = Type::real;
    } else if (accept(T::procedure)) {
      kind = Kind::procedure;
    } else if (specified == Type::none) {
      if (at(T::own)) fail_expecting("a specification or the procedure's body");
      if (at(T::switch_)) kind = Kind::switch_list;
      specified = at(T::string) ? Type::string : Type::label;
      ++at_;
    }
  }
  do {
    if (!at(T::name)) fail_expecting("a formal parameter");
    const auto found = formals.find(peek().text);
    if (found == formals.end()) {
      fail(in_quotes(peek().written) + " is not a formal parameter of this procedure",
           "its own variables are declared after the 'begin' of its body");
    }
    Symbol& formal = *found->second;
    if (std::exchange(is_value_part ? formal.by_value : formal.specified, true)) {
      fail(in_quotes(peek().written) + " is listed twice");
    }
    if (!is_value_part) {
      formal.kind = kind;
      formal.type = specified;
    }
    ++at_;
  } while (accept(T::comma));
}

}  // namespace rc4000::algol60
