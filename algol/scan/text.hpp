// The characters of an Algol text, in the machine's code and by index, with the small searches that
// the scanner and the advice are built from.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "emu/text/iso_reader.hpp"

namespace rc4000::algol {

/// Characters are converted only as they are asked for, so scanning the first program of a long job
/// costs no more than that program's length.
class Text {
 public:
  using Index = std::size_t;
  /// The code of every place past the last character.
  static constexpr int end = -1;

  /// A run of letters, digits and underlines.
  struct Word {
    std::string codes;  ///< Without the underlines, which mean nothing in a name.
    Index after = 0;
  };

  /// The text must outlive this object.
  explicit Text(std::string_view text, int first_line = 1);

  int operator[](Index i) {
    return i < codes_.size() || load(i) ? static_cast<std::uint8_t>(codes_[i]) : end;
  }
  /// Past the end, this is the place just after the last visible character.
  Position position(Index i);
  /// The character as its author wrote it, for messages.
  char32_t written(Index i);

  /// Whether these codes stand at `i`.
  bool holds(Index i, std::string_view codes) {
    for (const char code : codes) {
      if ((*this)[i++] != code) return false;
    }
    return true;
  }
  /// The first place from `i` on that holds the codes, or else the end of the text.
  Index find(Index i, std::string_view codes);
  /// The first place from `i` on that is not a space, a line end or an underline.
  Index skip_blanks(Index i);
  /// The word that starts at `i`. It is empty if something else does.
  Word word(Index i);
  /// The place after the word at `i`, or after the one character there if that starts no word.
  Index step(Index i);
  /// Whether nothing but blanks stands before `i` on its line.
  bool starts_line(Index i);

  /// There are 29 letters: ÆØÅ and æøå follow Z and z in the code.
  static bool is_letter(int c) { return (c >= 'A' && c <= ']') || (c >= 'a' && c <= '}'); }
  static bool is_digit(int c) { return c >= '0' && c <= '9'; }
  static bool is_blank(int c) { return c == ' ' || c == '_' || (c >= '\t' && c <= '\f'); }

 private:
  /// Plain characters that stand side by side, or else one character of any other kind.
  struct Run {
    Index first = 0;
    Position position;
    char32_t written = 0;  ///< 0 for plain characters.
  };

  bool load(Index i);
  [[nodiscard]] const Run& run_of(Index i) const;

  IsoReader reader_;
  int first_line_;
  bool ended_ = false;
  std::string codes_;
  std::vector<Run> runs_;
};

}  // namespace rc4000::algol
