// Where every page lies before the run, as arithmetic: preconditioning stores nothing for each page
// and simulates no write.
//
// Every page starts on the bank that the HomeMap gives it. On a filled drive it lies where
// writing the drive once, in order, would have put it. On an aged drive the blocks hold what
// uniform random writes leave in the steady state, and the pages are scattered over them.
//
// A steady drive is aged with no more free space than paced collection keeps, and each bank is at a
// point of its own in its first victim, block 0. The slots that it has passed lie at the start of
// the first block that is not full.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "ssdvp/models/ftl/home_map.h"

namespace ssdvp::ftl {

class InitialState {
 public:
  InitialState(const Layout& layout, Precondition precondition, const Options& options);

  // Each bank starts with this many blocks programmed, oldest first, and the others erased.
  [[nodiscard]] std::uint32_t full_blocks() const { return full_blocks_; }
  [[nodiscard]] std::uint64_t pages_per_bank() const { return pages_; }
  [[nodiscard]] std::uint32_t valid_pages(std::uint32_t block) const;

  [[nodiscard]] std::optional<Location> locate(Lpn page) const;
  [[nodiscard]] std::optional<Lpn> owner(const Location& location) const;

  // How far a bank has come with its first victim: whole rows, and the valid pages in them.
  [[nodiscard]] std::uint32_t collected_slots(BankId bank) const {
    return staggered_
               ? static_cast<std::uint32_t>(std::uint64_t{layout_.rows} * bank / layout_.banks) *
                     layout_.row_slots
               : 0;
  }
  [[nodiscard]] std::uint32_t collected_pages(BankId bank) const;

  // Tells how many of the pages in [first, end) lie in each block, perhaps in several parts.
  using BlockCount = std::function<void(BankId, std::uint32_t block, std::uint32_t pages)>;
  void count_by_block(Lpn first, Lpn end, const BlockCount& visit) const;

 private:
  [[nodiscard]] std::uint32_t blocks_in_use(Precondition precondition) const;
  void age(std::uint64_t seed);
  [[nodiscard]] Location location_of(const Home& home) const;
  void count_scattered(const Home& first, std::uint64_t count, const BlockCount& visit) const;
  // How many of a bank's pages lie in the blocks before this one.
  [[nodiscard]] std::uint64_t pages_before(std::uint32_t block) const;

  const Layout& layout_;
  HomeMap homes_;
  std::uint64_t pages_;
  std::uint32_t full_blocks_;

  // Aged drives only. A bank's page i is its (i * scatter_ + shift_) mod pages_ -th valid one.
  std::vector<std::uint64_t> pages_before_;
  std::uint64_t scatter_ = 1;
  std::uint64_t gather_ = 1;
  std::uint64_t shift_ = 0;
  bool staggered_ = false;
};

}  // namespace ssdvp::ftl
