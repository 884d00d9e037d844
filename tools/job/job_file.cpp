// One file of a job, line by line.
#include <algorithm>

#include "algol/parse/parse.hpp"
#include "tools/job/job.hpp"

namespace rc4000::job {

Job::File::File(Source text) : source(std::move(text)) {
  for (std::size_t start = 0; start < source.text.size();) {
    starts.push_back(start);
    start = std::min(source.text.find('\n', start), source.text.size()) + 1;
  }
  starts.push_back(source.text.size());
}

Source Job::File::part(std::size_t begin, std::size_t end) const {
  return {source.name, source.text.substr(starts[begin], starts[end] - starts[begin]),
          source.first_line + static_cast<int>(begin)};
}

std::string_view Job::File::text_of(std::size_t line) const {
  if (!has(line)) return {};
  const std::string_view rest = std::string_view(source.text).substr(starts[line]);
  return rest.substr(0, rest.find('\n'));
}

bool Job::File::is_named(std::string_view word) const {
  const std::string_view path = source.name;
  const std::string_view base = path.substr(path.rfind('/') + 1);
  return word == path || word == base || word == base.substr(0, base.rfind('.'));
}

bool Job::File::is_plain_data() const {
  if (is_named_source) return false;
  for (std::size_t i = 0; has(i); ++i) {
    const std::string_view text = text_of(i);
    if (text.find("begin") != text.npos || text.find("external") != text.npos) return false;
    if (text.find('=') != text.npos && split(i).is_assignment()) return false;
  }
  return true;
}

void Job::File::skip_blank_lines() {
  while (has(next) && split(next).is_blank()) ++next;
}

// The search looks at ever more lines, not at all the rest: a file of many texts would otherwise
// be scanned once for each.
Source Job::File::take_text() {
  const std::size_t left = starts.size() - 1 - next;
  for (std::size_t window = 1024;; window *= 4) {
    const std::size_t seen = std::min(window, left);
    const auto found =
        static_cast<std::size_t>(algol::lines_in_first_unit(part(next, next + seen)));
    if (seen < left && found > seen / 2) continue;
    const std::size_t begin = next;
    next += std::min(std::max<std::size_t>(found, 1), left);
    return part(begin, next);
  }
}

}  // namespace rc4000::job
