// The handlers of single instructions. fast_path.hpp tells the idea. An instruction goes through
// these functions, of which the compiler makes one piece of code:
//
//   handle    is the slot's handler, with the opcode, register and mode as constants
//   perform   works out the address, checks that nothing is unusual, and executes
//   go_to     calls the handler of the next slot
//
// The arithmetic on reals has handlers of its own in real_handlers.cpp, and runs of instructions
// have theirs in run_handlers.cpp. Both fall back on `handle_any` here for anything unusual.
#include "emu/processor/handlers.hpp"

#include <array>
#include <utility>

#include "emu/processor/fast_cpu.hpp"

namespace rc4000::fast {
namespace {

using Handler = FastPath::Handler;

/// Whether the instruction can go through without a fault, a stop or a change to decoded code.
/// The double word at 0, which ends at 6, and one with two keys are left to the stepper too.
template <Operand operand>
inline bool is_ordinary(const Context& context, const Slot* slot, std::size_t index) {
  switch (operand) {
    case Operand::none: return true;
    case Operand::read: return index < context.store_size;
    case Operand::read_double: return index != 0 && index < context.store_size;
    case Operand::write: return index < context.stores_size && is_open(context, index, false);
    case Operand::write_double:
      return index != 0 && index < context.stores_size && is_open(context, index, true);
    case Operand::jump: return is_ordinary_jump(context, slot, index);
  }
  return false;
}

/// How an instruction finds its address. The index register is in its slot.
enum class Mode : std::uint8_t { direct, indexed, indirect };
constexpr std::size_t mode_count = 3;

constexpr Mode mode_of(const Instruction& instruction) {
  if (instruction.indirect) return Mode::indirect;
  return instruction.x != 0 ? Mode::indexed : Mode::direct;
}

/// What a handler knows of its instruction, apart from the opcode. Most know it all as constants.
struct Known {
  int w;
  Mode mode;
  bool may_be_watched;
  bool may_be_modified;
};

/// The adder notices its own overflow, which costs nothing. Only al and wm need a test.
constexpr bool hides_overflow(Opcode op) {
  return op == Opcode::al || op == Opcode::wm;
}

template <Opcode op>
[[gnu::always_inline]] inline bool perform(Known known, Slot* slot, std::int32_t budget, Cpu cpu) {
  Context& context = cpu.context;
  Word* const store = cpu.store;
  const auto [w, mode, may_be_watched, may_be_modified] = known;

  const Word modifier = may_be_modified ? context.modifier.value_or(Word()) : Word();
  Word index;
  if (mode == Mode::indexed || (mode == Mode::indirect && slot->x != 0)) [[likely]] {
    index = store[slot->x];
  }
  Address a(slot->displacement + modifier.bits() + index.bits());
  if (mode == Mode::indirect) {
    if (a.word_index() >= context.store_size) [[unlikely]] {
      return leave(slot, context, budget);
    }
    a = Address(store[a.word_index()]);
  }
  if (!is_ordinary<operand_of(op)>(context, slot, a.word_index())) [[unlikely]] {
    return leave(slot, context, budget);
  }
  if (store_cycles_of(op) > 0) cpu.operand = store + a.word_index();
  if (may_be_modified) context.modifier.reset();

  bool overflows = false;
  if (hides_overflow(op) && may_be_watched && slot->watched) {
    const Word operand = op == Opcode::wm ? cpu.read(a) : Word(a.byte());
    overflows = semantics::overflows(op, store[w], mode == Mode::indexed ? index : Word(), operand);
  }
  semantics::execute<op>(cpu, w, a);

  ++slot->count;
  slot->places += cpu.places;
  budget -= slot->cost + cpu.places * context.place_cost;
  if (overflows || cpu.requested) [[unlikely]] {
    return after_overflow(slot, context, budget);
  }
  if (budget < 0) [[unlikely]] {
    return leave(cpu.skipped ? slot + 2 : cpu.next, context, budget);
  }
  if (op == Opcode::am) {
    if (must_return(cpu, budget)) return context.go_on_from(slot + 1, budget);
    return general_handler_of(slot[1])(slot + 1, context, budget, store);
  }
  // A skip that is taken gets a call of its own, so that the compiler makes a branch here and does
  // not compute the next slot from the condition. The host's branch predictor can then run ahead.
  if (cpu.skipped) [[likely]] {
    return go_to(slot + 2, budget, cpu);
  }
  return go_to(cpu.next, budget, cpu, !may_be_modified && starts_real(op, w));
}

/// The handler for one opcode, register and mode.
template <Opcode op, int w, Mode mode, bool watched>
[[gnu::flatten]] bool handle(Slot* slot, Context& context, std::int32_t budget, Word* store) {
  return perform<op>({w, mode, watched, false}, slot, budget, {context, store, slot + 1});
}

/// The handler for all the forms of one opcode.
template <Opcode op>
[[gnu::flatten]] bool handle_any(Slot* slot, Context& context, std::int32_t budget, Word* store) {
  const Instruction form = instruction_of(slot->form);
  return perform<op>({form.w, mode_of(form), true, true}, slot, budget, {context, store, slot + 1});
}

// The templates below list the handlers in tables.

/// A handler for one register and mode is the quicker, but each takes time to compile. So the long
/// instructions get them only for the usual register, and under the sanitizers' checks only dl and
/// ci do, so that their handing on of a real is tested there too.
constexpr bool deserves_own_handler(Opcode op, int w) {
  using enum Opcode;
  if (sanitized) return starts_real(op, w);
  if (op == fa || op == fs || op == fm || op == fd) return false;  // See real_handlers.cpp.
  const bool is_long = op == aa || op == ss || op == ci || op == cf || op == wd || op == ns ||
                       op == nd || op == as || op == ad;
  return w == 1 || !is_long;
}

struct Handlers {
  Handler own = &leave;
  Handler watching = own;  ///< For when overflow is watched.
  Handler general = own;
};

/// The number counts through the opcodes, registers and modes.
template <std::size_t number>
constexpr Handlers numbered_handlers() {
  constexpr auto op = static_cast<Opcode>(number / mode_count / 4);
  constexpr int w = number / mode_count % 4;
  constexpr auto mode = static_cast<Mode>(number % mode_count);
  if constexpr (!is_assigned(op) || is_system(op)) {
    return {};
  } else if constexpr (deserves_own_handler(op, w)) {
    return {&handle<op, w, mode, false>, &handle<op, w, mode, hides_overflow(op)>, &handle_any<op>};
  } else {
    return {&handle_any<op>};
  }
}

template <std::size_t... numbers>
constexpr std::array<Handlers, sizeof...(numbers)> list_handlers(std::index_sequence<numbers...>) {
  return {numbered_handlers<numbers>()...};
}

constexpr auto handler_table = list_handlers(std::make_index_sequence<64 * 4 * mode_count>());

const Handlers& handlers_of(const Slot& slot) {
  const Instruction form = instruction_of(slot.form);
  const auto opcode = static_cast<std::size_t>(form.opcode);
  return handler_table[(opcode * 4 + form.w) * mode_count +
                       static_cast<std::size_t>(mode_of(form))];
}

}  // namespace

[[gnu::cold, gnu::noinline]] bool leave(Slot* slot, Context& context, std::int32_t budget,
                                        Word* /*store*/) {
  context.place = {slot, budget};
  return false;
}

[[gnu::noinline]] bool after_overflow(Slot* slot, Context& context, std::int32_t budget) {
  context.place = {slot + 1, budget};
  if (slot->watched) context.overflowed = slot;
  return !slot->watched && (context.requests & context.admitted) == 0 && budget >= 0;
}

void give_own_handlers(Slot& slot) {
  const Handlers& handlers = handlers_of(slot);
  slot.handler = slot.watched ? handlers.watching : handlers.own;
  slot.real_handler = real_handler_of(instruction_of(slot.form));
  if (slot.real_handler != nullptr) slot.handler = &take_up_real;
}

/// A word that is not decoded has the form of an aw, so it gets `leave`.
Handler general_handler_of(const Slot& slot) {
  return handlers_of(slot).general;
}

void run_handlers(Context& context) {
  const Place& at = context.place;
  for (bool goes_on = true; goes_on;) {
    const Handler handler = context.modifier ? general_handler_of(*at.slot) : at.slot->handler;
    goes_on = handler(at.slot, context, at.budget, context.store);
  }
}

}  // namespace rc4000::fast
