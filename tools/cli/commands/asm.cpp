#include <fmt/core.h>

#include "algol/scan/spellings.hpp"
#include "emu/slang/assembler.hpp"
#include "emu/slang/images.hpp"
#include "emu/tape/core_image.hpp"
#include "emu/tape/input.hpp"
#include "emu/text/escape.hpp"
#include "tools/cli/commands/commands.hpp"
#include "tools/cli/files.hpp"
#include "tools/cli/input.hpp"
#include "tools/cli/terminal.hpp"

namespace rc4000::cli {
namespace {

struct AsmOptions {
  std::string file;
  std::string output;
  bool core = false;
  bool listing = false;
  TapeReading tapes;
};

/// What a correct text may still have that the output cannot hold.
void check_loadable(const Source& source, const slang::Assembly& assembly, bool core,
                    Diagnostics& diagnostics) {
  if (assembly.words.empty()) {
    diagnostics.push_back(diagnose(Severity::error, source, {}, "the text assembles no words"));
    return;
  }
  const slang::AssembledWord& lowest = assembly.words.front();
  if (core || lowest.address >= tape::first_loadable_address) return;
  diagnostics.push_back(diagnose(
      Severity::error, source, {lowest.line, 1},
      fmt::format("a tape cannot load address {}, because its loader runs in the registers",
                  lowest.address.byte()),
      "start at k=8 or above, or make a core image with --core"));
}

/// Assembles a text to a self-loading tape or a core image. A core image starts at address 0, but a
/// tape's code starts higher up, clear of the loader. Nothing is written after an error.
ExitCode assemble_file(const AsmOptions& options) {
  if (options.listing && options.output == "-") {
    throw Failure("--listing and -o - cannot both use standard output");
  }
  Files files;
  const InputFile file = recovered(files.read(options.file), options.tapes);
  files.check_output(options.output);
  const tape::Input input =
      tape::read_input(file.name, file.content,
                       {.on_damage = options.tapes.on_damage(), .format = file.known_format});
  report(input.warnings);

  Diagnostics diagnostics;
  const Address origin = options.core ? Address(0) : slang::tape_origin;
  const slang::Assembly assembly = slang::assemble(
      input.source, {.origin = origin, .spellings = algol::reference_signs}, diagnostics);
  if (!has_errors(diagnostics)) check_loadable(input.source, assembly, options.core, diagnostics);
  for (const slang::Message& message : assembly.messages) {
    report({{Severity::note, file.name, {message.line, 0}, message.text}});
  }
  report(diagnostics);
  if (has_errors(diagnostics)) return ExitCode::compile_error;

  if (options.listing) print(for_terminal(slang::listing(input.source, assembly)));
  const tape::LoadImage image = slang::load_image(assembly);
  if (options.core) {
    files.write(options.output, tape::write_core_image(image.runs));
  } else {
    files.write(options.output, tape::punch_self_loading(image));
  }
  return ExitCode::done;
}

}  // namespace

void add_asm(Command& rc4000) {
  Command& command =
      rc4000.subcommand("asm", "Assemble SLANG to a self-loading tape or a core image.",
                        "rc4000 asm echo.slang -o echo.tape --listing\nrc4000 boot echo.tape");
  auto& options = command.keep<AsmOptions>();
  command.argument("FILE", options.file, "SLANG as text or as a tape image; - is standard input");
  command.option("-o,--output", "OUT", options.output, "Where to write").required();
  command.flag("--core", options.core, "Write a core image; k starts at 0 instead of 64");
  command.flag("--listing", options.listing, "Print each line beside its words");
  options.tapes.add_to(command);
  command.action([&options] { return assemble_file(options); });
}

}  // namespace rc4000::cli
