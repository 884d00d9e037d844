// The runs of instructions that the fast path executes with one handler (superinstructions).
//
// Much of a simple instruction's cost to the host lies around it: testing its address, counting its
// time, and going to the next handler. A run does these things once for all of its words. Runs are
// told by the forms of their words, so one run serves for any variables and any array.
//
// A run only makes things quicker. It is made from the same definitions as the single instructions,
// each of its words keeps a slot of its own, and on anything unexpected it hands over to those.
// run_handlers.cpp executes the runs.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <initializer_list>

#include "emu/instruction.hpp"
#include "emu/processor/traits.hpp"

namespace rc4000::fast {

/// The first twelve bits of an instruction word, without the bit for a relative address.
using Form = std::uint16_t;

constexpr Form form_of(Instruction instruction) {
  instruction.relative = false;
  return static_cast<Form>(instruction.encode().bits() >> 12);
}

constexpr Instruction instruction_of(Form form) {
  return Instruction::decode(Word(form << 12));
}

/// Stands in a run for a word of any form, which the instruction before it is expected to skip.
inline constexpr Form skipped_word = 0xffff;

/// The forms of words that follow each other in the store.
struct Run {
  static constexpr std::size_t longest = 16;

  std::array<Form, longest> forms{};
  std::size_t size = 0;

  constexpr Run() = default;
  constexpr Run(std::initializer_list<Form> list) {
    for (const Form form : list) forms[size++] = form;
  }
  /// This run followed by the next.
  constexpr Run operator+(const Run& next) const {
    Run both = *this;
    for (std::size_t i = 0; i < next.size; ++i) both.forms[both.size++] = next.forms[i];
    return both;
  }
};

// A run reaches the store only through a base, such as an index register, and a displacement that
// is even and not negative. So one test of the base serves for all the addresses made from it. They
// all lie in the store, and none is a working register, so the host may keep those in its own.

/// The least index of a word at which even a double word is clear of the working registers.
inline constexpr std::uint32_t clear_of_registers = 5;
/// No displacement is as many words as this.
inline constexpr std::uint32_t reach = (Instruction::max_displacement + 1) / 2;
/// A shift in a run goes left, by less than this.
inline constexpr std::uint32_t shift_limit = 24;

constexpr bool uses_base(const Instruction& instruction) {
  return instruction.indirect || store_cycles_of(instruction.opcode) > 0;
}

/// `displacement` has 24 bits, and includes the instruction's own address if it is relative.
constexpr bool suits_run(const Instruction& instruction, std::uint32_t displacement) {
  if (uses_base(instruction)) return displacement % 2 == 0 && displacement < 2 * reach;
  return instruction.opcode != Opcode::ls || displacement < shift_limit;
}

// These are the idioms of compiled Algol. There w2 points to the variables of the procedure, and w3
// is loaded with a pointer to those of a block further out, or to the description of an array.
namespace idioms {

using enum Opcode;

/// `with(rl, 1, 2)` is `rl w1 x2+d`, for any displacement d. The index register 0 is none.
constexpr Form with(Opcode opcode, int w, int x) {
  return form_of({.opcode = opcode, .w = w, .x = x});
}

/// `through(sh, 2)` is `sh w1 (x2+d)`.
constexpr Form through(Opcode opcode, int x) {
  return form_of({.opcode = opcode, .w = 1, .indirect = true, .x = x});
}

/// Each run of the first list followed by each of the second.
template <std::size_t m, std::size_t n>
constexpr std::array<Run, m * n> operator*(const std::array<Run, m>& heads,
                                           const std::array<Run, n>& tails) {
  std::array<Run, m * n> all;
  for (std::size_t i = 0; i < m * n; ++i) all[i] = heads[i / n] + tails[i % n];
  return all;
}

/// The runs of both lists.
template <std::size_t m, std::size_t n>
constexpr std::array<Run, m + n> operator|(const std::array<Run, m>& some,
                                           const std::array<Run, n>& more) {
  std::array<Run, m + n> all;
  for (std::size_t i = 0; i < m + n; ++i) all[i] = i < m ? some[i] : more[i - m];
  return all;
}

inline constexpr Run fetch_integer = {with(rl, 1, 2)};
inline constexpr Run store_integer = {with(rs, 1, 2)};
inline constexpr Run fetch_real = {with(dl, 1, 2)};
inline constexpr Run store_real = {with(ds, 1, 2)};
inline constexpr Run add_integer = {with(wa, 1, 2)};
inline constexpr Run look_outside = {with(rl, 3, 2)};
inline constexpr Run jump = {with(jl, 0, 0)};

/// Checks the subscript in w1 against both bounds, skips the alarm, and makes it an address.
constexpr Run subscript(int x) {
  return {through(sh, x), through(sh, x), skipped_word, with(ls, 1, 0), with(wa, 1, x)};
}

inline constexpr Run own_element = subscript(2);
inline constexpr Run outer_element = look_outside + subscript(3);
/// An array that is a parameter must have as many dimensions as it has subscripts.
inline constexpr Run check_dimensions =
    look_outside + Run{with(rl, 1, 3), with(se, 1, 0), skipped_word};
/// The first of two subscripts is multiplied by the length of a row, and the second is added.
inline constexpr Run own_matrix_element =
    fetch_integer + Run{with(wm, 1, 2)} + add_integer + own_element;
inline constexpr Run outer_matrix_element =
    fetch_integer + look_outside + Run{with(wm, 1, 3)} + add_integer + outer_element;

/// The ways to an element's address: a(i), a(i+j) and a(i,j), of the procedure's own or not.
inline constexpr std::array elements = {fetch_integer + own_element, fetch_integer + outer_element,
                                        fetch_integer + add_integer + outer_element,
                                        own_matrix_element,
                                        check_dimensions + outer_matrix_element};
/// What is then done with the address: the element is fetched, or it is to be assigned to, or it is
/// to be the right operand.
inline constexpr std::array uses = {Run{with(dl, 1, 1)}, Run{with(dl, 1, 1)} + store_real,
                                    Run{with(rl, 1, 1)}, store_integer,
                                    Run{with(al, 3, 1)} + fetch_real};

/// The end of a round of a for statement, whose limit is a variable or a constant.
inline constexpr Run step = fetch_integer + Run{with(al, 1, 1)} + store_integer;
inline constexpr std::array next_rounds = {step + Run{through(sh, 2)} + jump,
                                           step + Run{with(sh, 1, 0)} + jump};
/// The last statement of the round has mostly assigned a real, to a variable or to an element.
inline constexpr std::array last_statements = {Run{}, store_real, Run{through(ds, 2)}};

/// The sign of a difference of reals decides an if.
inline constexpr std::array conditions = {Run{with(sh, 0, 0)} + jump, Run{with(sl, 0, 0)} + jump,
                                          Run{with(se, 0, 0)} + jump, Run{with(sn, 0, 0)} + jump};

/// The end of a subscript that is worked out in another way, the change of accumulator within an
/// expression, the assignment of a variable, and the passing of a parameter.
inline constexpr std::array others = {own_element,
                                      outer_element,
                                      outer_matrix_element,
                                      store_real + fetch_real,
                                      fetch_integer + store_integer,
                                      look_outside + Run{with(rs, 1, 3)}};

inline constexpr auto runs =
    (elements * uses) | (last_statements * next_rounds) | conditions | others;

}  // namespace idioms

using idioms::runs;

/// A run has two words at least, and does not end by skipping. Its budget allows for one shift.
constexpr bool is_well_made(const Run& run) {
  int shifts = 0;
  for (std::size_t i = 0; i < run.size; ++i) {
    if (instruction_of(run.forms[i]).opcode == Opcode::ls) ++shifts;
  }
  const Form last = run.forms[run.size - 1];
  return run.size >= 2 && shifts <= 1 && last != skipped_word &&
         !is_skip(instruction_of(last).opcode);
}
static_assert(std::all_of(runs.begin(), runs.end(), is_well_made));

/// A set of runs, with bit n for `runs[n]`.
using RunSet = std::uint64_t;
static_assert(runs.size() <= 64);

/// `runs_allowing[i][code]` holds the runs that allow a word with that opcode at position i. To
/// find the runs that may begin at a word, these sets are intersected for the words from there on.
inline constexpr auto runs_allowing = [] {
  std::array<std::array<RunSet, 64>, Run::longest> table{};
  for (std::size_t n = 0; n < runs.size(); ++n) {
    for (std::size_t i = 0; i < Run::longest; ++i) {
      const bool allows_any = i >= runs[n].size || runs[n].forms[i] == skipped_word;
      const auto wanted = static_cast<std::size_t>(instruction_of(runs[n].forms[i]).opcode);
      for (std::size_t code = 0; code < 64; ++code) {
        if (allows_any || code == wanted) table[i][code] |= RunSet{1} << n;
      }
    }
  }
  return table;
}();

}  // namespace rc4000::fast
