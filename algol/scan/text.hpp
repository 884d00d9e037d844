#pragma once

#include <string>
#include <vector>

#include "emu/text/iso.hpp"

namespace rc4000::algol {

/// A source's characters in the machine's code, by index. They are converted as they are asked for,
/// so that scanning the first program of a long job costs only that program's length.
class Text {
 public:
  using Index = std::size_t;
  /// The code of every place past the last character.
  static constexpr int end = -1;

  /// A run of letters, digits and underlines.
  struct Word {
    std::string codes;  ///< Without the underlines.
    Index after = 0;
  };

  explicit Text(const Source& source);

  int operator[](Index i) { return i < characters_.size() || load(i) ? characters_[i].code : end; }
  /// Past the end, the place just after the last visible character.
  Position position(Index i);
  char32_t written(Index i) { return (*this)[i] == end ? 0 : characters_[i].written; }
  void replace(Index i, char code) { characters_[i].code = code; }

  bool holds(Index i, std::string_view codes);
  /// The first place from `i` on that holds the codes, or else the end of the text.
  Index find(Index i, std::string_view codes);
  /// Past spaces, line ends and underlines.
  Index skip_blanks(Index i);
  Word word(Index i);
  /// Nothing but blanks stands before it on its line.
  bool starts_line(Index i);

  /// The 29 letters: ÆØÅ and æøå follow Z and z in the code.
  static bool is_letter(int c) { return (c >= 'A' && c <= ']') || (c >= 'a' && c <= '}'); }
  static bool is_digit(int c) { return c >= '0' && c <= '9'; }
  static bool is_blank(int c) { return c == ' ' || c == '_' || (c >= '\t' && c <= '\f'); }

 private:
  bool load(Index i);

  const Source& source_;
  std::vector<IsoCharacter> characters_;
  std::size_t bytes_read_ = 0;
  int next_line_;
};

}  // namespace rc4000::algol
