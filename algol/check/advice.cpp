#include "algol/check/advice.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

#include "algol/scan/reporter.hpp"
#include "algol/scan/token.hpp"
#include "emu/text/counted.hpp"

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

/// The fewest insertions, removals, changes and swaps of neighbours that turn one into the other.
std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::size_t> older(b.size() + 1);
  std::vector<std::size_t> old(b.size() + 1);
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (std::size_t i = 1; i <= a.size(); ++i) {
    older.swap(old);
    old.swap(row);
    row[0] = i;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      row[j] = std::min({old[j] + 1, row[j - 1] + 1, old[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
        row[j] = std::min(row[j], older[j - 2] + 1);
      }
    }
  }
  return row.back();
}

/// The first of the nearest, or null. Among names of one or two letters, only case may differ.
const std::string* nearest_name(const std::string& name, const std::vector<std::string>& names) {
  constexpr std::size_t longest = 64;
  if (name.size() > longest) return nullptr;
  const std::string small = in_small_letters(name);
  std::size_t too_far = name.size() < 3 ? 1 : name.size() < 6 ? 2 : 3;
  const std::string* nearest = nullptr;
  for (const std::string& other : names) {
    if (other.size() + too_far <= name.size() || name.size() + too_far <= other.size()) continue;
    if (const std::size_t d = edit_distance(small, in_small_letters(other)); d < too_far) {
      too_far = d;
      nearest = &other;
    }
  }
  return nearest;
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
  if (const std::string* near = nearest_name(name, in_sight)) {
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
