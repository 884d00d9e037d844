#include "tools/cli/boot_options.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "emu/tape/core_image.hpp"
#include "emu/tape/input.hpp"
#include "tools/cli/terminal.hpp"
#include "tools/job/data.hpp"

namespace rc4000::cli {
namespace {

using tape::Format;

/// Runs `read`, and adds to its refusal of a file the option that mounts the file unchecked.
template <typename Read>
auto suggesting(std::string_view option, Read read) {
  try {
    return read();
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}\n  hint: `rc4000 boot {}` mounts the file unchecked",
                                 with_hint(error), option));
  }
}

/// Frames that are in no code of ours, though they may pass for a strange or damaged text.
bool is_in_own_code(tape::FrameSpan frames, Format format) {
  const auto any = [frames](auto test) { return std::any_of(frames.begin(), frames.end(), test); };
  const bool all_odd = !any([](tape::Frame f) { return f != 0 && !tape::has_odd_parity(f); });
  const bool has_controls = any([](tape::Frame f) { return f > 0 && f < '\b'; });
  switch (format) {
    case Format::utf8: return has_controls;
    case Format::windows_1252: return has_controls || all_odd;
    case Format::foreign: return true;
    default: return !tape::is_text_file(format) && all_odd;
  }
}

struct Data {
  tape::Frames frames;
  Source text;  ///< Empty unless the frames were punched from a text for an Algol program.
};

/// A `--data` file as frames. The Algol runtime reads ISO code, so any text is punched in that
/// for it. Another program gets a tape image frame for frame, since it may want any code.
Data read_data_frames(Files& files, const std::string& path, const RunOptions& options, bool raw,
                      bool for_algol) {
  InputFile file = files.read(path);
  if (for_algol && !raw) file = recovered(std::move(file), options.tapes.guessing());
  const tape::FrameSpan frames = file.octets();
  const auto as_they_are = [frames] { return Data{{frames.begin(), frames.end()}}; };
  if (raw) return as_they_are();
  const Format format = file.format();
  if (format == Format::binary || (!for_algol && is_in_own_code(frames, format)))
    return as_they_are();

  if (!for_algol && (format == Format::iso || format == Format::flexowriter)) {
    const tape::Faults faults = tape::read_text_tape(frames, format).faults;
    if (tape::has_damage(faults)) {
      report(suggesting("--raw-data", [&] {
        return tape::report(file.name, faults, options.tapes.on_damage());
      }));
    }
    return as_they_are();
  }
  Source text =
      suggesting("--raw-data", [&] { return decode_text(file, options.tapes.on_damage()); });
  Data data{job::punch_data(text)};
  if (for_algol) {
    data.text = std::move(text);
  } else {
    report(job::warn_of_substitutes(text, data.frames.size()));
  }
  return data;
}

}  // namespace

void BootOptions::add_to(Command& command, Option file) {
  file.required(false);
  Option core_option = command.option("--core", "FILE", core, "A core image, in place of a tape");
  Option start_option =
      command.integer("--start", "ADDRESS", start, 0, Word::mask,
                      "Where it starts, in monitor mode with interrupts disabled");
  command.integer("--at", "ADDRESS", at, 0, Word::mask, "Where its first word goes: 0 by default")
      .needs(core_option);
  core_option.excludes(file).needs(start_option);
  start_option.needs(core_option);
  command.flag("--raw-tape", raw_tape, "Mount the binary tape frame for frame, unchecked")
      .excludes(core_option);
  command.flag("--raw-data", raw_data, "Mount the --data file frame for frame, unchecked");
}

void BootOptions::add_devices_to(Command& command, RunOptions& options) {
  command.option("--disc", "FILE", disc, "The image of device 15; a missing file is a new disc");
  command.flag("--no-protection", no_protection, "Let ks do nothing, and sp always skip");
  command.flag("--operator-key", options.operator_key,
               "Press that key for each line; @next mounts the next --data");
  command.flag("--echo-keys", echo_keys, "Show the keys that are read among what is typed");
  command.allow_repeats("--data", tapes);
}

/// Puts a binary tape in the reader, with any data after it. With data the tape is prepared twice:
/// the first time shows whether it holds an Algol program, which decides how the data are read.
job::Loaded load_tape(Files& files, const InputFile& tape, const RunOptions& options,
                      const job::Settings& settings, const BootOptions& boot) {
  const auto prepare = [&](std::optional<tape::FrameSpan> data) {
    if (!boot.raw_tape) {
      return suggesting("--raw-tape", [&] {
        return tape::prepare_boot(tape.name, tape.octets(), data, options.tapes.on_damage(),
                                  tape.known_format);
      });
    }
    tape::BootTape raw{.frames = {tape.octets().begin(), tape.octets().end()}};
    if (data) raw.frames.insert(raw.frames.end(), data->begin(), data->end());
    return raw;
  };
  if (settings.compiling.spill || settings.compiling.language) {
    throw Failure(fmt::format("{} is compiled already, so {} can do nothing for it", tape.name,
                              settings.compiling.spill ? "--spill" : "--language"));
  }
  tape::BootTape prepared = prepare(std::nullopt);
  Source text;
  if (!options.data.empty()) {
    const bool for_algol = job::holds_algol_runtime(prepared);
    Data data = read_data_frames(files, options.data, options, boot.raw_data, for_algol);
    prepared = prepare(data.frames);
    text = std::move(data.text);
  }
  report(prepared.warnings);
  job::Loaded loaded = job::load(tape.name, std::move(prepared), settings);
  loaded.data = std::move(text);
  return loaded;
}

/// A core image needs no loader. Its words go straight into the store, and the reader holds only
/// the data.
job::Loaded load_core(Files& files, const RunOptions& options, const job::Settings& settings,
                      const BootOptions& boot) {
  const InputFile file = files.read(boot.core);
  const std::vector<Word> words = tape::read_core_image(file.name, file.content);
  const Address first(boot.at.value_or(0));
  if (first.byte() % 2 != 0) {
    throw Failure(
        fmt::format("--at {} is odd, and a word begins at an even address", first.byte()));
  }
  const std::uint32_t room =
      settings.store_words - std::min(first.word_index(), settings.store_words);
  if (words.size() > room) {
    throw Failure(fmt::format("{} has {} words, and the store only {}{}; ask for more with --store",
                              file.name, words.size(), room,
                              boot.at ? fmt::format(" from address {} on", first.byte()) : ""));
  }
  job::Loaded loaded{settings.machine()};
  const Address start(boot.start.value_or(0));
  if (!loaded.machine.exists(start)) {
    throw Failure(fmt::format("--start {} is beyond the store, whose last word is at address {}",
                              start.byte(), 2 * (settings.store_words - 1)));
  }
  if (start < first) {
    report(
        Severity::warning,
        fmt::format("--start {} lies before the image; it counts from address 0, not from --at {}",
                    start.byte(), first.byte()));
  }
  loaded.machine.load(first, words);
  if (!options.data.empty()) {
    loaded.tape.frames =
        read_data_frames(files, options.data, options, boot.raw_data, false).frames;
    loaded.machine.mount(loaded.tape.frames);
  }
  loaded.machine.start(start);
  return loaded;
}

std::unique_ptr<DiscFile> equip(job::Loaded& loaded, Files& files, const RunOptions& options,
                                const BootOptions& boot) {
  Machine& machine = loaded.machine;
  if (boot.tapes.size() > 1 && !options.operator_key) {
    throw Failure("several --data need --operator-key, so that the line @next can change the tape");
  }
  for (std::size_t i = 1; i < boot.tapes.size(); ++i) {
    const bool for_algol = job::holds_algol_runtime(loaded.tape);
    machine.add_waiting_tape(
        read_data_frames(files, boot.tapes[i], options, boot.raw_data, for_algol).frames);
  }
  if (boot.no_protection) machine.remove_protection();
  if (boot.disc.empty()) return nullptr;
  auto file = std::make_unique<DiscFile>(boot.disc, files);
  machine.connect(file->disc());
  return file;
}

}  // namespace rc4000::cli
