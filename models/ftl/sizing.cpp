#include "ssdvp/models/ftl/sizing.h"

#include <fmt/core.h>

#include <cmath>

#include "ssdvp/models/ftl/layout.h"

namespace ssdvp::ftl {
namespace {

// What one more block on every plane adds, parity aside.
std::uint64_t bytes_a_block(const Layout& layout) {
  return std::uint64_t{layout.block_slots} * layout.banks * layout.unit_bytes();
}

// The fewest blocks from `least` on that hold the capacity and the reserve.
std::uint64_t blocks_with_room(const FtlConfig& config, flash::Geometry geometry,
                               std::uint32_t least) {
  for (geometry.blocks = least; geometry.blocks <= geometry.most_blocks(); ++geometry.blocks) {
    if (Layout(geometry, config).feasible()) break;
  }
  return geometry.blocks;
}

}  // namespace

void require_rows(const Settings& ftl, const FtlConfig& config, const flash::Geometry& geometry) {
  constexpr std::uint64_t most_slots = 1U << 28;
  const Layout layout(geometry, config);
  ftl.require(layout.rows > 0, "mapping_unit",
              fmt::format("whole units fill {} pages of each plane, and a block has {}; expected a "
                          "smaller unit, such as {}",
                          layout.row_depth, geometry.pages, format_size(geometry.page_bytes)));
  ftl.require(std::uint64_t{layout.rows} * layout.row_slots <= most_slots, "reclaim_dies",
              fmt::format("a reclaim unit may hold {} mapping units at most; expected fewer dies, "
                          "such as 1",
                          most_slots));
  ftl.warn_if(
      layout.rows * layout.row_depth < geometry.pages, {},
      fmt::format("programs fill {} pages of a plane at a time, so {} of a block's {} pages "
                  "are never used",
                  layout.row_depth, geometry.pages % layout.row_depth, geometry.pages));
}

void require_room(const Settings& ftl, const FtlConfig& config, const flash::Geometry& geometry) {
  const Layout layout(geometry, config);
  ftl.require(layout.logical_pages * layout.unit_bytes() >= config.slot_bytes(geometry), "spare",
              "it leaves the host no page");
  ftl.require(config.gc_reserve < geometry.blocks, "gc_reserve",
              fmt::format("expected fewer than the {} blocks of a plane", geometry.blocks));
  if (layout.feasible()) return;
  const std::uint64_t slots = std::uint64_t{geometry.blocks} * layout.block_slots;
  const std::uint64_t needed = slots - layout.logical_pages / layout.banks +
                               (layout.stored_per_bank - layout.usable_per_bank);
  ftl.require(
      false, "spare",
      fmt::format("too little for a reserve of {} of a plane's {} blocks{}; expected at least "
                  "{:g}%, or more blocks",
                  config.gc_reserve, geometry.blocks,
                  config.mapping == Mapping::dftl ? " and the translation pages" : "",
                  std::ceil(1e4 * static_cast<double>(needed) / static_cast<double>(slots)) / 100));
}

void fit_capacity(Settings device, FtlConfig& config, flash::Geometry& geometry) {
  constexpr std::string_view key = "capacity";
  const std::uint64_t bytes = device.size(
      key, Settings::required, {1, flash::Geometry::max_total_bytes},
      "What the host can address; the blocks of a plane follow from it and `ftl.spare`");
  Settings flash = device.section("flash");
  if (device.describing()) return;
  flash.warn_if(flash.peek("blocks") != nullptr, "blocks", "ignored, since `capacity` decides it");
  flash.omit("blocks");

  const std::uint64_t step = bytes_a_block(Layout(geometry, config));
  const double usable_step = static_cast<double>(step) * (1 - config.spare);
  const auto capacity_of = [usable_step](std::uint64_t blocks) {
    return fmt::format("{:.0f}MB", std::ceil(usable_step * static_cast<double>(blocks) / 1e6));
  };
  const double exact = static_cast<double>(bytes) / usable_step;
  device.require(exact >= config.gc_reserve, key,
                 fmt::format("one block on every plane is {}; expected at least {}, or fewer dies "
                             "or pages",
                             format_size(step), capacity_of(config.gc_reserve)));

  const std::uint64_t grain = std::max(config.unit_bytes(geometry), config.slot_bytes(geometry));
  config.capacity_bytes = (bytes + grain - 1) / grain * grain;
  const std::uint32_t most = geometry.most_blocks();
  const auto wanted = static_cast<std::uint32_t>(std::min(std::round(exact), most + 1.0));
  const std::uint64_t blocks = blocks_with_room(config, geometry, wanted);
  device.require(blocks <= most, key,
                 fmt::format("a plane may have {} blocks; expected less, such as {}, or more dies "
                             "or pages",
                             most, capacity_of(most / 2)));
  geometry.blocks = static_cast<std::uint32_t>(blocks);

  constexpr double unremarkable = 0.01;
  const double spare = 1 - static_cast<double>(bytes) / static_cast<double>(step * blocks);
  device.warn_if(std::abs(spare - config.spare) > unremarkable, key,
                 fmt::format("it takes {} whole blocks a plane with the reserve, so {:.3g}% is "
                             "spare, not {:.3g}%",
                             blocks, 100 * spare, 100 * config.spare));
}

}  // namespace ssdvp::ftl
