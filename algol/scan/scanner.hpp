// The first stage: from characters to tokens.
//
//     Scanner scanner(source, reporter);
//     for (Token token = scanner.next(); token.kind != TokenKind::end_of_text; ...)
//
// The tokens are those of one program or external, from its labels to its last `end`, without
// comments. Another Algol's spelling is reported and then taken as it was meant, so that the later
// stages find only faults of their own.
#pragma once

#include <optional>
#include <string>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "algol/scan/text.hpp"
#include "algol/scan/token.hpp"
#include "emu/text/reporter.hpp"

namespace rc4000::algol {

class Scanner {
 public:
  Scanner(const Source& source, Reporter& reporter);

  Token next();

  /// The `end` that closes the unit has been given.
  [[nodiscard]] bool closed() const { return closed_; }
  /// A fault, already reported, has hidden the rest of the text.
  [[nodiscard]] bool cut_short() const { return cut_short_; }
  /// Once the unit is closed: warns if what follows looks like more of it.
  void warn_of_trailing_text();

 private:
  using Index = Text::Index;

  // scanner.cpp
  bool scan(Token& token);
  bool word(Token& token);
  std::string name();
  TokenKind sign();
  bool accept(char code);
  bool parameter_delimiter();
  void follow(const Token& token);
  void error(Index at, std::string message, std::string hint = {});

  // constants.cpp
  void number(Token& token);
  bool starts_exponent(Index i);
  std::string digits();
  bool accept_in_number(char code);
  std::int64_t exponent_part(Index ten);
  void string(Token& token);
  void layout(Token& token);

  // comments.cpp
  void skip_heading();
  bool is_comment_in_heading(Index from, Index semicolon);
  bool starts_declaration(Index start, const Text::Word& word);
  void skip_blanks_and_notes();
  void comment(Index start, bool printed);
  void warn_of_swallowed_line(Index start, Index semicolon);
  void end_comment();
  bool starts_statement(const Text::Word& word, bool first, bool starts_later_line);

  // habits.cpp
  bool is_foreign_begin(Index start, const Text::Word& word);
  void report_foreign_keyword(Index start, std::string_view word);
  std::optional<TokenKind> capital_keyword(Index start, const std::string& word);
  bool is_foreign_terminator(const Text::Word& word);
  bool mend_square_brackets(const std::string& name, Index bracket);
  bool skip_foreign_comment();
  void quotation(Token& token);
  TokenKind foreign_sign(Index start);
  TokenKind misspelt(Index start, std::string_view written, TokenKind meant);

  Text text_;
  Reporter& reporter_;
  Index at_ = 0;
  TokenKind previous_ = TokenKind::semicolon;
  bool closed_ = false;
  bool cut_short_ = false;

  // A rough idea of the declarations. It tells `) letters:(` from bounds, and a habit from a name.
  std::optional<TokenKind> declarator_;  ///< The last one of the declaration being scanned.
  int brackets_ = 0;
  std::unordered_set<std::string> declared_;
  std::unordered_set<std::string> subscripted_;  ///< Arrays and switches.
  /// A stretch is the text between one `begin` or `end` and the next. A procedure's heading lies in
  /// the stretch before the `begin` of its body.
  int stretch_ = 0;
  std::unordered_map<std::string, int> stretch_of_procedure_;
  std::vector<int> stretch_before_begin_;  ///< For each open `begin`.
  int stretch_before_closed_begin_ = 0;

  // Habits that pervade a text are reported once.
  bool seen_square_brackets_ = false;
  bool seen_capitals_ = false;
  bool seen_stropping_ = false;
  bool seen_foreign_comment_ = false;
};

}  // namespace rc4000::algol
