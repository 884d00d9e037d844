// The handlers, and the loop that calls them. fast_path.hpp tells the idea. An instruction goes
// through these functions:
//
//   decode    makes its slot, once, when the machine first comes to the word
//   handle    is the slot's handler, with the opcode, register and mode as constants
//   perform   works out the address, checks that nothing is unusual, and executes
//   go_on     calls the handler of the next slot, or `leave` if it is time to stop
//
// Every handler gets the same arguments, so that the host can keep them in its registers: the slot,
// the store, the budget, the displacement with any modifier added, and the context.
#include "emu/processor/fast_path.hpp"

#include <algorithm>
#include <utility>

#include "emu/processor/semantics.hpp"

#if defined(__has_feature)
#if __has_feature(address_sanitizer)
#define RC4000_SANITIZED
#endif
#endif

// Each handler is a copy of its instruction with the register and the kind of address folded in.
// With the sanitizers' checks so many copies take minutes to compile, so there they share one.
#if defined(RC4000_SANITIZED) || defined(__SANITIZE_ADDRESS__)
#define RC4000_IN_EACH_HANDLER [[gnu::noinline]]
#else
#define RC4000_IN_EACH_HANDLER inline
// A handler's call of the next is a plain jump only in optimised native code. Elsewhere it would
// pile up stack frames, so there the handlers return to a loop instead.
#if defined(__OPTIMIZE__) && !defined(__wasm__)
#define RC4000_TAIL_CALLS
#endif
#endif

namespace rc4000 {

/// What the handlers share, beyond what they pass to each other in the host's registers.
struct FastPath::Context {
  const Slot* slots;
  std::uint32_t slot_count;
  std::uint32_t store_size;
  const std::uint8_t* stores;
  std::uint32_t stores_size;
  std::uint8_t open_keys;  ///< The keys that may be stored into, as bits of PR.
  std::int32_t place_cost;
  std::uint32_t admitted;  ///< The requests that would be taken.
  bool low_precision;
  std::uint32_t flags;     ///< The rest of EX.
  std::uint32_t requests;  ///< New bits for IR.

  /// The arguments for the next handler, whenever one returns instead of calling it.
  struct Arguments {
    const Slot* slot;
    Word* store;
    std::int32_t budget;
    std::uint32_t displacement;
  } resume;
  const Slot* overflowed = nullptr;  ///< A watched instruction that has overflowed.
};

namespace fast {
namespace {

using Context = FastPath::Context;
using Handler = FastPath::Handler;
using Slot = FastPath::Slot;

#ifdef RC4000_TAIL_CALLS
constexpr bool tail_calls = true;
#else
constexpr bool tail_calls = false;
#endif

// After each instruction the handlers must add up its cycles, count it, and see whether it is time
// to stop. One subtraction does all three, on a number called the budget:
//
//       31            16 15             0
//      +----------------+----------------+
//      |  cycles left   | 65535 - count  |   the budget
//      +----------------+----------------+
//      |  its cycles    |       1        |   the cost of one instruction, kept in its slot
//      +----------------+----------------+
//
// The budget turns negative when the cycles are used up. The first budget less the last then holds
// the cycles that were spent in its upper half, and the number of instructions in its lower half.
// A slice is kept short enough that neither half can spill into the other.
constexpr int cycle_shift = 16;
constexpr std::uint32_t count_mask = (1U << cycle_shift) - 1;
constexpr Cycles longest_slice{16384};

constexpr std::int32_t cost_of(Cycles time) {
  return static_cast<std::int32_t>(time.count()) << cycle_shift;
}

// An address has 24 bits, so a displacement in 32 bits has room for two more things:
//
//       31 30      25  23                0
//      +-----+---+---+-+------------------+
//      |  X  |   | M | |   displacement   |
//      +-----+---+---+-+------------------+
//
// X is the number of the index register. M is set in the modifier that am hands on, so that the
// machine can tell a modifier of zero from none if the fast path stops just after the am.
constexpr std::uint32_t modified_mark = 1U << 25;
constexpr int x_shift = 30;

enum class Mode : std::uint8_t { direct, indexed, indirect };
constexpr std::size_t mode_count = 3;

/// The registers and the store as the instructions see them here: without any check.
struct Cpu {
  Word* store;
  Context& context;
  const Slot* next;
  std::uint32_t modifier = 0;
  int places = 0;
  bool interrupted = false;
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
    interrupted = (context.admitted & bit_of(interrupt)) != 0;
  }
  void shifted(int count) { places = count; }

  [[nodiscard]] Address next_address() const { return Address(2 * (next - context.slots)); }
  void skip() { skipped = true; }
  void jump(Address a) { next = context.slots + a.word_index(); }
  void modify(Word word) { modifier = modified_mark | word.bits(); }
};

/// Stops before the instruction in `slot`. It is the handler of every word that the fast path does
/// not execute, and the other handlers call it when they meet something unusual.
[[gnu::cold, gnu::noinline]] bool leave(const Slot* slot, Word* store, std::int32_t budget,
                                        std::uint32_t displacement, Context& context) {
  context.resume = {slot, store, budget, displacement};
  return false;
}

constexpr Slot undecoded{&leave, 0, 0};

/// Whether the instruction can go through without a fault, a stop or a change to decoded code.
/// The double word at 0, which ends at 6, and a jump to itself are left to the stepper too.
template <Operand operand>
inline bool is_ordinary(const Context& context, const Slot* slot, std::uint32_t index) {
  const auto open = [&](std::uint32_t word) {
    return (context.stores[word] & context.open_keys) != 0;
  };
  switch (operand) {
    case Operand::none: return true;
    case Operand::read: return index < context.store_size;
    case Operand::read_double: return index != 0 && index < context.store_size;
    case Operand::write: return index < context.stores_size && open(index);
    case Operand::write_double:
      return index != 0 && index < context.stores_size && open(index) && open(index - 1);
    case Operand::jump:
      return index < context.slot_count && context.slots[index].cost != 0 &&
             context.slots + index != slot;
  }
  return false;
}

/// Passes control to the next instruction, unless the budget is spent or an interrupt is due.
inline bool go_on(const Slot* next, Word* store, std::int32_t budget, const Cpu& cpu) {
  Context& context = cpu.context;
  const std::uint32_t displacement = next->displacement + cpu.modifier;
  budget -= cpu.places * context.place_cost;
  if (budget < 0 || cpu.interrupted) [[unlikely]] {
    return leave(next, store, budget, displacement, context);
  }
  if constexpr (tail_calls) return next->handler(next, store, budget, displacement, context);
  context.resume = {next, store, budget, displacement};
  return true;
}

/// Executes the instruction in `slot`. `displacement` is the slot's, plus any modifier.
template <Opcode op, bool watched>
RC4000_IN_EACH_HANDLER bool perform(int w, Mode mode, const Slot* slot, Word* store,
                                    std::int32_t budget, std::uint32_t displacement,
                                    Context& context) {
  Address a(displacement);
  Word index;
  if (mode != Mode::direct) {
    const std::uint32_t x = slot->displacement >> x_shift;
    if (mode == Mode::indexed || x != 0) [[likely]] {
      a = Address(displacement + store[x].bits());
      if (mode == Mode::indexed) index = store[x];
    }
  }
  if (mode == Mode::indirect) {
    if (a.word_index() >= context.store_size) [[unlikely]] {
      return leave(slot, store, budget, displacement, context);
    }
    a = Address(store[a.word_index()]);
  }
  if (!is_ordinary<operand_of(op)>(context, slot, a.word_index())) [[unlikely]] {
    return leave(slot, store, budget, displacement, context);
  }

  // The adder notices its own overflow, which costs nothing. Only al and wm need a test.
  bool overflows = false;
  if constexpr (watched && (op == Opcode::al || op == Opcode::wm)) {
    const Word operand = op == Opcode::wm ? store[a.word_index()] : Word(a.byte());
    overflows = semantics::overflows(op, store[w], index, operand);
  }
  Cpu cpu{store, context, slot + 1};
  semantics::execute<op>(cpu, w, a);
  if (watched && (overflows || cpu.requested)) [[unlikely]] {
    context.overflowed = slot;
    return leave(cpu.next, store, budget - slot->cost, cpu.next->displacement, context);
  }

  // A skip that is taken gets a call of its own, so that the compiler makes a branch here and does
  // not compute the next slot from the condition. The host's branch predictor can then run ahead.
  if (cpu.skipped) [[likely]] {
    return go_on(slot + 2, store, budget - slot->cost, cpu);
  }
  return go_on(cpu.next, store, budget - slot->cost, cpu);
}

template <Opcode op, int w, Mode mode, bool watched>
[[gnu::flatten]] bool handle(const Slot* slot, Word* store, std::int32_t budget,
                             std::uint32_t displacement, Context& context) {
  return perform<op, watched>(w, mode, slot, store, budget, displacement, context);
}

// The compiler makes a handler for each opcode, register and mode, and the templates below list
// them all in a table. A second table has the handlers that also look for overflow.
constexpr std::size_t handler_number(Opcode opcode, int w, Mode mode) {
  return (static_cast<std::size_t>(opcode) * 4 + w) * mode_count + static_cast<std::size_t>(mode);
}

template <std::size_t number, bool watched>
constexpr Handler numbered_handler() {
  constexpr auto op = static_cast<Opcode>(number / mode_count / 4);
  if constexpr (is_system(op)) {
    return &leave;
  } else {
    constexpr int w = number / mode_count % 4;
    constexpr auto mode = static_cast<Mode>(number % mode_count);
    constexpr bool checks = watched && semantics::is_integer_arithmetic(op);
    return &handle<op, w, mode, checks>;
  }
}

template <bool watched, std::size_t... numbers>
constexpr std::array<Handler, sizeof...(numbers)> list_handlers(std::index_sequence<numbers...>) {
  return {numbered_handler<numbers, watched>()...};
}

constexpr auto all_numbers = std::make_index_sequence<opcode_count * 4 * mode_count>();
constexpr auto handlers = list_handlers<false>(all_numbers);
constexpr auto watching_handlers = list_handlers<true>(all_numbers);

Slot decode(Word word, Address address, const Timing& timing, bool watched) {
  const Instruction instruction = Instruction::decode(word);
  Mode mode = Mode::direct;
  if (instruction.x != 0) mode = Mode::indexed;
  if (instruction.indirect) mode = Mode::indirect;

  Slot slot = undecoded;
  if (is_assigned(instruction.opcode)) {
    const auto& table = watched ? watching_handlers : handlers;
    slot.handler = table[handler_number(instruction.opcode, instruction.w, mode)];
  }
  const Address base = instruction.relative ? address : Address();
  slot.displacement = (base + instruction.displacement).byte();
  slot.displacement |= static_cast<std::uint32_t>(instruction.x) << x_shift;
  slot.cost = cost_of(timing.of(instruction)) + 1;
  return slot;
}

}  // namespace
}  // namespace fast

bool FastPath::prepare(const State& state, const Timing& timing, bool watch_overflow) {
  const Registers& registers = state.registers;
  const std::uint32_t index = registers.ic.word_index();
  // The working registers change too often to be worth decoding.
  if (index < 4 || index >= state.store.size()) return false;
  if (registers.pr != pr_) change_protection(registers.pr);

  std::vector<Slot>& slots = slots_[registers.monitor_mode ? 1 : 0];
  if (index >= slots.size() || slots[index].cost == 0) {
    const int key = state.store.key(index);
    if (registers.protects(key) != registers.monitor_mode) return false;
    if (slots.size() < index + 3) slots.resize(index + 3, fast::undecoded);  // Room for a skip.
    slots[index] = fast::decode(state.store[index], registers.ic, timing, watch_overflow);
    if (index < stores_.size()) stores_[index] = 0;
    decoded_[key] = {std::min(decoded_[key].first, index), std::max(decoded_[key].end, index + 1)};
  }
  return slots[index].handler != &fast::leave;
}

// Copies what the handlers need out of the machine, runs them in slices of one budget each, and
// copies back what they have changed.
std::optional<Address> FastPath::run(State& state, const Timing& timing, Cycles until,
                                     Profile* profile) {
  Registers& registers = state.registers;
  const std::vector<Slot>& slots = slots_[registers.monitor_mode ? 1 : 0];
  const Slot* const first = &slots[registers.ic.word_index()];
  Context context{
      .slots = slots.data(),
      .slot_count = static_cast<std::uint32_t>(slots.size()),
      .store_size = state.store.size(),
      .stores = stores_.data(),
      .stores_size = static_cast<std::uint32_t>(stores_.size()),
      .open_keys = static_cast<std::uint8_t>(registers.monitor_mode ? 0xff : ~registers.pr),
      .place_cost = fast::cost_of(timing.place),
      .admitted = registers.admitted(),
      .low_precision = (registers.ex & ex_low_precision) != 0,
      .flags = registers.ex & std::uint32_t{ex_overflow | ex_carry},
      .resume = {first, &state.store[0], 0, first->displacement}};
  Context::Arguments& at = context.resume;

  // For a profile, a slice of one cycle brings the handlers back after each instruction.
  const Cycles longest = profile != nullptr ? Cycles(1) : fast::longest_slice;
  do {
    const Slot* const start = at.slot;
    const std::int32_t budget = fast::cost_of(std::min(until - state.time, longest)) - 1;
    at.budget = budget;
    while (at.slot->handler(at.slot, at.store, at.budget, at.displacement, context)) {
    }
    const auto spent = static_cast<std::uint32_t>(budget - at.budget);
    const Cycles time(spent >> fast::cycle_shift);
    state.instructions += spent & fast::count_mask;
    state.time += time;
    if (profile != nullptr && spent != 0) {
      ProfileEntry& entry = profile->word(static_cast<std::uint32_t>(start - context.slots));
      ++entry.count;
      entry.computing += time;
    }
  } while (at.budget < 0 && (context.requests & context.admitted) == 0 && state.time < until &&
           context.overflowed == nullptr);

  registers.ic = Address(2 * (at.slot - context.slots));
  registers.ex = (context.low_precision ? ex_low_precision : 0) | context.flags;
  registers.ir = Word(registers.ir.bits() | context.requests);
  if (const std::uint32_t added = at.displacement - at.slot->displacement; added != 0) {
    registers.modifier = Word(added);
  }
  if (context.overflowed == nullptr) return std::nullopt;
  return Address(2 * (context.overflowed - context.slots));
}

void FastPath::forget(std::uint32_t index) {
  for (std::vector<Slot>& slots : slots_) {
    if (index < slots.size()) slots[index] = fast::undecoded;
  }
  if (index < stores_.size()) stores_[index] = 0;
}

void FastPath::allow_stores(std::uint32_t index, int key) {
  if (index >= stores_.size()) stores_.resize(index + 1);
  stores_[index] = static_cast<std::uint8_t>(0x80 >> key);
}

/// Words whose key is now protected, or no longer is, belong to the other mode.
void FastPath::change_protection(std::uint8_t pr) {
  for (int key = 0; key < 8; ++key) {
    if (((pr ^ pr_) & 0x80 >> key) == 0) continue;
    const Range range = std::exchange(decoded_[key], {});
    std::vector<Slot>& slots = slots_[(pr_ & 0x80 >> key) != 0 ? 1 : 0];
    if (range.first < range.end) {
      std::fill(slots.begin() + range.first, slots.begin() + range.end, fast::undecoded);
    }
  }
  pr_ = pr;
}

}  // namespace rc4000
