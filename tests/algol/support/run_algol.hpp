// Compiles Algol texts, punches the program's tape and boots it on a bare machine.
//
//     EXPECT_EQ(run_algol("begin write(out, 6*7) end").output, " 42\nend\n");
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "algol/compiler.hpp"
#include "algol/inspect.hpp"
#include "algol/scan/spellings.hpp"
#include "algol/translate/translate.hpp"
#include "emu/machine.hpp"
#include "emu/tape/loader.hpp"
#include "emu/tape/text_tape.hpp"
#include "emu/text/iso.hpp"

namespace rc4000::testing {

struct AlgolSetup {
  std::string data;
  std::vector<std::string> externals;
  algol::Options options;
  std::uint32_t store = Machine::default_store_words;
  bool low_precision = false;
  std::string keys;  ///< Typed on the typewriter.
  std::uint64_t most_instructions = 200'000'000;
};

struct AlgolRun {
  std::string messages;  ///< From the compiler.
  std::string output;    ///< What was typed, in UTF-8; the messages, if it did not compile.
  std::string alarm;     ///< The cause, or empty.
  std::string explanation;
  bool halted = false;
  std::optional<algol::Program> program;
  std::unique_ptr<Machine> machine;

  [[nodiscard]] algol::Inspector inspector() const {
    return {program->map, [store = machine.get()](Address address) -> std::optional<Word> {
              if (!store->exists(address)) return std::nullopt;
              return store->peek(address);
            }};
  }

  void note_ending(const std::string& typed) {
    output = TypedText().add(typed);
    if (const auto raised = inspector().alarm()) {
      alarm = raised->cause;
      explanation = explain(*raised, program->map, inspector());
    }
  }
};

inline tape::Frames data_tape(const AlgolSetup& setup) {
  return tape::punch_iso({"data", setup.data}, tape::OnUnknown::refuse, algol::reference_signs)
      .frames;
}

/// Gives only the program and the messages.
inline AlgolRun compile_algol(const std::string& text, const AlgolSetup& setup) {
  AlgolRun run;
  algol::Compiler compiler;
  Diagnostics diagnostics;
  for (const std::string& external : setup.externals) {
    compiler.compile({"external.alg", external}, setup.options, diagnostics);
  }
  const Source source{"test.alg", text};
  if (setup.options.language == algol::Language::algol60) {
    run.program =
        algol60::compile(compiler, algol60::translate(source), setup.options, diagnostics).program;
  } else {
    run.program = compiler.compile(source, setup.options, diagnostics).program;
  }
  for (const Diagnostic& diagnostic : diagnostics) run.messages += render(diagnostic);
  if (!run.program) run.output = run.messages;
  return run;
}

/// Stops short of running: the autoload key has just been pressed.
inline AlgolRun boot_algol(const std::string& text, const AlgolSetup& setup = {}) {
  AlgolRun run = compile_algol(text, setup);
  if (!run.program) return run;
  const tape::Frames tape = tape::punch_self_loading(
      {{{run.program->origin, run.program->words}}, run.program->start}, data_tape(setup));
  run.machine = std::make_unique<Machine>(setup.store, Timing::standard(), setup.low_precision);
  run.machine->mount(tape::prepare_boot("test.tape", tape).frames);
  run.machine->type(setup.keys);
  run.machine->close_input();
  run.machine->autoload();
  return run;
}

inline AlgolRun run_algol(const std::string& text, const AlgolSetup& setup = {}) {
  AlgolRun run = boot_algol(text, setup);
  if (!run.program) return run;
  run.halted = run.machine->run({setup.most_instructions}).reason == StopReason::halted;
  run.note_ending(run.machine->take_typed());
  return run;
}

}  // namespace rc4000::testing
