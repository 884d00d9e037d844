// Any octets, as a text, a tape of each kind and a core image. Besides not crashing, what is read
// must come back the same when it is punched and read again.
#include <cstdint>
#include <cstdlib>

#include "emu/slang/disassembler.hpp"
#include "emu/tape/core_image.hpp"
#include "emu/tape/input.hpp"
#include "emu/tape/loader.hpp"
#include "emu/tape/picture.hpp"
#include "emu/tape/recovery.hpp"
#include "emu/tape/summary.hpp"
#include "emu/tape/text_tape.hpp"
#include "emu/text/utf8.hpp"

namespace {

using namespace rc4000;
using namespace rc4000::tape;

void require(bool holds) {
  if (!holds) std::abort();
}

template <typename Action>
void unless_refused(Action action) {
  try {
    action();
  } catch (const InputError& error) {
    require(*error.what() != 0);
  }
}

void read_and_punch_text(std::string_view octets, Expect expect) {
  const Input input = read_input("f", octets, {OnDamage::read_on, expect});
  for (const Diagnostic& warning : input.warnings) require(!render(warning).empty());
  for (std::string_view rest = input.source.text; !rest.empty();) {
    const utf8::Decoded next = utf8::first(rest);
    require(next.valid && next.character != '\r');
    rest.remove_prefix(next.size);
  }

  const PunchedText punched = punch_iso(input.source, OnUnknown::substitute);
  require(punched.frames.size() == punched.positions.size());
  require(punch_iso(read_input("f", as_octets(punched.frames)).source).frames == punched.frames);

  const Frames flexowriter = punch_flexowriter(input.source);
  require(punch_iso({"f", read_flexowriter(flexowriter).text}).frames == punched.frames);
}

void boot_and_punch(FrameSpan frames) {
  const Frames data = punch_iso({"d", "1\n"}).frames;
  const BootTape with_data = prepare_boot("f", frames, data, OnDamage::read_on);
  require(with_data.text_start + data.size() == with_data.frames.size());

  const BootTape boot = prepare_boot("f", frames, std::nullopt, OnDamage::read_on);
  require(boot.text_start <= boot.frames.size());
  if (!boot.image) return;
  const Frames again = punch_self_loading(*boot.image, data);
  const BootTape reread = prepare_boot("f", again, std::nullopt, OnDamage::read_on);
  require(reread.image == boot.image && reread.warnings.empty());
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const FrameSpan frames(data, size);
  const std::string_view octets = as_octets(frames);
  unless_refused([&] { read_and_punch_text(octets, static_cast<Expect>(size % 3)); });
  unless_refused([&] { boot_and_punch(frames); });
  Diagnostics notes;
  require(recover("f", as_frames(octets), notes).size() == octets.size());
  unless_refused([&] { require(!summarise("f", octets).facts.empty()); });
  unless_refused([&] { require(write_core_image(read_core_image("f", octets)) == octets); });

  const LabelledTape labelled = label_frames(frames, size / 2, 16, slang::disassemble);
  require(!draw_as_text(labelled).empty() && !draw_as_svg(labelled, octets.substr(0, 8)).empty());
  return 0;
}
