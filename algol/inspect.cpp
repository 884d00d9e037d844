#include "algol/inspect.hpp"

#include <set>

#include "algol/runtime/core.hpp"
#include "algol/runtime/frame.hpp"
#include "emu/instruction.hpp"
#include "emu/text/iso.hpp"
#include "emu/text/packed.hpp"

namespace rc4000::algol {
namespace {

constexpr Address register_address(int w) {
  return Address(2 * w);
}

/// From the address that the code uses for a value to the value's first byte.
Address first_byte(Address address, Type type, bool own_word) {
  if (type == Type::boolean) return own_word ? address + 1 : address;
  return Address(address.byte() & ~1U) - (is_double(type) ? 2 : 0);
}

bool is_call(Word word) {
  const Instruction instruction = Instruction::decode(word);
  return instruction.opcode == Opcode::jl && instruction.w == 3;
}

}  // namespace

int size_of(Type type) {
  return 1 << element_shift(type);
}

std::vector<Frame> Inspector::walk(Address base, Address at, std::size_t most) const {
  std::vector<Frame> frames;
  while (frames.size() < most) {
    if (const Span* span = map_.span_at(at)) frames.push_back({base, at, span});
    const Address caller(word(base + frame::dynamic_link));
    if (caller == Address{} || caller >= base) break;
    at = Address(word(base + frame::return_address)) - 2;
    base = caller;
  }
  return frames;
}

std::vector<Frame> Inspector::frames(Address ic, std::size_t most) const {
  const Core& runtime = core();
  if (word(runtime.alarm_cause) != Word{}) {
    return walk(Address(word(runtime.alarm_frame)), Address(word(runtime.alarm_site)) - 2, most);
  }
  const Address w2(word(register_address(2)));
  Address w3(word(register_address(3)));
  if (ic >= runtime.interrupt && ic < runtime.interrupt_end &&
      Address(word(runtime.interrupt_return)) >= map_.routines.front().begin) {
    // The handler's second instruction saves w3.
    if (ic > runtime.interrupt + 2) w3 = Address(word(runtime.interrupted_w3));
    ic = Address(word(runtime.interrupt_return));
  }

  if (const Routine* routine = map_.routine_at(ic)) {
    // Before the frame is made and after it is left, w2 and w3 still tell of the caller.
    const bool returning = word(ic) == Instruction{Opcode::jl, 0, false, false, 3}.encode();
    return walk(w2, ic < routine->body || returning ? w3 - 2 : ic, most);
  }
  if (ic == runtime.enter) return walk(Address(word(w2 + frame::top)), w3 - 2, most);
  if (ic >= runtime.start && ic < runtime.enter) return {};
  for (const Address link : {w3, Address(word(runtime.caller))}) {
    if (map_.span_at(link - 2) != nullptr && is_call(word(link - 2))) {
      return walk(w2, link - 2, most);
    }
  }
  return {};
}

std::optional<ArrayView> Inspector::array_at(Address description, Type type) const {
  constexpr int most_dimensions = 1000;
  const int dimensions = word(description + dope::dimensions).value();
  if (dimensions < 1 || dimensions > most_dimensions) return std::nullopt;

  ArrayView view;
  for (int i = 0; i < dimensions; ++i) {
    view.bounds.push_back(
        {word(description + dope::lower(i)).value(), word(description + dope::upper(i)).value()});
  }
  view.final_index = {word(description + dope::below).value() + 1,
                      word(description + dope::last).value()};
  const Address base(word(description + dope::base));
  view.first = first_byte(base + std::int64_t{view.final_index.lower} * size_of(type), type, false);
  return view;
}

void Inspector::follow_name(Address words, Located& located) const {
  const Core& runtime = core();
  // Each tagged parameter leads to one in an older frame, lower in the store.
  while (Address(word(words)) == runtime.pass_tagged) {
    const Address tag(word(words - 2));
    if (word(tag).bits() >> 12 != (word(tag).bits() & 0xfff) || tag + 4 >= words) return;
    words = tag + 4;
  }
  const Address entry(word(words));
  if (entry == runtime.pass_variable || entry == runtime.pass_constant) {
    const Type type = located.variable->type;
    located.address = first_byte(Address(word(words - 2)), type, entry == runtime.pass_constant);
  } else {
    located.routine = map_.routine_at(entry);
  }
}

Located Inspector::locate(const Variable& variable, Address frame) const {
  Located located{&variable};
  const Address slot = (variable.storage == Storage::own ? Address{} : frame) + variable.offset;
  const bool by_name = variable.storage == Storage::by_name;
  if (variable.kind == Kind::array) {
    located.array = array_at(by_name ? Address(word(slot)) : slot, variable.type);
  } else if (variable.type == Type::zone) {
    located.address = by_name ? Address(word(slot)) : slot;
  } else if (by_name) {
    follow_name(slot, located);
  } else {
    located.address = first_byte(slot, variable.type, true);
  }
  return located;
}

std::vector<Located> Inspector::variables(const Frame& frame) const {
  std::vector<Located> all;
  std::set<std::string_view> seen;
  Address base = frame.base;
  int routine = frame.span->routine;
  for (std::optional<int> index = frame.span->scope; index; index = map_.scopes[*index].parent) {
    const Scope& scope = map_.scopes[*index];
    if (scope.routine != routine) base = Address(word(base + frame::static_link));
    routine = scope.routine;
    for (const Variable& variable : scope.variables) {
      if (seen.insert(variable.name).second) all.push_back(locate(variable, base));
    }
  }
  return all;
}

std::optional<Located> Inspector::find(const Frame& frame, const std::string& name) const {
  for (Located& located : variables(frame)) {
    if (located.variable->name == name) return std::move(located);
  }
  return std::nullopt;
}

std::optional<Alarm> Inspector::alarm() const {
  const Core& runtime = core();
  const Address cause(word(runtime.alarm_cause));
  if (cause == Address{}) return std::nullopt;

  constexpr int longest_cause = 40;
  std::vector<Word> text;
  text.reserve(longest_cause);
  for (int i = 0; i < longest_cause; ++i) text.push_back(word(cause + 2 * i));
  const Instruction call = Instruction::decode(word(Address(word(runtime.alarm_site)) - 2));
  return Alarm{iso_to_utf8(unpack_text(text)), word(runtime.alarm_number).value(), frames({}),
               Address(call.displacement) == runtime.declare_array};
}

}  // namespace rc4000::algol
