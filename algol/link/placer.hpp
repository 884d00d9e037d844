// Turns a routine's operations into words.
//
// A displacement reaches 1024 words either way. So constants are gathered in pools between the
// instructions, and a label that is further off is reached through its address in such a pool.
// Every operation stays one word, which is all that a skip can pass over.
#pragma once

#include <optional>
#include <vector>

#include "algol/generate/code.hpp"

namespace rc4000::algol {

class Placer {
 public:
  /// Appends to the program's words and to the spans of its map.
  Placer(Program& program, int labels) : program_(program), addresses_(labels) {}

  /// For a label that lies outside the routines.
  void define(Label label, Address address) { addresses_[static_cast<int>(label)] = address; }
  void place(const RoutineCode& routine, int index);
  /// Fills in the data words that hold addresses, once every routine has its place.
  /// Gives the addresses of those words.
  std::vector<Address> finish();

  [[nodiscard]] Address here() const { return program_.origin + 2 * program_.words.size(); }
  [[nodiscard]] Address address_of(Label label) const {
    return addresses_[static_cast<int>(label)].value_or(Address{});
  }

 private:
  /// An instruction whose displacement is not yet known.
  struct Waiting {
    Address address;
    const Operand* operand = nullptr;
  };

  void put(Word word, const Span& span);
  void put(const Datum& datum, Span span);
  void put(const Operation& operation, const Span& span);
  Word& word_at(Address address) { return program_.words[(address - program_.origin) / 2]; }
  void aim(Address instruction, Address target, bool indirect);
  [[nodiscard]] bool pool_is_due() const;
  void put_pool(Span span, bool jump_over);

  Program& program_;
  std::vector<std::optional<Address>> addresses_;
  std::vector<Waiting> waiting_;
  std::vector<std::pair<Address, Label>> address_words_;
};

}  // namespace rc4000::algol
