#include "algol/parse/layouts.hpp"

#include <optional>

namespace rc4000::algol {
namespace {

class LayoutParser {
 public:
  explicit LayoutParser(std::string_view text) : text_(text) {}

  // layout = { " " } [ sign ] places [ "'" [ sign ] ( "z" | "d" | "f" ) [ "d" [ "d" ] ] ]
  std::variant<Layout, LayoutFault> layout() {
    while (accept(' ')) ++layout_.leading_spaces;
    layout_.sign = sign();
    if (const char* message = places()) return fault(message);
    if (accept('\'')) {
      layout_.exponent_sign = sign();
      const std::optional<Layout::Letter> first = peek() == 'b' ? std::nullopt : letter();
      if (!first) return fault("the exponent of a layout starts with d, z or f");
      layout_.exponent_letter = *first;
      for (layout_.exponent_digits = 1; peek() == 'd'; ++at_) {
        if (++layout_.exponent_digits > 3) return fault("an exponent has at most three digits");
      }
    }
    if (at_ < text_.size()) return fault("this character cannot stand here in a layout");
    return layout_;
  }

 private:
  static constexpr int max_significant = 15;
  static constexpr int max_places = 23;  ///< Layout::inner_spaces is a word.

  // places = ( "d" | "z" | "f" | "b" ) { [ " " | "." ] "d" } { [ " " | "." ] "0" }
  /// Gives the fault, if any.
  const char* places() {
    const std::optional<Layout::Letter> first = letter();
    if (!first) return "the digits of a layout start with d, z, f or b";
    layout_.first_letter = *first;
    layout_.significant = layout_.before_point = 1;
    bool point = false;
    for (int place = 1;; ++place) {
      if (peek() == '.' || peek() == ' ') {
        if (peek(1) != 'd' && peek(1) != '0') {
          return peek() == '.' ? "a digit must follow the point of a layout"
                               : "a space in a layout stands first, or alone between two digits";
        }
        if (peek() == '.' && point) return "a layout has only one point";
        if (peek() == ' ') layout_.inner_spaces |= 1 << (place - 1);
        point = point || peek() == '.';
        ++at_;
      }
      if (peek() == 'd') {
        if (layout_.significant < place) return "no d can follow a 0 in a layout";
        if (++layout_.significant > max_significant) return "a layout has at most 15 letters";
      } else if (peek() == 'z' || peek() == 'f' || peek() == 'b') {
        return "only the first digit of a layout may be z, f or b";
      } else if (peek() != '0') {
        return nullptr;
      }
      if (place == max_places) return "a layout has at most 23 digits";
      ++(point ? layout_.after_point : layout_.before_point);
      ++at_;
    }
  }

  Layout::Sign sign() {
    return accept('-')   ? Layout::Sign::minus
           : accept('+') ? Layout::Sign::plus
                         : Layout::Sign::none;
  }

  std::optional<Layout::Letter> letter() {
    if (accept('d')) return Layout::Letter::d;
    if (accept('z')) return Layout::Letter::z;
    if (accept('f')) return Layout::Letter::f;
    if (accept('b')) return Layout::Letter::b;
    return std::nullopt;
  }

  [[nodiscard]] char peek(std::size_t ahead = 0) const {
    return at_ + ahead < text_.size() ? text_[at_ + ahead] : '>';
  }

  bool accept(char c) {
    if (peek() != c) return false;
    ++at_;
    return true;
  }

  LayoutFault fault(const char* message) const { return {static_cast<int>(at_), message}; }

  std::string_view text_;
  std::size_t at_ = 0;
  Layout layout_;
};

}  // namespace

std::variant<Layout, LayoutFault> parse_layout(std::string_view text) {
  return LayoutParser(text).layout();
}

}  // namespace rc4000::algol
