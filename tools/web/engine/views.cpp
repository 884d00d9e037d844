#include "tools/web/engine/views.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "emu/instruction.hpp"
#include "emu/slang/disassembler.hpp"
#include "tools/job/ending.hpp"
#include "tools/job/monitor.hpp"
#include "tools/verify/printout.hpp"
#include "tools/web/engine/journal.hpp"
#include "tools/web/engine/reals.hpp"

namespace rc4000::web {
namespace {

using debugger::Debugger;

constexpr std::size_t most_frames = 50;
constexpr std::size_t most_variables = 500;
constexpr std::int64_t most_elements = 200;

/// The line's number in the document; null for any other line.
Json own_number(const Session& session, std::optional<debugger::Line> line) {
  return line && session.is_own(*line) ? Json(line->number) : Json();
}

/// In the catalog's code, the line of the document is that of the call.
Json current_line(const Session& session) {
  const Debugger& debugger = session.debugger();
  if (debugger.program() == nullptr) return own_number(session, debugger.line());
  for (const debugger::StackFrame& frame : debugger.frames(most_frames)) {
    if (session.is_own(frame.line)) return frame.line.number;
  }
  return {};
}

/// The map of the program that holds the address. Under the nucleus each process has its own.
const algol::ProgramMap* map_at(const Debugger& debugger, Address address) {
  if (!debugger.loaded().monitor) return debugger.map();
  const debugger::LoadedProgram* program = debugger.sources().program_at(address);
  return program != nullptr ? &program->map() : nullptr;
}

/// What the code at an address is a part of.
std::string part_at(const Debugger& debugger, Address address) {
  if (address < tape::first_loadable_address) return "the working registers";
  if (debugger.loaded().monitor && address < job::nucleus().end) return "the nucleus";
  const algol::ProgramMap* map = map_at(debugger, address);
  if (map == nullptr) return {};
  if (const algol::Routine* routine = map->routine_at(address)) return algol::describe(*routine);
  return address < map->routines.front().begin ? "the runtime" : "";
}

/// Where a jump goes, by name if it can be.
std::string target_of(const Debugger& debugger, Word word, Address address) {
  const Instruction jump = Instruction::decode(word);
  if (jump.opcode != Opcode::jl || jump.indirect || jump.x != 0) return {};
  const Address target = (jump.relative ? address : Address()) + jump.displacement;
  if (const algol::ProgramMap* map = map_at(debugger, address)) {
    const algol::Routine* routine = map->routine_at(target);
    if (routine != nullptr && routine->begin == target) return routine->name;
    for (const auto& [name, entry] : map->runtime_names) {
      if (entry == target) return name;
    }
  }
  return std::to_string(target.byte());
}

std::optional<Word> word_on_tape(const tape::LoadImage& image, Address address) {
  for (auto run = image.runs.rbegin(); run != image.runs.rend(); ++run) {
    const auto index = static_cast<std::size_t>((address - run->address) / 2);
    if (address >= run->address && index < run->words.size()) return run->words[index];
  }
  return std::nullopt;
}

Address end_of_code(const job::Loaded& loaded) {
  if (loaded.monitor) return loaded.monitor->processes.back().top;
  const std::size_t words =
      loaded.tape.image ? loaded.tape.image->store_needed() : loaded.machine.store_words();
  return Address(2 * static_cast<std::int64_t>(words));
}

std::string sentence_for(const Step& step) {
  switch (step.kind) {
    case Step::Kind::instruction:
      return slang::explain(step.word, step.address) +
             (step.fault == Fault::none ? "" : fmt::format(" It fails: {}.", name(step.fault)));
    case Step::Kind::interrupt:
      return fmt::format("Take interrupt {}: save IC, and go to the interrupt routine.",
                         step.interrupt);
    case Step::Kind::autoload:
      return "The autoload key is down: read four frames of tape into w0, and obey that word.";
    default: return "The machine is reset, and does nothing.";
  }
}

/// The operands of an fa or fs.
Json addition_in(const Debugger& debugger, const Step& step) {
  const Instruction instruction = Instruction::decode(step.word);
  const bool subtract = instruction.opcode == Opcode::fs;
  if (step.kind != Step::Kind::instruction || (instruction.opcode != Opcode::fa && !subtract)) {
    return {};
  }
  // The word before address 0 is w3.
  const Address last(step.effective_address);
  const std::optional<Word> high = debugger.peek(last.word_index() == 0 ? Address(6) : last - 2);
  const std::optional<Word> low = debugger.peek(last);
  if (!high || !low) return {};
  const Real left{step.w_before[(instruction.w + 3) % 4], step.w_before[instruction.w]};
  return {{"left", spell_exactly(left)},
          {"right", spell_exactly({*high, *low})},
          {"subtract", subtract}};
}

/// The step that the machine is in or is about to take, with its phases and how many of its cycles
/// are done.
Json view_step(const Debugger& debugger) {
  const Step& step = debugger.current_step();
  Json phases = Json::array();
  for (const Phase& phase : step.phases) {
    phases.push_back({{"name", name(phase.kind)},
                      {"cycles", phase.length.count()},
                      {"address", phase.is_store_cycle() ? Json(phase.address.byte()) : Json()},
                      {"word", phase.after.value()}});
  }
  const bool is_instruction = step.kind == Step::Kind::instruction;
  const char* other = "reset";
  if (step.kind == Step::Kind::interrupt) other = "interrupt";
  if (step.kind == Step::Kind::autoload) other = "autoload";
  return {{"word", is_instruction ? Json(step.word.bits()) : Json()},
          {"text", is_instruction ? slang::disassemble(step.word) : other},
          {"mnemonic", mnemonic(Instruction::decode(step.word).opcode)},
          {"sentence", sentence_for(step)},
          {"phases", std::move(phases)},
          {"done", debugger.time_into_step().count()},
          {"addition", addition_in(debugger, step)}};
}

/// Null if there is no alarm, and empty for one in a binary tape, which has no map. Under the
/// nucleus the other processes go on after an alarm, and the end tells of all failures and
/// deadlocks.
Json view_alarm(const Debugger& debugger) {
  if (debugger.loaded().monitor && debugger.ending()) {
    const std::string trouble = job::explain_ending(debugger.loaded());
    return trouble.empty() ? Json() : Json(trouble);
  }
  if (const std::optional<algol::Alarm> alarm = debugger.alarm()) {
    return algol::explain(*alarm, *debugger.map(), *debugger.inspector());
  }
  const std::optional<Stop> ending = debugger.ending();
  const bool halted = ending && ending->reason == StopReason::halted;
  return halted && job::halted_in_alarm(debugger.machine(), ending->address) ? Json("") : Json();
}

/// A variable as the page shows it. A real also has its exact value, and an array has its first
/// elements, each as a pair of subscripts and value. The value is null if it has not been assigned.
Json view_variable(const Debugger& debugger, const debugger::VariableView& variable) {
  Json view = {{"name", variable.name},
               {"type", variable.type},
               {"text", variable.text},
               {"isUnassigned", variable.is_unassigned}};
  const algol::Located& located = variable.located;
  if (variable.value && variable.value->type == algol::Type::real) {
    view["real"] = spell_exactly(variable.value->words);
  }
  if (located.address) view["address"] = located.address->byte();
  if (!located.array) return view;

  const std::int64_t length = debugger::length_of(*located.array);
  view["address"] = located.array->first.byte();
  view["length"] = length;
  view["elements"] = Json::array();
  const std::vector<debugger::Cell> cells = debugger::cells_shown(located, most_elements);
  const std::vector<bool> unassigned = debugger.unassigned(cells);
  for (std::size_t i = 0; i < cells.size(); ++i) {
    const std::optional<debugger::Value> value = debugger::read(debugger.peeker(), cells[i]);
    view["elements"].push_back(
        Json::array({debugger::subscripts_of(*located.array, static_cast<std::int64_t>(i)),
                     value && !unassigned[i] ? Json(debugger::to_text(*value)) : Json()}));
  }
  return view;
}

}  // namespace

Json view_diagnostics(const Diagnostics& diagnostics) {
  Json views = Json::array();
  for (const Diagnostic& diagnostic : diagnostics) {
    const char* const severity = diagnostic.severity == Severity::error     ? "error"
                                 : diagnostic.severity == Severity::warning ? "warning"
                                                                            : "info";
    views.push_back({{"severity", severity},
                     {"file", diagnostic.file},
                     {"line", diagnostic.position.line},
                     {"column", diagnostic.position.column},
                     {"message", diagnostic.message},
                     {"hint", diagnostic.hint}});
  }
  return views;
}

/// All that the page shows of the machine between two moves. Times are in cycles.
Json view_machine(Session& session) {
  const Debugger& debugger = session.debugger();
  const job::Loaded& loaded = debugger.loaded();
  const Machine& machine = debugger.machine();
  const Registers& registers = machine.registers();
  const job::Stats stats = debugger.stats();
  const std::optional<Stop> ending = debugger.ending();
  Json w = Json::array();
  for (int n = 0; n < 4; ++n) w.push_back(debugger.peek(Address(2 * n))->bits());
  return {{"w", std::move(w)},
          {"ic", registers.ic.byte()},
          {"ex", registers.ex},
          {"monitorMode", registers.monitor_mode},
          {"interruptsEnabled", registers.interrupts_enabled},
          {"time", debugger.time().count()},
          {"computing", (stats.computing + debugger.time_into_step()).count()},
          {"waiting", stats.waiting.count()},
          {"instructions", stats.instructions},
          {"storeWords", machine.store_words()},
          {"codeEnd", end_of_code(loaded).byte()},
          {"tapePosition", machine.reader_position()},
          {"tapeLength", loaded.tape.frames.size()},
          {"dataStart", loaded.tape.text_start},
          {"punched", machine.state().punch.punched},
          {"step", view_step(debugger)},
          {"line", current_line(session)},
          {"loading", loaded.is_loading()},
          {"atBeginning", debugger.is_at_beginning()},
          {"ending", ending ? Json(name(ending->reason)) : Json()},
          {"hasNextProgram", session.debugger().has_next_program()},
          {"program", debugger.program_number() - 1},
          {"journalMark", mark_of_journals(debugger)},
          {"hasNucleus", loaded.monitor != nullptr},
          {"alarm", view_alarm(debugger)}};
}

Json view_stack(const Session& session, std::size_t frame) {
  const Debugger& debugger = session.debugger();
  Json frames = Json::array();
  for (const debugger::StackFrame& each : debugger.frames(most_frames)) {
    // Under the nucleus every process has a program, so that goes by the process's name.
    const bool is_process =
        debugger.process() != nullptr && each.routine->role == algol::Routine::Role::program;
    frames.push_back(
        {{"name", is_process ? debugger.process()->name : algol::describe(*each.routine)},
         {"line", each.line.number},
         {"own", session.is_own(each.line)}});
  }
  Json variables = Json::array();
  for (const debugger::VariableView& variable : debugger.variables(frame, 4)) {
    if (variables.size() < most_variables) variables.push_back(view_variable(debugger, variable));
  }
  return {{"frames", std::move(frames)}, {"variables", std::move(variables)}};
}

Json view_line_times(const Session& session) {
  Json times = Json::array();
  for (const auto& [line, time] : session.debugger().line_times()) {
    if (session.is_own(line) && time > Cycles{}) {
      times.push_back(Json::array({line.number, time.count()}));
    }
  }
  return times;
}

/// So many words of the store, each disassembled unless the compiler's map says that it is data.
/// With `ahead`, words that the loader has yet to read are shown as they are on the tape.
Json view_words(const Session& session, Address first, int count, bool ahead) {
  const Debugger& debugger = session.debugger();
  const job::Loaded& loaded = debugger.loaded();
  Json views = Json::array();
  for (int i = 0; i < count; ++i) {
    const Address address = first + 2 * i;
    std::optional<Word> word = debugger.peek(address);
    if (!word) break;
    if (ahead && loaded.is_loading()) {
      word = word_on_tape(*loaded.tape.image, address).value_or(*word);
    }
    const algol::ProgramMap* map = map_at(debugger, address);
    const algol::Span* span = map != nullptr ? map->span_at(address) : nullptr;
    const bool is_data = span != nullptr && span->data;
    const std::optional<debugger::Line> line = debugger.sources().line_at(address);
    Json view = {{"address", address.byte()},
                 {"word", word->bits()},
                 {"text", is_data ? std::to_string(word->value()) : slang::disassemble(*word)},
                 {"target", is_data ? "" : target_of(debugger, *word, address)},
                 {"part", part_at(debugger, address)},
                 {"line", own_number(session, line)}};
    if (line && !session.is_own(*line)) {
      view["catalogLine"] = debugger.sources().source(line->file).line(line->number);
    }
    views.push_back(std::move(view));
  }
  return views;
}

/// Two printouts as lists of rows that line up, with the pieces that differ marked. A row's verdict
/// is "same" only if it has figures to agree on, so that headings get none.
Json view_comparison(const std::string& ours, const std::string& published) {
  const verify::Comparison comparison = verify::compare_printouts(published, ours);
  Json view = {{"ours", Json::array()}, {"published", Json::array()}};
  int figures = 0;
  int equal_figures = 0;
  for (const verify::RowPair& row : comparison.rows) {
    const int before = figures;
    for (const verify::WordPair& word : row.words) {
      // The whole numbers only label the results.
      if (!word.is_number || word.expected.find('.') == std::string::npos) continue;
      ++figures;
      if (word.agreement == verify::Agreement::equal) ++equal_figures;
    }
    const bool differs = row.agreement != verify::Agreement::equal;
    const char* verdict = "";
    if (differs) {
      verdict = "different";
    } else if (figures > before) {
      verdict = "same";
    }
    const auto add = [&](const char* side, const verify::Row& line) {
      Json pieces = Json::array();
      for (const verify::Piece& piece : line.pieces) {
        pieces.push_back(Json::array({piece.text, piece.marked}));
      }
      view[side].push_back({{"line", line.line}, {"pieces", pieces}, {"verdict", verdict}});
    };
    add("ours", row.actual);
    add("published", row.expected);
  }
  view["figures"] = figures;
  view["equalFigures"] = equal_figures;
  view["allEqual"] = comparison.different_rows() == 0;
  return view;
}

}  // namespace rc4000::web
