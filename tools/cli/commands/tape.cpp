#include <fmt/core.h>

#include <algorithm>

#include "algol/scan/spellings.hpp"
#include "emu/slang/disassembler.hpp"
#include "emu/tape/input.hpp"
#include "emu/tape/iso_punch.hpp"
#include "emu/tape/picture.hpp"
#include "emu/tape/summary.hpp"
#include "emu/tape/text_tape.hpp"
#include "emu/text/iso.hpp"
#include "emu/text/iso_reader.hpp"
#include "tools/cli/commands/commands.hpp"
#include "tools/cli/files.hpp"
#include "tools/cli/run_options.hpp"
#include "tools/cli/terminal.hpp"

namespace rc4000::cli {
namespace {

/// 2.5 km of tape; the picture is built in memory.
constexpr std::int64_t most_frames_shown = 1'000'000;

struct TapeOptions {
  std::string file;
  std::string output = "-";
  bool flexowriter = false;
  std::optional<std::int64_t> leader;
  TapeReading reading;
  bool ascii = false;
  bool svg = false;
  std::optional<std::int64_t> first;
  std::optional<std::int64_t> count;
};

/// Reading the tape will not give back a typographic sign, so say what was punched for it.
void warn_of_respelling(const Source& source) {
  const auto is_respelt = [](const IsoCharacter& c) {
    const bool is_danish = std::string_view("[\\]{|}").find(c.code) != std::string_view::npos;
    return c.written >= 0x80 && !is_danish;
  };
  IsoReader reader(source.text, source.first_line, algol::reference_signs);
  std::optional<IsoCharacter> respelt = reader.next();
  while (respelt && !is_respelt(*respelt)) respelt = reader.next();
  if (!respelt) return;
  std::string spelling;
  for (auto c = respelt; c && c->position == respelt->position; c = reader.next()) {
    spelling += static_cast<char>(c->code);
  }
  report({diagnose(Severity::warning, source, respelt->position,
                   fmt::format("{} is punched as `{}`; any other typographic signs also get their "
                               "Algol 5 spelling",
                               describe_character(respelt->written), spelling))});
}

ExitCode punch_tape(const TapeOptions& options) {
  Files files;
  InputFile file = files.read(options.file, max_text_size);
  const tape::Input input =
      tape::read_input(file.name, file.content, {.expect = tape::Expect::text_file});
  std::string().swap(file.content);  // The text may be large, and is no longer needed twice.
  report(input.warnings);
  tape::Frames frames =
      options.flexowriter
          ? tape::punch_flexowriter(input.source, algol::reference_signs)
          : tape::iso_frames(input.source, tape::OnUnknown::refuse, algol::reference_signs);
  warn_of_respelling(input.source);
  const auto leader = static_cast<std::size_t>(options.leader.value_or(0));
  frames.insert(frames.begin(), leader, tape::blank);
  frames.insert(frames.end(), leader, tape::blank);
  files.write(options.output, frames);
  return ExitCode::done;
}

ExitCode read_tape(const TapeOptions& options) {
  Files files;
  const InputFile file = recovered(files.read(options.file), options.reading);
  const tape::Input input =
      tape::read_input(file.name, file.content,
                       {options.reading.on_damage(), tape::Expect::tape, file.known_format});
  report(input.warnings);
  if (options.ascii) {
    check_size(file.name, file.content.size(), max_text_size);
    tape::Frames codes =
        tape::iso_frames(input.source, tape::OnUnknown::refuse, algol::reference_signs);
    codes.pop_back();  // EM
    for (tape::Frame& code : codes) code &= 0x7f;
    files.write(options.output, codes);
  } else {
    files.write(options.output, input.source.text);
  }
  return ExitCode::done;
}

/// `tape info` prints a line for each fact and each fault. A tape that needs recovery is described
/// as it is afterwards, with notes on what was done to it.
ExitCode describe_tape(const TapeOptions& options) {
  InputFile file = Files().read(options.file);
  const std::optional<tape::Recovery> plan = options.reading.plan_for(file);
  if (plan)
    file = {file.name, std::string(tape::as_octets(plan->apply(file.octets()))), plan->format};
  tape::Summary summary = tape::summarise(file.name, file.content, file.known_format);
  if (plan) {
    if (plan->odd_parity && !file.content.empty())
      summary.facts.front().value = "ISO text tape, odd parity";
    for (std::string& note : plan->notes()) summary.facts.push_back({"note", std::move(note)});
  }
  std::string text;
  for (const auto& fact : summary.facts)
    text += fmt::format("{:<9}{}\n", fact.name + ":", fact.value);
  for (const tape::Fault& fault : summary.faults) {
    text += fmt::format("{:<9}{}\n",
                        fault.severity == Severity::error ? "fault:" : "note:", fault.message);
  }
  if (summary.faults.size() == tape::max_faults) {
    text += fmt::format("note:    only the first {} faults are listed\n", tape::max_faults);
  }
  const bool damaged = tape::has_damage(summary.faults);
  if (!damaged && !tape::is_text_file(summary.format)) text += "damage:  none found\n";
  print(text);
  return damaged ? ExitCode::bad_input : ExitCode::done;
}

/// `tape show` draws a stretch of frames, each with its meaning. The user counts frames from 1, and
/// the code from 0.
ExitCode show_tape(const TapeOptions& options) {
  Files files;
  const InputFile file = files.read(options.file);
  const auto length = static_cast<std::int64_t>(file.content.size());
  const std::int64_t first = options.first.value_or(1) - 1;
  if (options.first && first >= length) {
    throw Failure(
        fmt::format("{}: there is no frame {}; the tape has {}", file.name, first + 1, length));
  }
  const std::int64_t count = options.count.value_or(length - first);
  if (count > most_frames_shown) {
    throw Failure(
        fmt::format("{}: at most {} frames can be shown; choose them with --from and --count",
                    file.name, most_frames_shown));
  }
  // The meanings are those of the recovered tape, but a label for the eye must keep its holes.
  const InputFile plain = recovered(file, options.reading);
  tape::LabelledTape labelled =
      tape::label_frames(plain.octets(), first, count, slang::disassemble, plain.known_format);
  if (const std::optional<tape::Recovery> plan = options.reading.plan_for(file)) {
    const tape::Frames holes = plan->turn(file.octets());
    for (std::size_t i = 0; i < labelled.frames.size(); ++i)
      labelled.frames[i].holes = holes[labelled.first + i];
    if (plan->odd_parity) labelled.format = "ISO text tape, odd parity";
  }
  const bool colour = options.output == "-" && wants_colour(Stream::output);
  files.write(options.output, options.svg ? tape::draw_as_svg(labelled, file.name)
                                          : tape::draw_as_text(labelled, colour));
  return ExitCode::done;
}

}  // namespace

void add_tape(Command& rc4000) {
  Command& command = rc4000.subcommand("tape", "Punch, read, check and draw paper tapes.",
                                       "rc4000 tape punch job.txt -o job.tape\n"
                                       "rc4000 tape info job.tape");
  auto& options = command.keep<TapeOptions>();
  const std::string tape_help = "The tape image; - is standard input";
  const std::string output_help = "Write to a file instead of standard output";

  Command& punch = command.subcommand("punch", "Punch a text on tape, in ISO code.",
                                      "rc4000 tape punch job.txt -o job.tape");
  punch.argument("TEXT", options.file, "The text; - is standard input");
  punch.option("-o,--output", "TAPE", options.output, "The tape image to write").required();
  punch.flag("--flexowriter", options.flexowriter, "Use the Flexowriter's code");
  punch.integer("--leader", "FRAMES", options.leader, 0, 100'000,
                "Blank frames before and after the text (default 0)");
  punch.action([&options] { return punch_tape(options); });

  Command& read = command.subcommand("read", "Print the text of an ISO or Flexowriter tape.",
                                     "rc4000 tape read job.tape");
  read.argument("TAPE", options.file, tape_help);
  read.option("-o,--output", "TEXT", options.output, output_help);
  read.flag("--ascii", options.ascii, "Print ÆØÅæøå as [\\]{|}, which have the same codes");
  options.reading.add_to(read);
  read.action([&options] { return read_tape(options); });

  Command& info = command.subcommand(
      "info", "Name a tape's format and list its faults. Exits 2 if it is damaged.",
      "rc4000 tape info job.tape");
  info.argument("TAPE", options.file, tape_help);
  options.reading.add_format_to(info);
  info.action([&options] { return describe_tape(options); });

  Command& show = command.subcommand("show", "Draw a tape's holes.",
                                     "rc4000 tape show job.tape --count 40\n"
                                     "rc4000 tape show job.tape --svg > job.svg");
  show.argument("TAPE", options.file, tape_help);
  show.flag("--svg", options.svg, "Draw as SVG");
  show.option("-o,--output", "FILE", options.output, output_help);
  show.integer("--from", "FRAME", options.first, 1, max_file_size,
               "The first frame, counted from 1");
  show.integer("--count", "FRAMES", options.count, 1, most_frames_shown, "How many frames to draw");
  options.reading.add_format_to(show);
  show.action([&options] { return show_tape(options); });
}

}  // namespace rc4000::cli
