// Runs any bytes as a core image, and holds the fast path equal to stepping.
//
// The first four bytes choose the mode, the keys and the mask. The rest are words, and the tape.
#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <span>
#include <vector>

#include "emu/machine.hpp"

namespace {

using namespace rc4000;

constexpr std::size_t settings_size = 4;
constexpr std::uint32_t fuzzed_store_words = 256;

Machine machine_from(std::span<const std::uint8_t> settings, std::span<const std::uint8_t> image) {
  Timing timing = Timing::standard();  // With quick devices, to have events in a short run.
  timing.clock_interval = Cycles(700);
  timing.reader_frame = Cycles(30);
  timing.punch_frame = Cycles(150);
  timing.typewriter_character = Cycles(400);
  timing.typewriter_timeout = Cycles(900);

  Machine machine(fuzzed_store_words, timing, (settings[0] & 1) != 0);
  const std::size_t words = std::min<std::size_t>(image.size() / 3, fuzzed_store_words);
  for (std::size_t i = 0; i < words; ++i) {
    const Address address(2 * i);
    machine.deposit(address, Word(image[3 * i] << 16 | image[3 * i + 1] << 8 | image[3 * i + 2]));
    if (i > settings[1]) machine.set_key(address, settings[0] >> 5);
  }
  machine.mount({image.begin(), image.end()});
  machine.type("key");
  machine.start(Address(settings[2]));
  if ((settings[0] & 2) != 0) machine.autoload();
  if ((settings[0] & 4) != 0) machine.set_watchpoint(Address(settings[3]));
  machine.set_profiling((settings[0] & 8) != 0);

  Registers registers = machine.registers();
  registers.im = Word(settings[3] * 0x010101);
  registers.interrupts_enabled = (settings[0] & 16) != 0;
  machine.set_registers(registers);
  return machine;
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  if (size < settings_size) return 0;
  const std::span input(data, size);
  Machine fast = machine_from(input.first(settings_size), input.subspan(settings_size));
  Machine stepped = fast;

  for (std::uint64_t limit = 100; limit <= 400; limit += 100) {
    fast.run({.instructions = limit});
    while (stepped.time() < fast.time()) {
      if (stepped.step().kind == Step::Kind::none) break;
    }
    if (fast.state() != stepped.state() || fast.profile() != stepped.profile() ||
        fast.take_typed() != stepped.take_typed() ||
        fast.take_punched() != stepped.take_punched()) {
      std::abort();
    }
  }
  return 0;
}
