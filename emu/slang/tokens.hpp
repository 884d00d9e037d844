// The assembler's place in the text: the current token, and a view of the next.
#pragma once

#include <string>
#include <string_view>
#include <utility>

#include "emu/slang/mistake.hpp"
#include "emu/slang/scanner.hpp"

namespace rc4000::slang {

class Tokens {
 public:
  Tokens(const Source& source, Spellings spellings)
      : scanner_(source, spellings), current_(scanner_.next()), following_(scanner_.next()) {}

  [[nodiscard]] const Token& current() const { return current_; }
  [[nodiscard]] const Token& following() const { return following_; }
  [[nodiscard]] Position position() const { return current_.position; }
  [[nodiscard]] bool at(TokenKind kind) const { return current_.kind == kind; }
  [[nodiscard]] bool at_separator() const {
    return at(TokenKind::new_line) || at(TokenKind::comma);
  }
  /// A directive needs no comma before it.
  [[nodiscard]] bool at_end_of_statement() const {
    return at_separator() || at(TokenKind::directive) || at(TokenKind::message) ||
           at(TokenKind::end);
  }

  Token take() { return std::exchange(current_, std::exchange(following_, scanner_.next())); }
  bool accept(TokenKind kind) {
    if (!at(kind)) return false;
    take();
    return true;
  }

  /// The mistake of finding the current token in place of `what`. A bad token tells its own.
  [[nodiscard]] Mistake expected(std::string_view what, std::string_view hint = {}) const {
    if (at(TokenKind::bad)) return {position(), current_.text, std::string(current_.hint)};
    return {position(), "expected " + std::string(what), std::string(hint)};
  }

 private:
  Scanner scanner_;
  Token current_;
  Token following_;
};

}  // namespace rc4000::slang
