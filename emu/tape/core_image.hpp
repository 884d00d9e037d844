// A core image: the store from address 0, three octets to a word, the high one first.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "emu/tape/loader.hpp"
#include "emu/word.hpp"

namespace rc4000::tape {

std::string write_core_image(std::span<const Word> words);
/// Words that no run covers are zero. Throws InputError if a run passes the end of the store.
std::string write_core_image(const std::vector<WordRun>& runs);

/// Throws InputError if the file is empty, ends inside a word, or is larger than any store.
std::vector<Word> read_core_image(const std::string& name, std::string_view octets);

}  // namespace rc4000::tape
