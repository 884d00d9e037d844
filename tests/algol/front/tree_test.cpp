// What the tree holds for a correct text.
#include <gtest/gtest.h>

#include "algol/parse/layouts.hpp"
#include "algol/scan/outline.hpp"
#include "emu/decimal.hpp"
#include "tests/algol/front/front.hpp"

namespace rc4000::algol {
namespace {

/// With brackets round every operation, and strings as their codes.
std::string bracketed(const Expression& e) {
  static const char* const unary[] = {"+",       "-",      "-,",    "abs ",
                                      "entier ", "round ", "real ", "string "};
  static const char* const binary[] = {
      "**", "shift", "add", "extract", "*", "/",  "//",  "mod", "+",  "-",
      "<",  "<=",    "=",   ">=",      ">", "<>", "and", "or",  "=>", "=="};
  if (const auto* n = std::get_if<Name>(&e.node)) return n->identifier;
  if (const auto* c = std::get_if<IntegerConstant>(&e.node))
    return std::to_string(c->value.value());
  if (const auto* c = std::get_if<RealConstant>(&e.node)) return to_decimal(c->value, 10);
  if (const auto* c = std::get_if<StringConstant>(&e.node)) return c->codes;
  if (const auto* u = std::get_if<Unary>(&e.node)) {
    return fmt::format("({}{})", unary[static_cast<int>(u->op)], bracketed(*u->operand));
  }
  if (const auto* i = std::get_if<IfExpression>(&e.node)) {
    return fmt::format("({} ? {} : {})", bracketed(*i->condition), bracketed(*i->then_value),
                       bracketed(*i->else_value));
  }
  const auto& b = std::get<Binary>(e.node);
  return fmt::format("({} {} {})", bracketed(*b.left), binary[static_cast<int>(b.op)],
                     bracketed(*b.right));
}

const Block& outer_block(const Checked& checked) {
  return std::get<Block>(checked.unit->procedure.body->node);
}

TEST(Tree, ExpressionsHaveTheirShapeAndType) {
  const struct {
    const char* text;
    const char* shape;
    Type type;
  } cases[] = {
      {"-i*j", "(-(i * j))", Type::integer},
      {"-i+j-1", "(((-i) + j) - 1)", Type::integer},
      {"-i**2", "(-(i ** 2))", Type::real},
      {"i**j**2", "((i ** j) ** 2)", Type::real},
      {"i/j*2", "((i / j) * 2)", Type::real},
      {"i//j mod 2", "((i // j) mod 2)", Type::integer},
      {"i - -j*2", "(i - (-(j * 2)))", Type::integer},
      {"x / -i * 2", "((x / (-i)) * 2)", Type::real},
      {"i * -j**2", "(i * (-(j ** 2)))", Type::real},
      {"x shift -8 extract 8", "((x shift (-8)) extract 8)", Type::integer},
      {"abs i**2", "((abs i) ** 2)", Type::real},
      {"abs -i", "(abs (-i))", Type::integer},
      {"round x*entier x", "((round x) * (entier x))", Type::integer},
      {"real <:a:> add 1", "((real a) add 1)", Type::real},
      {"string x", "(string x)", Type::string},
      {"b add x", "(b add x)", Type::boolean},
      {"-,i<j & b ! b => b == b", "(((((-,(i < j)) and b) or b) => b) == b)", Type::boolean},
      {"b == b => b or b and -,-,b", "(b == (b => (b or (b and (-,(-,b))))))", Type::boolean},
      {"if b then 1 else if b then i else x + 1", "(b ? 1 : (b ? i : (x + 1)))", Type::real},
      {"if if b then b else b then 1 else 2", "((b ? b : b) ? 1 : 2)", Type::integer},
      {"i × j ≤ −1₁₀2", "((i * j) <= (-100))", Type::boolean},
      {"8 388_607", "8388607", Type::integer},
      {"007", "7", Type::integer},
      {".5", "0.5", Type::real},
      {"'2", "100", Type::real},
      {"1 . 2 5 ' + 2", "125", Type::real},
      {"3'-11", "3'-11", Type::real},
      {"_i_ <* note *> <_= j", "(i <= j)", Type::boolean},
      {"<::>", "", Type::string},
      {"<:<:>", "<", Type::string},
      {"<:a:b<c><10><1 >_;\næ[:>", "a:b<c>\n<1 > ;\n{[", Type::string},
  };
  for (const auto& one : cases) {
    SCOPED_TRACE(one.text);
    const Checked checked(fmt::format(
        "begin integer i, j; real x; boolean b; procedure p(q); procedure q; q({}); end",
        one.text));
    ASSERT_EQ(checked.messages(), "");
    const auto& p = std::get<ProcedureDeclaration>(outer_block(checked).declarations.back().node);
    const Expression& call = *std::get<ProcedureStatement>(p.body->node).call;
    const Expression& e = *std::get<Name>(call.node).arguments.at(0);
    EXPECT_EQ(bracketed(e), one.shape);
    EXPECT_EQ(e.type, one.type);
  }
}

TEST(Tree, LayoutsAreTakenApart) {
  using Sign = Layout::Sign;
  using Letter = Layout::Letter;
  const std::pair<const char*, Layout> cases[] = {
      {"d", {0, Sign::none, Letter::d, 1, 1}},
      {"  -zd.dddd", {2, Sign::minus, Letter::z, 6, 2, 4}},
      {"+bd.d00", {0, Sign::plus, Letter::b, 3, 2, 3}},
      {"f00.0", {0, Sign::none, Letter::f, 1, 3, 1}},
      {"d ddd.dd d", {0, Sign::none, Letter::d, 7, 4, 3, 0b100001}},
      {"d.d'-zdd", {0, Sign::none, Letter::d, 2, 1, 1, 0, 3, Sign::minus, Letter::z}},
  };
  for (const auto& [text, expected] : cases) {
    const auto parsed = parse_layout(text);
    ASSERT_TRUE(std::holds_alternative<Layout>(parsed)) << text;
    EXPECT_TRUE(std::get<Layout>(parsed) == expected) << text;
  }
}

TEST(Tree, LabelsBelongToTheSmallestBlockOrBody) {
  const Checked checked(
      "a: begin procedure p; b: begin c: end; d: begin e: end; begin real x; f: end end");
  ASSERT_EQ(checked.messages(), "");
  const auto names = [](const std::vector<Symbol*>& labels) {
    std::string text;
    for (const Symbol* label : labels) text += label->name;
    return text;
  };
  const Block& block = outer_block(checked);
  EXPECT_EQ(names(checked.unit->procedure.labels), "a");
  EXPECT_EQ(names(std::get<ProcedureDeclaration>(block.declarations[0].node).labels), "bc");
  EXPECT_EQ(names(block.labels), "de");
  EXPECT_EQ(names(std::get<Block>(block.statements[1]->node).labels), "f");
}

TEST(FirstUnit, EndsWithTheLineOfItsLastEnd) {
  const std::pair<const char*, int> cases[] = {
      {"begin end", 1},
      {"title\nbegin\nbegin end\nend of it\n1 2 3\nend\n", 4},
      {"external\nprocedure p;\nbegin end;\nend\nbegin end\n", 4},
      {"begin comment end;\nwrite(out, <:end\n:>) <* end *>;\nbegin end begin\nend;\ndata", 5},
      {"begin p(1) end:(2)\nend\ndata", 2},
      {"begin\nbegin\nend\n", 0},
      {"no program\nhere", 0},
      {"", 0},
  };
  for (const auto& [text, lines] : cases) {
    EXPECT_EQ(last_line_of_first_unit(text).value_or(-1) + 1, lines) << text;
  }
}

TEST(Positions, CountFromTheSourcesFirstLineThroughALongText) {
  std::string text = "begin integer æ;\n";
  for (int i = 0; i < 1000; ++i) text += "æ:= æ + 1;\n";
  Diagnostics diagnostics;
  parse({"job", text + "æ:= æ × ;\nend", 20}, diagnostics);
  ASSERT_EQ(diagnostics.size(), 1U);
  EXPECT_EQ(diagnostics[0].position, (Position{1021, 9}));
  EXPECT_EQ(diagnostics[0].source_line, "æ:= æ × ;");
}

}  // namespace
}  // namespace rc4000::algol
