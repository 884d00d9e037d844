// One file of a job, line by line.
#include <algorithm>

#include "algol/scan/outline.hpp"
#include "algol/translate/translate.hpp"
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

/// A job may name a file by its path, by its name, or by its name without the ending.
bool Job::File::is_named(std::string_view word) const {
  const std::string_view path = source.name;
  const std::string_view base = path.substr(path.rfind('/') + 1);
  return word == path || word == base || word == base.substr(0, base.rfind('.'));
}

/// Whether the file holds neither Algol nor commands.
bool Job::File::is_plain_data() const {
  if (is_named_source) return false;
  for (std::size_t i = 0; has(i); ++i) {
    const std::string_view text = text_of(i);
    if (algol::line_of_first_unit(text)) return false;
    if (text.find('=') != text.npos && split(i).is_assignment()) return false;
  }
  return !algol60::line_of_first_program(source.text) || !algol60::translate(source).ok();
}

void Job::File::skip_blank_lines() {
  while (has(next) && split(next).is_blank()) ++next;
}

/// Takes the lines up to the end of the next program or external, or all if it has no end.
Source Job::File::take_text() {
  const std::optional<int> last = algol::last_line_of_first_unit(unread());
  const std::size_t begin = next;
  next = last ? begin + static_cast<std::size_t>(*last) + 1 : starts.size() - 1;
  return part(begin, next);
}

}  // namespace rc4000::job
