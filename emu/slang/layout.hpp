// Gives each thing assembled its address, and packs them into words once all values are known.
//
// While the text is read, each word, byte or instruction is noted as a Piece at the current address
// k, with a value that may not be known yet. An item is what one statement assembles: a real is two
// pieces, and a text has one for every three characters. The copies that `r.` asks for are a single
// piece, however many they are.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "emu/instruction.hpp"
#include "emu/slang/assembler.hpp"
#include "emu/slang/values.hpp"
#include "emu/text/reporter.hpp"

namespace rc4000::slang {

class Layout {
 public:
  Layout(const Options& options, Reporter& reporter)
      : reporter_(reporter), most_words_(options.most_words), k_(options.origin.byte()) {}

  [[nodiscard]] Address k() const { return Address(k_); }
  void move_to(Address address);
  /// Leaves the right half of a word empty if k is odd.
  void align() { k_ += k_ % 2; }

  /// What is added from here to the next call is one item, which `repeat` can copy.
  void begin_item();
  void add_word(Value value, Position position);
  void add_byte(Value value, Position position);
  /// `position` is that of the displacement.
  void add_instruction(const Instruction& fields, Value displacement, Position position);
  /// Leaves so many copies in all of the last item.
  void repeat(std::int32_t copies, Position position);

  /// Checks that each value fits, and fills in the assembly's words, start and end.
  void finish(const Values& values, Assembly& assembly);

 private:
  enum class Kind : std::uint8_t { word, byte, instruction, copies };
  struct Piece {
    Kind kind = Kind::word;
    Address address;
    std::int32_t size = 0;  ///< In bytes.
    Position position;
    Value value;
    Word bits;                ///< An instruction's fields at first; all of the piece in the end.
    std::int32_t period = 0;  ///< For copies: the size in bytes of the item that they repeat.
  };
  struct Item {
    std::size_t first_piece = 0;
    std::int64_t address = 0;
  };

  void add(Piece piece, std::int64_t size);
  void resolve(Piece& piece, Word value);
  [[nodiscard]] std::vector<AssembledWord> empty_words() const;
  void fill(std::vector<AssembledWord>& words);

  Reporter& reporter_;
  std::int64_t most_words_;
  std::int64_t k_;
  std::int64_t total_ = 0;
  std::vector<Piece> pieces_;
  std::optional<Item> last_item_;
};

}  // namespace rc4000::slang
