// How the FTL divides the flash, worked out from the settings alone.
//
// The FTL's page is the mapping unit, and a slot is the place of one in flash. A bank is the unit
// of allocation and garbage collection: the planes of one or more dies, or a single plane when
// superblocks are off. A bank's block, or reclaim unit, is the block of that number on each plane.
//
// A block is filled a row at a time, and a row a program unit at a time. A row is a few pages deep
// on every plane, of which the last may hold parity. A program unit is a die's part of a row, or
// one page on a drive that does not pack its writes. Its slots run across the planes first.
#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <vector>

#include "ssdvp/models/base/ids.h"
#include "ssdvp/models/flash/geometry.h"
#include "ssdvp/models/ftl/ftl_config.h"

namespace ssdvp::ftl {

using BankId = std::uint32_t;

// Bit i is sector i of a mapping unit.
using UnitMask = __uint128_t;
inline constexpr std::uint32_t max_unit_bytes = 64 * KiB;

constexpr UnitMask first_sectors(std::uint32_t count) {
  return ~UnitMask{0} >> (max_unit_bytes / sector_bytes - count);
}

struct Location {
  BankId bank = 0;
  std::uint32_t block = 0;
  std::uint32_t slot = 0;

  bool operator==(const Location&) const = default;
};

// A page of the whole flash. Dies are numbered channel * ways + way.
struct PageSite {
  std::uint32_t die = 0;
  flash::PageAddress address;

  bool operator==(const PageSite&) const = default;
};

struct ProgramUnit {
  std::uint32_t first_slot;
  std::uint32_t slots;
  std::uint32_t first_plane;  // of the bank's
  std::uint32_t planes;
  std::uint32_t first_page;  // on each of them
};

// One slot of a row: its bank, the bank's plane on which its program unit starts, and its number.
struct Lane {
  BankId bank = 0;
  std::uint32_t plane = 0;
  std::uint32_t slot = 0;
};

// Slots in the order in which static placement deals consecutive pages to them.
using Stripe = std::vector<Lane>;

struct Layout {
  Layout(const flash::Geometry& flash_geometry, const FtlConfig& config);

  // False if the stored pages and the reserve do not fit.
  [[nodiscard]] bool feasible() const { return stored_per_bank <= usable_per_bank; }

  [[nodiscard]] ChannelMask all_channels() const {
    return ~ChannelMask{0} >> (flash::Geometry::max_channels - geometry.channels);
  }
  // Over the banks that have a die on one of the channels.
  [[nodiscard]] Stripe stripe(ChannelMask channels) const;
  // The channels on which those banks begin.
  [[nodiscard]] ChannelMask leading_channels(ChannelMask channels) const;

  [[nodiscard]] bool is_translation(Lpn page) const { return page >= logical_pages; }

  [[nodiscard]] std::uint32_t unit_bytes() const { return unit_sectors * sector_bytes; }
  [[nodiscard]] UnitMask whole_unit() const { return first_sectors(unit_sectors); }

  // A bank's first die, and a die's first bank.
  [[nodiscard]] std::uint32_t die_of(BankId bank) const { return bank / banks_per_die * bank_dies; }
  [[nodiscard]] BankId bank_of(std::uint32_t die) const { return die / bank_dies * banks_per_die; }
  [[nodiscard]] std::uint32_t bank_channels() const {
    return std::max(bank_dies / geometry.ways(), 1U);
  }

  [[nodiscard]] ProgramUnit program_unit_at(std::uint32_t slot) const;
  // A page on one of a bank's planes. The dies take turns at coming first, and so at parity.
  [[nodiscard]] PageSite site_of(BankId bank, std::uint32_t block, std::uint32_t plane,
                                 std::uint32_t page) const {
    return {die_of(bank) + (plane / bank_planes + block) % bank_dies,
            {bank % banks_per_die * bank_planes + plane % bank_planes, block, page}};
  }
  // The page that holds a sector of a slot, and the slot to which a sector of a page belongs.
  [[nodiscard]] PageSite site_of(const Location& location, std::uint32_t sector = 0) const;
  struct SlotSector {
    Location location;
    std::uint32_t sector;
  };
  [[nodiscard]] std::optional<SlotSector> slot_at(const PageSite& site, std::uint32_t sector) const;

  // The headroom under which a bank that holds so many pages is collected. Never more than half of
  // what could be freed: chasing the last invalid pages would move a whole block for each.
  [[nodiscard]] std::uint64_t background_threshold(std::uint64_t residents) const {
    return std::min(background_pages, (usable_per_bank - residents) / 2);
  }
  [[nodiscard]] std::uint64_t urgent_threshold(std::uint64_t residents) const {
    return std::min(urgent_pages, (usable_per_bank - residents) / 2);
  }

  flash::Geometry geometry;
  PlacementOrder order;
  std::uint32_t bank_planes;  // on each of its dies
  std::uint32_t banks_per_die;
  std::uint32_t banks;
  std::uint32_t block_slots;
  std::uint32_t reserve_blocks;

  // Translation pages are stored like any other, under the page numbers after the logical ones.
  std::uint64_t logical_pages;
  std::uint32_t entries_per_sector;
  std::uint64_t translation_pages;
  std::uint64_t stored_per_bank;

  // Host data, moved data and translation pages each fill a block of their own if the bank can
  // afford to keep three open. Otherwise they share one.
  bool separate_streams;
  // The most pages that a bank can hold with garbage collection still sure to free one.
  std::uint64_t usable_per_bank;
  // The most that it is allowed to hold, which leaves half its share of the spare space.
  std::uint64_t capacity_per_bank;

  std::uint64_t background_pages;
  std::uint64_t urgent_pages;
  std::uint64_t rested_pages;  // free beyond the reserve when an aged drive starts

  std::uint32_t unit_sectors;
  std::uint32_t bank_dies;
  std::uint32_t data_planes;  // of a bank; the others hold parity
  // Whether writes are gathered into program units. A slot is then mapped as soon as it is taken.
  bool packed;
  std::uint32_t program_planes;
  std::uint32_t program_slots;  // of a program unit with no parity in it
  std::uint32_t row_depth;
  std::uint32_t row_slots;
  std::uint32_t rows;     // of a block
  std::uint32_t streams;  // blocks that a bank keeps open

  std::uint32_t slc_slots;  // that a block holds with one bit a cell
  // The most blocks that a bank uses so, and how many of those it keeps free when idle.
  std::uint32_t slc_blocks;
  std::uint32_t static_slc_blocks;

 private:
  void shape_rows(Parity parity);
  void divide_space(const FtlConfig& config);
  [[nodiscard]] std::uint32_t slots_in(std::uint32_t pages) const {
    return static_cast<std::uint32_t>(std::uint64_t{pages} * geometry.page_sectors() /
                                      unit_sectors);
  }
  [[nodiscard]] std::uint32_t planes_from(std::uint32_t first_plane) const {
    return std::min(program_planes, data_planes - first_plane);
  }
};

}  // namespace ssdvp::ftl
