#include "algol/translate/translate.hpp"

#include "algol/compiler.hpp"
#include "tools/cli/commands/commands.hpp"
#include "tools/cli/input.hpp"
#include "tools/cli/terminal.hpp"

namespace rc4000::cli {
namespace {

struct TranslateArguments {
  std::string path;
  TapeReading tapes;
};

/// The translation is compiled before it is printed, so that what is printed is known to be sound.
/// Any data after the program is printed after it.
ExitCode translate_file(const TranslateArguments& arguments) {
  Files files;
  const Source source = read_text(files, arguments.path, arguments.tapes);
  algol::Compiler compiler;
  Diagnostics diagnostics;
  const bool is_algol5 = compiler.compile(source, {}, diagnostics).ok;
  const std::optional<algol60::Translation> translation =
      is_algol5 ? std::nullopt : algol60::translate_if_algol60(source);
  if (is_algol5) {
    report({diagnose(Severity::note, source, {}, "this is Algol 5 already")});
    print(source.text);
    return ExitCode::done;
  }

  if (translation) diagnostics.clear();
  const bool ok = translation && algol60::compile(compiler, *translation, {}, diagnostics).ok;
  report(diagnostics);
  if (!ok) return ExitCode::compile_error;
  print(translation->algol5.text + source.text.substr(translation->algol60.text.size()));
  return ExitCode::done;
}

}  // namespace

void add_translate(Command& rc4000) {
  Command& command = rc4000.subcommand("translate", "Print an Algol 60 program as Algol 5.",
                                       "rc4000 translate tapes/examples/hanoi.a60");
  auto& arguments = command.keep<TranslateArguments>();
  command.argument("FILE", arguments.path, "A text or a tape image; - is standard input");
  arguments.tapes.add_to(command);
  command.action([&arguments] { return translate_file(arguments); });
}

}  // namespace rc4000::cli
