// `rc4000 eigen`: reads a matrix, makes a job of it, runs that, and shows what the machine typed.
#include <fmt/core.h>

#include "tools/cli/commands/commands.hpp"
#include "tools/cli/console.hpp"
#include "tools/eigen/job.hpp"
#include "tools/eigen/printout.hpp"

namespace rc4000::cli {
namespace {

struct EigenArguments {
  std::string path;
  std::optional<std::int64_t> m1;
  std::optional<std::int64_t> m2;
  std::string eps1;
  bool values_only = false;
  bool json = false;
  bool csv = false;
  std::optional<std::string> job_path;
};

/// Reads the matrix, writes an Algol job for it, runs the job on the emulated machine, and prints
/// what the job typed in the form that was asked for.
ExitCode find_eigenvalues(const EigenArguments& arguments) {
  Files files;
  const InputFile file = files.read(arguments.path, max_text_size);
  Diagnostics diagnostics;
  const auto matrix = eigen::read_matrix(file.name, file.content, diagnostics);
  report(diagnostics);
  if (!matrix) return ExitCode::bad_input;

  const eigen::Job made = eigen::make_job(*matrix, {.m1 = arguments.m1,
                                                    .m2 = arguments.m2,
                                                    .eps1 = arguments.eps1,
                                                    .values_only = arguments.values_only,
                                                    .all_digits = arguments.json || arguments.csv});
  const std::string job_text = made.program + made.data;
  if (arguments.job_path) {
    files.write(*arguments.job_path, job_text);
    if (*arguments.job_path == "-") return ExitCode::done;
    if (made.store_words > Machine::default_store_words) {
      report(Severity::note, fmt::format("the saved job needs --store {}", made.store_words));
    }
  }

  job::Job job({{"driver.alg", job_text}});
  const RunOptions run_options;
  std::string typed;
  const ExitCode code =
      Console(run_options, {.store_words = made.store_words}, files).run(job, typed);
  if (code != ExitCode::done) return code;

  const eigen::Printout printout = eigen::read_printout(typed, file.name);
  if (arguments.json) {
    print(eigen::as_json(printout));
  } else if (arguments.csv) {
    print(eigen::as_csv(printout));
  } else {
    print(printout.table);
  }
  report(printout.remarks);
  return ExitCode::done;
}

}  // namespace

void add_eigen(Command& rc4000) {
  Command& command =
      rc4000.subcommand("eigen", "Find the eigenvalues of your own symmetric matrix, as in 1970.",
                        "rc4000 eigen tapes/examples/springs.csv\n"
                        "rc4000 eigen matrix.mtx --m1 1 --m2 3 --json");
  auto& arguments = command.keep<EigenArguments>();
  command.argument("FILE", arguments.path,
                   "CSV, or text from NumPy, MATLAB or Matrix Market; - is standard input");
  constexpr auto most = static_cast<std::int64_t>(eigen::greatest_order);
  command.integer("--m1", "N", arguments.m1, 1, most,
                  "The first eigenvalue to find, where 1 is the least");
  command.integer("--m2", "N", arguments.m2, 1, most,
                  "The last eigenvalue to find; by default the greatest");
  command.option("--eps1", "NUMBER", arguments.eps1,
                 "The error allowed in an eigenvalue; by default as small as is of use");
  command.flag("--values-only", arguments.values_only, "Leave out the eigenvectors");
  const Option json = command.flag("--json", arguments.json, "Print the results as JSON");
  command.flag("--csv", arguments.csv, "Print a table for a spreadsheet").excludes(json);
  command.option(
      "--job", "FILE", [&arguments](const std::string& path) { arguments.job_path = path; },
      "Also save the Algol job, for run and debug");
  command.action([&arguments] { return find_eigenvalues(arguments); });
}

}  // namespace rc4000::cli
