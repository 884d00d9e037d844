// The typed text is cut into pieces, each a name, a number, a string or a sign. Each piece is
// replaced by its Algol spelling, and written out with a space after it.
#include "tools/debugger/commands/respell.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <map>
#include <optional>

#include "algol/scan/text.hpp"
#include "algol/scan/token.hpp"
#include "emu/decimal.hpp"
#include "emu/text/utf8.hpp"

namespace rc4000::debugger {
namespace {

/// Whether the character belongs to a name or a number. To the scanner `[`, `]` and `|` are the
/// letters Æ, Å and ø, but here they are signs unless they were typed as letters.
bool is_in_word(algol::Text& text, std::size_t at) {
  if (std::u32string_view(U"[]|").find(text.written(at)) != Text::npos) return false;
  const int c = text[at];
  return algol::Text::is_letter(c) || algol::Text::is_digit(c) || c == '_' || c == '.' || c == '\'';
}

/// Where the name, number, string or sign that starts at `start` ends. A sign of two characters
/// can only follow an operand: in `a**p` the stars are one sign, and in `**p` they are two.
std::size_t end_of_piece(algol::Text& text, std::size_t start, bool after_operand) {
  for (const auto& [open, close] : {std::pair<Text, Text>{"<:", ":>"}, {"<<", ">"}, {"<*", "*>"}}) {
    const std::size_t last = text.holds(start, open) ? text.find(start + 2, close) : start;
    if (last > start && text.holds(last, close)) return last + close.size();
  }
  for (const Text sign : {"**", "&&", "||", "==", "!=", "<>"}) {
    if (after_operand && text.holds(start, sign)) return start + 2;
  }
  const bool is_decimal = !algol::Text::is_letter(text[start]) && !text.holds(start, "0x");
  std::size_t end = start;
  while (is_in_word(text, end)) {
    const bool starts_exponent =
        is_decimal && Text("eE'").find(static_cast<char>(text[end])) != Text::npos;
    end += starts_exponent && (text[end + 1] == '-' || text[end + 1] == '+') ? 2 : 1;
  }
  return std::max(end, start + 1);
}

/// Takes the next piece, in UTF-8, and moves `at` on to the one after it. A sign such as ≤ comes
/// out in its plain spelling.
std::string take_piece(algol::Text& text, std::size_t& at, bool after_operand) {
  std::string piece;
  for (const std::size_t end = end_of_piece(text, at, after_operand); at < end; ++at) {
    if (text[at] == iso::unknown || static_cast<char32_t>(text[at]) == text.written(at)) {
      utf8::append(piece, text.written(at));
    } else {
      piece += iso_to_utf8(std::string(1, static_cast<char>(text[at])));
    }
  }
  at = text.skip_blanks(at);
  return piece;
}

/// A number as Algol 5 has it: `0x1f` is 31 and `1e-8` is 1'-8. A whole number that is too large
/// for an integer becomes a real, which will do as an address. Any other word stays as it is.
std::string respell_number(const std::string& word) {
  const char* const end = word.data() + word.size();
  for (const auto& [prefix, radix] : {std::pair{"0x", 16}, {"0o", 8}, {"0b", 2}, {"", 10}}) {
    if (!word.starts_with(prefix)) continue;
    std::uint32_t bits = 0;
    const auto [stop, error] = std::from_chars(word.data() + Text(prefix).size(), end, bits, radix);
    if (error != std::errc{} || stop != end || bits > Word::mask) continue;
    if (bits <= Word::max) return radix == 10 ? word : std::to_string(bits);
    if (radix != 10) return fmt::format("(1 shift 23 add {})", bits & Word::max);
  }
  const std::optional<Decimal> number = parse_decimal(word);
  return number ? fmt::format("({}'{})", number->digits, number->exponent) : word;
}

/// If `$1`, `$`, `$$` or `$$2` comes next, takes it and gives the name that stands for it.
std::optional<std::string> take_printed_value(algol::Text& text, std::size_t& at) {
  if (text.written(at) != '$' || algol::Text::is_letter(text[at + 1])) return std::nullopt;
  const bool is_double = text[at + 1] == '$';
  std::string digits;
  for (at += is_double ? 2 : 1; algol::Text::is_digit(text[at]); ++at)
    digits += static_cast<char>(text[at]);
  at = text.skip_blanks(at);
  if (digits.empty()) return fmt::format("{}{}", printed_before, is_double ? 1 : 0);
  return fmt::format("{}{}", is_double ? printed_before : printed_number, digits);
}

}  // namespace

// The same sign may mean two things: `*` after an operand multiplies, and anywhere else it is a
// prefix. A prefix becomes a call, whose bracket is closed at the end of the next whole operand.
// `open_calls` holds the depth of brackets at which each such call was opened.
std::string respell(Text typed) {
  static const std::map<Text, Text> operators{{"&&", "and"}, {"||", "or"}, {"==", "="},
                                              {"!=", "<>"},  {"%", "mod"}, {"not", "-,"}};
  static const std::map<Text, Text> prefixes{
      {"*", word_at}, {"&", address_of_variable}, {"$", register_named}};
  algol::Text text(typed);
  std::string result;
  std::vector<int> open_calls;
  int depth = 0;
  bool after_operand = false;
  for (std::size_t at = text.skip_blanks(0); text[at] != algol::Text::end;) {
    const std::optional<std::string> printed = take_printed_value(text, at);
    const bool is_word = printed || is_in_word(text, at);
    std::string piece = printed ? *printed : take_piece(text, at, after_operand);
    if (piece.starts_with("<*")) continue;  // It is a comment.
    const bool bracket_follows = text[at] == '(' || text.written(at) == '[';

    if (piece == "!" && !after_operand) piece = "not";
    if (piece == "not" && (result.ends_with("= ") || result.ends_with("<> "))) {
      // C allows `a == !b`, where Algol needs brackets.
      piece = "(-,";
      open_calls.push_back(depth);
    } else if (!after_operand && prefixes.contains(piece)) {
      piece = fmt::format("{}(", prefixes.at(piece));
      open_calls.push_back(depth);
    } else if (piece == "(" || piece == "[") {
      // In `a[i][j]`, the two brackets in the middle make a comma.
      const bool follows_bracket = result.ends_with(") ");
      if (follows_bracket) result.resize(result.size() - 2);
      piece = follows_bracket ? "," : "(";
      ++depth;
    } else if (piece == ")" || piece == "]") {
      piece = ")";
      --depth;
    } else if (operators.contains(piece)) {
      piece = operators.at(piece);
    }
    const bool is_name_or_number = is_word && !algol::keyword(piece) && !piece.ends_with(',');
    after_operand = is_name_or_number || piece == "true" || piece == "false" || piece == ")" ||
                    piece.starts_with("<:");
    result += respell_number(piece) + " ";
    while (after_operand && !bracket_follows && !open_calls.empty() && open_calls.back() == depth) {
      result += ") ";
      open_calls.pop_back();
    }
  }
  return result;
}

}  // namespace rc4000::debugger
