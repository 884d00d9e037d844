// Every stage walks the tree by recursion, so its depth is bounded here, once for them all.
#pragma once

namespace rc4000::algol {

/// Blocks and if, for and case statements inside one another. Within one statement, brackets and
/// monadic operators may be nested as deep again.
inline constexpr int max_nesting = 500;

/// Each operator of `a + b + c ...` and each `else if` of a chain makes the tree one level deeper.
inline constexpr int max_links = 4000;

}  // namespace rc4000::algol
