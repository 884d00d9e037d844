// Runs Algol texts under the stand-in monitor, from the binin tape that the compiler punches.
#pragma once

#include <gtest/gtest.h>

#include "emu/tape/binin.hpp"
#include "tests/algol/support/run_algol.hpp"
#include "tests/algol/support/stand_in_monitor.hpp"

namespace rc4000::testing {

/// Where Regnecentralen's monitor puts its first child.
inline constexpr Address first_child{44842};

/// `halted` means that the process has told its parent that it has finished.
struct ProcessRun : AlgolRun {
  std::unique_ptr<StandInMonitor> monitor;

  void go_on(std::uint64_t most_instructions = AlgolSetup{}.most_instructions) {
    monitor->run(most_instructions);
    halted = monitor->last_words.has_value();
    note_ending(monitor->typed);
  }
};

/// Stops short of running. The process gets an area of `setup.store` words.
inline ProcessRun load_process(const algol::Program& program, const AlgolSetup& setup,
                               Address base) {
  const tape::BininProgram loaded =
      tape::read_binin(tape::punch_binin("test", program.words, program.start - program.origin))
          .value();
  ProcessRun run;
  run.program = algol::moved_to(program, base);
  run.program->words = loaded.words;
  run.machine = std::make_unique<Machine>(base.word_index() + setup.store + 1, Timing::standard(),
                                          setup.low_precision);
  run.monitor = std::make_unique<StandInMonitor>(*run.machine, *run.program, base);
  run.monitor->keys = setup.keys;
  for (const tape::Frame frame : data_tape(setup)) {
    if (frame != tape::blank) run.monitor->tape += static_cast<char>(frame & 0x7f);
  }
  return run;
}

inline algol::Program compile_process(const std::string& text, AlgolSetup setup = {}) {
  setup.options.monitor = true;
  AlgolRun compiled = compile_algol(text, setup);
  if (!compiled.program) throw std::runtime_error(compiled.messages);
  return std::move(*compiled.program);
}

/// Runs the text on the bare machine, and expects the same of it as a process at two addresses.
inline AlgolRun run_both_ways(const std::string& text, const AlgolSetup& setup = {}) {
  AlgolRun bare = run_algol(text, setup);
  if (!bare.halted) return bare;
  const algol::Program program = compile_process(text, setup);
  for (const Address base : {Address(1000), first_child}) {
    SCOPED_TRACE("as a process at " + std::to_string(base.byte()));
    const auto run_in = [&](std::uint32_t words) {
      AlgolSetup sized = setup;
      sized.store = words;
      ProcessRun run = load_process(program, sized, base);
      run.go_on(setup.most_instructions);
      return run;
    };
    // Setting the keys of a large area takes longer than most programs do, so a small one is tried.
    ProcessRun process = run_in(static_cast<std::uint32_t>(program.words.size()) + 3000);
    if (process.alarm == "stack") process = run_in(setup.store);
    EXPECT_EQ(process.monitor->last_words, bare.alarm.empty() ? "end" : "alarm " + bare.alarm);
    // How deep the calls were when the stack was full depends on the room for it.
    if (bare.alarm == "stack") continue;
    EXPECT_EQ(process.output, bare.output);
    EXPECT_EQ(process.explanation, bare.explanation);
  }
  return bare;
}

}  // namespace rc4000::testing
