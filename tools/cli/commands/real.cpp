#include <fmt/core.h>

#include "algol/scan/spellings.hpp"
#include "emu/decimal.hpp"
#include "emu/text/iso.hpp"
#include "tools/cli/commands/commands.hpp"
#include "tools/cli/terminal.hpp"

namespace rc4000::cli {
namespace {

/// As in a program, spaces may stand inside the number and typeset signs are understood.
Decimal read_typed_number(const std::string& text) {
  std::string plain;
  for (const IsoCharacter& character : to_iso({"", text}, algol::reference_signs)) {
    if (character.code != ' ') plain += static_cast<char>(character.code);
  }
  const std::optional<Decimal> number = parse_decimal(plain);
  if (!number) {
    throw Failure(fmt::format("'{}' is not a number such as 12, -0.5, 1.5e-8 or \"1.5'-8\"", text));
  }
  return *number;
}

ExitCode show_real(const std::string& text) {
  const Decimal number = read_typed_number(text);
  const std::optional<Real> real =
      real_from_decimal(number.digits, number.exponent, number.negative);
  if (!real) {
    throw Failure(
        fmt::format("{} is outside the range of reals, about 1.6'-617 to 1.6'616 in size", text));
  }
  const std::string bits = fmt::format("{:024b}{:024b}", real->high.bits(), real->low.bits());
  const std::string error = decimal_difference(*real, number, 6);
  print(fmt::format(
      "hex       {:06x} {:06x}\n"
      "octal     {:08o} {:08o}\n"
      "fraction  {}.{} = {} / 2**35\n"
      "exponent  {} = {}\n"
      "value     {}\n"
      "error     {}\n",
      real->high.bits(), real->low.bits(), real->high.bits(), real->low.bits(), bits[0],
      bits.substr(1, 35), real->fraction(), bits.substr(36), real->exponent(), exact_decimal(*real),
      error == "0" ? "0 (exact)" : error + " (the value minus the number)"));
  return ExitCode::done;
}

}  // namespace

void add_real(Command& rc4000) {
  Command& command =
      rc4000.subcommand("real", "Show a number's 48 bits, exact value and rounding error.",
                        "rc4000 real 0.1\nrc4000 real -1.5e-8\nrc4000 real \"3'-11\"");
  auto& number = command.keep<std::string>();
  command.argument("NUMBER", number, "As Algol 5 or C spells it");
  command.action([&number] { return show_real(number); });
}

}  // namespace rc4000::cli
