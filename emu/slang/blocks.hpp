// The open blocks and the names that they declare.
#pragma once

#include <array>
#include <map>
#include <string>
#include <unordered_map>
#include <vector>

#include "emu/slang/scanner.hpp"
#include "emu/slang/values.hpp"
#include "emu/text/reporter.hpp"

namespace rc4000::slang {

class Blocks {
 public:
  Blocks(Values& values, Reporter& reporter);

  void open(Position position);
  /// Declares the names from index 0 up to this one in the innermost block.
  void declare(Name highest);
  void close(Position position);

  Value use(Name name, Position position);
  void define(Name name, Value value, Position position);
  void define_label(Name name, Value value, Position position);

  /// At the end of the text: reports blocks left open, and gives the names of the outermost ones.
  std::map<std::string, Value> finish();

 private:
  struct Entry {
    Name name;
    Value value;  ///< A promise, while the name is not defined.
    bool defined = false;
    int label_line = 0;  ///< Where it stands as a label, if it does.
  };
  struct Block {
    Position opened;
    std::array<int, 26> declared{};       ///< How many names of each letter.
    std::unordered_map<int, Entry> seen;  ///< Those that have been used or defined.
  };

  Block& block_of(Name name);
  Entry& assign(Name name, Value value, Position position);
  void publish(const Block& block);

  Values& values_;
  Reporter& reporter_;
  std::vector<Block> open_;  ///< The first is the text itself, where names need no declaration.
  std::map<std::string, Value> outermost_;
};

}  // namespace rc4000::slang
