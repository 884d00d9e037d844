#include "algol/inspect.hpp"

#include <array>
#include <limits>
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

Word jump_to_register(int x) {
  return Instruction{Opcode::jl, 0, false, false, x}.encode();
}

}  // namespace

int size_of(Type type) {
  return 1 << element_shift(type);
}

/// Follows the dynamic links from a complete frame down to the program. A caller's frame always
/// lies lower, so the walk ends even if the stack has been overwritten.
std::vector<Frame> Inspector::walk(Address base, Address at, std::size_t most) const {
  std::vector<Frame> frames;
  while (frames.size() < most) {
    if (const Span* span = map_.span_at(at)) {
      frames.push_back({base, at, span, Address(word(base + frame::static_link))});
    }
    const Address caller(word(base + frame::dynamic_link));
    if (caller == Address{} || caller >= base) break;
    at = Address(word(base + frame::return_address)) - 2;
    base = caller;
  }
  return frames;
}

/// For a frame that is not yet complete or has just been left, whose links are in the registers.
std::vector<Frame> Inspector::walk_from_edge(Frame frame, Address caller, Address link,
                                             std::size_t most) const {
  std::vector<Frame> frames = walk(caller, link - 2, most);
  frame.span = map_.span_at(frame.at);
  if (frame.span != nullptr) frames.insert(frames.begin(), frame);
  if (frames.size() > most) frames.pop_back();
  return frames;
}

/// On the bare machine the handler's last part, which reads the clock, is also called from outside.
bool Inspector::is_interrupted(Address ic) const {
  const CoreAddresses runtime = core_of(map_);
  if (ic < runtime.interrupt || ic >= runtime.interrupt_end) return false;
  if (map_.monitor) return true;
  const Address link(word(register_address(3)));
  const Address called(Instruction::decode(word(link - 2)).displacement);
  return link < runtime.interrupt_end || link >= map_.routines.front().begin ||
         !is_call(word(link - 2)) || called <= runtime.interrupt || called > ic;
}

/// The routine that converts a tagged parameter makes a frame, and leaves it just before its end.
bool Inspector::is_in_frame_of_tagged(Address ic) const {
  const CoreAddresses runtime = core_of(map_);
  if (ic >= runtime.convert - 2) return false;
  for (Address at = runtime.pass_tagged; at < ic; at = at + 2) {
    if (is_call(word(at))) return true;
  }
  return false;
}

// The debugger can stop at any instruction, and w2 is not always the frame of the code that is
// running: a routine that is being entered has no frame yet, one that is returning has given it up,
// and the core's routines mostly have none. So this first finds out where the machine is, and from
// that where the walk down the stack must start.
std::vector<Frame> Inspector::frames(Address ic, std::size_t most) const {
  const CoreAddresses runtime = core_of(map_);
  if (word(runtime.alarm_cause) != Word{}) {
    return walk(Address(word(runtime.alarm_frame)), Address(word(runtime.alarm_site)) - 2, most);
  }
  // The monitor saves the registers, or else the handler's first two instructions do.
  const bool interrupted = is_interrupted(ic);
  const bool saved = interrupted && (map_.monitor || ic > runtime.interrupt + 2);
  const Address registers = saved ? runtime.interrupted_w3 - 6 : Address{};
  if (interrupted) ic = Address(word(runtime.interrupt_return));
  std::array<Address, 4> w;
  for (int n = 0; n < 4; ++n) w[n] = Address(word(registers + 2 * n));
  // The layer for a monitor needs w2 for itself, and keeps the frame in a cell meanwhile.
  if (map_.monitor && word(runtime.kept_frame) != Word{}) w[2] = Address(word(runtime.kept_frame));
  const Address top(word(w[2] + frame::top));

  if (const Routine* routine = map_.routine_at(ic)) {
    if (ic < routine->body) return walk_from_edge({top, ic, nullptr, w[0]}, w[2], w[3], most);
    if (word(ic) == jump_to_register(3)) {
      const Address outer(word(top + frame::static_link));
      return walk_from_edge({top, ic, nullptr, outer}, w[2], w[3], most);
    }
    // A goto takes up the frame of its label before it jumps.
    return walk(w[2], word(ic) == jump_to_register(1) ? w[1] : ic, most);
  }
  if (ic >= runtime.start && ic < runtime.enter) return {};
  if (ic == runtime.enter || ic == runtime.enter + 2) {
    const Address base = ic == runtime.enter ? top : w[2];
    return walk_from_edge({base, w[3] - 2, nullptr, w[0]},
                          Address(word(base + frame::dynamic_link)),
                          Address(word(base + frame::return_address)), most);
  }
  if (w[2] < map_.routines.front().begin) return {};  // The start-up's own frame.
  if (is_in_frame_of_tagged(ic)) return walk(w[2], ic, most);

  // A routine of the core has its return address in w3, or else has put it in a cell.
  const bool raising = ic >= runtime.index_alarm && ic < runtime.first_primitive;
  for (const Address link : {w[3], Address(word(runtime.caller))}) {
    const bool from_code = map_.span_at(link - 2) != nullptr && is_call(word(link - 2));
    if (raising || from_code || (is_in_frame_of_tagged(link) && is_call(word(link - 2)))) {
      return walk(w[2], link - 2, most);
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

/// Finds what the two words of a name parameter lead to, without running any code: a variable, a
/// constant, or a routine.
void Inspector::follow_name(Address words, Located& located) const {
  const CoreAddresses runtime = core_of(map_);
  // Each tagged parameter leads to one in an older frame, lower in the store.
  while (Address(word(words)) == runtime.pass_tagged) {
    const Address tag(word(words - 2));
    if (tag + 4 >= words) return;
    if (const std::uint32_t given = word(tag).bits() & 0xfff; given != word(tag).bits() >> 12) {
      if (given == parameter_tag(Kind::simple, Type::integer)) located.type = Type::integer;
      if (given == parameter_tag(Kind::simple, Type::real)) located.type = Type::real;
    }
    words = tag + 4;
  }
  const Address entry(word(words));
  if (entry == runtime.pass_variable || entry == runtime.pass_constant) {
    located.address =
        first_byte(Address(word(words - 2)), located.type, entry == runtime.pass_constant);
  } else {
    located.routine = map_.routine_at(entry);
    located.link = Address(word(words - 2));
  }
}

Located Inspector::locate(const Variable& variable, int scope, Address frame) const {
  Located located{.variable = &variable, .type = variable.type, .scope = scope, .frame = frame};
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

// Scopes nest as the text does. Where the outer scope belongs to another routine, its frame is one
// step along the static chain.
void Inspector::visit_scopes(const Frame& frame,
                             const std::function<bool(int, Address)>& visit) const {
  Address base = frame.base;
  int routine = frame.span->routine;
  for (std::optional<int> index = frame.span->scope; index; index = map_.scopes[*index].parent) {
    if (map_.scopes[*index].routine != routine) {
      const bool first_link = routine == frame.span->routine;
      base = first_link ? frame.outer : Address(word(base + frame::static_link));
      routine = map_.scopes[*index].routine;
    }
    if (!visit(*index, base)) return;
  }
}

std::vector<Located> Inspector::variables(const Frame& frame) const {
  std::vector<Located> all;
  std::set<std::string_view> seen;
  visit_scopes(frame, [&](int scope, Address base) {
    for (const Variable& variable : map_.scopes[scope].variables) {
      if (seen.insert(variable.name).second) all.push_back(locate(variable, scope, base));
    }
    return true;
  });
  return all;
}

std::optional<Located> Inspector::find(const Frame& frame, const std::string& name) const {
  std::optional<Located> found;
  visit_scopes(frame, [&](int scope, Address base) {
    for (const Variable& variable : map_.scopes[scope].variables) {
      if (!found && variable.name == name) found = locate(variable, scope, base);
    }
    return !found;
  });
  return found;
}

bool Inspector::is_alive(const Located& located, Address ic) const {
  if (located.variable->storage == Storage::own) return true;
  bool alive = false;
  for (const Frame& frame : frames(ic, std::numeric_limits<std::size_t>::max())) {
    if (frame.base != located.frame) continue;
    visit_scopes(frame, [&](int scope, Address base) {
      alive = scope == located.scope && base == located.frame;
      return !alive;
    });
  }
  return alive;
}

std::optional<Alarm> Inspector::alarm() const {
  const CoreAddresses runtime = core_of(map_);
  const Address cause(word(runtime.alarm_cause));
  if (cause == Address{}) return std::nullopt;

  constexpr int longest_cause = 40;
  std::vector<Word> text;
  text.reserve(longest_cause);
  for (int i = 0; i < longest_cause; ++i) text.push_back(word(cause + 2 * i));
  const Address site = Address(word(runtime.alarm_site)) - 2;
  const Instruction call = Instruction::decode(word(site));
  Address called = (call.relative ? site : Address{}) + call.displacement;
  if (call.indirect) called = Address(word(called));
  return Alarm{iso_to_utf8(unpack_text(text)), word(runtime.alarm_number).value(), frames({}),
               called == runtime.declare_array};
}

}  // namespace rc4000::algol
