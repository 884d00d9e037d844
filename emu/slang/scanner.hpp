// SLANG text to tokens. Spaces count nowhere, so a letter is told by the character after it:
// another letter makes a mnemonic, a digit a name or a register, and a point a directive.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "emu/text/iso.hpp"
#include "emu/text/source.hpp"

namespace rc4000::slang {

struct Name {
  char letter = 0;
  int index = 0;

  [[nodiscard]] std::string spelling() const { return letter + std::to_string(index); }
};

enum class TokenKind {
  // clang-format off
  end, new_line, comma,
  digits, text, name, k, mnemonic, w_register, x_register, directive, message,
  plus, minus, times, divide, shift_left, shift_right, bit_and, bit_or,
  open_bracket, close_bracket,    // (: :)
  open_indirect, close_indirect,  // ( )
  point, ten, colon, equals,
  bad,  // It is an error only if the assembler meets it: `c.` may skip it.
  // clang-format on
};

struct Token {
  TokenKind kind = TokenKind::end;
  Position position;
  char letter = 0;   ///< Of a name or a directive.
  int number = 0;    ///< A name's index, a register's number, or an opcode.
  std::string text;  ///< Digits, a text's ISO codes, a message, or what is wrong with a bad token.
  std::string_view hint;  ///< For a bad token.

  [[nodiscard]] Name name() const { return {letter, number}; }
  [[nodiscard]] bool is_directive(char which) const {
    return kind == TokenKind::directive && letter == which;
  }
};

/// A copy goes on from the same place, which is how the assembler looks far ahead.
class Scanner {
 public:
  Scanner(const Source& source, Spellings spellings);

  Token next();

 private:
  void start_line();
  [[nodiscard]] int code(std::size_t ahead = 0) const;
  [[nodiscard]] Position position() const;
  [[nodiscard]] std::string describe_current() const;
  int skip_spaces();
  bool accept(char wanted);

  void scan_digits(std::string& digits);
  void scan_letter(Token& token);
  void scan_name_or_register(Token& token);
  void scan_message(Token& token);
  void scan_text(Token& token);
  void scan_character_number(Token& token);
  void scan_sign(Token& token);

  Spellings spellings_;
  std::string_view rest_;  ///< What follows the current line.
  std::string_view line_;
  int line_number_;
  bool plain_ = true;                  ///< The line is ASCII, so its octets are its codes.
  std::vector<IsoCharacter> spelled_;  ///< Otherwise these are.
  std::size_t size_ = 0;
  std::size_t at_ = 0;
};

}  // namespace rc4000::slang
