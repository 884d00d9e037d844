// The listing of a compiled program: each source line above its instructions.
#include <fmt/format.h>

#include "algol/compiler.hpp"
#include "algol/segment.hpp"
#include "emu/instruction.hpp"
#include "emu/slang/disassembler.hpp"
#include "emu/text/counted.hpp"

namespace rc4000::algol {
namespace {

class Lister {
 public:
  explicit Lister(const Program& program) : program_(program), map_(program.map) {
    for (const auto& [name, address] : map_.runtime_names) runtime_names_[address] = name;
    for (const MappedFile& file : map_.files) lines_.push_back(file.source.lines());
  }

  std::string list() {
    const std::vector<Span>& spans = map_.spans;
    for (std::size_t first = 0, last = 0; first < spans.size(); first = last) {
      const Span& span = spans[first];
      while (last < spans.size() && spans[last].routine == span.routine &&
             spans[last].line == span.line && spans[last].data == span.data) {
        ++last;
      }
      const Routine& routine = map_.routines[span.routine];
      if (map_.files[routine.file].origin == Origin::library) continue;
      if (span.begin == routine.begin) heading(routine);
      stretch(span, spans[last - 1].end);
    }
    sizes();
    return text_;
  }

 private:
  template <class... Arguments>
  void print(fmt::format_string<Arguments...> format, Arguments&&... arguments) {
    text_ += fmt::format(format, std::forward<Arguments>(arguments)...);
  }

  void heading(const Routine& routine) {
    print("{}; {}, {}:{}, {}\n", text_.empty() ? "" : "\n", describe(routine),
          map_.files[routine.file].source.name, routine.line,
          counted((routine.end - routine.begin) / 2, "word"));
  }

  void stretch(const Span& span, Address end) {
    const int file = map_.routines[span.routine].file;
    const std::string size = counted((end - span.begin) / 2, "word");
    const auto index = static_cast<std::size_t>(span.line - map_.files[file].source.first_line);
    if (span.data) {
      print("{:>5}  ({})\n", "data", size);
    } else if (index < lines_[file].size()) {
      print("{:>5}  {}  ({})\n", span.line, lines_[file][index], size);
    }
    for (Address address = span.begin; address < end; address = address + 2) {
      const Word word = program_.words[(address - program_.origin) / 2];
      std::string line = fmt::format("{:>14}  {:08o}  ", address.byte(), word.bits());
      line += span.data ? std::to_string(word.value()) : slang::disassemble(word);
      const std::string remark = span.data ? "" : remark_on(Instruction::decode(word), address);
      print("{}\n", remark.empty() ? line : fmt::format("{:<46}; {}", line, remark));
    }
  }

  /// Names what a call calls, and gives the address that a relative instruction means.
  [[nodiscard]] std::string remark_on(const Instruction& instruction, Address address) const {
    const bool call = instruction.opcode == Opcode::jl && instruction.x == 0;
    const auto name_in_core = [&](Address entry) {
      const auto name = runtime_names_.find(entry);
      return call && name != runtime_names_.end() ? name->second : "";
    };
    if (!instruction.relative) return name_in_core(Address(instruction.displacement));
    Address target = address + instruction.displacement;
    if (instruction.indirect) target = Address(program_.words[(target - program_.origin) / 2]);
    if (map_.monitor && !name_in_core(target).empty()) return name_in_core(target);
    const Routine* routine = map_.routine_at(target);
    if (routine != nullptr && routine->begin == target) return describe(*routine);
    return std::to_string(target.byte());
  }

  /// The table at the end of the listing. Each of the user's texts has a row, and the library's
  /// procedures share one. A part of a segment counts as a whole one.
  void sizes() {
    std::vector<int> words(map_.files.size());
    for (const Routine& routine : map_.routines) {
      words[routine.file] += (routine.end - routine.begin) / 2;
    }
    const auto row = [&](std::string_view name, int size) {
      print("; {:<32}{:>8}{:>10}\n", name, size,
            (size + words_in_a_segment - 1) / words_in_a_segment);
    };
    print("\n; {:<32}{:>8}{:>10}\n", "size", "words", "segments");
    int library = 0;
    for (std::size_t file = 0; file < words.size(); ++file) {
      const MappedFile& text = map_.files[file];
      if (text.origin == Origin::library) {
        library += words[file];
      } else {
        row(fmt::format("{}:{}", text.source.name, text.source.first_line), words[file]);
      }
    }
    const int all = static_cast<int>(program_.words.size());
    row("standard procedures", library);
    row("runtime core", (map_.routines.front().begin - program_.origin) / 2);
    row(map_.monitor ? "line and relocation tables" : "line tables",
        all - (map_.routines.back().end - program_.origin) / 2);
    row("in all", all);
  }

  const Program& program_;
  const ProgramMap& map_;
  std::map<Address, std::string> runtime_names_;
  std::vector<std::vector<std::string_view>> lines_;
  std::string text_;
};

}  // namespace

std::string listing(const Program& program) {
  return Lister(program).list();
}

}  // namespace rc4000::algol
