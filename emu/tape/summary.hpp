// What `rc4000 tape info` says about a file.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "emu/tape/format.hpp"
#include "emu/tape/frames.hpp"

namespace rc4000::tape {

struct Summary {
  struct Fact {
    std::string name;
    std::string value;
  };

  Format format = Format::foreign;
  std::vector<Fact> facts;
  Faults faults;
};

/// Throws InputError as `read_input` does for a malformed text file or a foreign one.
Summary summarise(const std::string& name, std::string_view octets,
                  std::optional<Format> known = std::nullopt);

}  // namespace rc4000::tape
