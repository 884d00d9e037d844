// The debugger works the expression out, and this turns the machine's words into the host's
// numbers. They serve for drawing only, and never go back into the machine.
#include "tools/web/engine/evaluate.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <limits>

#include "tools/debugger/commands/expression.hpp"

namespace rc4000::web {
namespace {

constexpr std::int64_t most_numbers = 100'000;
constexpr std::size_t most_frames_tried = 50;

/// A real's exponent reaches further than the host's, and JSON has no infinity.
double to_number(const debugger::Value& value) {
  if (value.type == algol::Type::boolean) return value.words.low.bits() % 2;
  if (value.type != algol::Type::real) return value.words.low.value();
  constexpr int fraction_bits = 35;
  constexpr double largest = std::numeric_limits<double>::max();
  const auto fraction = static_cast<double>(value.words.fraction());
  return std::clamp(std::ldexp(fraction, value.words.exponent() - fraction_bits), -largest,
                    largest);
}

Json view_array_value(const debugger::Debugger& debugger, const algol::ArrayView& array,
                      algol::Type type) {
  const std::int64_t length = std::min(debugger::length_of(array), most_numbers);
  if (length == 0) return {};
  Json view = {{"text", ""}, {"numbers", Json::array()}, {"bounds", Json::array()}};
  for (const algol::Bounds& bounds : array.bounds) {
    view["bounds"].push_back(Json::array({bounds.lower, bounds.upper}));
  }
  const algol::Peek peek = debugger.peeker();
  for (std::int64_t i = 0; i < length; ++i) {
    const auto value = debugger::read(peek, debugger::element_of(array, type, i));
    if (!value) return {};
    view["numbers"].push_back(to_number(*value));
  }
  return view;
}

Json view_value_in(debugger::Debugger& debugger, const std::string& expression, std::size_t frame) {
  try {
    const debugger::Session no_history(debugger, {});
    const debugger::Operand operand =
        debugger::Formula(no_history, expression).evaluate(debugger, frame);
    if (operand.variable && operand.variable->array && !operand.is_element && !operand.value) {
      return view_array_value(debugger, *operand.variable->array, operand.variable->type);
    }
    const debugger::Value value = debugger::value_of(debugger, operand);
    return {{"text", debugger::to_text(value)},
            {"numbers", Json::array({to_number(value)})},
            {"bounds", Json::array()}};
  } catch (const debugger::Refusal&) {
    return {};
  }
}

}  // namespace

Json view_value(debugger::Debugger& debugger, const std::string& expression,
                std::optional<std::size_t> frame) {
  Json view = view_value_in(debugger, expression, frame.value_or(0));
  if (frame) return view;
  const std::size_t frames = debugger.frames(most_frames_tried).size();
  for (std::size_t outer = 1; view.is_null() && outer < frames; ++outer) {
    view = view_value_in(debugger, expression, outer);
  }
  return view;
}

}  // namespace rc4000::web
