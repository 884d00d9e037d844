#include "tools/job/children.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <iterator>
#include <memory>
#include <set>
#include <string_view>
#include <utility>

#include "emu/slang/images.hpp"
#include "emu/tape/binary.hpp"
#include "emu/tape/binin.hpp"
#include "emu/text/escape.hpp"
#include "emu/text/packed.hpp"
#include "emu/text/setting_names.hpp"
#include "tools/job/data.hpp"
#include "tools/job/monitor.hpp"

namespace rc4000::job {
namespace {

/// There are eight protection keys, and the nucleus has one.
constexpr std::size_t most_children = 7;
/// The nucleus compares addresses as signed words, and so does the original.
constexpr std::uint32_t largest_store_under_nucleus = 4'194'303;
/// The nucleus leaves these unused at the end of the store.
constexpr std::size_t spare_words = 2;

void check_names(const std::vector<Child>& children) {
  if (children.size() > most_children) {
    throw InputError(
        fmt::format("there are {} processes, and the nucleus has protection keys for only {}",
                    children.size(), most_children));
  }
  const std::set<std::string_view> built_in = {parent_name, "reader", "punch", "console1", "clock"};
  std::set<std::string_view> seen;
  for (const Child& child : children) {
    tape::check_process_name(child.name);
    if (built_in.count(child.name) > 0) {
      throw InputError(
          fmt::format("'{}' is the name of one of the nucleus's own processes", child.name));
    }
    if (!seen.insert(child.name).second) {
      throw InputError(fmt::format("two processes are called '{}'{}", child.name,
                                   child.name == main_process ? ", the job's own name" : ""));
    }
  }
}

void check_store(const std::vector<Child>& children, std::uint32_t store_words) {
  if (store_words > largest_store_under_nucleus) {
    throw InputError(fmt::format("the nucleus can use a store of at most {} words, not {}",
                                 largest_store_under_nucleus, store_words));
  }
  std::size_t needed = nucleus().end.word_index() + spare_words;
  for (const Child& child : children) needed += child.words.size();
  if (needed > store_words) {
    throw InputError(
        fmt::format("the nucleus and its processes need a store of at least {} words, and more for "
                    "their variables, and this one has {}; ask for more with {}",
                    needed, store_words, setting_names::store));
  }
}

Source data_for_reader(const std::vector<Child>& children, Source data) {
  for (const Child& child : children) {
    if (is_blank_text(child.data)) continue;
    if (!is_blank_text(data)) {
      throw InputError(fmt::format(
          "there is only one tape reader, but {} has data for it, and so has process '{}' in {}",
          data.name, child.name, child.data.name));
    }
    data = child.data;
  }
  return data;
}

/// The blank tape between the parts is cut out, since it would only take time.
tape::BootTape punch_nucleus_and(const std::vector<Child>& children) {
  tape::BootTape boot = tape::prepare_boot(
      nucleus().source.name, tape::punch_self_loading(slang::load_image(nucleus().assembly)));
  while (boot.frames.back() == tape::blank) boot.frames.pop_back();
  const auto splice = [&boot](const tape::Frames& frames) {
    std::remove_copy(frames.begin(), frames.end(), std::back_inserter(boot.frames), tape::blank);
  };
  for (const Child& child : children) {
    splice(tape::punch_binin(child.name, child.words, child.entry));
  }
  splice(tape::punch_segment(pack_text("end")));
  boot.text_start = boot.frames.size();
  return boot;
}

/// Lets a machine of its own read the tape, until the nucleus has given each child its area.
Monitor foresee_areas(const tape::Frames& frames, std::uint32_t store_words) {
  Machine trial(store_words);
  trial.mount(frames);
  trial.autoload();
  trial.set_breakpoint(nucleus().names.at("areas_given"));
  if (trial.run().reason != StopReason::breakpoint) {
    throw InputError("the nucleus cannot load these programs: " + trial.take_typed());
  }
  return read_children(trial);
}

}  // namespace

Child child_of(std::string name, std::shared_ptr<const algol::Program> program) {
  Child child{std::move(name), program->words, program->start - program->origin};
  child.program = std::move(program);
  return child;
}

std::optional<Child> compile_child(std::string name, Source text, algol::Options options,
                                   Diagnostics& diagnostics) {
  options.monitor = true;
  Job job({std::move(text)}, std::nullopt, std::move(options));
  std::optional<Call> call = job.first();
  for (Diagnostic& each : job.take_diagnostics()) diagnostics.push_back(std::move(each));
  if (!call) return std::nullopt;
  if (call->started.size() > 1) {
    throw InputError(fmt::format("{} starts several processes, so it cannot be the process '{}'",
                                 call->data.name, excerpt(name)));
  }
  Child child = child_of(std::move(name), std::move(call->program));
  child.data = std::move(call->data);
  return child;
}

std::optional<Child> assemble_child(std::string name, const Source& text,
                                    Diagnostics& diagnostics) {
  const slang::Assembly assembly = slang::assemble(text, {}, diagnostics);
  if (has_errors(diagnostics)) return std::nullopt;
  if (!assembly.start) throw InputError(fmt::format("{} holds no words", text.name));
  const std::uint32_t first = assembly.words.front().address.word_index();
  Child child{.name = std::move(name),
              .words = std::vector<Word>(assembly.words.back().address.word_index() - first + 1),
              .entry = static_cast<int>(2 * (assembly.start->word_index() - first))};
  for (const slang::AssembledWord& word : assembly.words) {
    child.words[word.address.word_index() - first] = word.word;
  }
  return child;
}

Loaded load_under_nucleus(std::vector<Child> own, Source data, const Settings& settings) {
  std::vector<Child> children = std::move(own);
  children.insert(children.end(), settings.children.begin(), settings.children.end());
  check_names(children);
  check_store(children, settings.store_words);
  data = data_for_reader(children, std::move(data));

  tape::BootTape boot = punch_nucleus_and(children);
  Monitor monitor = foresee_areas(boot.frames, settings.store_words);
  for (std::size_t i = 0; i < children.size(); ++i) {
    if (!children[i].program) continue;
    Process& process = monitor.processes[i];
    process.program = std::make_shared<const algol::Program>(
        algol::moved_to(*children[i].program, process.first));
  }
  const tape::Frames punched = punch_data(data);
  boot.frames.insert(boot.frames.end(), punched.begin(), punched.end());

  Loaded loaded = load(nucleus().source.name, std::move(boot), settings);
  loaded.program = monitor.processes.front().program;
  loaded.data = std::move(data);
  loaded.monitor = std::make_shared<const Monitor>(std::move(monitor));
  return loaded;
}

}  // namespace rc4000::job
