#pragma once

#include <fmt/core.h>
#include <gtest/gtest.h>

#include <bit>
#include <ostream>
#include <string>
#include <vector>

#include "emu/machine.hpp"
#include "emu/real.hpp"
#include "emu/slang/assembler.hpp"

namespace rc4000 {

inline void PrintTo(Word word, std::ostream* out) {
  *out << fmt::format("{} ({:06x})", word.value(), word.bits());
}
inline void PrintTo(Address address, std::ostream* out) {
  *out << address.byte();
}
inline void PrintTo(Real real, std::ostream* out) {
  *out << fmt::format("{:06x} {:06x}", real.high.bits(), real.low.bits());
}
inline void PrintTo(StopReason reason, std::ostream* out) {
  *out << name(reason);
}

inline constexpr Address program_start{100};

/// Assembles SLANG into the store, from 100 unless the text sets k.
inline void load_slang(Machine& machine, const std::string& text) {
  Diagnostics diagnostics;
  const slang::Assembly assembly = slang::assemble({"test", "b. a20 w.\n" + text + "\ne.\n"},
                                                   {.origin = program_start}, diagnostics);
  if (has_errors(diagnostics)) ADD_FAILURE() << render(diagnostics.front());
  for (const auto& word : assembly.words) machine.deposit(word.address, word.word);
}

/// A machine that is about to execute the word at 100.
inline Machine machine_with(const std::string& text, const Timing& timing = Timing::standard(),
                            std::uint32_t store_words = 1024) {
  Machine machine(store_words, timing);
  load_slang(machine, text);
  machine.start(program_start);
  return machine;
}

template <class Change>
void change_registers(Machine& machine, Change change) {
  Registers registers = machine.registers();
  change(registers);
  machine.set_registers(registers);
}

/// The phases of a step, with their addresses and cycles: "fetch 100:3, read 200:3, execute:2".
inline std::string cycles_of(const Step& step) {
  std::string text;
  for (const Phase& phase : step.phases) {
    text += fmt::format("{}{}{}:{}", text.empty() ? "" : ", ", name(phase.kind),
                        phase.is_store_cycle() ? fmt::format(" {}", phase.address.byte()) : "",
                        phase.length.count());
  }
  return text;
}

/// Four frames of odd parity for each word, as aw reads them.
inline std::vector<std::uint8_t> frames_for(const std::vector<Word>& words) {
  std::vector<std::uint8_t> frames;
  for (const Word word : words) {
    for (int shift = 18; shift >= 0; shift -= 6) {
      const std::uint32_t bits = word.bits() >> shift & 63;
      frames.push_back(std::popcount(bits) % 2 == 1 ? bits : bits | 0x80);
    }
  }
  return frames;
}

/// Names the first thing that differs; empty if the states are equal.
inline std::string difference(const State& a, const State& b) {
  if (a == b) return {};
  if (a.instructions != b.instructions) {
    return fmt::format("instructions {} and {}", a.instructions, b.instructions);
  }
  if (a.time != b.time) return fmt::format("time {} and {}", a.time.count(), b.time.count());
  if (a.waiting != b.waiting) return "waiting time";
  if (a.registers != b.registers) return "registers";
  return a.store != b.store ? "store" : "devices or poll";
}

}  // namespace rc4000
