// The job reader, and the compiler behind it. A form feed parts the input into files.
#include "tools/job/job.hpp"

#include <algorithm>
#include <cstdint>
#include <cstdlib>

#include "emu/tape/input.hpp"
#include "emu/tape/text_tape.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* octets, std::size_t size) {
  using namespace rc4000;
  std::string text;
  try {
    text = tape::read_input("job", {reinterpret_cast<const char*>(octets), size}).source.text;
  } catch (const InputError&) {
    return 0;
  }
  const std::size_t cut = std::min(text.find('\f'), text.size());
  std::vector<Source> files = {{"first.alg", text.substr(0, cut)}};
  if (cut < text.size()) files.push_back({"second", text.substr(cut + 1)});

  job::Job job(files, size % 5 == 0 ? std::optional(Source{"data", text}) : std::nullopt);
  while (const auto call = job.next()) {
    // As if the program had read some of its data.
    const auto places = tape::punch_iso(call->data, tape::OnUnknown::substitute).positions;
    job.resume(places[size % 16 % places.size()]);
  }
  const Diagnostics diagnostics = job.take_diagnostics();
  for (const Diagnostic& diagnostic : diagnostics) render(diagnostic);
  // A job stops early if and only if it says why.
  if (has_errors(diagnostics) != (job.outcome() != job::Outcome::done)) std::abort();
  return 0;
}
