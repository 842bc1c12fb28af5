// How garbage collection chooses the block to free.
#pragma once

#include "ssdvp/models/ftl/block_pool.h"
#include "ssdvp/models/ftl/ftl_config.h"

namespace ssdvp::ftl {

class VictimPolicy {
 public:
  virtual ~VictimPolicy() = default;

  // A block for which BlockPool::has_garbage holds; null only if there is none.
  virtual const Block* choose(BlockPool& bank) = 0;
};

VictimPolicies& victim_policies();

// The block with garbage whose cost is lowest, or null.
template <class Cost>
const Block* cheapest_block(const BlockPool& bank, Cost cost) {
  const Block* cheapest = nullptr;
  decltype(cost(*cheapest)) lowest{};
  for (const Block& block : bank.known_blocks()) {
    if (!bank.has_garbage(block)) continue;
    if (const auto price = cost(block); cheapest == nullptr || price < lowest) {
      cheapest = &block;
      lowest = price;
    }
  }
  return cheapest;
}

// The same for a cost that favours the older of two equally full blocks. It asks about one block
// for each count of valid pages, and not about every block.
template <class Cost>
const Block* cheapest_of_oldest(const BlockPool& bank, Cost cost) {
  const Block* cheapest = bank.oldest_from(0);
  for (const Block* block = cheapest; block != nullptr;
       block = bank.oldest_from(block->valid + 1)) {
    if (cost(*block) < cost(*cheapest)) cheapest = block;
  }
  return cheapest;
}

// The one with the fewest valid pages; of several, the oldest.
inline const Block* emptiest_block(const BlockPool& bank) { return bank.oldest_from(0); }

}  // namespace ssdvp::ftl
