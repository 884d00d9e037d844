// Reads a job: obeys the file processor's commands, compiles the texts, and hands out each program
// that is to be run. docs/jobs.md has the rules; run.hpp does the running.
//
//     Job job({external, program_and_data});
//     while (const std::optional<Call> call = job.next()) {
//       ... run *call->program on call->data ...
//       job.resume(first_unread_place);
//     }
//     Diagnostics diagnostics = job.take_diagnostics();
#pragma once

#include <cstddef>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "algol/compiler.hpp"
#include "emu/text/diagnostic.hpp"
#include "tools/job/line.hpp"
#include "tools/job/outcome.hpp"

namespace rc4000::job {

/// A program that is to run as a process under the nucleus.
struct Child {
  std::string name;
  std::vector<Word> words;
  int entry = 0;                                  ///< In bytes from the first word.
  std::shared_ptr<const algol::Program> program;  ///< Null for SLANG, and for a binary tape.
  Source data;                                    ///< What followed the program in its file.
};

/// The program must be compiled for a monitor.
Child child_of(std::string name, std::shared_ptr<const algol::Program> program);

/// The name of the process that a job's program becomes, unless `start` runs it.
inline constexpr std::string_view main_process = "main";

/// A program to run, and what its `in` reads.
struct Call {
  std::shared_ptr<const algol::Program> program;
  Source data;
  std::vector<Child> started;  ///< All the programs of a `start` command. `program` is the first.
};

class Job {
 public:
  /// With `data`, the programs read that instead of the rest of the job. Every text is compiled
  /// with `defaults`, except where its `algol` command says otherwise.
  explicit Job(std::vector<Source> files, std::optional<Source> data = std::nullopt,
               algol::Options defaults = {});

  /// Goes on to the next program to run. Empty at the end of the job, and after an error.
  std::optional<Call> next();
  /// For those who want one program: the first that the job runs, or else the last that it
  /// compiles. It is an error if there is none.
  std::optional<Call> first();
  /// Tells where the last call's `in` stopped. Without this, it is taken to have read nothing.
  void resume(Position first_unread);

  /// Whether the programs read data that was given apart from the job.
  [[nodiscard]] bool has_own_data() const { return data_.has_value(); }
  [[nodiscard]] bool has_files() const { return !files_.empty(); }
  /// The data that was given apart from the job, from where the last program stopped.
  [[nodiscard]] Source rest_of_data() const { return data_.value_or(Source{}); }
  /// `done`, unless the job has stopped at an error.
  [[nodiscard]] Outcome outcome() const { return outcome_; }
  Diagnostics take_diagnostics();
  /// The numbered texts that `list.yes` has asked for since the last call.
  std::string take_listing();

 private:
  /// A file, and how far it has been read.
  struct File {
    explicit File(Source text);
    /// Lines are counted from 0 here. `end` is not included.
    [[nodiscard]] Source part(std::size_t begin, std::size_t end) const;
    [[nodiscard]] Source rest() const { return part(next, starts.size() - 1); }
    [[nodiscard]] std::string_view unread() const {
      return std::string_view(source.text).substr(starts[next]);
    }
    [[nodiscard]] std::string_view text_of(std::size_t line) const;
    [[nodiscard]] Line split(std::size_t line) const { return Line::split(text_of(line)); }
    [[nodiscard]] bool has(std::size_t line) const { return line + 1 < starts.size(); }
    [[nodiscard]] bool is_named(std::string_view word) const;
    [[nodiscard]] bool is_plain_data() const;
    void skip_blank_lines();
    Source take_text();

    Source source;
    std::vector<std::size_t> starts;  ///< Of each line, and then the end.
    std::size_t next = 0;
    int next_column = 1;
    bool has_commands = false;
    /// Some `algol` command compiles it, so it is no part of the job.
    bool is_named_source = false;
  };

  /// What a name stands for.
  struct Entry {
    std::optional<Source> text;
    std::shared_ptr<const algol::Program> program;
  };

  struct Translation {
    algol::Options options;
    bool list = false;
    std::optional<Source> text;
  };

  File& file() { return files_[current_]; }
  std::optional<Call> advance();
  [[nodiscard]] bool is_command(const Line& line) const;
  [[nodiscard]] bool starts_bare_text() const;
  std::optional<Call> obey(const Line& line);
  [[nodiscard]] bool is_start(const Line& line) const;
  std::optional<Call> start(const Line& line);
  void set(const Line& line);
  void algol(const Line& line);
  bool take_option(const LineWord& word, Translation& translation);
  bool take_source(const LineWord& word, Translation& translation);
  void refuse(const Line& line);
  std::shared_ptr<const algol::Program> compile(std::optional<Source>& text,
                                                const algol::Options& options);
  Call call(std::shared_ptr<const algol::Program> program);
  void skip_unread_data();
  void say(Severity severity, std::size_t line, int column, std::string message, std::string hint);
  void fail(int column, std::string message, std::string hint = {});

  std::vector<File> files_;
  std::size_t current_ = 0;
  std::optional<Source> data_;  ///< What is left of it.
  algol::Options defaults_;
  algol::Compiler compiler_;
  std::map<std::string, Entry> entries_;
  std::shared_ptr<const algol::Program> last_compiled_;
  std::string last_name_;
  bool has_called_ = false;
  bool after_call_ = false;
  /// The line, if an Algol text was the last thing read.
  std::optional<std::size_t> text_ended_at_;
  Outcome outcome_ = Outcome::done;
  Diagnostics diagnostics_;
  std::string listing_;
};

}  // namespace rc4000::job
