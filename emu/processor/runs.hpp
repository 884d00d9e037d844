// The runs of instructions that the fast path executes with one handler (superinstructions).
//
// Much of a simple instruction's cost to the host lies around it: testing its address, counting its
// time, and going to the next handler. A run does these things once for all of its words. Runs are
// told by the forms of their words, so one run serves for any variables and any array.
//
// A run only makes things quicker. It is made from the same definitions as the single instructions,
// each of its words keeps a slot of its own, and on anything unexpected it hands over to those.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <initializer_list>

#include "emu/instruction.hpp"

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
inline constexpr Form skipped = 0xffff;

/// The forms of words that follow each other in the store. At most one of them may be a shift.
struct Run {
  static constexpr std::size_t longest = 10;

  std::array<Form, longest> forms{};
  std::size_t size = 0;

  constexpr Run(std::initializer_list<Form> list) {
    for (const Form form : list) forms[size++] = form;
  }
  constexpr Run operator+(const Run& next) const {
    Run both = *this;
    for (std::size_t i = 0; i < next.size; ++i) both.forms[both.size++] = next.forms[i];
    return both;
  }
};

// These are the idioms of compiled Algol. There w2 points to the variables of the procedure, and w3
// is loaded with a pointer to those of a block further out.
namespace idioms {

using enum Opcode;

/// `with(rl, 1, 2)` is `rl w1 x2+d`, for any displacement d. The index register 0 is none.
constexpr Form with(Opcode opcode, int w, int x) {
  return form_of({.opcode = opcode, .w = w, .x = x});
}

/// `sh w1 (x+d)` compares w1 with a bound.
constexpr Form bound(int x) {
  return form_of({.opcode = sh, .w = 1, .indirect = true, .x = x});
}

/// Checks the subscript in w1 against both bounds, skips the alarm, and makes it an address.
constexpr Run subscript(int x) {
  return {bound(x), bound(x), skipped, with(ls, 1, 0), with(wa, 1, x)};
}

inline constexpr Run variable = {with(rl, 1, 2)};
inline constexpr Run sum = variable + Run{with(wa, 1, 2)};
inline constexpr Run own_element = variable + subscript(2);
inline constexpr Run outer_element = Run{with(rl, 3, 2)} + subscript(3);
inline constexpr Run fetch_element = {with(dl, 1, 1)};
inline constexpr Run fetch_real = {with(dl, 1, 2)};
inline constexpr Run store_real = {with(ds, 1, 2)};
/// The first subscript of two: checks the number of dimensions, and multiplies by a row's length.
inline constexpr Run row = {with(rl, 3, 2), with(rl, 1, 3), with(se, 1, 0), skipped,
                            with(rl, 1, 2), with(rl, 3, 2), with(wm, 1, 3), with(wa, 1, 2)};
/// The end of a round of a for statement.
inline constexpr Run next_round =
    variable + Run{with(al, 1, 1), with(rs, 1, 2), bound(2), with(jl, 0, 0)};

inline constexpr std::array runs = {own_element,
                                    own_element + fetch_element,
                                    outer_element,
                                    outer_element + fetch_element,
                                    outer_element + Run{with(al, 3, 1)} + fetch_real,
                                    sum + outer_element,
                                    sum + outer_element + fetch_element + store_real,
                                    row,
                                    next_round,
                                    store_real + next_round,
                                    store_real + fetch_real};

}  // namespace idioms

using idioms::runs;

}  // namespace rc4000::fast
