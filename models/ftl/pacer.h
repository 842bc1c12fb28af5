// Paced garbage collection in one bank: each page that is moved earns the host its share of the
// space that the victim will free, so writes go on evenly while a block is collected.
//
// A bank's space is its free slots, and of the victim's block the share of the valid pages that has
// left. The host may write while that is above a floor. With a floor of one block, the free slots
// always hold the rest of the victim.
#pragma once

#include <algorithm>
#include <cstdint>

#include "ssdvp/models/ftl/block_pool.h"

namespace ssdvp::ftl {

class Pacer {
 public:
  explicit Pacer(const Layout& layout)
      : block_slots_(layout.block_slots),
        lead_(std::clamp<std::int64_t>(
            static_cast<std::int64_t>(layout.usable_per_bank - layout.stored_per_bank) / 4, 1,
            std::max(2 * layout.program_slots, 4U))),
        lowest_(layout.reserve_blocks * block_slots_ +
                std::int64_t{layout.streams} * (layout.program_slots - 1)),
        usual_(
            std::max(lowest_, (layout.reserve_blocks + layout.streams - 1) * block_slots_ - lead_)),
        floor_(usual_) {}

  [[nodiscard]] bool engaged() const { return engaged_; }
  // A bank that is short already goes on from where it is, and catches up over time.
  void engage(const BlockPool& pool) {
    engaged_ = true;
    floor_ = std::clamp(space(pool, 0) - lead_, lowest_, usual_);
  }

  // `valid` is what the victim had before any of it was moved.
  void begin(const Block& victim, std::uint32_t valid) {
    victim_ = &victim;
    first_valid_ = std::max(valid, 1U);
  }
  void end() { victim_ = nullptr; }

  [[nodiscard]] bool admits(const BlockPool& pool) const { return space(pool, 0) > floor_; }
  // How far collection will be ahead of its aim, once so many more pages have been moved.
  [[nodiscard]] std::int64_t surplus(const BlockPool& pool, std::uint32_t moving) const {
    return space(pool, moving) - floor_ - lead_;
  }

  // A floor that is too low rises by a quarter of what the host writes.
  void admitted() {
    if (floor_ < usual_ && ++writes_ % 4 == 0) ++floor_;
  }
  // Wear levelling frees nothing, so the host borrows an eighth of what it moves.
  void levelled() {
    if (floor_ > lowest_ && ++levelled_ % 8 == 0) --floor_;
  }

 private:
  [[nodiscard]] std::int64_t space(const BlockPool& pool, std::uint32_t moving) const {
    const auto free = static_cast<std::int64_t>(pool.free_slots());
    if (victim_ == nullptr) return free;
    const std::int64_t moved = std::min(moving, victim_->valid);
    const std::int64_t owed = (victim_->valid - moved) * block_slots_;
    return free - moved + block_slots_ - (owed + first_valid_ - 1) / first_valid_;
  }

  std::int64_t block_slots_;
  std::int64_t lead_;    // what the host can write in a burst
  std::int64_t lowest_;  // the reserve, and the padding that the open program units may take
  std::int64_t usual_;   // with a block more for each further stream, which keeps streams apart
  std::int64_t floor_;
  const Block* victim_ = nullptr;
  std::int64_t first_valid_ = 1;
  std::uint32_t writes_ = 0;
  std::uint32_t levelled_ = 0;
  bool engaged_ = false;
};

}  // namespace ssdvp::ftl
