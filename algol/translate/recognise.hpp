// The first stage: where an Algol 60 program starts, how it spells its keywords, and whether a text
// is Algol 60 at all.
#pragma once

#include <cstddef>
#include <optional>
#include <string_view>

#include "algol/translate/spellings.hpp"

namespace rc4000::algol60 {

struct Start {
  std::size_t offset = 0;  ///< What stands before it is the heading.
  Dialect dialect;
  bool heading_is_comments = true;  ///< The heading has no title, nor a line such as `#lang`.
};

/// Finds the first `begin`, or the label or procedure declaration that leads up to it.
std::optional<Start> find_start(std::string_view text);

/// Whether the text starts with the declaration of a procedure, after any comments.
bool starts_procedure(std::string_view text, Dialect dialect);

/// For a text that is faulty in both languages: whether it shows more marks of Algol 60, such as
/// `a[i]` and `outreal`, than of Algol 5, such as `<:text:>` and `write(out, ...)`.
bool leans_to_algol60(const Source& source);

}  // namespace rc4000::algol60
