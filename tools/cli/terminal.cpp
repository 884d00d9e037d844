#include "tools/cli/terminal.hpp"

#include <fmt/core.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstdlib>
#include <cstring>

#include "tools/cli/exit_code.hpp"
#include "tools/cli/interrupt.hpp"

namespace rc4000::cli {

bool is_terminal(Stream stream) {
  return isatty(static_cast<int>(stream)) != 0;
}

bool output_and_error_meet() {
  struct stat output {};
  struct stat error {};
  return fstat(STDOUT_FILENO, &output) == 0 && fstat(STDERR_FILENO, &error) == 0 &&
         output.st_dev == error.st_dev && output.st_ino == error.st_ino;
}

bool wants_colour(Stream stream) {
  const char* const no_colour = std::getenv("NO_COLOR");
  const char* const terminal = std::getenv("TERM");
  if (no_colour != nullptr && *no_colour != '\0') return false;
  if (terminal != nullptr && std::string_view(terminal) == "dumb") return false;
  return is_terminal(stream);
}

bool write_all(int descriptor, std::string_view octets) {
  while (!octets.empty()) {
    // After Ctrl-C, a reader that has stopped reading must not hold the command.
    pollfd writable{descriptor, POLLOUT, 0};
    if (was_interrupted() && poll(&writable, 1, 100) == 0) {
      errno = EINTR;
      return false;
    }
    const ssize_t written = write(descriptor, octets.data(), octets.size());
    if (written >= 0) {
      octets.remove_prefix(static_cast<std::size_t>(written));
    } else if (errno == EAGAIN) {
      poll(&writable, 1, -1);
    } else if (errno != EINTR) {
      return false;
    }
  }
  return true;
}

void print(std::string_view text) {
  if (!write_all(STDOUT_FILENO, text)) {
    throw Failure(fmt::format("cannot write to standard output: {}", std::strerror(errno)));
  }
}

bool print_to_error(std::string_view text) {
  return write_all(STDERR_FILENO, text);
}

void report(const Diagnostics& diagnostics) {
  const bool colour = wants_colour(Stream::error);
  for (const Diagnostic& diagnostic : diagnostics) print_to_error(render(diagnostic, colour));
}

void report(Severity severity, std::string_view message) {
  report({Diagnostic{.severity = severity, .file = "rc4000", .message = std::string(message)}});
}

}  // namespace rc4000::cli
