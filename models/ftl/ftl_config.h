// The settings under device.ftl.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <functional>
#include <string_view>
#include <vector>

#include "ssdvp/models/base/registry.h"
#include "ssdvp/models/flash/geometry.h"
#include "ssdvp/models/ftl/tenant_setup.h"

namespace ssdvp::ftl {

class Placement;
class VictimPolicy;
using Placements = Registry<Placement>;
using VictimPolicies = Registry<VictimPolicy, std::uint64_t /*seed*/>;

enum class Mapping : std::uint8_t { dftl, ideal };
enum class Precondition : std::uint8_t { filled, aged, empty, steady };
inline constexpr std::array<std::string_view, 4> precondition_names{"filled", "aged", "empty",
                                                                    "steady"};

// What holds the parity of each row of a reclaim unit.
enum class Parity : std::uint8_t { none, plane, die };

// From when on garbage collection admits host writes in step with the pages that it moves.
enum class Pacing : std::uint8_t { on_stall, always, off };

struct WriteBufferConfig {
  std::uint64_t bytes = 0;  // 0 is no buffer
  bool power_loss_protection = true;
  Time coalesce{};  // how long a partial unit, or a program unit that is due, waits for more data
};

// Which part of the address changes fastest from one logical page to the next, and so on.
enum class Level : std::uint8_t { channel, chip, die, plane };
using PlacementOrder = std::array<Level, 4>;

// Blocks that take host writes with one bit a cell, and are folded into dense ones later.
struct SlcCacheConfig {
  std::uint64_t bytes = 0;         // the most that it holds, while free blocks last
  std::uint64_t static_bytes = 0;  // the part for which an idle drive frees blocks
  Time idle{};                     // after which it folds
};

// The host's memory, in which a controller without DRAM caches translation pages.
struct HostMemoryConfig {
  std::uint64_t bytes = 0;
  Time latency{};
};

struct FtlConfig {
  Mapping mapping;
  std::uint32_t map_cache_entries;
  double spare;
  Precondition precondition;

  Placements::Choice placement;
  PlacementOrder order;
  bool superblocks;

  VictimPolicies::Choice gc;
  double gc_background;
  double gc_urgent;
  std::uint32_t gc_reserve;

  bool dynamic_wear_levelling;
  bool static_wear_levelling;
  std::uint32_t wear_threshold;

  std::uint32_t mapping_unit = 0;  // in bytes; 0 is a flash page
  std::uint32_t reclaim_dies = 1;
  Parity parity = Parity::none;
  Pacing pacing = Pacing::on_stall;
  WriteBufferConfig write_buffer{};
  std::uint64_t capacity_bytes = 0;  // 0 is what `spare` leaves
  std::uint32_t slot_size = 0;       // the logical page of the blocks above; 0 is the default
  SlcCacheConfig slc_cache{};
  HostMemoryConfig host_memory{};

  // Refuses an impossible drive, such as one whose spare space cannot hold the reserve.
  static FtlConfig read(Settings settings, const flash::Geometry& geometry);
  // The same from the device's settings, whose `capacity` decides the geometry's blocks.
  static FtlConfig read_device(Settings device, flash::Geometry& geometry);

  [[nodiscard]] std::uint32_t unit_bytes(const flash::Geometry& geometry) const {
    return mapping_unit != 0 ? mapping_unit : geometry.page_bytes;
  }
  [[nodiscard]] std::uint32_t slot_bytes(const flash::Geometry& geometry) const {
    return slot_size != 0 ? slot_size : std::min(unit_bytes(geometry), max_page_bytes);
  }
  // The mapping units that the host can address.
  [[nodiscard]] std::uint64_t logical_pages(const flash::Geometry& geometry) const;
};

// What the FTL needs to know of the rest of the scenario.
struct Options {
  std::vector<TenantSetup> tenants = std::vector<TenantSetup>(1);  // by namespace
  std::uint64_t seed = 1;
  bool check_data = false;
  // What a sector of the whole drive holds after preconditioning; tag 0 if there is no function.
  std::function<Tag(std::uint64_t sector)> initial_tag{};
};

}  // namespace ssdvp::ftl
