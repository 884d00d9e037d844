#include "tools/verify/archive.hpp"

#include <fmt/core.h>

#include <sstream>

#include "emu/tape/input.hpp"

namespace rc4000::verify {

InputError DataLine::fault(std::string_view cause) const {
  return InputError{fmt::format("{}: {}", place, cause)};
}

Archive Archive::built_in() {
  constexpr std::string_view folder = "tapes/householder/";
  Archive archive;
  for (const EmbeddedFile& file : householder_files()) {
    archive.files.emplace(file.name.substr(folder.size()), file.content);
  }
  return archive;
}

Source Archive::text(const std::string& name) const {
  const auto file = files.find(name);
  if (file == files.end()) throw InputError(fmt::format("{}: the report has no such file", name));
  return tape::read_input(name, file->second).source;
}

std::vector<DataLine> Archive::lines(const std::string& name) const {
  const Source source = text(name);
  std::vector<DataLine> lines;
  int number = 0;
  for (const std::string_view text : source.lines()) {
    DataLine line{fmt::format("{}:{}", name, ++number), std::string(text)};
    std::istringstream words(line.text);
    for (std::string word; words >> word;) line.words.push_back(word);
    if (!line.words.empty() && line.words.front().front() != ';') lines.push_back(std::move(line));
  }
  return lines;
}

}  // namespace rc4000::verify
