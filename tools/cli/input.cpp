#include "tools/cli/input.hpp"

#include <fmt/core.h>

#include <utility>

#include "emu/tape/error.hpp"
#include "emu/tape/input.hpp"
#include "tools/cli/terminal.hpp"

namespace rc4000::cli {
namespace {

tape::Recovery format_named(const std::string& name) {
  if (name == "text") return {tape::Format::utf8};
  if (name == "iso") return {tape::Format::iso};
  if (name == "iso-odd") return {.format = tape::Format::iso, .odd_parity = true};
  if (name == "flexowriter") return {tape::Format::flexowriter};
  if (name == "binary") return {tape::Format::binary};
  throw Failure(fmt::format("'{}' is none of text, iso, iso-odd, flexowriter and binary", name));
}

}  // namespace

void TapeReading::add_to(Command& command) {
  add_format_to(command);
  command.flag("--ignore-tape-errors", ignore_errors, "Read on past parity and checksum errors");
}

void TapeReading::add_format_to(Command& command) {
  command.option(
      "--format", "FORMAT", [this](const std::string& name) { format = format_named(name); },
      "Do not guess: text, iso, iso-odd, flexowriter or binary");
}

std::optional<tape::Recovery> TapeReading::plan_for(const InputFile& file) const {
  if (!format) return tape::plan_recovery(file.octets());
  // `text` and `iso` each stand for a family, and the file's own member of it is still recognised.
  tape::Recovery known = *format;
  const tape::Format guess = tape::identify_tape(file.content);
  if (tape::is_text_file(known.format) && tape::is_text_file(guess)) known.format = guess;
  if (tape::is_iso_tape(known.format) && tape::is_iso_tape(guess) && !known.odd_parity)
    known.format = guess;
  return tape::plan_recovery(file.octets(), known);
}

InputFile recovered(InputFile file, const TapeReading& reading) {
  const std::optional<tape::Recovery> plan = reading.plan_for(file);
  if (!plan) return file;
  for (std::string& note : plan->notes())
    report({{Severity::note, file.name, {}, std::move(note)}});
  file.content = tape::as_octets(plan->apply(file.octets()));
  file.known_format = plan->format;
  return file;
}

Source decode_text(const InputFile& file, tape::OnDamage on_damage) {
  check_size(file.name, file.content.size(), max_text_size);
  tape::Input input = tape::read_input(file.name, file.content,
                                       {.on_damage = on_damage, .format = file.known_format});
  report(input.warnings);
  return std::move(input.source);
}

Source read_text(Files& files, const std::string& path, const TapeReading& reading) {
  return decode_text(recovered(files.read(path, max_text_size), reading), reading.on_damage());
}

bool has_slang_name(std::string_view path) {
  return path.ends_with(".slang");
}

ProgramFiles read_program(Files& files, const std::vector<std::string>& paths,
                          const TapeReading& reading) {
  ProgramFiles program;
  for (const std::string& path : paths) {
    InputFile file = recovered(files.read(path), reading);
    if (file.format() != tape::Format::binary) {
      program.texts.push_back(decode_text(file, reading.on_damage()));
    } else if (paths.size() == 1) {
      program.binary = std::move(file);
    } else {
      throw Failure(fmt::format(
          "{} is a binary tape, which runs alone: use 'rc4000 boot', with --data for its input",
          file.name));
    }
  }
  return program;
}

std::string with_hint(const std::exception& error) {
  using Cause = tape::TapeError::Cause;
  const auto* refusal = dynamic_cast<const tape::TapeError*>(&error);
  if (refusal == nullptr) return error.what();
  std::string_view hint = "if it is a tape and you know its code, say so with --format";
  if (refusal->cause == Cause::damage) {
    hint = "--ignore-tape-errors reads on past the damage, and `rc4000 tape info` lists it all";
  } else if (refusal->cause == Cause::binary_for_text) {
    hint = "`rc4000 boot` runs it, and `rc4000 disasm` shows its words";
  } else if (refusal->cause == Cause::text_for_binary) {
    hint = "`rc4000 run` runs an Algol text; `compile` and `asm` punch binary tapes";
  }
  return fmt::format("{}\n  hint: {}", error.what(), hint);
}

}  // namespace rc4000::cli
