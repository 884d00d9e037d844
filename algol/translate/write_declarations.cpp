// Blocks, arrays and the headings of procedures.
#include <fmt/format.h>

#include <algorithm>
#include <vector>

#include "algol/translate/writer.hpp"

namespace rc4000::algol60 {
namespace {

bool is_value_array(const Symbol* formal) {
  return formal->by_value && formal->kind == Kind::array;
}

/// The type of the arrays that a formal array is given.
Type given_type(const Symbol& formal) {
  return formal.actual_type == Type::none ? formal.type : formal.actual_type;
}

}  // namespace

/// A block that loses all its declarations, as they were own arrays, gets one that is not used.
/// Without any it would be a compound statement, and its labels would belong to the block around.
void Writer::block(const Node& node) {
  for (const Node* part : node.parts) statement(*part);
  const auto is_label = [](const Symbol* symbol) {
    return symbol->kind == Kind::simple && symbol->type == Type::label;
  };
  const std::vector<Symbol*>& all = node.declared;
  if (std::any_of(all.begin(), all.end(), is_label) &&
      std::all_of(all.begin(), all.end(), [&](const Symbol* s) { return s->own || is_label(s); })) {
    draft.put_before(node.parts[0]->first, fmt::format("integer {}; ", renaming.invent("unused")));
  }
}

/// An array may have no elements in Algol 60, but not in Algol 5. There it gets one.
///
///     array a[1:n]          array a(1:atleast(1, n))
///
/// The lower bound is written twice, so this is done only if it is a constant or a variable.
void Writer::bounds(const Node& segment) {
  for (std::size_t i = 0; i < segment.parts.size(); i += 2) {
    const Node& lower = *segment.parts[i];
    const Node& upper = *segment.parts[i + 1];
    expression(lower);
    expression(upper);
    const std::optional<std::int64_t> least = tree_.constant_value(lower);
    const std::optional<std::int64_t> most = tree_.constant_value(upper);
    if (least && most && *least <= *most) continue;
    const bool is_plain_variable = lower.form == Form::name && is_variable(lower) &&
                                   (!lower.symbol->is_formal() || lower.symbol->by_value);
    if (!least && !is_plain_variable) continue;
    draft.wrap(upper, fmt::format("{}({}, ", library("atleast"), draft.copy_of(lower)), ")");
  }
}

/// An own array lasts for the whole run, so it moves to a block around the program. A comment
/// stays in its place.
void Writer::own_arrays(const Node& declaration) {
  std::vector<std::string> names;
  for (const Node* segment : declaration.parts) {
    std::vector<std::string> pairs;
    for (std::size_t i = 0; i < segment->parts.size(); i += 2) {
      const std::optional<std::int64_t> lower = tree_.constant_value(*segment->parts[i]);
      const std::optional<std::int64_t> upper = tree_.constant_value(*segment->parts[i + 1]);
      if (!lower || !upper) {
        refuse(*segment->parts[lower ? i + 1 : i],
               "an own array whose bounds are not constant cannot be translated",
               "give it constant bounds that are wide enough");
        return;
      }
      pairs.push_back(fmt::format("{}:{}", *lower, std::max(*lower, *upper)));
    }
    for (const Symbol* array : segment->declared) {
      const std::string& name = names.emplace_back(name_of(*array));
      outer_declarations_ += fmt::format("{} {}({}); ", specifier(Kind::array, array->type), name,
                                         fmt::join(pairs, ", "));
    }
  }
  const bool has_semicolon = tree_.tokens[declaration.last + 1].kind == TokenKind::semicolon;
  draft.drop(declaration.first, declaration.last + (has_semicolon ? 1 : 0));
  draft.replace(declaration.first,
                fmt::format("<* own array {}: see the first block *>", fmt::join(names, ", ")));
}

/// If any formal changes, all the specifications are written anew, where the first of them stood.
void Writer::procedure(const Node& node) {
  statement(*node.parts[0]);
  if (node.symbol->retyped) draft.put_before(node.first, "real ");
  const std::vector<Symbol*>& formals = node.symbol->formals;
  const bool changes = std::any_of(formals.begin(), formals.end(), [](const Symbol* formal) {
    return !formal->specified || formal->retyped || formal->either_type || is_value_array(formal);
  });
  if (!changes && !node.irregular) return;
  const std::string copying = copy_value_arrays(node);
  const std::string text = specifications(*node.symbol) + copying;
  if (node.body == node.sign + 1) {
    draft.put_after(node.sign, text);
  } else {
    draft.drop(node.sign + 1, node.body - 1);
    draft.replace(node.sign + 1, text.substr(1));
  }
}

/// The value part and the specifications, each with a space before it. Neighbours of the same kind
/// share a specification.
std::string Writer::specifications(const Symbol& procedure) {
  std::vector<std::string> values;
  std::string text;
  std::string last_specifier;
  const auto specify = [&](Kind kind, Type type, const std::string& name) {
    const std::string words = specifier(kind, type);
    if (words == last_specifier) {
      text.back() = ',';
    } else {
      text += " " + words;
    }
    text += " " + name + ";";
    last_specifier = words;
  };
  for (const Symbol* formal : procedure.formals) {
    if (formal->either_type || formal->arrays_of_both_types) {
      const Views& views = views_of(*formal);
      draft.replace(formal->token, views.list());
      specify(formal->kind, Type::real, views.as_real);
      specify(formal->kind, Type::integer, views.as_integer);
      specify(Kind::simple, Type::boolean, views.is_real);
      values.push_back(views.is_real);
    } else if (is_value_array(formal)) {
      specify(Kind::array, given_type(*formal), name_of(*formal));
    } else {
      specify(formal->kind, formal->type, name_of(*formal));
      if (formal->by_value) values.push_back(name_of(*formal));
    }
  }
  return values.empty() ? text : fmt::format(" value {};{}", fmt::join(values, ", "), text);
}

/// An array that is called by value is copied in a block around the body. The copy takes over the
/// formal's name, so the formal is renamed only now that the body has been written. The result
/// is the start of that block, which goes in the heading's line.
///
///     procedure p(a); value a; array a; S
///
///     procedure p(a_given); real array a_given;
///     begin real array a(realbound(a_given, 1):realbound(a_given, 2));
///       copyreals(a_given, a); S
///     end
std::string Writer::copy_value_arrays(const Node& node) {
  std::string declarations;
  std::string statements;
  for (const Symbol* formal : node.symbol->formals) {
    if (!is_value_array(formal) || node.parts[0]->form == Form::empty) continue;
    const std::string copy = name_of(*formal);
    Copying copying;
    if (formal->arrays_of_both_types) {
      const Views& views = views_of(*formal);
      copying = copying_of(*formal, copy, views.as_real, Type::real);
      const Copying other = copying_of(*formal, copy, views.as_integer, Type::integer);
      const auto choose = [&](std::string& text, const std::string& otherwise) {
        text = fmt::format("if {} then {} else {}", views.is_real, text, otherwise);
      };
      for (std::size_t i = 0; i < other.bounds.size(); ++i)
        choose(copying.bounds[i], other.bounds[i]);
      choose(copying.statement, other.statement);
    } else {
      const std::string given = spellings_[formal] = renaming.invent(copy + "_given");
      draft.replace(formal->token, given);
      copying = copying_of(*formal, copy, given, given_type(*formal));
    }
    std::vector<std::string> pairs;
    for (std::size_t i = 0; i < copying.bounds.size(); i += 2) {
      pairs.push_back(copying.bounds[i] + ":" + copying.bounds[i + 1]);
    }
    declarations += fmt::format(" {} {}({});", specifier(Kind::array, formal->type), copy,
                                fmt::join(pairs, ", "));
    statements += " " + copying.statement + ";";
  }
  if (declarations.empty()) return "";
  draft.put_after(node.last, " end");
  return " begin" + declarations + statements;
}

Writer::Copying Writer::copying_of(const Symbol& formal, const std::string& copy,
                                   const std::string& given, Type type_of_given) {
  const std::string from = specifier(Kind::simple, type_of_given);
  const std::string to = specifier(Kind::simple, formal.type);
  const std::string copier = (from == to ? "copy" : "copyto") + to + "s";
  Copying copying{.statement = fmt::format("{}({}, {})", library(copier), given, copy)};
  for (std::size_t k = 1; k <= 2 * std::max<std::size_t>(formal.dimensions, 1); ++k) {
    copying.bounds.push_back(fmt::format("{}({}, {})", library(from + "bound"), given, k));
  }
  return copying;
}

/// A formal that is given arrays of both types is three parameters (see Views). The one of the
/// wrong type gets a stand-in from the block around the program.
///
///     p(x)          p(x, no_integers, true)
///     p(i)          p(no_reals, i, false)
void Writer::array_of_either_type(const Node& actual) {
  if (no_reals_.empty()) {
    no_reals_ = renaming.invent("no_reals");
    no_integers_ = renaming.invent("no_integers");
    outer_declarations_ +=
        fmt::format("real array {}(1:1); integer array {}(1:1); ", no_reals_, no_integers_);
  }
  if (actual.symbol->type == Type::real) {
    draft.put_after(actual.last, ", " + no_integers_ + ", true");
  } else {
    draft.wrap(actual, no_reals_ + ", ", ", false");
  }
}

const std::string& Writer::name_of(const Symbol& symbol) {
  const auto special = spellings_.find(&symbol);
  return special != spellings_.end() ? special->second : renaming.of(symbol.name);
}

/// The view of the formal's own type keeps the formal's name, and serves wherever it is read. An
/// array leaves its name to its copy.
const Writer::Views& Writer::views_of(const Symbol& formal) {
  const auto [entry, is_new] = views_.try_emplace(&formal);
  if (is_new) {
    const std::string name = name_of(formal);
    const Type keeps_name = formal.kind == Kind::array ? Type::none : formal.type;
    entry->second = {keeps_name == Type::real ? name : renaming.invent(name + "_real"),
                     keeps_name == Type::integer ? name : renaming.invent(name + "_integer"),
                     renaming.invent(name + "_is_real")};
  }
  return entry->second;
}

}  // namespace rc4000::algol60
