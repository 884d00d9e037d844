// Compares a printout with the one that was expected: line by line, word by word, number by number.
//
//     const Comparison comparison = compare_printouts(published, ours);
//     for (const RowPair& row : comparison.rows) {
//       for (const Piece& piece : row.actual.pieces) show(piece.text, piece.marked);
//     }
//
// Spacing and empty lines do not count, since a scan keeps neither. Extra and missing lines do.
#pragma once

#include <array>
#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace rc4000::verify {

enum class Agreement { equal, close, different };
inline constexpr std::array agreements = {Agreement::equal, Agreement::close, Agreement::different};
std::string_view name_of(Agreement agreement);

/// Two numbers are close if they are at most `absolute + relative * abs(expected)` apart.
struct Tolerance {
  double absolute = 0;
  double relative = 0;
};

struct Piece {
  std::string text;
  bool marked = false;  ///< These digits or words are not the same on the other side.
};

struct Row {
  int line = 0;               ///< From 1; 0 if only the other printout has this line.
  std::vector<Piece> pieces;  ///< Together they are the line, with its spacing.

  [[nodiscard]] std::string text() const;
};

/// Two words that stand in the same place. One is empty if the other has no partner.
struct WordPair {
  std::string expected;
  std::string actual;
  bool is_number = false;  ///< The expected word is one.
  Agreement agreement = Agreement::equal;
};

struct RowPair {
  Row expected;
  Row actual;
  std::vector<WordPair> words;
  Agreement agreement = Agreement::equal;  ///< The worst of its words.
};

struct Comparison {
  std::vector<RowPair> rows;

  /// Of the expected printout's numbers.
  [[nodiscard]] std::size_t numbers(Agreement agreement) const;
  [[nodiscard]] std::size_t different_rows() const;
};

Comparison compare_printouts(std::string_view expected, std::string_view actual,
                             Tolerance tolerance = {});

/// The value of a number as Algol 5 or C prints it: `-1.5`, `3.1' -5`, `1e-8`.
long double number_value(std::string_view number);

}  // namespace rc4000::verify
