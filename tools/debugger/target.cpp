// Makes a machine that is ready to debug, from an Algol job, a SLANG text or a binary tape. Bad
// input does not throw, but gives messages and no target.
#include "tools/debugger/target.hpp"

#include <utility>

#include "algol/scan/spellings.hpp"
#include "emu/slang/images.hpp"
#include "emu/tape/recovery.hpp"
#include "tools/job/data.hpp"

namespace rc4000::debugger {
namespace {

Opened refused(const InputError& error) {
  return {job::Outcome::bad_input, {{.message = error.what()}}};
}

}  // namespace

Opened open_job(std::vector<Source> files, std::optional<Source> data,
                const job::Settings& settings) {
  JobCursor cursor(std::move(files), std::move(data), settings);
  job::Prepared prepared = cursor.load({});
  Opened opened{prepared.outcome, std::move(prepared.diagnostics)};
  if (prepared.loaded)
    opened.target.emplace(Target{.loaded = std::move(*prepared.loaded), .job = std::move(cursor)});
  return opened;
}

/// Assembles the text, punches it on a self-loading tape and opens that tape, so that the program
/// is loaded just as outside the debugger. The text and the assembly are kept for their lines and
/// names.
Opened open_slang(Source source, const std::optional<Source>& data, const job::Settings& settings) {
  Diagnostics diagnostics;
  slang::Assembly assembly = slang::assemble(
      source, {.origin = slang::tape_origin, .spellings = algol::reference_signs}, diagnostics);
  if (!has_errors(diagnostics) && assembly.words.empty()) {
    diagnostics.push_back(diagnose(Severity::error, source, {}, "the text assembles no words"));
  }
  if (has_errors(diagnostics)) return {job::Outcome::compile_error, std::move(diagnostics)};

  try {
    const tape::Frames frames = tape::punch_self_loading(slang::load_image(assembly));
    Opened opened = open_tape(source.name, frames, data, settings);
    opened.diagnostics.insert(opened.diagnostics.begin(), diagnostics.begin(), diagnostics.end());
    if (opened.target) {
      opened.target->slang_source = std::move(source);
      opened.target->assembly = std::move(assembly);
    }
    return opened;
  } catch (const InputError& error) {
    return refused(error);
  }
}

Opened open_tape(const std::string& name, tape::FrameSpan frames, const std::optional<Source>& data,
                 const job::Settings& settings, tape::OnDamage on_damage) {
  try {
    std::optional<tape::Frames> text;
    if (data) text = job::punch_data(*data);
    Diagnostics warnings;
    const tape::Frames plain = tape::recover(name, frames, warnings);
    tape::BootTape boot = tape::prepare_boot(name, plain, text, on_damage);
    warnings.insert(warnings.end(), boot.warnings.begin(), boot.warnings.end());
    return {job::Outcome::done, std::move(warnings),
            Target{job::load(name, std::move(boot), settings)}};
  } catch (const InputError& error) {
    return refused(error);
  }
}

}  // namespace rc4000::debugger
