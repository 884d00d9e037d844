// Looks at the text around a number that `read` has taken, for signs that its author wrote it in
// another way than Algol 5's: `1e-8`, `3,14`, `1/3` or `NaN`.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include "emu/text/iso_reader.hpp"

namespace rc4000::job {

inline constexpr std::string_view digit_characters = "0123456789";

struct Misreading {
  std::string message;
  std::string hint;
  std::size_t end = 0;  ///< In the data: the numbers before here need no warning of their own.
};

inline bool read_ignores(int code) {
  return code == 0 || code == '\r' || code == iso::rubout;
}

/// The data as `read` meets it, and what can be told of its author's habits.
class DataText {
 public:
  explicit DataText(const Source& source);

  DataText(const DataText&) = delete;
  DataText& operator=(const DataText&) = delete;

  /// The place of a character in the file. It is wanted only for a warning, so it is searched for.
  [[nodiscard]] Position position(std::size_t index) const;

  /// Just after the last visible character; the file as a whole if there is none.
  [[nodiscard]] Position end_position() const;

  /// Where the number lies that `read` has just finished, when so many characters have passed.
  [[nodiscard]] std::pair<std::size_t, std::size_t> number_before(std::size_t passed) const;

  [[nodiscard]] std::string_view part(std::size_t begin, std::size_t end) const;

  /// 1e-8, 1D-8, 1*10^-8, 1#-8 and the like.
  [[nodiscard]] std::optional<Misreading> foreign_exponent(std::size_t begin,
                                                           std::size_t end) const;

  /// 1/3 or 10^-8 as a word of its own.
  [[nodiscard]] std::optional<Misreading> formula(std::size_t begin, std::size_t end) const;

  /// Where a NaN or Inf starts, if one stands as the item before this number.
  [[nodiscard]] std::optional<std::pair<std::size_t, Misreading>> skipped_value(
      std::size_t begin) const;

  /// A comma inside a number. `1,2` is two good numbers, unless something shows that commas are not
  /// what separates the numbers of this file.
  [[nodiscard]] std::optional<Misreading> inner_comma(std::size_t begin, std::size_t end) const;

 private:
  /// An exponent such as `e-8` in Algol 5's spelling, and its end. Empty if none starts here.
  [[nodiscard]] std::pair<std::string, std::size_t> foreign_exponent_at(std::size_t index) const;

  [[nodiscard]] char at(std::size_t index) const;
  [[nodiscard]] bool is_one_of(std::size_t index, std::string_view set) const;
  [[nodiscard]] bool is_letter(std::size_t index) const;
  [[nodiscard]] std::size_t skip(std::size_t index, std::string_view set) const;
  [[nodiscard]] std::size_t skip_back(std::size_t index, std::string_view set) const;
  /// The numbers from here on that only commas part.
  [[nodiscard]] std::string_view comma_word(std::size_t begin) const;

  [[nodiscard]] IsoReader read_source() const;

  const Source& source_;
  std::string converted_;
  std::string_view text_;         ///< The codes that `read` sees.
  bool comma_lists_ = false;      ///< Somewhere a comma plainly parts two numbers: 1,2,3.
  bool semicolon_lists_ = false;  ///< Somewhere a semicolon follows a number.
};

}  // namespace rc4000::job
