#include "tools/job/line.hpp"

#include <algorithm>
#include <array>

#include "algol/scan/outline.hpp"
#include "emu/text/iso_reader.hpp"
#include "emu/text/typos.hpp"
#include "emu/text/utf8.hpp"

namespace rc4000::job {
namespace {

constexpr std::size_t most_words_of_data = 100;

/// Other programs of the real file processor: a line that calls one is a command, not a heading.
constexpr std::array<std::string_view, 8> absent_programs = {"slang", "fortran", "edit",   "copy",
                                                             "move",  "entry",   "assign", "binin"};

}  // namespace

bool is_name(std::string_view text) {
  return algol::as_name(text).has_value();
}

bool resembles(std::string_view word, std::string_view wanted) {
  return rc4000::resembles(word, wanted);
}

// A line is words with blanks between them, perhaps after `name =`. A semicolon starts a comment.
Line Line::split(std::string_view text) {
  Line line;
  bool in_word = false;
  IsoReader reader(text);
  for (auto c = reader.next(); c && c->code != ';'; c = reader.next()) {
    if (!line.result && line.words.size() > most_words_of_data) break;
    if (c->code <= ' ' || c->code == iso::rubout) {
      in_word = false;
    } else if (c->code == '=' && !line.result && line.words.size() == 1 &&
               is_name(line.words.front().text)) {
      line.result = std::move(line.words.front());
      line.result->text = *algol::as_name(line.result->text);
      line.words.clear();
      in_word = false;
    } else {
      if (!in_word) line.words.push_back({.column = c->position.column});
      in_word = true;
      line.words.back().text += static_cast<char>(c->code);
      utf8::append(line.words.back().written, c->written);
    }
  }
  for (LineWord& word : line.words) word.text = algol::as_name(word.text).value_or(word.text);
  return line;
}

bool Line::is_assignment() const {
  if (!result || words.empty()) return false;
  const std::string& program = words.front().text;
  const bool has_size = words.size() > 1 && words[1].text.front() >= '0' && words[1].text[0] <= '9';
  return resembles(program, "algol") || program == "set" ||
         (has_size && resembles(program, "set")) ||
         std::count(absent_programs.begin(), absent_programs.end(), program) > 0;
}

bool Line::opens_text() const {
  return !result && !words.empty() && algol::starts_with_unit(words.front().written);
}

}  // namespace rc4000::job
