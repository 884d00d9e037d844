#include "algol/translate/recognise.hpp"

#include <algorithm>
#include <map>
#include <string>

#include "algol/compiler.hpp"
#include "algol/translate/library.hpp"
#include "algol/translate/scanner.hpp"

namespace rc4000::algol60 {
namespace {

struct StyledKeyword {
  Match match;
  Dialect dialect;
};

/// The keyword that starts the text, in whichever style it is written.
std::optional<StyledKeyword> any_keyword_at(std::string_view text) {
  for (const Style style : {Style::quoted, Style::underlined, Style::gier, Style::reserved}) {
    const std::optional<Match> match = keyword_at(text, {style});
    if (!match) continue;
    Dialect dialect{style};
    if (keyword_at(text, {style, Letters::capital})) dialect.letters = Letters::capital;
    if (keyword_at(text, {style, Letters::small})) dialect.letters = Letters::small;
    return StyledKeyword{*match, dialect};
  }
  return std::nullopt;
}

/// Tells `real procedure f(x);` from a title such as "Procedure for sorting".
bool starts_heading(std::string_view text, StyledKeyword first) {
  text = after_blanks(text.substr(first.match.size));
  if (first.match.kind != T::procedure) {
    const std::optional<Match> second = keyword_at(text, {first.dialect.style});
    if (!is_declarator(first.match.kind) || !second || second->kind != T::procedure) return false;
    text = after_blanks(text.substr(second->size));
  }
  const std::string_view name = word_at(text, first.dialect.style);
  if (name.empty()) return false;
  if (first.dialect.style != Style::reserved) return true;
  text = after_blanks(text.substr(name.size()));
  return text.starts_with('(') || text.starts_with(';');
}

/// The size of the label and its colon that start the text, or 0. A label may hold spaces.
std::size_t label_at(std::string_view text) {
  std::size_t size = 0;
  while (const std::size_t word = word_at(text.substr(size), Style::underlined).size()) {
    if (any_keyword_at(text.substr(size))) return 0;
    size = text.find_first_not_of(' ', size + word);
    if (size == std::string_view::npos) return 0;
  }
  return size > 0 && text[size] == ':' ? size + 1 : 0;
}

/// A mark of one language that the other lacks. Each sort of mark counts once, however often it
/// occurs, so that one habit from the other language does not outweigh everything else.
struct Mark {
  std::string_view sort;
  int weight = 0;  ///< Positive for Algol 60, and negative for Algol 5.
};

Mark mark_of_name(const Token& name, const Token& next, const Token& second) {
  const bool takes_zone = second.text == "in" || second.text == "out";
  if (next.kind == T::open && takes_zone) return {"zone", -3};
  if (name.text.starts_with("zone") && name.written.starts_with("zone ")) return {"zone", -3};
  const LibraryProcedure* known = find_in_library(name.text, Style::reserved);
  if (known != nullptr && known->type == algol::Type::none && next.kind != T::becomes &&
      (next.kind == T::open || known->parameters.empty())) {
    return {"library", 2};
  }
  const bool takes_channel = next.kind == T::open && second.kind == T::integer_constant;
  if (takes_channel && name.text.starts_with("out")) return {"library", 1};
  return {};
}

/// The mark that starts at token i. Most tokens are none, and have the weight 0.
Mark mark_at(const Tokens& tokens, std::size_t i) {
  const Token& token = tokens[i];
  const Token& next = tokens[std::min(i + 1, tokens.size() - 1)];
  const Token& second = tokens[std::min(i + 2, tokens.size() - 1)];
  switch (token.kind) {
    case T::name: return mark_of_name(token, next, second);
    case T::open_subscript: return {"subscript", 1};
    case T::string_constant: return {"string", 1};
    case T::boolean: return {"Boolean", token.written == "Boolean" ? 1 : 0};
    case T::array: return {"round bounds", second.kind == T::open ? -1 : 0};
    case T::invalid:
      if (token.written == algol::algol60_mark) return {"translated already", -100};
      return {"sign of Algol 5", token.text.empty() ? 0 : -2};
    case T::power:
    case T::integer_divide:
    case T::not_equal: {
      const std::string_view sign = token.written;
      return {"sign of Algol 60", sign == "^" || sign == "%" || sign == "!=" ? 1 : 0};
    }
    default: return {};
  }
}

}  // namespace

// Goes through the heading word by word. A keyword counts only where a statement could start, which
// is at the start of a line or after a semicolon or a label. So a title may use the words "begin"
// and "comment".
std::optional<Start> find_start(std::string_view text) {
  Start start;
  std::optional<std::size_t> labels;  // Where the labels began, if only comments have followed.
  bool may_start = true;
  bool has_semicolon = true;
  for (std::size_t at = 0; at < text.size();) {
    const std::string_view rest = text.substr(at);
    if (const std::size_t blank = blank_at(rest)) {
      may_start = may_start || rest[0] == '\n';
      at += blank;
      continue;
    }
    if (may_start && word_at(rest, Style::reserved) == "external") break;  // It is Algol 5.
    const std::optional<StyledKeyword> keyword = may_start ? any_keyword_at(rest) : std::nullopt;
    if (keyword && (keyword->match.kind == T::begin || starts_heading(rest, *keyword))) {
      start.offset = keyword->match.kind == T::begin ? labels.value_or(at) : at;
      start.dialect = keyword->dialect;
      return start;
    }
    if (keyword && keyword->match.kind == T::comment && has_semicolon) {
      const std::size_t semicolon = text.find(';', at);
      has_semicolon = semicolon != std::string_view::npos;
      if (has_semicolon) at = semicolon + 1;
    } else if (const std::size_t label = may_start ? label_at(rest) : 0) {
      if (!labels) labels = at;
      at += label;
    } else {
      start.heading_is_comments = false;
      labels.reset();
      may_start = rest[0] == ';';
      at += std::max<std::size_t>(word_at(rest, Style::reserved).size(), 1);
    }
  }
  return std::nullopt;
}

bool starts_procedure(std::string_view text, Dialect dialect) {
  while (true) {
    text = after_blanks(text);
    const std::optional<Match> keyword = keyword_at(text, dialect);
    if (!keyword) return false;
    if (keyword->kind != T::comment) return starts_heading(text, {*keyword, dialect});
    const std::size_t semicolon = text.find(';');
    if (semicolon == std::string_view::npos) return false;
    text.remove_prefix(semicolon + 1);
  }
}

// Adds up the weights of the marks. The style of the keywords is one of them.
bool leans_to_algol60(const Source& source) {
  const std::optional<Start> start = find_start(source.text);
  if (!start) return false;
  const std::string_view heading = std::string_view(source.text).substr(0, start->offset);
  if (heading.find("#lang algol60") != std::string_view::npos) return true;

  std::map<std::string_view, int> marks;
  if (start->dialect.style != Style::reserved) {
    marks["keywords"] = 3;
  } else if (start->dialect.letters != Letters::small) {
    marks["keywords"] = 1;
  }
  Reporter silent(source);
  const Tokens tokens = Scanner(source, *start, silent).all_tokens();
  for (std::size_t i = 0; i < tokens.size(); ++i) {
    if (const Mark mark = mark_at(tokens, i); mark.weight != 0) marks[mark.sort] = mark.weight;
  }
  int balance = 0;
  for (const auto& mark : marks) balance += mark.second;
  return balance > 0;
}

}  // namespace rc4000::algol60
