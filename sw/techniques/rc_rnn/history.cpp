#include "ssdvp/sw/techniques/rc_rnn/history.h"

#include <algorithm>
#include <bit>

namespace ssdvp::sw::rc_rnn {
namespace {

// The pages of a region have neighbouring entries, so a command's are read in one burst.
constexpr std::uint32_t region_pages = 64;
constexpr std::uint32_t entries_per_slot = 32;
constexpr std::uint32_t entries_per_region = 4;
// Counts are halved, and an access is no reuse, after so many page accesses for each slot.
constexpr std::uint32_t memory = 8;

constexpr std::uint32_t command_cycles = 250;
constexpr std::uint32_t page_cycles = 40;

constexpr std::uint32_t max_uses = 0x7f;
constexpr std::uint32_t written_bit = 0x80;

struct PageEntry {
  std::uint32_t clock;
  std::uint16_t tag;  // never 0
  std::uint8_t age;   // when it was last used, in quarter octaves; 0 if that was its first use
  std::uint8_t uses;  // and whether the last was a write
};

struct RegionEntry {
  std::uint32_t clock;
  std::uint16_t tag;
  std::uint16_t accesses;
  std::uint16_t reuses;
};

// 4 log2(1 + value), with the fraction taken as linear.
constexpr Fixed quarter_octaves(std::uint64_t value) {
  const auto octave = static_cast<Fixed>(std::bit_width(value + 1)) - 1;
  const std::uint64_t top = octave >= 2 ? (value + 1) >> (octave - 2) : (value + 1) << (2 - octave);
  return 4 * octave + static_cast<Fixed>(top % 4);
}

// A logarithm on which `octaves` is 1.
constexpr Fixed scaled(std::uint64_t value, Fixed octaves) {
  return std::min(quarter_octaves(value) * (one / 4) / octaves, one);
}

// 0 is the partition's size, and -1 is 256 times less. 1 is kept for "never".
constexpr Fixed relative(Fixed quarters, std::uint32_t capacity) {
  return std::clamp((quarters - quarter_octaves(capacity)) * (one / 32), -one, 3 * one / 4);
}

constexpr Fixed age_of(std::uint32_t clock, const Advisor::Command& command) {
  return relative(quarter_octaves(command.clock - clock), command.capacity);
}

std::uint32_t entries_for(std::uint32_t cache_pages) {
  return entries_per_slot * std::bit_ceil(std::clamp(cache_pages, 256U, 1U << 18));
}

}  // namespace

struct History::Sums {
  std::array<std::int64_t, feature_count> over_pages{};
  std::uint32_t misses = 0;
  std::optional<Fixed> age_before;
};

std::uint32_t History::bytes_for(std::uint32_t cache_pages) {
  const std::uint32_t entries = entries_for(cache_pages);
  return (entries + region_pages + 1) * std::uint32_t{sizeof(PageEntry)} +
         entries / entries_per_region * std::uint32_t{sizeof(RegionEntry)};
}

History::History(Hal& hal, Address tables, std::uint32_t cache_pages, std::uint32_t page_sectors)
    : hal_(hal),
      entries_(entries_for(cache_pages)),
      pages_(tables),
      regions_(tables + (entries_ + region_pages + 1) * std::uint32_t{sizeof(PageEntry)}),
      page_sectors_(page_sectors) {}

Features History::observe(const Advisor::Command& command, Stream& stream) {
  const std::uint64_t end_sector = command.first_sector + command.sectors;
  const std::uint64_t first = command.first_sector / page_sectors_;
  const std::uint64_t end = (end_sector - 1) / page_sectors_ + 1;
  Sums sums;
  for (std::uint64_t page = first; page < end;) {
    const std::uint64_t count = std::min(end - page, region_pages - page % region_pages);
    observe_run(command, page, static_cast<std::uint32_t>(count), sums);
    page += count;
  }

  const auto pages = static_cast<std::int64_t>(end - first);
  std::array<Fixed, feature_count> values{};
  std::ranges::transform(sums.over_pages, values.begin(),
                         [pages](std::int64_t sum) { return static_cast<Fixed>(sum / pages); });
  values[gap] = scaled(command.gap_us, 24);
  values[jump] = command.first_sector >= stream.next_sector
                     ? scaled(command.first_sector - stream.next_sector, 28)
                     : -scaled(stream.next_sector - command.first_sector, 28);
  values[size] = scaled(command.sectors, 12);
  values[is_write] = command.write ? one : 0;
  values[ends_within_page] = end_sector % page_sectors_ != 0 ? one : 0;
  values[age_before] = sums.age_before.value_or(one);
  values[tenant_misses] = stream.misses;
  values[capacity] = scaled(command.capacity, 24);

  stream.next_sector = end_sector;
  stream.misses += (ratio(sums.misses, end - first) - stream.misses) / 128;
  hal_.spend(command_cycles);
  Features features{};
  std::ranges::transform(values, features.begin(),
                         [](Fixed value) { return static_cast<std::int16_t>(value); });
  return features;
}

// The pages lie in one region.
void History::observe_run(const Advisor::Command& command, std::uint64_t page, std::uint32_t count,
                          Sums& sums) {
  const std::uint64_t hash = (page / region_pages + 1) * 0x9e3779b97f4a7c15;
  const auto place = static_cast<std::uint32_t>(hash >> (64 - std::countr_zero(entries_)));
  const auto tag = static_cast<std::uint16_t>(hash >> 20 | 1);
  const std::uint64_t horizon = std::uint64_t{memory} * command.capacity;

  // With the entry before them, which is of another region if they begin one.
  std::array<PageEntry, region_pages + 1> buffer;  // NOLINT(*-member-init)
  const std::span<PageEntry> entries = std::span(buffer).first(count + 1);
  const auto address =
      static_cast<Address>(pages_ + (place + page % region_pages) * sizeof(PageEntry));
  hal_.read(address, std::as_writable_bytes(entries));
  if (!sums.age_before)
    sums.age_before = entries[0].tag == tag ? age_of(entries[0].clock, command) : one;

  std::uint32_t reuses = 0;
  for (PageEntry& entry : entries.subspan(1)) {
    const bool known = entry.tag == tag;
    if (!known) entry = {};
    const std::uint32_t since = command.clock - entry.clock;
    const std::uint32_t used = (entry.uses & max_uses) / (since > horizon ? 2 : 1);
    sums.over_pages[seen] += ratio(known, 1);
    sums.over_pages[age] += known ? age_of(entry.clock, command) : one;
    sums.over_pages[earlier_age] += entry.age != 0 ? relative(entry.age, command.capacity) : one;
    sums.over_pages[uses] += scaled(used, 7);
    sums.over_pages[last_written] += (entry.uses & written_bit) != 0 ? one : 0;
    sums.misses += !known || since > command.capacity ? 1 : 0;
    // Two commands that share a page and follow each other closely are one use of it.
    reuses += known && since > region_pages && since <= horizon ? 1 : 0;
    entry = {command.clock, tag, static_cast<std::uint8_t>(known ? quarter_octaves(since) : 0),
             static_cast<std::uint8_t>(std::min(used + 1, max_uses) |
                                       (command.write ? written_bit : 0))};
  }
  hal_.write(address + sizeof(PageEntry), std::as_bytes(entries.subspan(1)));
  hal_.spend(page_cycles * count);
  observe_region(command, {place, tag, count, reuses}, sums);
}

void History::observe_region(const Advisor::Command& command, const Run& run, Sums& sums) {
  const auto [place, tag, count, reuses] = run;
  const std::uint64_t horizon = std::uint64_t{memory} * command.capacity;
  const auto at = static_cast<Address>(regions_ + place / entries_per_region * sizeof(RegionEntry));
  auto region = hal_.load<RegionEntry>(at);
  if (region.tag != tag) region = {};
  if (command.clock - region.clock > horizon || region.accesses > 8 * region_pages) {
    region.accesses /= 2;
    region.reuses /= 2;
  }
  sums.over_pages[region_age] +=
      std::int64_t{count} * (region.tag == tag ? age_of(region.clock, command) : one);
  sums.over_pages[region_heat] += std::int64_t{count} * scaled(region.accesses, 10);
  sums.over_pages[region_reuse] += std::int64_t{count} * ratio(region.reuses, region.accesses);
  region = {command.clock, tag, static_cast<std::uint16_t>(region.accesses + count),
            static_cast<std::uint16_t>(region.reuses + reuses)};
  hal_.write(at, std::as_bytes(std::span(&region, 1)));
}

}  // namespace ssdvp::sw::rc_rnn
