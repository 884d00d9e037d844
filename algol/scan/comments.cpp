// The comments: between <* and *>, after `comment` or `message`, and after `end`.
#include "algol/scan/scanner.hpp"

namespace rc4000::algol {

// bracketed_comment = "<*" { character } "*>"
void Scanner::skip_blanks_and_bracketed_comments() {
  at_ = text_.skip_blanks(at_);
  while (text_.holds(at_, "<*")) {
    const Index close = text_.find(at_ + 2, "*>");
    if (text_[close] == Text::end) {
      error(at_, faults::open_bracketed_comment());
      cut_short_ = true;
    }
    at_ = text_.skip_blanks(close + 2);
  }
}

// comment = ( "comment" | "message" ) { character } ";"
// The keyword, at `start`, has been taken. A message is printed, on one line.
void Scanner::comment(Index start, bool printed) {
  const Index semicolon = text_.find(at_, ";");
  if (text_[semicolon] == Text::end) {
    error(start, faults::open_comment());
    cut_short_ = true;
  } else if (printed) {
    std::string codes;
    for (Index i = text_.skip_blanks(at_); i < semicolon; ++i) {
      const int c = text_[i];
      if (!Text::is_blank(c) || c == '_') {
        codes += c == iso::unknown || c < ' ' ? '?' : static_cast<char>(c);
      } else if (!codes.ends_with(' ')) {
        codes += ' ';
      }
    }
    if (codes.ends_with(' ')) codes.pop_back();
    if (!codes.empty()) reporter_.note(text_.position(start), iso_to_utf8(codes));
  }
  if (!cut_short_) passages_.push_back({Passage::Kind::comment, start, semicolon, token_count_});
  at_ = semicolon + 1;
}

// end_comment = anything after an "end", up to the next ";", "end" or "else"
void Scanner::end_comment() {
  const Index from = at_;
  for (;; at_ = text_.step(at_)) {
    skip_blanks_and_bracketed_comments();
    const std::string word = text_.word(at_).codes;
    if (text_[at_] == ';' || text_[at_] == Text::end || word == "end" || word == "else") break;
  }
  if (at_ > from) passages_.push_back({Passage::Kind::end_comment, from, at_, token_count_});
}

}  // namespace rc4000::algol
