#include "algol/translate/draft.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "algol/scan/text.hpp"
#include "algol/translate/spellings.hpp"

namespace rc4000::algol60 {
namespace {

/// Between <: and :>, a character that Algol 5 would not take as itself is written by its number.
/// One beyond ASCII becomes its octets in UTF-8, which the library puts together again.
std::string string_in_algol5(std::string_view text) {
  std::string result = "<:";
  for (std::size_t i = 0; i < text.size(); ++i) {
    const auto code = static_cast<unsigned char>(text[i]);
    const std::string_view rest = text.substr(i + 1);
    const bool could_open = code == '<' && (starts_with_digit(rest) || rest.starts_with(':'));
    const bool could_close = code == '>' && result.back() == ':';
    if (code < ' ' || code > '~' || code == '_' || could_open || could_close) {
      result += fmt::format("<{}>", code);
    } else {
      result += text[i];
    }
  }
  return result + ":>";
}

/// Algol 5 has `) letters: (` too, but only with letters.
std::string delimiter_in_algol5(std::string_view written) {
  const bool is_plain = std::all_of(written.begin(), written.end(), [](char c) {
    return algol::Text::is_letter(c) || std::string_view(" ):(").find(c) != std::string_view::npos;
  });
  return std::string(is_plain ? written : ", ");
}

std::string token_in_algol5(const Token& token) {
  switch (token.kind) {
    case TokenKind::string_constant: return string_in_algol5(token.text);
    case TokenKind::parameter_delimiter: return delimiter_in_algol5(token.written);
    case TokenKind::name:
    case TokenKind::integer_constant:
    case TokenKind::real_constant: return token.text;
    default: return std::string(in_algol5(token.kind));
  }
}

/// Appends the text, with a space if two words would otherwise run together, as in 'IF'X'THEN'.
void append_apart(std::string& text, std::string_view more) {
  const auto in_word = [](char c) {
    return algol::Text::is_letter(c) || algol::Text::is_digit(c) || c == '_' || (c & 0x80) != 0;
  };
  if (!text.empty() && !more.empty() && in_word(text.back()) && in_word(more.front())) text += ' ';
  text += more;
}

/// A token such as a string may span lines. These are its line ends, and the last indentation.
std::string line_ends_of(std::string_view written) {
  const std::size_t last = written.rfind('\n');
  if (last == std::string_view::npos) return {};
  const std::string_view line = written.substr(last + 1);
  return std::string(std::count(written.begin(), written.end(), '\n'), '\n') +
         std::string(line.substr(0, line.find_first_not_of(" \t")));
}

bool is_spaces(std::string_view gap) {
  return gap.find_first_not_of(" \t") == std::string_view::npos;
}

}  // namespace

Draft::Draft(const Tokens& tokens) : tokens_(tokens) {
  pieces_.reserve(tokens.size());
  for (const Token& token : tokens) pieces_.push_back({.text = token_in_algol5(token)});
}

void Draft::replace(std::size_t token, std::string text) {
  pieces_[token].text = std::move(text);
}

void Draft::drop(std::size_t first, std::size_t last) {
  for (std::size_t i = first; i <= last; ++i) pieces_[i] = {};
}

void Draft::put_before(std::size_t token, std::string_view text) {
  pieces_[token].before.insert(0, text);
}

void Draft::put_after(std::size_t token, std::string_view text) {
  pieces_[token].after += text;
}

void Draft::wrap(const Node& node, std::string_view before, std::string_view after) {
  put_before(node.first, before);
  put_after(node.last, after);
}

std::string Draft::copy_of(const Node& node) const {
  std::string text;
  for (std::size_t i = node.first; i <= node.last; ++i) {
    if (i > node.first && !tokens_[i].gap.empty()) text += ' ';
    append_apart(text, pieces_[i].before + pieces_[i].text + pieces_[i].after);
  }
  return text;
}

// Joins the pieces, each after the blanks and comments that stood before its token. On the way it
// notes where each token lands, so that a message of the compiler can be moved back to its place.
void Draft::finish(Translation& translation) const {
  std::string& text = translation.algol5.text;
  // `here` is the position of text[counted].
  Position here{translation.algol5.first_line, 1};
  std::size_t counted = 0;
  for (std::size_t i = 0; i < pieces_.size(); ++i) {
    const Token& token = tokens_[i];
    const Piece& piece = pieces_[i];
    // No space is kept before what was dropped, around a sign that became a comma, or after a
    // bracket that was added.
    const bool is_dropped = piece.text.empty() && piece.before.empty() && i + 1 < pieces_.size();
    const bool is_new_comma = piece.text == ", " && token.kind != TokenKind::comma;
    const bool follows_new_bracket = text.ends_with('(') && pieces_[i - 1].text.size() > 1;
    const bool is_spare = is_dropped || is_new_comma || follows_new_bracket || text.ends_with(' ');
    if (!is_spare || !is_spaces(token.gap)) append_apart(text, token.gap);
    append_apart(text, piece.before);
    append_apart(text, piece.text);

    for (; counted < text.size() - piece.text.size(); ++counted) {
      if ((text[counted] & 0xc0) != 0x80) ++here.column;
      if (text[counted] == '\n') here = {here.line + 1, 1};
    }
    translation.places.push_back({here, token.position});
    append_apart(text, piece.after);
    text += line_ends_of(token.written);
  }
  text += '\n';
}

}  // namespace rc4000::algol60
