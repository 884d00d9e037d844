// The keeping of the disc's segments. What io does with them is in processor/input_output.cpp.
#include "emu/devices/disc.hpp"

#include <algorithm>
#include <stdexcept>
#include <utility>

namespace rc4000 {
namespace {

constexpr Disc::Segment blank_segment{};

}  // namespace

const Disc::Segment* Disc::find(std::uint32_t number) const {
  if (number >= size_) return nullptr;
  const std::shared_ptr<const Group>& group = groups_[number / group_size];
  return group ? (*group)[number % group_size].get() : nullptr;
}

const Disc::Segment& Disc::segment(std::uint32_t number) const {
  const Segment* const found = find(number);
  return found != nullptr ? *found : blank_segment;
}

bool Disc::is_blank(std::uint32_t number) const {
  return find(number) == nullptr;
}

void Disc::write(std::uint32_t number, const Segment& words) {
  if (number >= max_segments) throw std::out_of_range("the segment is beyond the largest disc");
  size_ = std::max(size_, number + 1);
  groups_.resize((size_ + group_size - 1) / group_size);
  if (words == segment(number)) return;

  std::shared_ptr<const Group>& group = groups_[number / group_size];
  auto changed = group ? std::make_shared<Group>(*group) : std::make_shared<Group>();
  (*changed)[number % group_size] =
      words == blank_segment ? nullptr : std::make_shared<const Segment>(words);
  group = std::move(changed);
}

bool Disc::holds_the_same(const Disc& other) const {
  if (size_ != other.size_) return false;
  for (std::uint32_t first = 0; first < size_; first += group_size) {
    if (groups_[first / group_size] == other.groups_[first / group_size]) continue;
    for (std::uint32_t number = first; number < first + group_size; ++number) {
      const bool is_shared = find(number) == other.find(number);
      if (!is_shared && segment(number) != other.segment(number)) return false;
    }
  }
  return true;
}

bool Disc::operator==(const Disc& other) const {
  return connected == other.connected && status == other.status && transfers == other.transfers &&
         holds_the_same(other);
}

}  // namespace rc4000
