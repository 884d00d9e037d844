// Standard output and standard error.
#pragma once

#include <string_view>

#include "emu/text/diagnostic.hpp"

namespace rc4000::cli {

enum class Stream { input = 0, output = 1, error = 2 };

bool is_terminal(Stream stream);
/// Whether standard output and standard error go to one terminal, pipe or file.
bool output_and_error_meet();
/// True on a terminal, unless NO_COLOR is set or TERM is `dumb`.
bool wants_colour(Stream stream);

/// Writes to standard output at once. Throws Failure on a full disk or a closed pipe. A pipe or a
/// file gets the text exactly. A terminal gets signs for the controls that a typewriter does not
/// obey.
void print(std::string_view text);
/// Writes to standard error at once, with signs for control characters. False if that failed, which
/// there is no way to report.
bool print_to_error(std::string_view text);
/// Erases the terminal's present line and writes the text in its place, for showing progress.
void replace_error_line(std::string_view text);

/// Each with its line and caret, on standard error.
void report(const Diagnostics& diagnostics);
/// `rc4000: error: MESSAGE` on standard error.
void report(Severity severity, std::string_view message);

/// Writes all of `octets` to a descriptor. On failure it returns false and leaves errno set.
bool write_all(int descriptor, std::string_view octets);

}  // namespace rc4000::cli
