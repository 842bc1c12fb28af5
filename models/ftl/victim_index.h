// A bank's full blocks, filed so that choosing a victim costs no time in proportion to their
// number.
//
// A change only marks its block. The next query files it anew, and entries that no longer describe
// their block are dropped when they come up.
#pragma once

#include <cstdint>
#include <deque>
#include <map>
#include <vector>

#include "ssdvp/models/ftl/block.h"

namespace ssdvp::ftl {

class VictimIndex {
 public:
  void changed(Block& block) {
    if (block.refile) return;
    block.refile = true;
    changed_.push_back(&block);
  }
  // Before any query, with all the bank's records.
  void update(const std::deque<Block>& blocks);

  // Of the full blocks with the fewest valid pages from `valid` up, the oldest; or null.
  const Block* oldest_from(std::uint32_t valid);
  const Block* least_worn();

 private:
  struct Entry {
    std::uint64_t key;
    const Block* block;
  };
  using Heap = std::vector<Entry>;  // the lowest key on top

  void file(const Block& block);
  template <class Current>
  const Block* top(Heap& heap, Current current);

  std::vector<Block*> changed_;
  std::map<std::uint32_t, Heap> by_valid_;
  Heap by_wear_;
  std::size_t filed_ = 0;  // since all entries were last made anew
};

}  // namespace ssdvp::ftl
