#include "algol/generate/emitter.hpp"

#include <algorithm>

#include "algol/runtime/core.hpp"
#include "algol/runtime/frame.hpp"

namespace rc4000::algol {
namespace {

/// Leaves room for the fixed words of an array's description.
constexpr int nearest_far_offset = Instruction::max_displacement - dope::size(0);

}  // namespace

Operand immediate(int value) {
  if (fits_displacement(value)) return number(value);
  Operand operand = literal(value);
  operand.indirect = true;
  return operand;
}

void Emitter::emit(Opcode opcode, int w, Operand operand) {
  const bool first = statement_line_ != 0;
  routine_.code.emplace_back(
      Operation{opcode, w, operand, first ? statement_line_ : line, scope, first});
  statement_line_ = 0;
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

Operand Emitter::displaced(int x, int offset) {
  if (offset < nearest_far_offset) return indexed(x, offset);
  emit(Opcode::am, 0, immediate(offset));
  emit(Opcode::al, 3, indexed(x));
  return indexed(3);
}

// The place without its field.
Operand Emitter::reach_word(const Place& place) {
  switch (place.area) {
    case Place::Area::own: return to(Label{place.offset});
    case Place::Area::core: return number(place.offset);
    case Place::Area::at_w3: return indexed(3);
    case Place::Area::frame: break;
  }
  int x = 2;
  for (int level = level_; level > place.level; --level) {
    emit(Opcode::rl, 3, indexed(x, frame::static_link));
    x = 3;
  }
  return displaced(x, place.offset);
}

Operand Emitter::reach(const Place& place) {
  return place.field == 0 ? contents(reach_word(place)) : reach_directly(place);
}

Operand Emitter::reach_directly(const Place& place) {
  const Operand word = reach_word(place);
  if (!place.field) return word;
  emit(Opcode::rl, 3, word);
  return displaced(3, *place.field);
}

bool Emitter::needs_w3(const Place& place) const {
  if (place.field) return true;
  return place.area == Place::Area::frame &&
         (place.level != level_ || place.offset >= nearest_far_offset);
}

Operand Emitter::contents(Operand operand) {
  if (operand.indirect || std::holds_alternative<Label>(operand.target)) {
    emit(Opcode::rl, 3, operand);
    return indexed(3);
  }
  operand.indirect = true;
  return operand;
}

void Emitter::load_frame(int level) {
  if (level == level_) {
    emit(Opcode::al, 0, indexed(2));
  } else {
    emit(Opcode::rl, 0, reach({Place::Area::frame, level + 1, frame::static_link}));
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

void Emitter::prologue() {
  allocate(frame::parameters);
  define(routine_.entry);
  emit(Opcode::ds, 3, contents(indexed(2, frame::top)));
  size_operation_ = routine_.code.size();
  emit(Opcode::al, 1, number(0));
  call(core().enter);
  define(routine_.body);
}

void Emitter::epilogue() {
  emit(Opcode::dl, 3, indexed(2, frame::return_address));
  emit(Opcode::jl, 0, indexed(3));
  const int size = frame_size_ - frame::dynamic_link;
  std::get<Operation>(routine_.code[size_operation_]).operand = immediate(size);
  object_.largest_frame = std::max(object_.largest_frame, size);
}

}  // namespace rc4000::algol
