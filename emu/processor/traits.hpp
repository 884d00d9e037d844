// Facts about each opcode that are needed without executing it: how it uses the store, and whether
// it is privileged. The fast path checks addresses by them, and the timing table its least times.
// What the instructions do is in semantics.hpp.
#pragma once

#include <cstdint>

#include "emu/instruction.hpp"

namespace rc4000 {

/// The use that an instruction makes of the store at its effective address.
enum class Operand : std::uint8_t { none, jump, read, read_double, write, write_double };

/// The opcodes that are not listed, such as al and the shifts, use the address only as a number.
constexpr Operand operand_of(Opcode opcode) {
  using enum Opcode;
  // clang-format off
  switch (opcode) {
    case jl: case jd: case je:
      return Operand::jump;
    case bl: case hl: case la: case lo: case lx: case wa: case ws: case wm: case ml: case xl:
    case bs: case ba: case bz: case rl: case sp: case kl: case wd: case pl:
      return Operand::read;
    case fa: case fs: case fm: case fd: case dl: case aa: case ss:
      return Operand::read_double;
    case aw: case rs: case rx: case hs: case xs: case ps: case ms: case is: case ns: case nd:
    case ks:
      return Operand::write;
    case ds:
      return Operand::write_double;
    default:
      return Operand::none;
  }
  // clang-format on
}

/// The store cycles for the operand, not counting the fetch or an indirect address.
constexpr int store_cycles_of(Opcode opcode) {
  switch (operand_of(opcode)) {
    case Operand::read:
    case Operand::write: return 1;
    case Operand::read_double:
    case Operand::write_double: return 2;
    default: return 0;
  }
}

constexpr bool is_skip(Opcode opcode) {
  return (opcode >= Opcode::sh && opcode <= Opcode::sx) || opcode == Opcode::sp;
}

constexpr bool is_assigned(Opcode opcode) {
  return static_cast<int>(opcode) < opcode_count;
}

/// Forbidden in task mode.
constexpr bool is_privileged(Opcode opcode) {
  using enum Opcode;
  return opcode == aw || opcode == io || opcode == ic || opcode == ml || opcode == jd ||
         opcode == je || opcode == pl || opcode == ks;
}

/// Concerned with devices, interrupts or protection. The rest only compute.
constexpr bool is_system(Opcode opcode) {
  using enum Opcode;
  return is_privileged(opcode) || opcode == ms || opcode == is || opcode == ps || opcode == kl ||
         opcode == sp;
}

}  // namespace rc4000
