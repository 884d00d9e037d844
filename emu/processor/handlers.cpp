// The handlers of the fast path. fast_path.hpp tells the idea. An instruction goes through these
// functions, of which the compiler makes one piece of code:
//
//   handle    is the slot's handler, with the opcode, register and mode as constants
//   perform   works out the address, checks that nothing is unusual, and executes
//   go_on     calls the handler of the next slot, or `leave` if it is time to stop
//
// A run of instructions (see runs.hpp) has `handle_run` and `perform_run` in place of the first
// two. Every handler gets the same arguments, so that the host can keep them in its registers: the
// slot, the context, the budget, any modifier that an am has left, and the store.
#include "emu/processor/handlers.hpp"

#include <array>
#include <utility>

#include "emu/processor/runs.hpp"
#include "emu/processor/semantics.hpp"

#if defined(__has_feature)
#if __has_feature(address_sanitizer)
#define RC4000_SANITIZED
#endif
#endif

namespace rc4000::fast {
namespace {

#if defined(RC4000_SANITIZED) || defined(__SANITIZE_ADDRESS__)
constexpr bool sanitized = true;
#else
constexpr bool sanitized = false;
#endif

// A handler's call of the next is a plain jump only in optimised native code. Elsewhere it would
// pile up stack frames, so there the handlers return to a loop instead.
#if defined(__OPTIMIZE__) && !defined(__wasm__)
constexpr bool tail_calls = !sanitized;
#else
constexpr bool tail_calls = false;
#endif

using Handler = FastPath::Handler;

/// The registers and the store as one instruction sees them here: without any check.
struct Cpu {
  Context& context;
  Word* store;
  Slot* next;
  std::uint32_t modifier = 0;
  int places = 0;
  bool skipped = false;
  bool requested = false;  ///< Whether the instruction has requested an interrupt.

  [[nodiscard]] Word w(int n) const { return store[n]; }
  void set_w(int n, Word word) const { store[n] = word; }
  [[nodiscard]] Word read(Address a) const { return store[a.word_index()]; }
  void write(Address a, Word word) const { store[a.word_index()] = word; }
  void write_bits(Address a, std::uint32_t mask, Word word) const {
    write(a, Word((read(a).bits() & ~mask) | (word.bits() & mask)));
  }

  [[nodiscard]] bool low_precision() const { return context.low_precision; }
  [[nodiscard]] std::uint32_t ex() const {
    return (low_precision() ? ex_low_precision : 0) | context.flags;
  }
  void set_flags(std::uint32_t bits) const { context.flags = bits; }
  void set_ex(std::uint32_t bits) const {
    context.low_precision = (bits & ex_low_precision) != 0;
    set_flags(bits & (ex_overflow | ex_carry));
  }
  void request(Interrupt interrupt) {
    requested = true;
    context.requests |= bit_of(interrupt);
  }
  void shifted(int count) { places = count; }

  [[nodiscard]] Address next_address() const { return Address(2 * (next - context.slots)); }
  void skip() { skipped = true; }
  void jump(Address a) { next = context.slots + a.word_index(); }
  void modify(Word word) { modifier = modified_mark | word.bits(); }
};

/// Returns to the loop after an instruction that has overflowed. The loop goes on, unless that
/// instruction is watched, or its interrupt is let through, or the budget is spent.
[[gnu::cold, gnu::noinline]] bool after_overflow(Slot* slot, Context& context, std::int32_t budget,
                                                 bool watched) {
  context.place = {slot + 1, budget, 0};
  if (watched) context.overflowed = slot;
  return !watched && (context.requests & context.admitted) == 0 && budget >= 0;
}

/// Whether the instruction can go through without a fault, a stop or a change to decoded code.
/// The double word at 0, which ends at 6, one with two keys, and a jump to itself are left to the
/// stepper too. `exists` tells that the word is known to lie in the store.
template <Operand operand>
inline bool is_ordinary(const Context& context, const Slot* slot, std::uint32_t index,
                        bool exists = false) {
  const std::uint8_t* const stores = context.stores;
  switch (operand) {
    case Operand::none: return true;
    case Operand::read: return exists || index < context.store_size;
    case Operand::read_double: return index != 0 && (exists || index < context.store_size);
    case Operand::write:
      return index < context.stores_size && (stores[index] & context.open_keys) != 0;
    case Operand::write_double:
      return index != 0 && index < context.stores_size &&
             (stores[index] & stores[index - 1] & context.open_keys) != 0;
    case Operand::jump:
      return index < context.slot_count && context.slots[index].cost != 0 &&
             context.slots + index != slot;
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

/// Passes control to the next instruction, unless the budget is spent.
inline bool go_on(Slot* next, std::int32_t budget, const Cpu& cpu) {
  Context& context = cpu.context;
  if (budget < 0) [[unlikely]] {
    return leave(next, context, budget, cpu.modifier);
  }
  if constexpr (tail_calls) return next->handler(next, context, budget, cpu.modifier, cpu.store);
  context.place = {next, budget, cpu.modifier};
  return true;
}

// Single instructions

template <Opcode op, bool watched>
inline bool perform(int w, Mode mode, Place place, Context& context, Word* store) {
  Slot* const slot = place.slot;
  Word index;
  if (mode == Mode::indexed || (mode == Mode::indirect && slot->x != 0)) [[likely]] {
    index = store[slot->x];
  }
  Address a(slot->displacement + place.modifier + index.bits());
  if (mode == Mode::indirect) {
    if (a.word_index() >= context.store_size) [[unlikely]] {
      return leave(slot, context, place.budget, place.modifier);
    }
    a = Address(store[a.word_index()]);
  }
  if (!is_ordinary<operand_of(op)>(context, slot, a.word_index())) [[unlikely]] {
    return leave(slot, context, place.budget, place.modifier);
  }
  ++slot->count;
  std::int32_t budget = place.budget - slot->cost;

  // The adder notices its own overflow, which costs nothing. Only al and wm need a test.
  bool overflows = false;
  if constexpr (watched && (op == Opcode::al || op == Opcode::wm)) {
    const Word operand = op == Opcode::wm ? store[a.word_index()] : Word(a.byte());
    overflows = semantics::overflows(op, store[w], mode == Mode::indexed ? index : Word(), operand);
  }
  Cpu cpu{context, store, slot + 1};
  semantics::execute<op>(cpu, w, a);
  slot->places += cpu.places;
  budget -= cpu.places * context.place_cost;
  if (overflows || cpu.requested) [[unlikely]] {
    return after_overflow(slot, context, budget, watched);
  }

  // A skip that is taken gets a call of its own, so that the compiler makes a branch here and does
  // not compute the next slot from the condition. The host's branch predictor can then run ahead.
  if (cpu.skipped) [[likely]] {
    return go_on(slot + 2, budget, cpu);
  }
  return go_on(cpu.next, budget, cpu);
}

/// The handler for one opcode, register and mode.
template <Opcode op, bool watched, int w, Mode mode>
[[gnu::flatten]] bool handle(Slot* slot, Context& context, std::int32_t budget,
                             std::uint32_t modifier, Word* store) {
  return perform<op, watched>(w, mode, {slot, budget, modifier}, context, store);
}

/// The handler for all the forms of one opcode.
template <Opcode op, bool watched>
[[gnu::flatten]] bool handle_any(Slot* slot, Context& context, std::int32_t budget,
                                 std::uint32_t modifier, Word* store) {
  const Instruction form = instruction_of(slot->form);
  return perform<op, watched>(form.w, mode_of(form), {slot, budget, modifier}, context, store);
}

// Runs

/// Tells the compiler of something that always holds, so that it can leave out work.
inline void assume(bool condition) {
  if (!condition) __builtin_unreachable();
}

/// Why a run ends early.
enum class Exit : std::uint8_t {
  to_next_word,    ///< That word is unusual, or the last one has not skipped as it should.
  after_skip,      ///< The last word has skipped, though it should not.
  after_overflow,  ///< The last word has overflowed.
};

/// Counts the first `done` words of a run one by one, since the run was not executed to its end.
[[gnu::cold, gnu::noinline]] bool exit_run(Slot* first, Context& context, std::int32_t budget,
                                           std::size_t done, Exit exit) {
  for (std::size_t i = 0; i < done; ++i) {
    if (runs[first->run].forms[i] == skipped) continue;
    ++first[i].count;
    budget -= first[i].cost;
  }
  Slot* const next = first + done + (exit == Exit::after_skip ? 1 : 0);
  if (exit == Exit::after_overflow) return after_overflow(next - 1, context, budget, false);
  context.place = {next, budget, 0};
  return true;
}

/// Executes the first word of a run with the handler that it would have on its own.
[[gnu::cold, gnu::noinline]] bool decline_run(Slot* first, Context& context, std::int32_t budget,
                                              std::uint32_t modifier, Word* store) {
  return handler_of(instruction_of(first->form), false)(first, context, budget, modifier, store);
}

/// Executes the word at `position` in a run, and then the rest, by calling itself. The compiler
/// unrolls that into straight code, in which a register that was just written need not be read
/// back, and an index register that has been tested is not tested again.
template <std::size_t run, std::size_t position>
inline bool perform_run(Slot* first, Context& context, std::int32_t budget, Word* store) {
  constexpr Instruction known = instruction_of(runs[run].forms[position]);
  constexpr Operand operand = operand_of(known.opcode);
  constexpr bool is_last = position + 1 == runs[run].size;
  constexpr bool should_skip = !is_last && runs[run].forms[position + 1] == skipped;
  Slot* const slot = first + position;
  const auto exit_before = [&] {
    if (position == 0) return decline_run(first, context, budget, 0, store);
    return exit_run(first, context, budget, position, Exit::to_next_word);
  };

  assume(operand == Operand::jump || slot->displacement < reach);
  const std::uint32_t base = known.x != 0 ? store[known.x].bits() : 0;
  const std::uint32_t sum = base + slot->displacement;
  if constexpr (known.indirect || store_cycles_of(known.opcode) > 0) {
    static_assert(known.x != 0, "in a run, the store is reached only through an index register");
    if (base >= context.base_limit) [[unlikely]] {
      return exit_before();
    }
    assume(sum <= Word::mask);
  }
  const Address a = known.indirect ? Address(store[sum / 2]) : Address(sum);
  static_assert(!known.indirect || operand == Operand::none);
  if (!is_ordinary<operand>(context, slot, a.word_index(), true)) [[unlikely]] {
    return exit_before();
  }

  Cpu cpu{context, store, slot + 1};
  semantics::execute<known.opcode>(cpu, known.w, a);
  slot->places += cpu.places;
  budget -= cpu.places * context.place_cost;
  if (cpu.requested) [[unlikely]] {
    return exit_run(first, context, budget, position + 1, Exit::after_overflow);
  }
  if (cpu.skipped != should_skip) [[unlikely]] {
    return exit_run(first, context, budget, position + 1,
                    should_skip ? Exit::to_next_word : Exit::after_skip);
  }
  if constexpr (is_last) {
    ++first->run_count;
    return go_on(cpu.next, budget - first->run_cost, cpu);
  } else {
    return perform_run<run, position + (should_skip ? 2 : 1)>(first, context, budget, store);
  }
}

/// A run is begun only if the budget will last through it, so that it need not look on the way.
template <std::size_t run>
[[gnu::flatten]] bool handle_run(Slot* first, Context& context, std::int32_t budget,
                                 std::uint32_t modifier, Word* store) {
  if (modifier != 0 || budget - first->run_cost < context.longest_shift_cost) [[unlikely]] {
    return decline_run(first, context, budget, modifier, store);
  }
  return perform_run<run, 0>(first, context, budget, store);
}

// The tables

/// A handler for one register and mode is the quicker, but each takes time to compile. So the long
/// instructions get them only for the usual register, and under the sanitizers' checks none does.
constexpr bool deserves_own_handler(Opcode op, int w) {
  using enum Opcode;
  const bool is_long = (operand_of(op) == Operand::read_double && op != dl) || op == ci ||
                       op == cf || op == wd || op == ns || op == nd || op == as || op == ad;
  return !sanitized && (w == 1 || !is_long);
}

// The templates below list the handlers in tables, by opcode, register and mode. A second table has
// those that also look for overflow.

template <std::size_t number, bool watched>
constexpr Handler numbered_handler() {
  constexpr auto op = static_cast<Opcode>(number / mode_count / 4);
  constexpr int w = number / mode_count % 4;
  constexpr bool checks = watched && semantics::is_integer_arithmetic(op);
  if constexpr (is_system(op)) {
    return &leave;
  } else if constexpr (deserves_own_handler(op, w)) {
    return &handle<op, checks, w, static_cast<Mode>(number % mode_count)>;
  } else {
    return &handle_any<op, checks>;
  }
}

template <bool watched, std::size_t... numbers>
constexpr std::array<Handler, sizeof...(numbers)> list_handlers(std::index_sequence<numbers...>) {
  return {numbered_handler<numbers, watched>()...};
}

template <std::size_t... numbers>
constexpr std::array<Handler, runs.size()> list_run_handlers(std::index_sequence<numbers...>) {
  return {&handle_run<numbers>...};
}

constexpr auto all_numbers = std::make_index_sequence<opcode_count * 4 * mode_count>();
constexpr auto handlers = list_handlers<false>(all_numbers);
constexpr auto watching_handlers = list_handlers<true>(all_numbers);
constexpr auto run_handler_table = list_run_handlers(std::make_index_sequence<runs.size()>());

}  // namespace

[[gnu::cold, gnu::noinline]] bool leave(Slot* slot, Context& context, std::int32_t budget,
                                        std::uint32_t modifier, Word* /*store*/) {
  context.place = {slot, budget, modifier};
  return false;
}

Handler handler_of(const Instruction& instruction, bool watched) {
  const auto opcode = static_cast<std::size_t>(instruction.opcode);
  const auto mode = static_cast<std::size_t>(mode_of(instruction));
  return (watched ? watching_handlers : handlers)[(opcode * 4 + instruction.w) * mode_count + mode];
}

Handler handler_of_run(std::size_t run) {
  return run_handler_table[run];
}

void run_handlers(Context& context) {
  const Place& at = context.place;
  while (at.slot->handler(at.slot, context, at.budget, at.modifier, context.store)) {
  }
}

}  // namespace rc4000::fast
