// Fills the holes of an HTML template with values. The notation is a small part of Mustache's:
//
//     {{name}}               the value, escaped so that it stays text
//     {{&name}}              the value as it is, for markup of our own making
//     {{#name}}...{{/name}}  what stands between: once for each element of a list, or once for an
//                            object or `true`, and not at all if the value is missing or `false`
//     {{>name}}              the part of the template that follows the line `<!-- part name -->`
//
// Between {{#name}} and {{/name}}, names are those of the element or the object. For example,
//
//     {{#faults}}<li>{{id}}</li>{{/faults}}    with    {"faults": [{"id": "a<b"}, {"id": "c"}]}
//
// gives `<li>a&lt;b</li><li>c</li>`. The template is built in, so a mistake in it is a bug of ours,
// and throws an exception.
#pragma once

#include <nlohmann/json.hpp>
#include <string>
#include <string_view>

namespace rc4000::verify {

using Json = nlohmann::ordered_json;

/// One part of the template, with its holes filled.
std::string fill_part(std::string_view whole, const std::string& part, const Json& values);

}  // namespace rc4000::verify
