#include "tools/verify/pins.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace rc4000::verify {
namespace {

using PinValues = std::map<std::string, std::string>;

std::map<std::string, PinValues> read_pins(const Archive& archive) {
  std::map<std::string, PinValues> pins;
  for (const DataLine& line : archive.lines("pinned.txt")) {
    PinValues& values = pins[line.words.front()];
    for (std::size_t i = 1; i < line.words.size(); ++i) {
      const std::size_t equals = line.words[i].find('=');
      if (equals == std::string::npos) throw line.fault("a pinned value is written name=value");
      values[line.words[i].substr(0, equals)] = line.words[i].substr(equals + 1);
    }
  }
  return pins;
}

/// As in `cycles 717602, pinned as 717600`. Empty if every value is as pinned.
std::string describe_change(const PinValues& now, PinValues pinned) {
  std::vector<std::string> changes;
  for (const auto& [name, value] : now) {
    if (pinned[name] == value) continue;
    changes.push_back(fmt::format("{} {}, pinned as {}", name, value,
                                  pinned[name].empty() ? "nothing" : pinned[name]));
  }
  return fmt::format("{}", fmt::join(changes, "; "));
}

/// Adds a fault that names the first line in which the printout differs from its .out file.
void check_printout(Report& report, const Listing& listing, const Archive& archive) {
  const Source pinned = archive.text(listing.name + ".out");
  const std::string& ours = listing.printout;
  if (pinned.text == ours) return;
  const auto change =
      std::mismatch(ours.begin(), ours.end(), pinned.text.begin(), pinned.text.end());
  report.faults.push_back(
      {"printouts/" + listing.name,
       fmt::format("line {} is not as in {}", 1 + std::count(ours.begin(), change.first, '\n'),
                   pinned.name)});
}

}  // namespace

void check_pins(Report& report, const Archive& archive) {
  std::map<std::string, PinValues> pinned = read_pins(archive);
  for (const Pin& pin : report.pins) {
    const std::string change = describe_change(pin.values, pinned[pin.id]);
    if (!change.empty()) report.faults.push_back({pin.id, change});
    pinned.erase(pin.id);
  }
  // What is left over was pinned but not made. That is a fault only if its section was run.
  for (const auto& left : pinned) {
    if (!report.sections.contains(left.first.substr(0, left.first.find('/')))) continue;
    report.faults.push_back({left.first, "it is pinned, and no longer among the results"});
  }
  for (const Listing& listing : report.listings) check_printout(report, listing, archive);
}

std::map<std::string, std::string> make_pins(const Report& report) {
  std::string text =
      "; Our own results, which rc4000 verify holds to the bit and the cycle.\n"
      "; The build target repin writes this file: see docs/report.md.\n";
  for (const Pin& pin : report.pins) {
    text += pin.id;
    for (const auto& [name, value] : pin.values) text += fmt::format(" {}={}", name, value);
    text += '\n';
  }
  std::map<std::string, std::string> files = {{"pinned.txt", text}};
  for (const Listing& listing : report.listings) files[listing.name + ".out"] = listing.printout;
  return files;
}

}  // namespace rc4000::verify
