#include "tools/cli/run_options.hpp"

#include <fmt/core.h>

#include <limits>

#include "tools/cli/terminal.hpp"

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
