#include <gtest/gtest.h>

#include "tests/support/sandbox.hpp"
#include "tools/debugger/commands/interpreter.hpp"

namespace rc4000::test {
namespace {

constexpr std::string_view sum_program = R"(begin
  integer i, s;
  s := 0;
  for i := 1 step 1 until 9 do
    s := s + 100 * i;
  write(out, s)
end
)";

constexpr std::string_view calls_program = R"(begin
  integer i; real x; boolean b;
  array a(1:2, 0:2); boolean array flags(1:3); integer array big(1:500);
  integer procedure fib(n); value n; integer n;
  begin own integer calls;
    calls := calls + 1;
    if n < 2 then fib := n
    else fib := fib(n - 1) + fib(n - 2)
  end;
  procedure show(v, e, text); real v, e; string text;
  begin
    v := e;
    goto done
  end;
  procedure square(k); value k; integer k;
  begin integer local;
    local := k * k
  end;
  x := 0.1; b := true; flags(2) := true;
  for i := 0, 1, 2 do a(2, i) := i + 0.5;
  i := fib(4);
  square(3);
  square(4); fib(1);
  show(x, x + 1, <:a long text:>);
  i := -1;
done:
  a(i, 1) := 1
end
)";

constexpr std::string_view keys_program = R"(begin zone z(128, 1, stderror); integer n;
  open(z, 8, <:typewriter:>, 0);
  read(z, n);
  write(out, n + 1)
end
)";

constexpr std::string_view job_text = R"(first = algol
begin integer n;
  read(in, n);
  write(out, n)
end
first
5
second = algol
begin integer m;
  procedure twice; m := 2 * m;
  read(in, m); twice;
  write(out, m)
end
second
21
first
6
)";

struct Dialogue {
  const char* name;
  std::string_view program;
  const char* commands;
  std::vector<std::string> answers;  ///< Parts of the output and the errors, in their order.
  const char* arguments = "p.alg";
};

const std::vector<Dialogue> dialogues{
    {"print",
     sum_program,
     "break 6\nrun\nprint s\np s // 7 + i\nprint/x s\nc\nprint s\n",
     {"Breakpoint 1, program at p.alg:6\n6         write(out, s)\ns = 4500\n", "= 652\n",
      "s = 0x001194\n", " 4500\nend\nThe program has ended", "s = 4500\n"}},
    {"watch before run",
     sum_program,
     "watch s\nrun\nc 8\nrc\nrc\np s\n",
     {"Old value = 0\nNew value = 100\n", "Old value = 3600\nNew value = 4500\n",
      "Old value = 4500\nNew value = 3600\n5 ", "s = 2800\n"}},
    {"condition",
     sum_program,
     "b p.alg:5 if i = 4 or s > 3000\nr\np s\nc\np i\nrc\np i\ni b\n",
     {"s = 600\n", "i = 9\n", "i = 4\n", "if i = 4 or s > 3000, hit 3 times"}},
    {"a condition with a fault",
     sum_program,
     "b 5 if j = 1\nrun\n",
     {"The condition cannot be worked out. No variable is named 'j'", "Breakpoint 1, "}},
    {"back from the end",
     sum_program,
     "run\nreverse-step 2\ninfo output\nrs 2\np s\nrc\n",
     {"end\n", "taken back", "6         write", "Nothing has been typed", "s = 3600\n",
      "the beginning"}},
    {"deposit is undone and redone",
     sum_program,
     "until 6\nset var s = 7\nrs\np s\nstep\np s\nc\nrun\n",
     {"s = 7\n", "s = 4500\n", "s = 7\n", " 7\nend\n", " 4500\nend\n"}},
    {"cycles",
     sum_program,
     "start\nstepi\ncycle\ntime\nphase\ntime\nreverse-cycle 3\nrsi\nregisters\n",
     {"al w1 0", "fetch", "(1 of 3 cycles done)", "moved by 0.0000005 s", "moved by 0.0000010 s",
      "=>", "fetch", "al w1 0", "w0 ", "ic "}},
    {"values",
     calls_program,
     "until 21\np a\np a(2, i - 1)\np a[2][0]\np flags\np/3 big\np b and x < 1\nbits x\nwhatis a\n"
     "p a(3, 0)\n",
     {"a = ((?, ?, ?), (0.5, 1.5, 2.5))\n", "a(2, i - 1) = 1.5\n", "= 0.5\n",
      "flags = (?, true, ?)\n", "big = (?, ?, ?, ...) (500 elements)\n", "= true\n",
      "x = 0.1\nhex       666666 666ffd\n", "real array (1:2, 0:2)", "outside 1:2"}},
    {"a guard in a condition",
     sum_program,
     "b 5 if s <> 0 and 1000 // s = 1\nr\np s\n",
     {"Breakpoint 1, ", "s = 600\n"}},
    {"recursion",
     calls_program,
     "tbreak fib if n = 2\nrun\nbt\np calls\nup\np n\nfinish\nnext\nnext\nnext\np i\nrn\nrn\n",
     {("#0  fib (n = 2) at p.alg:6\n#1  fib (n = 3) at p.alg:8\n#2  fib (n = 4) at p.alg:8\n"
       "#3  program at p.alg:21\n"),
      "calls = 2\n", "n = 3\n", "fib (n = 4) at p.alg:8\n", "Value returned: fib = 2\n",
      "9         end;\nprogram at p.alg:22\n", "i = 3\n", "22 ", "21 "}},
    {"next does not enter a sibling call",
     calls_program,
     "tbreak 9 if n = 3\nrun\nnext\nreverse-finish\n",
     {"fib (n = 3)", "fib (n = 4) at p.alg:9\n", "program at p.alg:21\n"}},
    {"a watched local sleeps with its frame",
     calls_program,
     "tb square\nr\nwatch local\nc\nc\nc\n",
     {"New value = 9\n", "Old value = <unassigned>\nNew value = 16\n", "index alarm"}},
    {"name parameters and a goto",
     calls_program,
     "b show\nr\ninfo args\nstep\nbt\nfinish\nfinish\np x\n",
     {"v = 0.1\ne = <by name: the expression at p.alg:24", "text = <:a long text:>\n",
      "#0  thunk in program at p.alg:24\n#1  show (", "program at p.alg:27\n", "x = 1.1\n"}},
    {"alarm",
     calls_program,
     "run\np i\nbt\nc\np i\nrs\nset i = 1\nc\n",
     {"p.alg:27: error: index alarm", "i = 3\n", "#0  program at p.alg:27\n", "index 10 line 27\n",
      "ended in an alarm", "i = 3\n", "27 ", "end\nThe program has ended, at"}},
    {"typewriter",
     keys_program,
     "run\ntype 41\nc\nrc\nc\n",
     {"reads from the typewriter", " 42\nend\n", "the beginning", " 42\nend\n"}},
    {"no keys", keys_program, "run\neof\nc\n", {"reads from the typewriter", "end\n"}},
    {"limit",
     "begin l: goto m; m: goto l end",
     "run\nc\nrsi\n",
     {"--max-time", "--max-time", "=>"},
     "p.alg --max-time 30"},
    {"instruction limit",
     sum_program,
     "run\ntime\n",
     {"--max-instructions", "instructions: 500\n"},
     "p.alg --max-instructions 500"},
    {"the built-in householder",
     "begin array a(1:3), ev(1:2), x(1:2, 1:4);\n"
     "a(1) := a(3) := 2; a(2) := 1; householder(2, 1, 2, a, ev, x, '-8) end",
     "break householder\nrun\np n\np a\nbt\n",
     {"n = 2\n", "a = (2, 1, 2)\n", "#1  program"}},
    {"SLANG",
     "s. a1 w.\na0: al w1 5\n jl. w3 a1.\n jl. 0\na1: al w1 x1+1\n jl x3\ne.\n",
     "b a1\nr\np w1\ndeposit 70 al w1 x1+10\nsi\nx/2i 64\nrc\nrsi\ndelete\nnext\np $w1\nc\n",
     {"Breakpoint 1, at p.alg:5\n", "w1 = 5\n", "w1=15\n", "64  al w1 5\n", "$w1 = 15\n",
      "halted at address 68"},
     "--slang p.alg"},
    {"a binary tape",
     sum_program,
     "si 3\nstart\nbt\nlist\nc\n",
     {"(autoload key)", "aw 2", "No stack", "no text", " 4500\nend\n"},
     "p.tape"},
    {"slices",
     calls_program,
     "until 21\np a(2, 1:2)\np a(:, i - 2)\np a[2][1:]\np a(1:2, :1)\np a(2, 0)@2\np/x flags(2:2)\n"
     "p/2 big(3:9)\np a(2, 1:3)\np a(2, 2:1)\np a(2, 2)@2\np x(1:2)\np x@2\nwatch a(2, 0:1)\n",
     {"= (1.5, 2.5)\n", "= (?, 0.5)\n", "= (1.5, 2.5)\n", "= ((?, ?), (0.5, 1.5))\n",
      "= (0.5, 1.5)\n", "= (0x000fff)\n", "= (?, ?, ...) (7 elements)\n", "3 of 'a' is outside 0:2",
      "is empty", "from 1 to 1", "not an array", "must stand an element", "cannot be watched"}},
    {"unassigned",
     calls_program,
     "until 19\np x\np i + 1\np/d i\np &i > 0\nset i = 0\np i\nrsi\np i\nb square\nc 2\np "
     "local\nn\n"
     "p a(1, 1)\nrs\ndelete\nc\nc\np x\n",
     {"x = <unassigned>\n", "i + 1 = 1, but i is unassigned\n", "i = 0, but i is",
      "&i > 0 = true\ni = 0\ni = 0\n", "i = <unassigned>\n", "square (k = 4)",
      "local = <unassigned>\n", "a(1, 1) = <unassigned>\n", "x = 1.1\n"}},
    {"unassigned after the end",
     "begin integer i, j; array a(1:2); i := 0; a(2) := 0 end",
     "run\np i\np j\np a\n",
     {"i = 0\nj = <unassigned>\na = (?, 0)\n"}},
    {"values that were printed",
     calls_program,
     "p $\ntb fib if n = 3\nrun\np n\np x * 5\np $1 + $\np $$\np a\np $\np $9\nfinish\np $ * $1\n"
     "b fib if n = $1 - 2\np 9\nc\ninfo values\n",
     {"Nothing has been printed", "$1 + $ = 3.5\n", "$$ = 0.5\n", "$5 has no single value",
      "$1 to $5", "$ * $1 = 6\n", "fib (n = 1)", "$6: fib = 2\n"}},
    {"until leaves a loop",
     sum_program,
     "until 5\nuntil\np s\nrs\nrs\nrs\nuntil\np s\n",
     {"6         write", "s = 4500\n", "4         for", "6         write(out, s)\ns = 4500\n"}},
    {"until and advance in a recursion",
     calls_program,
     "tb fib\nrun\nuntil 9\np n\ntb fib\nrun\nadvance 9\np n\nrun\ntb 8\nrun\nuntil 6\n",
     {"n = 4\n", "n = 1\n", "program at p.alg:21\n", "Value returned: fib = 3\n"}},
    {"until in SLANG",
     "s. a1 w.\n al w1 0\na0: al w1 x1+1\n se w1 9\n jl. a0.\n jl. 0\ne.\n",
     "until 5\nuntil\np w1\n",
     {"6        jl. 0", "w1 = 9\n"},
     "--slang p.alg"},
    {"ignore",
     sum_program,
     "b 5 if i > 2\nignore 1 3\ni b\nr\np i\nignore 1 1\nrc\np i\ni b\ndelete\nwatch s\nignore 2 "
     "2\nc\n"
     "ignore 2\n",
     {"next 3 hits", "ignoring the next 3", "i = 6\n", "i = 4\n", "hit 6 times",
      "New value = 2100\n", "Give a breakpoint's number"}},
    {"a label",
     calls_program,
     "b done\nrun\nlist done\nb dome\nclear done\nrc\n",
     {"Breakpoint 1 at p.alg:27.", "Breakpoint 1, program at p.alg:27\n", "22 ",
      "Did you mean 'done'?", "Deleted breakpoint 1", "the beginning"}},
    {"a condition on the line of a loop",
     "begin integer i;\nfor i := 1 step 1 until 3 do\ni := i;\nfor i := i + 1 while i < 9 do;\nend",
     "b 2 if i = 2\nb 3 if i = 2\nb 4 if i = 7\nrun\nc\n",
     {"only on entry to the loop on line 2",
      "  break 3 if i = 2\nBreakpoint 2 at p.alg:3.\n"
      "Breakpoint 3 at p.alg:4.\nBreakpoint 2, ",
      "Breakpoint 3, "}},
    {"the programs of a job",
     job_text,
     "info programs\nb twice\nb 4\nwatch n\nrun\nc\nc\np m\nc\nc\np n\nprogram 2\ndelete\nrun\n"
     "program 1\nprogram 4\n",
     {"=> 1   p.alg, lines 2 to 5\n   2   p.alg, lines 9 to 13\n   3 ", "twice in another program",
      "New value = 5\n", " 5\nend\n", "Deleted breakpoint 3", "Program 2 of the job",
      "Breakpoint 1, twice", "m = 21\n", " 42\n", "Program 3", "Breakpoint 2, ", "n = 6\n",
      "Program 2", " 42\n", "The job has another program", "Program 1", "has 3 programs"}},
    {"straight to a later program",
     job_text,
     "b 12\nprogram 3\nstart\nn\np n\n",
     {" 5\nend\n", " 42\nend\nProgram 3", "n = 6\n"}},
    {"mistyped names",
     calls_program,
     "braek 5\nbreak sqare\nstart\np flgas\ninfo lcoals\n",
     {"Did you mean 'break'?", "Did you mean 'square'?", "Did you mean 'flags'?",
      "Did you mean 'locals'?"}},
    {"refusals",
     sum_program,
     "frob\nre\nprint s\nbreak 99\nbreak nowhere\nbreak x.alg:1\nb 5 if (\nstep 0\nstart\np t\n"
     "p 1/0\np s +\nx 99999999\nx 200000\nfinish\nup\ndelete 9\nwatch s + 1\ndeposit ex 9\n"
     "p 8388607 + 1\nhelp\nhelp x\nquit\np s\n",
     {"not a command",
      "may be",
      "has not begun",
      "no line 99",
      "No procedure",
      "No file",
      "expected an expression",
      "not a count",
      "No variable is named 't'",
      "alarm 'real'",
      "expected an expression",
      "does not fit",
      "beyond the store",
      "no caller",
      "outermost",
      "No breakpoint",
      "can be watched",
      "0 to 7",
      "= -8388608",
      "reverse-continue",
      "examine ["}},
};

TEST(DebugCommand, AnswersFromAPipe) {
  for (const Dialogue& dialogue : dialogues) {
    SCOPED_TRACE(dialogue.name);
    const Sandbox box;
    box.write("p.alg", dialogue.program);
    const std::string arguments = dialogue.arguments;
    if (arguments == "p.tape") box.run({"compile", "p.alg", "-o", "p.tape"});
    const CommandResult result =
        box.shell("rc4000 debug " + arguments + " 2>&1", dialogue.commands);
    EXPECT_EQ(result.exit_code, 0);
    std::size_t from = 0;
    for (const std::string& answer : dialogue.answers) {
      const std::size_t place = result.output.find(answer, from);
      EXPECT_NE(place, std::string::npos) << "missing: " << answer << "\nin:\n" << result.output;
      if (place == std::string::npos) break;
      from = place + answer.size();
    }
  }
}

TEST(DebugCommand, ShowsControlCharactersAsSigns) {
  const Sandbox box;
  box.write("\033.alg", "begin comment \033[31m; write(out, <:<27>[2J:>, 1 // 0) end");
  const CommandResult result = box.run(
      {"debug", "\033.alg", "--echo"},
      "list\nbreak 1\nrun\nbt\ndisassemble\nc\nc\ninfo output\ninfo sources\nprofile\n\033\n"
      "print <:\033:>\nbreak \033:1\n" +
          std::string(5000, 'z'));
  EXPECT_EQ((result.output + result.error).find('\033'), std::string::npos) << result;
  EXPECT_NE(result.output.find("comment ␛[31m"), std::string::npos) << result;
  EXPECT_NE(result.error.find("zzz...' is not a command"), std::string::npos) << result;
}

TEST(DebugCommand, TheHintForALoopOnOneLineCanBeFollowed) {
  const Sandbox box;
  box.write("p.alg", calls_program);
  const std::string hint = box.run({"debug", "p.alg"}, "break 20 if i = 2\n").output;
  ASSERT_NE(hint.find("  break *"), std::string::npos) << hint;
  const std::string commands = hint.substr(hint.find("  break *")) + "run\nprint a(2, :)\n";
  EXPECT_TRUE(box.run({"debug", "p.alg"}, commands).output.ends_with("= (0.5, 1.5, ?)\n"));
}

TEST(DebugCommand, ALabelCanBeNamedWithItsProcedure) {
  const Sandbox box;
  box.write("p.alg",
            "begin procedure f; begin\n"
            "fin: only: write(out, 1) end;\n"
            "procedure g; begin\n"
            "fin: write(out, 2) end;\n"
            "f; g end\n");
  const CommandResult result = box.run(
      {"debug", "p.alg"}, "b g:only\nb nosuch:fin\nb g:fin\nrun\nb fin\nb p.alg:f\nset $1 = 3\n");
  EXPECT_NE(result.error.find("no 'only' in 'g'"), std::string::npos) << result;
  EXPECT_NE(result.error.find("no 'fin' in 'nosuch'"), std::string::npos) << result;
  EXPECT_NE(result.error.find("printed value cannot be changed"), std::string::npos) << result;
  EXPECT_NE(result.output.find("Breakpoint 1, g"), std::string::npos) << result;
  EXPECT_NE(result.output.find("at 2 places"), std::string::npos) << result;
  EXPECT_NE(result.output.find("Breakpoint 3 at p.alg:2"), std::string::npos) << result;
}

TEST(DebugCommand, GoesOnInAJobOnlyForABreakpointInALaterProgram) {
  const Sandbox box;
  box.write("p.job",
            "one = algol\nbegin write(out, 1) end\ntwo = algol\nbegin write(out, 2) end\n"
            "one\ntwo\ntwo\ntwo\n");
  const std::string behind = box.run({"debug", "p.job"}, "b 2\nrun\nc\nc\n").output;
  EXPECT_NE(behind.find("Program 2"), std::string::npos) << behind;
  EXPECT_EQ(behind.find("Program 3"), std::string::npos) << behind;
  const std::string ahead = box.run({"debug", "p.job"}, "program 2\nb 4\nrun\nc\n").output;
  EXPECT_NE(ahead.find("Breakpoint 1, ", ahead.find("Program 3")), std::string::npos) << ahead;
}

TEST(DebugCommand, CompletesTheLastWord) {
  debugger::Debugger engine(
      debugger::open_job({{"p.alg", std::string(calls_program)}}).target.value());
  debugger::Interpreter interpreter(engine);
  const auto offer = [&](std::string_view line) {
    const debugger::Completion completion = interpreter.complete(line);
    std::string text(line.substr(0, completion.start));
    for (const std::string& word : completion.words) text += word + "|";
    return text;
  };
  EXPECT_EQ(offer("reverse-s"), "reverse-step|reverse-stepi|");
  EXPECT_EQ(offer("help reverse-n"), "help reverse-next|");
  EXPECT_EQ(offer("i lo"), "i locals|");
  EXPECT_EQ(offer("until do"), "until done|");
  EXPECT_EQ(offer("b sq"), "b square|");
  EXPECT_EQ(offer("b 7 if ca"), "b 7 if calls|");
  EXPECT_EQ(offer("type b"), "type ");
  EXPECT_EQ(offer("p $i"), "p $ic|$im|$ir|");
  engine.go(debugger::Move::line);
  EXPECT_EQ(offer("p/x a(1, 1)+b"), "p/x a(1, 1)+b|big|");
  EXPECT_EQ(offer("p lo"), "p ");
}

TEST(DebugCommand, EndsAsRunDoesOnBadInput) {
  const Sandbox box;
  box.write("bad.alg", "begin x := end");
  EXPECT_EQ(box.run({"debug", "bad.alg"}).exit_code, 3);
  EXPECT_EQ(box.run({"debug", "none.alg"}).exit_code, 2);
  EXPECT_EQ(box.run({"debug", "-"}, sum_program).exit_code, 2);
}

TEST(DebugCommand, TellsOfTheRunAsRunDoes) {
  const Sandbox box;
  box.write("p.alg", sum_program);
  box.write("p.job", job_text);
  EXPECT_EQ(box.run({"debug", "p.job", "--stats", "--skip-loading"}, "run\nc\nc\n").error,
            box.run({"run", "p.job", "--stats", "--skip-loading"}).error);
  EXPECT_EQ(box.run({"debug", "p.alg", "--stats", "--profile"}, "run\nrs 5\nc\n").error,
            box.run({"run", "p.alg", "--stats", "--profile"}).error);
}

}  // namespace
}  // namespace rc4000::test
