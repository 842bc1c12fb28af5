#include "ssdvp/models/ftl/ftl_config.h"

#include <fmt/core.h>

#include <algorithm>
#include <bit>

#include "ssdvp/models/base/text.h"
#include "ssdvp/models/ftl/layout.h"
#include "ssdvp/models/ftl/placement.h"
#include "ssdvp/models/ftl/sizing.h"
#include "ssdvp/models/ftl/victim_policy.h"

namespace ssdvp::ftl {
namespace {

// A logical and a physical page number.
constexpr std::uint64_t cached_entry_bytes = 8;

std::uint32_t read_power_of_two(Settings& settings, std::string_view key,
                                Range<std::uint64_t> range, std::string_view help) {
  const std::uint64_t bytes = settings.size(key, Settings::required, range, help);
  settings.require(std::has_single_bit(bytes), key,
                   "expected a power of two, such as " + format_size(std::bit_ceil(bytes)));
  return static_cast<std::uint32_t>(bytes);
}

PlacementOrder read_order(Settings& settings) {
  constexpr std::string_view key = "placement_order";
  constexpr std::string_view levels = "cwdp";
  const std::string letters = lower_case(
      settings.text(key, "CWDP",
                    "What consecutive pages alternate over, fastest first: Channel, Way (chip), "
                    "Die, Plane. Also where preconditioning puts them"));
  settings.require(std::ranges::is_permutation(letters, levels), key,
                   "expected the letters C (channel), W (chip), D (die) and P (plane), once each");
  PlacementOrder order{};
  std::ranges::transform(letters, order.begin(),
                         [&](char letter) { return static_cast<Level>(levels.find(letter)); });
  return order;
}

void read_mapping(Settings& settings, const flash::Geometry& geometry, FtlConfig& config) {
  config.mapping = settings.choice<Mapping>(
      "mapping", "dftl", {"dftl", "ideal"},
      "dftl: the page map lies in flash, behind a cache; ideal: all of it is at hand");
  config.map_cache_entries =
      static_cast<std::uint32_t>(settings.size("map_cache", "2MiB", {cached_entry_bytes, 16 * GiB},
                                               "DFTL's cache of map entries, at 8 bytes each") /
                                 cached_entry_bytes);
  config.host_memory = {
      .bytes = settings.size("host_memory_buffer", "0", {0, 64 * GiB},
                             "The host's memory that caches translation pages behind `map_cache`"),
      .latency =
          settings.time("host_memory_latency", "2us", {1ns, 1s}, "To read an entry from it")};
  settings.warn_if(config.host_memory.bytes > 0 && config.mapping == Mapping::ideal,
                   "host_memory_buffer", "no effect with `mapping: ideal`");
  if (!settings.has("mapping_unit")) return;
  const std::uint64_t least = std::min<std::uint64_t>(4 * KiB, geometry.page_bytes);
  config.mapping_unit =
      read_power_of_two(settings, "mapping_unit", {least, max_unit_bytes},
                        "What one entry of the map stands for; by default a flash page");
}

std::uint32_t read_reclaim_dies(Settings& settings, const flash::Geometry& geometry) {
  constexpr std::string_view key = "reclaim_dies";
  const std::string text = lower_case(settings.text(
      key, "1", "Dies whose blocks are filled and collected as one: a number, `channel` or `all`"));
  if (text == "channel") return geometry.ways();
  if (text == "all") return geometry.total_dies();
  const std::optional<std::uint64_t> asked = parse_integer(text);
  if (!asked || *asked == 0) settings.fail(key, "expected a number of dies, `channel` or `all`");

  const auto fits = [&geometry](std::uint32_t dies) {
    return geometry.ways() % dies == 0 ||
           (dies % geometry.ways() == 0 && geometry.total_dies() % dies == 0);
  };
  auto dies = static_cast<std::uint32_t>(std::min<std::uint64_t>(*asked, geometry.total_dies()));
  while (!fits(dies)) --dies;
  settings.require(
      dies == *asked, key,
      fmt::format("expected an equal part of a channel's {} dies, or of the drive's {} "
                  "in whole channels, such as {}",
                  geometry.ways(), geometry.total_dies(), dies));
  return dies;
}

void read_reclaim_units(Settings& settings, const flash::Geometry& geometry, FtlConfig& config) {
  config.superblocks = settings.flag(
      "superblocks", true,
      "Fill and collect a die's planes in step, so that programs pair; if false a page keeps to "
      "its plane, and pairs form only by chance");
  const std::uint32_t dies = read_reclaim_dies(settings, geometry);
  settings.warn_if(dies > 1 && !config.superblocks, "reclaim_dies",
                   "no effect with `superblocks: false`, which collects each plane alone");
  config.reclaim_dies = config.superblocks ? dies : 1;

  const auto parity = settings.choice<Parity>(
      "parity", "none", {"none", "plane", "die"},
      "One plane or one die of each reclaim unit holds parity over the others");
  settings.warn_if(parity != Parity::none && config.reclaim_dies == 1, "parity",
                   "no effect, since a reclaim unit has one die here; see `reclaim_dies`");
  config.parity = config.reclaim_dies > 1 ? parity : Parity::none;
}

void read_slc_cache(Settings& settings, const flash::Geometry& geometry, FtlConfig& config) {
  constexpr Range<std::uint64_t> sizes{0, flash::Geometry::max_total_bytes};
  SlcCacheConfig& slc = config.slc_cache;
  slc.bytes = settings.size("slc_cache", "0", sizes,
                            "The most host data that is held with one bit a cell, as long as there "
                            "are free blocks for it");
  slc.static_bytes =
      settings.size("slc_static", "0", sizes,
                    "The part of that for which an idle drive frees blocks, however full it is");
  slc.idle =
      settings.time("slc_idle", "100ms", {0s, 1h},
                    "How long the drive must have had no command before it folds the SLC cache");
  settings.require(slc.static_bytes <= slc.bytes, "slc_static",
                   "it is part of `slc_cache`; expected at most " + format_size(slc.bytes));
  if (geometry.bits_per_cell > 1) return;
  settings.warn_if(slc.bytes > 0, "slc_cache", "no effect with `cell: slc`");
  slc.bytes = slc.static_bytes = 0;
}

// Data that is packed has to wait somewhere, so such a drive has a buffer unless it is refused.
void read_write_buffer(Settings settings, const flash::Geometry& geometry, FtlConfig& config) {
  constexpr std::uint64_t program_units_a_die = 2;
  constexpr Time usual_coalesce = 50us;
  WriteBufferConfig& buffer = config.write_buffer;
  const Layout unbuffered(geometry, config);
  if (settings.has("size")) {
    buffer.bytes = settings.size(
        "size", Settings::required, {0, 64 * GiB},
        "Writes complete once they are in it; 0 is none. By default two program units a die with "
        "`one_pass`, an SLC cache, 64 KiB pages or a `mapping_unit` other than the page, and "
        "otherwise none");
  } else if (unbuffered.packed || geometry.page_bytes > max_page_bytes) {
    buffer.bytes = program_units_a_die * geometry.total_dies() * geometry.planes *
                   unbuffered.row_depth * geometry.page_bytes;
  }
  buffer.power_loss_protection = settings.flag(
      "power_loss_protection", true,
      "Buffered data is safe; if false, a flush or a FUA write pads and waits for its program");
  buffer.coalesce = settings.time(
      "coalesce", "50us", {0s, 1s},
      "How long a partial mapping unit waits for the rest, and an awaited program unit to fill");

  const Layout layout(geometry, config);
  const std::uint64_t least = 2 * std::uint64_t{layout.program_slots} * layout.unit_bytes();
  settings.require(
      buffer.bytes == 0 || buffer.bytes >= least, "size",
      fmt::format("expected 0, or two program units at least: {}", format_size(least)));
  settings.warn_if(!layout.packed && buffer.coalesce != usual_coalesce, "coalesce",
                   "no effect on a drive that programs each page alone; give the buffer a `size`");
  settings.warn_if(buffer.bytes == 0 && !buffer.power_loss_protection, "power_loss_protection",
                   "no effect without a buffer; give it a `size`");
}

void read_collection(Settings& settings, const flash::Geometry& geometry, FtlConfig& config) {
  config.gc = victim_policies().choose(settings, "gc", "greedy", "Which block is collected");
  const bool steady = config.precondition == Precondition::steady;
  config.pacing = steady || Layout(geometry, config).packed ? Pacing::always : Pacing::on_stall;
  if (settings.has("gc_pacing")) {
    config.pacing = settings.choice<Pacing>(
        "gc_pacing", Settings::required, {"on-stall", "always", "off"},
        "From when on GC pays for writes as they come. By default `always` on a steady drive or "
        "one that packs its writes, and otherwise from the first write that would stall");
    settings.require(!steady || config.pacing == Pacing::always, "gc_pacing",
                     "`precondition: steady` is the state of paced collection; expected `always`");
  }
  const bool paced = config.pacing == Pacing::always;
  config.gc_background =
      settings.fraction("gc_background", paced ? "0" : "0.3%", {0, 0.5},
                        "An idle die is collected while less than this share of it is free, beyond "
                        "the reserve; by default 0 if GC is always paced");
  config.gc_urgent = settings.fraction("gc_urgent", paced ? "0" : "0.1%", {0, 0.5},
                                       "With no more than this free, it is collected even when "
                                       "busy; by default 0 if GC is always paced");
  config.gc_reserve =
      settings.count("gc_reserve", "1", {1, flash::Geometry::max_blocks},
                     "Free blocks a plane that only GC may use; writes stall first");
}

void read_wear_levelling(Settings& settings, FtlConfig& config) {
  enum class WearLevelling : std::uint8_t { none, dynamic_only, static_only, both };
  const auto levelling = settings.choice<WearLevelling>(
      "wear_levelling", "both", {"none", "dynamic", "static", "both"},
      "dynamic: fill the least worn free block; static: move cold data off little-worn blocks");
  config.dynamic_wear_levelling =
      levelling == WearLevelling::dynamic_only || levelling == WearLevelling::both;
  config.static_wear_levelling =
      levelling == WearLevelling::static_only || levelling == WearLevelling::both;
  config.wear_threshold = settings.count("wear_threshold", "100", {1, 1'000'000},
                                         "The gap in erase counts that starts static levelling");
}

FtlConfig read_keys(Settings& settings, const flash::Geometry& geometry) {
  FtlConfig config{};
  read_mapping(settings, geometry, config);
  config.spare =
      settings.fraction("spare", "7%", {0, 0.95},
                        "The share of the flash, less parity, that the host cannot address");
  config.precondition = settings.choice<Precondition>(
      "precondition", "filled", {precondition_names.begin(), precondition_names.end()},
      "filled: written once, in order; aged: overwritten at random, and then left to rest; empty: "
      "new; steady: in the midst of saturating random writes");
  config.placement =
      placements().choose(settings, "placement", "static",
                          "How a write's die is chosen, unless firmware says otherwise");
  config.order = read_order(settings);
  read_reclaim_units(settings, geometry, config);
  read_slc_cache(settings, geometry, config);
  read_write_buffer(settings.section("write_buffer"), geometry, config);
  read_collection(settings, geometry, config);
  read_wear_levelling(settings, config);
  require_rows(settings, config, geometry);
  return config;
}

}  // namespace

FtlConfig FtlConfig::read(Settings settings, const flash::Geometry& geometry) {
  FtlConfig config = read_keys(settings, geometry);
  require_room(settings, config, geometry);
  return config;
}

FtlConfig FtlConfig::read_device(Settings device, flash::Geometry& geometry) {
  Settings settings = device.section("ftl");
  FtlConfig config = read_keys(settings, geometry);
  if (Settings cache = device.section("cache"); cache.has("slot_size")) {
    config.slot_size = read_power_of_two(
        cache, "slot_size", {sector_bytes, max_page_bytes},
        "The page that the cache and the host interface work in; by default the mapping unit");
  }
  if (device.has("capacity")) fit_capacity(device, config, geometry);
  require_room(settings, config, geometry);
  return config;
}

std::uint64_t FtlConfig::logical_pages(const flash::Geometry& geometry) const {
  return Layout(geometry, *this).logical_pages;
}

}  // namespace ssdvp::ftl
