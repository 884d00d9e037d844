// Runs the built command in a temporary folder. Link with rc4000_test_support.
//
//     Sandbox box;
//     box.write("a.alg", "begin write(out, 1) end");
//     const CommandResult result = box.run({"run", "a.alg"});
#pragma once

#include <iosfwd>
#include <string>
#include <string_view>
#include <vector>

namespace rc4000::test {

struct CommandResult {
  int exit_code = 0;  ///< 128 plus the signal, if one ended it.
  std::string output;
  std::string error;
};
std::ostream& operator<<(std::ostream& stream, const CommandResult& result);

class Sandbox {
 public:
  Sandbox();
  ~Sandbox();
  Sandbox(const Sandbox&) = delete;
  Sandbox& operator=(const Sandbox&) = delete;

  [[nodiscard]] std::string path(const std::string& name) const;
  void write(const std::string& name, std::string_view content) const;
  [[nodiscard]] std::string read(const std::string& name) const;
  [[nodiscard]] bool exists(const std::string& name) const;

  /// `rc4000 ARGUMENTS`. A command that hangs is ended after a minute.
  CommandResult run(const std::vector<std::string>& arguments, std::string_view input = {}) const;
  /// A bash script with rc4000 on its path, for pipes, limits and signals.
  CommandResult shell(const std::string& script, std::string_view input = {}) const;

 private:
  [[nodiscard]] CommandResult spawn(std::vector<std::string> words, std::string_view input) const;

  std::string root_;  ///< Holds the working folder and, beside it, the three standard streams.
};

/// The full path of a file of the project, such as `tapes/examples/hello.alg`.
std::string project_path(const std::string& name);
std::string read_whole_file(const std::string& path);

}  // namespace rc4000::test
