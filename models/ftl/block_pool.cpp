#include "ssdvp/models/ftl/block_pool.h"

#include <algorithm>
#include <tuple>

#include "ssdvp/models/base/error.h"

namespace ssdvp::ftl {
namespace {

bool more_worn(const Block* a, const Block* b) {
  return std::tie(a->erases, a->id) > std::tie(b->erases, b->id);
}

}  // namespace

BlockPool::BlockPool(const Layout& layout, const InitialState& initial, bool level_wear)
    : layout_(&layout),
      initial_(&initial),
      level_wear_(level_wear),
      by_id_(layout.geometry.blocks),
      frontiers_(layout.streams),
      first_unused_(initial.full_blocks()),
      clock_(std::uint64_t{initial.full_blocks()} * layout.block_slots),
      free_slots_(std::uint64_t{free_blocks()} * layout.block_slots) {
  reveal_oldest();
  // The last block of a filled drive ends in padding, which is garbage from the start.
  if (first_unused_ > 0) block(first_unused_ - 1);
}

Block& BlockPool::block(std::uint32_t id) {
  Block*& record = by_id_.at(id);
  if (record == nullptr) {
    record = &known_.emplace_back();
    record->id = id;
    record->record = static_cast<std::uint32_t>(known_.size() - 1);
    if (id < initial_->full_blocks()) {
      record->state = Block::State::full;
      record->valid = initial_->valid_pages(id);
      record->filled_at = (std::uint64_t{id} + 1) * block_slots();
      victims_.changed(*record);
    }
  }
  return *record;
}

const Block* BlockPool::oldest_from(std::uint32_t valid) const {
  victims_.update(known_);
  const Block* oldest = victims_.oldest_from(valid);
  return oldest != nullptr && has_garbage(*oldest) ? oldest : nullptr;
}

const Block* BlockPool::least_worn() const {
  victims_.update(known_);
  return victims_.least_worn();
}

std::uint64_t BlockPool::headroom(Stream stream) const {
  const Block* frontier = frontiers_[frontier_of(stream)];
  const std::uint64_t room = frontier != nullptr ? block_slots() - frontier->owners.size() : 0;
  if (free_blocks() >= layout_->reserve_blocks) {
    return std::uint64_t{free_blocks() - layout_->reserve_blocks} * block_slots() + room;
  }
  // The collector has borrowed a reserved block; if that is the one open block, it is not ours.
  return layout_->separate_streams ? room : 0;
}

Block& BlockPool::open(Stream stream) {
  if (stream == Stream::slc) return open_slc();
  Block*& frontier = frontiers_[frontier_of(stream)];
  if (frontier != nullptr) return *frontier;
  if (free_blocks() == 0) {
    for (Block* other : frontiers_) {
      if (other != nullptr) return *other;
    }
    throw CheckError("the FTL ran out of free blocks despite its reserve");
  }
  frontier = &take_free_block();
  frontier->state = Block::State::open;
  frontier->stream = static_cast<Stream>(frontier_of(stream));
  has_translation_blocks_ |= frontier->stream == Stream::translation;
  frontier->owners.reserve(block_slots());
  return *frontier;
}

// The slots that it cannot hold count as garbage, so to collect it is to fold it.
Block& BlockPool::open_slc() {
  if (slc_frontier_ != nullptr) return *slc_frontier_;
  Block& block = take_free_block();
  block.state = Block::State::open;
  block.stream = Stream::slc;
  block.programmed = block_slots() - layout_->slc_slots;
  free_slots_ -= block_slots();
  return *(slc_frontier_ = slc_.emplace_back(&block));
}

BlockPool::Slot BlockPool::allocate(Stream stream, Lpn owner) {
  Block& frontier = open(stream);
  const Slot slot{&frontier, static_cast<std::uint32_t>(frontier.owners.size())};
  fill(frontier, 1, owner);
  return slot;
}

void BlockPool::fill(Block& block, std::uint32_t slots, Lpn owner) {
  block.owners.insert(block.owners.end(), slots, owner);
  if (block.stream != Stream::slc) {
    free_slots_ -= slots;
    if (block.owners.size() == block_slots()) frontiers_[frontier_of(block.stream)] = nullptr;
  } else if (block.owners.size() == layout_->slc_slots) {
    block.owners.resize(block_slots(), Block::no_owner);
    slc_frontier_ = nullptr;
  }
}

void BlockPool::skip_collected(std::uint32_t slots, std::uint32_t pages) {
  if (slots == 0) return;
  Block& copy = open(Stream::moved);
  pad(copy, slots);
  copy.programmed = slots;
  copy.valid = pages;
  invalidate(block(0), pages);
}

void BlockPool::programmed(Block& block) {
  ++clock_;
  if (++block.programmed < block_slots()) return;
  block.state = Block::State::full;
  block.filled_at = clock_;
  victims_.changed(block);
}

void BlockPool::erased(Block& block) {
  if (block.stream == Stream::slc) slc_.erase(std::ranges::find(slc_, &block));
  block.state = Block::State::free;
  block.stream = Stream::host;
  block.programmed = 0;
  block.owners.clear();
  ++block.erases;
  free_slots_ += block_slots();
  erased_.push_back(&block);
  if (level_wear_) std::push_heap(erased_.begin(), erased_.end(), more_worn);
  reveal_oldest();
}

// Dynamic wear levelling takes the least worn block; without it, the one erased last.
Block& BlockPool::take_free_block() {
  if (first_unused_ < block_count() && (level_wear_ || erased_.empty())) {
    return block(first_unused_++);
  }
  if (level_wear_) std::pop_heap(erased_.begin(), erased_.end(), more_worn);
  Block& taken = *erased_.back();
  erased_.pop_back();
  return taken;
}

// Initial blocks get younger and no emptier with their number, so the first stands for the rest.
void BlockPool::reveal_oldest() {
  while (oldest_initial_ < initial_->full_blocks() && block(oldest_initial_).erases > 0) {
    ++oldest_initial_;
  }
}

}  // namespace ssdvp::ftl
