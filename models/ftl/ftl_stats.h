// What the FTL did. Flash operations themselves are counted by the channels.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "ssdvp/models/base/units.h"

namespace ssdvp::ftl {

// Garbage collection over time, in bounded memory: the bins double in width as the run grows.
class GcTimeline {
 public:
  struct Bin {
    std::uint64_t pages_moved = 0;
    std::uint64_t blocks_erased = 0;
    std::uint64_t stalled_writes = 0;
  };

  Bin& at(Time when);

  [[nodiscard]] Time bin_width() const { return width_; }
  [[nodiscard]] const std::vector<Bin>& bins() const { return bins_; }

 private:
  static constexpr std::int64_t max_bins = 256;

  Time width_ = 1ms;
  std::vector<Bin> bins_;
};

struct FtlStats {
  std::uint64_t trims = 0;
  std::uint64_t unmapped_reads = 0;
  std::uint64_t stalled_writes = 0;  // had to wait for free space
  std::uint64_t spilled_writes = 0;  // went outside their tenant's channels, which were full

  std::uint64_t map_hits = 0;
  std::uint64_t map_misses = 0;

  // Victims, by why their collection began.
  std::uint64_t background_collections = 0;
  std::uint64_t urgent_collections = 0;
  std::uint64_t wear_collections = 0;
  GcTimeline timeline;
  std::optional<Time> first_collection{};

  std::uint64_t host_reads = 0;
  std::uint64_t buffered_reads = 0;    // were served from data that had yet to be programmed
  std::uint64_t coalesced_writes = 0;  // joined an earlier write of their unit
  std::uint64_t throttled_writes = 0;  // had to wait for the write buffer
  std::uint64_t slc_writes = 0;
  std::uint64_t folded_blocks = 0;
  std::uint64_t host_memory_hits = 0;  // misses of the map cache that needed no flash

  // Of the counts. The timeline stays whole.
  FtlStats& operator-=(const FtlStats& earlier);

  [[nodiscard]] std::uint64_t collections() const {
    return background_collections + urgent_collections + wear_collections;
  }
};

// Erase counts during the run, over all blocks.
struct Wear {
  std::uint32_t min = 0;
  std::uint32_t max = 0;
  double mean = 0;
  double deviation = 0;
};

// How the flash is used at one moment, in mapping units, parity aside.
struct Occupancy {
  std::uint64_t valid = 0;
  std::uint64_t free = 0;  // in erased blocks
  std::uint64_t total = 0;
  std::uint64_t slc_blocks = 0;  // reclaim units
};

// Where a page would be written now, and how much waits there already.
struct Outlook {
  std::uint32_t channel;
  std::uint32_t die;  // channel * ways + way
  std::uint32_t load;
};

}  // namespace ssdvp::ftl
