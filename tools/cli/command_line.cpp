#include "tools/cli/command_line.hpp"

#include <fmt/core.h>

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <algorithm>
#include <charconv>
#include <cmath>
#include <sstream>

#include "tools/cli/terminal.hpp"

namespace rc4000::cli {
namespace {

template <typename Number>
std::optional<Number> parse_whole_text(const std::string& text) {
  Number value{};
  const char* const end = text.data() + text.size();
  const auto result = std::from_chars(text.data(), end, value);
  if (result.ec != std::errc() || result.ptr != end) return std::nullopt;
  return value;
}

std::string long_name(const std::string& names) {
  return names.substr(names.rfind(',') + 1);
}

std::string full_name(const CLI::App& app) {
  return app.get_parent() ? full_name(*app.get_parent()) + " " + app.get_name() : app.get_name();
}

/// CLI11 knows that `-1.5` is no option, but must be told about `-.5` and `-'3`.
void shield_negative_number(std::vector<std::string>& words) {
  for (std::size_t i = 1; i < words.size() && words[i] != "--"; ++i) {
    const bool is_number = words[i].starts_with("-.") || words[i].starts_with("-'");
    if (!is_number || words[i - 1].starts_with('-')) continue;
    words.insert(words.begin() + static_cast<std::ptrdiff_t>(i), "--");
    return;
  }
}

/// Shows an option as `--name VALUE`, without CLI11's notes on types and dependencies.
class PlainFormatter : public CLI::Formatter {
 public:
  PlainFormatter() {
    column_width(26);
    label("Positionals", "Arguments");
    label("Subcommands", "Commands");
    label("SUBCOMMAND", "COMMAND");
  }
  std::string make_option_name(const CLI::Option* option, bool positional) const override {
    const std::string name = Formatter::make_option_name(option, positional);
    return name.substr(0, name.find('{'));
  }
  std::string make_option_opts(const CLI::Option* option) const override {
    const std::string& value = option->get_option_text();
    return value.empty() ? "" : " " + value;
  }
};

}  // namespace

std::optional<double> parse_number(const std::string& text) {
  const auto value = parse_whole_text<double>(text);
  return value && std::isfinite(*value) ? value : std::nullopt;
}

Option Option::required(bool required) {
  return Option(option_->required(required));
}
Option Option::needs(Option other) {
  return Option(option_->needs(other.option_));
}
Option Option::excludes(Option other) {
  return Option(option_->excludes(other.option_));
}

Command::Command(Text name, Text description, Text version, Text footer)
    : owned_(std::make_shared<CLI::App>(description, name)), app_(owned_.get()) {
  app_->formatter(std::make_shared<PlainFormatter>());
  app_->set_help_flag("-h,--help", "Show this help");
  app_->set_version_flag("--version", name + " " + version, "Show the version");
  app_->footer(footer);
}

Command& Command::subcommand(Text name, Text description, Text example) {
  app_->require_subcommand(0, 1);
  CLI::App* const app = app_->add_subcommand(name, description)->group("Commands");
  std::string footer = "Example:";
  std::istringstream lines(example);
  for (std::string line; std::getline(lines, line);) footer += "\n  " + line;
  app->footer(footer);
  return subcommands_.emplace_back(app);
}

Option Command::argument(Text name, std::string& value, Text help) {
  return Option(app_->add_option(name, value, help)->required());
}

Option Command::argument(Text name, std::vector<std::string>& values, Text help) {
  return Option(app_->add_option(name, values, help)->required());
}

Option Command::flag(Text names, bool& value, Text help) {
  return Option(app_->add_flag(names, value, help));
}

Option Command::option(Text names, Text value_name, std::string& value, Text help) {
  const auto take = [&value](Text text) {
    if (text.empty()) throw Failure("the value is empty");
    value = text;
  };
  return option(names, value_name, take, help);
}

Option Command::option(Text names, Text value_name, std::function<void(Text)> take, Text help) {
  const auto checked = [name = long_name(names), take = std::move(take)](Text text) {
    try {
      take(text);
    } catch (const Failure& failure) {
      throw CLI::ValidationError(name, failure.what());
    }
  };
  return Option(app_->add_option_function<std::string>(names, checked, help)
                    ->type_name(value_name)
                    ->option_text(value_name));
}

Option Command::repeated_option(Text names, Text value_name, std::function<void(Text)> take,
                                Text help) {
  const Option added = option(names, value_name, std::move(take), help);
  app_->get_option(long_name(names))->trigger_on_parse();
  return added;
}

void Command::allow_repeats(Text name, std::vector<std::string>& values) {
  app_->get_option(name)
      ->multi_option_policy(CLI::MultiOptionPolicy::TakeFirst)
      ->each([&values](Text value) { values.push_back(value); });
}

Option Command::integer(Text names, Text value_name, std::optional<std::int64_t>& value,
                        std::int64_t least, std::int64_t most, Text help) {
  const auto take = [&value, least, most](Text text) {
    value = parse_whole_text<std::int64_t>(text);
    if (!value || *value < least || *value > most) {
      throw Failure(fmt::format("'{}' is not a whole number from {} to {}", text, least, most));
    }
  };
  return option(names, value_name, take, help);
}

Option Command::number(Text names, Text value_name, std::optional<double>& value, double least,
                       double most, Text help) {
  const auto take = [&value, least, most](Text text) {
    value = parse_number(text);
    if (!value || *value < least || *value > most) {
      throw Failure(fmt::format("'{}' is not a number from {} to {}", text, least, most));
    }
  };
  return option(names, value_name, take, help);
}

Option Command::flag_or_option(Text name, Text value_name, Text implied,
                               std::function<bool(Text)> is_value, std::function<void(Text)> take,
                               Text help) {
  optional_values_.push_back({name, std::move(is_value)});
  const auto checked = [take = std::move(take)](Text text) {
    try {
      take(text);
    } catch (const Failure& failure) {
      throw CLI::ValidationError(failure.what());  // CLI11 puts the option's name before it.
    }
  };
  return Option(app_->add_flag(fmt::format("{}{{{}}}", name, implied), help)
                    ->each(checked)
                    ->option_text(value_name));
}

// CLI11 would take any next word for an optional value, a file name too.
void Command::join_optional_values(std::vector<std::string>& words) const {
  for (std::size_t i = 0; i + 1 < words.size() && words[i] != "--"; ++i) {
    for (const OptionalValue& option : optional_values_) {
      if (words[i] != option.name || !option.is_value(words[i + 1])) continue;
      words[i] += "=" + words[i + 1];
      words.erase(words.begin() + static_cast<std::ptrdiff_t>(i) + 1);
      break;
    }
  }
  for (const Command& command : subcommands_) command.join_optional_values(words);
}

Command& Command::chosen() {
  for (Command& command : subcommands_) {
    if (command.app_->parsed()) return command.chosen();
  }
  return *this;
}

/// Parses the words, and runs the action of the command that they choose. CLI11 reports by
/// exceptions, and --help comes as the exception Success. A word that it does not know is named in
/// preference to its own message, since that word is likely to be the cause.
ExitCode Command::run(std::vector<std::string> words) {
  join_optional_values(words);
  shield_negative_number(words);
  std::reverse(words.begin(), words.end());  // CLI11 takes them from the back.
  try {
    app_->parse(words);
  } catch (const CLI::Success& request) {
    std::ostringstream text;
    app_->exit(request, text, text);
    print(text.str());
    return ExitCode::done;
  } catch (const CLI::ParseError& error) {
    const Command& command = chosen();
    const std::vector<std::string> unknown = command.app_->remaining();
    std::string message = error.what();
    if (!unknown.empty()) {
      const std::string& word = unknown.front();
      const char* kind = command.subcommands_.empty() ? "unexpected argument" : "unknown command";
      if (word.starts_with('-') && word != "-") kind = "unknown option";
      message = fmt::format("{} '{}'", kind, word);
    }
    throw Failure(fmt::format("{}\nTry '{} --help'.", message, full_name(*command.app_)));
  }
  const Command& command = chosen();
  if (command.action_) return command.action_();
  print_to_error(app_->help());
  return ExitCode::bad_input;
}

}  // namespace rc4000::cli
