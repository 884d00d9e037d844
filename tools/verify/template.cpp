#include "tools/verify/template.hpp"

#include <stdexcept>

#include "emu/text/escape.hpp"

namespace rc4000::verify {
namespace {

/// Removes all up to the end of `mark` from `rest`, and returns what stood before the mark.
std::string_view take_until(std::string_view& rest, const std::string& mark) {
  const std::string_view before = rest.substr(0, rest.find(mark));
  if (before.size() == rest.size()) throw std::logic_error("the template lacks " + mark);
  rest.remove_prefix(before.size() + mark.size());
  return before;
}

/// Copies `rest`, which is a piece of the template `whole`, and replaces each hole on the way.
std::string fill_holes(std::string_view whole, std::string_view rest, const Json& values) {
  std::string html;
  while (rest.find("{{") != std::string_view::npos) {
    html += take_until(rest, "{{");
    const std::string hole(take_until(rest, "}}"));
    const std::string name = hole.substr(1);
    if (hole[0] == '#') {
      const std::string_view inside = take_until(rest, "{{/" + name + "}}");
      const auto value = values.find(name);
      if (value == values.end() || *value == false) continue;
      if (value->is_array()) {
        for (const Json& element : *value) html += fill_holes(whole, inside, element);
      } else {
        html += fill_holes(whole, inside, value->is_object() ? *value : values);
      }
    } else if (hole[0] == '>') {
      html += fill_part(whole, name, values);
    } else if (hole[0] == '&') {
      html += values.at(name).get<std::string>();
    } else {
      const Json& value = values.at(hole);
      html += value.is_string() ? for_markup(value.get<std::string>()) : value.dump();
    }
  }
  return html.append(rest);
}

}  // namespace

std::string fill_part(std::string_view whole, const std::string& part, const Json& values) {
  std::string_view rest = whole;
  take_until(rest, "<!-- part " + part + " -->\n");
  // A part ends at the empty line before the next comment, or with the file.
  return fill_holes(whole, rest.substr(0, rest.find("\n\n<!--")), values);
}

}  // namespace rc4000::verify
