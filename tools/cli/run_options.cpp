#include "tools/cli/run_options.hpp"

#include <fmt/core.h>

#include <limits>
#include <utility>

#include "emu/tape/binin.hpp"
#include "tools/cli/terminal.hpp"
#include "tools/job/children.hpp"

namespace rc4000::cli {
namespace {

constexpr double longest_max_time = 1e12;
constexpr double slowest_pace = 1e-9;
constexpr double fastest_pace = 1e9;

double pace_named(const std::string& text) {
  const std::optional<double> factor = parse_number(text);
  if (!factor || *factor < slowest_pace || *factor > fastest_pace) {
    throw Failure(
        fmt::format("'{}' is not a factor from {} to {:g}", text, slowest_pace, fastest_pace));
  }
  return *factor;
}

algol::Language language_named(const std::string& text) {
  if (text == "algol5") return algol::Language::algol5;
  if (text == "algol60") return algol::Language::algol60;
  throw Failure(fmt::format("'{}' is neither 'algol5' nor 'algol60'", text));
}

bool is_trace_detail(const std::string& text) {
  return text == "instructions" || text == "cycles";
}

job::Tracer::Detail trace_detail_named(const std::string& text) {
  if (!is_trace_detail(text)) {
    throw Failure(fmt::format("'{}' is neither 'instructions' nor 'cycles'", text));
  }
  return text == "cycles" ? job::Tracer::Detail::cycles : job::Tracer::Detail::instructions;
}

ProcessOption process_named(const std::string& text) {
  const std::size_t sign = text.find('=');
  if (sign == 0 || sign == std::string::npos || sign + 1 == text.size()) {
    throw Failure(fmt::format("'{}' is not NAME=FILE, such as consumer=consumer.alg", text));
  }
  return {text.substr(0, sign), text.substr(sign + 1)};
}

job::Child child_on_tape(const InputFile& file) {
  std::optional<tape::BininProgram> program = tape::read_binin(file.octets());
  if (!program) {
    throw Failure(fmt::format(
        "{} is damaged, or is no program for a monitor; 'rc4000 compile --monitor' punches one",
        file.name));
  }
  return {std::move(program->name), std::move(program->words), program->entry};
}

}  // namespace

void add_compile_options(Command& command, algol::Options& options) {
  command.flag("--spill", options.spill, "Make integer overflow an alarm, as spill.yes does");
  command.option(
      "--language", "NAME",
      [&options](const std::string& name) { options.language = language_named(name); },
      "algol5 or algol60; by default each text shows which it is");
}

void RunOptions::add_machine_to(Command& command) {
  command.option("--data", "FILE", data, "What the program reads from the tape reader");
  command.integer("--store", "WORDS", store, Machine::min_store_words, Machine::max_store_words,
                  fmt::format("Size of the store: {} by default, at most {}",
                              Machine::default_store_words, Machine::max_store_words));
  command.integer("--max-instructions", "N", max_instructions, 0,
                  std::numeric_limits<std::int64_t>::max(), "Stop after N instructions");
  command.number("--max-time", "SECONDS", max_time, 0, longest_max_time,
                 "Stop after so much emulated time");
  command.option("--timing", "FILE", timing, "Use this timing table (see 'rc4000 timing')");
  command.flag("--low-precision", low_precision, "Keep 34 bits of each real result, not 36");
  tapes.add_to(command);
}

void RunOptions::add_to(Command& command) {
  add_machine_to(command);
  command.option("--punch", "FILE", punch, "Keep the tape that the punch makes");
  command.flag_or_option(
      "--realtime", "[FACTOR]", "1",
      [](const std::string& word) { return parse_number(word).has_value(); },
      [this](const std::string& word) { realtime = pace_named(word); },
      "Run at 1970's speed, or FACTOR times that");
  command.flag_or_option(
      "--trace", "[cycles]", "instructions", is_trace_detail,
      [this](const std::string& word) { trace = trace_detail_named(word); },
      "Show each instruction; --trace=cycles adds its steps");
  command.flag("--profile", profile, "Show emulated time by line, procedure and opcode");
  command.flag("--stats", stats, "Show the instruction count and the emulated time");
  command.flag("--skip-loading", skip_loading,
               "Trace, pace and count only after the tape's loader");
}

void RunOptions::add_monitor_to(Command& command) {
  command.flag("--monitor", compiling.monitor, "Run under the nucleus, as the process 'main'");
  command.repeated_option(
      "--process", "NAME=FILE",
      [this](const std::string& text) {
        processes.push_back(process_named(text));
        compiling.monitor = true;
      },
      "Run FILE too, as a process under the nucleus; repeatable");
}

bool RunOptions::add_processes(Files& files, job::Settings& settings) const {
  for (const ProcessOption& process : processes) {
    ProgramFiles program = read_program(files, {process.path}, tapes.guessing());
    Diagnostics diagnostics;
    std::optional<job::Child> child;
    if (program.binary) {
      child = child_on_tape(*program.binary);
      child->name = process.name;
    } else if (has_slang_name(process.path)) {
      child = job::assemble_child(process.name, program.texts.front(), diagnostics);
    } else {
      child = job::compile_child(process.name, program.texts.front(), compiling, diagnostics);
    }
    report(diagnostics);
    if (!child) return false;
    if (!data.empty()) child->data = {};  // As in a job, `--data` takes its place.
    settings.children.push_back(std::move(*child));
  }
  return true;
}

job::Loaded load_under_monitor(Files& files, const InputFile& tape, const RunOptions& options,
                               const job::Settings& settings) {
  if (options.processes.empty() && (settings.compiling.spill || settings.compiling.language)) {
    throw Failure(fmt::format("{} is compiled already, so {} can do nothing for it", tape.name,
                              settings.compiling.spill ? "--spill" : "--language"));
  }
  return job::load_under_nucleus({child_on_tape(tape)}, options.read_data(files).value_or(Source{}),
                                 settings);
}

job::Settings RunOptions::settings(Files& files) const {
  job::Settings settings{
      .low_precision = low_precision, .skip_loading = skip_loading, .compiling = compiling};
  if (store) settings.store_words = static_cast<std::uint32_t>(*store);
  if (max_instructions)
    settings.limits.instructions = static_cast<std::uint64_t>(*max_instructions);
  if (max_time) {
    settings.limits.time = std::chrono::round<Cycles>(std::chrono::duration<double>(*max_time));
  }
  if (!timing.empty()) {
    Diagnostics diagnostics;
    const auto table = parse_timing(read_text(files, timing, tapes.guessing()), diagnostics);
    report(diagnostics);
    if (!table) throw Failure(fmt::format("{} cannot be used as a timing table", timing));
    settings.timing = *table;
  }
  return settings;
}

std::optional<Source> RunOptions::read_data(Files& files) const {
  if (data.empty()) return std::nullopt;
  return read_text(files, data, tapes.guessing());
}

}  // namespace rc4000::cli
