// A program's data on its way from a text to the tape reader, and the way back from a frame on that
// tape to its place in the text.
#pragma once

#include <cstddef>
#include <string>

#include "emu/text/trim.hpp"
#include "tools/job/load.hpp"

namespace rc4000::job {

/// Whether there is nothing in it for a program to read.
inline bool is_blank_text(const Source& data) {
  return trim(data.text).empty();
}

/// The text in ISO code, and then EM. A character that the code lacks is punched as `?`.
tape::Frames punch_data(const Source& data);

/// Punches the data for one program after another. Each gets what the one before it left, so most
/// of its tape can be cut from the last, and a long job is not punched over and over.
class DataPunch {
 public:
  const tape::Frames& punch(const Source& data);

 private:
  std::string text_;
  tape::Frames frames_;
};

/// A warning if one of the first `frames` is such a `?`.
Diagnostics warn_of_substitutes(const Source& data, std::size_t frames);

/// Under a monitor, a program gets its data a block at a time. This is how many characters of the
/// last block it has yet to read.
std::size_t read_ahead(const algol::ProgramMap& map, const Machine& machine);

/// The place in the data that the reader has come to.
Position first_unread(const Loaded& loaded);

/// A warning if numbers are left in the data, unless the program was cut short by an alarm.
Diagnostics warn_of_unread_numbers(const Loaded& loaded);
/// The same for the numbers after the first `frames`.
Diagnostics warn_of_unread_numbers(const Source& data, std::size_t frames);

}  // namespace rc4000::job
