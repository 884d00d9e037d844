// Tells which variables have not been assigned since their block was entered.
//
// The machine does not know: such a variable just holds what its words held before. To note every
// store and every entry of a block would make each run slow. So the answer is worked out when it is
// asked for, by running a part of the past again on a second machine, with watchpoints on the
// variables in question. The parts between snapshots are tried from the latest to the earliest,
// until each variable has been seen to be assigned, or its block to be entered.
//
//     snapshot        snapshot        snapshot       now
//        |---- block entered --- i := 1 --|------ j := 2 --|
//                                         [== j is known ==]     first
//        [===== i and k are known ========]                      second: k is unassigned
//
// An answer holds for a stretch of time, and is kept. So after a step, one pass is enough.
#pragma once

#include <array>
#include <map>
#include <span>
#include <tuple>
#include <vector>

#include "tools/debugger/history.hpp"
#include "tools/debugger/source_map.hpp"
#include "tools/debugger/values.hpp"

namespace rc4000::debugger {

class Assignments {
 public:
  /// No question is given more than `most_work` of computing. A variable that is not known by then
  /// counts as assigned.
  Assignments(History& history, const SourceMap& sources, Cycles most_work)
      : history_(history), sources_(sources), most_work_(most_work) {}

  /// For each cell, whether it is a variable or an element that is unassigned now.
  std::vector<bool> unassigned(std::span<const Cell> cells);
  /// The same for the time just before the last instruction, which was the one at this address.
  bool was_unassigned(Cell cell, Address last);
  /// The run has been changed from this time on.
  void forget_from(Cycles time);

  /// One activation of a block, or one array.
  struct Lifetime {
    Address start;  ///< A word that is stored into when the frame or the array is made.
    Address frame;
    int scope = -1;  ///< The block, for simple variables.
    const LoadedProgram* program = nullptr;
  };

  /// What is known of a cell for a stretch of time, both ends included.
  struct Finding {
    bool assigned = false;
    Cycles from = Cycles::max();
    Cycles until = Cycles::min();
  };

  struct Question {
    Cell cell;
    Lifetime lifetime;
    std::size_t place = 0;  ///< Among the cells that were asked about.
    std::optional<Finding> answer;
  };

 private:
  /// The cell's address, and its lifetime's first word and block.
  using Key = std::tuple<Address, Address, int>;
  static Key key_of(const Question& question);

  [[nodiscard]] std::vector<Question> questions_about(std::span<const Cell> cells,
                                                      Address at) const;
  std::vector<bool> find_out(std::span<const Cell> cells, Address at, Cycles time);
  void recall(Question& question, Cycles time) const;
  void answer(std::vector<Question>& questions, Cycles time);

  History& history_;
  const SourceMap& sources_;
  Cycles most_work_;
  /// The last finding that the cell was unassigned, and the last that it was assigned.
  std::map<Key, std::array<Finding, 2>> known_;
};

}  // namespace rc4000::debugger
