#include "tools/job/data.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "algol/scan/spellings.hpp"
#include "emu/tape/iso_punch.hpp"
#include "emu/text/counted.hpp"
#include "emu/text/iso_reader.hpp"
#include "tools/job/run.hpp"

namespace rc4000::job {
namespace {

/// A reader that has passed so many frames of the data. Each character is one frame.
IsoReader reader_after(const Source& data, std::size_t frames) {
  IsoReader reader(data.text, data.first_line, algol::reference_signs);
  while (frames > 0 && reader.next()) --frames;
  return reader;
}

}  // namespace

tape::Frames punch_data(const Source& data) {
  return tape::iso_frames(data, tape::OnUnknown::substitute, algol::reference_signs);
}

const tape::Frames& DataPunch::punch(const Source& data) {
  if (!frames_.empty() && text_.ends_with(data.text)) {
    const Source passed{data.name, text_.substr(0, text_.size() - data.text.size())};
    const auto without_end_mark = static_cast<std::ptrdiff_t>(punch_data(passed).size()) - 1;
    frames_.erase(frames_.begin(), frames_.begin() + without_end_mark);
  } else {
    frames_ = punch_data(data);
  }
  text_ = data.text;
  return frames_;
}

Diagnostics warn_of_substitutes(const Source& data, std::size_t frames) {
  IsoReader reader = reader_after(data, 0);
  for (auto c = reader.next(); c && frames > 0; c = reader.next(), --frames) {
    if (tape::fits_on_iso_tape(c->code)) continue;
    return {diagnose(Severity::warning, data, c->position,
                     "the ISO code has no such character, so the program reads '?' for it")};
  }
  return {};
}

std::size_t read_ahead(const algol::ProgramMap& map, const Machine& machine) {
  const auto cell = map.runtime_names.find("reader unread");
  if (cell == map.runtime_names.end() || !machine.exists(cell->second)) return 0;
  return static_cast<std::size_t>(std::max(machine.peek(cell->second).value(), 0));
}

Position first_unread(const Loaded& loaded) {
  return reader_after(loaded.data, loaded.data_read()).position();
}

Diagnostics warn_of_unread_numbers(const Loaded& loaded) {
  if (halted_in_alarm(loaded.machine, loaded.machine.ic())) return {};
  return warn_of_unread_numbers(loaded.data, loaded.data_read());
}

// A number is counted at the first digit in a run of the characters that `read` takes for one.
Diagnostics warn_of_unread_numbers(const Source& data, std::size_t frames) {
  IsoReader reader = reader_after(data, frames);
  std::size_t count = 0;
  Position first;
  bool is_counted = false;
  while (const std::optional<IsoCharacter> c = reader.next()) {
    const bool is_digit = c->code >= '0' && c->code <= '9';
    if (is_digit && !is_counted && count++ == 0) first = c->position;
    const bool goes_on =
        std::string_view("+-.'").find(static_cast<char>(c->code)) != std::string_view::npos;
    is_counted = is_digit || (is_counted && goes_on);
  }
  if (count == 0) return {};
  return {diagnose(
      Severity::warning, data, first,
      fmt::format("the program has left {} unread, from here on", counted(count, "number")),
      "is the data laid out as the program expects?")};
}

}  // namespace rc4000::job
