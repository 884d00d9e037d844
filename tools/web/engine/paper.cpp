// The debugger counts the codes that the typewriter has been given, and the page counts what it
// shows. The two differ, since some codes print nothing and an escape of several prints one sign.
#include "tools/web/engine/paper.hpp"

#include <algorithm>
#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "emu/text/iso.hpp"
#include "emu/text/utf8.hpp"

namespace rc4000::web {
namespace {

struct PaperPiece {
  std::string text;
  bool is_keys = false;
};

/// Gives the text of one program's codes from a first number up to a last.
using TextBetween = std::function<std::string(std::uint64_t, std::uint64_t)>;

void add_piece(std::vector<PaperPiece>& pieces, const std::string& text, bool is_keys) {
  if (text.empty()) return;
  if (pieces.empty() || pieces.back().is_keys != is_keys) pieces.push_back({"", is_keys});
  pieces.back().text += text;
}

/// Adds one program's codes from `first` up to `last`, with its keys between them.
void add_program(std::vector<PaperPiece>& pieces, const TextBetween& text, std::uint64_t first,
                 std::uint64_t last, std::span<const KeyRead> keys) {
  for (const KeyRead& key : keys) {
    if (key.typed < first) continue;
    add_piece(pieces, text(first, key.typed), false);
    add_piece(pieces, iso_to_utf8({&key.key, 1}), true);
    first = key.typed;
  }
  add_piece(pieces, text(first, last), false);
}

/// Of an earlier program only the text is kept, so there a code is taken for one code point.
void add_earlier_program(std::vector<PaperPiece>& pieces, const debugger::ProgramRun& run,
                         std::uint64_t most) {
  const std::u32string points = utf8::decode(run.output);
  const auto text = [&](std::uint64_t first, std::uint64_t last) {
    std::string part;
    for (std::uint64_t i = first; i < last && i < points.size(); ++i) {
      utf8::append(part, points[static_cast<std::size_t>(i)]);
    }
    return part;
  };
  const std::uint64_t size = points.size();
  add_program(pieces, text, size - std::min(size, most), size, run.keys_read);
}

std::vector<PaperPiece> pieces_of_paper(const Session& session, std::uint64_t most) {
  std::vector<PaperPiece> pieces;
  if (!session.is_loaded()) return pieces;
  const debugger::Debugger& debugger = session.debugger();
  const auto earlier = static_cast<std::size_t>(debugger.program_number() - 1);
  std::uint64_t typed_later = debugger.typed();
  for (std::size_t i = 0; i < earlier; ++i) typed_later += debugger.program_runs()[i].typed;

  for (std::size_t i = 0; i < earlier; ++i) {
    const debugger::ProgramRun& run = debugger.program_runs()[i];
    typed_later -= run.typed;
    if (typed_later < most) add_earlier_program(pieces, run, most - typed_later);
  }
  const auto text = [&](std::uint64_t first, std::uint64_t last) {
    return debugger.output(first, last);
  };
  const std::uint64_t typed = debugger.typed();
  add_program(pieces, text, typed - std::min(typed, most), typed, debugger.keys_read());
  return pieces;
}

std::size_t count_points(std::string_view text) {
  return utf8::decode(text).size();
}

}  // namespace

Json view_paper(const Session& session, std::uint64_t most) {
  Json views = Json::array();
  for (const PaperPiece& piece : pieces_of_paper(session, most)) {
    views.push_back(Json::array({piece.text, piece.is_keys}));
  }
  return views;
}

Json view_printout(const Session& session, std::uint64_t most) {
  std::string text;
  for (const PaperPiece& piece : pieces_of_paper(session, most)) {
    if (!piece.is_keys) text += piece.text;
  }
  return text;
}

Json find_typed(const debugger::Debugger& debugger, std::size_t from_end) {
  auto program = static_cast<std::size_t>(debugger.program_number() - 1);
  std::size_t length = count_points(debugger.output());
  while (from_end > length && program > 0) {
    from_end -= length;
    length = count_points(debugger.program_runs()[--program].output);
  }
  return {{"program", program}, {"fromEnd", from_end}};
}

// It looks for the last code from which on the text still has so many code points. The distance
// back is doubled until it is enough, and then the gap is halved.
void seek_typed(debugger::Debugger& debugger, std::size_t from_end) {
  const std::uint64_t typed = debugger.typed();
  const auto is_enough = [&](std::uint64_t back) {
    return back >= typed || count_points(debugger.output(typed - back)) >= from_end;
  };
  std::uint64_t too_little = 0;
  std::uint64_t enough = 1;
  while (!is_enough(enough)) enough *= 2;
  while (enough - too_little > 1) {
    const std::uint64_t middle = too_little + (enough - too_little) / 2;
    if (is_enough(middle)) {
      enough = middle;
    } else {
      too_little = middle;
    }
  }
  debugger.begin_seek_typed(typed - std::min(enough, typed));
}

}  // namespace rc4000::web
