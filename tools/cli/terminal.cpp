#include "tools/cli/terminal.hpp"

#include <fmt/core.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstdlib>
#include <cstring>

#include "emu/text/escape.hpp"
#include "tools/cli/exit_code.hpp"
#include "tools/cli/interrupt.hpp"

namespace rc4000::cli {
namespace {

/// Keeps bell, backspace, form feed and carriage return, with which a program may lay out its text.
std::string for_typewriter_on_terminal(std::string_view text) {
  std::string shown;
  while (!text.empty()) {
    const std::size_t kept = std::min(text.find_first_of("\a\b\f\r"), text.size());
    shown += for_terminal(text.substr(0, kept));
    shown += text.substr(kept, 1);
    text.remove_prefix(std::min(kept + 1, text.size()));
  }
  return shown;
}

}  // namespace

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
  static const bool on_terminal = is_terminal(Stream::output);
  if (!write_all(STDOUT_FILENO, on_terminal ? for_typewriter_on_terminal(text) : text)) {
    throw Failure(fmt::format("cannot write to standard output: {}", std::strerror(errno)));
  }
}

bool print_to_error(std::string_view text) {
  return write_all(STDERR_FILENO, for_terminal(text));
}

void replace_error_line(std::string_view text) {
  write_all(STDERR_FILENO, "\r\033[K" + for_terminal(text));
}

void report(const Diagnostics& diagnostics) {
  const bool colour = wants_colour(Stream::error);
  for (const Diagnostic& diagnostic : diagnostics)
    write_all(STDERR_FILENO, render(diagnostic, colour));
}

void report(Severity severity, std::string_view message) {
  report({Diagnostic{.severity = severity, .file = "rc4000", .message = std::string(message)}});
}

}  // namespace rc4000::cli
