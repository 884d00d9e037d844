#include "tests/support/sandbox.hpp"

#include <fcntl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <filesystem>
#include <fstream>
#include <sstream>
#include <stdexcept>

namespace rc4000::test {
namespace {

constexpr unsigned seconds_allowed = 60;

void write_whole_file(const std::string& path, std::string_view content) {
  std::ofstream file(path, std::ios::binary);
  if (!(file << content)) throw std::runtime_error("cannot write " + path);
}

void redirect(int descriptor, const std::string& path, int flags) {
  const int file = open(path.c_str(), flags, 0666);
  if (file < 0 || dup2(file, descriptor) < 0) _exit(126);
  if (file != descriptor) close(file);
}

}  // namespace

std::ostream& operator<<(std::ostream& stream, const CommandResult& result) {
  return stream << "exit code " << result.exit_code << "\n--- output\n"
                << result.output << "--- error\n"
                << result.error;
}

std::string project_path(const std::string& name) {
  return RC4000_SOURCE_DIR "/" + name;
}

std::string read_whole_file(const std::string& path) {
  const std::ifstream file(path, std::ios::binary);
  if (!file) throw std::runtime_error("cannot read " + path);
  std::ostringstream content;
  content << file.rdbuf();
  return content.str();
}

Sandbox::Sandbox() : root_(std::filesystem::temp_directory_path() / "rc4000-test-XXXXXX") {
  if (mkdtemp(root_.data()) == nullptr) throw std::runtime_error("cannot make " + root_);
  std::filesystem::create_directory(path(""));
}

Sandbox::~Sandbox() {
  std::error_code ignored;
  std::filesystem::remove_all(root_, ignored);
}

std::string Sandbox::path(const std::string& name) const {
  return root_ + "/work/" + name;
}

void Sandbox::write(const std::string& name, std::string_view content) const {
  write_whole_file(path(name), content);
}

std::string Sandbox::read(const std::string& name) const {
  return read_whole_file(path(name));
}

bool Sandbox::exists(const std::string& name) const {
  return std::filesystem::exists(path(name));
}

CommandResult Sandbox::run(const std::vector<std::string>& arguments,
                           std::string_view input) const {
  std::vector<std::string> words = {RC4000_COMMAND};
  words.insert(words.end(), arguments.begin(), arguments.end());
  return spawn(std::move(words), input);
}

CommandResult Sandbox::shell(const std::string& script, std::string_view input) const {
  return spawn({"bash", "-c", "PATH=${0%/*}:$PATH\n" + script, RC4000_COMMAND}, input);
}

CommandResult Sandbox::spawn(std::vector<std::string> words, std::string_view input) const {
  write_whole_file(root_ + "/input", input);
  std::vector<char*> pointers(words.size() + 1, nullptr);
  for (std::size_t i = 0; i < words.size(); ++i) pointers[i] = words[i].data();

  const pid_t child = fork();
  if (child < 0) throw std::runtime_error("cannot start " + words.front());
  if (child == 0) {
    redirect(STDIN_FILENO, root_ + "/input", O_RDONLY);
    redirect(STDOUT_FILENO, root_ + "/output", O_WRONLY | O_CREAT | O_TRUNC);
    redirect(STDERR_FILENO, root_ + "/error", O_WRONLY | O_CREAT | O_TRUNC);
    std::signal(SIGINT, SIG_DFL);  // A shell ignores it for tests that it runs in the background.
    alarm(seconds_allowed);
    if (chdir(path("").c_str()) == 0) execvp(pointers.front(), pointers.data());
    _exit(127);
  }
  int status = 0;
  waitpid(child, &status, 0);
  return {WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status),
          read_whole_file(root_ + "/output"), read_whole_file(root_ + "/error")};
}

}  // namespace rc4000::test
