// The declarations of variables, arrays, switches and zones.
#include "algol/advice/syntax.hpp"
#include "algol/parse/parser.hpp"

namespace rc4000::algol {

/// A declarator before `:=` or `:` is a reserved word that was mistaken for a name.
bool Parser::at_declaration() const {
  return is_declarator(peek().kind) && peek(1).kind != T::becomes && peek(1).kind != T::colon;
}

// declaration = [ "own" ] type identifier_list | [ type ] "array" array_list
//             | [ type ] procedure_declaration | switch_declaration | "zone" zone_list
void Parser::declaration(std::vector<Declaration>& declarations) {
  const Position position = peek().position;
  const bool own = accept(T::own);
  const std::optional<Type> declared = type();
  if (own && at(T::array)) {
    error(position, faults::own_array());
  } else if (own && (!declared || at(T::procedure))) {
    fail_expecting(declared ? "a name" : "'integer', 'real' or 'boolean'");
  }

  if (accept(T::array)) {
    array_list(declared.value_or(Type::real), declarations);
  } else if (at(T::procedure)) {
    declarations.push_back({position, procedure_declaration(declared.value_or(Type::none))});
  } else if (declared) {
    VariableDeclaration variables{identifier_list(Kind::simple, *declared)};
    for (Symbol* variable : variables.variables) {
      variable->storage = own ? Storage::own : Storage::local;
    }
    if (at(T::becomes) || at(T::equal)) fail(faults::initial_value());
    if (at(T::open)) fail(faults::simple_with_bounds());
    declarations.push_back({position, std::move(variables)});
  } else if (at(T::switch_)) {
    declarations.push_back({position, switch_declaration()});
  } else if (accept(T::zone)) {
    zone_list(declarations);
  } else {
    fail(advice::on_stray_specifier(peek()));
  }
}

// type = "integer" | "real" | "boolean"
std::optional<Type> Parser::type() {
  if (accept(T::integer)) return Type::integer;
  if (accept(T::real)) return Type::real;
  if (accept(T::boolean)) return Type::boolean;
  return std::nullopt;
}

// array_list = array_segment { "," array_segment }
// array_segment = identifier_list "(" bound_pair { "," bound_pair } ")"
void Parser::array_list(Type type, std::vector<Declaration>& declarations) {
  do {
    const Position position = peek().position;
    ArrayDeclaration segment{identifier_list(Kind::array, type)};
    if (!accept(T::open)) fail_expecting("the array's bounds, as in a(1:10)");
    do {
      segment.bounds.push_back(bound_pair());
    } while (accept(T::comma));
    expect(T::close);
    for (Symbol* array : segment.arrays) {
      array->dimensions = static_cast<int>(segment.bounds.size());
    }
    declarations.push_back({position, std::move(segment)});
  } while (accept(T::comma));
}

// bound_pair = expression ":" expression
BoundPair Parser::bound_pair() {
  BoundPair pair{expression()};
  if (at(T::close) || at(T::comma)) fail(faults::one_bound());
  expect(T::colon);
  pair.upper = expression();
  return pair;
}

// switch_declaration = "switch" identifier ":=" expression { "," expression }
SwitchDeclaration Parser::switch_declaration() {
  take();
  SwitchDeclaration list{new_symbol(expect(T::identifier), Kind::switch_list, Type::label)};
  expect(T::becomes);
  do {
    list.targets.push_back(expression());
  } while (accept(T::comma));
  return list;
}

// zone_list = zone_segment { "," zone_segment }
// zone_segment = identifier_list "(" expression "," expression "," name ")"
void Parser::zone_list(std::vector<Declaration>& declarations) {
  if (at(T::array)) fail(faults::backing_store("'zone array'"));
  do {
    const Position position = peek().position;
    ZoneDeclaration segment{identifier_list(Kind::simple, Type::zone)};
    Expressions items;
    std::optional<Position> delimiter;  // The three items count as parameters.
    if (at(T::open)) items = bracketed_list(&delimiter);
    if (items.size() != 3) {
      error(position, faults::zone_items());
      throw SyntaxError{};
    }
    segment.buffer_size = std::move(items[0]);
    segment.shares = std::move(items[1]);
    segment.block_procedure = std::move(items[2]);
    declarations.push_back({position, std::move(segment)});
  } while (accept(T::comma));
}

// identifier_list = identifier { "," identifier }
std::vector<Symbol*> Parser::identifier_list(Kind kind, Type type) {
  std::vector<Symbol*> symbols;
  do {
    symbols.push_back(new_symbol(expect(T::identifier), kind, type));
  } while (accept(T::comma));
  return symbols;
}

/// Declares what the tokens from `start` to here seem to declare, with the type `error`, so that
/// the uses of those names raise no more messages.
VariableDeclaration Parser::names_of_faulty_declaration(std::size_t start) {
  VariableDeclaration names;
  for (std::size_t i = start; i < at_ && tokens_[i].kind != T::begin; ++i) {
    if (tokens_[i].kind == T::identifier) {
      names.variables.push_back(new_symbol(tokens_[i], Kind::simple, Type::error));
    }
  }
  return names;
}

}  // namespace rc4000::algol
