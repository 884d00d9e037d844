// The Algol 5 text while it is being made: a piece for each token of the Algol 60 text. The writer
// replaces pieces and adds text around them, but never adds or removes a line end. So each line of
// the translation comes from the line of the same number.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "algol/translate/translate.hpp"
#include "algol/translate/tree.hpp"

namespace rc4000::algol60 {

class Draft {
 public:
  /// Starts with each keyword, sign and constant in Algol 5's spelling, and each name as it is.
  explicit Draft(const Tokens& tokens);

  void replace(std::size_t token, std::string text);
  /// Leaves the tokens out, but not the comments and line ends between them.
  void drop(std::size_t first, std::size_t last);
  /// These add text outside whatever has been added to that token so far.
  void put_before(std::size_t token, std::string_view text);
  void put_after(std::size_t token, std::string_view text);
  void wrap(const Node& node, std::string_view before, std::string_view after);

  /// The node's text so far, in one line and without comments.
  [[nodiscard]] std::string copy_of(const Node& node) const;

  /// Sets the translation's text and its places.
  void finish(Translation& translation) const;

 private:
  struct Piece {
    std::string before;
    std::string text;
    std::string after;
  };

  const Tokens& tokens_;
  std::vector<Piece> pieces_;
};

}  // namespace rc4000::algol60
