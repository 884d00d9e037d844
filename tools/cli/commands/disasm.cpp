#include <fmt/core.h>

#include <algorithm>

#include "emu/slang/disassembler.hpp"
#include "emu/slang/images.hpp"
#include "emu/tape/binary.hpp"
#include "emu/tape/core_image.hpp"
#include "emu/tape/format.hpp"
#include "emu/text/iso.hpp"
#include "tools/cli/commands/commands.hpp"
#include "tools/cli/files.hpp"
#include "tools/cli/input.hpp"
#include "tools/cli/terminal.hpp"

namespace rc4000::cli {
namespace {

struct DisasmOptions {
  std::string file;
  bool core = false;
  TapeReading tapes;
};

void warn_about(const InputFile& file, std::string message, std::string hint = {}) {
  report({{Severity::warning, file.name, {}, std::move(message), std::move(hint)}});
}

std::string disassemble_from_zero(std::vector<Word> words) {
  const tape::WordRun run{Address(0), std::move(words)};
  return slang::disassemble(slang::loaded_words({&run, 1}));
}

/// Any octets make a core image if they come in threes, and a few may look like a tape by chance.
bool is_surely_a_tape(const InputFile& file, const tape::BinaryTape& binary) {
  if (file.content.size() % 3 != 0) return true;
  if (binary.segments.empty()) return false;
  const tape::Segment& first = binary.segments.front();
  return tape::read_loader(first.words) || (first.words.size() >= 4 && first.sum_frame);
}

/// If the tape starts with the standard loader, this shows the program that it loads, at its own
/// addresses and without the loader. Otherwise it shows the tape's words from address 0. Whatever
/// the text would not bring back when it is assembled gets a warning.
std::string disassemble_tape(const InputFile& file, const tape::BinaryTape& binary,
                             tape::OnDamage on_damage) {
  report(tape::report(file.name, binary.faults, on_damage));
  std::vector<Word> words;
  for (const tape::Segment& segment : binary.segments) {
    words.insert(words.end(), segment.words.begin(), segment.words.end());
  }
  const tape::FrameSpan rest = file.octets().subspan(binary.end);
  const auto is_content = [](tape::Frame frame) {
    return frame != tape::blank && frame != tape::with_even_parity(iso::end_of_medium);
  };
  if (std::any_of(rest.begin(), rest.end(), is_content)) {
    warn_about(file, "what follows the binary segments is left out", "rc4000 tape info tells more");
  }

  const std::optional<tape::Loader> loader = tape::read_loader(words);
  if (!loader || !loader->complete) {
    warn_about(file, "the tape has no whole standard loader, so its words are shown from address 0",
               "asm --core gives the same words back");
    return disassemble_from_zero(std::move(words));
  }
  if (loader->word_count < words.size()) {
    warn_about(file, fmt::format("the {} words after the loader's last jump are left out",
                                 words.size() - loader->word_count));
  }
  const std::vector<slang::AssembledWord> loaded = slang::loaded_words(loader->image.runs);
  const Address start = loader->image.start;
  if (std::none_of(loaded.begin(), loaded.end(),
                   [&](auto word) { return word.address == start; })) {
    warn_about(file, fmt::format("the tape starts at {}, where it loads no word", start.byte()),
               "a tape made from this text starts at its first word instead");
  }
  return slang::disassemble(loaded, start);
}

/// A core image has no mark to know it by: any file with three octets to a word could be one. So it
/// is what remains when the file is not surely a tape, with a warning if it looks like something
/// else.
std::string disassemble_file(const InputFile& file, const DisasmOptions& options) {
  const tape::Format format = options.core ? tape::Format::foreign : file.format();
  if (format == tape::Format::binary) {
    const tape::BinaryTape binary = tape::read_binary(file.octets());
    if (file.known_format || is_surely_a_tape(file, binary)) {
      return disassemble_tape(file, binary, options.tapes.on_damage());
    }
  }
  if (!options.core && file.content.size() % 3 != 0) {
    throw Failure(fmt::format(
        "{} is neither a binary tape nor a core image of three octets to a word; it looks like {}",
        file.name, tape::describe_contents(file.content)));
  }
  std::vector<Word> words = tape::read_core_image(file.name, file.content);
  const bool looks_like_text = format == tape::Format::utf8 || format == tape::Format::iso;
  if ((looks_like_text || format == tape::Format::binary) && words.size() >= 8) {
    warn_about(file,
               fmt::format("read as a core image, though it looks like {}",
                           tape::describe_contents(file.content)),
               "--core says that it is one");
  }
  return disassemble_from_zero(std::move(words));
}

}  // namespace

void add_disasm(Command& rc4000) {
  Command& command = rc4000.subcommand(
      "disasm", "Print SLANG that assembles to the words of a binary tape or a core image.",
      "rc4000 disasm echo.tape > echo.slang");
  auto& options = command.keep<DisasmOptions>();
  command.argument("FILE", options.file, "The tape or image; - is standard input");
  command.flag("--core", options.core, "Take it for a core image, whatever it looks like");
  options.tapes.add_to(command);
  command.action([&options] {
    InputFile file = Files().read(options.file);
    // A core image must stay as it is, even if some of it could be taken for text.
    const std::optional<tape::Recovery> plan = options.tapes.plan_for(file);
    if (!options.core && plan && plan->format == tape::Format::binary)
      file = recovered(std::move(file), options.tapes);
    print(disassemble_file(file, options));
    return ExitCode::done;
  });
}

}  // namespace rc4000::cli
