// Self-loading tapes, which the autoload key reads into a bare machine:
//
//   const LoadImage image{{{Address(64), words}}, Address(64)};
//   const Frames tape = punch_self_loading(image, punch_iso(data).frames);
//   machine.mount(prepare_boot("sieve.tape", tape).frames);
//   machine.autoload();
//
// Mount what `prepare_boot` gives, not the tape itself, or the program's first input is the sum.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "emu/tape/format.hpp"
#include "emu/tape/frames.hpp"
#include "emu/word.hpp"

namespace rc4000::tape {

/// Words at consecutive addresses.
struct WordRun {
  Address address;
  std::vector<Word> words;
  bool operator==(const WordRun&) const = default;
};

/// In words: all that 24-bit addresses reach.
inline constexpr std::size_t largest_store = std::size_t{1} << 23;
/// Throws InputError if the run passes the end of the largest store.
void check_within_store(const WordRun& run);

struct LoadImage {
  std::vector<WordRun> runs;  ///< In the order of loading.
  Address start;
  bool operator==(const LoadImage&) const = default;

  /// The smallest store, in words, that holds all the runs and the start address.
  [[nodiscard]] std::size_t store_needed() const;
};

/// The words `aw 2`, `aw 4` and `jl 0`, with which a self-loading tape begins.
inline constexpr std::size_t bootstrap_size = 3;
/// The loader runs in w0-w3, so nothing can be loaded below this.
inline constexpr Address first_loadable_address{8};

/// One binary segment that loads and starts the image, then `text`, if any, for it to read.
/// Throws InputError for a run that would overwrite the loader or pass the end of the store.
Frames punch_self_loading(const LoadImage& image, FrameSpan text = {});

struct Loader {
  LoadImage image;
  std::size_t word_count = 0;  ///< The words read, from `aw 2` up to and including `jl start`.
  bool complete = true;        ///< False if the words ran out before `jl start`.
};

/// What the words of a tape load, or nothing if they are some other kind of bootstrap.
std::optional<Loader> read_loader(std::span<const Word> words);

/// The index of the first place where the three words of the bootstrap are punched, if there is
/// one.
std::optional<std::size_t> find_bootstrap(FrameSpan frames);

/// A self-loading tape whose parity track was stripped or set to all ones, with the track put
/// back. Nothing for any other tape.
std::optional<Frames> restore_loader_parity(FrameSpan frames);

struct BootTape {
  Frames frames;  ///< What to mount in the reader.
  /// The index in `frames` of the data or the tape's own text; the size, if there is neither.
  std::size_t text_start = 0;
  std::optional<LoadImage> image;  ///< Nothing if the bootstrap is not of the kind above.
  Diagnostics warnings;
};

/// Checks a tape for the autoload key and takes out the sum frame that follows `jl start`.
/// `data` replaces any text that follows the binary part; all else stays as it is.
/// Throws InputError if the tape is damaged or is no binary tape. If its format is `known`, it is
/// not guessed.
BootTape prepare_boot(const std::string& name, FrameSpan frames,
                      std::optional<FrameSpan> data = std::nullopt,
                      OnDamage on_damage = OnDamage::stop,
                      std::optional<Format> known = std::nullopt);

}  // namespace rc4000::tape
