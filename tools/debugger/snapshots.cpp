// A snapshot is found by its time, but the gaps between snapshots are measured in computing time.
// That is what it costs to run through a gap again, since the machine skips its waiting loops.
#include "tools/debugger/snapshots.hpp"

#include <algorithm>
#include <chrono>
#include <cstring>
#include <utility>

namespace rc4000::debugger {
namespace {

/// The protection keys of `size` words from `first` on, up to the last key that is not 0.
std::vector<std::uint8_t> keys_of(const Store& store, std::uint32_t first, std::uint32_t size) {
  size = std::clamp(store.keyed_size(), first, first + size) - first;
  while (size > 0 && store.key(first + size - 1) == 0) --size;
  std::vector<std::uint8_t> keys(size);
  for (std::uint32_t i = 0; i < size; ++i)
    keys[i] = static_cast<std::uint8_t>(store.key(first + i));
  return keys;
}

/// A snapshot has to compare the whole store, so a very large store gets them less often.
Cycles interval_for(std::uint32_t store_words) {
  constexpr Cycles shortest = std::chrono::seconds(1);
  return std::max(shortest, Cycles(std::int64_t{2} * store_words));
}

}  // namespace

Snapshots::Snapshots(const State& beginning)
    : store_words_(beginning.store.size()), interval_(interval_for(store_words_)) {
  const Pages zeros((store_words_ + page_words - 1) / page_words);
  all_.push_back({beginning.without_store(), pages_of(beginning.store, zeros)});
  rebuilt_from_.resize(zeros.size());
}

/// How many snapshots lie at or before the time. The first one always counts.
std::size_t Snapshots::count_until(Cycles time) const {
  const auto end = std::partition_point(
      all_.begin() + 1, all_.end(), [&](const Snapshot& each) { return each.state.time <= time; });
  return static_cast<std::size_t>(end - all_.begin());
}

const Snapshots::Snapshot& Snapshots::last_until(Cycles time) const {
  return all_[count_until(time) - 1];
}

/// A snapshot is due one interval after the last. But when the run is being repeated, a later
/// snapshot may lie just ahead. If the gap to it is narrow already, the interval counts from there.
Cycles Snapshots::until_due(const State& state) const {
  const std::size_t next = count_until(state.time);
  const Cycles computing = state.time - state.waiting;
  const bool another_is_near = next < all_.size() && all_[next].computing() - computing < interval_;
  const bool gap_is_narrow =
      another_is_near && all_[next].computing() - all_[next - 1].computing() < 2 * interval_;
  if (gap_is_narrow) return all_[next].computing() + interval_ - computing;
  return all_[next - 1].computing() + interval_ - computing;
}

/// Cuts the store into pages, and shares each with `earlier` if its words and keys are the same. A
/// new page gets a deleter that takes its size out of `page_bytes_`, which happens when the last
/// snapshot that shares it is dropped.
Snapshots::Pages Snapshots::pages_of(const Store& store, const Pages& earlier) {
  static const Page zeros{std::vector<Word>(page_words)};
  Pages pages = earlier;
  for (std::uint32_t number = 0; number < pages.size(); ++number) {
    const std::uint32_t first = number * page_words;
    const std::uint32_t size = std::min(page_words, store_words_ - first);
    std::vector<std::uint8_t> keys = keys_of(store, first, size);
    const Word* const words = &store[first];
    const Page& old = pages[number] ? *pages[number] : zeros;
    if (keys == old.keys && std::memcmp(words, old.words.data(), size * sizeof(Word)) == 0)
      continue;

    const std::size_t bytes = size * sizeof(Word) + keys.size();
    page_bytes_ += bytes;
    pages[number].reset(new Page{{words, words + size}, std::move(keys)},
                        [this, bytes](const Page* page) {
                          page_bytes_ -= bytes;
                          delete page;
                        });
  }
  return pages;
}

void Snapshots::take(const State& state, Notes notes) {
  // One snapshot may be as large as the store, so room is made for it first.
  make_room(state.time, last_growth_);
  const std::size_t before = page_bytes_;
  const std::size_t place = count_until(state.time);
  Snapshot snapshot{state.without_store(), pages_of(state.store, all_[place - 1].pages),
                    std::move(notes)};
  last_growth_ = page_bytes_ - before;
  all_.insert(all_.begin() + static_cast<std::ptrdiff_t>(place), std::move(snapshot));
  make_room(state.time, 0);
}

void Snapshots::make_room(Cycles now, std::size_t more_bytes) {
  while (all_.size() > 2 && (all_.size() > most_snapshots || bytes() + more_bytes > most_bytes)) {
    thin(now);
  }
}

/// Drops the snapshot that will be missed least. The loss is the gap that it would leave, divided
/// by its distance from the present: a gap of 10 s that is 100 s away is as bad as a gap of 1 s
/// that is 10 s away. The first snapshot and the present one always stay.
void Snapshots::thin(Cycles now) {
  const std::size_t present = count_until(now) - 1;
  std::size_t cheapest = 0;
  double least_loss = 0;
  for (std::size_t i = 1; i < all_.size(); ++i) {
    if (i == present) continue;
    const Cycles gap = all_[std::min(i + 1, all_.size() - 1)].computing() - all_[i - 1].computing();
    const Cycles distance = std::chrono::abs(all_[i].computing() - all_[present].computing());
    const double loss =
        static_cast<double>(gap.count()) / static_cast<double>((distance + interval_).count());
    if (cheapest != 0 && loss >= least_loss) continue;
    cheapest = i;
    least_loss = loss;
  }
  all_.erase(all_.begin() + static_cast<std::ptrdiff_t>(cheapest));
}

void Snapshots::drop_after(Cycles time) {
  all_.resize(count_until(time));
}

std::size_t Snapshots::bytes() const {
  std::size_t bytes = page_bytes_;
  for (const Snapshot& each : all_) {
    bytes += each.pages.size() * sizeof(Pages::value_type) +
             each.notes.word_times.size() * sizeof(Cycles) + each.state.typewriter.keys.size();
  }
  return bytes;
}

/// Puts a whole state together again. The store from the last call is kept, and only the pages that
/// differ from it are copied, since a backward search asks for nearly the same state many times.
const State& Snapshots::state_of(Cycles time) {
  const Snapshot& snapshot = last_until(time);
  Store store = rebuilt_.store.size() == 0 ? Store(store_words_) : std::move(rebuilt_.store);
  for (std::uint32_t number = 0; number < snapshot.pages.size(); ++number) {
    const std::shared_ptr<const Page>& page = snapshot.pages[number];
    std::weak_ptr<const Page>& held = rebuilt_from_[number];
    // A weak pointer has no ==. Two pointers share an object if neither is ordered first.
    const bool is_same_page = !held.owner_before(page) && !page.owner_before(held);
    if (is_same_page) continue;
    held = page;

    const std::uint32_t first = number * page_words;
    const std::uint32_t size = std::min(page_words, store_words_ - first);
    if (page) {
      std::copy(page->words.begin(), page->words.end(), &store[first]);
    } else {
      std::fill_n(&store[first], size, Word());
    }
    const std::size_t keyed = page ? page->keys.size() : 0;
    for (std::uint32_t i = 0; i < size; ++i) {
      store.set_key(first + i, i < keyed ? page->keys[i] : 0);
    }
  }
  rebuilt_ = snapshot.state;
  rebuilt_.store = std::move(store);
  return rebuilt_;
}

}  // namespace rc4000::debugger
