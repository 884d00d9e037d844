#include "algol/check/advice.hpp"

#include <fmt/core.h>

#include "algol/scan/token.hpp"
#include "emu/text/counted.hpp"
#include "emu/text/escape.hpp"
#include "emu/text/typos.hpp"

namespace rc4000::algol {
namespace {

struct ForeignNames {
  std::string_view names;  ///< With a space before and after each.
  std::string_view hint;
};

constexpr ForeignNames foreign_names[] = {
    {" outreal outinteger outstring outtext outsymbol outcharacter outboolean outarray outint "
     "output outfix outimage print printn printf println writeln writetext ",
     "Algol 5 prints with write, as in: write(out, <:x =:>, <<-ddd.dd>, x, <:<10>:>)"},
    {" newline outterminator outcr outline nlcr ", "end a line with: write(out, <:<10>:>)"},
    {" inreal ininteger inarray inint input readln readreal ",
     "Algol 5 reads with read, as in: read(in, n, x)"},
    {" insymbol inchar incharacter ", "read a character with: readchar(in, i)"},
    {" not ", "Algol 5 writes '-,' for not, as in: if -, found then"},
    {" div ", "Algol 5 writes '//' for division of integers"},
    {" long extend ", "the type 'long' came with Algol 6; use 'integer' or 'real'"},
    {" repeat ", "'repeat' came with a later Algol; write: again: ...; if -, done then goto again"},
    {" stop exit halt return break ", "jump to a label in front of the 'end', as in: goto done"},
    {" log ", "the natural logarithm is ln"},
    {" atan ", "write arctan"},
    {" tan ", "write sin(x)/cos(x)"},
    {" iabs fabs ", "abs takes integers and reals alike"},
    {" floor trunc ", "entier rounds down"},
    {" pi ", "declare it, and give it its value with: pi:= 4*arctan(1)"},
    {" maxint ", "the greatest integer is 8388607"},
    {" maxreal minreal epsilon ", "reals reach from about 1.6'-617 to 1.6'616, in steps of 3'-11"},
};

constexpr std::string_view backing_store_names =
    " inrec outrec swoprec changerec inrec6 outrec6 swoprec6 changerec6 invar outvar changevar "
    "getposition getzone setzone getshare setshare getzone6 setzone6 monitor ";

bool is_among(std::string_view names, const std::string& name) {
  return names.find(" " + name + " ") != std::string_view::npos;
}

}  // namespace

Advice advice_on_undeclared(const std::string& name, const std::vector<std::string>& in_sight) {
  const std::string small = in_small_letters(name);
  if (is_among(backing_store_names, small)) return advice_on_backing_store(in_quotes(name));

  const std::string message = in_quotes(name) + " is not declared";
  for (const ForeignNames& foreign : foreign_names) {
    if (is_among(foreign.names, small)) return {message, std::string(foreign.hint)};
  }
  if (keyword(small)) return {message, "Algol 5 writes its keywords in small letters: " + small};
  if (const std::string* near = nearest_word(name, in_sight)) {
    return {message, "did you mean " + in_quotes(*near) + "?"};
  }
  if (name.find("Æ") != std::string::npos && name.ends_with("Å")) {
    return {message, "subscripts stand in round brackets: [ and ] are the letters Æ and Å"};
  }
  if (name == "æ" || name == "å") {
    return {message, "write 'begin' and 'end': { and } are the letters æ and å"};
  }
  return {message};
}

Advice advice_on_backing_store(std::string_view what) {
  return {fmt::format("backing-store zones are not there, and so neither is {}", what),
          "zones serve the reader, punch and typewriter, through read, write and their kin"};
}

std::string describe(Type type) {
  switch (type) {
    case Type::integer: return "an integer";
    case Type::real: return "a real";
    case Type::boolean: return "a boolean";
    case Type::string: return "a string";
    case Type::label: return "a label";
    case Type::zone: return "a zone";
    default: return "a";
  }
}

std::string describe_wanted(Type type) {
  return type == Type::integer || type == Type::real ? "a number" : describe(type);
}

std::string describe(const Symbol& symbol) {
  switch (symbol.kind) {
    case Kind::array: return describe(symbol.type) + " array";
    case Kind::procedure: return describe(symbol.type) + " procedure";
    case Kind::switch_list: return "a switch";
    case Kind::simple: break;
  }
  const bool variable =
      symbol.type == Type::integer || symbol.type == Type::real || symbol.type == Type::boolean;
  return describe(symbol.type) + (variable ? " variable" : "");
}

std::string counted_or_none(std::size_t count, std::string_view noun) {
  return count == 0 ? fmt::format("no {}s", noun) : counted(count, noun);
}

}  // namespace rc4000::algol
