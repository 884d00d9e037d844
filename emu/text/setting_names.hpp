// How a message names a setting. The command has flags for its settings, and the workbench has a
// menu. Code that serves both takes the words from here, so that no message sends its reader to
// look for something that is not there.
#pragma once

#include <fmt/core.h>

#include <cstdint>
#include <string>
#include <string_view>

namespace rc4000::setting_names {

#ifdef __EMSCRIPTEN__
inline constexpr bool in_workbench = true;
#else
inline constexpr bool in_workbench = false;
#endif

inline constexpr std::string_view store = in_workbench ? "Store under Settings" : "--store";
inline constexpr std::string_view spill =
    in_workbench ? "Alarm at overflow under Settings" : "--spill";
inline constexpr std::string_view monitor =
    in_workbench ? "Under the nucleus, in Settings" : "--monitor";

/// A store of just this size.
inline std::string store_of(std::int64_t words) {
  if (in_workbench) return fmt::format("a store of {} words", words);
  return fmt::format("{} {}", store, words);
}

/// More store than the run had. The workbench does not offer the machine's largest.
inline std::string larger_store(std::int64_t largest_words) {
  if (!in_workbench) return store_of(largest_words);
  return fmt::format("a larger {}, or the rc4000 command, which has up to {} words", store,
                     largest_words);
}

}  // namespace rc4000::setting_names
