#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <limits>

#include "emu/decimal.hpp"
#include "tools/cli/boot_options.hpp"
#include "tools/cli/commands/commands.hpp"
#include "tools/cli/run_options.hpp"
#include "tools/cli/terminal.hpp"
#include "tools/verify/observer.hpp"
#include "tools/verify/pins.hpp"
#include "tools/verify/readings.hpp"
#include "tools/verify/render.hpp"

namespace rc4000::cli {
namespace {

/// A job is stopped once it has typed twice the expected printout and this much more.
constexpr std::size_t printout_allowance = 20'000;

struct VerifyOptions {
  std::vector<std::string> paths;
  bool json = false;
  std::string html;
  std::vector<std::string> sections;
  std::string folder;
  bool readings = false;
  bool misreadings = false;
  verify::Tolerance tolerance;
  RunOptions machine;
};

double tolerance_named(const std::string& text) {
  const auto value = static_cast<double>(verify::number_value(text));
  const std::optional<Decimal> number = parse_decimal(text);
  if (!number || number->negative || value > std::numeric_limits<double>::max()) {
    throw Failure(fmt::format("'{}' is not a tolerance such as 0.001 or 1e-8", text));
  }
  return text.front() == '\'' ? tolerance_named("1" + text) : value;
}

std::string section_named(const std::string& text) {
  if (std::count(verify::section_names.begin(), verify::section_names.end(), text) == 0) {
    throw Failure(
        fmt::format("'{}' is not one of {}", text, fmt::join(verify::section_names, ", ")));
  }
  return text;
}

/// The built-in files, with those of the same names in the folder in their place.
verify::Archive read_archive(Files& files, const std::string& folder) {
  verify::Archive archive = verify::Archive::built_in();
  bool found = folder.empty();
  for (auto& file : archive.files) {
    const std::filesystem::path path = std::filesystem::path(folder) / file.first;
    std::error_code ignored;
    if (folder.empty() || !std::filesystem::exists(path, ignored)) continue;
    file.second = files.read(path.string(), max_text_size).content;
    found = true;
  }
  if (!found) {
    throw Failure(
        fmt::format("{}: not a folder with any of the files of tapes/householder", folder));
  }
  return archive;
}

template <typename Result>
void show_result(const Result& result, const VerifyOptions& options, const Files& files) {
  if (!options.html.empty()) files.write(options.html, verify::to_html(result));
  if (options.html != "-") print(options.json ? verify::to_json(result) : verify::summary(result));
}

/// `verify` without a job reruns the report of 1970, and checks the results against the pins.
/// Options that would change the runs are refused, apart from the timing table.
ExitCode verify_report(const VerifyOptions& options) {
  const RunOptions& machine = options.machine;
  if (!machine.data.empty() || machine.store || machine.max_instructions || machine.max_time ||
      machine.low_precision || machine.compiling.spill || machine.compiling.language ||
      options.tolerance.absolute > 0 || options.tolerance.relative > 0) {
    throw Failure(
        "the report is run as it was; tolerances, --data, --store, --low-precision, --spill, "
        "--language and the limits are for 'verify JOB EXPECTED'");
  }
  Files files;
  const verify::Archive archive = read_archive(files, options.folder);
  const Timing timing = machine.settings(files).timing;
  if (options.readings) verify::try_readings(archive, print);
  if (options.misreadings) verify::try_misreadings(archive, print);
  if (options.readings || options.misreadings) return ExitCode::done;

  if (!options.html.empty()) files.check_output(options.html);
  verify::Report results = verify::rerun(archive, options.sections, timing);
  verify::check_pins(results, archive);
  show_result(results, options, files);
  return results.faults.empty() ? ExitCode::done : ExitCode::difference;
}

verify::Observation observe_job(Files& files, const VerifyOptions& options, std::size_t longest) {
  const RunOptions& machine = options.machine;
  const job::Settings settings = machine.settings(files);
  auto [texts, tape] =
      read_program(files, {options.paths.begin(), options.paths.end() - 1}, machine.tapes);
  std::optional<job::Loaded> binary;
  if (tape) binary.emplace(load_tape(files, *tape, machine, settings));
  std::optional<Source> data = binary ? std::nullopt : machine.read_data(files);
  if (!options.html.empty()) files.check_output(options.html);
  return binary ? verify::observe(*binary, settings, longest)
                : verify::observe(std::move(texts), std::move(data), settings, longest);
}

/// Runs the user's job, and compares what it types with the last file named. A job that types far
/// more than is expected is stopped, so that an endless loop cannot fill the memory.
ExitCode verify_job(const VerifyOptions& options) {
  if (options.paths.size() < 2) {
    throw Failure(fmt::format("name the expected printout too: rc4000 verify {} EXPECTED",
                              options.paths.front()));
  }
  Files files;
  const Source expected = read_text(files, options.paths.back(), options.machine.tapes.guessing());
  const verify::Observation seen =
      observe_job(files, options, 2 * expected.text.size() + printout_allowance);
  print_to_error(seen.messages);
  // An alarm is part of a printout, and may be just what was expected.
  const bool alarm = seen.outcome == job::Outcome::alarm;
  if (seen.overran) {
    report(Severity::note, "the job was stopped, having typed far more than was expected");
  } else if (seen.outcome != job::Outcome::done && !alarm) {
    return exit_code(seen.outcome);
  }

  const verify::JobCheck check{
      options.paths[options.paths.size() - 2], expected.name, options.tolerance,
      verify::compare_printouts(expected.text, seen.printout, options.tolerance)};
  show_result(check, options, files);
  if (check.passed() && !seen.overran) return ExitCode::done;
  return alarm ? ExitCode::alarm : ExitCode::difference;
}

}  // namespace

void add_verify(Command& rc4000) {
  Command& command = rc4000.subcommand(
      "verify", "Rerun the 1970 report and compare; or compare a job's printout with yours.",
      "rc4000 verify --html report.html\n"
      "rc4000 verify job.tape printout.txt --tolerance 1e-8");
  auto& options = command.keep<VerifyOptions>();
  const Option job =
      command
          .argument("JOB EXPECTED", options.paths,
                    "A job, in one file or several as for run, and then its expected printout")
          .required(false);
  const Option json = command.flag("--json", options.json, "Print every figure, as JSON");
  const Option html = command.option("--html", "FILE", options.html, "Also write a web page");
  const Option only =
      command
          .option(
              "--only", "SECTION",
              [&options](const std::string& text) { options.sections = {section_named(text)}; },
              fmt::format("One of: {}", fmt::join(verify::section_names, ", ")))
          .excludes(job);
  command
      .option("--from", "FOLDER", options.folder,
              "Its files replace the built-in ones of tapes/householder")
      .excludes(job);
  for (Option search :
       {command.flag("--readings", options.readings, "Try other readings of the report"),
        command.flag("--misreadings", options.misreadings,
                     "Try each look-alike symbol in its Algol text (slow)")}) {
    search.excludes(job).excludes(json).excludes(html).excludes(only);
  }
  command.option(
      "--tolerance", "NUMBER",
      [&options](const std::string& text) { options.tolerance.absolute = tolerance_named(text); },
      "Accept numbers that are at most this far apart");
  command.option(
      "--relative-tolerance", "NUMBER",
      [&options](const std::string& text) { options.tolerance.relative = tolerance_named(text); },
      "The same, as a fraction of the expected number");
  options.machine.add_machine_to(command);
  add_compile_options(command, options.machine.compiling);
  command.action([&options] {
    if (options.json && options.html == "-") {
      throw Failure("--json and --html cannot both write to standard output");
    }
    return options.paths.empty() ? verify_report(options) : verify_job(options);
  });
}

}  // namespace rc4000::cli
