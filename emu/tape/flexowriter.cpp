// The Flexowriter punched a seven-bit key number with odd parity in the fifth track. Its case keys
// have frames of their own, and hold until the next one.
#include <fmt/core.h>

#include <array>

#include "emu/tape/text_reader.hpp"
#include "emu/tape/text_tape.hpp"
#include "emu/text/iso.hpp"
#include "emu/text/iso_reader.hpp"
#include "emu/text/utf8.hpp"

namespace rc4000::tape {
namespace {

using KeyKind = FlexowriterKey::Kind;

constexpr int end_key = 12;
constexpr int lower_case_key = 58;
constexpr int upper_case_key = 60;
constexpr int check_sum_key = 61;
constexpr int key_count = 128;

constexpr std::array<FlexowriterKey, key_count> flexowriter_keys = [] {
  std::array<FlexowriterKey, key_count> keys{};
  const auto row = [&keys](std::size_t first, std::u32string_view lower,
                           std::u32string_view upper) {
    for (std::size_t i = 0; i < lower.size(); ++i) {
      keys[first + i] = {KeyKind::character, lower[i], upper[i]};
    }
  };
  row(0, U" 123456789", U" !*/=;[]()");
  row(11, U"\f", U"\f");  // The stop code.
  row(13, U"å_", U"Å|");
  row(16, U"0<stuvwxyz", U"&>STUVWXYZ");
  row(27, U",", U"'");
  row(30, U"\t", U"\t");
  row(32, U"-jklmnopqr", U"+JKLMNOPQR");
  row(43, U"ø", U"Ø");
  row(48, U"æabcdefghi", U"ÆABCDEFGHI");
  row(59, U".", U":");
  row(64, U"\n", U"\n");
  keys[end_key].kind = KeyKind::end;
  keys[check_sum_key].kind = KeyKind::check_sum;
  keys[lower_case_key].kind = KeyKind::lower_case;
  keys[upper_case_key].kind = KeyKind::upper_case;
  // Codes that control the Flexowriter itself, then tape feed and a rubout of all eight holes.
  for (const int key : {28, 29, 31, 44, 62, 63, 127}) keys[key].kind = KeyKind::ignored;
  return keys;
}();

constexpr Frame frame_of_key(int key) {
  const auto frame = static_cast<Frame>((key & 0x0f) | (key & 0x70) << 1);
  return has_odd_parity(frame) ? frame : frame | 0x10;
}

/// The keyboard has brackets and a bar as well as the letters that share their ISO codes.
char32_t key_face(const IsoCharacter& character) {
  if (character.written == '[' || character.written == ']' || character.written == '|') {
    return character.written;
  }
  const auto code = static_cast<char>(character.code);
  const std::string typed = iso_to_utf8({&code, 1});
  return typed.empty() ? utf8::replacement : utf8::first(typed).character;
}

}  // namespace

FlexowriterKey flexowriter_key(Frame frame) {
  return flexowriter_keys[(frame & 0x0f) | (frame & 0xe0) >> 1];
}

// Looks each character up on the keyboard, and punches a case key first if the character is in the
// other case. So `aB` becomes: lower case, a, upper case, b, end code.
Frames punch_flexowriter(const Source& source, Spellings spellings) {
  Frames frames{frame_of_key(lower_case_key)};
  bool upper_case = false;
  frames.reserve(2 * source.text.size() + 2);  // Each character may need a change of case.
  IsoReader reader(source.text, source.first_line, spellings);
  while (const std::optional<IsoCharacter> next = reader.next()) {
    const IsoCharacter& character = *next;
    const char32_t face = key_face(character);
    int key = 0;
    while (key < key_count && flexowriter_keys[key].lower != face &&
           flexowriter_keys[key].upper != face) {
      ++key;
    }
    if (key == key_count) {
      throw InputError(fmt::format("{}:{}:{}: a Flexowriter tape cannot hold {}", source.name,
                                   character.position.line, character.position.column,
                                   describe_character(character.written)));
    }
    if (face != (upper_case ? flexowriter_keys[key].upper : flexowriter_keys[key].lower)) {
      upper_case = !upper_case;
      frames.push_back(frame_of_key(upper_case ? upper_case_key : lower_case_key));
    }
    frames.push_back(frame_of_key(key));
  }
  frames.push_back(frame_of_key(end_key));
  return frames;
}

// Types the keys one by one, and remembers the last case key. A frame with the wrong parity is
// recorded as damage and then taken for what its holes say. But a damaged frame may not hide text,
// so it neither ends the text early nor makes the next frame a check sum.
TextTape read_flexowriter(FrameSpan frames) {
  TextReader reader(frames);
  bool upper_case = false;
  for (std::size_t i = 0; i < frames.size(); ++i) {
    if (frames[i] == blank || frames[i] == all_holes) continue;
    const bool sound = has_odd_parity(frames[i]);
    if (!sound) reader.damage(i, "parity error");
    const FlexowriterKey key = flexowriter_key(frames[i]);
    switch (key.kind) {
      case KeyKind::character: {
        std::string character;
        utf8::append(character, upper_case ? key.upper : key.lower);
        reader.add(character);
        break;
      }
      case KeyKind::lower_case: upper_case = false; break;
      case KeyKind::upper_case: upper_case = true; break;
      case KeyKind::end:
        if (sound || reader.is_last(i)) return reader.finish(i, "end code");
        break;
      case KeyKind::unassigned:
        if (sound) reader.damage(i, "no Flexowriter key has the code");
        break;
      case KeyKind::check_sum:
        if (sound) ++i;
        break;
      case KeyKind::ignored: break;
    }
  }
  return reader.finish(std::nullopt, "end code");
}

}  // namespace rc4000::tape
