// Some files say what they are. For the others each format is tried in turn, and is charged for
// everything that would be surprising in it; the cheapest wins. A damaged ISO tape pays for its few
// bad frames, while as Latin-1 it would pay for every other character.
#include "emu/tape/format.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <cstdint>
#include <optional>

#include "emu/tape/binary.hpp"
#include "emu/tape/error.hpp"
#include "emu/tape/loader.hpp"
#include "emu/tape/text_tape.hpp"
#include "emu/text/counted.hpp"
#include "emu/text/iso.hpp"
#include "emu/text/utf8.hpp"

namespace rc4000::tape {
namespace {

using namespace std::string_view_literals;

/// What a reading is charged for one oddity. It is roughly the logarithm of how rare the oddity is,
/// so the charges for several oddities can be added.
using Surprise = std::int64_t;
namespace surprise {
constexpr Surprise danish_letter = 1;  // Or any well-formed UTF-8 sequence.
constexpr Surprise pasted_sign = 3;
constexpr Surprise bare_iso_tape = 4;  // No leader, no EM.
constexpr Surprise common_sign = 5;
constexpr Surprise padded_text = 6;
constexpr Surprise damaged_frame = 8;
constexpr Surprise control_character = 8;
constexpr Surprise mixed_encodings = 8;
constexpr Surprise bare_flexowriter_tape = 10;
constexpr Surprise no_sum_frame = 11;
constexpr Surprise rare_sign = 12;
constexpr Surprise tape_code_in_text = 14;
constexpr Surprise anything_after_the_end = 24;
constexpr Surprise impossible = Surprise{1} << 48;
}  // namespace surprise

struct Reading {
  Format format = Format::foreign;
  Surprise cost = 0;
  bool credible = false;
};

/// Random octets cost about five each as any kind of tape.
bool credible_as_tape(Surprise cost, std::size_t frames) {
  return cost <= 16 + 2 * static_cast<Surprise>(frames);
}

bool is_plain_ascii(char32_t c) {
  return (c >= ' ' && c < iso::rubout) || (c >= '\t' && c <= '\r');
}

struct Signature {
  std::string_view start;
  std::string_view description;
  std::string_view hint = "give a paper tape, or plain text in UTF-8, UTF-16 or Latin-1";
};

constexpr std::string_view unpack_it = "unpack it, and give one of the files inside";

constexpr Signature foreign_signatures[] = {
    {"\177ELF", "an executable program"},
    {"%PDF-", "a PDF document"},
    {"{\\rtf", "an RTF document"},
    {"\xd0\xcf\x11\xe0", "a Word or Excel document"},
    {"PK\3\4", "a zip archive or an office document",
     "unpack an archive and give one of the files inside; save a document as plain text"},
    {"\x1f\x8b\x08", "a gzip archive", unpack_it},
    {"\3757zXZ", "an xz archive", unpack_it},
    {"\x89PNG", "a PNG picture"},
    {"\xff\xd8\xff\xe0", "a JPEG picture"},
    {"\xff\xd8\xff\xe1", "a JPEG picture"},
};

const Signature* foreign_signature(std::string_view octets) {
  for (const Signature& signature : foreign_signatures) {
    if (octets.starts_with(signature.start)) return &signature;
  }
  return nullptr;
}

std::optional<Format> format_by_mark(std::string_view octets) {
  if (octets.starts_with("\xef\xbb\xbf")) return Format::utf8;
  if (octets.starts_with("\xff\xfe\0\0"sv)) return Format::utf32_little_endian;
  if (octets.starts_with("\0\0\xfe\xff"sv)) return Format::utf32_big_endian;
  if (octets.starts_with("\xff\xfe")) return Format::utf16_little_endian;
  if (octets.starts_with("\xfe\xff")) return Format::utf16_big_endian;
  return std::nullopt;
}

/// Even parity throughout, and EM last: a tape, whatever its characters are.
bool is_perfect_iso_tape(FrameSpan frames) {
  const auto last = std::find_if_not(frames.rbegin(), frames.rend(), is_feed);
  return last != frames.rend() && *last == with_even_parity(iso::end_of_medium) &&
         std::none_of(last, frames.rend(), has_odd_parity);
}

/// Unmarked UTF-16 is mostly ASCII with a zero beside each character.
bool looks_like_utf16(FrameSpan octets, bool big_endian) {
  const std::size_t units = octets.size() / 2;
  if (octets.size() % 2 != 0 && units < 4) return false;
  std::size_t familiar = 0;
  for (std::size_t i = 0; i < 2 * units; i += 2) {
    const char32_t unit =
        big_endian ? octets[i] << 8 | octets[i + 1] : octets[i + 1] << 8 | octets[i];
    if (is_plain_ascii(unit) || U"æøåÆØÅ"sv.find(unit) != std::u32string_view::npos) {
      ++familiar;
    } else if (unit < 0xa0 && unit != 0x1a) {
      return false;
    }
  }
  return 2 * familiar > units;
}

Surprise cost_in_windows_1252(char octet) {
  const auto among = [octet](std::string_view set) { return set.find(octet) != set.npos; };
  if (among("\xe6\xf8\xe5\xc6\xd8\xc5")) return surprise::danish_letter;
  if (among("\xa0\xd7")) return surprise::pasted_sign;  // The no-break space and ×.
  const bool small_letter = static_cast<Frame>(octet) >= 0xdf;
  const bool quote_or_dash = among("\x91\x92\x93\x94\x96\x97");
  return small_letter || quote_or_dash ? surprise::common_sign : surprise::rare_sign;
}

/// Costs nothing if it is well-formed UTF-8 with no control characters, which a tape hardly ever
/// is.
Reading as_text_file(std::string_view octets) {
  constexpr std::string_view padding = "\x1a\r\n\0"sv;
  const std::size_t tail = octets.find_last_not_of(padding) + 1;
  octets = octets.substr(0, octets.find('\x1a', tail));
  const std::size_t unpadded = octets.find_last_not_of('\0') + 1;
  Surprise controls = unpadded < octets.size() ? surprise::padded_text : 0;
  // The last octet of a tape is its EM, which UTF-8 may take for the end of some rare sign.
  if (octets.ends_with('\x99') && !octets.ends_with("’")) controls += surprise::control_character;
  Surprise signs = 0;
  std::size_t sequences = 0;
  std::size_t strays = 0;
  for (std::string_view rest = octets.substr(0, unpadded); !rest.empty();) {
    const utf8::Decoded next = utf8::first(rest);
    const char32_t c = next.character;
    if (!next.valid) {
      ++strays;
      signs += cost_in_windows_1252(rest.front());
    } else if (c == 0 || c == iso::rubout || c == iso::end_of_medium) {
      controls += surprise::tape_code_in_text;
    } else if (c >= 0xa0 || c == 0x85) {
      ++sequences;
      signs += surprise::danish_letter;
    } else if (!is_plain_ascii(c)) {
      controls += surprise::control_character;
    }
    rest.remove_prefix(next.size);
  }
  if (strays > 0 && sequences > 0) signs += surprise::mixed_encodings;
  return {strays > sequences ? Format::windows_1252 : Format::utf8,
          strays == 0 && controls == 0 ? 0 : controls + signs,
          controls <= 16 + static_cast<Surprise>(unpadded / 4)};
}

/// Adds up the cost of a tape in either text code.
class TextTapeCost {
 public:
  void filler() { bare_ = false; }

  void frame(Surprise cost, bool ends_text) {
    if (ended_) {
      after_end_ += cost;
      return;
    }
    cost_ += cost;
    ++frames_;
    ended_ = ends_text;
  }

  [[nodiscard]] Reading reading(Format format, Surprise cost_if_bare) const {
    // Once there has been a fair stretch of text, anything at all may follow its end.
    const Surprise rest = frames_ >= 8 && cost_ <= static_cast<Surprise>(frames_)
                              ? std::min(after_end_, surprise::anything_after_the_end)
                              : after_end_;
    return {format, cost_ + rest + (bare_ && !ended_ ? cost_if_bare : 0),
            credible_as_tape(cost_ + rest, frames_ + (cost_ == 0 ? 4 : 0))};
  }

 private:
  Surprise cost_ = 0;
  Surprise after_end_ = 0;
  std::size_t frames_ = 0;
  bool bare_ = true;
  bool ended_ = false;
};

/// Charges for each frame that has the wrong parity for this kind of ISO tape, and for each control
/// character that a text would not have.
Reading as_iso_tape(FrameSpan frames, Format format) {
  const Frame end_of_medium = with_even_parity(iso::end_of_medium);
  TextTapeCost cost;
  for (std::size_t i = 0; i < frames.size(); ++i) {
    const char32_t code = frames[i] & 0x7f;
    if (is_iso_filler(frames, i, format)) {
      cost.filler();
    } else if (has_iso_parity(frames[i], format)) {
      const bool ends = code == iso::end_of_medium;
      cost.frame(ends || is_plain_ascii(code) ? 0 : surprise::control_character, ends);
    } else if (format == Format::iso && i + 1 == frames.size() &&
               std::popcount(static_cast<Frame>(frames[i] ^ end_of_medium)) == 1) {
      cost.frame(surprise::damaged_frame / 2, true);  // No text file would end in this sign.
    } else {
      cost.frame(surprise::damaged_frame, false);
    }
  }
  // With no parity, no leader and no EM, nothing at all speaks for a tape.
  const bool stripped = format == Format::iso_parity_stripped;
  Reading reading = cost.reading(format, stripped ? surprise::impossible : surprise::bare_iso_tape);
  // A GIER tape seldom uses track 8 either. Its parity shows that it has not been stripped.
  const auto even = std::count_if(frames.begin(), frames.end(), [](Frame frame) {
    return !is_feed(frame) && !has_odd_parity(frame);
  });
  if (stripped && even == 0 && frames.size() > 64) reading.credible = false;
  return reading;
}

/// Charges for each frame that has the wrong parity or is no key. GIER's binary tapes have the
/// Flexowriter's parity too, and nine in ten of their frames are keys. They are known by the rest,
/// which have the right parity but are no keys. Damage seldom makes such a frame, because it nearly
/// always spoils the parity. So the reading is not credible if there are more than a few of them.
Reading as_flexowriter_tape(FrameSpan frames) {
  using Kind = FlexowriterKey::Kind;
  TextTapeCost cost;
  std::size_t keys = 0;
  std::size_t no_keys = 0;
  std::size_t no_keys_after_end = 0;
  bool has_lines = false;
  bool ended = false;
  for (std::size_t i = 0; i < frames.size(); ++i) {
    if (is_feed(frames[i])) continue;
    const FlexowriterKey key = flexowriter_key(frames[i]);
    const bool has_parity = has_odd_parity(frames[i]);
    const bool sound = has_parity && key.kind != Kind::unassigned;
    cost.frame(sound ? 0 : surprise::damaged_frame, sound && key.kind == Kind::end);
    has_lines = has_lines || (sound && key.lower == '\n');
    // A text with lines is still a text if its end code is followed by something else.
    if (has_parity && !ended) ++(sound ? keys : no_keys);
    if (has_parity && ended && !sound) ++no_keys_after_end;
    ended = ended || (sound && key.kind == Kind::end && has_lines);
    if (sound && key.kind == Kind::check_sum) ++i;
  }
  const bool leader = !frames.empty() && is_feed(frames[0]);
  Reading reading =
      cost.reading(Format::flexowriter, surprise::bare_flexowriter_tape / (leader ? 3 : 1));
  const std::size_t allowed = has_lines ? 1 + keys / 50 : 1;
  if (no_keys > allowed || (no_keys > 0 && !has_lines && keys > 80)) reading.credible = false;
  // If such frames stand on both sides of the end code, that code is just a part of the binary.
  if (no_keys > 0 && no_keys_after_end > 1) reading.credible = false;
  return reading;
}

/// The cheapest way to read the octets as a text of any kind; the earlier wins a tie.
Reading as_some_text(std::string_view octets) {
  Reading best = as_text_file(octets);
  if (best.cost == 0) return best;
  const FrameSpan frames = as_frames(octets);
  for (const Reading& reading :
       {as_iso_tape(frames, Format::iso), as_iso_tape(frames, Format::iso_parity_stripped),
        as_iso_tape(frames, Format::iso_parity_ones), as_flexowriter_tape(frames)}) {
    if (reading.cost < best.cost) best = reading;
  }
  return best;
}

bool has_bootstrap(const BinaryTape& tape) {
  if (tape.segments.empty()) return false;
  const std::span<const Word> words = tape.segments.front().words;
  return read_loader(words.first(std::min(words.size(), bootstrap_size))).has_value();
}

/// Segments with faults prove nothing by their sums, so they must at least have the look of RC 4000
/// words, and few faults. Words have their parity in track 8, which is therefore punched in about
/// half their frames. A GIER tape uses that track only for a new line.
bool looks_like_damaged_words(FrameSpan frames, const BinaryTape& tape) {
  std::size_t count = 0;
  std::size_t with_track_8 = 0;
  for (const Segment& segment : tape.segments) {
    count += segment.data_frames.size();
    for (const std::size_t i : segment.data_frames)
      with_track_8 += frames[i] >= parity_hole ? 1 : 0;
  }
  return count >= 2 * frames_per_word && 4 * with_track_8 >= count &&
         tape.faults.size() <= 2 + count / 16;
}

/// Judges the segments at the start alone, since a binary tape may go on in any code.
bool starts_as_binary_tape(std::string_view octets) {
  const BinaryTape tape = read_binary(as_frames(octets));
  if (tape.segments.empty() || tape.segments.front().words.empty()) return false;
  if (has_bootstrap(tape)) return true;
  const bool is_proved = tape.faults.empty() && tape.segments.front().sum_frame;
  if (!is_proved && !looks_like_damaged_words(as_frames(octets), tape)) return false;

  Surprise cost = surprise::damaged_frame * static_cast<Surprise>(tape.faults.size());
  // A segment with no sum stops only at even parity, and a Flexowriter tape would have gone on.
  const FrameSpan rest = as_frames(octets).subspan(tape.end);
  const bool text_follows = rest.size() - std::count_if(rest.begin(), rest.end(), is_feed) > 1;
  if (!tape.segments.back().sum_frame && !text_follows) cost += surprise::no_sum_frame;
  const std::size_t frames = tape.end - tape.segments.front().data_frames.front();
  if (tape.faults.size() == max_faults || !credible_as_tape(cost, frames)) return false;
  // Any file may happen to start with a few good words.
  if (frames < 6 * frames_per_word && !as_some_text(as_octets(rest)).credible) return false;
  const Reading other = as_some_text(octets.substr(0, tape.end));
  return cost < other.cost;
}

/// What can be said of frames in no known code. Most tapes have one parity nearly throughout.
std::string describe_unknown(FrameSpan frames) {
  std::size_t odd = 0;
  std::size_t even = 0;
  for (const Frame frame : frames) {
    if (!is_feed(frame)) ++(has_odd_parity(frame) ? odd : even);
  }
  const std::size_t exceptions = std::min(odd, even);
  if (20 * exceptions > odd + even) {
    return fmt::format(
        "a binary file or a text in an unknown encoding, of {} with no steady parity",
        counted(frames.size(), "octet"));
  }
  return fmt::format("a tape in no known code, of {} with {} parity{}",
                     counted(frames.size(), "frame"), odd > even ? "odd" : "even",
                     exceptions == 0 ? "" : fmt::format(" in all but {}", exceptions));
}

}  // namespace

bool is_beyond_doubt(std::string_view octets) {
  const FrameSpan frames = as_frames(octets);
  // A torn end may read as FF FE, which is also the mark of UTF-16. But then a leader follows,
  // with more blanks in a row than two characters of that encoding can have.
  const std::optional<Format> marked = format_by_mark(octets);
  const bool is_utf32 = marked == Format::utf32_little_endian || marked == Format::utf32_big_endian;
  const std::size_t gap = octets.substr(0, 64).find(std::string(is_utf32 ? 8 : 4, '\0'));
  const bool has_leader = gap != octets.npos && octets.find_first_not_of('\0', gap) != octets.npos;
  return (marked && !has_leader) || foreign_signature(octets) != nullptr ||
         as_text_file(octets).cost == 0 || looks_like_utf16(frames, false) ||
         looks_like_utf16(frames, true);
}

Format identify(std::string_view octets) {
  if (const std::optional<Format> marked = format_by_mark(octets)) return *marked;
  if (foreign_signature(octets) != nullptr) return Format::foreign;
  const FrameSpan frames = as_frames(octets);
  // Every run boots a sound tape with no leader, so know that kind without reading it all.
  const FrameSpan start = frames.first(std::min(frames.size(), bootstrap_size * frames_per_word));
  if (has_bootstrap(read_binary(start))) return Format::binary;
  if (is_perfect_iso_tape(frames)) return Format::iso;
  if (looks_like_utf16(frames, false)) return Format::utf16_little_endian;
  if (looks_like_utf16(frames, true)) return Format::utf16_big_endian;

  const Reading text = as_some_text(octets);
  if (text.cost == 0 && text.format != Format::flexowriter) return text.format;
  if (restore_loader_parity(frames) || starts_as_binary_tape(octets)) return Format::binary;
  return text.credible ? text.format : Format::foreign;
}

Format identify_tape(std::string_view octets) {
  const Format format = identify(octets);
  const FrameSpan frames = as_frames(octets);
  const auto has_eighth_hole = [](Frame frame) { return (frame & parity_hole) != 0; };
  if (format != Format::utf8 || std::any_of(frames.begin(), frames.end(), has_eighth_hole)) {
    return format;
  }
  return std::any_of(frames.begin(), frames.end(), has_odd_parity) ? Format::iso_parity_stripped
                                                                   : Format::iso;
}

std::string_view format_name(Format format) {
  switch (format) {
    case Format::utf8: return "text file, UTF-8";
    case Format::utf16_little_endian: return "text file, UTF-16 little-endian";
    case Format::utf16_big_endian: return "text file, UTF-16 big-endian";
    case Format::utf32_little_endian: return "text file, UTF-32 little-endian";
    case Format::utf32_big_endian: return "text file, UTF-32 big-endian";
    case Format::windows_1252: return "text file, Latin-1 or Windows-1252";
    case Format::iso: return "ISO text tape, even parity";
    case Format::iso_parity_stripped: return "ISO text tape, parity stripped";
    case Format::iso_parity_ones: return "ISO text tape, parity all ones";
    case Format::flexowriter: return "Flexowriter tape, odd parity";
    case Format::binary: return "binary tape";
    case Format::foreign: break;
  }
  return "neither text nor tape";
}

std::string describe_contents(std::string_view octets) {
  if (octets.empty()) return "an empty file";
  if (octets.find_first_not_of("\0\x7f\xff"sv) == std::string_view::npos) return "a blank tape";
  if (const Signature* signature = foreign_signature(octets)) {
    return std::string(signature->description);
  }
  const Format format = identify(octets);
  if (is_text_file(format)) return "a text file";
  if (is_iso_tape(format)) return "an ISO text tape";
  if (format == Format::flexowriter) return "a Flexowriter tape";
  return format == Format::binary ? "a binary tape" : describe_unknown(as_frames(octets));
}

void refuse_foreign(const std::string& name, std::string_view octets) {
  const std::string message = fmt::format("{}: this is {}", name, describe_contents(octets));
  if (const Signature* signature = foreign_signature(octets)) {
    throw InputError(fmt::format("{}\n  hint: {}", message, signature->hint));
  }
  throw TapeError(TapeError::Cause::unknown_format, message);
}

}  // namespace rc4000::tape
