// Makes the messages about a user's text, and lays them out for a terminal.
#include "emu/text/diagnostic.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "emu/text/escape.hpp"
#include "emu/text/utf8.hpp"

namespace rc4000 {
namespace {

constexpr std::size_t excerpt_width = 120;
constexpr std::size_t excerpt_tab_stop = 8;
constexpr std::string_view excerpt_indent = "  ";

/// How many columns a character takes on a terminal. This is exact for European text, and close
/// enough beyond it to aim a caret.
std::size_t terminal_width(char32_t c) {
  const auto within = [c](char32_t low, char32_t high) { return c >= low && c <= high; };
  if (within(0x300, 0x36f) || within(0x200b, 0x200f) || c == 0x2060 || c == 0xfeff) return 0;
  const bool wide = within(0x2e80, 0xa4cf) || within(0xac00, 0xd7a3) || within(0xff01, 0xff60) ||
                    within(0x1f300, 0x1faff);
  return wide ? 2 : 1;
}

struct Excerpt {
  std::string text;
  std::size_t caret = 0;  ///< Places before the caret.
};

/// The line with tabs expanded; of a long line, the part around the column.
Excerpt excerpt_of(std::string_view source_line, int column) {
  // A line may be megabytes long, so only a generous stretch around the column is decoded.
  for (; column > 2 * static_cast<int>(excerpt_width) && !source_line.empty(); --column) {
    source_line.remove_prefix(utf8::first(source_line).size);
  }
  const std::u32string line = utf8::decode(source_line.substr(0, 16 * excerpt_width));
  const std::size_t at = std::min<std::size_t>(std::max(column, 1) - 1, line.size());
  const std::size_t begin = std::min(at - std::min(at, excerpt_width / 2),
                                     line.size() - std::min(line.size(), excerpt_width));
  const std::size_t end = std::min(line.size(), begin + excerpt_width);

  Excerpt excerpt{begin > 0 ? "..." : ""};
  std::size_t width = excerpt.text.size();
  excerpt.caret = width;
  for (std::size_t i = begin; i < end; ++i) {
    if (line[i] == '\t') {
      const std::size_t spaces = excerpt_tab_stop - width % excerpt_tab_stop;
      excerpt.text.append(spaces, ' ');
      width += spaces;
    } else {
      utf8::append(excerpt.text, visible(line[i]));
      width += terminal_width(line[i]);
    }
    if (i < at) excerpt.caret = width;
  }
  if (end < line.size()) excerpt.text += "...";
  return excerpt;
}

std::string severity_label(Severity severity, bool colour) {
  switch (severity) {
    case Severity::error: return colour ? "\033[1;31merror:\033[0m" : "error:";
    case Severity::warning: return colour ? "\033[1;35mwarning:\033[0m" : "warning:";
    case Severity::note: break;
  }
  return colour ? "\033[1;36mnote:\033[0m" : "note:";
}

}  // namespace

Diagnostic diagnose(Severity severity, const Source& source, Position position, std::string message,
                    std::string hint) {
  // A data file may be one line of many megabytes. What lies far beyond the column is never shown.
  const std::size_t enough = 4 * static_cast<std::size_t>(std::max(position.column, 0)) + 65536;
  return {severity,        source.name,
          position,        std::move(message),
          std::move(hint), std::string(source.line(position.line).substr(0, enough))};
}

bool has_errors(const Diagnostics& diagnostics) {
  return std::any_of(diagnostics.begin(), diagnostics.end(),
                     [](const Diagnostic& one) { return one.severity == Severity::error; });
}

/// The parts that a message lacks are left out. In full it looks like this:
///
///   sum.alg:3:6: error: 'totl' is not declared
///     x := totl;
///          ^
///     hint: did you mean 'total'?
std::string render(const Diagnostic& diagnostic, bool colour) {
  const auto painted = [colour](std::string_view style, const std::string& text) {
    return colour ? fmt::format("\033[{}m{}\033[0m", style, text) : text;
  };
  const Position position = diagnostic.position;
  std::string place = for_terminal(diagnostic.file);
  if (position.line > 0) place += fmt::format(":{}", position.line);
  if (position.line > 0 && position.column > 0) place += fmt::format(":{}", position.column);

  std::string text = place.empty() ? "" : painted("1", place + ":") + " ";
  text += fmt::format("{} {}\n", severity_label(diagnostic.severity, colour),
                      for_terminal(diagnostic.message));
  if (position.line > 0 && !diagnostic.source_line.empty()) {
    const Excerpt excerpt = excerpt_of(diagnostic.source_line, position.column);
    text += fmt::format("{}{}\n", excerpt_indent, excerpt.text);
    if (position.column > 0) {
      text += fmt::format("{}{:{}}{}\n", excerpt_indent, "", excerpt.caret, painted("1;32", "^"));
    }
  }
  if (!diagnostic.hint.empty()) {
    text += fmt::format("{}{} {}\n", excerpt_indent, painted("1", "hint:"),
                        for_terminal(diagnostic.hint));
  }
  return text;
}

}  // namespace rc4000
