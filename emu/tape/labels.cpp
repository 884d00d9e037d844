#include "emu/tape/labels.hpp"

#include <algorithm>
#include <array>

#include "emu/tape/format.hpp"
#include "emu/tape/survey.hpp"
#include "emu/tape/text_tape.hpp"
#include "emu/text/iso.hpp"
#include "emu/text/utf8.hpp"

namespace rc4000::tape {
namespace {

class Labeller {
 public:
  Labeller(FrameSpan frames, LabelledTape& tape) : frames_(frames), tape_(tape) {}

  void iso(FrameSpan frames, std::size_t first) {
    for (std::size_t i = std::max(first, tape_.first); at(i) != nullptr; ++i) {
      const auto code = static_cast<char>(frames[i] & 0x7f);
      const bool has_sign = code > ' ' && code != iso::rubout;
      if (frames[i] != blank) {
        character(i, has_sign ? utf8::first(iso_to_utf8({&code, 1})).character : code);
      }
    }
  }

  /// Starts at the first frame of the tape, and not of the stretch, because a case key may stand
  /// long before the characters that it governs.
  void flexowriter() {
    using Kind = FlexowriterKey::Kind;
    bool upper_case = false;
    for (std::size_t i = 0; i < tape_.first + tape_.frames.size(); ++i) {
      if (frames_[i] == blank) continue;
      const FlexowriterKey key = flexowriter_key(frames_[i]);
      upper_case = key.kind == Kind::upper_case || (upper_case && key.kind != Kind::lower_case);
      switch (key.kind) {
        case Kind::character: character(i, upper_case ? key.upper : key.lower); break;
        case Kind::lower_case: name(i, "LC"); break;
        case Kind::upper_case: name(i, "UC"); break;
        case Kind::end: name(i, "END"); break;
        case Kind::ignored: name(i, is_feed(frames_[i]) ? "DEL" : "CTL"); break;
        case Kind::check_sum:
          name(i, "CTL");
          name(++i, "SUM");
          break;
        case Kind::unassigned: break;
      }
    }
  }

  void binary(const Survey& survey, ShowWord show_word) {
    for (const Segment& segment : survey.binary.segments) {
      for (std::size_t n = 0; n < segment.data_frames.size(); ++n) {
        LabelledFrame* frame = at(segment.data_frames[n]);
        if (frame == nullptr) continue;
        frame->label = std::to_string(frame->holes & data_holes);
        frame->is_name = true;
        if (n % frames_per_word == 0 && n / frames_per_word < segment.words.size()) {
          frame->word = show_word(segment.words[n / frames_per_word]);
        }
      }
      if (segment.sum_frame) name(*segment.sum_frame, "SUM");
    }
    if (survey.rest && is_iso_tape(*survey.rest)) iso(survey.binary.mended, survey.binary.end);
    damage(survey.binary.faults);
  }

  void damage(const Faults& faults) {
    for (const Fault& fault : faults) {
      LabelledFrame* frame = at(fault.frame);
      if (frame != nullptr && fault.severity == Severity::error) frame->damaged = true;
    }
  }

 private:
  /// Null outside the stretch that is being labelled.
  LabelledFrame* at(std::size_t index) {
    const bool inside = index >= tape_.first && index - tape_.first < tape_.frames.size();
    return inside ? &tape_.frames[index - tape_.first] : nullptr;
  }

  void name(std::size_t index, std::string_view text) {
    if (LabelledFrame* frame = at(index)) {
      frame->label = text;
      frame->is_name = true;
    }
  }

  void character(std::size_t index, char32_t c) {
    static constexpr std::array<std::string_view, 33> names = {
        "NUL", "SOH", "STX", "ETX", "EOT", "ENQ", "ACK", "BEL", "BS",  "HT",  "NL",
        "VT",  "FF",  "CR",  "SO",  "SI",  "DLE", "DC1", "DC2", "DC3", "DC4", "NAK",
        "SYN", "ETB", "CAN", "EM",  "SUB", "ESC", "FS",  "GS",  "RS",  "US",  "SP"};
    if (c < names.size() || c == iso::rubout) {
      name(index, c == iso::rubout ? "DEL" : names[c]);
    } else if (LabelledFrame* frame = at(index)) {
      utf8::append(frame->label, c);
    }
  }

  FrameSpan frames_;
  LabelledTape& tape_;
};

}  // namespace

// Copies the holes of the stretch, and then reads the tape in its format to find what each frame
// means and which frames are damaged.
LabelledTape label_frames(FrameSpan frames, std::size_t first, std::size_t count,
                          ShowWord show_word, std::optional<Format> known) {
  const Format format = known ? *known : identify_tape(as_octets(frames));
  first = std::min(first, frames.size());
  LabelledTape tape{std::string(format_name(format)), first, frames.size()};
  for (const Frame holes : frames.subspan(first, std::min(count, frames.size() - first))) {
    tape.frames.push_back({holes});
  }

  Labeller labeller(frames, tape);
  if (format == Format::binary) {
    labeller.binary(survey_binary(frames), show_word);
  } else if (is_iso_tape(format)) {
    labeller.iso(frames, 0);
    labeller.damage(read_iso(frames, format).faults);
  } else if (format == Format::flexowriter) {
    labeller.flexowriter();
    labeller.damage(read_flexowriter(frames).faults);
  }
  return tape;
}

}  // namespace rc4000::tape
