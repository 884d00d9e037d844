// The first stage: from characters to tokens.
//
//     Text text(source.text, source.first_line);
//     Scanner scanner(text, *skip_heading(text), reporter);
//     for (Token token = scanner.next(); token.kind != TokenKind::end_of_text; ...)
//
// The scanner looks at one character to decide which kind of token starts there, and takes the
// longest token of that kind. `x:= 1'-3 <* small *>` gives a name, `:=` and a number. It counts
// `begin` and `end`, and stops at the `end` that closes the program, because data may follow.
//
// A fault is reported, and then the scanner goes on. It keeps a list of the comments and strings
// that it has passed, where the advice later looks for program text that went in by mistake.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "algol/advice/faults.hpp"
#include "algol/scan/text.hpp"
#include "algol/scan/token.hpp"
#include "emu/text/reporter.hpp"

namespace rc4000::algol {

/// A stretch of text whose words are not tokens.
struct Passage {
  enum class Kind { comment, end_comment, string };
  Kind kind = Kind::comment;
  Text::Index from = 0;  ///< Its keyword or opening bracket; for an end comment, after the `end`.
  Text::Index to = 0;    ///< The sign or word that closes it.
  std::size_t tokens_before = 0;
};

class Scanner {
 public:
  Scanner(Text& text, Text::Index start, Reporter& reporter)
      : text_(text), reporter_(reporter), at_(start) {}

  Token next();

  /// Whether the `end` that closes the program or external has been given.
  [[nodiscard]] bool closed() const { return closed_; }
  /// Whether a fault, already reported, has hidden the rest of the text.
  [[nodiscard]] bool cut_short() const { return cut_short_; }
  [[nodiscard]] const std::vector<Passage>& passages() const { return passages_; }

 private:
  using Index = Text::Index;

  // scanner.cpp
  bool scan(Token& token);
  bool word(Token& token);
  TokenKind sign();
  TokenKind unknown_sign(Index start);
  bool accept(char code);
  bool accept_parameter_delimiter();
  void keep_count(TokenKind kind);
  void error(Index at, Advice advice);

  // constants.cpp
  void number(Token& token);
  std::string digits();
  bool accept_in_number(char code);
  std::int64_t exponent_part();
  void string(Token& token);
  void layout(Token& token);

  // comments.cpp
  void skip_blanks_and_bracketed_comments();
  void comment(Index start, bool printed);
  void end_comment();

  Text& text_;
  Reporter& reporter_;
  Index at_;
  TokenKind previous_ = TokenKind::semicolon;
  std::size_t token_count_ = 0;
  int open_blocks_ = 0;
  int open_brackets_ = 0;
  bool in_array_list_ = false;
  bool closed_ = false;
  bool cut_short_ = false;
  std::vector<Passage> passages_;
};

}  // namespace rc4000::algol
