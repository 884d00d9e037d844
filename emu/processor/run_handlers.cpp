// The handlers of runs of instructions. runs.hpp tells the idea, and lists the runs.
//
// `perform_run` executes one word of a run, and calls itself for the next. The word's form is a
// constant, so the compiler unrolls the calls into straight code. In that code a register that was
// just written need not be read back, and a base that has been tested is not tested again.
#include <array>
#include <utility>

#include "emu/processor/fast_cpu.hpp"

namespace rc4000::fast {
namespace {

using WorkingRegisters = std::array<Word, 4>;

/// Reads the working registers from copies, which the compiler can keep in the host's registers.
/// That is safe because no address in a run leads to a working register.
struct RunCpu : Cpu {
  WorkingRegisters copies;

  [[nodiscard]] Word w(int n) const { return copies[n]; }
  void set_w(int n, Word word) { store[n] = copies[n] = word; }
};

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

/// Counts the first `done` words of a run one by one, since the run was not executed to its end. If
/// none is done, the first word is executed on its own.
[[gnu::cold, gnu::noinline]] bool exit_run(Slot* first, Context& context, std::int32_t budget,
                                           std::size_t done, Exit exit) {
  if (done == 0) return general_handler_of(*first)(first, context, budget, context.store);
  for (std::size_t i = 0; i < done; ++i) {
    if (runs[first->run].forms[i] == skipped_word) continue;
    ++first[i].count;
    budget -= first[i].cost;
  }
  Slot* const next = first + done + (exit == Exit::after_skip ? 1 : 0);
  if (exit == Exit::after_overflow) return after_overflow(next - 1, context, budget);
  return context.go_on_from(next, budget);
}

inline bool may_be_base(const Context& context, Word base) {
  return is_clear_and_within(base.bits() / 2, context.usable_bases);
}

/// Works out the effective address and finds the operand. Returns false if either is unusual.
template <Form form>
[[gnu::always_inline]] inline bool find_operand(const Slot& slot, RunCpu& cpu, Address& a) {
  constexpr Instruction known = instruction_of(form);
  constexpr Operand operand = operand_of(known.opcode);
  const Context& context = cpu.context;
  assume(known.opcode != Opcode::ls || slot.displacement < shift_limit);
  const Word x = known.x != 0 ? cpu.w(known.x) : Word();
  a = Address(x.bits() + slot.displacement);
  std::size_t index = 0;
  if constexpr (uses_base(known)) {
    if (!may_be_base(context, x)) return false;
    index = std::size_t{x.bits() / 2} + slot.offset;
  }
  if constexpr (known.indirect) {
    const Word pointer = cpu.store[index];
    if (operand != Operand::none && !may_be_base(context, pointer)) return false;
    a = Address(pointer);
    index = a.word_index();
  }
  if (store_cycles_of(known.opcode) > 0) cpu.operand = cpu.store + index;
  if (operand == Operand::write || operand == Operand::write_double) {
    return is_open(context, index, operand == Operand::write_double);
  }
  if (operand == Operand::jump) return is_ordinary_jump(context, &slot, a.word_index());
  // An al or a wm overflows unnoticed. It may be watched, so it is then left to its own handler.
  if (known.opcode == Opcode::al) return !semantics::overflows(Opcode::al, {}, x, Word(a.byte()));
  if (known.opcode != Opcode::wm) return true;
  return !semantics::overflows(Opcode::wm, cpu.w(known.w), x, *cpu.operand);
}

template <std::size_t number, std::size_t position>
[[gnu::always_inline]] inline bool perform_run(Slot* first, Context& context, std::int32_t budget,
                                               Word* store, WorkingRegisters w) {
  constexpr const Run& run = runs[number];
  constexpr Instruction known = instruction_of(run.forms[position]);
  constexpr bool is_last = position + 1 == run.size;
  constexpr bool should_skip = !is_last && run.forms[position + 1] == skipped_word;
  Slot* const slot = first + position;

  RunCpu cpu{{context, store, slot + 1}, w};
  Address a;
  if (!find_operand<run.forms[position]>(*slot, cpu, a)) [[unlikely]] {
    return exit_run(first, context, budget, position, Exit::to_next_word);
  }
  semantics::execute<known.opcode>(cpu, known.w, a);
  slot->places += cpu.places;
  budget -= cpu.places * context.place_cost;
  if (cpu.requested) [[unlikely]] {
    return exit_run(first, context, budget, position + 1, Exit::after_overflow);
  }
  // A skip and a jump at the end are a branch, of which both ways are usual. So a run that skips
  // its last word counts as a whole one, and that word's share is taken back.
  if (position + 2 == run.size && cpu.skipped) {
    ++first->run_count;
    --slot[1].count;
    return go_to(slot + 2, budget - first->run_cost + slot[1].cost, cpu);
  }
  if (cpu.skipped != should_skip) [[unlikely]] {
    return exit_run(first, context, budget, position + 1,
                    should_skip ? Exit::to_next_word : Exit::after_skip);
  }
  if constexpr (is_last) {
    ++first->run_count;
    return go_to(cpu.next, budget - first->run_cost, cpu, starts_real(known.opcode, known.w));
  } else {
    constexpr std::size_t next = position + (should_skip ? 2 : 1);
    return perform_run<number, next>(first, context, budget, store, cpu.copies);
  }
}

/// A run is begun only if the budget will outlast it, so that it need not look on the way.
template <std::size_t number>
[[gnu::flatten]] bool handle_run(Slot* first, Context& context, std::int32_t budget, Word* store) {
  if (budget < first->run_cost + context.longest_shift_cost) [[unlikely]] {
    return exit_run(first, context, budget, 0, Exit::to_next_word);
  }
  return perform_run<number, 0>(first, context, budget, store,
                                {store[0], store[1], store[2], store[3]});
}

template <std::size_t... numbers>
constexpr std::array<FastPath::Handler, runs.size()> list_runs(std::index_sequence<numbers...>) {
  return {&handle_run<numbers>...};
}

}  // namespace

FastPath::Handler handler_of_run(std::size_t run) {
  static constexpr auto table = list_runs(std::make_index_sequence<runs.size()>());
  return table[run];
}

}  // namespace rc4000::fast
