// A slice is no Algol, so the compiler's parser cannot read it. It is cut into its name and its
// bounds here, and each of those is an ordinary expression.
#include "tools/debugger/commands/slices.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "tools/debugger/commands/expression.hpp"
#include "tools/debugger/commands/names.hpp"

namespace rc4000::debugger {
namespace {

/// One subscript, or a range of them. An empty bound of a range stands for the array's own.
struct Range {
  Text first;
  std::optional<Text> last;
};

/// Cuts `(2, 1:3)` or `[2][1:3]` into its ranges. It gives none if the text is more than brackets.
std::vector<Range> ranges_in(Text brackets) {
  std::vector<Range> ranges;
  std::optional<Text> before_colon;
  std::size_t start = 0;
  int depth = 0;
  for (std::size_t at = 0; at < brackets.size(); ++at) {
    const char c = brackets[at];
    const bool closes = c == ')' || c == ']';
    if (c == '(' || c == '[') {
      if (depth++ == 0) start = at + 1;
    } else if (depth == 0) {
      if (c != ' ') return {};
    } else if (depth == 1 && (closes || c == ',' || (c == ':' && !before_colon))) {
      const Text piece = trim(brackets.substr(start, at - start));
      start = at + 1;
      if (c != ':') ranges.push_back(before_colon ? Range{*before_colon, piece} : Range{piece});
      before_colon = c == ':' ? std::optional(piece) : std::nullopt;
    }
    if (closes) --depth;
  }
  return depth == 0 ? ranges : std::vector<Range>{};
}

int integer_in(const Session& session, Text text) {
  return word_of(value_of(session.debugger, evaluate(session, text))).value();
}

/// The subscripts that a range stands for, which must lie within the array's.
algol::Bounds bounds_of(const Session& session, Text name, const Range& range, algol::Bounds own) {
  algol::Bounds bounds = own;
  if (!range.last || !range.first.empty()) bounds.lower = integer_in(session, range.first);
  if (!range.last) bounds.upper = bounds.lower;
  if (range.last && !range.last->empty()) bounds.upper = integer_in(session, *range.last);
  for (const int subscript : {bounds.lower, bounds.upper}) {
    if (subscript >= own.lower && subscript <= own.upper) continue;
    throw Refusal(fmt::format("Subscript {} of {} is outside {}:{}.", subscript, in_quotes(name),
                              own.lower, own.upper));
  }
  if (bounds.lower > bounds.upper)
    throw Refusal(fmt::format("The range {}:{} is empty.", bounds.lower, bounds.upper));
  return bounds;
}

ArraySlice slice_by_ranges(const Session& session, Text name, const std::vector<Range>& ranges,
                           std::int64_t most_elements) {
  const Operand named = evaluate(session, name);
  const std::vector<algol::Bounds> own = bounds_for(name, named, ranges.size());
  ArraySlice slice;
  std::vector<algol::Bounds> chosen;
  std::vector<int> subscripts;
  for (std::size_t i = 0; i < ranges.size(); ++i) {
    const algol::Bounds bounds = chosen.emplace_back(bounds_of(session, name, ranges[i], own[i]));
    subscripts.push_back(bounds.lower);
    if (ranges[i].last) slice.extents.push_back(std::int64_t{bounds.upper} - bounds.lower + 1);
  }

  // The subscripts count like the digits of a number: the last runs fastest, and carries over.
  while (std::ssize(slice.cells) < most_elements) {
    slice.cells.push_back(find_element(session.debugger, name, named, subscripts).cell.value());
    std::size_t digit = subscripts.size();
    for (; digit > 0 && subscripts[digit - 1] == chosen[digit - 1].upper; --digit)
      subscripts[digit - 1] = chosen[digit - 1].lower;
    if (digit == 0) break;
    ++subscripts[digit - 1];
  }
  return slice;
}

ArraySlice slice_by_count(const Session& session, Text from, Text count_text,
                          std::int64_t most_elements) {
  const Operand first = evaluate(session, from);
  const std::int64_t count = integer_in(session, count_text);
  if (!first.cell || (first.variable && !first.variable->array))
    throw Refusal("Before '@' must stand an element of an array, or *ADDRESS.");
  const int size = algol::size_of(first.cell->type);
  std::int64_t end = std::int64_t{2} * session.debugger.machine().store_words();
  if (first.variable)
    end = first.variable->array->first.byte() + length_of(*first.variable->array) * size;
  const std::int64_t room = (end - first.cell->address.byte()) / size;
  if (count < 1 || count > room)
    throw Refusal(fmt::format("After '@' must stand a count from 1 to {}.", room));

  ArraySlice slice{{count}};
  for (std::int64_t i = 0; i < std::min(count, most_elements); ++i)
    slice.cells.push_back({first.cell->type, first.cell->address + i * size});
  return slice;
}

}  // namespace

std::optional<ArraySlice> find_slice(const Session& session, Text text,
                                     std::int64_t most_elements) {
  if (text.find("<:") != Text::npos) return std::nullopt;  // A string may hold any sign.
  if (const std::size_t at = text.find('@'); at != Text::npos)
    return slice_by_count(session, text.substr(0, at), text.substr(at + 1), most_elements);

  const std::size_t bracket = std::min(text.find_first_of("(["), text.size());
  const std::vector<Range> ranges = ranges_in(text.substr(bracket));
  const auto has_colon = [](const Range& range) { return range.last.has_value(); };
  if (std::none_of(ranges.begin(), ranges.end(), has_colon)) return std::nullopt;
  return slice_by_ranges(session, trim(text.substr(0, bracket)), ranges, most_elements);
}

}  // namespace rc4000::debugger
