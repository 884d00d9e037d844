#include "algol/generate/emitter.hpp"

#include <algorithm>

#include "algol/runtime/core.hpp"
#include "algol/runtime/frame.hpp"

namespace rc4000::algol {
namespace {

/// Leaves room for the fixed words of an array's description.
constexpr int nearest_far_offset = Instruction::max_displacement - dope::size(0);

}  // namespace

// A number that is too large for a displacement is put in a pool, and addressed indirectly.
Operand immediate(int value) {
  if (fits_displacement(value)) return number(value);
  Operand operand = literal(value);
  operand.indirect = true;
  return operand;
}

void Emitter::emit(Opcode opcode, Register w, Operand operand) {
  const bool first = statement_line_ != 0;
  routine_.code.emplace_back(
      Operation{opcode, w, operand, first ? statement_line_ : line, scope, first});
  statement_line_ = 0;
}

// On the bare machine the core lies so low that a displacement is its address. Under a monitor it
// lies anywhere, and is reached as the program's own labels are.
Operand Emitter::in_core(Address address) {
  if (!object_.monitor) return number(static_cast<int>(address.byte()));
  if (!object_.core_labels.contains(address)) object_.core_labels[address] = new_label();
  return to(object_.core_labels[address]);
}

Label Emitter::label_last() {
  const Label label = new_label();
  routine_.code.emplace(routine_.code.end() - 1, label);
  return label;
}

Label Emitter::data(std::vector<Datum> words) {
  const Label label = new_label();
  routine_.data.push_back({label, std::move(words)});
  return label;
}

// The operand for `offset` bytes from index register `x`. A large offset is first added into w3.
Operand Emitter::displaced(int x, int offset) {
  if (offset < nearest_far_offset) return indexed(x, offset);
  emit(Opcode::am, no_register, immediate(offset));
  emit(Opcode::al, w3, indexed(x));
  return indexed(x3);
}

// The place without its field. For the frame of an outer routine, w3 follows the static links, one
// for each level: `rl w3 x2+2`, then `rl w3 x3+2`, and so on.
Operand Emitter::reach_word(const Place& place) {
  switch (place.area) {
    case Place::Area::own: return to(Label{place.offset});
    case Place::Area::core: return in_core(Address(place.offset));
    case Place::Area::at_w3: return indexed(x3);
    case Place::Area::frame: break;
  }
  int x = x2;
  for (int level = level_; level > place.level; --level) {
    emit(Opcode::rl, w3, indexed(x, frame::static_link));
    x = x3;
  }
  return displaced(x, place.offset);
}

Operand Emitter::reach(const Place& place) {
  return place.field == 0 ? contents(reach_word(place)) : reach_directly(place);
}

Operand Emitter::reach_directly(const Place& place) {
  const Operand word = reach_word(place);
  if (!place.field) return word;
  emit(Opcode::rl, w3, word);
  return displaced(x3, *place.field);
}

bool Emitter::needs_w3(const Place& place) const {
  if (place.field) return true;
  return place.area == Place::Area::frame &&
         (place.level != level_ || place.offset >= nearest_far_offset);
}

Operand Emitter::contents(Operand operand) {
  if (operand.indirect || std::holds_alternative<Label>(operand.target)) {
    emit(Opcode::rl, w3, operand);
    return indexed(x3);
  }
  operand.indirect = true;
  return operand;
}

void Emitter::load_frame(int level) {
  if (level == level_) {
    emit(Opcode::al, w0, indexed(x2));
  } else {
    emit(Opcode::rl, w0, reach({Place::Area::frame, level + 1, frame::static_link}));
  }
}

Place Emitter::allocate(int bytes) {
  const Place place = in_frame(free_);
  free_ += bytes;
  frame_size_ = std::max(frame_size_, free_);
  return place;
}

Place Emitter::allocate(Type type) {
  return is_double(type) ? allocate(4) + 2 : allocate(2);
}

//     ds w3 (x2+4)    the caller's frame and the return address go to the top of the stack
//     al w1 size      the size is known only when the whole routine has been generated
//     jl w3 enter     the core makes the frame, and checks that there is room for it
void Emitter::prologue() {
  allocate(frame::parameters);
  define(routine_.entry);
  emit(Opcode::ds, w3, contents(indexed(x2, frame::top)));
  size_operation_ = routine_.code.size();
  emit(Opcode::al, w1, number(0));
  call(core(object_.monitor).enter);
  define(routine_.body);
}

//     dl w3 x2        w2 := the caller's frame, w3 := the return address
//     jl x3
void Emitter::epilogue() {
  emit(Opcode::dl, w3, indexed(x2, frame::return_address));
  emit(Opcode::jl, no_register, indexed(x3));
  const int size = frame_size_ - frame::dynamic_link;
  std::get<Operation>(routine_.code[size_operation_]).operand = immediate(size);
  object_.largest_frame = std::max(object_.largest_frame, size);
}

}  // namespace rc4000::algol
