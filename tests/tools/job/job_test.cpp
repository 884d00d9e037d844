// What jobs mean: each case is one or more files beside what running them gives.
#include <fmt/core.h>
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "tools/job/run.hpp"

namespace rc4000::job {
namespace {

using testing::HasSubstr;

const std::string doubler = "begin integer i; read(in, i); write(out, 2*i) end\n";
const std::string thrice =
    "external integer procedure thrice(i); value i; integer i;\n"
    "thrice := 3*i;\n"
    "end\n";
const std::string caller = "begin write(out, thrice(5)) end\n";

/// The files are called a.alg, b.alg and so on.
Result run_texts(const std::vector<std::string>& texts, std::optional<Source> data = {}) {
  std::vector<Source> files;
  files.reserve(texts.size());
  char letter = 'a';
  for (const std::string& text : texts) files.push_back({letter++ + std::string(".alg"), text});
  return run_job(files, std::move(data));
}

TEST(Job, GoodJobsRunWithoutAWord) {
  const struct {
    const char* name;
    std::vector<std::string> files;
    const char* output;
  } cases[] = {
      {"bare program and data", {doubler + "21\n"}, " 42\nend\n"},
      {"heading", {"Doubling, by x = 2 y\n\n" + doubler + "21"}, " 42\nend\n"},
      {"heading like a formula", {"y = sin x\n" + doubler + "21"}, " 42\nend\n"},
      {"external in the same file", {thrice + caller}, " 15\nend\n"},
      {"external in an earlier file", {thrice, caller}, " 15\nend\n"},
      {"data in a later file", {doubler, "4\n"}, " 8\nend\n"},
      {"empty data file", {"begin end\n", ""}, "end\n"},
      {"comment before a bare program", {"; begin here\n" + doubler + "4\n"}, " 8\nend\n"},
      {"two bare programs", {doubler + "1\n" + doubler + "2\n"}, " 2\nend\n 4\nend\n"},
      {"a program in each file", {doubler + "1\n", doubler + "2\n"}, " 2\nend\n 4\nend\n"},
      {"commands", {"p = set 9\np = algol\n" + doubler + "p\n21\n"}, " 42\nend\n"},
      {"comments and spacing",
       {"; to begin with\n\f\n\tp=algol\u00a0index.no ; why not\n" + doubler + "\n p ; go\n21\n"},
       " 42\nend\n"},
      {"Danish names", {"tæl = algol\n" + doubler + "t{l\n21\n"}, " 42\nend\n"},
      {"an external's name is read as Algol reads it",
       {"tre_d} = algol\n" + thrice + "p = algol\nbegin write(out, tredå(5)) end\np\n"},
       " 15\nend\n"},
      {"data that only starts like begin", {doubler, "beginning externally 4\n"}, " 8\nend\n"},
      {"a command far out on its line",
       {"p = algol\n" + doubler + std::string(2000, ' ') + "p\n21\n"},
       " 42\nend\n"},
      {"external by command",
       {"thrice = set 1\nthrice = algol\n" + thrice + "p = algol\n" + caller + "p\n"},
       " 15\nend\n"},
      {"bare external before commands", {thrice + "p = algol\n" + caller + "p\n"}, " 15\nend\n"},
      {"one program twice", {"p = algol\n" + doubler + "p\n1\np\n2,\n"}, " 2\nend\n 4\nend\n"},
      {"two programs",
       {"p = algol\n" + doubler + "p\n1\nq = algol\nbegin write(out, 7) end\nq\np\n3\n"},
       " 2\nend\n 7\nend\n 6\nend\n"},
      {"source in an earlier file", {doubler, "p = algol a\np\n21\n"}, " 42\nend\n"},
      {"source in a later file", {"p = algol b.alg spill.yes\np\n21\n", doubler}, " 42\nend\n"},
      {"source in an entry", {"p = algol\n" + doubler + "q = algol p\nq\n21\n"}, " 42\nend\n"},
      {"called in a later file", {"p = algol\n" + doubler, "p\n21\n"}, " 42\nend\n"},
      {"finis", {"p = algol\n" + doubler + "p\n1\nfinis\np\n2\n"}, " 2\nend\n"},
      {"no ISO code, but never read", {doubler + "1\n; café\n"}, " 2\nend\n"},
  };
  for (const auto& one : cases) {
    SCOPED_TRACE(one.name);
    const Result result = run_texts(one.files);
    EXPECT_EQ(result.outcome, Outcome::done);
    EXPECT_EQ(result.output, one.output);
    EXPECT_EQ(result.messages, "");
  }
}

TEST(Job, WrongLinesAreRefusedWithTheirPlace) {
  const std::string compiled = "prog = algol\nbegin end\n";
  const struct {
    std::string text;
    const char* place_and_cause;
    const char* hint;
  } cases[] = {
      {"p = algl\nbegin end\np\n", "a.alg:1:5: error: unknown command 'algl'", "mean 'algol'"},
      {"P = ALGOL\nbegin end\n", "a.alg:1:5: error: unknown command 'ALGOL'", "mean 'algol'"},
      {"p = slang\n", "a.alg:1:5: error: unknown command 'slang'", "name = set size"},
      {"clear p\np = algol\nbegin end\n", "a.alg:1:1: error: unknown command 'clear'", "finis"},
      {"Job beginning 1970\n" + compiled, "a.alg:1:1: error: unknown command 'Job'", "finis"},
      {"p = algol lst.yes\nbegin end\n", "1:11: error: algol has no option 'lst.yes'", "list.yes"},
      {"p = algol index.off\nbegin end\n", "1:11: error: algol has no option", "index.no"},
      {"p = algol xref.yes\nbegin end\n", "has no option 'xref.yes'", "spill and message"},
      {"p = algol text\n", "1:11: error: there is no source text called 'text'", "command line"},
      {"algol list.yes\nbegin end\n", "1:1: error: 'algol' needs a name", "name = algol"},
      {"p = algol\n", "a.alg:1: error: the job ends where the Algol text should follow", ""},
      {"p = set 1\np\n", "a.alg:2:1: error: no program has been compiled into 'p'", "p = algol"},
      {"e = algol\n" + thrice + "e\n", "a.alg:5:1: error: 'e' is an external", "from a program"},
      {compiled + "porg\n", "a.alg:3:1: error: unknown command 'porg'", "mean 'prog'"},
      {compiled + "end;\nprog\n", "a.alg:3:1: error: unknown command", "ended in line 2"},
      {compiled + "1 2 3\n", "a.alg:3:1: error: unknown command '1'", "the line 'prog' runs"},
      {compiled + "prog 1 2\n", "a.alg:3:6: error: the name 'prog' must stand alone", "next line"},
      {compiled + "q =\n", "a.alg:3:1: error: a command must follow '='", ""},
  };
  for (const auto& one : cases) {
    SCOPED_TRACE(one.text);
    const Result result = run_texts({one.text});
    EXPECT_EQ(result.outcome, Outcome::bad_input);
    EXPECT_THAT(result.messages, HasSubstr(one.place_and_cause));
    EXPECT_THAT(result.messages, HasSubstr(one.hint));
  }
}

TEST(Job, OdditiesAreOnlyWarnedOf) {
  const std::string reads_all =
      "begin integer c; for c := c while readchar(in, c) > 0 and c <> 25 do end\n";
  const struct {
    std::string text;
    const char* output;
    const char* warning;
  } cases[] = {
      {"p = algol\n" + doubler + "p\n1 5\n6\np\n2\n", " 2\nend\n 4\nend\n",
       "a.alg:4:3: warning: the program has left this unread"},
      {"begin write(out, 1) end;\nwrite(out, 2) end\n", " 1\nend\n", "an 'end' too many"},
      {"p = algol\n" + doubler, "", "the line 'p' runs the program"},
      {thrice, "", "nothing was run"},
      {"p = algol\n" + reads_all + "p\nq = algol\nbegin end\n", "end\n",
       "a.alg:4: warning: the program before this command has read it as data"},
      {doubler + "é 1\n", " 2\nend\n", "a.alg:2:1: warning: the ISO code has no such character"},
      {doubler + "1e-8\n", " 2\nend\n", "a.alg:2:"},
  };
  for (const auto& one : cases) {
    SCOPED_TRACE(one.text);
    const Result result = run_texts({one.text});
    EXPECT_EQ(result.outcome, Outcome::done);
    EXPECT_THAT(result.output, testing::EndsWith(one.output));
    EXPECT_THAT(result.messages, HasSubstr(one.warning));
  }
}

TEST(Job, OptionsReachTheCompiler) {
  const auto with = [](const std::string& options, const std::string& program) {
    return run_texts({"p = algol " + options + "\n" + program + "\np\n"});
  };
  const std::string stray = "begin integer array a(1:2), b(1:9); integer i; i := 3; i := a(i) end";
  EXPECT_EQ(with("", stray).outcome, Outcome::alarm);
  EXPECT_EQ(with("index.no", stray).outcome, Outcome::done);
  EXPECT_EQ(with("index.no index.yes", stray).outcome, Outcome::alarm);

  const std::string spill = "begin integer i; i := 8388607; i := i + 1 end";
  EXPECT_EQ(with("", spill).outcome, Outcome::done);
  EXPECT_EQ(with("spill.yes", spill).outcome, Outcome::alarm);

  EXPECT_EQ(with(std::string(2000, ' ') + "spill.yes", spill).outcome, Outcome::alarm);

  const std::string message = "begin message hello there; end";
  EXPECT_THAT(with("", message).messages, HasSubstr("hello there"));
  EXPECT_EQ(with("message.no", message).messages, "");

  EXPECT_EQ(with("list.yes", "begin\nend").messages, "    2 begin\n    3 end\n");
}

TEST(Job, AnEntryHoldsOnlyItsLatestContents) {
  for (const char* again : {"thrice = set 1\n", "thrice = algol\nbegin end\n"}) {
    const Result result =
        run_texts({fmt::format("thrice = algol\n{}{}p = algol\n{}", thrice, again, caller)});
    EXPECT_THAT(result.messages, HasSubstr("'thrice' is not declared")) << again;
  }
}

TEST(Job, LinesAreThoseOfTheFile) {
  const Result error = run_texts({"; one\np = algol\nbegin\n  i := 1\nend\np\n"});
  EXPECT_EQ(error.outcome, Outcome::compile_error);
  EXPECT_THAT(error.messages, HasSubstr("a.alg:4:3: error:"));
  EXPECT_EQ(error.stats, Stats{});

  const Result alarm =
      run_texts({"p = set 1\np = algol\nbegin array a(1:2);\n  a(3) := 1\nend\np\n"});
  EXPECT_THAT(alarm.output, HasSubstr("line 4"));
  EXPECT_THAT(alarm.messages, HasSubstr("a.alg:4"));
}

TEST(Job, GoesOnAfterAnAlarmButNotAfterACompileError) {
  const std::string second = "q = algol\nbegin write(out, 7) end\nq\n";
  const Result alarm = run_texts({"p = algol\nbegin write(out, sqrt(-1)) end\np\n" + second});
  EXPECT_EQ(alarm.outcome, Outcome::alarm);
  EXPECT_THAT(alarm.output, testing::EndsWith(" 7\nend\n"));

  const Result error = run_texts({"p = algol\nbegin x end\np\n" + second});
  EXPECT_EQ(error.outcome, Outcome::compile_error);
  EXPECT_EQ(error.output, "");
}

TEST(Job, OtherDataTakesThePlaceOfTheJobsAndIsReadOnce) {
  const Result result =
      run_texts({"p = algol\n" + doubler + "p\n100\np\np\np\n"}, Source{"data", "1 2 3\n4\n"});
  EXPECT_EQ(result.output, " 2\nend\n 4\nend\n 6\nend\n 8\nend\n");
  EXPECT_EQ(result.messages, "");
}

TEST(Job, NumbersLeftInOtherDataAreCounted) {
  const Result result = run_texts({doubler}, Source{"data", "1 words\n 2.5, -3'-4 +.5\n"});
  EXPECT_EQ(result.outcome, Outcome::done);
  EXPECT_THAT(result.messages,
              HasSubstr("data:2:2: warning: the program has left 3 numbers unread"));
  EXPECT_EQ(run_texts({doubler}, Source{"data", "1 and no more.\n"}).messages, "");
}

TEST(Job, OnlyTheFirstOverflowIsWarnedOfAndOnlyUnlessSpillIsWritten) {
  const std::string text = "begin integer i; i:= 8388607;\ni:= i + 1;\ni:= i - 1 end\n";
  const Result bare = run_texts({text});
  EXPECT_EQ(bare.outcome, Outcome::done);
  ASSERT_EQ(bare.diagnostics.size(), 1U);
  EXPECT_THAT(bare.messages, testing::AllOf(HasSubstr("a.alg:2: warning: integer overflow"),
                                            HasSubstr("spill.yes")));

  const Settings spilling{.compiling = {.spill = true}};
  EXPECT_EQ(run_job({{"a.alg", text}}, {}, spilling).outcome, Outcome::alarm);
  const Result allowed = run_job({{"a.alg", "p = algol spill.no\n" + text + "p\n"}}, {}, spilling);
  EXPECT_EQ(allowed.outcome, Outcome::done);
  EXPECT_EQ(allowed.messages, "");
}

TEST(Job, AnArrayWhoseOwnIndexWrapsIsNoOverflow) {
  const std::string text =
      "begin integer n; procedure fill(b); integer array b; b(n + 1, 9):= 7; n:= 3000000;\n"
      "begin integer array a(n:n + 1, 1:9); fill(a); write(out, a(n + 1, 9)) end end\n";
  for (const bool spill : {false, true}) {
    const Result result = run_job({{"a.alg", text}}, {}, {.compiling = {.spill = spill}});
    EXPECT_EQ(result.output + result.messages, " 7\nend\n");
  }
}

TEST(Job, ALineThatJumpsToItselfIsCalledThat) {
  EXPECT_THAT(run_texts({"begin\nagain: goto again end\n"}).messages,
              testing::AllOf(HasSubstr("jumps to itself for ever"), HasSubstr("a.alg:2")));
}

TEST(Job, FindsTheEndOfALongText) {
  std::string text = "begin integer i; i := 0;\n";
  for (int i = 0; i < 1500; ++i) text += i % 100 == 0 ? "begin i := i + 1 end;\n" : "\n";
  text += "write(out, i) end\n" + std::string(5000, '\n') + doubler + "4\n";
  EXPECT_EQ(run_texts({text}).output, " 15\nend\n 8\nend\n");
}

TEST(Job, AnEmptyFileIsNoProgram) {
  for (const char* text : {"", "\n\n", "nothing but words\n"}) {
    const Result result = run_texts({text});
    EXPECT_NE(result.outcome, Outcome::done) << text;
    EXPECT_THAT(result.messages, HasSubstr("a.alg")) << text;
  }
}

}  // namespace
}  // namespace rc4000::job
