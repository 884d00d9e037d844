#include "tools/job/line.hpp"

#include <algorithm>
#include <array>

#include "emu/text/iso.hpp"
#include "emu/text/typos.hpp"
#include "emu/text/utf8.hpp"

namespace rc4000::job {
namespace {

/// No command is this long, and a line of data may be very much longer.
constexpr std::size_t longest_command = 1000;

/// Other programs of the real file processor: a line that calls one is a command, not a heading.
constexpr std::array<std::string_view, 8> absent_programs = {"slang", "fortran", "edit",   "copy",
                                                             "move",  "entry",   "assign", "binin"};

bool is_letter_code(char c) {
  return (c >= 'a' && c <= '}') || (c >= 'A' && c <= ']');
}

bool is_name_code(char c) {
  return is_letter_code(c) || (c >= '0' && c <= '9') || c == '_';
}

}  // namespace

bool is_name(std::string_view text) {
  return !text.empty() && is_letter_code(text.front()) &&
         std::all_of(text.begin(), text.end(), is_name_code);
}

Line Line::split(std::string_view text) {
  Line line;
  bool in_word = false;
  for (const IsoCharacter& c : to_iso({"", std::string(text.substr(0, longest_command))})) {
    if (c.code == ';') break;
    if (c.code <= ' ' || c.code == iso::rubout) {
      in_word = false;
    } else if (c.code == '=' && !line.result && line.words.size() == 1 &&
               is_name(line.words.front().text)) {
      line.result = std::move(line.words.front());
      line.words.clear();
      in_word = false;
    } else {
      if (!in_word) line.words.push_back({.column = c.position.column});
      in_word = true;
      line.words.back().text += static_cast<char>(c.code);
      utf8::append(line.words.back().written, c.written);
    }
  }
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
  if (result || words.empty()) return false;
  const std::string& word = words.front().text;
  const std::string first(word.begin(), std::find_if_not(word.begin(), word.end(), is_name_code));
  return first == "begin" || first == "external";
}

}  // namespace rc4000::job
