// The instructions of one routine, and the slots of its frame. It knows the machine's ways of
// addressing and nothing of Algol's constructs.
//
// Registers: w1 holds the value in hand (with w0, if it is two words long), w2 the frame, and w3
// return addresses and the base of anything that is not in the frame.
#pragma once

#include <optional>

#include "algol/generate/code.hpp"

namespace rc4000::algol {

/// Where something lies while the program runs. A double word is named by its second word.
struct Place {
  enum class Area {
    frame,  ///< `offset` bytes into the frame of the routine at `level`.
    own,    ///< At the label whose number is `offset`.
    core,   ///< In the core, at the address `offset`.
    at_w3,  ///< Where w3 points just now.
  };
  Area area = Area::frame;
  int level = 0;
  int offset = 0;
  /// If set, the above only holds a pointer, and the place is this many bytes on from there.
  std::optional<int> field;

  static Place in_core(Address address) {
    return {Area::core, 0, static_cast<int>(address.byte())};
  }
  [[nodiscard]] Place pointed_to() const { return {area, level, offset, 0}; }
  [[nodiscard]] Place operator+(int bytes) const {
    return field ? Place{area, level, offset, *field + bytes} : Place{area, level, offset + bytes};
  }
};

/// The working registers, as SLANG names them. An instruction on a double word names the second of
/// its pair, so `dl w1` loads w0 and w1. A jump that names w0 stores no return address.
enum Register { w0, w1, w2, w3, no_register = w0 };
/// The same registers when they are added to an address.
enum IndexRegister { x1 = 1, x2, x3 };

// Operands, as SLANG writes them.
inline Operand number(int value) {
  return {0, value};
}
inline Operand indexed(int x, int displacement = 0) {
  return {x, displacement};
}
inline Operand to(Label label) {
  return {0, 0, false, label};
}
inline Operand literal(const Literal& constant) {
  return {0, 0, false, constant};
}
inline Operand literal(int value) {
  return literal(Literal{Word(value)});
}
/// The registers are also the first words of the store.
inline Operand register_word(Register w) {
  return number(2 * w);
}
inline constexpr bool fits_displacement(int value) {
  return value >= Instruction::min_displacement && value <= Instruction::max_displacement;
}
/// An operand whose effective address is `value`, however large.
Operand immediate(int value);

class Emitter {
 public:
  Emitter(ObjectCode& object, RoutineCode& routine, int level)
      : scope(routine.scope), object_(object), routine_(routine), level_(level) {}

  int line = 0;  ///< The source line and the scope that the next instructions belong to.
  int scope = 0;
  /// The next instruction is the first of a statement on this line.
  void start_statement(int statement_line) { line = statement_line_ = statement_line; }

  void emit(Opcode opcode, Register w, Operand operand);
  void jump(Label label) { emit(Opcode::jl, no_register, to(label)); }
  void call(Address entry) { emit(Opcode::jl, w3, in_core(entry)); }
  /// The operand for a cell or an entry of the core.
  Operand in_core(Address address);
  Label new_label() { return Label{object_.labels++}; }
  void define(Label label) { routine_.code.emplace_back(label); }
  /// A label for the instruction that was just emitted.
  Label label_last();
  Label data(std::vector<Datum> words);

  /// Emits whatever makes the place addressable, which may change w3 and nothing else.
  Operand reach(const Place& place);
  /// As `reach`, but never indirect, and with room to add a few words to the displacement.
  Operand reach_directly(const Place& place);
  [[nodiscard]] bool needs_w3(const Place& place) const;
  /// An operand whose effective address is the word at `operand`, as skips and shifts take theirs.
  Operand contents(Operand operand);
  /// w0 := the base of the frame at this level of the static chain.
  void load_frame(int level);

  /// The routine's nesting: 0 for a program or an external.
  [[nodiscard]] int level() const { return level_; }
  [[nodiscard]] Place in_frame(int offset) const { return {Place::Area::frame, level_, offset}; }
  /// The first word of so many free bytes of the frame.
  Place allocate(int bytes);
  /// Room for one value of the type.
  Place allocate(Type type);

  /// Gives back the slots that were allocated during its life.
  class Scratch {
   public:
    explicit Scratch(Emitter& emitter) : emitter_(emitter), free_(emitter.free_) {}
    ~Scratch() { emitter_.free_ = free_; }
    Scratch(const Scratch&) = delete;
    Scratch& operator=(const Scratch&) = delete;

   private:
    Emitter& emitter_;
    int free_;
  };

  /// The instructions that make the frame, and those that leave it.
  void prologue();
  void epilogue();

 private:
  Operand displaced(int x, int offset);
  Operand reach_word(const Place& place);

  ObjectCode& object_;
  RoutineCode& routine_;
  int level_;
  int statement_line_ = 0;
  int free_ = 0;
  int frame_size_ = 0;
  std::size_t size_operation_ = 0;  ///< The prologue's instruction that gives the frame's size.
};

}  // namespace rc4000::algol
