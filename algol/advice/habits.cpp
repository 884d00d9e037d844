#include "algol/advice/habits.hpp"

#include <span>

#include "algol/scan/token.hpp"
#include "emu/text/typos.hpp"

namespace rc4000::algol::advice {
namespace {

struct Habit {
  std::string_view words;  ///< With a space before and after each.
  std::string_view hint;
};

constexpr Habit foreign_syntax[] = {
    {" to downto by ", "a loop is written: for i:= 1 step 1 until n do"},
    {" elseif elsif elif ", "write 'else if'"},
    {" fi od æ å ", "Algol 5 groups statements with 'begin' and 'end'"},
    {" ø øø ", "write 'or': | is the letter ø"},
    {" int float double bool char var ", "the types are 'integer', 'real' and 'boolean'"},
    {" not ", "Algol 5 writes '-,' for not, as in: if -, found then"},
    {" div ", "Algol 5 writes '//' for division of integers"},
    {" long extend ", "the type 'long' came with Algol 6; use 'integer' or 'real'"},
    {" field ", "'field' variables came with Algol 6; use subscripts, 'shift' and 'extract'"},
    {" repeat ", "'repeat' came with a later Algol; write: again: ...; if -, done then goto again"},
};

constexpr Habit foreign_procedures[] = {
    {" outreal outinteger outstring outtext print printf println writeln newline ",
     "Algol 5 prints with write, as in: write(out, <:x =:>, <<-ddd.dd>, x, <:<10>:>)"},
    {" inreal ininteger input readln ", "Algol 5 reads with read, as in: read(in, n, x)"},
    {" stop exit halt return break ", "jump to a label in front of the 'end', as in: goto done"},
    {" log ", "the natural logarithm is ln"},
    {" atan ", "write arctan"},
    {" tan ", "write sin(x)/cos(x)"},
    {" floor trunc ", "entier rounds down"},
    {" pi ", "declare it, and give it its value with: pi:= 4*arctan(1)"},
};

bool is_among(std::string_view words, const std::string& name) {
  return words.find(" " + in_small_letters(name) + " ") != std::string_view::npos;
}

std::string hint_from(std::span<const Habit> habits, const std::string& name) {
  for (const Habit& habit : habits) {
    if (is_among(habit.words, name)) return std::string(habit.hint);
  }
  return {};
}

}  // namespace

std::string hint_on_foreign_syntax(const std::string& name) {
  const std::string small = in_small_letters(name);
  if (keyword(small)) return "Algol 5 writes its keywords in small letters: " + small;
  // `a[i]` is scanned as the one name aÆiÅ, and `a[i + 1]` starts with the name aÆi.
  if (name.find("Æ") != std::string::npos || name.ends_with("Å")) {
    return "subscripts and bounds stand in round brackets: [ and ] are the letters Æ and Å";
  }
  return hint_from(foreign_syntax, name);
}

std::string hint_on_foreign_name(const std::string& name) {
  const std::string hint = hint_from(foreign_procedures, name);
  return hint.empty() ? hint_on_foreign_syntax(name) : hint;
}

bool needs_backing_store(const std::string& name) {
  return is_among(
      " inrec outrec swoprec changerec inrec6 outrec6 swoprec6 changerec6 invar outvar changevar "
      "getposition getzone setzone getshare setshare getzone6 setzone6 monitor ",
      name);
}

}  // namespace rc4000::algol::advice
