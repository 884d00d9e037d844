#include "emu/tape/boot.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "emu/tape/error.hpp"
#include "emu/tape/format.hpp"
#include "emu/tape/survey.hpp"

namespace rc4000::tape {
namespace {

/// A tape that is not recognised as binary may still be booted, if it starts with sound words.
bool can_boot(Format format, const Survey& survey) {
  const BinaryTape& tape = survey.binary;
  if (tape.segments.empty() || tape.segments.front().words.empty()) return false;
  if (format == Format::binary) return true;
  // A few sound words with no sum may also pass for another code, or be followed by anything.
  if (is_text_file(format) || has_damage(tape.faults)) return false;
  return !survey.rest || format == Format::foreign;
}

}  // namespace

// Does what an operator would do before pressing the autoload key. The tape is checked, and refused
// if it is not binary or is damaged. Any `data` takes the place of the text at its end. Last, the
// frames that would be in the machine's way are removed: rubouts in the leader, and the loader's
// sum frame, which the program would otherwise read as its first character.
BootTape prepare_boot(const std::string& name, FrameSpan frames, std::optional<FrameSpan> data,
                      OnDamage on_damage, std::optional<Format> known) {
  const Format format = known ? *known : identify(as_octets(frames));
  Survey survey = survey_binary(frames);
  BinaryTape& tape = survey.binary;
  if (!can_boot(format, survey)) {
    if (format == Format::binary) report(name, tape.faults, OnDamage::stop);
    if (format == Format::foreign) refuse_foreign(name, as_octets(frames));
    throw TapeError(TapeError::Cause::text_for_binary,
                    fmt::format("{}: this is {}, and the autoload key needs a binary tape", name,
                                describe_contents(as_octets(frames))));
  }

  // Only damage matters here: how the rest of the tape is laid out is the program's business.
  std::erase_if(tape.faults, [](const Fault& fault) { return fault.severity != Severity::error; });
  BootTape boot{.frames = std::move(tape.mended), .warnings = report(name, tape.faults, on_damage)};
  if (survey.loader && survey.loader->complete) {
    const std::size_t after =
        tape.segments.front().data_frames[survey.loader->word_count * frames_per_word - 1] + 1;
    if (const std::optional<std::size_t> second = find_bootstrap(frames.subspan(after))) {
      boot.warnings.push_back(
          {Severity::note,
           name,
           {},
           fmt::format(
               "a second self-loading program starts at {}; the autoload key loads only the first",
               describe_frame(after + *second))});
    }
  }
  const bool text_follows =
      survey.rest && (is_iso_tape(*survey.rest) || is_text_file(*survey.rest));
  boot.text_start = survey.rest && !text_follows ? boot.frames.size() : tape.end;
  if (data) {
    boot.frames.resize(boot.text_start);
    boot.frames.insert(boot.frames.end(), data->begin(), data->end());
  } else {
    while (boot.text_start < boot.frames.size() && boot.frames[boot.text_start] == blank) {
      ++boot.text_start;
    }
  }

  // The operator puts the tape in past any rubouts, which `aw` would stop at.
  const Segment& first = tape.segments.front();
  std::fill_n(boot.frames.begin(), first.data_frames.front(), blank);
  if (survey.loader && survey.loader->complete) {
    if (first.sum_frame &&
        first.data_frames.size() == survey.loader->word_count * frames_per_word) {
      boot.frames.erase(boot.frames.begin() + static_cast<std::ptrdiff_t>(*first.sum_frame));
      --boot.text_start;
    }
    boot.image = std::move(survey.loader->image);
  }
  return boot;
}

BootTape punch_for_boot(LoadImage image, FrameSpan data) {
  Frames frames = punch_self_loading(image);
  frames.pop_back();  // the sum frame
  const std::size_t text_start = frames.size();
  frames.insert(frames.end(), data.begin(), data.end());
  return {std::move(frames), text_start, std::move(image)};
}

}  // namespace rc4000::tape
