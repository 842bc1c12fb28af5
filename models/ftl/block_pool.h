// The blocks of one bank: which are free, which are being filled, and how much of each is valid.
// A block has a record only once something has happened to it.
#pragma once

#include <cstdint>
#include <deque>
#include <vector>

#include "ssdvp/models/ftl/initial_state.h"
#include "ssdvp/models/ftl/layout.h"
#include "ssdvp/models/ftl/sparse_table.h"
#include "ssdvp/models/ftl/victim_index.h"

namespace ssdvp::ftl {

class BlockPool {
 public:
  struct Slot {
    Block* block = nullptr;
    std::uint32_t index = 0;
  };

  BlockPool(const Layout& layout, const InitialState& initial, bool level_wear);

  Block& block(std::uint32_t id);
  [[nodiscard]] std::uint32_t block_count() const { return layout_->geometry.blocks; }

  // The blocks with a record. No other block is emptier, older or less worn than the best of these.
  [[nodiscard]] const std::deque<Block>& known_blocks() const { return known_; }

  // Of the blocks with garbage and the fewest valid pages from `valid` up, the oldest; or null.
  [[nodiscard]] const Block* oldest_from(std::uint32_t valid) const;
  // Of the full blocks; or null.
  [[nodiscard]] const Block* least_worn() const;

  // Whether collecting the block would free anything.
  [[nodiscard]] bool has_garbage(const Block& block) const {
    return block.state == Block::State::full && block.valid < block_slots();
  }
  [[nodiscard]] std::uint32_t block_slots() const { return layout_->block_slots; }
  // Pages written to the bank since the block was filled.
  [[nodiscard]] std::uint64_t age(const Block& block) const { return clock_ - block.filled_at; }

  [[nodiscard]] std::uint32_t free_blocks() const {
    return block_count() - first_unused_ + static_cast<std::uint32_t>(erased_.size());
  }
  // In those, and in the open blocks.
  [[nodiscard]] std::uint64_t free_slots() const { return free_slots_; }
  [[nodiscard]] bool has_translation_blocks() const { return has_translation_blocks_; }

  // The SLC cache. Its open block is no part of the free slots, and it opens one only from those
  // that the other streams can spare.
  [[nodiscard]] bool slc_has_room() const {
    return slc_frontier_ != nullptr || (slc_.size() < layout_->slc_blocks && spare_blocks() > 0);
  }
  [[nodiscard]] std::uint32_t spare_blocks() const {
    return free_blocks() - std::min(free_blocks(), layout_->reserve_blocks + layout_->streams);
  }
  // Oldest first.
  [[nodiscard]] const std::deque<Block*>& slc_blocks() const { return slc_; }
  [[nodiscard]] bool is_slc(std::uint32_t id) const {
    const Block* record = slc_.empty() ? nullptr : by_id_.get(id);
    return record != nullptr && record->stream == Stream::slc;
  }

  // Pages that a stream can still take without touching the reserve.
  [[nodiscard]] std::uint64_t headroom(Stream stream) const;

  // Takes the stream's next slot, or another stream's if no block is free.
  Slot allocate(Stream stream, Lpn owner);
  // Gives an open block's next slots to nobody.
  void pad(Block& block, std::uint32_t slots) { fill(block, slots, Block::no_owner); }
  // So many of a block's pages have become garbage, or if negative, count again.
  void invalidate(Block& block, std::int64_t pages = 1) {
    block.valid = static_cast<std::uint32_t>(block.valid - pages);
    victims_.changed(block);
  }
  // Before the run: the first slots of block 0, with so many valid pages, have been moved already.
  void skip_collected(std::uint32_t slots, std::uint32_t pages);
  void programmed(Block& block);
  void erased(Block& block);

 private:
  [[nodiscard]] std::size_t frontier_of(Stream stream) const {
    return std::min(static_cast<std::size_t>(stream), frontiers_.size() - 1);
  }
  Block& open(Stream stream);
  Block& open_slc();
  void fill(Block& block, std::uint32_t slots, Lpn owner);
  Block& take_free_block();
  void reveal_oldest();

  const Layout* layout_;
  const InitialState* initial_;
  bool level_wear_;
  bool has_translation_blocks_ = false;
  std::deque<Block> known_;
  SparseTable<Block*> by_id_;
  mutable VictimIndex victims_;
  std::vector<Block*> frontiers_;  // by stream
  Block* slc_frontier_ = nullptr;
  std::deque<Block*> slc_;
  std::vector<Block*> erased_;
  std::uint32_t first_unused_;        // blocks from here on have never been written
  std::uint32_t oldest_initial_ = 0;  // the first block that still holds its initial data
  std::uint64_t clock_;
  std::uint64_t free_slots_;
};

}  // namespace ssdvp::ftl
