// The second stage: from characters to tokens, by the tables of spellings.
//
// Nothing of the text is lost. The blanks and comments before a token are kept in its `gap`, so
// that the last stage can write the program with the lines and the layout that its author gave it.
// The scanner counts `begin` and `end`, and stops at the end of the line that closes the program,
// or the last procedure after it, because data may follow.
#pragma once

#include <set>
#include <string>
#include <string_view>

#include "algol/translate/recognise.hpp"
#include "algol/translate/token.hpp"
#include "emu/text/reporter.hpp"

namespace rc4000::algol60 {

class Scanner {
 public:
  /// The tokens point into the source, which must outlive them.
  Scanner(const Source& source, const Start& start, Reporter& reporter);

  /// The last token is `end_of_text`. Its gap is the rest of the program's last line.
  Tokens all_tokens();

 private:
  // scanner.cpp
  void scan(Token& token);
  void name_or_operator(Token& token);
  [[nodiscard]] bool is_operator(std::string_view word, bool after_operand) const;
  [[nodiscard]] bool starts_operand(std::string_view text) const;
  bool parameter_delimiter();
  bool sign_of_algol5(Token& token);
  void unknown(Token& token);
  void keep_count(TokenKind kind);
  [[nodiscard]] bool goes_on_after_end() const;
  std::string_view take(std::size_t size);

  // comments.cpp
  std::string heading(const Start& start);
  std::string blanks_and_comments();
  std::string end_comment();
  std::string rest_of_line();

  // constants.cpp
  [[nodiscard]] bool starts_number(std::string_view text) const;
  void number(Token& token);
  std::string digits();
  void string(Token& token);
  bool string_as_in_c(const Quotes& quotes, std::string& octets);
  bool nested_string(const Quotes& quotes, std::string& octets);
  void escape(std::string& octets);

  Start start_;
  Style style_;
  Reporter& reporter_;
  std::string_view rest_;
  Position position_;  ///< Of the start of `rest_`.

  TokenKind previous_ = TokenKind::semicolon;
  int open_blocks_ = 0;
  int open_subscripts_ = 0;
  bool in_declaration_ = false;  ///< Among the names that a declaration or specification lists.
  bool in_procedure_ = false;    ///< In a procedure that is declared outside the program.
  bool in_heading_ = false;      ///< In that procedure's heading, or just after it.
  bool has_program_ = false;     ///< The program's last `end` has been passed.
  bool closed_ = false;
  /// Words such as `not` that this text has used in a declared name, as in `Boolean not found`.
  std::set<std::string_view> words_of_names_;
};

}  // namespace rc4000::algol60
