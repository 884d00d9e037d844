#include "tools/cli/files.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <filesystem>
#include <optional>

#include "tools/cli/exit_code.hpp"
#include "tools/cli/posix.hpp"
#include "tools/cli/terminal.hpp"

namespace rc4000::cli {
namespace {

std::optional<FileStatus> output_status(const std::string& path) {
  FileStatus status{};
  const int result = path == "-" ? fstat(STDOUT_FILENO, &status) : stat(path.c_str(), &status);
  return result == 0 ? std::optional(status) : std::nullopt;
}

/// The descriptor that a name such as /dev/stdout stands for. Writing to it keeps what `>>` means.
std::optional<int> descriptor_named(const std::string& path) {
  if (path == "-" || path == "/dev/stdout") return STDOUT_FILENO;
  if (path == "/dev/stderr") return STDERR_FILENO;
  for (const std::string_view folder : {"/dev/fd/", "/proc/self/fd/"}) {
    if (!path.starts_with(folder)) continue;
    const std::string digits = path.substr(folder.size());
    const bool is_number = digits.find_first_not_of("0123456789") == std::string::npos;
    if (is_number && !digits.empty() && digits.size() < 9) return std::stoi(digits);
  }
  return std::nullopt;
}

mode_t mode_of_new_file() {
  const mode_t mask = umask(0);
  umask(mask);
  return 0666 & ~mask;
}

void replace_file(const std::string& path, std::string_view content, mode_t mode) {
  const std::filesystem::path place = behind_links(path);
  std::string temporary = folder_of(place) / ".rc4000-XXXXXX";
  const HeldSignals held;
  const Descriptor file(mkstemp(temporary.data()));
  if (file.number() < 0) fail_to("write", path);
  fchmod(file.number(), mode);  // Some file systems have no modes.
  if (!write_all(file.number(), content) || fsync(file.number()) != 0 ||
      rename(temporary.c_str(), place.c_str()) != 0) {
    const int error = errno;
    unlink(temporary.c_str());
    fail_to("write", path, error);
  }
}

}  // namespace

void check_size(const std::string& name, std::uint64_t size, std::size_t limit) {
  if (size <= limit) return;
  throw Failure(fmt::format("{} is larger than the limit of {} MiB", name, limit >> 20));
}

/// Reads a whole file, or standard input for `-`. A pipe does not tell its size beforehand, so the
/// limit is also checked as the octets come, and one that has none ready yet (EAGAIN) is waited
/// for. A regular file's device and inode are noted, so that no output can overwrite it by another
/// name.
InputFile Files::read(const std::string& path, std::size_t limit) {
  InputFile input{path == "-" ? "<stdin>" : path, {}};
  if (path == "-") {
    if (has_read_standard_input_) throw Failure("standard input ('-') can be read only once");
    has_read_standard_input_ = true;
  }
  const Descriptor file(path == "-" ? dup(STDIN_FILENO) : open(path.c_str(), O_RDONLY));
  FileStatus status{};
  if (file.number() < 0 || fstat(file.number(), &status) != 0) fail_to("read", input.name);
  if (S_ISREG(status.st_mode)) {
    check_size(input.name, static_cast<std::uint64_t>(status.st_size), limit);
    input.content.reserve(static_cast<std::size_t>(status.st_size));
    note_input(input.name, status.st_dev, status.st_ino);
  }
  std::array<char, 1 << 16> buffer;
  while (const ssize_t count = ::read(file.number(), buffer.data(), buffer.size())) {
    if (count > 0) {
      check_size(input.name, input.content.size() + static_cast<std::size_t>(count), limit);
      input.content.append(buffer.data(), static_cast<std::size_t>(count));
    } else if (errno == EAGAIN) {
      pollfd readable{file.number(), POLLIN, 0};
      poll(&readable, 1, -1);
    } else if (errno != EINTR) {
      fail_to("read", input.name);
    }
  }
  return input;
}

void Files::check_output(const std::string& path) const {
  if (path.empty()) throw Failure("the name of the output file is empty");
  const auto status = output_status(path);
  if (!status) {
    if (errno != ENOENT || access(folder_of(behind_links(path)).c_str(), W_OK) != 0) {
      fail_to("write", path);
    }
    return;
  }
  if (S_ISDIR(status->st_mode)) fail_to("write", path, EISDIR);
  for (const Input& input : inputs_) {
    if (input.device != status->st_dev || input.inode != status->st_ino) continue;
    throw Failure(
        fmt::format("the output {} is also the input {}; choose another name", path, input.name));
  }
  if (!descriptor_named(path) && access(path.c_str(), W_OK) != 0) fail_to("write", path);
}

void Files::write(const std::string& path, std::string_view content) const {
  check_output(path);
  const auto status = output_status(path);
  if (descriptor_named(path) == STDOUT_FILENO && is_terminal(Stream::output)) {
    print(content);
  } else if (const auto descriptor = descriptor_named(path)) {
    if (!write_all(*descriptor, content)) fail_to("write", path == "-" ? "standard output" : path);
  } else if (status && !S_ISREG(status->st_mode)) {
    const Descriptor device(open(path.c_str(), O_WRONLY));
    if (device.number() < 0 || !write_all(device.number(), content)) fail_to("write", path);
  } else {
    replace_file(path, content, status ? status->st_mode & 0777 : mode_of_new_file());
  }
}

}  // namespace rc4000::cli
