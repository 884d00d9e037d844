// The debugger's commands. The input's length picks one of a few small programs, and each of its
// lines is a command. Every move is cut short, so that an endless loop is no finding.
#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <sstream>
#include <string>
#include <vector>

#include "tools/debugger/commands/interpreter.hpp"
#include "tools/job/children.hpp"

namespace {

using namespace rc4000;
using namespace rc4000::debugger;

constexpr const char* calls = R"(begin integer i, j; real x; boolean b;
  array a(1:2, 0:2); boolean array flags(1:3); switch s := done;
  integer procedure f(n); value n; integer n;
  begin own integer calls; f := if n < 2 then n else f(n - 1) + f(n - 2) end;
  procedure p(v, e, text, l, g, m); real v, e; string text; label l; procedure g; array m;
  begin v := e; g(1); goto l end;
  for i := 0, 1, 2 do a(2, i) := i + 0.5;
  j := f(3); write(out, j);
  p(x, x + 1, <:a long <27> text:>, s(1), f, a);
done: a(j + 1, 1) := 1
end)";

constexpr const char* keys = R"(begin zone z(128, 1, stderror); integer i;
  open(z, 8, <:typewriter:>, 0);
  read(z, i);
  write(out, i + 1)
end
begin integer j; for j := 1 step 1 until 300 do write(out, j) end)";

constexpr const char* loop =
    "s. a1 w.\na0: al w1 5\n jl. w3 a1.\n jl. a0.\na1: al w1 x1+1\n jl x3\ne.\n";

/// Each program as it is after loading, two of them under the nucleus, and the SLANG one before
/// loading too.
std::vector<Target> open_targets() {
  const job::Settings settings{.store_words = 8192};
  std::vector<Target> targets{open_job({{"p.alg", calls}}, std::nullopt, settings).target.value(),
                              open_job({{"p.alg", keys}}, std::nullopt, settings).target.value(),
                              open_slang({"p.slang", loop}, std::nullopt, settings).target.value()};
  const Target unloaded = targets.back();
  job::Settings under_nucleus{.store_words = 16384, .compiling = {.monitor = true}};
  Diagnostics ignored;
  under_nucleus.children.push_back(job::compile_child("q", {"q.alg", calls}, {}, ignored).value());
  targets.push_back(open_job({{"p.alg", keys}}, std::nullopt, under_nucleus).target.value());
  for (Target& target : targets) job::run_through_loader(target.loaded);
  targets.push_back(unloaded);
  return targets;
}

bool is_control_character(unsigned char c) {
  return c < ' ' && c != '\n' && c != '\t';
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* octets, std::size_t size) {
  constexpr int most_commands = 20;
  constexpr int most_slices = 8;
  static const std::vector<Target> targets = open_targets();
  Debugger debugger(targets[size % targets.size()]);
  Interpreter interpreter(debugger);
  std::istringstream lines(std::string(reinterpret_cast<const char*>(octets), size));
  std::string line;
  for (int n = 0; n < most_commands && std::getline(lines, line); ++n) {
    if (interpreter.complete(line).start > line.size()) std::abort();
    interpreter.execute(line.empty() ? interpreter.repetition() : line);
    for (int slice = 0; slice < most_slices && interpreter.is_busy(); ++slice)
      interpreter.proceed({.computing = std::chrono::milliseconds(2)});
    interpreter.interrupt();
    for (const Reply& reply : interpreter.take_replies()) {
      if (std::any_of(reply.text.begin(), reply.text.end(), is_control_character)) std::abort();
    }
  }
  return 0;
}
