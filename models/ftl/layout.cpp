#include "ssdvp/models/ftl/layout.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

namespace ssdvp::ftl {
namespace {

// With fewer spare blocks than this, two more open ones cost more than keeping streams apart saves.
constexpr std::uint64_t spare_blocks_for_separate_streams = 8;
constexpr std::uint32_t extra_open_blocks = 2;
constexpr double default_rested_share = 0.003;

std::uint64_t divide_up(std::uint64_t a, std::uint64_t b) { return (a + b - 1) / b; }

std::uint64_t share_of(std::uint64_t count, double share) {
  return static_cast<std::uint64_t>(std::llround(static_cast<double>(count) * share));
}

}  // namespace

Layout::Layout(const flash::Geometry& flash_geometry, const FtlConfig& config)
    : geometry(flash_geometry),
      order(config.order),
      bank_planes(config.superblocks ? geometry.planes : 1),
      banks_per_die(geometry.planes / bank_planes),
      banks(geometry.total_dies() / config.reclaim_dies * banks_per_die),
      reserve_blocks(config.gc_reserve),
      unit_sectors(config.unit_bytes(geometry) / sector_bytes),
      bank_dies(config.reclaim_dies),
      packed(unit_sectors != geometry.page_sectors() || geometry.program_pages > 1 ||
             config.write_buffer.bytes > 0 || config.slc_cache.bytes > 0),
      program_planes(packed ? bank_planes : 1) {
  shape_rows(config.parity);
  divide_space(config);

  slc_slots = std::max(rows / geometry.bits_per_cell, 1U) * row_slots;
  const auto blocks_for = [this](std::uint64_t bytes) {
    return static_cast<std::uint32_t>(std::min<std::uint64_t>(
        divide_up(bytes, std::uint64_t{slc_slots} * unit_bytes() * banks), geometry.blocks));
  };
  slc_blocks = blocks_for(config.slc_cache.bytes);
  static_slc_blocks = blocks_for(config.slc_cache.static_bytes);
}

// A row is as many word lines deep as it takes for each program unit to hold whole mapping units.
void Layout::shape_rows(Parity parity) {
  const std::uint32_t parity_planes = parity == Parity::die ? bank_planes : 1;
  data_planes = bank_dies * bank_planes - (parity == Parity::none ? 0 : parity_planes);
  const std::uint32_t plane_step = std::gcd(program_planes, data_planes);
  row_depth = geometry.program_pages;
  while (row_depth * plane_step * geometry.page_sectors() % unit_sectors != 0) {
    row_depth += geometry.program_pages;
  }
  program_slots = slots_in(row_depth * program_planes);
  row_slots = slots_in(row_depth * data_planes);
  rows = geometry.pages / row_depth;
  block_slots = std::max(rows * row_slots, 1U);
}

void Layout::divide_space(const FtlConfig& config) {
  const std::uint64_t bank_rows = std::uint64_t{geometry.blocks} * rows;
  const std::uint64_t drive_row = std::uint64_t{row_slots} * banks;
  logical_pages = config.capacity_bytes != 0
                      ? config.capacity_bytes / unit_bytes()
                      : (bank_rows - share_of(bank_rows, config.spare)) * drive_row;

  const std::uint32_t entry_bytes = bank_rows * drive_row >> 32 == 0 ? 4 : 8;
  entries_per_sector = sector_bytes / entry_bytes;
  translation_pages =
      config.mapping == Mapping::dftl
          ? divide_up(logical_pages, std::uint64_t{entries_per_sector} * unit_sectors)
          : 0;
  stored_per_bank = divide_up(logical_pages + translation_pages, drive_row) * row_slots;

  const std::uint32_t unreserved = geometry.blocks - std::min(reserve_blocks, geometry.blocks);
  separate_streams =
      divide_up(stored_per_bank, block_slots) + spare_blocks_for_separate_streams <= unreserved;
  streams = !separate_streams ? 1 : translation_pages > 0 ? 3 : 2;
  usable_per_bank =
      std::uint64_t{unreserved - (separate_streams ? extra_open_blocks : 0)} * block_slots;
  capacity_per_bank = (stored_per_bank + usable_per_bank) / 2;

  const std::uint64_t bank_slots = std::uint64_t{geometry.blocks} * block_slots;
  background_pages = share_of(bank_slots, config.gc_background);
  urgent_pages = share_of(bank_slots, config.gc_urgent);
  const bool never_rests = config.pacing == Pacing::always && config.gc_background == 0;
  rested_pages = never_rests ? share_of(bank_slots, default_rested_share) : background_pages;
}

ProgramUnit Layout::program_unit_at(std::uint32_t slot) const {
  const std::uint32_t row = slot / row_slots;
  const std::uint32_t index = slot % row_slots / program_slots;
  const std::uint32_t planes = planes_from(index * program_planes);
  return {.first_slot = row * row_slots + index * program_slots,
          .slots = planes == program_planes ? program_slots : row_slots % program_slots,
          .first_plane = index * program_planes,
          .planes = planes,
          .first_page = row * row_depth};
}

PageSite Layout::site_of(const Location& location, std::uint32_t sector) const {
  const ProgramUnit unit = program_unit_at(location.slot);
  const std::uint32_t page =
      ((location.slot - unit.first_slot) * unit_sectors + sector) / geometry.page_sectors();
  return site_of(location.bank, location.block, unit.first_plane + page % unit.planes,
                 unit.first_page + page / unit.planes);
}

std::optional<Layout::SlotSector> Layout::slot_at(const PageSite& site,
                                                  std::uint32_t sector) const {
  const flash::PageAddress& address = site.address;
  const std::uint32_t turn = (site.die + bank_dies - address.block % bank_dies) % bank_dies;
  const std::uint32_t plane = turn * bank_planes + address.plane % bank_planes;
  const std::uint32_t row = address.page / row_depth;
  if (plane >= data_planes || row >= rows) return std::nullopt;

  const ProgramUnit unit =
      program_unit_at(row * row_slots + plane / program_planes * program_slots);
  const std::uint32_t page = address.page % row_depth * unit.planes + plane - unit.first_plane;
  const std::uint32_t offset = page * geometry.page_sectors() + sector;
  return SlotSector{{bank_of(site.die) + address.plane / bank_planes, address.block,
                     unit.first_slot + offset / unit_sectors},
                    offset % unit_sectors};
}

ChannelMask Layout::leading_channels(ChannelMask channels) const {
  ChannelMask leading = 0;
  for (std::uint32_t channel = 0; channel < geometry.channels; ++channel) {
    leading |= (channels >> channel & 1U) << (channel - channel % bank_channels());
  }
  return leading;
}

Stripe Layout::stripe(ChannelMask channels) const {
  const ChannelMask leading = leading_channels(channels);
  std::vector<std::uint32_t> chosen;
  for (std::uint32_t channel = 0; channel < geometry.channels; ++channel) {
    if ((leading >> (channel - channel % bank_channels()) & 1U) != 0) chosen.push_back(channel);
  }
  const auto channel_count = static_cast<std::uint32_t>(chosen.size());
  const std::array radix{channel_count, geometry.chips, geometry.dies, geometry.planes};

  Stripe lanes;
  for (std::uint32_t position = 0; position < channel_count * geometry.ways() * geometry.planes;
       ++position) {
    std::array<std::uint32_t, 4> digits{};
    std::uint32_t rest = position;
    for (const Level level : order) {
      const auto index = static_cast<std::size_t>(level);
      digits.at(index) = rest % radix.at(index);
      rest /= radix.at(index);
    }
    const auto [channel, chip, die, die_plane] = digits;
    const std::uint32_t die_index = chosen[channel] * geometry.ways() + chip * geometry.dies + die;
    const std::uint32_t plane = die_index % bank_dies * bank_planes + die_plane % bank_planes;
    if (plane % program_planes != 0 || plane >= data_planes) continue;
    const ProgramUnit unit = program_unit_at(plane / program_planes * program_slots);
    for (std::uint32_t slot = unit.first_slot; slot < unit.first_slot + unit.slots; ++slot) {
      lanes.push_back({bank_of(die_index) + die_plane / bank_planes, plane, slot});
    }
  }
  return lanes;
}

}  // namespace ssdvp::ftl
