#include "emu/text/typos.hpp"

namespace rc4000 {
namespace {

/// Whether at most so many slips turn one word into the other. This is the Damerau-Levenshtein
/// distance with a bound: pass over what the words have in common at the start, and then try each
/// kind of slip at the first difference. The bound is 1 or 2, so there are few ways to try.
bool is_within_slips(std::string_view a, std::string_view b, int slips) {
  while (!a.empty() && !b.empty() && a.front() == b.front()) {
    a.remove_prefix(1);
    b.remove_prefix(1);
  }
  if (a.empty() || b.empty()) return a.size() + b.size() <= static_cast<std::size_t>(slips);
  if (slips == 0) return false;
  const auto rest_fits = [&](std::size_t from_a, std::size_t from_b) {
    return is_within_slips(a.substr(from_a), b.substr(from_b), slips - 1);
  };
  const bool swapped = a.size() > 1 && b.size() > 1 && a[0] == b[1] && a[1] == b[0];
  return rest_fits(1, 0) || rest_fits(0, 1) || rest_fits(1, 1) || (swapped && rest_fits(2, 2));
}

}  // namespace

std::string in_small_letters(std::string_view text) {
  std::string result(text);
  for (char& c : result) {
    if (c >= 'A' && c <= 'Z') c += 'a' - 'A';
  }
  return result;
}

bool resembles(std::string_view typed, std::string_view wanted) {
  return is_within_slips(in_small_letters(typed), in_small_letters(wanted), 1);
}

const std::string* nearest_word(std::string_view typed,
                                const std::vector<std::string>& candidates) {
  const std::string word = in_small_letters(typed);
  int most_slips = 0;
  if (word.size() >= 3) most_slips = 1;
  if (word.size() >= 6) most_slips = 2;
  for (int slips = 0; slips <= most_slips; ++slips) {
    for (const std::string& candidate : candidates) {
      if (is_within_slips(word, in_small_letters(candidate), slips)) return &candidate;
    }
  }
  return nullptr;
}

}  // namespace rc4000
