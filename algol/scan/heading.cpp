#include "algol/scan/heading.hpp"

#include "algol/scan/token.hpp"

namespace rc4000::algol {
namespace {

using Index = Text::Index;

/// Tells a real comment in the heading from a title that merely uses the word:
///
///     comment the loops begin here;        A comment on sorting
///     begin ...                            begin integer i; ...
///
/// On the left, the first "begin" is only a word of the comment. On the right, the first semicolon
/// is already inside the program. So it is a comment if something that can lead up to a program
/// follows the semicolon, and no line before the semicolon starts a program.
bool is_real_comment(Text& text, Index from, Index semicolon) {
  if (text[semicolon] == Text::end) return false;
  const Text::Word next = text.word(text.skip_blanks(semicolon + 1));
  const Index after = text.skip_blanks(next.after);
  const bool is_label = text[after] == ':' && text[after + 1] != '=';
  const bool is_comment = next.codes == "comment" || text.holds(after, "<*");
  if (!opens_unit(next.codes) && !is_label && !is_comment) return false;
  for (Index i = from; i < semicolon; i = text.step(i)) {
    if (opens_unit(text.word(i).codes) && text.starts_line(i)) return false;
  }
  return true;
}

/// Whether the program's labels may start at `label`, when its `begin` is at `begin`. A word and a
/// colon at the end of a line of other words, as in "A test of write:", is only a title.
bool may_label_program(Text& text, Index label, Index begin) {
  return text.starts_line(label) || text.position(label).line == text.position(begin).line;
}

}  // namespace

bool opens_unit(std::string_view word) {
  return word == "begin" || word == "external";
}

// Goes through the heading word by word, passing over comments, and remembers where the latest run
// of labels began. In this heading the program starts at `first`:
//
//     An example of write:
//     first: second: begin ...
std::optional<Index> skip_heading(Text& text) {
  std::optional<Index> labels;
  // These two keep a long heading from being searched again and again for the same closing sign.
  bool has_comment_bracket = true;
  Index semicolon = 0;

  for (Index i = text.skip_blanks(0); text[i] != Text::end; i = text.skip_blanks(i)) {
    if (has_comment_bracket && text.holds(i, "<*")) {
      const Index close = text.find(i + 2, "*>");
      has_comment_bracket = text[close] != Text::end;
      i = (has_comment_bracket ? close : i) + 2;
      continue;
    }
    const Text::Word word = text.word(i);
    if (word.codes == "begin" && labels && may_label_program(text, *labels, i)) return labels;
    if (opens_unit(word.codes)) return i;
    if (word.codes == "comment" && i >= semicolon) {
      semicolon = text.find(i, ";");
      if (is_real_comment(text, word.after, semicolon)) {
        i = semicolon + 1;
        continue;
      }
    }
    const Index colon = text.skip_blanks(word.after);
    if (Text::is_letter(text[i]) && text[colon] == ':' && !keyword(word.codes)) {
      // A label that starts a line takes over from one that may be the end of a title.
      if (!labels || (text.starts_line(i) && !text.starts_line(*labels))) labels = i;
      i = colon + 1;
    } else {
      labels.reset();
      i = text.step(i);
    }
  }
  return std::nullopt;
}

}  // namespace rc4000::algol
