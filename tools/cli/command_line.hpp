// Subcommands and their options. CLI11 does the work, and is slow to compile, so only
// command_line.cpp includes it.
//
//     void add_shout(Command& rc4000) {
//       Command& command = rc4000.subcommand("shout", "Copy a text.", "rc4000 shout a -o b");
//       auto& options = command.keep<ShoutOptions>();
//       command.argument("FILE", options.file, "The text");
//       command.option("-o,--output", "OUT", options.output, "Where to write").required();
//       command.action([&options] { return shout(options); });
//     }
#pragma once

#include <cstdint>
#include <functional>
#include <list>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "tools/cli/exit_code.hpp"

namespace CLI {
class App;
class Option;
}  // namespace CLI

namespace rc4000::cli {

class Option {
 public:
  explicit Option(CLI::Option* option) : option_(option) {}
  Option required(bool required = true);
  Option needs(Option other);
  Option excludes(Option other);

 private:
  CLI::Option* option_;
};

class Command {
 public:
  using Text = const std::string&;

  /// The command itself, at the top.
  Command(Text name, Text description, Text version, Text footer);
  explicit Command(CLI::App* app) : app_(app) {}

  /// Subcommands nest. `example` is one command a line, shown by `--help`.
  Command& subcommand(Text name, Text description, Text example);

  /// A new T that lives as long as the command: the place for its options.
  template <typename T>
  T& keep() {
    auto value = std::make_shared<T>();
    kept_.push_back(value);
    return *value;
  }

  /// Positional, and required unless told otherwise.
  Option argument(Text name, std::string& value, Text help);
  Option argument(Text name, std::vector<std::string>& values, Text help);

  /// `names` is like `-o,--output`. A value stays as it is unless the option is given.
  Option flag(Text names, bool& value, Text help);
  Option option(Text names, Text value_name, std::string& value, Text help);
  /// `take` refuses a value by throwing Failure.
  Option option(Text names, Text value_name, std::function<void(Text)> take, Text help);
  /// The same for an option that may be given many times. `take` gets each value in turn.
  Option repeated_option(Text names, Text value_name, std::function<void(Text)> take, Text help);
  /// Lets an option that has been added be given many times. It keeps its first value as before,
  /// and `values` gets them all.
  void allow_repeats(Text name, std::vector<std::string>& values);
  Option integer(Text names, Text value_name, std::optional<std::int64_t>& value,
                 std::int64_t least, std::int64_t most, Text help);
  Option number(Text names, Text value_name, std::optional<double>& value, double least,
                double most, Text help);
  /// `--name` gives `implied`; `--name=VALUE` gives VALUE, and so does `--name VALUE` if `is_value`
  /// says that the next word is one.
  Option flag_or_option(Text name, Text value_name, Text implied,
                        std::function<bool(Text)> is_value, std::function<void(Text)> take,
                        Text help);

  /// What to do once the options are read. It may throw Failure or InputError.
  void action(std::function<ExitCode()> action) { action_ = std::move(action); }

  /// Reads the words after the command's name, and runs the chosen subcommand.
  ExitCode run(std::vector<std::string> words);

 private:
  struct OptionalValue {
    std::string name;
    std::function<bool(Text)> is_value;
  };

  void join_optional_values(std::vector<std::string>& words) const;
  Command& chosen();

  std::shared_ptr<CLI::App> owned_;
  CLI::App* app_;
  std::list<Command> subcommands_;
  std::vector<OptionalValue> optional_values_;
  std::vector<std::shared_ptr<void>> kept_;
  std::function<ExitCode()> action_;
};

/// A finite decimal number such as `0.5` or `1e-3`, and nothing else.
std::optional<double> parse_number(const std::string& text);

}  // namespace rc4000::cli
