// The debugger and the program must give the same bits for the same expression.
#include <fmt/format.h>
#include <gtest/gtest.h>

#include <random>

#include "algol/parse/limits.hpp"
#include "tools/debugger/commands/expression.hpp"

namespace rc4000::debugger {
namespace {

/// Invents expressions of a given type, with no more brackets than the grammar needs.
class ExpressionInventor {
 public:
  explicit ExpressionInventor(unsigned seed) : random_(seed) {}

  /// `type` is I, R, B or S, or N for any number. The result is bracketed if its operator binds
  /// less tightly than `level`.
  std::string invent(char type, int depth, int level = 0) {
    if (type == 'N') type = random_() % 2 == 0 ? 'I' : 'R';
    std::vector<const Rule*> fitting;
    for (const Rule& rule : rules) {
      const bool is_leaf = rule.pattern.find('@') == Text::npos;
      const bool has_type = rule.type == type || rule.type == '?';
      if (has_type && is_leaf == (depth == 0)) fitting.push_back(&rule);
    }
    const Rule& rule = *fitting[random_() % fitting.size()];
    std::string text;
    if (depth == 0) {
      Text words = rule.pattern;
      std::vector<Text> leaves;
      while (!words.empty()) leaves.push_back(take_word(words));
      return std::string(leaves[random_() % leaves.size()]);
    }
    for (std::size_t i = 0; i < rule.pattern.size(); ++i) {
      if (rule.pattern[i] != '@') {
        text += rule.pattern[i];
        continue;
      }
      const char wanted = rule.pattern[i + 1] == '?' ? type : rule.pattern[i + 1];
      text += invent(wanted, static_cast<int>(random_() % depth), rule.pattern[i + 2] - '0');
      i += 2;
    }
    return rule.level < level ? "(" + text + ")" : text;
  }

 private:
  /// In a pattern, `@I7` is an integer operand of level 7 or tighter, and `?` is the type that was
  /// asked for. A pattern without operands is a list of leaves.
  struct Rule {
    char type;
    int level;
    Text pattern;
  };
  // clang-format off
  static constexpr Rule rules[] = {
      {'I', 9, "i j least long_år 0 1 2 3 7 24 50 2047 4096 8388607 whole(2) named"},
      {'R', 9, "x y huge tiny 0.0 0.1 2.5 '3 1.5'-7 8388607.5 table(1,2) converted"},
      {'B', 9, "p q true false flags(1) flags(2)"},
      {'S', 9, "<:a:> <:abcde:> <::> <:<0>x:> <:æ<10>:> text"},
      {'?', 0, "if @B0 then @?1 else @?0"}, {'?', 9, "case @I9 extract 1 + 1 of (@?0, @?0)"},
      {'R', 0, "if @B0 then @I1 else @R0"}, {'R', 9, "case @N0 of (@I0, @R0, @N0)"},
      {'I', 6, "@I6 + @I7"}, {'I', 6, "@I6 - @I7"}, {'I', 7, "@I7 * @I8"}, {'I', 7, "@I7 // @I8"},
      {'I', 7, "@I7 mod @I8"}, {'I', 9, "-@I9"}, {'I', 9, "+@I9"}, {'I', 9, "abs @I9"},
      {'I', 9, "entier @N9"}, {'I', 9, "round @N9"}, {'I', 8, "@I8 shift @N9"},
      {'I', 8, "@I8 add @N9"}, {'I', 8, "@N8 extract @N9"}, {'I', 8, "@B8 extract @N9"},
      {'I', 9, "whole(@N0)"},
      {'R', 6, "@R6 + @N7"}, {'R', 6, "@N6 - @R7"}, {'R', 7, "@N7 * @R8"}, {'R', 7, "@N7 / @N8"},
      {'R', 8, "@N8 ** @R9"}, {'R', 8, "@N8 ** 2"}, {'R', 8, "@N8 ** (@I7 mod 9)"},
      {'R', 9, "-@R9"}, {'R', 9, "abs @R9"}, {'R', 9, "real @N9"}, {'R', 9, "real @S9"},
      {'R', 8, "@R8 shift @N9"}, {'R', 8, "@R8 add @N9"}, {'R', 9, "table(@N0, @N0)"},
      {'B', 5, "@N6 < @N6"}, {'B', 5, "@N6 <= @N6"}, {'B', 5, "@N6 = @N6"}, {'B', 5, "@N6 >= @N6"},
      {'B', 5, "@N6 > @N6"}, {'B', 5, "@N6 <> @N6"}, {'B', 4, "-, @B4"}, {'B', 3, "@B4 and @B4"},
      {'B', 3, "@B3 & @B4"}, {'B', 2, "@B2 or @B3"}, {'B', 2, "@B2 ! @B3"}, {'B', 1, "@B2 => @B2"},
      {'B', 1, "@B1 == @B2"}, {'B', 8, "@B8 shift @N9"}, {'B', 8, "@B8 add @N9"},
      {'B', 9, "flags(@N0)"}, {'S', 9, "string @R9"},
  };
  // clang-format on

  std::mt19937 random_;
};

/// The first blank is for a job's command, the second for the choices, and the third for more
/// statements. The procedure is called through a formal one, so `converted` leads to an integer.
constexpr Text program_of_choices = R"({}
begin integer i, j, least, longår, choice, I; real x, y, huge, tiny, R; boolean p, q, B;
  integer array whole(-3:7); array table(0:2, 1:3); boolean array flags(0:3);
  procedure try(named, converted, text); integer named; real converted; string text;
  begin
    case choice of begin {} end;
    choice := 0
  end;
  procedure call(f); procedure f; f(j, i, <:ab:>);
  for i := -3 step 1 until 7 do whole(i) := 1000 * i - 1;
  for i := 0, 1, 2 do for j := 1, 2, 3 do table(i, j) := i + j / 7;
  for i := 0, 1, 2, 3 do flags(i) := false add (1365 * i);
  i := 5; j := -3; least := -8388607 - 1; longår := 3000;
  x := 1 / 3; y := -2.5; huge := '600; tiny := -'-600; p := true; q := false add 6; {}
  call(try)
end)";

struct Circumstances {
  Text command;
  Text statements;
  bool low_precision = false;
};

void compare_random_expressions(const Circumstances& circumstances, unsigned seed) {
  constexpr int count = 400;
  ExpressionInventor inventor(seed);
  std::vector<std::pair<char, std::string>> expressions;
  std::string choices;
  for (int n = 0; n < count; ++n) {
    const char type = "IRB"[n % 3];
    expressions.emplace_back(type, inventor.invent(type, 1 + n % 4));
    choices += fmt::format("{}{} := {}", n == 0 ? "" : "; ", type, expressions.back().second);
  }
  const std::string text = fmt::format(fmt::runtime(program_of_choices), circumstances.command,
                                       choices, circumstances.statements);
  const job::Settings settings{.store_words = 16384, .low_precision = circumstances.low_precision};
  Opened opened = open_job({{"p.alg", text}}, std::nullopt, settings);
  ASSERT_TRUE(opened.target) << render(opened.diagnostics.at(0));
  Debugger debugger(std::move(*opened.target));
  const int file = debugger.sources().files().front();
  debugger.break_at(debugger.sources().entries_of("try"));
  ASSERT_EQ(debugger.go(Move::run).reason, Event::Reason::breakpoint);
  const Session session(debugger);

  // A twin of the debugged machine goes on from here, once for each choice.
  Machine twin = settings.machine();
  twin.set_breakpoint(debugger.sources().entries_of(Line{file, 7}).at(0));
  const algol::Inspector inspector(*debugger.loaded().map(), job::peek_into(twin));
  int alarms = 0;
  for (int n = 0; n < count; ++n) {
    const auto& [type, expression] = expressions[n];
    twin.restore(debugger.machine().state());
    twin.deposit(evaluate(session, "choice").cell.value().address, Word(n + 1));
    twin.run();
    std::string answer;
    try {
      answer = to_bits(value_of(debugger, evaluate(session, expression)));
    } catch (const Refusal& refusal) {
      answer = refusal.what();
    }
    if (inspector.alarm()) {
      ++alarms;
      EXPECT_TRUE(answer.starts_with("The program would get the alarm")) << expression << answer;
    } else {
      const Cell result = evaluate(session, std::string(1, type)).cell.value();
      EXPECT_EQ(answer, to_bits(read(job::peek_into(twin), result).value())) << expression;
    }
  }
  EXPECT_GT(alarms, count / 20);
  EXPECT_LT(alarms, count / 2);
}

TEST(DebuggerExpressions, GiveTheBitsThatTheProgramGets) {
  unsigned seed = 0;
  for (const Circumstances& circumstances :
       {Circumstances{}, Circumstances{.low_precision = true},
        Circumstances{.statements = "overflows := 0; underflows := -1;"},
        Circumstances{.command = "p = algol spill.yes"}}) {
    SCOPED_TRACE(++seed);
    compare_random_expressions(circumstances, seed);
  }
}

/// An expression, and how the answer to `print` must end.
const std::pair<Text, Text> printed[] = {
    // Algol
    {"a/-b*c", "= -16"},
    {"8388607 + 1", "= -8388608"},
    {"2 ** 0.5", "= 1.4142135624"},
    {"m(1, 4)", "= 2.5"},
    {"long_år + overflows", "= 6"},
    {"i ≤ 5 ∧ i ≠ 0", "= true"},
    {"if p then <:a long text:> else <::>", "= <:a long text:>"},
    {"real <:a long text:>", "where the compiler puts it."},
    {"i // 0", "the alarm 'integer': '//' fails for 5 and 0."},
    {"v(4)", "subscript 4 of 'v' is outside 1:3."},
    {"1 ** 8388607", "too large for the debugger to work out the power."},
    {"1 + p", "'+' needs two numbers, not an integer and a boolean."},
    {"if p then 1 else q", "a boolean follows an integer."},
    {"f(1)", "the debugger calls no procedures."},
    // Where Algol and C clash, valid Algol is Algol.
    {"q == q and q", "= true"},
    {"q == q && q", "= false"},
    {"q ! p", "= true"},
    {"2 * *3", "= 8"},
    {"q and v(0) = 1", "work out both sides."},
    {"q && v(0) = 1", "= false"},
    // C and gdb
    {"i == 5 && i % 3 != 1 || q", "= true"},
    {"!i", "= false"},
    {"not i = 4", "= true"},
    {"p == !q", "= true"},
    {"p = q", "= false"},
    {"m[1][2] + m(2)(1) + v[v[1] + 1]", "= 24"},
    {"long_år == 7", "= true"},
    {"2 * *&i + 1", "= 11"},
    {"*(&v[1] + 2)", "= 20"},
    {"i<*&v[2]", "= true"},
    {"&$w1 + &w3", "= 8"},
    {"$pc - ic", "= 0"},
    {"$w4", "$im and $pr."},
    {"index_alarm > 0 and f > index_alarm", "= true"},
    {"*overflows", "= -1"},
    {"0x1e+0o17 + 0b11", "= 48"},
    {"0xffffff", "= -1"},
    {"1e-3 + 1.", "= 1.001"},
    {"*9000000", "Address 9000000 is beyond the store, whose last word is at 131070."},
    {"if i == 5 then <:a==b:> else <::>", "= <:a==b:>"},
};

TEST(DebuggerExpressions, HaveTheMeaningOfAlgolOrElseOfC) {
  Opened opened = open_job({{"p.alg", R"(begin integer i, longår; real a, b, c; boolean p, q;
    integer array v(1:3); array m(1:2, 1:3); integer procedure f(n); integer n; f := n;
    i := 5; longår := 7; a := 8; b := 2; c := 4; p := true; q := false;
    v(1) := 1; v(2) := 20; m(1, 2) := 1.5; m(2, 1) := 2.5;
    i := f(i) end)"}});
  Debugger debugger(std::move(opened.target.value()));
  debugger.break_at(Line{debugger.sources().files().front(), 5});
  debugger.go(Move::run);
  Interpreter interpreter(debugger);
  const auto expect_answer = [&](Text expression, Text ending) {
    interpreter.execute(fmt::format("print {}", expression));
    const std::string answer = interpreter.take_replies().at(0).text;
    EXPECT_TRUE(trim(answer).ends_with(ending)) << expression << " gave " << answer;
  };
  for (const auto& [expression, ending] : printed) expect_answer(expression, ending);

  // The longest chains that the parser takes must not overflow the host's stack.
  std::string sum = "0";
  std::string choices;
  for (int n = 0; n < algol::max_links; ++n) {
    sum += "+1";
    choices += "if q then 0 else ";
  }
  expect_answer(sum, fmt::format("= {}", algol::max_links));
  expect_answer(choices + "i", "= 5");
}

}  // namespace
}  // namespace rc4000::debugger
