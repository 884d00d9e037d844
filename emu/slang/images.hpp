// Between the assembler's words and what tapes and core images hold.
#pragma once

#include <span>
#include <vector>

#include "emu/slang/assembler.hpp"
#include "emu/tape/loader.hpp"

namespace rc4000::slang {

/// Where a tape's code goes unless it sets k: clear of the registers and the interrupt words.
inline constexpr Address tape_origin{64};

/// The words in runs, to be started at the first one assembled.
tape::LoadImage load_image(const Assembly& assembly);

/// What the store holds after the runs are loaded in their order, by rising address.
std::vector<AssembledWord> loaded_words(std::span<const tape::WordRun> runs);

}  // namespace rc4000::slang
