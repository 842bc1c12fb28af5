#include "ssdvp/models/ftl/victim_index.h"

#include <algorithm>
#include <functional>

namespace ssdvp::ftl {
namespace {

std::uint64_t wear_key(const Block& block) {
  return std::uint64_t{block.erases} << 32 | block.record;
}

}  // namespace

void VictimIndex::update(const std::deque<Block>& blocks) {
  constexpr std::size_t entries_a_block = 8;  // at most, stale ones included
  for (Block* block : changed_) {
    block->refile = false;
    file(*block);
  }
  changed_.clear();
  if (filed_ <= entries_a_block * blocks.size()) return;
  by_valid_.clear();
  by_wear_.clear();
  filed_ = 0;
  for (const Block& block : blocks) file(block);
}

void VictimIndex::file(const Block& block) {
  if (block.state != Block::State::full) return;
  const auto push = [&block](Heap& heap, std::uint64_t key) {
    heap.push_back({key, &block});
    std::ranges::push_heap(heap, std::greater{}, &Entry::key);
  };
  push(by_valid_[block.valid], block.filled_at);
  push(by_wear_, wear_key(block));
  ++filed_;
}

template <class Current>
const Block* VictimIndex::top(Heap& heap, Current current) {
  for (; !heap.empty(); heap.pop_back()) {
    const Entry& entry = heap.front();
    if (entry.block->state == Block::State::full && current(entry)) return entry.block;
    std::ranges::pop_heap(heap, std::greater{}, &Entry::key);
  }
  return nullptr;
}

const Block* VictimIndex::oldest_from(std::uint32_t valid) {
  for (auto group = by_valid_.lower_bound(valid); group != by_valid_.end();
       group = by_valid_.erase(group)) {
    const Block* oldest = top(group->second, [&group](const Entry& entry) {
      return entry.block->valid == group->first && entry.block->filled_at == entry.key;
    });
    if (oldest != nullptr) return oldest;
  }
  return nullptr;
}

const Block* VictimIndex::least_worn() {
  return top(by_wear_, [](const Entry& entry) { return wear_key(*entry.block) == entry.key; });
}

}  // namespace ssdvp::ftl
