// The truth about where each page is: the page map and the banks, kept consistent with each other.
// Only pages that have moved since the run began have an entry.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "ssdvp/models/base/interval_set.h"
#include "ssdvp/models/flash/nand_array.h"
#include "ssdvp/models/ftl/block_pool.h"
#include "ssdvp/models/ftl/ftl_stats.h"
#include "ssdvp/models/ftl/initial_state.h"
#include "ssdvp/models/ftl/layout.h"
#include "ssdvp/models/ftl/sparse_table.h"

namespace ssdvp::ftl {

class PageStore {
 public:
  PageStore(const flash::Geometry& geometry, const FtlConfig& config, const Options& options);
  PageStore(const PageStore&) = delete;
  PageStore& operator=(const PageStore&) = delete;

  [[nodiscard]] const Layout& layout() const { return layout_; }
  [[nodiscard]] const InitialState& initial() const { return initial_; }
  BlockPool& bank(BankId id) { return banks_[id]; }
  [[nodiscard]] const BlockPool& bank(BankId id) const { return banks_[id]; }

  // Valid pages on a bank, and those promised to it.
  [[nodiscard]] std::uint64_t residents(BankId id) const { return residents_[id]; }
  [[nodiscard]] bool has_room(BankId id) const {
    return residents_[id] < layout_.capacity_per_bank;
  }

  // A hint that a logical page will soon be looked up.
  void prefetch(Lpn page) const { map_.prefetch(page); }
  [[nodiscard]] std::optional<Location> find(Lpn page) const {
    return decode(page, entry_of(page));
  }

  // Whether it still holds what it held before the run, wherever GC may have put that.
  [[nodiscard]] bool holds_old_data(Lpn page) const;

  // The page whose current copy lies in a slot of a full block, if any.
  [[nodiscard]] std::optional<Lpn> live_page(BankId bank, const Block& block,
                                             std::uint32_t slot) const;
  // The same for a run of slots, whose map entries come from memory together.
  void live_pages(BankId bank, const Block& block, std::uint32_t first_slot,
                  std::span<std::optional<Lpn>> pages) const;
  // Whether a page that was found at a location has not left it since.
  [[nodiscard]] bool still_at(Lpn page, const Location& location) const {
    const std::uint64_t entry = entry_of(page);
    return where_it_started(page, entry) || decode(page, entry) == location;
  }

  // Forgets a page, and returns where it was.
  std::optional<Location> unmap(Lpn page);

  // Forgets the pages in [first, end), at a cost that follows how many of them have moved. The
  // blocks' counts and residents() lag until settle(), so that ranges can merge meanwhile.
  void discard(Lpn first, Lpn end);
  void settle() {
    if (!unsettled_.empty()) count_discards();
  }

  // A write is promised to a bank first. map() points the page at a slot that has just been
  // programmed, and assign() at one that has yet to be.
  void promise(BankId bank) { ++residents_[bank]; }
  void map(Lpn page, BankId bank, BlockPool::Slot slot);
  void assign(Lpn page, BankId bank, BlockPool::Slot slot);

  // The same two for a page's copy in the same bank. The first leaves a page alone that was
  // overwritten during the move.
  bool relocate(Lpn page, const Location& from, Block& victim, BlockPool::Slot to);
  void reassign(Lpn page, BankId bank, Block& victim, BlockPool::Slot to);

  // Whose namespace a page lies in, or a translation page maps.
  [[nodiscard]] TenantId owner_of(Lpn page) const;
  // What a die holds before the run. It refers to this store.
  [[nodiscard]] flash::InitialContent initial_content(std::uint32_t die) const;

  [[nodiscard]] Wear wear() const;
  [[nodiscard]] Occupancy occupancy() const;

 private:
  [[nodiscard]] std::uint64_t entry_of(Lpn page) const {
    return layout_.is_translation(page) ? directory_.get(page - layout_.logical_pages)
                                        : map_.get(page);
  }
  std::uint64_t& entry_to_change(Lpn page) {
    return layout_.is_translation(page) ? directory_.at(page - layout_.logical_pages)
                                        : map_.at(page);
  }
  [[nodiscard]] std::optional<Location> decode(Lpn page, std::uint64_t entry) const;
  [[nodiscard]] std::uint64_t encode(BankId bank, BlockPool::Slot slot) const;
  [[nodiscard]] bool where_it_started(Lpn page, std::uint64_t entry) const {
    return entry == 0 && !discarded_.contains(page);
  }
  void forget(const Location& location, std::int64_t pages);
  void count_discards();

  Layout layout_;
  InitialState initial_;
  SparseTable<std::uint64_t> map_;
  // Translation pages are few and looked up often, so a table of their own stays in the cache.
  SparseTable<std::uint64_t> directory_;
  std::vector<BlockPool> banks_;
  std::vector<std::uint64_t> residents_;
  int slot_bits_;
  int block_bits_;
  std::vector<Lpn> namespace_ends_;  // by tenant
  std::function<Tag(std::uint64_t)> initial_tag_;

  IntervalSet discarded_;  // pages that are no longer where they started, though with no entry
  IntervalSet unsettled_;
};

}  // namespace ssdvp::ftl
