#include "algol/errata.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "emu/text/diagnostic.hpp"

namespace rc4000::algol {

// An erratum finds its line by text, not by number, and replaces it where it stands. So the line
// numbers and the indentation stay those of the printed text.
Source apply_errata(const Source& text, const Source& errata) {
  const std::vector<std::string_view> printed = text.lines();
  std::vector<std::string> lines(printed.begin(), printed.end());

  const std::vector<std::string_view> entries = errata.lines();
  for (std::size_t i = 0; i < entries.size(); ++i) {
    if (!entries[i].starts_with("- ")) continue;
    const auto fault = [&](std::string_view cause) {
      return InputError(fmt::format("{}:{}: {}", errata.name, errata.first_line + i, cause));
    };
    if (i + 1 == entries.size() || !entries[i + 1].starts_with("+ ")) {
      throw fault("a line that starts with + must follow");
    }
    const std::string_view old = entries[i].substr(2);
    const auto reads_old = [&](std::string_view line) {
      return line.substr(std::min(line.find_first_not_of(' '), line.size())) == old;
    };
    if (std::count_if(lines.begin(), lines.end(), reads_old) != 1) {
      throw fault(fmt::format("{} does not have this line exactly once", text.name));
    }
    std::string& line = *std::find_if(lines.begin(), lines.end(), reads_old);
    line.replace(line.size() - old.size(), old.size(), entries[i + 1].substr(2));
  }
  return {text.name, fmt::format("{}\n", fmt::join(lines, "\n")), text.first_line};
}

}  // namespace rc4000::algol
