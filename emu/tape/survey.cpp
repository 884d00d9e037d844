#include "emu/tape/survey.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bit>

#include "emu/tape/text_tape.hpp"

namespace rc4000::tape {
namespace {

std::optional<Format> format_from(FrameSpan frames, std::size_t first) {
  const FrameSpan rest = frames.subspan(first);
  if (std::all_of(rest.begin(), rest.end(), is_feed)) return std::nullopt;
  return identify(as_octets(rest));
}

/// A loader need not have a sum frame, so what seems to be more of its segment may be the
/// program's data, in any code. `loader_end` is the index after `jl start`.
bool segment_ends_with_loader(FrameSpan frames, const Segment& segment, std::size_t loader_end) {
  if (segment.data_frames.back() < loader_end) return false;  // Nothing to cut off.
  const auto gap_after = [frames](std::size_t i) {
    return i + 1 == frames.size() || frames[i + 1] == blank;
  };
  if (!segment.sum_frame) {
    const auto wrong_holes = static_cast<Frame>(frames[loader_end] ^ sum_frame_of(segment.words));
    const bool damaged_sum = gap_after(loader_end) && std::popcount(wrong_holes) == 2;
    return !damaged_sum;
  }
  const FrameSpan more = frames.subspan(loader_end, *segment.sum_frame - loader_end);
  const auto is_bad = [](Frame frame) { return frame != blank && !has_odd_parity(frame); };
  const auto bad = static_cast<std::size_t>(std::count_if(more.begin(), more.end(), is_bad));
  if (bad == 0 && gap_after(*segment.sum_frame)) return false;
  return 8 * bad > more.size() + 4 || format_from(frames, loader_end) != Format::binary;
}

/// Reads the first segment, and the loader if that is one.
Survey survey_first_segment(FrameSpan frames) {
  Survey survey{read_binary(frames, 0, 1)};
  if (survey.binary.segments.empty()) return survey;
  const Segment& segment = survey.binary.segments.front();
  survey.loader = read_loader(segment.words);
  if (!survey.loader) return survey;

  const std::size_t last = segment.data_frames[survey.loader->word_count * frames_per_word - 1];
  if (!survey.loader->complete) {
    if (has_damage(survey.binary.faults)) return survey;
    add_fault(
        survey.binary.faults,
        {Severity::error, last, Position{},
         fmt::format("the loader breaks off at {}, before its `jl start`", describe_frame(last))});
  } else if (segment_ends_with_loader(frames, segment, last + 1)) {
    survey.binary = read_binary(frames.first(last + 1), 0, 1);
    const FrameSpan rest = frames.subspan(last + 1);
    survey.binary.mended.insert(survey.binary.mended.end(), rest.begin(), rest.end());
  }
  return survey;
}

void read_further_segments(BinaryTape& tape) {
  BinaryTape more = read_binary(tape.mended, tape.end);
  for (Segment& segment : more.segments) tape.segments.push_back(std::move(segment));
  for (Fault& fault : more.faults) add_fault(tape.faults, std::move(fault));
  tape.end = more.end;
  tape.mended = std::move(more.mended);
}

}  // namespace

// The first segment is read alone, because it may be a loader with the program's data right behind
// it. What follows is then identified by itself: more segments are read, and an ISO text is checked
// for damage.
Survey survey_binary(FrameSpan frames) {
  const std::optional<Frames> restored = restore_loader_parity(frames);
  if (restored) frames = *restored;
  Survey survey = survey_first_segment(frames);
  survey.parity_restored = restored.has_value();
  BinaryTape& tape = survey.binary;
  if (tape.segments.empty()) return survey;

  survey.rest = format_from(frames, tape.end);
  // Short segments can look like Flexowriter code, which is no likely thing to follow them
  // directly.
  const bool adjoining = survey.rest == Format::flexowriter && frames[tape.end] != blank;
  if (tape.segments.front().sum_frame && (survey.rest == Format::binary || adjoining)) {
    read_further_segments(tape);
    survey.rest = format_from(frames, tape.end);
  }
  const bool needs_no_sum = survey.loader && tape.segments.size() == 1;
  if (!tape.segments.back().sum_frame && !needs_no_sum) {
    add_fault(tape.faults, {Severity::warning, tape.end - 1, Position{},
                            fmt::format("no sum frame follows {}, so the tape may be cut short",
                                        describe_frame(tape.end - 1))});
  }
  if (survey.rest == Format::iso) {
    for (Fault& fault : read_iso(frames, Format::iso, tape.end).faults) {
      add_fault(tape.faults, std::move(fault));
    }
  }
  return survey;
}

}  // namespace rc4000::tape
