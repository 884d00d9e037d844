// A tree as Algol 5, with no more brackets than the priorities of the operators call for.
// Subscripts first get square brackets, which the last step respells along with the other signs.
#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>
#include <string_view>

#include "tests/algol/differential/tree.hpp"

namespace rc4000::differential {
namespace {

struct Spelling {
  const char* text;
  int priority;
};

constexpr int primary_priority = 10;

const std::map<Op, Spelling> operator_spellings = {
    {Op::abs, {"abs", 10}},          {Op::entier, {"entier", 10}}, {Op::round, {"round", 10}},
    {Op::square, {"**", 9}},         {Op::shift, {"shift", 9}},    {Op::add, {"add", 9}},
    {Op::extract, {"extract", 9}},   {Op::times, {"*", 8}},        {Op::divide, {"/", 8}},
    {Op::integer_divide, {"//", 8}}, {Op::mod, {"mod", 8}},        {Op::plus, {"+", 7}},
    {Op::minus, {"-", 7}},           {Op::negate, {"-", 7}},       {Op::less, {"<", 6}},
    {Op::less_equal, {"<=", 6}},     {Op::equal, {"=", 6}},        {Op::greater_equal, {">=", 6}},
    {Op::greater, {">", 6}},         {Op::not_equal, {"<>", 6}},   {Op::logical_not, {"-,", 5}},
    {Op::logical_and, {"and", 4}},   {Op::logical_or, {"or", 3}},  {Op::implies, {"=>", 2}},
    {Op::equivalent, {"==", 1}},
};

std::string text_of(const Node& node, int priority = 0);

std::string joined(const Nodes& nodes, std::size_t from, std::size_t to, const char* separator) {
  std::string text;
  for (std::size_t i = from; i < to; ++i) text += (i > from ? separator : "") + text_of(*nodes[i]);
  return text;
}

std::string specifier(const Entity& entity) {
  static const char* const types[] = {"", "integer ", "real ", "boolean ", "label "};
  static const char* const roles[] = {"", "array ", "procedure "};
  if (entity.role == Role::switch_list) return "switch " + entity.name;
  return fmt::format("{}{}{}{}", entity.own ? "own " : "", types[static_cast<int>(entity.type)],
                     roles[static_cast<int>(entity.role)], entity.name);
}

std::string declaration_of(const Entity& entity) {
  std::string text = specifier(entity);
  const Nodes& parts = entity.parts;
  if (entity.role == Role::switch_list) {
    text += ":= " + joined(parts, 0, parts.size(), ", ");
  } else if (entity.role == Role::array) {
    for (std::size_t i = 0; i < parts.size(); i += 2) {
      text += (i == 0 ? "[" : ", ") + joined(parts, i, i + 2, ":");
    }
    text += "]";
  } else if (entity.role == Role::procedure) {
    std::string names;
    std::string values;
    std::string specifications;
    for (const Entity* formal : entity.formals) {
      names += (names.empty() ? "(" : ", ") + formal->name;
      if (!formal->by_name) values += (values.empty() ? " value " : ", ") + formal->name;
      specifications += " " + specifier(*formal) + ";";
    }
    text += fmt::format("{}{};{}{}{}\n{}", names, names.empty() ? "" : ")", values,
                        values.empty() ? "" : ";", specifications, text_of(*parts[0]));
  }
  return text + ";\n";
}

std::string text_of_block(const Node& block) {
  std::string text = "begin\n";
  for (int i = 0; i < block.unused_reals; ++i) {
    text += fmt::format("{}unused{}{}", i == 0 ? "real " : "", i,
                        i + 1 == block.unused_reals ? ";\n" : ",");
  }
  for (const Entity* entity : block.declared) {
    if (entity->role != Role::simple || entity->type != Type::label)
      text += declaration_of(*entity);
  }
  return text + joined(block.parts, 0, block.parts.size(), ";\n") + "\nend";
}

std::string text_of_note(const Node& value) {
  const char* procedure = value.type == Type::integer ? "note"
                          : value.type == Type::real  ? "notereal"
                                                      : "noteboolean";
  return fmt::format("{}({})", procedure, text_of(value));
}

std::string text_of_operation(const Node& node, int priority) {
  const auto [sign, own] = operator_spellings.at(node.op);
  const Nodes& parts = node.parts;
  const std::string text =
      parts.size() == 1
          ? fmt::format("{} {}", sign, text_of(*parts[0], std::min(own + 1, primary_priority)))
          : fmt::format("{} {} {}", text_of(*parts[0], own), sign, text_of(*parts[1], own + 1));
  return own < priority ? "(" + text + ")" : text;
}

std::string text_of(const Node& node, int priority) {
  const Nodes& parts = node.parts;
  const std::size_t size = parts.size();
  const auto part = [&](std::size_t i) { return text_of(*parts[i]); };
  switch (node.op) {
    case Op::constant:
      if (node.type == Type::boolean) return node.digits != 0 ? "true" : "false";
      if (node.type == Type::integer) return std::to_string(node.digits);
      return fmt::format("{}'{}", node.digits, node.exponent);
    case Op::name:
    case Op::whole:
    case Op::result:
      if (size == 0) return node.entity->name;
      if (node.entity->role == Role::procedure) {
        return node.entity->name + "(" + joined(parts, 0, size, ", ") + ")";
      }
      return node.entity->name + "[" + joined(parts, 0, size, ", ") + "]";
    case Op::if_value: {
      const std::string text =
          fmt::format("if {} then {} else {}", part(0), text_of(*parts[1], 1), part(2));
      return priority > 0 ? "(" + text + ")" : text;
    }
    case Op::case_value:
      return fmt::format("(case {} of ({}))", part(0), joined(parts, 1, size, ", "));
    case Op::assign: return joined(parts, 0, size, ":= ");
    case Op::call:
    case Op::single: return part(0);
    case Op::note: return text_of_note(*parts[0]);
    case Op::go_to: return "goto " + part(0);
    case Op::label: return node.entity->name + ":";
    case Op::if_then: {
      const bool open = parts[1]->op == Op::if_then || parts[1]->op == Op::loop;
      return fmt::format("if {} then\n{}{}", part(0), open ? "begin " + part(1) + " end" : part(1),
                         size == 3 ? "\nelse " + part(2) : "");
    }
    case Op::case_of:
      return fmt::format("case {} of begin\n{}\nend", part(0), joined(parts, 1, size, ";\n"));
    case Op::loop:
      return fmt::format("for {}:= {} do\n{}", part(0), joined(parts, 1, size - 1, ", "),
                         part(size - 1));
    case Op::step_until: return fmt::format("{} step {} until {}", part(0), part(1), part(2));
    case Op::while_true: return fmt::format("{} while {}", part(0), part(1));
    case Op::block: return text_of_block(node);
    default: return text_of_operation(node, priority);
  }
}

/// Each sign of Algol 5 that Algol 60 spells otherwise, in the order of Notation.
const std::vector<std::vector<std::string>> sign_spellings = {
    {"**", "^", "'POWER'", "↑", "|&"},    {"*", "*", "*", "×", "×"},
    {"//", "%", "'/'", "÷", "_:"},        {"<=", "<=", "'NOTGREATER'", "≤", "_<"},
    {">=", ">=", "'NOTLESS'", "≥", "_>"}, {"<>", "!=", "'NOTEQUAL'", "≠", "|="},
    {"-,", "!", "'NOT'", "¬", "-,"},      {"=>", "->", "'IMPL'", "⊃", "=>"},
    {"==", "==", "'EQUIV'", "≡", "_="},   {"'", "e", "#", "⏨", "₁₀"},
};

std::string respelt_word(const std::string& word, Notation notation) {
  static const std::set<std::string> keywords = {
      "and",     "array", "begin", "boolean", "do",    "else",      "end",  "false", "for",
      "goto",    "if",    "label", "mod",     "or",    "own",       "real", "step",  "switch",
      "integer", "then",  "true",  "until",   "value", "procedure", "while"};
  if (notation <= Notation::reserved || !keywords.contains(word)) return word;
  std::string text;
  for (const char letter : word) {
    if (notation == Notation::quoted) text += static_cast<char>(letter - 'a' + 'A');
    if (notation == Notation::underlined) text += std::string{letter} + "\u0332";
    if (notation == Notation::gier) text += {'_', letter};
  }
  return notation == Notation::quoted ? "'" + text + "'" : text;
}

std::string respelt(std::string_view text, Notation notation) {
  std::string result;
  while (!text.empty()) {
    const auto sign = std::find_if(sign_spellings.begin(), sign_spellings.end(),
                                   [&](const auto& row) { return text.starts_with(row[0]); });
    std::size_t size = 1;
    if (sign != sign_spellings.end()) {
      size = (*sign)[0].size();
      result += (*sign)[static_cast<std::size_t>(notation)];
    } else if (text[0] >= 'a' && text[0] <= 'z') {
      size = text.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789");
      result += respelt_word(std::string(text.substr(0, size)), notation);
    } else if (notation == Notation::algol5 && (text[0] == '[' || text[0] == ']')) {
      result += text[0] == '[' ? '(' : ')';
    } else {
      result += text[0];
    }
    text.remove_prefix(size);
  }
  return result;
}

}  // namespace

// A real is noted by its binary exponent and two halves of its fraction, so every bit counts.
std::string print_portable(const RandomProgram& program, Notation notation) {
  const std::string output =
      notation == Notation::algol5 ? "write(out, i)" : "begin outterminator(1); printn(i) end";
  return respelt("begin procedure note(i); value i; integer i; " + output + R"(;
procedure notereal(x); value x; real x;
begin integer e; e:= 0;
  for e:= e + 1 while abs(x) >= 1 do x:= x/2;
  for e:= e - 1 while abs(x) < 0.5 and x <> 0 do x:= x*2;
  x:= x*262144; note(e); note(entier(x)); note((x - entier(x))*262144)
end;
procedure noteboolean(b); value b; boolean b; note(if b then 1 else 0);
)" + text_of(*program.block) +
                     "\nend\n",
                 notation);
}

std::string print(const RandomProgram& program) {
  return R"(begin
procedure note(i); value i; integer i; write(out, i);
procedure notereal(x); value x; real x; begin note(x shift (-24) extract 24); note(x extract 24) end;
procedure noteboolean(b); value b; boolean b; note(b extract 12);
)" + respelt(text_of(*program.block) + "\nend\n", Notation::algol5);
}

}  // namespace rc4000::differential
