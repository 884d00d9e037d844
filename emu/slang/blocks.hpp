// The assembler's symbol table: a stack of the open blocks, each with the names that it declares.
//
// A name is a letter and an index, and a block's head declares a letter up to some index. A name
// belongs to the innermost block that declares it:
//
//   b. a5, c1      ; declares a0 to a5, c0 and c1
//     b. a2        ; declares a new a0, a1 and a2
//       a1, a4     ; a1 is the inner block's, and a4 the outer block's
//     e.
//   e.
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
    Value value;  ///< A forward reference, while the name is not defined.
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
