// A snapshot is found by its time, but the gaps between snapshots are measured in computing time.
// That is what it costs to run through a gap again, since the machine skips its waiting loops.
#include "tools/debugger/snapshots.hpp"

#include <algorithm>
#include <chrono>
#include <cstring>
#include <limits>
#include <utility>

namespace rc4000::debugger {
namespace {

/// The serial numbers of a page of zeros, and of a page that is in no snapshot.
constexpr std::uint64_t zeros_serial = 0;
constexpr std::uint64_t unknown_serial = std::numeric_limits<std::uint64_t>::max();

/// What the machine holds in that page now.
std::uint64_t serial_in(const Machine& machine, const Snapshots::Contents& contents,
                        std::uint32_t page) {
  return page >= contents.size() || machine.is_touched(page) ? unknown_serial : contents[page];
}

std::uint32_t count_pages(std::uint32_t store_words) {
  return (store_words + Machine::page_words - 1) / Machine::page_words;
}

/// Brings `contents` up to date before the machine gets a state with a store of this size.
void review(const Machine& machine, Snapshots::Contents& contents, std::uint32_t store_words) {
  if (machine.store_words() != store_words) {
    contents.assign(count_pages(store_words), zeros_serial);  // It will get a new store.
    return;
  }
  contents.resize(count_pages(store_words), unknown_serial);
  for (std::uint32_t page = 0; page < contents.size(); ++page) {
    contents[page] = serial_in(machine, contents, page);
  }
}

/// Replaces all of the state but the store, which stays unless it has the wrong size.
void replace_around_store(State& state, State others, std::uint32_t store_words) {
  others.store = state.store.size() == store_words ? std::move(state.store) : Store(store_words);
  state = std::move(others);
}

/// Gives `size` words from `first` on their protection keys, and 0 where `keys` has run out.
void set_keys(Store& store, std::uint32_t first, std::uint32_t size,
              const std::vector<std::uint8_t>& keys) {
  if (keys.empty() && store.keyed_size() <= first) return;
  for (std::uint32_t i = 0; i < size; ++i) store.set_key(first + i, i < keys.size() ? keys[i] : 0);
}

/// The protection keys of `size` words from `first` on, up to the last key that is not 0.
std::vector<std::uint8_t> keys_of(const Store& store, std::uint32_t first, std::uint32_t size) {
  size = std::clamp(store.keyed_size(), first, first + size) - first;
  while (size > 0 && store.key(first + size - 1) == 0) --size;
  std::vector<std::uint8_t> keys(size);
  for (std::uint32_t i = 0; i < size; ++i)
    keys[i] = static_cast<std::uint8_t>(store.key(first + i));
  return keys;
}

/// A snapshot has to compare every page that has been touched, so a program that writes all over a
/// very large store gets them less often.
Cycles interval_for(const Machine& machine) {
  constexpr Cycles shortest = std::chrono::seconds(1);
  constexpr Cycles for_each_page = std::chrono::milliseconds(2);
  Cycles interval{};
  for (std::uint32_t page = 0; page < count_pages(machine.store_words()); ++page) {
    if (machine.is_touched(page)) interval += for_each_page;
  }
  return std::max(shortest, interval);
}

}  // namespace

Snapshots::Snapshots(const Machine& beginning)
    : store_words_(beginning.store_words()), interval_(interval_for(beginning)) {
  const Pages zeros(count_pages(store_words_));
  all_.push_back({beginning.state().without_store(), pages_of(beginning, {}, zeros)});
}

Snapshots::Contents Snapshots::first_contents() const {
  Contents contents;
  for (const std::shared_ptr<const Page>& page : all_.front().pages)
    contents.push_back(page ? page->serial : zeros_serial);
  return contents;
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

Cycles Snapshots::time_before_typing(std::uint64_t typed) const {
  const auto end = std::partition_point(all_.begin() + 1, all_.end(), [&](const Snapshot& each) {
    return each.state.typewriter.typed <= typed;
  });
  return end[-1].state.time;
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
Snapshots::Pages Snapshots::pages_of(const Machine& machine, const Contents& contents,
                                     const Pages& earlier) {
  static const Page zeros{zeros_serial, std::vector<Word>(page_words)};
  const Store& store = machine.state().store;
  Pages pages = earlier;
  for (std::uint32_t number = 0; number < pages.size(); ++number) {
    const Page& old = pages[number] ? *pages[number] : zeros;
    if (serial_in(machine, contents, number) == old.serial) continue;

    const std::uint32_t first = number * page_words;
    const std::uint32_t size = std::min(page_words, store_words_ - first);
    std::vector<std::uint8_t> keys = keys_of(store, first, size);
    const Word* const words = &store[first];
    if (keys == old.keys && std::memcmp(words, old.words.data(), size * sizeof(Word)) == 0)
      continue;

    const std::size_t bytes = size * sizeof(Word) + keys.size();
    page_bytes_ += bytes;
    pages[number].reset(new Page{++pages_made_, {words, words + size}, std::move(keys)},
                        [this, bytes](const Page* page) {
                          page_bytes_ -= bytes;
                          delete page;
                        });
  }
  return pages;
}

void Snapshots::take(const Machine& machine, const Contents& contents, Notes notes) {
  const State& state = machine.state();
  interval_ = interval_for(machine);
  // One snapshot may be as large as the store, so room is made for it first.
  make_room(state.time, last_growth_);
  const std::size_t before = page_bytes_;
  const std::size_t place = count_until(state.time);
  Snapshot snapshot{state.without_store(), pages_of(machine, contents, all_[place - 1].pages),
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

void Snapshots::restore(Cycles time, Machine& machine, Contents& contents) const {
  const Snapshot& snapshot = last_until(time);
  review(machine, contents, store_words_);
  machine.restore_in_place([&](State& state) {
    replace_around_store(state, snapshot.state, store_words_);
    for (std::uint32_t number = 0; number < snapshot.pages.size(); ++number) {
      const std::shared_ptr<const Page>& page = snapshot.pages[number];
      const std::uint64_t serial = page ? page->serial : zeros_serial;
      if (std::exchange(contents[number], serial) == serial) continue;

      const std::uint32_t first = number * page_words;
      const std::uint32_t size = std::min(page_words, store_words_ - first);
      if (page) {
        std::copy(page->words.begin(), page->words.end(), &state.store[first]);
        set_keys(state.store, first, size, page->keys);
      } else {
        std::fill_n(&state.store[first], size, Word());
        set_keys(state.store, first, size, {});
      }
    }
  });
}

void Snapshots::copy(const Machine& from, const Contents& from_contents, Machine& to,
                     Contents& to_contents) {
  const Store& store = from.state().store;
  review(to, to_contents, store.size());
  to.restore_in_place([&](State& state) {
    replace_around_store(state, from.state().without_store(), store.size());
    for (std::uint32_t number = 0; number < to_contents.size(); ++number) {
      const std::uint64_t serial = serial_in(from, from_contents, number);
      const std::uint64_t held = std::exchange(to_contents[number], serial);
      if (held == serial && serial != unknown_serial) continue;

      const std::uint32_t first = number * page_words;
      const std::uint32_t size = std::min(page_words, store.size() - first);
      std::copy_n(&store[first], size, &state.store[first]);
      set_keys(state.store, first, size, keys_of(store, first, size));
    }
  });
}

}  // namespace rc4000::debugger
