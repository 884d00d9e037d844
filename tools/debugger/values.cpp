// Reads Algol values from the store and writes them as text. A boolean takes one byte, an integer a
// word and a real two words. An array's elements lie by rows, so the last subscript changes
// fastest.
#include "tools/debugger/values.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <vector>

#include "algol/runtime/frame.hpp"
#include "emu/decimal.hpp"
#include "emu/text/iso.hpp"
#include "emu/text/packed.hpp"

namespace rc4000::debugger {
namespace {

std::int64_t extent_of(const algol::Bounds& bounds) {
  return std::int64_t{bounds.upper} - bounds.lower + 1;
}

/// The type in the words of a declaration, with the bounds of an array if it has them yet.
std::string type_of(const algol::Located& located) {
  const algol::Variable& variable = *located.variable;
  if (variable.kind == algol::Kind::switch_list) return "switch";
  std::string text = variable.storage == algol::Storage::own ? "own " : "";
  text += word_for(variable.type);
  if (variable.kind == algol::Kind::procedure)
    return text + (text.empty() ? "" : " ") + "procedure";
  if (variable.kind == algol::Kind::array) {
    text += " array";
    if (!located.array || length_of(*located.array) == 0) return text;
    std::vector<std::string> pairs;
    for (const algol::Bounds& bounds : located.array->bounds) {
      pairs.push_back(fmt::format("{}:{}", bounds.lower, bounds.upper));
    }
    return fmt::format("{} ({})", text, fmt::join(pairs, ", "));
  }
  const bool by_name = variable.storage == algol::Storage::by_name && variable.type != Type::zone;
  return by_name ? text + ", by name" : text;
}

std::string text_of_array(const algol::Located& located, const algol::Peek& peek, std::int64_t most,
                          const std::vector<bool>& unassigned) {
  std::vector<std::string> texts;
  for (const Cell& cell : cells_shown(located, most)) {
    const std::optional<Value> value = unassigned[texts.size()] ? std::nullopt : read(peek, cell);
    texts.push_back(value ? to_text(*value) : std::string(unassigned_element));
  }
  std::vector<std::int64_t> extents;
  for (const algol::Bounds& bounds : located.array->bounds) extents.push_back(extent_of(bounds));
  return in_brackets(texts, extents);
}

/// What to show for a parameter that stands for code: an expression, a procedure or a switch.
std::string text_of_formal(const algol::Routine& routine, const algol::ProgramMap& map) {
  if (routine.role == algol::Routine::Role::thunk) {
    return fmt::format("<by name: the expression at {}:{} has no value until it is used>",
                       map.files[routine.file].source.name, routine.line);
  }
  const bool is_switch = routine.role == algol::Routine::Role::switch_list;
  return fmt::format("<{} {}>", is_switch ? "switch" : "procedure", routine.name);
}

}  // namespace

std::optional<Value> read(const algol::Peek& peek, Cell cell) {
  const std::optional<Word> first = peek(cell.address);
  if (!first) return std::nullopt;
  if (cell.type == Type::integer) return Value::of(first->value());
  if (cell.type == Type::boolean) {
    // The byte with the even address is the left half of its word.
    const std::uint32_t byte = cell.address.byte() % 2 == 0 ? first->bits() >> 12 : first->bits();
    return Value{Type::boolean, {Word(), Word(byte & 0xfff)}};
  }
  const std::optional<Word> second = peek(cell.address + 2);
  if (!second) return std::nullopt;
  return Value{cell.type, {*first, *second}};
}

std::string to_text(const Value& value) {
  const Word low = value.words.low;
  switch (value.type) {
    case Type::real: return to_decimal(value.words);
    case Type::boolean:
      if (low.bits() == 0xfff) return "true";
      return low == Word() ? "false" : fmt::format("false add {}", low.bits());
    case Type::string:
      if (value.words.high == Word(algol::layout_mark)) return "<a layout>";
      return string_constant(std::vector{value.words.high, low});
    case Type::label: return fmt::format("<the label at address {}>", low.bits());
    default: return std::to_string(low.value());
  }
}

std::string spelled_character(std::uint8_t code) {
  if (code < ' ' || code >= iso::rubout) return fmt::format("<{}>", code);
  return iso_to_utf8(std::string(1, static_cast<char>(code)));
}

std::string string_constant(std::span<const Word> words) {
  std::string text = "<:";
  for (const char code : unpack_text(words)) text += spelled_character(code);
  return text + ":>";
}

std::string to_text(const Value& value, const algol::ProgramMap* map, const algol::Peek& peek) {
  const Address address(value.words.low);
  if (value.type == Type::label && map != nullptr) {
    const algol::Span* span = map->span_at(address);
    if (span != nullptr) return fmt::format("<the label at line {}>", span->line);
  } else if (value.type == Type::string && value.words.high == Word(algol::long_string_mark)) {
    constexpr int most_words = 100;
    std::vector<Word> words;
    words.reserve(most_words);
    for (int i = 0; i < most_words; ++i) words.push_back(peek(address + 2 * i).value_or(Word()));
    return string_constant(words);
  }
  return to_text(value);
}

std::string to_bits(const Value& value) {
  const std::uint32_t high = value.words.high.bits();
  const std::uint32_t low = value.words.low.bits();
  if (value.type == Type::boolean) return fmt::format("{:012b}", low);
  if (value.type == Type::integer) return fmt::format("{:024b}", low);
  std::string bits = fmt::format("{:024b}{:024b}", high, low);
  if (value.type != Type::real) return bits;
  return fmt::format("fraction  {}.{} = {} / 2**35\nexponent  {} = {}\nexactly   {}", bits[0],
                     bits.substr(1, 35), value.words.fraction(), bits.substr(36),
                     value.words.exponent(), exact_decimal(value.words));
}

std::int64_t length_of(const algol::ArrayView& array) {
  std::int64_t length = 1;
  for (const algol::Bounds& bounds : array.bounds) {
    if (extent_of(bounds) < 1 || length > Word::max) return 0;
    length *= extent_of(bounds);
  }
  return length == extent_of(array.final_index) ? length : 0;
}

Cell element_of(const algol::ArrayView& array, Type type, std::int64_t number) {
  return {type, array.first + number * algol::size_of(type)};
}

/// Element number 4, counted from 0, of an array (1:2, 1:3) is (2, 2).
std::string subscripts_of(const algol::ArrayView& array, std::int64_t number) {
  std::vector<std::int64_t> subscripts(array.bounds.size());
  for (std::size_t i = subscripts.size(); i-- > 0;) {
    subscripts[i] = array.bounds[i].lower + number % extent_of(array.bounds[i]);
    number /= extent_of(array.bounds[i]);
  }
  return fmt::format("({})", fmt::join(subscripts, ", "));
}

std::string in_brackets(std::span<const std::string> texts, std::span<const std::int64_t> extents) {
  // How many rows, planes and so on begin at an element. So many brackets open before it, and so
  // many close after the element before it.
  const auto depth_at = [&](std::int64_t number) {
    std::size_t depth = 0;
    for (auto extent = extents.rbegin(); extent != extents.rend(); ++extent, ++depth) {
      if (number % *extent != 0) break;
      number /= *extent;
    }
    return depth;
  };
  std::string text;
  std::size_t open = 0;
  std::int64_t shown = 0;
  for (const std::string& element : texts) {
    if (shown > 0) text += ", ";
    text.append(depth_at(shown), '(');
    text += element;
    text.append(depth_at(shown + 1), ')');
    open += depth_at(shown) - depth_at(shown + 1);
    ++shown;
  }
  std::int64_t length = 1;
  for (const std::int64_t extent : extents) length *= extent;
  if (shown == length) return text;
  return fmt::format("{}{}...{} ({} elements)", text, shown == 0 ? "" : ", ",
                     std::string(open, ')'), length);
}

std::vector<Cell> cells_shown(const algol::Located& located, std::int64_t most_elements) {
  std::vector<Cell> cells;
  if (located.array) {
    for (std::int64_t i = 0; i < std::min(length_of(*located.array), most_elements); ++i)
      cells.push_back(element_of(*located.array, located.type, i));
  } else if (located.address && located.type != Type::zone) {
    cells.push_back({located.type, *located.address});
  }
  return cells;
}

VariableView view_of(const algol::Located& located, const algol::ProgramMap& map,
                     const algol::Peek& peek, std::int64_t most_elements,
                     const std::vector<bool>& unassigned) {
  VariableView view{located.variable->name, type_of(located), "<no value yet>", {}, located};
  if (located.variable->kind == algol::Kind::array) {
    const bool made = located.array && length_of(*located.array) > 0;
    view.text =
        made ? text_of_array(located, peek, most_elements, unassigned) : "<not yet declared>";
  } else if (located.type == Type::zone) {
    view.text = "<zone>";
  } else if (located.routine != nullptr) {
    view.text = text_of_formal(*located.routine, map);
  } else if (located.address && unassigned.front()) {
    view.text = unassigned_variable;
    view.is_unassigned = true;
  } else if (located.address) {
    view.value = read(peek, {located.type, *located.address});
    if (view.value) view.text = to_text(*view.value, &map, peek);
  }
  return view;
}

}  // namespace rc4000::debugger
