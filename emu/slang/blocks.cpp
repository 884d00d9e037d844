#include "emu/slang/blocks.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "emu/slang/assembler.hpp"
#include "emu/slang/mistake.hpp"

namespace rc4000::slang {
namespace {

int key_of(Name name) {
  return name.index * 26 + (name.letter - 'a');
}

}  // namespace

Blocks::Blocks(Values& values, Reporter& reporter)
    : values_(values), reporter_(reporter), open_(1) {}

void Blocks::open(Position position) {
  if (open_.size() > limits::nested_blocks) {
    throw GiveUp{position,
                 fmt::format("blocks are nested more than {} deep", limits::nested_blocks)};
  }
  open_.push_back({position});
}

void Blocks::declare(Name highest) {
  int& count = open_.back().declared[highest.letter - 'a'];
  count = std::max(count, highest.index + 1);
}

void Blocks::close(Position position) {
  if (open_.size() == 1) {
    reporter_.error(position, "e. has no block to close", "a block opens with b. or s.");
    return;
  }
  if (open_.size() == 2) publish(open_.back());
  open_.pop_back();
}

Value Blocks::use(Name name, Position position) {
  const auto [place, is_new] = block_of(name).seen.try_emplace(key_of(name));
  if (is_new) place->second = {name, values_.forward_reference(name, position)};
  return place->second.value;
}

void Blocks::define(Name name, Value value, Position position) {
  assign(name, value, position);
}

void Blocks::define_label(Name name, Value value, Position position) {
  Entry& entry = assign(name, value, position);
  if (entry.label_line != 0) {
    reporter_.error(
        position,
        fmt::format("{} is already a label, in line {}", name.spelling(), entry.label_line),
        fmt::format("to give it a new value, write {}=k", name.spelling()));
  }
  entry.label_line = position.line;
}

std::map<std::string, Value> Blocks::finish() {
  for (std::size_t i = 1; i < open_.size(); ++i) {
    reporter_.error(open_[i].opened, "this block is never closed", "end it with e.");
  }
  publish(open_.front());
  return std::move(outermost_);
}

Blocks::Block& Blocks::block_of(Name name) {
  std::size_t level = open_.size() - 1;
  while (level > 0 && name.index >= open_[level].declared[name.letter - 'a']) --level;
  return open_[level];
}

/// Gives a name a value. The first definition also goes to the uses that came before it. A later
/// definition holds only for the uses that follow it.
Blocks::Entry& Blocks::assign(Name name, Value value, Position position) {
  Block& block = block_of(name);
  const auto [place, is_new] = block.seen.try_emplace(key_of(name));
  Entry& entry = place->second;
  if (!entry.defined && open_.size() > 1 && &block == &open_.front()) {
    reporter_.error(position, fmt::format("{} is not declared", name.spelling()),
                    fmt::format("add it to the head of the block in line {}, as in b. {}",
                                open_.back().opened.line, name.spelling()));
  }
  if (!entry.defined && !is_new) values_.resolve(entry.value, value);
  entry = {name, value, true, entry.label_line};
  return entry;
}

void Blocks::publish(const Block& block) {
  for (const auto& [key, entry] : block.seen) outermost_[entry.name.spelling()] = entry.value;
}

}  // namespace rc4000::slang
