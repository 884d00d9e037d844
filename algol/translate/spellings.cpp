#include "algol/translate/spellings.hpp"

#include <algorithm>
#include <string>

#include "emu/text/iso_reader.hpp"
#include "emu/text/typos.hpp"
#include "emu/text/utf8.hpp"

namespace rc4000::algol60 {
namespace {

struct Row {
  std::string_view text;
  TokenKind kind;
};

// In the tables of keywords and of signs, the first row of each kind is Algol 5's spelling, unless
// `algol5_only` has one.
// clang-format off
constexpr Row keywords[] = {
    {"array", T::array}, {"begin", T::begin}, {"boolean", T::boolean}, {"comment", T::comment},
    {"do", T::do_}, {"else", T::else_}, {"end", T::end}, {"false", T::false_}, {"for", T::for_},
    {"goto", T::goto_}, {"if", T::if_}, {"integer", T::integer}, {"label", T::label},
    {"own", T::own}, {"procedure", T::procedure}, {"real", T::real}, {"step", T::step},
    {"string", T::string}, {"switch", T::switch_}, {"then", T::then}, {"true", T::true_},
    {"until", T::until}, {"value", T::value}, {"while", T::while_},
};

constexpr Row operator_words[] = {
    {"power", T::power}, {"div", T::integer_divide}, {"mod", T::mod},
    {"less", T::less}, {"notgreater", T::less_equal}, {"equal", T::equal},
    {"notless", T::greater_equal}, {"greater", T::greater}, {"notequal", T::not_equal},
    {"not", T::not_}, {"and", T::and_}, {"or", T::or_},
    {"impl", T::implies}, {"implies", T::implies}, {"equiv", T::equivalent},
};

constexpr Row signs[] = {
    {"(", T::open}, {")", T::close}, {",", T::comma}, {":", T::colon}, {";", T::semicolon},
    {":=", T::becomes}, {": =", T::becomes}, {"≔", T::becomes},
    {"[", T::open_subscript}, {"(/", T::open_subscript},
    {"]", T::close_subscript}, {"/)", T::close_subscript},
    {"+", T::plus}, {"-", T::minus}, {"−", T::minus}, {"–", T::minus},
    {"*", T::times}, {"×", T::times}, {"∗", T::times}, {"/", T::divide},
    {"**", T::power}, {"↑", T::power}, {"^", T::power}, {"⭡", T::power}, {"|&", T::power},
    {"|∧", T::power},
    {"÷", T::integer_divide}, {"%", T::integer_divide}, {"'/'", T::integer_divide},
    {"_:", T::integer_divide}, {":\u0332", T::integer_divide},
    {"<", T::less}, {"=", T::equal}, {">", T::greater},
    {"<=", T::less_equal}, {"≤", T::less_equal}, {"⩽", T::less_equal}, {"≦", T::less_equal},
    {"_<", T::less_equal}, {"<\u0332", T::less_equal},
    {">=", T::greater_equal}, {"≥", T::greater_equal}, {"⩾", T::greater_equal},
    {"≧", T::greater_equal}, {"_>", T::greater_equal}, {">\u0332", T::greater_equal},
    {"<>", T::not_equal}, {"≠", T::not_equal}, {"!=", T::not_equal}, {"^=", T::not_equal},
    {"~=", T::not_equal}, {"¬=", T::not_equal}, {"|=", T::not_equal},
    {"¬", T::not_}, {"!", T::not_}, {"~", T::not_},
    {"∧", T::and_}, {"&", T::and_}, {"/\\", T::and_},
    {"∨", T::or_}, {"|", T::or_}, {"\\/", T::or_},
    {"=>", T::implies}, {"⊃", T::implies}, {"->", T::implies}, {"→", T::implies},
    {"_¬", T::implies}, {"¬\u0332", T::implies},
    {"==", T::equivalent}, {"≡", T::equivalent}, {"_=", T::equivalent}, {"=\u0332", T::equivalent},
};

constexpr Row algol5_only[] = {
    {"(", T::open_subscript}, {")", T::close_subscript}, {"//", T::integer_divide},
    {"mod", T::mod}, {"-,", T::not_}, {"and", T::and_}, {"or", T::or_},
};

constexpr std::string_view tens[] = {"⏨", "₁₀", "#"};

constexpr Quotes string_quotes[] = {
    {"\"", "\"", true}, {"“", "”", true}, {"`", "'"}, {"‘", "’"}, {"'('", "')'"}, {"|<", "|>"},
};
// clang-format on

constexpr std::size_t longest_word = 10;

bool is_ascii_letter(char c) {
  return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

std::optional<TokenKind> look_up(std::span<const Row> table, std::string_view word) {
  if (word.size() > longest_word) return std::nullopt;
  const std::string small = in_small_letters(word);
  for (const Row& row : table) {
    if (row.text == small) return row.kind;
  }
  return std::nullopt;
}

std::optional<TokenKind> keyword_or_operator(std::string_view word) {
  if (const std::optional<TokenKind> kind = look_up(keywords, word)) return kind;
  return look_up(operator_words, word);
}

bool is_written_in(Letters letters, std::string_view word) {
  if (letters == Letters::any || word == "Boolean") return true;
  const auto is_small = [](char c) { return c >= 'a'; };
  if (letters == Letters::small) return std::all_of(word.begin(), word.end(), is_small);
  return std::none_of(word.begin(), word.end(), is_small);
}

std::optional<Match> reserved_word_at(std::string_view text, Letters letters) {
  const std::string_view word = word_at(text, Style::reserved);
  if (!is_written_in(letters, word)) return std::nullopt;
  if (word.size() == 2 && in_small_letters(word) == "go") {
    const std::string_view rest = after_blanks(text.substr(2));
    if (in_small_letters(word_at(rest, Style::reserved)) != "to") return std::nullopt;
    return Match{T::goto_, text.size() - rest.size() + 2};
  }
  const std::optional<TokenKind> kind = look_up(keywords, word);
  if (!kind) return std::nullopt;
  return Match{*kind, word.size()};
}

std::optional<Match> quoted_word_at(std::string_view text) {
  if (!text.starts_with('\'')) return std::nullopt;
  std::string word;
  std::size_t size = 1;
  for (; size < text.size() && (is_ascii_letter(text[size]) || text[size] == ' '); ++size) {
    if (text[size] != ' ') word += text[size];
  }
  if (!text.substr(size).starts_with('\'')) return std::nullopt;
  if (word == "GO" || word == "go") {
    // Some quote the two words of `go to` one by one.
    const std::string_view rest = after_blanks(text.substr(size + 1));
    if (in_small_letters(rest.substr(0, 4)) != "'to'") return std::nullopt;
    return Match{T::goto_, text.size() - rest.size() + 4};
  }
  const std::optional<TokenKind> kind = keyword_or_operator(word);
  if (!kind) return std::nullopt;
  return Match{*kind, size + 1};
}

/// Takes one underlined letter off the text and gives it, or gives 0 if none starts the text.
char take_underlined(std::string_view& text, Style style) {
  if (text.size() < 2) return 0;
  const bool gier = style == Style::gier;
  const char letter = gier ? text[1] : text[0];
  const bool marked = gier ? text[0] == '_' : text.substr(1).starts_with(underline);
  if (!marked || !is_ascii_letter(letter)) return 0;
  text.remove_prefix(gier ? 2 : 1 + underline.size());
  return letter;
}

/// Nothing need part two underlined keywords, so the longest keyword among the letters is taken.
std::optional<Match> underlined_word_at(std::string_view text, Style style) {
  std::optional<Match> longest;
  std::string word;
  std::string_view rest = text;
  while (word.size() < longest_word) {
    const char letter = take_underlined(rest, style);
    if (letter == 0) break;
    word += letter;
    if (const std::optional<TokenKind> kind = keyword_or_operator(word)) {
      longest = Match{*kind, text.size() - rest.size()};
    }
    if (word != "go" && word != "GO") continue;
    if (rest.starts_with("_ ")) rest.remove_prefix(1);
    rest = after_blanks(rest);
  }
  return longest;
}

/// The letters of Latin, Greek and Cyrillic beyond ASCII.
bool is_foreign_letter(char32_t c) {
  return (c >= 0xc0 && c <= 0x24f && c != U'×' && c != U'÷') || (c >= 0x386 && c <= 0x4ff);
}

}  // namespace

std::string_view describe(Style style) {
  switch (style) {
    case Style::reserved: break;
    case Style::quoted: return "quoted keywords";
    case Style::underlined: return "underlined keywords";
    case Style::gier: return "GIER's underlined keywords";
  }
  return "reserved words";
}

std::optional<Match> keyword_at(std::string_view text, Dialect dialect) {
  if (dialect.style == Style::reserved) return reserved_word_at(text, dialect.letters);
  if (dialect.style == Style::quoted) return quoted_word_at(text);
  return underlined_word_at(text, dialect.style);
}

std::optional<TokenKind> operator_named(std::string_view word) {
  return look_up(operator_words, word);
}

std::optional<Match> sign_at(std::string_view text) {
  if (text.empty()) return std::nullopt;
  Match longest;
  for (const Row& row : signs) {
    if (row.text[0] == text[0] && row.text.size() > longest.size && text.starts_with(row.text)) {
      longest = {row.kind, row.text.size()};
    }
  }
  if (longest.size == 0) return std::nullopt;
  return longest;
}

std::size_t ten_at(std::string_view text, Style style) {
  for (const std::string_view ten : tens) {
    if (text.starts_with(ten)) return ten.size();
  }
  if (style == Style::reserved || !text.starts_with('\'')) return 0;
  if (text.starts_with("'10'")) return 4;
  const bool has_sign = text.starts_with("'-") || text.starts_with("'+");
  return starts_with_digit(text.substr(has_sign ? 2 : 1)) ? 1 : 0;
}

const Quotes* quotes_at(std::string_view text) {
  for (const Quotes& quotes : string_quotes) {
    if (text.starts_with(quotes.open)) return &quotes;
  }
  return nullptr;
}

std::size_t blank_at(std::string_view text) {
  if (text.empty()) return 0;
  if (text[0] == ' ' || (text[0] >= '\t' && text[0] <= '\r')) return 1;
  if ((text[0] & 0x80) == 0) return 0;
  // The space between two underlined words is often underlined too.
  if (text.starts_with(underline)) return underline.size();
  // Typeset spaces and invisible marks are those that the machine's code takes as such.
  const std::size_t size = utf8::first(text).size;
  const std::optional<IsoCharacter> plain = IsoReader(text.substr(0, size)).next();
  return !plain || plain->code == ' ' ? size : 0;
}

std::size_t letter_or_digit_at(std::string_view text, Style style) {
  if (text.empty()) return 0;
  if (is_ascii_letter(text[0])) {
    return style == Style::underlined && text.substr(1).starts_with(underline) ? 0 : 1;
  }
  if (starts_with_digit(text)) return 1;
  if (text[0] == '_') return style == Style::gier ? 0 : 1;
  const utf8::Decoded decoded = utf8::first(text);
  return is_foreign_letter(decoded.character) ? decoded.size : 0;
}

std::string_view word_at(std::string_view text, Style style) {
  std::size_t size = 0;
  while (const std::size_t more = letter_or_digit_at(text.substr(size), style)) size += more;
  return text.substr(0, size);
}

std::string_view after_blanks(std::string_view text) {
  while (const std::size_t size = blank_at(text)) text.remove_prefix(size);
  return text;
}

std::string_view in_algol5(TokenKind kind) {
  using Table = std::span<const Row>;
  for (const Table table : {Table(algol5_only), Table(signs), Table(keywords)}) {
    for (const Row& row : table) {
      if (row.kind == kind) return row.text;
    }
  }
  return {};
}

}  // namespace rc4000::algol60
