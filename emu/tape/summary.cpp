#include "emu/tape/summary.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "emu/tape/input.hpp"
#include "emu/tape/survey.hpp"
#include "emu/tape/text_tape.hpp"
#include "emu/text/counted.hpp"

namespace rc4000::tape {
namespace {

std::string measure_text(std::string_view text) {
  const auto starts_character = [](char octet) { return (octet & 0xc0) != 0x80; };
  const bool open_line = !text.empty() && text.back() != '\n';
  return fmt::format(
      "{} in {}", counted(std::count_if(text.begin(), text.end(), starts_character), "character"),
      counted(std::count(text.begin(), text.end(), '\n') + open_line, "line"));
}

std::string measure_tape(FrameSpan frames, Format format) {
  constexpr double metres_per_frame = 0.00254;  // Ten frames to the inch.
  const auto feed = [format](Frame frame) {
    return is_feed(is_iso_tape(format) ? frame & 0x7f : frame);
  };
  const auto first = std::find_if_not(frames.begin(), frames.end(), feed);
  const auto last =
      std::find_if_not(frames.rbegin(), std::make_reverse_iterator(first), feed).base();
  std::string text = fmt::format("{}, {:.2f} m", counted(frames.size(), "frame"),
                                 static_cast<double>(frames.size()) * metres_per_frame);
  if (first != frames.begin()) text += fmt::format(", leader {}", first - frames.begin());
  if (last != frames.end()) text += fmt::format(", trailer {}", frames.end() - last);
  return text;
}

void summarise_text_tape(FrameSpan frames, Summary& summary) {
  TextTape tape = read_text_tape(frames, summary.format);
  summary.facts.push_back({"text", measure_text(tape.text)});
  if (tape.end_frame) {
    summary.facts.push_back(
        {"end", fmt::format("{} in frame {}", is_iso_tape(summary.format) ? "EM" : "end code",
                            *tape.end_frame + 1)});
  }
  summary.faults = std::move(tape.faults);
}

/// Lists the first few of `count` things, each described by `describe(index)`.
template <typename Describe>
void list_facts(Summary& summary, const std::string& name, std::size_t count, Describe describe) {
  constexpr std::size_t most_listed = 20;
  for (std::size_t i = 0; i < std::min(count, most_listed); ++i) {
    summary.facts.push_back({name, describe(i)});
  }
  if (count > most_listed) {
    summary.facts.push_back({name, fmt::format("and {} more", count - most_listed)});
  }
}

std::string describe_segment(const Segment& segment) {
  const std::vector<std::size_t>& data = segment.data_frames;
  return fmt::format(
      "{}{}, {}", counted(segment.words.size(), "word"),
      data.empty() ? "" : fmt::format(" in frames {} to {}", data.front() + 1, data.back() + 1),
      segment.sum_frame ? fmt::format("sum in frame {}", *segment.sum_frame + 1) : "no sum frame");
}

/// Adds the parity, the segments, what a self-loading tape loads and where it starts, and what
/// comes after the binary part.
void summarise_binary_tape(FrameSpan frames, Summary& summary) {
  Survey survey = survey_binary(frames);
  const BinaryTape& tape = survey.binary;
  summary.facts.front().value += survey.loader ? ", self-loading" : "";
  if (!survey.parity_restored) {
    summary.facts.front().value += ", odd parity";
  } else {
    const bool stripped = (frames[tape.end - 1] & parity_hole) == 0;
    summary.facts.front().value += stripped ? ", parity stripped" : ", parity all ones";
  }
  list_facts(summary, "segment", tape.segments.size(),
             [&tape](std::size_t i) { return describe_segment(tape.segments[i]); });
  if (survey.loader) {
    const LoadImage& image = survey.loader->image;
    list_facts(summary, "loads", image.runs.size(), [&image](std::size_t i) {
      const WordRun& run = image.runs[i];
      return fmt::format("{} at address {}", counted(run.words.size(), "word"), run.address.byte());
    });
    if (survey.loader->complete) {
      summary.facts.push_back({"starts", fmt::format("at address {}", image.start.byte())});
    }
  }
  const std::optional<std::size_t> second = find_bootstrap(frames.subspan(tape.end));
  if (survey.loader && second) {
    summary.facts.push_back({"then", fmt::format("a second self-loading program, from frame {}",
                                                 tape.end + *second + 1)});
  } else if (survey.rest) {
    std::string rest = describe_contents(as_octets(FrameSpan(tape.mended).subspan(tape.end)));
    if (is_iso_tape(*survey.rest)) {
      rest = "ISO text, " + measure_text(read_iso(tape.mended, *survey.rest, tape.end).text);
    }
    summary.facts.push_back({"then", fmt::format("{}, after frame {}", rest, tape.end)});
  }
  summary.faults = std::move(survey.binary.faults);
}

}  // namespace

// The first fact is always the format. A text file gets only its size besides, and a tape gets its
// length and the facts of its kind.
Summary summarise(const std::string& name, std::string_view octets, std::optional<Format> known) {
  if (octets.empty()) return {Format::utf8, {{"format", "an empty file"}}};
  Summary summary{known ? *known : identify_tape(octets)};
  summary.facts.push_back({"format", std::string(format_name(summary.format))});
  if (is_text_file(summary.format) || summary.format == Format::foreign) {
    const Input input = read_input(name, octets, {.expect = Expect::text_file, .format = known});
    summary.facts.push_back({"text", measure_text(input.source.text)});
    return summary;
  }
  if (!known && is_text_file(identify(octets)))
    summary.facts.front().value += ", or a plain ASCII text file";
  const FrameSpan frames = as_frames(octets);
  summary.facts.push_back({"length", measure_tape(frames, summary.format)});
  if (summary.format == Format::binary) {
    summarise_binary_tape(frames, summary);
  } else {
    summarise_text_tape(frames, summary);
  }
  return summary;
}

}  // namespace rc4000::tape
