// Every stage walks the tree by recursion, so its depth is bounded here, once for them all.
#pragma once

namespace rc4000::algol {

/// Statements, procedures and brackets inside one another.
inline constexpr int max_nesting = 500;

/// The depth of the tree, to which each operator of `a + b + c ...` and each `else if` of a chain
/// adds one.
inline constexpr int max_tree_depth = 4000;

}  // namespace rc4000::algol
