// Procedure bodies, blocks and what they declare. All the blocks of a procedure share its frame;
// only the elements of arrays are taken from the stack as the program runs.
#include <algorithm>

#include "algol/generate/generator.hpp"
#include "algol/runtime/frame.hpp"

namespace rc4000::algol {
namespace {

bool declares_arrays(const Block& block) {
  return std::any_of(block.declarations.begin(), block.declarations.end(), [](const auto& each) {
    return std::holds_alternative<ArrayDeclaration>(each.node);
  });
}

/// Whether any block in the statement declares an array, those of inner procedures apart.
bool contains_arrays(const StatementPtr& statement) {
  if (!statement) return false;
  const auto any = [](const Statements& all) {
    return std::any_of(all.begin(), all.end(), contains_arrays);
  };
  if (const auto* block = std::get_if<Block>(&statement->node)) {
    return declares_arrays(*block) || any(block->statements);
  }
  if (const auto* choice = std::get_if<IfStatement>(&statement->node)) {
    return contains_arrays(choice->then_part) || contains_arrays(choice->else_part);
  }
  if (const auto* cases = std::get_if<CaseStatement>(&statement->node)) return any(cases->choices);
  const auto* loop = std::get_if<ForStatement>(&statement->node);
  return loop != nullptr && contains_arrays(loop->body);
}

}  // namespace

bool takes_two_words(const Symbol& formal) {
  if (formal.storage == Storage::by_value) return is_double(formal.type);
  return formal.kind != Kind::array && formal.type != Type::zone;
}

Module::Context Generator::inside() const {
  return {context_.text, context_.file, context_.level + 1, code_.scope};
}

void Generator::declare(const Symbol& symbol, Place place) {
  module_.places[&symbol] = place;
  module_.object.scopes[code_.scope].variables.push_back(
      {symbol.name, symbol.kind, symbol.type, symbol.storage, place.offset});
}

void Generator::declare_labels(const std::vector<Symbol*>& labels) {
  for (const Symbol* label : labels) module_.targets[label] = {code_.new_label(), code_.level()};
}

// The frame gets the parameters first, in the slots where the caller has put them, and then the
// result of a function.
void Generator::procedure_body(const ProcedureDeclaration& declaration) {
  const Symbol& procedure = *declaration.symbol;
  for (const Symbol* formal : procedure.formals) {
    declare(*formal, code_.allocate(takes_two_words(*formal) ? Type::real : Type::integer));
  }
  if (procedure.type != Type::none) {
    const Place result = code_.allocate(procedure.type);
    module_.callees.at(&procedure).result = result;
    module_.object.scopes[code_.scope].variables.push_back(
        {procedure.name, Kind::simple, procedure.type, Storage::local, result.offset});
    if (context_.text->starts_with_zeros) clear_variable(result, procedure.type);
  }
  if (contains_arrays(declaration.body)) save_top();
  if (declaration.guards_loops) current_loop_ = code_.allocate(Type::integer);
  note_current_loop();

  declare_labels(declaration.labels);
  statement(*declaration.body);

  code_.start_statement(declaration.end.line);
  if (procedure.type != Type::none) {
    load({module_.callees.at(&procedure).result, procedure.type}, procedure.type);
  }
  code_.epilogue();
}

// A switch is a function of its subscript, and its value is a label.
void Generator::switch_body(const SwitchDeclaration& declaration) {
  load({code_.allocate(Type::integer), Type::integer}, Type::integer);
  choose(declaration.targets.size(),
         [&](std::size_t i) { load(value_of(*declaration.targets[i]), Type::label); });
  code_.epilogue();
}

// Every name gets its place first, since the declarations may refer to each other in any order.
// Only arrays and zones then need code, unless the variables must start as zeros.
void Generator::block(const Block& block) {
  const Scratch variables(code_);
  const int outer_scope = code_.scope;
  const std::optional<Place> outer_top = saved_top_;
  if (!block.declarations.empty()) {
    std::vector<Scope>& scopes = module_.object.scopes;
    code_.scope = static_cast<int>(scopes.size());
    scopes.push_back({outer_scope, scopes[outer_scope].routine});
  }

  declare_labels(block.labels);
  for (const Declaration& declaration : block.declarations) allocate(declaration);
  for (const Declaration& declaration : block.declarations) {
    if (const auto* arrays = std::get_if<ArrayDeclaration>(&declaration.node)) {
      code_.start_statement(declaration.position.line);
      create_arrays(*arrays);
    } else if (const auto* zones = std::get_if<ZoneDeclaration>(&declaration.node)) {
      code_.start_statement(declaration.position.line);
      create_zones(*zones);
    }
  }
  if (declares_arrays(block)) save_top();

  for (const StatementPtr& each : block.statements) statement(*each);

  saved_top_ = outer_top;
  if (declares_arrays(block)) {
    code_.start_statement(block.end.line);
    restore_top();
  }
  code_.scope = outer_scope;
}

// Gives each declared variable its place, and queues each switch and procedure. An own variable
// lies among the constants, so that it outlives the frame.
void Generator::allocate(const Declaration& declaration) {
  if (const auto* simple = std::get_if<VariableDeclaration>(&declaration.node)) {
    for (const Symbol* variable : simple->variables) {
      if (variable->storage != Storage::own) {
        const Place place = code_.allocate(variable->type);
        declare(*variable, place);
        if (context_.text->starts_with_zeros) clear_variable(place, variable->type);
        continue;
      }
      const bool real = variable->type == Type::real;
      if (real) code_.data({Real{}.high});
      const Label cell = code_.data({real ? Real{}.low : Word{}});
      declare(*variable, {Place::Area::own, 0, static_cast<int>(cell)});
    }
  } else if (const auto* arrays = std::get_if<ArrayDeclaration>(&declaration.node)) {
    for (const Symbol* array : arrays->arrays) {
      declare(*array, code_.allocate(dope::size(array->dimensions)));
    }
  } else if (const auto* zones = std::get_if<ZoneDeclaration>(&declaration.node)) {
    for (const Symbol* zone : zones->zones) declare(*zone, code_.allocate(zone_size));
  } else if (const auto* list = std::get_if<SwitchDeclaration>(&declaration.node)) {
    const Routine routine{list->symbol->name, Routine::Role::switch_list, 0,
                          declaration.position.line};
    const Label entry = module_.schedule(
        routine, inside(), [list](Generator& generator) { generator.switch_body(*list); });
    module_.callees[list->symbol] = {entry, inside()};
  } else {
    module_.schedule_procedure(std::get<ProcedureDeclaration>(declaration.node), inside());
  }
}

// Evaluates the bounds into the description of each array. The core does the rest.
void Generator::create_arrays(const ArrayDeclaration& declaration) {
  const int dimensions = static_cast<int>(declaration.bounds.size());
  const auto store_in_all = [&](const Value& value, int field) {
    load(value, Type::integer);
    for (const Symbol* array : declaration.arrays) store(record_of(*array) + field, Type::integer);
  };
  store_in_all(integer_value(dimensions), dope::dimensions);
  for (int i = 0; i < dimensions; ++i) {
    store_in_all(value_of(*declaration.bounds[i].lower), dope::lower(i));
    store_in_all(value_of(*declaration.bounds[i].upper), dope::upper(i));
  }
  const Scratch scratch(code_);
  std::optional<Place> old_top;
  if (context_.text->starts_with_zeros) {
    old_top = code_.allocate(Type::integer);
    load({code_.in_frame(frame::top), Type::integer}, Type::integer);
    store(*old_top, Type::integer);
  }
  for (const Symbol* array : declaration.arrays) {
    code_.line = array->position.line;
    code_.emit(Opcode::al, w0, number(element_shift(array->type)));
    code_.emit(Opcode::al, w1, code_.reach(record_of(*array)));
    call_for_array(core_.declare_array, *array);
  }
  if (old_top) clear_elements(*old_top, declaration.arrays[0]->type);
}

// False is the same word as the integer 0. The real 0 is not two such words: it has an exponent.
void Generator::clear_variable(Place place, Type type) {
  const Type stored = type == Type::real ? Type::real : Type::integer;
  load(stored == Type::real ? real_value(Real{}) : integer_value(0), stored);
  store(place, stored);
}

// Clears what has been taken from the stack since its top was `old_top`. w3 moves from there to the
// present top. The first free word is 2 below a top, and a real is named by its second word.
void Generator::clear_elements(Place old_top, Type type) {
  const bool is_real = type == Type::real;
  load(is_real ? real_value(Real{}) : integer_value(0), is_real ? Type::real : Type::integer);
  code_.emit(Opcode::rl, w3, code_.reach(old_top));
  const Label again = code_.new_label();
  code_.define(again);
  code_.emit(is_real ? Opcode::ds : Opcode::rs, w1, indexed(x3, is_real ? 0 : -2));
  code_.emit(Opcode::al, w3, indexed(x3, is_real ? 4 : 2));
  code_.emit(Opcode::se, w3, code_.contents(indexed(x2, frame::top)));
  code_.jump(again);
}

// Paper tape and the typewriter go a character at a time, so a zone needs no buffer. Its size is
// evaluated all the same, as it may have side effects.
void Generator::create_zones(const ZoneDeclaration& declaration) {
  load(value_of(*declaration.buffer_size), Type::integer);
  load(value_of(*declaration.shares), Type::integer);
  code_.emit(Opcode::al, w0, number(0));
  code_.emit(Opcode::al, w1, number(0));
  for (const Symbol* zone : declaration.zones) {
    for (int offset = 2; offset < zone_size; offset += 4) {
      code_.emit(Opcode::ds, w1, code_.reach(record_of(*zone) + offset));
    }
  }
}

void Generator::save_top() {
  load({code_.in_frame(frame::top), Type::integer}, Type::integer);
  const Place slot = code_.allocate(Type::integer);
  store(slot, Type::integer);
  saved_top_ = slot;
}

// At the end of a block with arrays, and at every label, since a goto may have left such a block.
void Generator::restore_top() {
  if (!saved_top_) return;
  load({*saved_top_, Type::integer}, Type::integer);
  store(code_.in_frame(frame::top), Type::integer);
}

}  // namespace rc4000::algol
