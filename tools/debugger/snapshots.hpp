// Copies of the machine's state along a run, within a fixed amount of memory.
//
// The store is kept in pages. A snapshot shares a page with the one before it if nothing in the
// page has changed, so it costs only as much as the program has written since:
//
//   snapshot 1    page A    page B     zeros
//                   |                    |
//   snapshot 2    page A    page B'    zeros      only B' takes new memory
//
// When there are too many snapshots, they are thinned so that the gaps grow with the distance from
// the present. A short way back then stays quick however long the run has been:
//
//   beginning |---------------|-------|---|-|-| present
//
// A store may be 32 MB, and most programs use little of it. So no page is copied or compared unless
// it has to be. Each page has a serial number, and `Contents` tells which pages a machine was last
// given. The machine itself knows which of them it has touched since.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <vector>

#include "emu/machine.hpp"

namespace rc4000::debugger {

class Snapshots {
 public:
  static constexpr std::size_t most_snapshots = 256;
  static constexpr std::size_t most_bytes = std::size_t{72} << 20;

  /// What goes with a state, but is no part of the machine.
  struct Notes {
    std::size_t changes_done = 0;
    std::vector<Cycles> word_times;
  };

  /// The serial number of each page that a machine was last given. Empty if none is known.
  using Contents = std::vector<std::uint64_t>;

  /// The first snapshot, which always stays.
  explicit Snapshots(const Machine& beginning);

  /// What the machine holds that the first snapshot was taken of.
  [[nodiscard]] Contents first_contents() const;

  /// How much computing may lie between two snapshots. It grows with the store that is in use.
  [[nodiscard]] Cycles interval() const { return interval_; }
  /// How much more the machine may compute before the next is due: zero or less if it is.
  [[nodiscard]] Cycles until_due(const State& state) const;
  void take(const Machine& machine, const Contents& contents, Notes notes);
  void drop_after(Cycles time);

  /// These three speak of the last snapshot at or before the time.
  [[nodiscard]] Cycles time_of(Cycles time) const { return last_until(time).state.time; }
  [[nodiscard]] const Notes& notes_of(Cycles time) const { return last_until(time).notes; }
  void restore(Cycles time, Machine& machine, Contents& contents) const;
  /// The time of the last snapshot at which no more than so many characters had been typed.
  [[nodiscard]] Cycles time_before_typing(std::uint64_t typed) const;

  /// Makes one machine's state equal to another's.
  static void copy(const Machine& from, const Contents& from_contents, Machine& to,
                   Contents& to_contents);

  [[nodiscard]] std::size_t bytes() const;

 private:
  static constexpr std::uint32_t page_words = Machine::page_words;

  struct Page {
    std::uint64_t serial = 0;
    std::vector<Word> words;
    std::vector<std::uint8_t> keys;  ///< Up to the last one that is not 0.
  };
  /// Null for a page of zeros.
  using Pages = std::vector<std::shared_ptr<const Page>>;

  struct Snapshot {
    State state;  ///< Without its store.
    Pages pages;
    Notes notes;
    [[nodiscard]] Cycles computing() const { return state.time - state.waiting; }
  };

  [[nodiscard]] std::size_t count_until(Cycles time) const;
  [[nodiscard]] const Snapshot& last_until(Cycles time) const;
  [[nodiscard]] Pages pages_of(const Machine& machine, const Contents& contents,
                               const Pages& earlier);
  void make_room(Cycles now, std::size_t more_bytes);
  void thin(Cycles now);

  std::uint32_t store_words_;
  Cycles interval_;
  std::size_t page_bytes_ = 0;   ///< The size of all pages. Freeing a page subtracts from it.
  std::vector<Snapshot> all_;    ///< By time.
  std::size_t last_growth_ = 0;  ///< How many bytes of new pages the last snapshot needed.
  std::uint64_t pages_made_ = 0;
};

}  // namespace rc4000::debugger
