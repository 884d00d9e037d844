// Reads the stack, the variables and the alarm of a compiled program out of a machine's store.
// Nothing here changes the machine, and a store full of nonsense gives empty answers.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "algol/program.hpp"
#include "emu/real.hpp"

namespace rc4000::algol {

/// The word at an address, the registers included; empty beyond the store.
using Peek = std::function<std::optional<Word>(Address)>;

/// One activation of a routine.
struct Frame {
  Address base;
  Address at;  ///< The instruction that it is at: in a caller, the call.
  const Span* span = nullptr;
  Address outer;  ///< The static link.
};

struct Bounds {
  int lower = 0;
  int upper = 0;
};

struct ArrayView {
  std::vector<Bounds> bounds;
  Bounds final_index;  ///< What an index check compares with.
  Address first;       ///< Elements follow by rows, `size_of(type)` bytes apart.
};

/// A variable of a particular activation.
struct Located {
  const Variable* variable = nullptr;
  /// The first byte of the value. Empty for arrays, and for a name parameter whose actual is an
  /// expression, which has no value until its thunk runs.
  std::optional<Address> address;
  std::optional<ArrayView> array;
  const Routine* routine = nullptr;  ///< The thunk, procedure or switch that a formal stands for.
  /// Of the value. A call through a formal procedure may give a real for an integer, or the
  /// reverse.
  Type type = Type::none;
  int scope = 0;  ///< Where it is declared,
  Address frame;  ///< and the base of the frame that holds it.
  Address link;   ///< With `routine`: the frame whose variables that routine sees.
};

struct Alarm {
  std::string cause;  ///< `index`, `stack`, ...
  int number = 0;
  std::vector<Frame> frames;  ///< Innermost first, the library's included.
  bool declaring = false;     ///< An `index` alarm for bounds in the wrong order.
};

/// In bytes: 1 for a boolean, 2 for an integer, 4 for a real.
int size_of(Type type);

class Inspector {
 public:
  Inspector(const ProgramMap& map, Peek peek) : map_(map), peek_(std::move(peek)) {}

  /// The activations, innermost first, when the next instruction is at `ic`. Inside the runtime's
  /// SLANG part they start from its caller, where that can be told.
  [[nodiscard]] std::vector<Frame> frames(Address ic, std::size_t most = 10'000) const;

  /// Every variable in scope, innermost first, without those that an inner one hides.
  [[nodiscard]] std::vector<Located> variables(const Frame& frame) const;
  [[nodiscard]] std::optional<Located> find(const Frame& frame, const std::string& name) const;
  /// Whether the block that declares the variable is active in that same frame. If it is not, the
  /// variable's words may be another's.
  [[nodiscard]] bool is_alive(const Located& located, Address ic) const;

  /// The alarm that the program has raised, if any. The stack stays as it was at the fault.
  [[nodiscard]] std::optional<Alarm> alarm() const;

  /// Zero beyond the store.
  [[nodiscard]] Word word(Address address) const { return peek_(address).value_or(Word{}); }
  [[nodiscard]] bool exists(Address address) const { return peek_(address).has_value(); }

 private:
  [[nodiscard]] std::vector<Frame> walk(Address base, Address at, std::size_t most) const;
  [[nodiscard]] std::vector<Frame> walk_from_edge(Frame frame, Address caller, Address link,
                                                  std::size_t most) const;
  [[nodiscard]] bool is_interrupted(Address ic) const;
  [[nodiscard]] bool is_in_frame_of_tagged(Address ic) const;
  /// Until `visit` returns false: each scope around the frame's place, with its frame's base.
  void visit_scopes(const Frame& frame, const std::function<bool(int, Address)>& visit) const;
  [[nodiscard]] Located locate(const Variable& variable, int scope, Address frame) const;
  void follow_name(Address words, Located& located) const;
  [[nodiscard]] std::optional<ArrayView> array_at(Address description, Type type) const;

  const ProgramMap& map_;
  Peek peek_;
};

/// For a person: the source line of the fault, and its cause as exactly as can be told.
std::string explain(const Alarm& alarm, const ProgramMap& map, const Inspector& inspector);

}  // namespace rc4000::algol
