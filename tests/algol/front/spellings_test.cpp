#include "algol/scan/spellings.hpp"

#include <gtest/gtest.h>

namespace rc4000::algol {
namespace {

TEST(ReferenceSigns, GetTheirAlgol5Spellings) {
  std::string codes;
  for (const IsoCharacter& character :
       to_iso({"", "¬a ∧ b ∨ c ⊃ d ≡ e↑2÷3 ≠ 3₁₀\u221211 ≔ 3⏨4"}, reference_signs)) {
    codes += static_cast<char>(character.code);
  }
  EXPECT_EQ(codes, "-,a & b ! c => d == e**2//3 <> 3'-11 := 3'4");
}

}  // namespace
}  // namespace rc4000::algol
