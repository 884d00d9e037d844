// Calls and their parameters. The caller writes the parameters above the top of the stack, where
// the new frame will be, puts the static link in w0, and jumps with the return address in w3.
#include <algorithm>

#include "algol/generate/generator.hpp"
#include "algol/runtime/frame.hpp"

namespace rc4000::algol {
namespace {

/// The array, switch, procedure or zone that an actual parameter names, if it is only that name.
const Symbol* bare_symbol(const Value& actual) {
  const Expression* expression = actual.expression();
  if (expression == nullptr || expression->bracketed) return nullptr;
  const auto* name = std::get_if<Name>(&expression->node);
  return name != nullptr && name->arguments.empty() ? name->symbol : nullptr;
}

}  // namespace

Operand Generator::entry_of(const Module::Callee& callee) {
  const auto* label = std::get_if<Label>(&callee.entry);
  return label != nullptr ? to(*label) : code_.in_core(std::get<Address>(callee.entry));
}

// A bracketed variable stays an expression, so that nothing can be assigned to it.
std::vector<Value> Generator::values_of(const Expressions& expressions) {
  std::vector<Value> values;
  values.reserve(expressions.size());
  for (const ExpressionPtr& each : expressions) {
    values.push_back(each->bracketed ? Value{each.get(), each->type} : value_of(*each));
  }
  return values;
}

// `wanted` is none for a procedure statement.
void Generator::call(const Name& name, Type wanted) {
  if (name.symbol->variadic != Variadic::no) {
    call_variadic(name, wanted != Type::none);
  } else if (name.symbol->is_formal()) {
    call_formal(name, wanted);
  } else {
    call(*name.symbol, values_of(name.arguments));
  }
}

// Calls a declared procedure. Each parameter has a slot of one or two words in the new frame, and a
// slot is named by its last word.
void Generator::call(const Symbol& procedure, std::vector<Value> actuals) {
  const Scratch temporaries(code_);
  const int line = code_.line;
  const std::vector<Symbol*>& formals = procedure.formals;
  const auto by_value = [&](std::size_t i) { return formals[i]->storage == Storage::by_value; };

  std::vector<int> offsets;
  int end = frame::parameters;
  for (const Symbol* formal : formals) {
    end += takes_two_words(*formal) ? 4 : 2;
    offsets.push_back(end - 2);
  }
  const auto pass_actual = [&](std::size_t i) {
    if (by_value(i)) {
      load(actuals[i], formals[i]->type);
    } else {
      load_parameter(actuals[i], formals[i]->kind, formals[i]->type);
    }
    pass(offsets[i], takes_two_words(*formals[i]));
  };

  // A call among the parameters would overwrite those already passed. So the values before the last
  // such call wait in temporaries, and that one is passed first.
  std::size_t first = 0;
  for (std::size_t i = 0; i < formals.size(); ++i) {
    if (by_value(i) && may_call(actuals[i])) first = i;
  }
  for (std::size_t i = 0; i < first; ++i) {
    if (by_value(i) && actuals[i].as<Literal>() == nullptr) {
      actuals[i] = saved(actuals[i], formals[i]->type);
    }
  }
  if (!formals.empty()) pass_actual(first);
  for (std::size_t i = 0; i < formals.size(); ++i) {
    if (i != first) pass_actual(i);
  }

  code_.line = line;
  const Module::Callee& callee = module_.callee(procedure);
  if (callee.context.level > 0) code_.load_frame(callee.context.level - 1);
  code_.emit(Opcode::jl, w3, entry_of(callee));
}

// Stores the registers in the frame that the next call will make.
void Generator::pass(int offset, bool two_words) {
  const Place slot = code_.in_frame(frame::top).pointed_to() + offset;
  code_.emit(two_words ? Opcode::ds : Opcode::rs, w1, code_.reach(slot));
  module_.object.largest_call = std::max(module_.object.largest_call, offset);
}

// The words that stand for an actual parameter that is not called by value.
void Generator::load_parameter(const Value& actual, Kind kind, Type type) {
  if (kind == Kind::simple && type != Type::zone) {
    load_name_parameter(actual, type);
  } else if (const auto* passed_on = actual.as<ByName>()) {
    code_.emit(Opcode::dl, w1, code_.reach(passed_on->words));
  } else if (const Symbol& symbol = *std::get<Name>(actual.expression()->node).symbol;
             kind == Kind::array || type == Type::zone) {
    code_.emit(Opcode::al, w1, code_.reach(record_of(symbol)));
  } else {
    load_routine(symbol);
  }
}

// w1 := a routine that finds the value's address, and w0 := what that routine needs.
void Generator::load_name_parameter(const Value& actual, Type wanted) {
  const Value value = folded(actual, wanted);
  if (const auto* passed_on = value.as<ByName>(); passed_on != nullptr && value.type == wanted) {
    code_.emit(Opcode::dl, w1, code_.reach(passed_on->words));
  } else if (value.is_operand(wanted)) {
    const bool variable = value.as<Place>() != nullptr;
    if (variable && wanted == Type::boolean) {
      code_.emit(Opcode::al, w1, operand_of(value));
      code_.emit(Opcode::al, w0, indexed(x1, 1));
    } else {
      code_.emit(Opcode::al, w0, operand_of(value));
    }
    code_.emit(Opcode::al, w1, code_.in_core(variable ? core_.pass_variable : core_.pass_constant));
  } else {
    const Expression* expression = value.expression();
    const int line = expression != nullptr ? expression->position.line : code_.line;
    Routine routine{routine_.routine.name, Routine::Role::thunk, 0, line};
    if (expression != nullptr) {
      routine.actual_begin = expression->begin;
      routine.actual_end = expression->end;
    }
    const Label thunk = module_.schedule(
        std::move(routine), inside(),
        [value, wanted](Generator& generator) { generator.thunk_body(value, wanted); });
    code_.load_frame(code_.level());
    code_.emit(Opcode::al, w1, to(thunk));
  }
}

// A thunk gives an address. An array element has one of its own, and so can be assigned to. Any
// other value is left in the core's result cell.
void Generator::thunk_body(const Value& actual, Type wanted) {
  code_.start_statement(code_.line);
  const Expression* expression = actual.expression();
  if (has_address(actual) && actual.type == wanted && !(expression && expression->bracketed)) {
    load_address(actual);
  } else {
    load(actual, wanted);
    store(Place::in_core(core_.result), wanted);
    code_.emit(Opcode::al, w1, code_.in_core(core_.result + 1));
  }
  code_.epilogue();
}

// w0 := the static link and w1 := the entry of a switch, or of a procedure's adaptor.
void Generator::load_routine(const Symbol& symbol) {
  if (symbol.is_formal()) {
    code_.emit(Opcode::dl, w1, code_.reach(place_of(symbol)));
    return;
  }
  Module::Callee& callee = module_.callee(symbol);
  if (symbol.kind == Kind::procedure && !callee.adaptor) {
    callee.adaptor = module_.schedule(
        {symbol.name, Routine::Role::adaptor, 0, symbol.position.line}, callee.context,
        [&symbol](Generator& generator) { generator.adaptor_body(symbol); });
  }
  if (callee.context.level > 0) code_.load_frame(callee.context.level - 1);
  code_.emit(Opcode::al, w1, callee.adaptor ? to(*callee.adaptor) : entry_of(callee));
}

void Generator::call_switch(const Name& name) {
  const int line = code_.line;
  load(value_of(*name.arguments.front()), Type::integer);
  code_.line = line;
  pass(frame::parameters, false);
  load_routine(*name.symbol);
  code_.emit(Opcode::jl, w3, indexed(x1));
}

// Algol 60 does not say what parameters a formal procedure takes. So each goes by name with a tag,
// and the actual procedure's adaptor sorts them out. The new frame gets:
//
//     +6  the count     +8  tag, +10 and +12 the first parameter     +14  the next tag ...
void Generator::call_formal(const Name& name, Type wanted) {
  const std::vector<Value> actuals = values_of(name.arguments);
  load(integer_value(static_cast<int>(actuals.size())), Type::integer);
  pass(frame::parameters, false);
  int offset = frame::tagged_parameters;
  for (const Value& actual : actuals) {
    const Symbol* symbol = bare_symbol(actual);
    const Kind kind = symbol != nullptr ? symbol->kind : Kind::simple;
    load(integer_value(parameter_tag(kind, actual.type)), Type::integer);
    pass(offset, false);
    load_parameter(actual, kind, actual.type);
    pass(offset + 4, true);
    offset += frame::tagged_size;
  }
  load_routine(*name.symbol);
  code_.emit(Opcode::jl, w3, indexed(x1));
  if (wanted == Type::none) return;
  code_.emit(Opcode::al, w3, number(static_cast<int>(wanted)));
  code_.emit(Opcode::rs, w3, code_.in_core(core_.wanted_type));
  code_.call(core_.convert);
}

// The map remembers what the check before this alarm is about, for the message.
void Generator::param_alarm(ParameterCheck check) {
  code_.call(core_.param_alarm);
  module_.object.parameter_checks.emplace_back(code_.label_last(), std::move(check));
}

// Takes tagged parameters, checks them against the procedure's heading, and makes an ordinary call.
void Generator::adaptor_body(const Symbol& procedure) {
  const auto insist_on = [&](const Place& word, const ParameterCheck& check) {
    load({word, Type::integer}, Type::integer);
    code_.emit(Opcode::se, w1, immediate(check.wanted));
    param_alarm(check);
  };
  const int count = static_cast<int>(procedure.formals.size());
  insist_on(code_.allocate(Type::integer), {ParameterCheck::Kind::count, procedure.name, count});
  Place tag = code_.allocate(count * frame::tagged_size);

  std::vector<Value> actuals;
  for (const Symbol* formal : procedure.formals) {
    const int wanted = parameter_tag(formal->kind, formal->type);
    Place words = tag + 4;
    if (formal->kind == Kind::simple && formal->type != Type::zone) {
      // The core checks, and converts if need be, each time the value is fetched.
      load(integer_value(wanted), Type::integer);
      code_.emit(Opcode::hs, w1, code_.reach(tag));
      code_.emit(Opcode::al, w0, code_.reach(tag));
      code_.emit(Opcode::al, w1, code_.in_core(core_.pass_tagged));
      words = code_.allocate(4) + 2;
      code_.emit(Opcode::ds, w1, code_.reach(words));
    } else {
      const auto index = static_cast<int>(actuals.size());
      insist_on(tag, {ParameterCheck::Kind::tag, procedure.name, wanted, index});
    }
    actuals.push_back({ByName{words}, formal->type});
    tag = tag + frame::tagged_size;
  }
  call(procedure, std::move(actuals));
  code_.emit(Opcode::al, w3, number(static_cast<int>(procedure.type)));
  code_.emit(Opcode::rs, w3, code_.in_core(core_.given_type));
  code_.epilogue();
}

}  // namespace rc4000::algol
