#include "ssdvp/models/ftl/page_store.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <limits>

namespace ssdvp::ftl {
namespace {

// A map entry is 0 for a page that has not moved, this mark, or flags and the packed location.
constexpr std::uint64_t unmapped = 1;
constexpr std::uint64_t moved = std::uint64_t{1} << 63;
constexpr std::uint64_t only_by_gc = std::uint64_t{1} << 62;

std::uint32_t low_bits(std::uint64_t value, int bits) {
  return static_cast<std::uint32_t>(value & ((std::uint64_t{1} << bits) - 1));
}

}  // namespace

PageStore::PageStore(const flash::Geometry& geometry, const FtlConfig& config,
                     const Options& options)
    : layout_(geometry, config),
      initial_(layout_, config.precondition, options),
      map_(layout_.logical_pages),
      directory_(layout_.stored_per_bank * layout_.banks - layout_.logical_pages),
      residents_(layout_.banks, initial_.pages_per_bank()),
      slot_bits_(static_cast<int>(std::bit_width(layout_.block_slots))),
      block_bits_(static_cast<int>(std::bit_width(geometry.blocks))),
      initial_tag_(options.initial_tag) {
  banks_.reserve(layout_.banks);
  for (BankId id = 0; id < layout_.banks; ++id) {
    banks_.emplace_back(layout_, initial_, config.dynamic_wear_levelling)
        .skip_collected(initial_.collected_slots(id), initial_.collected_pages(id));
  }
  for (const TenantSetup& tenant : options.tenants) {
    namespace_ends_.push_back(tenant.first_page + tenant.pages);
  }
}

std::uint64_t PageStore::encode(BankId bank, BlockPool::Slot slot) const {
  return moved | (std::uint64_t{bank} << block_bits_ | slot.block->id) << slot_bits_ | slot.index;
}

std::optional<Location> PageStore::decode(Lpn page, std::uint64_t entry) const {
  if (where_it_started(page, entry)) return initial_.locate(page);
  if ((entry & moved) == 0) return std::nullopt;
  return Location{
      static_cast<BankId>((entry & ~(moved | only_by_gc)) >> (block_bits_ + slot_bits_)),
      low_bits(entry >> slot_bits_, block_bits_), low_bits(entry, slot_bits_)};
}

bool PageStore::holds_old_data(Lpn page) const {
  const std::uint64_t entry = entry_of(page);
  return where_it_started(page, entry) ? initial_.pages_per_bank() > 0 : (entry & only_by_gc) != 0;
}

std::optional<Lpn> PageStore::live_page(BankId bank, const Block& block, std::uint32_t slot) const {
  std::optional<Lpn> page;
  live_pages(bank, block, slot, {&page, 1});
  return page;
}

void PageStore::live_pages(BankId bank, const Block& block, std::uint32_t first_slot,
                           std::span<std::optional<Lpn>> pages) const {
  const auto written = [&block](std::uint32_t slot) {
    return !block.owners.empty() && block.owners[slot] != Block::no_owner;
  };
  for (std::uint32_t slot = first_slot; std::optional<Lpn> & page : pages) {
    page = written(slot) ? block.owners[slot] : initial_.owner({bank, block.id, slot});
    if (page && !layout_.is_translation(*page)) map_.prefetch(*page);
    ++slot;
  }
  for (std::uint32_t slot = first_slot; std::optional<Lpn> & page : pages) {
    if (page && !(written(slot) ? find(*page) == Location{bank, block.id, slot}
                                : where_it_started(*page, entry_of(*page)))) {
      page.reset();
    }
    ++slot;
  }
}

void PageStore::forget(const Location& location, std::int64_t pages) {
  BlockPool& pool = banks_[location.bank];
  pool.invalidate(pool.block(location.block), pages);
  residents_[location.bank] -= static_cast<std::uint64_t>(pages);
}

std::optional<Location> PageStore::unmap(Lpn page) {
  std::uint64_t& entry = entry_to_change(page);
  const std::optional<Location> location = decode(page, entry);
  entry = unmapped;
  if (location) forget(*location, 1);
  return location;
}

// Settling takes every page of a new range from where it started, so one that has left is put back.
void PageStore::discard(Lpn first, Lpn end) {
  for (const Lpn page : map_.set_in(first, end)) {
    unmap(page);
    if (discarded_.contains(page)) continue;
    if (const std::optional<Location> start = initial_.locate(page)) forget(*start, -1);
  }
  if (initial_.pages_per_bank() == 0) return;
  discarded_.for_each_gap(first, end, [this](Lpn from, Lpn to) { unsettled_.insert(from, to); });
  discarded_.insert(first, end);
}

void PageStore::count_discards() {
  for (const auto& [first, end] : unsettled_) {
    initial_.count_by_block(first, end,
                            [this](BankId bank, std::uint32_t block, std::uint32_t pages) {
                              forget({bank, block, 0}, pages);
                            });
  }
  unsettled_.clear();
}

void PageStore::map(Lpn page, BankId bank, BlockPool::Slot slot) {
  assign(page, bank, slot);
  banks_[bank].programmed(*slot.block);
}

void PageStore::assign(Lpn page, BankId bank, BlockPool::Slot slot) {
  entry_to_change(page) = encode(bank, slot);
  ++slot.block->valid;
}

bool PageStore::relocate(Lpn page, const Location& from, Block& victim, BlockPool::Slot to) {
  banks_[from.bank].programmed(*to.block);
  if (!still_at(page, from)) return false;
  reassign(page, from.bank, victim, to);
  return true;
}

void PageStore::reassign(Lpn page, BankId bank, Block& victim, BlockPool::Slot to) {
  std::uint64_t& entry = entry_to_change(page);
  entry = encode(bank, to) | (entry == 0 ? only_by_gc : entry & only_by_gc);
  --victim.valid;
  ++to.block->valid;
}

TenantId PageStore::owner_of(Lpn page) const {
  if (layout_.is_translation(page)) {
    page = (page - layout_.logical_pages) * layout_.entries_per_sector * layout_.unit_sectors;
  }
  const auto owner = std::upper_bound(namespace_ends_.begin(), namespace_ends_.end() - 1, page);
  return static_cast<TenantId>(owner - namespace_ends_.begin());
}

flash::InitialContent PageStore::initial_content(std::uint32_t die) const {
  flash::InitialContent content{.full_blocks = initial_.full_blocks()};
  for (std::uint32_t plane = 0; plane < layout_.geometry.planes; ++plane) {
    const BankId bank = layout_.bank_of(die) + plane / layout_.bank_planes;
    content.open_pages.push_back(initial_.collected_slots(bank) / layout_.row_slots *
                                 layout_.row_depth);
  }
  if (!initial_tag_) return content;
  content.tag = [this, die](const flash::PageAddress& address, std::uint32_t sector) -> Tag {
    const std::optional<Layout::SlotSector> slot = layout_.slot_at({die, address}, sector);
    if (!slot) return 0;
    const std::optional<Lpn> page = initial_.owner(slot->location);
    if (!page || layout_.is_translation(*page)) return 0;
    return initial_tag_(*page * layout_.unit_sectors + slot->sector);
  };
  return content;
}

Wear PageStore::wear() const {
  Wear wear{.min = std::numeric_limits<std::uint32_t>::max()};
  double sum = 0;
  double sum_of_squares = 0;
  for (const BlockPool& bank : banks_) {
    if (bank.known_blocks().size() < bank.block_count()) wear.min = 0;
    for (const Block& block : bank.known_blocks()) {
      wear.min = std::min(wear.min, block.erases);
      wear.max = std::max(wear.max, block.erases);
      sum += block.erases;
      sum_of_squares += static_cast<double>(block.erases) * block.erases;
    }
  }
  const double blocks = static_cast<double>(layout_.banks) * layout_.geometry.blocks;
  wear.mean = sum / blocks;
  wear.deviation = std::sqrt(std::max(0.0, sum_of_squares / blocks - wear.mean * wear.mean));
  return wear;
}

Occupancy PageStore::occupancy() const {
  Occupancy pages{.total =
                      std::uint64_t{layout_.banks} * layout_.geometry.blocks * layout_.block_slots};
  for (const auto& [first, end] : unsettled_) pages.valid -= end - first;
  for (BankId id = 0; id < layout_.banks; ++id) {
    pages.valid += residents_[id];
    pages.slc_blocks += banks_[id].slc_blocks().size();
    pages.free += std::uint64_t{banks_[id].free_blocks()} * layout_.block_slots;
  }
  return pages;
}

}  // namespace ssdvp::ftl
