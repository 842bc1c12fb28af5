#include "ssdvp/platforms/firmware/config.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "ssdvp/models/base/text.h"
#include "ssdvp/platforms/firmware/allocators.h"
#include "ssdvp/platforms/firmware/models.h"
#include "ssdvp/sw/alloc/table.h"

namespace ssdvp {

TenantId FirmwareTarget::tenant(const std::string& name, const Settings& settings,
                                std::string_view key) const {
  const auto found = std::find(tenants.begin(), tenants.end(), name);
  settings.require(found != tenants.end(), key,
                   fmt::format("no tenant is called '{}'; there are: {}", name, join(tenants)));
  return static_cast<TenantId>(found - tenants.begin());
}

FirmwareConfig FirmwareConfig::read(Settings settings, FirmwareTarget target) {
  FirmwareConfig config;
  config.target = std::move(target);
  const auto cache = cache_allocator_registry().choose(
      settings, "cache_allocator", "shared", "How the cache is divided among the tenants");
  const auto channels = channel_allocator_registry().choose(
      settings, "channel_allocator", "shared", "How the channels are divided among the tenants");
  const sw::Name usual_pages =
      std::ranges::find(sw::channel_allocators(), sw::Name(channels.name), &sw::PolicyEntry::name)
          ->page_allocator;
  const auto pages = page_allocator_registry().choose(
      settings, "page_allocator", usual_pages.text(),
      "Who chooses each tenant's placement; by default hybrid under ssdkeeper");
  config.cache_allocator = cache.name;
  config.channel_allocator = channels.name;
  config.page_allocator = pages.name;

  config.interval = settings.time("interval", "180s", {1ms, 24h}, "Time between allocations");
  config.sampling_period = settings.time("sampling_period", "1s", {1ms, 1h},
                                         "Time between readings of the feature counters");
  settings.require(config.sampling_period % 1us == Time::zero(), "sampling_period",
                   "must be a whole number of microseconds");
  settings.require(config.interval % config.sampling_period == Time::zero(), "interval",
                   fmt::format("must be a whole number of sampling periods, and "
                               "firmware.sampling_period is {}",
                               format_time(config.sampling_period)));
  config.window =
      settings.count("window", "180", {1, 10'000}, "Samples that a prediction looks back over");
  config.granularity = settings.count("granularity", "10", {2, 1000},
                                      "Steps into which MBP and OAP divide the cache");
  config.threshold =
      settings.fraction("threshold", "5%", {0, 1},
                        "A step that saves less of the latency than this ends the useful ones; "
                        "for `ssdvp label` and icache-oracle");
  const double floor = settings.fraction(
      "floor", "2%", {0, 1}, "The least share of the cache for a tenant, or an even one if less");
  config.floor_pages = static_cast<std::uint32_t>(floor * config.target.cache_pages);
  config.log_samples = settings.flag("log_samples", false, "Put every sample in the results");
  config.cpu_cycle = settings.clock_period("cpu_clock", "1.5GHz", "Of the CPU that runs firmware");
  read_model_updates(settings, config);

  if (settings.describing()) return config;
  for (const auto* choice : {&cache, &channels, &pages}) (*choice->make())(config);
  return config;
}

std::vector<std::byte> FirmwareConfig::boot_image(sw::Address base, sw::Address dram_end) const {
  return make_boot_image(base,
                         {.cache_allocator = sw::Name(cache_allocator),
                          .channel_allocator = sw::Name(channel_allocator),
                          .page_allocator = sw::Name(page_allocator),
                          .tenants = static_cast<std::uint32_t>(target.tenants.size()),
                          .cache_pages = target.cache_pages,
                          .page_sectors = target.page_bytes / sector_bytes,
                          .sampling_period_us = sampling_period_us(),
                          .samples_per_interval = samples_per_interval(),
                          .window = window,
                          .granularity = granularity,
                          .floor_pages = floor_pages,
                          .log_samples = log_samples ? 1U : 0U,
                          .dram_end = dram_end},
                         sections);
}

}  // namespace ssdvp
