// The form of the tape is written once, in `binin_commands`. Reading picks the name, the entry and
// the code out of a tape, and checks that they give the same commands again.
#include "emu/tape/binin.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "emu/devices/disc.hpp"
#include "emu/tape/binary.hpp"
#include "emu/text/escape.hpp"
#include "emu/text/packed.hpp"

namespace rc4000::tape {
namespace {

constexpr std::size_t name_words = 4;
constexpr std::size_t command_words = 2;
constexpr std::size_t place_of_entry = 14;
constexpr int entry_limit = 4096;
/// The catalog's key for the contents of a file, when that is a program which can be started.
constexpr int contents_program = 3;

std::size_t disc_segments_for(std::size_t words) {
  return (words + Disc::segment_words - 1) / Disc::segment_words;
}

std::vector<Word> binin_commands(const BininProgram& program, std::size_t tape_segments) {
  std::vector<Word> words;
  const auto add_text = [&words](std::string_view text, std::size_t size) {
    std::vector<Word> packed = pack_text(text);
    packed.resize(size);
    words.insert(words.end(), packed.begin(), packed.end());
  };
  const auto add_number = [&words](std::size_t number) {
    words.emplace_back(static_cast<std::int64_t>(number));
  };
  add_text("create", command_words);
  add_text(program.name, name_words);
  add_number(disc_segments_for(program.words.size()));
  add_text("disc", name_words);
  words.resize(place_of_entry);  // A program has no use for the next three words.
  words.emplace_back(contents_program * entry_limit + program.entry);
  add_number(2 * program.words.size());
  add_text("load", command_words);
  add_text(program.name, name_words);
  add_number(tape_segments);
  return words;
}

}  // namespace

bool is_process_name(std::string_view name) {
  constexpr std::size_t longest = 11;
  return !name.empty() && name.size() <= longest && name[0] >= 'a' &&
         name.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789") == std::string_view::npos;
}

void check_process_name(std::string_view name) {
  if (is_process_name(name)) return;
  throw InputError(fmt::format(
      "{} cannot be the name of a process: it must be a small letter from a to z, and then up to "
      "ten more such letters and digits",
      in_quotes(name)));
}

Frames punch_binin(std::string_view name, std::span<const Word> words, int entry) {
  check_process_name(name);
  if (entry < 0 || entry >= entry_limit || static_cast<std::size_t>(entry) >= 2 * words.size()) {
    throw InputError(fmt::format("a program must start within its first {} bytes, and not at {}",
                                 std::min<std::size_t>(entry_limit, 2 * words.size()), entry));
  }
  Frames frames;
  const auto add_segment = [&frames](std::span<const Word> segment) {
    const Frames more = punch_segment(segment);
    frames.insert(frames.end(), more.begin(), more.end());
  };
  add_segment(binin_commands({std::string(name), {words.begin(), words.end()}, entry},
                             disc_segments_for(words.size())));
  while (!words.empty()) {
    const std::size_t size = std::min<std::size_t>(words.size(), Disc::segment_words);
    add_segment(words.first(size));
    words = words.subspan(size);
  }
  add_segment(pack_text("end"));
  return frames;
}

std::optional<BininProgram> read_binin(FrameSpan frames) {
  const BinaryTape tape = read_binary(frames);
  const std::vector<Segment>& segments = tape.segments;
  if (has_damage(tape.faults) || segments.size() < 3) return std::nullopt;
  const std::vector<Word>& commands = segments.front().words;
  if (commands.size() <= place_of_entry || segments.back().words != pack_text("end")) {
    return std::nullopt;
  }
  BininProgram program{.name = unpack_text(std::span(commands).subspan(command_words, name_words)),
                       .entry = static_cast<int>(commands[place_of_entry].bits() % entry_limit)};
  for (std::size_t i = 1; i + 1 < segments.size(); ++i) {
    program.words.insert(program.words.end(), segments[i].words.begin(), segments[i].words.end());
  }
  if (commands != binin_commands(program, segments.size() - 2)) return std::nullopt;
  return program;
}

}  // namespace rc4000::tape
