// The keeping of the slots: decoding a stretch of words when the machine first comes to it,
// forgetting a word, and collecting the counts. fast_path.hpp tells the idea, and the handlers
// execute the slots.
#include "emu/processor/fast_path.hpp"

#include <algorithm>
#include <bit>
#include <utility>

#include "emu/processor/handlers.hpp"
#include "emu/processor/runs.hpp"
#include "emu/processor/semantics.hpp"

namespace rc4000 {
namespace fast {
namespace {

constexpr Slot undecoded{&leave};

/// The counts have 32 bits, and an instruction shifts fewer than 256 places.
constexpr std::uint64_t most_uncollected = std::uint64_t{1} << 23;

/// No more words than this are decoded at once, in case they turn out not to be code.
constexpr std::uint32_t longest_stretch = 256;

/// A word that only the stepper can execute gets a cost but no handler, so jumps to it stay fast.
Slot decode(Word word, Address address, const Timing& timing, bool watched) {
  const Instruction instruction = Instruction::decode(word);
  const Address base = instruction.relative ? address : Address();
  const std::uint32_t displacement = (base + instruction.displacement).byte();
  Slot slot{.handler = &leave,
            .displacement = displacement,
            .cost = cost_of(timing.of(instruction)) + 1,
            .form = form_of(instruction),
            .offset = static_cast<std::uint16_t>(displacement / 2),
            .x = static_cast<std::uint8_t>(instruction.x),
            .watched = watched && semantics::is_integer_arithmetic(instruction.opcode),
            .may_join_run = suits_run(instruction, displacement)};
  give_own_handlers(slot);
  return slot;
}

std::uint32_t earliest_run_through(std::uint32_t index) {
  return index - std::min<std::uint32_t>(index, Run::longest - 1);
}

/// How many bases a run may use among so many words: all but those near either end.
std::size_t usable_bases(std::size_t words) {
  return words - std::min<std::size_t>(words, clear_of_registers + reach);
}

/// The runs whose opcodes agree with those of the slots from `first` on.
RunSet candidates_at(const std::vector<Slot>& slots, std::size_t first) {
  RunSet candidates = ~RunSet{0};
  for (std::size_t i = 0; i < Run::longest && first + i < slots.size() && candidates != 0; ++i) {
    const Opcode opcode = instruction_of(slots[first + i].form).opcode;
    candidates &= runs_allowing[i][static_cast<std::size_t>(opcode)];
  }
  return candidates;
}

/// The cost of the run if the slots from `first` on fit it, and otherwise 0.
std::int32_t cost_of_run(const Run& run, const Slot* first) {
  std::int64_t cost = 0;
  for (std::size_t i = 0; i < run.size; ++i) {
    if (run.forms[i] == skipped_word) continue;
    if (!first[i].may_join_run || first[i].form != run.forms[i]) return 0;
    cost += first[i].cost;
  }
  return cost < cost_of(longest_slice) ? static_cast<std::int32_t>(cost) : 0;
}

}  // namespace
}  // namespace fast

bool FastPath::prepare(const State& state, const Timing& timing, const Marks& marks,
                       Profile* profile) {
  const Registers& registers = state.registers;
  const std::uint32_t index = registers.ic.word_index();
  place_ = timing.place;
  if (registers.pr != pr_) change_protection(registers.pr, profile);

  std::vector<Slot>& slots = slots_[registers.monitor_mode ? 1 : 0];
  if (index >= slots.size() || slots[index].cost == 0) {
    const Range fresh = decode_stretch(state, timing, marks);
    if (fresh.end == index) return false;
    join_runs(slots, fresh, profile);
  }
  return slots[index].handler != &fast::leave;
}

/// Decodes from IC to the first jump that cannot be skipped, since data may follow that. It stops
/// sooner at a word that is decoded already, or that may not be.
FastPath::Range FastPath::decode_stretch(const State& state, const Timing& timing,
                                         const Marks& marks) {
  const Registers& registers = state.registers;
  std::vector<Slot>& slots = slots_[registers.monitor_mode ? 1 : 0];
  const std::uint32_t first = registers.ic.word_index();
  const std::uint32_t limit = std::min(first + fast::longest_stretch, state.store.size());
  std::uint32_t index = first;
  for (bool goes_on = true, may_be_skipped = false; goes_on && index < limit; ++index) {
    const int key = state.store.key(index);
    const Mark mark = marks(index);
    if (mark == Mark::breakpoint || registers.protects(key) != registers.monitor_mode) break;
    if (slots.size() < index + 3) slots.resize(index + 3, fast::undecoded);  // Room for a skip.
    if (slots[index].cost != 0) break;

    const Word word = state.store[index];
    slots[index] = fast::decode(word, Address(2 * index), timing, mark == Mark::overflow_watch);
    if (index < stores_.size()) stores_[index] = 0;
    decoded_[key] = {std::min(decoded_[key].first, index), std::max(decoded_[key].end, index + 1)};

    const Opcode opcode = Instruction::decode(word).opcode;
    goes_on = may_be_skipped || operand_of(opcode) != Operand::jump;
    may_be_skipped = is_skip(opcode);
  }
  return {first, index};
}

/// Looks for the runs that the newly decoded words make complete. The first word of such a run gets
/// the run's handler, in place of that of any shorter run.
void FastPath::join_runs(std::vector<Slot>& slots, Range fresh, Profile* profile) const {
  for (std::uint32_t first = fast::earliest_run_through(fresh.first); first < fresh.end; ++first) {
    Slot& slot = slots[first];
    for (fast::RunSet left = fast::candidates_at(slots, first); left != 0; left &= left - 1) {
      const auto number = static_cast<std::size_t>(std::countr_zero(left));
      const fast::Run& run = fast::runs[number];
      if (first + run.size > slots.size()) continue;
      const std::int32_t cost = fast::cost_of_run(run, &slot);
      if (cost <= slot.run_cost) continue;
      collect(slots, first, profile);
      slot.handler = fast::handler_of_run(number);
      slot.run = static_cast<std::uint8_t>(number);
      slot.run_cost = cost;
    }
  }
}

// Copies what the handlers need out of the machine, runs them in slices of one budget each, and
// copies back what they have changed.
std::optional<Address> FastPath::run(State& state, Cycles until, Profile* profile) {
  Registers& registers = state.registers;
  std::vector<Slot>& slots = slots_[registers.monitor_mode ? 1 : 0];
  Slot* const first = &slots[registers.ic.word_index()];
  fast::Context context{
      .store = &state.store[0],
      .store_size = state.store.size(),
      .slots = slots.data(),
      .slot_count = slots.size(),
      .stores = stores_.data(),
      .stores_size = stores_.size(),
      .open_keys = static_cast<std::uint8_t>(registers.monitor_mode ? 0xff : ~registers.pr),
      .place_cost = fast::cost_of(place_),
      .longest_shift_cost = fast::cost_of(semantics::most_places * place_),
      .usable_bases = fast::usable_bases(std::min<std::size_t>(state.store.size(), stores_.size())),
      .admitted = registers.admitted(),
      .low_precision = (registers.ex & ex_low_precision) != 0,
      .flags = registers.ex & std::uint32_t{ex_overflow | ex_carry},
      .place = {first, 0}};
  fast::Place& at = context.place;

  do {
    const std::int32_t budget =
        fast::cost_of(std::min(until - state.time, fast::longest_slice)) - 1;
    at.budget = budget;
    fast::run_handlers(context);
    const auto spent = static_cast<std::uint32_t>(budget - at.budget);
    state.instructions += spent & fast::count_mask;
    state.time += Cycles(spent >> fast::cycle_shift);
    uncollected_ += spent & fast::count_mask;
    if (profile != nullptr && uncollected_ > fast::most_uncollected) collect(profile);
  } while (at.budget < 0 && (context.requests & context.admitted) == 0 && state.time < until &&
           context.overflowed == nullptr);

  registers.ic = Address(2 * (at.slot - context.slots));
  registers.ex = (context.low_precision ? ex_low_precision : 0) | context.flags;
  registers.ir = Word(registers.ir.bits() | context.requests);
  registers.modifier = context.modifier;
  if (context.overflowed == nullptr) return std::nullopt;
  return Address(2 * (context.overflowed - context.slots));
}

void FastPath::forget(std::uint32_t index, Profile* profile) {
  for (std::vector<Slot>& slots : slots_) {
    if (index < slots.size() && slots[index].cost != 0) drop(slots, index, profile);
  }
  if (index < stores_.size()) stores_[index] = 0;
}

void FastPath::forget_all() {
  for (std::vector<Slot>& slots : slots_) slots.clear();
  stores_.clear();
  decoded_ = {};
  uncollected_ = 0;
}

void FastPath::allow_stores(const Store& store, std::uint32_t first, std::uint32_t end) {
  // The table reaches well beyond the words, so that runs may use their addresses as bases.
  if (end + fast::reach > stores_.size()) stores_.resize(end + 2 * fast::reach);
  // Most of a large store has the key 0 and no code, so the loops below do nothing there.
  std::fill(stores_.begin() + first, stores_.begin() + end, 0x80);
  for (std::uint32_t index = first; index < std::min(end, store.keyed_size()); ++index) {
    stores_[index] = static_cast<std::uint8_t>(0x80 >> store.key(index));
  }
  for (const std::vector<Slot>& slots : slots_) {
    for (std::uint32_t index = first; index < end && index < slots.size(); ++index) {
      if (slots[index].cost != 0) stores_[index] = 0;
    }
  }
}

/// Makes a word undecoded, and breaks up the runs that go through it.
void FastPath::drop(std::vector<Slot>& slots, std::uint32_t index, Profile* profile) const {
  for (std::uint32_t first = fast::earliest_run_through(index); first < index; ++first) {
    Slot& slot = slots[first];
    if (slot.run_cost == 0 || first + fast::runs[slot.run].size <= index) continue;
    collect(slots, first, profile);
    fast::give_own_handlers(slot);
    slot.run_cost = 0;
  }
  collect(slots, index, profile);
  slots[index] = fast::undecoded;
}

void FastPath::collect(Profile* profile) {
  if (std::exchange(uncollected_, 0) == 0) return;
  for (std::vector<Slot>& slots : slots_) {
    for (std::uint32_t index = 0; index < slots.size(); ++index) {
      const Slot& slot = slots[index];
      if ((slot.count | slot.run_count | slot.places) != 0) collect(slots, index, profile);
    }
  }
}

/// Empties the counts of one slot. Each time that its run was executed counts for all the words.
void FastPath::collect(std::vector<Slot>& slots, std::uint32_t index, Profile* profile) const {
  Slot& slot = slots[index];
  // A count may have gone below zero, where a run has taken back a jump that it skipped.
  const std::int64_t count = static_cast<std::int32_t>(std::exchange(slot.count, 0));
  const std::int64_t run_count = std::exchange(slot.run_count, 0);
  const std::int64_t places = std::exchange(slot.places, 0);
  if (profile == nullptr) return;

  const auto add = [&](std::uint32_t word, std::int64_t times) {
    ProfileEntry& entry = profile->word(word);
    entry.count += times;
    entry.computing += times * Cycles(slots[word].cost >> fast::cycle_shift);
  };
  if (count != 0) add(index, count);
  if (places != 0) profile->word(index).computing += places * place_;
  for (std::uint32_t i = 0; run_count != 0 && i < fast::runs[slot.run].size; ++i) {
    if (fast::runs[slot.run].forms[i] != fast::skipped_word) add(index + i, run_count);
  }
}

/// Words whose key is now protected, or no longer is, belong to the other mode.
void FastPath::change_protection(std::uint8_t pr, Profile* profile) {
  for (int key = 0; key < 8; ++key) {
    if (((pr ^ pr_) & 0x80 >> key) == 0) continue;
    const Range range = std::exchange(decoded_[key], {});
    std::vector<Slot>& slots = slots_[(pr_ & 0x80 >> key) != 0 ? 1 : 0];
    for (std::uint32_t index = range.first; index < range.end; ++index) {
      if (slots[index].cost != 0) drop(slots, index, profile);
    }
  }
  pr_ = pr;
}

}  // namespace rc4000
