// The shape of the flash array: channels of chips of dies of planes of blocks of pages.
#pragma once

#include <algorithm>
#include <cstdint>

#include "ssdvp/models/base/ids.h"
#include "ssdvp/models/base/units.h"

namespace ssdvp::flash {

struct Geometry {
  static constexpr std::uint32_t max_channels = 64;
  static constexpr std::uint32_t max_planes = 16;
  static constexpr std::uint32_t max_blocks = 1U << 22;
  static constexpr std::uint32_t max_pages = 1U << 16;
  static constexpr std::uint32_t largest_page_bytes = 64 * KiB;
  static constexpr std::uint64_t max_total_bytes = 16384 * TiB;

  std::uint32_t channels;
  std::uint32_t chips;   // a channel
  std::uint32_t dies;    // a chip
  std::uint32_t planes;  // a die
  std::uint32_t blocks;  // a plane
  std::uint32_t pages;   // a block
  std::uint32_t page_bytes;
  // What one program writes on a plane: a page, or in one pass all the pages of a word line.
  std::uint32_t program_pages = 1;
  std::uint32_t bits_per_cell = 1;

  // A way is one die's place on its channel: chip * dies + die.
  [[nodiscard]] std::uint32_t ways() const { return chips * dies; }
  [[nodiscard]] std::uint32_t total_dies() const { return channels * ways(); }
  [[nodiscard]] std::uint32_t total_planes() const { return total_dies() * planes; }
  [[nodiscard]] std::uint64_t plane_pages() const { return std::uint64_t{blocks} * pages; }
  [[nodiscard]] std::uint64_t total_pages() const { return plane_pages() * total_planes(); }
  // The limit on `blocks`, given the rest.
  [[nodiscard]] std::uint32_t most_blocks() const {
    return static_cast<std::uint32_t>(
        std::min<std::uint64_t>(max_total_bytes / page_bytes / pages / total_planes(), max_blocks));
  }

  [[nodiscard]] std::uint32_t page_sectors() const { return page_bytes / sector_bytes; }
  // The least that a read moves, and a bit of a FlashOp's mask: a sector, or two in 64 KiB pages.
  [[nodiscard]] std::uint32_t codeword_sectors() const {
    return std::max(page_sectors() / max_sectors_per_page, 1U);
  }
  [[nodiscard]] SectorMask whole_page() const {
    return sector_run(0, std::min(page_sectors(), max_sectors_per_page));
  }
};

// A page within one die.
struct PageAddress {
  std::uint32_t plane = 0;
  std::uint32_t block = 0;
  std::uint32_t page = 0;

  bool operator==(const PageAddress&) const = default;
};

}  // namespace ssdvp::flash
