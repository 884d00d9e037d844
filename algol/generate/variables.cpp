// Constants, variables and array elements: where they are, and how to store into them.
#include <algorithm>

#include "algol/generate/generator.hpp"
#include "algol/runtime/frame.hpp"
#include "emu/text/packed.hpp"

namespace rc4000::algol {

// Tells constants and plain variables, which an instruction can take as its operand, from the
// expressions that need code. It emits no instructions.
Value Generator::value_of(const Expression& expression) {
  const auto& node = expression.node;
  if (const auto* integer = std::get_if<IntegerConstant>(&node)) {
    return integer_value(integer->value.value());
  }
  if (const auto* real = std::get_if<RealConstant>(&node)) return real_value(real->value);
  if (const auto* truth = std::get_if<BooleanConstant>(&node)) {
    return {Literal{Word(truth->value ? -1 : 0)}, Type::boolean};
  }
  if (const auto* text = std::get_if<StringConstant>(&node)) return string_value(text->codes);
  if (const auto* layout = std::get_if<LayoutConstant>(&node)) {
    return {Literal{layout_table(layout->layout), Word(layout_mark)}, Type::string};
  }
  if (const auto* sign = std::get_if<Unary>(&node); sign && sign->op == UnaryOperator::minus) {
    if (const auto* integer = std::get_if<IntegerConstant>(&sign->operand->node)) {
      return integer_value(-integer->value.value());
    }
  }
  if (const auto* name = std::get_if<Name>(&node)) {
    const Symbol& symbol = *name->symbol;
    if (symbol.kind == Kind::simple && symbol.type != Type::zone &&
        !module_.targets.contains(&symbol)) {
      if (symbol.storage == Storage::by_name) return {ByName{place_of(symbol)}, symbol.type};
      return {place_of(symbol), symbol.type};
    }
  }
  return {&expression, expression.type};
}

Value Generator::string_value(const std::string& codes) {
  constexpr std::size_t longest_short_string = 5;
  // Nothing after a zero character counts, and a short string must not look like a reference.
  const std::string text = codes.starts_with('\0') ? std::string() : codes;
  std::vector<Word> words = pack_text(text + '\0');
  if (text.size() <= longest_short_string) {
    words.resize(2);
    return {Literal{words[1], words[0]}, Type::string};
  }
  return {Literal{code_.data({words.begin(), words.end()}), Word(long_string_mark)}, Type::string};
}

Label Generator::layout_table(const Layout& layout) {
  if (!module_.layouts.contains(layout)) {
    const auto word = [](auto field) { return Word(static_cast<int>(field)); };
    module_.layouts[layout] =
        code_.data({word(layout.leading_spaces), word(layout.sign), word(layout.first_letter),
                    word(layout.significant), word(layout.before_point), word(layout.after_point),
                    word(layout.inner_spaces), word(layout.exponent_digits),
                    word(layout.exponent_sign), word(layout.exponent_letter)});
  }
  return module_.layouts.at(layout);
}

Place Generator::place_of(const Symbol& symbol) {
  if (symbol.storage == Storage::runtime) return Place::in_core(core_.names.at(symbol.name));
  return module_.places.at(&symbol);
}

// A formal array or zone is a pointer to the actual one's words.
Place Generator::record_of(const Symbol& array_or_zone) {
  const Place place = place_of(array_or_zone);
  return array_or_zone.is_formal() ? place.pointed_to() : place;
}

// True of what is reached through an address that has to be computed.
bool Generator::has_address(const Value& value) {
  if (value.as<ByName>() != nullptr) return true;
  const Expression* expression = value.expression();
  const auto* name = expression != nullptr ? std::get_if<Name>(&expression->node) : nullptr;
  return name != nullptr && name->symbol->kind == Kind::array;
}

// w1 := the address of a name parameter's value or of an array element.
void Generator::load_address(const Value& variable) {
  if (const auto* parameter = variable.as<ByName>()) {
    code_.emit(Opcode::dl, w1, code_.reach(parameter->words));
    code_.emit(Opcode::jl, w3, indexed(x1));
  } else {
    element_address(*variable.expression());
  }
}

// w1 := the final index, which for a(i, j) is i * (the length of a row) + j.
//
// That may wrap round even within the bounds, as in a(3000000:3000001, 1:9), and then does no harm.
// So with spill.yes, each subscript is first made to count from its lower bound. The result is the
// element's number within the array, which overflows only if the element lies outside. The least
// final index is added last, unchecked.
void Generator::final_index(const Name& element) {
  const Place description = record_of(*element.symbol);
  const int subscripts = static_cast<int>(element.arguments.size());
  const bool from_lower_bounds = options_.spill && subscripts > 1;
  const auto apply = [&](Opcode opcode, Operand operand) {
    integer_operation(opcode, operand, element.symbol->name);
  };
  load(value_of(*element.arguments.front()), Type::integer);
  if (from_lower_bounds) apply(Opcode::ws, code_.reach(description + dope::lower(0)));
  for (int i = 1; i < subscripts; ++i) {
    const Scratch temporaries(code_);
    apply(Opcode::wm, code_.reach(description + dope::length(i)));
    const Value subscript = load_left(in_registers(Type::integer), Type::integer,
                                      value_of(*element.arguments[i]), Type::integer);
    if (from_lower_bounds) {
      // A subscript and its bound may both be huge, so their sum with w1 is left to wrap.
      code_.emit(Opcode::wa, w1, operand_of(subscript));
      code_.emit(Opcode::ws, w1, code_.reach(description + dope::lower(i)));
    } else {
      apply(Opcode::wa, operand_of(subscript));
    }
  }
  if (!from_lower_bounds) return;
  code_.emit(Opcode::wa, w1, code_.reach(description + dope::below));
  code_.emit(Opcode::al, w1, indexed(x1, 1));
}

// w1 := the address of an array element. For a real a(i):
//
//     rl w1 i               the final index
//     sh w1 (last)          if it is too high, skip onto the alarm
//     sh w1 (below)         if it is high enough, skip over the alarm
//     jl w3 index alarm
//     ls w1 2               times 4 bytes
//     wa w1 base            plus the address of element 0
void Generator::element_address(const Expression& element) {
  const Name& name = std::get<Name>(element.node);
  const Symbol& array = *name.symbol;
  const Place description = record_of(array);
  const int subscripts = static_cast<int>(name.arguments.size());

  if (array.is_formal() && subscripts > 1 && options_.index_checks) {
    code_.line = element.position.line;
    code_.emit(Opcode::rl, w1, code_.reach(description + dope::dimensions));
    code_.emit(Opcode::se, w1, immediate(subscripts));
    param_alarm({ParameterCheck::Kind::subscripts, array.name, subscripts});
  }

  final_index(name);

  code_.line = element.position.line;
  const Operand start = code_.reach_directly(description);
  const auto field = [&](int offset) { return indexed(start.x, start.displacement + offset); };
  if (options_.index_checks) {
    code_.emit(Opcode::sh, w1, code_.contents(field(dope::last)));
    code_.emit(Opcode::sh, w1, code_.contents(field(dope::below)));
    call_for_array(core_.index_alarm, array);
  }
  if (const int shift = element_shift(array.type); shift != 0) {
    code_.emit(Opcode::ls, w1, number(shift));
  }
  code_.emit(Opcode::wa, w1, field(dope::base));
}

// The map remembers which array such a call is about, for the message after an alarm.
void Generator::call_for_array(Address entry, const Symbol& array) {
  code_.call(entry);
  module_.object.index_checks.emplace_back(code_.label_last(), array.name);
}

// Finds where an assignment will store, keeping a computed address in a temporary.
Place Generator::left_part(const Expression& variable) {
  const Symbol& symbol = *std::get<Name>(variable.node).symbol;
  if (symbol.kind == Kind::procedure) return module_.callees.at(&symbol).result;
  const Value value = value_of(variable);
  if (const auto* place = value.as<Place>()) return *place;

  load_address(value);
  if (value.as<ByName>() != nullptr) {
    // An actual parameter that is not a variable gives its value in the result cell.
    code_.emit(Opcode::sn, w1, code_.in_core(core_.result + 1));
    param_alarm(
        {ParameterCheck::Kind::assignment, symbol.name, parameter_tag(symbol.kind, symbol.type)});
  }
  const Place address = code_.allocate(Type::integer);
  store(address, Type::integer);
  return address.pointed_to();
}

// A boolean is the right half of a word of its own, but may share a word when reached by address.
void Generator::store(const Place& place, Type type) {
  const bool byte = type == Type::boolean && place.field;
  const Opcode single = byte ? Opcode::hs : Opcode::rs;
  code_.emit(is_double(type) ? Opcode::ds : single, w1, code_.reach(place));
}

void Generator::assign(const Expression& variable, const Value& value) {
  const Scratch temporaries(code_);
  const Place place = left_part(variable);
  load(value, variable.type);
  store(place, variable.type);
}

}  // namespace rc4000::algol
