// Tests kept as text: a file holds cases, and a case holds a small program beside what it must
// give.
//
//     === what the case shows
//     begin write(out, 1) end
//     --- output
//      1
//
// Lines before the first case are comments. Blank lines at the end of a part are dropped.
#pragma once

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <map>
#include <string>
#include <vector>

namespace rc4000::testing {

struct TextCase {
  std::string place;  ///< `file:line: title`
  std::string program;
  std::map<std::string, std::string> parts;  ///< By the word after `---`.

  [[nodiscard]] std::string part(const std::string& name) const {
    const auto found = parts.find(name);
    return found == parts.end() ? "" : found->second;
  }
};

inline std::vector<TextCase> read_case_file(const std::filesystem::path& path) {
  std::vector<TextCase> cases;
  std::ifstream file(path);
  std::string* part = nullptr;
  std::string blank_lines;
  std::string line;
  for (int number = 1; std::getline(file, line); ++number) {
    if (line.starts_with("=== ")) {
      cases.push_back({path.string() + ":" + std::to_string(number) + ":" + line.substr(3)});
      part = &cases.back().program;
    } else if (part != nullptr && line.starts_with("--- ")) {
      part = &cases.back().parts[line.substr(4)];
    } else if (line.empty()) {
      blank_lines += '\n';
      continue;
    } else if (part != nullptr) {
      *part += blank_lines + line + '\n';
    }
    blank_lines.clear();
  }
  return cases;
}

/// The names, without `.txt`, of the case files in a folder.
inline std::vector<std::string> case_files_in(const std::filesystem::path& folder) {
  std::vector<std::string> names;
  for (const auto& entry : std::filesystem::directory_iterator(folder)) {
    if (entry.path().extension() != ".txt" || entry.path().stem() == "CMakeLists") continue;
    names.push_back(entry.path().stem().string());
  }
  std::sort(names.begin(), names.end());
  return names;
}

}  // namespace rc4000::testing
