#include "emu/tape/picture.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bitset>

#include "emu/text/escape.hpp"
#include "emu/text/utf8.hpp"

namespace rc4000::tape {
namespace {

constexpr int track_count = 8;
constexpr int tracks_before_sprocket = 3;

bool has_hole(Frame frame, int track) {
  return (frame >> (track - 1) & 1) != 0;
}

std::string row_of_holes(Frame frame) {
  std::string row;
  for (int track = track_count; track >= 1; --track) {
    if (track == tracks_before_sprocket) row += "·";
    row += has_hole(frame, track) ? "●" : " ";
  }
  return row;
}

// The SVG's measures, in pixels. As on real tape, frames and tracks are equally far apart.
namespace svg {
constexpr int pitch = 14;
constexpr int frames_per_strip = 80;
constexpr int margin = 28;
constexpr int heading = 68;
constexpr int tape_width = 10 * pitch;
constexpr int strip_height = tape_width + 56;
constexpr int room_for_words = 24;
constexpr int least_width = 560;
}  // namespace svg

/// Each pattern of holes is drawn once, and used wherever it occurs.
std::string svg_patterns(const LabelledTape& tape) {
  std::bitset<256> used;
  for (const LabelledFrame& frame : tape.frames) used.set(frame.holes);
  std::string text = "<defs>\n";
  for (std::size_t holes = 0; holes < used.size(); ++holes) {
    if (!used[holes]) continue;
    text += fmt::format(R"(<g id="f{}" fill="#33302a"><circle cy="{}" r="3"/>)", holes,
                        (tracks_before_sprocket + 1) * svg::pitch);
    for (int track = 1; track <= track_count; ++track) {
      if (!has_hole(static_cast<Frame>(holes), track)) continue;
      const int row = track > tracks_before_sprocket ? track + 1 : track;
      text += fmt::format(R"(<circle cy="{}" r="5"/>)", row * svg::pitch);
    }
    text += "</g>\n";
  }
  return text + "</defs>\n";
}

/// The frames from `begin` to `end` of the stretch, with the top of the paper at y = 0.
std::string svg_strip(const LabelledTape& tape, std::size_t begin, std::size_t end) {
  std::string text =
      fmt::format("<rect width=\"{}\" height=\"{}\" fill=\"#f0e2b6\" stroke=\"#cdbb85\"/>\n",
                  static_cast<int>(end - begin) * svg::pitch, svg::tape_width);
  int words = 0;
  for (std::size_t i = begin; i < end; ++i) {
    const LabelledFrame& frame = tape.frames[i];
    const int left = static_cast<int>(i - begin) * svg::pitch;
    const int centre = left + svg::pitch / 2;
    if (frame.damaged) {
      text += fmt::format(R"(<rect class="damaged" x="{}" y="-3" width="{}" height="{}"/>)", left,
                          svg::pitch, svg::tape_width + 6);
    }
    if ((i - begin) % 10 == 0) {
      text += fmt::format(R"(<text class="count" x="{}" y="-6">{}</text>)", left + 3,
                          tape.first + i + 1);
    }
    text += fmt::format(R"(<use xlink:href="#f{}" x="{}"/>)", frame.holes, centre);
    if (!frame.label.empty()) {
      const std::string_view style = !frame.is_name           ? "sign"
                                     : frame.label.size() > 2 ? "name long"
                                                              : "name";
      text += fmt::format(R"(<text class="{}" x="{}" y="{}">{}</text>)", style, centre,
                          svg::tape_width + 17, for_markup(frame.label));
    }
    if (!frame.word.empty()) {
      // Words take two rows in turn, since an instruction is wider than its four frames.
      text += fmt::format(R"(<text class="word" x="{}" y="{}">{}</text>)", left + 2,
                          svg::tape_width + 33 + 13 * (words++ % 2), for_markup(frame.word));
    }
    text += '\n';
  }
  return text;
}

std::string describe_stretch(const LabelledTape& tape) {
  if (tape.frames.size() == tape.length)
    return fmt::format("{}; {} frames", tape.format, tape.length);
  return fmt::format("{}; frames {} to {} of {}", tape.format, tape.first + 1,
                     tape.first + tape.frames.size(), tape.length);
}

}  // namespace

std::string draw_as_text(const LabelledTape& tape, bool colour) {
  std::string text = fmt::format("{}\n{:>9}  87654 321\n", describe_stretch(tape), "frame");
  for (std::size_t i = 0; i < tape.frames.size(); ++i) {
    const LabelledFrame& frame = tape.frames[i];
    std::string meaning = frame.label;
    if (!frame.word.empty()) meaning = fmt::format("{:<4}{}", meaning, frame.word);
    if (frame.damaged) {
      meaning = fmt::format("{:<4} {}", meaning, colour ? "\033[1;31m<- fault\033[0m" : "<- fault");
    }
    text += fmt::format("{:>9} │{}│{}{}\n", tape.first + i + 1, row_of_holes(frame.holes),
                        meaning.empty() ? "" : " ", meaning);
  }
  return text;
}

// The tape is cut into strips of equal length, which are drawn one below the other under a heading.
// A binary tape gets taller strips, with room for its words as instructions.
std::string draw_as_svg(const LabelledTape& tape, std::string_view title) {
  const std::size_t count = tape.frames.size();
  const bool has_words =
      std::any_of(tape.frames.begin(), tape.frames.end(),
                  [](const LabelledFrame& frame) { return !frame.word.empty(); });
  const std::size_t strip_height = svg::strip_height + (has_words ? svg::room_for_words : 0);
  const std::size_t strips = (count + svg::frames_per_strip - 1) / svg::frames_per_strip;
  const std::size_t width = std::max<std::size_t>(
      svg::least_width, std::min<std::size_t>(count, svg::frames_per_strip) * svg::pitch +
                            2 * svg::margin + (has_words ? 2 * svg::margin : 0));
  const std::size_t height = svg::heading + 12 + strips * strip_height;

  std::string text = fmt::format(
      R"(<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" width="{0}" height="{1}" viewBox="0 0 {0} {1}" role="img">
<title>{2}</title>
<style>
text {{ font-family: "DejaVu Sans Mono", Menlo, Consolas, monospace; font-size: 13px; fill: #22201c }}
.title {{ font-size: 16px; font-weight: bold }}
.count {{ font-size: 10px; fill: #6f6a5e }}
.sign {{ font-size: 15px; text-anchor: middle }}
.name {{ font-size: 9px; text-anchor: middle; fill: #6f6a5e }}
.long {{ font-size: 7px }}
.word {{ font-size: 11px; fill: #1f4e79 }}
.damaged {{ fill: #f4a79d; stroke: #b3261e }}
</style>
<rect width="{0}" height="{1}" fill="#fff"/>
<text class="title" x="{3}" y="28">{2}</text>
<text x="{3}" y="47">{4}</text>
)",
      width, height, for_markup(title), svg::margin, for_markup(describe_stretch(tape)));
  text += svg_patterns(tape);
  for (std::size_t strip = 0; strip < strips; ++strip) {
    const std::size_t begin = strip * svg::frames_per_strip;
    text += fmt::format("<g transform=\"translate({} {})\">\n{}</g>\n", svg::margin,
                        svg::heading + 12 + strip * strip_height,
                        svg_strip(tape, begin, std::min(count, begin + svg::frames_per_strip)));
  }
  return text + "</svg>\n";
}

}  // namespace rc4000::tape
