// A plan is found by trying each way of turning the tape with each code. For a text code, every
// frame is judged likely or unlikely, the ends are cut where the unlikely ones gather, and the plan
// with the fewest oddities left wins. A binary tape needs no such weighing, because its sums prove
// it.
#include "emu/tape/recovery.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstdint>

#include "emu/tape/binary.hpp"
#include "emu/tape/loader.hpp"
#include "emu/tape/text_tape.hpp"
#include "emu/text/counted.hpp"

namespace rc4000::tape {
namespace {

/// Only so many frames at each end are looked at. That is 50 m of tape.
constexpr std::size_t reach = 20'000;
/// So many blanks in a row make a gap. The letters of a label stand closer together.
constexpr std::size_t shortest_gap = 4;

Frame mirrored(Frame frame) {
  unsigned result = 0;
  for (int track = 0; track < 8; ++track) result = result << 1 | (frame >> track & 1U);
  return static_cast<Frame>(result);
}

bool has_holes(FrameSpan frames) {
  return !std::all_of(frames.begin(), frames.end(), is_feed);
}

/// A tear across the tape looks to the reader like holes in all the tracks from one edge inwards.
bool looks_torn(Frame frame) {
  const auto from_track_1 = [](unsigned holes) { return (holes & (holes + 1)) == 0; };
  return from_track_1(frame) || from_track_1(mirrored(frame));
}

/// What a frame would be in a text.
enum class Sense { filler, character, line_end, check_sum_follows, text_end, nonsense };

Sense sense_in_flexowriter(Frame frame) {
  using Kind = FlexowriterKey::Kind;
  const FlexowriterKey key = flexowriter_key(frame);
  if (!has_odd_parity(frame) || key.kind == Kind::unassigned) return Sense::nonsense;
  if (key.kind == Kind::end) return Sense::text_end;
  if (key.kind == Kind::check_sum) return Sense::check_sum_follows;
  return key.lower == '\n' ? Sense::line_end : Sense::character;
}

Sense sense_of(Frame frame, const Recovery& plan) {
  if (is_feed(frame)) return Sense::filler;
  if (plan.format == Format::flexowriter) return sense_in_flexowriter(frame);
  if (plan.odd_parity) frame ^= parity_hole;
  const int code = frame & 0x7f;
  if (!has_iso_parity(frame, plan.format)) return Sense::nonsense;
  if (code == 0) return Sense::filler;
  if (code == iso::end_of_medium) return Sense::text_end;
  if (code == '\n' || code == '\r' || code == '\f') return Sense::line_end;
  return code >= ' ' || code == '\t' ? Sense::character : Sense::nonsense;
}

/// Whether five tracks side by side are punched, as in the upright stroke of a letter.
bool is_upright_stroke(Frame frame) {
  return (frame & frame >> 1 & frame >> 2 & frame >> 3 & frame >> 4) != 0;
}

/// Whether these frames, which stand between blanks, have the shape of one letter for the eye.
/// The frames of such a letter may all be good characters: in Flexowriter code, an H is `888`
/// between two frames of tape feed. What gives it away is an upright stroke together with a bar,
/// as in H and L, or with two equal sides, as in I and T.
bool has_shape_of_letter(FrameSpan frames, const Recovery& plan) {
  constexpr std::size_t widest_letter = 8;
  if (frames.size() < 3 || frames.size() > widest_letter) return false;
  if (std::none_of(frames.begin(), frames.end(), is_upright_stroke)) return false;
  // Numbers repeat digits and spaces, and a rubout beside them would pass for a stroke.
  const auto is_in_number = [&plan](Frame frame) {
    const int code = frame & 0x7f;
    const bool is_digit = code >= '0' && code <= '9';
    return sense_of(frame, plan) == Sense::character && (is_digit || code == ' ');
  };
  if (plan.format != Format::flexowriter &&
      std::any_of(frames.begin(), frames.end(), is_in_number)) {
    return false;
  }
  if (!is_feed(frames.front()) && std::equal(frames.begin(), frames.end(), frames.rbegin())) {
    return true;
  }
  const auto ends_line = [&plan](Frame frame) { return sense_of(frame, plan) == Sense::line_end; };
  const auto has_bar_of = [frames](Frame frame) {
    return !is_feed(frame) && std::search_n(frames.begin(), frames.end(), 3, frame) != frames.end();
  };
  return std::none_of(frames.begin(), frames.end(), ends_line) &&
         std::any_of(frames.begin(), frames.end(), has_bar_of);
}

/// How many frames to pass over, when `frames` runs from one end of the tape inwards. A score rises
/// with all that speaks for a label or noise, and falls with all that speaks for text. The cut is
/// at the gap where the score is highest, if it is above zero and some frame before it is nonsense.
/// The frames of a tear or of a letter for the eye count as nonsense, whatever their codes are.
/// The search ends at the first good stretch of text, so that such a stretch is never cut off.
std::size_t length_of_noise(FrameSpan frames, const Recovery& plan) {
  constexpr int for_nonsense = 10;
  constexpr int for_space_between_letters = 20;
  constexpr int for_text = -5;
  constexpr std::size_t most_for_gap = 20;  // A long gap is a likelier place for the cut.
  constexpr int good_stretch = 24;
  int good_in_a_row = 0;
  int score = 0;
  int best_score = 0;
  std::size_t cut = 0;
  bool has_nonsense = false;
  bool is_all_torn = true;
  bool is_in_letter = false;
  Sense last = Sense::filler;
  for (std::size_t i = 0; i < frames.size() && good_in_a_row < good_stretch;) {
    if (frames[i] != blank) {
      if (i == 0 || frames[i - 1] == blank) {
        const FrameSpan rest = frames.subspan(i);
        const auto width = std::find(rest.begin(), rest.end(), blank) - rest.begin();
        is_in_letter = has_shape_of_letter(rest.first(static_cast<std::size_t>(width)), plan);
      }
      last = sense_of(frames[i], plan);
      is_all_torn = is_all_torn && looks_torn(frames[i]);
      if ((is_all_torn || is_in_letter) && last != Sense::filler) last = Sense::nonsense;
      // A letter for the eye often repeats a frame, which text seldom does.
      const bool repeats = i > 0 && frames[i] == frames[i - 1];
      if (last == Sense::nonsense) {
        score += for_nonsense;
        has_nonsense = true;
        good_in_a_row = 0;
      } else if (last != Sense::filler && !repeats) {
        score += for_text;
        ++good_in_a_row;
      }
      ++i;
      continue;
    }
    const std::size_t gap_start = i;
    while (i < frames.size() && frames[i] == blank) ++i;
    is_all_torn = false;
    good_in_a_row = 0;
    const std::size_t gap = i - gap_start;
    if (gap < shortest_gap) {
      // Some punches put a few blanks after each line, to give the carriage time to return.
      const bool at_line_end = last == Sense::line_end ||
                               (i < frames.size() && sense_of(frames[i], plan) == Sense::line_end);
      if (gap_start > 0 && !at_line_end) score += for_space_between_letters;
      continue;
    }
    const int score_here = score + static_cast<int>(std::min(gap, most_for_gap));
    if (has_nonsense && score > 0 && score_here > best_score && i < frames.size()) {
      best_score = score_here;
      cut = gap_start;
    }
  }
  return cut;
}

/// The start of the tape, and its end from the last frame inwards, as they are after turning.
struct Ends {
  Frames start;
  Frames end;
  std::size_t length = 0;  ///< Of the whole tape.

  Ends(FrameSpan frames, const Recovery& plan) : length(frames.size()) {
    const std::size_t count = std::min(frames.size(), reach);
    const Recovery forwards{.upside_down = plan.upside_down};
    const Recovery inwards{.upside_down = plan.upside_down, .backwards = true};
    start = forwards.turn(frames.first(count));
    end = inwards.turn(frames.last(count));
    if (plan.backwards) std::swap(start, end);
  }
};

/// How well the tape reads as text by one plan.
struct Trial {
  Recovery plan;
  std::int64_t cost = 0;    ///< 0 if every punched frame is text, and nothing need be done.
  bool convincing = false;  ///< There is enough text, and little of it is nonsense.
  bool flawless = false;    ///< The text has lines, and none of it is nonsense.
};

/// Cuts the ends for the plan's text code, and weighs what is left.
Trial try_as_text(const Ends& ends, Recovery plan) {
  plan.head = length_of_noise(ends.start, plan);
  const std::size_t tail = length_of_noise(ends.end, plan);
  const bool tail_fits = plan.head + tail < ends.length;
  const std::size_t stop = std::min(ends.start.size(), ends.length - (tail_fits ? tail : 0));

  std::int64_t characters = 0;
  std::int64_t nonsense = 0;
  bool has_lines = false;
  std::size_t i = plan.head;
  for (; i < stop; ++i) {
    const Sense sense = sense_of(ends.start[i], plan);
    if (sense == Sense::text_end) break;
    if (sense == Sense::check_sum_follows) ++i;
    if (sense == Sense::nonsense) ++nonsense;
    if (sense == Sense::character || sense == Sense::line_end) ++characters;
    has_lines = has_lines || sense == Sense::line_end;
  }
  // Whatever follows the end of the text is not read anyway.
  const bool has_end = i < stop;
  if (!has_end && tail_fits) plan.tail = tail;

  // Each frame that is not read as text counts against the plan, and so does each departure from
  // the usual. A tape is therefore left as it is unless something else is clearly better.
  const auto punched = std::count_if(ends.start.begin(), ends.start.end(),
                                     [](Frame frame) { return !is_feed(frame); });
  constexpr std::int64_t for_departure = 3;
  const int departures = int{plan.upside_down} + int{plan.backwards} + int{plan.odd_parity};
  const std::int64_t unread = punched - characters - (has_end ? 1 : 0);
  constexpr std::int64_t fewest_characters = 8;
  return {plan, unread + 3 * nonsense + for_departure * departures,
          characters >= fewest_characters && 16 * nonsense <= characters,
          has_lines && nonsense == 0};
}

/// Text read backwards is made of the same frames, so only its end code at the start gives it away.
bool starts_with_its_end(const Ends& ends, const Recovery& plan) {
  const auto first_sense = [&plan](const Frames& frames) {
    for (std::size_t i = length_of_noise(frames, plan); i < frames.size(); ++i) {
      if (sense_of(frames[i], plan) != Sense::filler) return sense_of(frames[i], plan);
    }
    return Sense::filler;
  };
  return first_sense(ends.start) == Sense::text_end && first_sense(ends.end) != Sense::text_end;
}

/// Tries each of the codes either way up. Empty unless the cheapest trial is convincing.
std::optional<Trial> best_as_text(FrameSpan frames, std::span<const Recovery> codes) {
  std::optional<Trial> best;
  for (const bool upside_down : {false, true}) {
    for (Recovery plan : codes) {
      plan.upside_down = upside_down;
      plan.backwards = starts_with_its_end(Ends(frames, plan), plan);
      const Trial trial = try_as_text(Ends(frames, plan), plan);
      if (!best || trial.cost < best->cost) best = trial;
      // No later trial can be cheaper than this, and most tapes are so clean.
      if (best->cost == 0) return best->convincing ? best : std::nullopt;
    }
  }
  return best && best->convincing ? best : std::nullopt;
}

/// Whether a binary tape starts here: with a loader, or with a segment that its sum proves.
bool starts_binary(FrameSpan frames) {
  constexpr std::size_t fewest_words = 6;
  if (restore_loader_parity(frames)) return true;
  const BinaryTape tape = read_binary(frames, 0, 1);
  if (tape.segments.empty()) return false;
  const Segment& first = tape.segments.front();
  // Flexowriter digits could make such a segment by chance, but they never use track 8.
  const auto uses_track_8 = [frames](std::size_t i) { return frames[i] > parity_hole; };
  return first.words.size() >= fewest_words && first.sum_frame && tape.faults.empty() &&
         std::any_of(first.data_frames.begin(), first.data_frames.end(), uses_track_8);
}

/// Where the binary part starts, if the tape has one near its start.
std::optional<std::size_t> start_of_binary(FrameSpan frames) {
  constexpr int most_gaps = 100;
  const std::size_t loader = find_bootstrap(frames).value_or(frames.size());
  // A segment may run on over blanks, so a label could pass for the first words of the loader's.
  const bool gap_before_loader = loader > 0 && frames[loader - 1] == blank;
  const FrameSpan searched = gap_before_loader ? frames.first(loader) : frames;
  const auto begin = frames.begin();
  std::size_t start = 0;
  for (int gaps = 0; gaps < most_gaps && start < loader; ++gaps) {
    if (starts_binary(searched.subspan(start))) return start;
    const auto holes = std::find_if(begin + static_cast<std::ptrdiff_t>(start), frames.end(),
                                    [](Frame frame) { return frame != blank; });
    start = std::search_n(holes, frames.end(), shortest_gap, blank) - begin;
  }
  return loader < frames.size() ? std::optional(loader) : std::nullopt;
}

/// Tries the four ways of turning the tape, and takes the first in which a binary part is found.
std::optional<Recovery> plan_as_binary(FrameSpan frames) {
  // Turning keeps the parity, and a binary part has odd frames even if its parity track is lost.
  if (std::none_of(frames.begin(), frames.end(), has_odd_parity)) return std::nullopt;
  for (const bool backwards : {false, true}) {
    for (const bool upside_down : {false, true}) {
      Recovery plan{.format = Format::binary, .upside_down = upside_down, .backwards = backwards};
      const Ends ends(frames, plan);
      const std::optional<std::size_t> start = start_of_binary(ends.start);
      if (!start) continue;
      // The head ends with its last frame that has holes.
      for (std::size_t i = 0; i < *start; ++i) {
        if (!is_feed(ends.start[i])) plan.head = i + 1;
      }
      return plan;
    }
  }
  return std::nullopt;
}

/// A damaged binary tape may pass for text if it is turned over, or if most of it is taken for
/// noise. But the reverse happens too: digits in odd parity are good binary frames, and so are many
/// letters for the eye. A flawless ISO text is therefore believed, unless what is cut from before
/// it is long enough for a binary segment.
bool is_rather_binary(FrameSpan frames, const Trial& text) {
  const Recovery& plan = text.plan;
  if (identify(as_octets(frames)) != Format::binary) return false;
  if (plan.odd_parity && plan.notes().size() == 1) {
    // Nothing is cut or turned, so only a right sum can speak against the text.
    const BinaryTape tape = read_binary(frames);
    return tape.faults.empty() && !tape.segments.empty() && tape.segments.front().sum_frame;
  }
  if (!text.flawless || plan.format != Format::iso || plan.backwards) return true;
  // A binary segment is punched in one piece, but a label has blanks between its letters.
  constexpr std::size_t two_words = 2 * frames_per_word;
  std::size_t in_a_row = 0;
  for (const Frame frame : frames.first(plan.head)) {
    in_a_row = frame == blank ? 0 : in_a_row + 1;
    if (in_a_row > two_words) return true;
  }
  return false;
}

constexpr Recovery text_codes[] = {{Format::iso},
                                   {Format::flexowriter},
                                   {.format = Format::iso, .odd_parity = true},
                                   {Format::iso_parity_stripped},
                                   {Format::iso_parity_ones}};

}  // namespace

Frames Recovery::turn(FrameSpan frames) const {
  Frames turned(frames.begin(), frames.end());
  if (backwards) std::reverse(turned.begin(), turned.end());
  if (upside_down) std::transform(turned.begin(), turned.end(), turned.begin(), mirrored);
  return turned;
}

Frames Recovery::apply(FrameSpan frames) const {
  Frames result = turn(frames);
  std::fill_n(result.begin(), head, blank);
  std::fill_n(result.rbegin(), tail, blank);
  for (Frame& frame : result) {
    if (odd_parity && frame != blank && frame != all_holes) frame ^= parity_hole;
  }
  return result;
}

// The notes come in the order in which `apply` does the things: first the turning, then the rest.
std::vector<std::string> Recovery::notes() const {
  std::vector<std::string> said;
  if (upside_down) said.emplace_back("the tape was read upside down, and is turned over");
  if (backwards) {
    said.emplace_back(
        "the tape was read from its end, and is turned round; frames are counted from its true "
        "start");
  }
  if (odd_parity) said.emplace_back("the tape is ISO text with odd parity, where even is usual");
  if (head > 0) {
    said.push_back(fmt::format(
        "the leader has a label or noise from a torn end, which is passed over up to frame {}",
        head));
  }
  if (tail > 0) {
    said.push_back(fmt::format(
        "the trailer has a label or noise from a torn end, which is passed over in the last {}",
        counted(tail, "frame")));
  }
  return said;
}

std::optional<Recovery> plan_recovery(FrameSpan frames) {
  if (!has_holes(frames) || is_beyond_doubt(as_octets(frames))) return std::nullopt;
  std::optional<Recovery> plan = plan_as_binary(frames);
  if (!plan) {
    const std::optional<Trial> text = best_as_text(frames, text_codes);
    if (text && !is_rather_binary(frames, *text)) plan = text->plan;
  } else if (!plan->backwards) {
    // A sound text that comes before a binary part is no label.
    const std::optional<Trial> before = best_as_text(frames.first(plan->head), text_codes);
    if (before && before->cost == 0) return std::nullopt;
  }
  return plan && !plan->notes().empty() ? plan : std::nullopt;
}

Frames recover(const std::string& name, FrameSpan frames, Diagnostics& notes) {
  const Recovery plan = plan_recovery(frames).value_or(Recovery{});
  for (const std::string& note : plan.notes()) notes.push_back({Severity::note, name, {}, note});
  return plan.apply(frames);
}

Recovery plan_recovery(FrameSpan frames, const Recovery& known) {
  if (is_text_file(known.format)) return known;
  if (known.format == Format::binary) return plan_as_binary(frames).value_or(known);
  const std::optional<Trial> text = best_as_text(frames, {&known, 1});
  return text ? text->plan : known;
}

}  // namespace rc4000::tape
