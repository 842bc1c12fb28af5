#include "ssdvp/platforms/firmware/allocators.h"

#include <fmt/core.h>

#include <cmath>
#include <map>

#include "ssdvp/platforms/firmware/channels.h"
#include "ssdvp/platforms/firmware/plans.h"
#include "ssdvp/platforms/techniques/forecast/keys.h"
#include "ssdvp/platforms/techniques/icache/keys.h"
#include "ssdvp/platforms/techniques/mlcache/keys.h"
#include "ssdvp/platforms/techniques/ssdkeeper/keys.h"
#include "ssdvp/sw/alloc/table.h"

namespace ssdvp {
namespace {

// In bytes. A bare number is a size if it is whole, and a fraction if it is not.
std::optional<double> parse_share(const std::string& text, std::uint64_t cache_bytes) {
  const bool fractional = text.find_first_not_of("0123456789.") == std::string::npos &&
                          text.find('.') != std::string::npos;
  if (text.ends_with('%') || fractional) {
    const std::optional<double> fraction = parse_fraction(text);
    return fraction ? std::optional(*fraction * static_cast<double>(cache_bytes)) : std::nullopt;
  }
  const std::optional<std::uint64_t> size = parse_size(text);
  return size ? std::optional(static_cast<double>(*size)) : std::nullopt;
}

AllocatorSetup read_static(Settings settings) {
  const std::vector<std::string> shares =
      settings.texts("shares", "Each tenant's part of the cache, in order: 25% or 64MiB");
  return [=](FirmwareConfig& config) {
    const FirmwareTarget& target = config.target;
    settings.require(shares.size() == target.tenants.size(), "shares",
                     fmt::format("must list a share for each of the {} tenants, such as 25% or "
                                 "64MiB",
                                 target.tenants.size()));
    std::vector<std::uint32_t> pages;
    double total = 0;
    for (const std::string& share : shares) {
      const std::optional<double> bytes = parse_share(share, target.cache_bytes());
      settings.require(bytes.has_value(), "shares",
                       fmt::format("'{}' is not a share such as 25% or 64MiB", share));
      const double whole_pages = std::floor(*bytes / target.page_bytes + 1e-6);
      total += whole_pages;
      settings.require(
          total <= target.cache_pages, "shares",
          fmt::format("add up to more than the cache's {}", format_size(target.cache_bytes())));
      pages.push_back(static_cast<std::uint32_t>(whole_pages));
    }
    config.sections.push_back(BootSection::of("shares", pages));
  };
}

AllocatorSetup read_costpi(Settings settings) {
  const std::vector<std::string> names = settings.texts(
      "sensitive", "The latency-sensitive tenants; if none is named, those that mostly read");
  return [=](FirmwareConfig& config) {
    std::vector<std::uint32_t> sensitive(config.target.tenants.size());
    for (const std::string& name : names) {
      sensitive[config.target.tenant(name, settings, "sensitive")] = 1;
    }
    config.sections.push_back(BootSection::of("sensitive", sensitive));
  };
}

AllocatorSetup read_justitia(Settings settings) {
  const double reserve =
      settings.fraction("reserve", "50%", {0, 1}, "The part of the cache that is split evenly");
  return [=](FirmwareConfig& config) {
    const auto pages = static_cast<std::uint32_t>(reserve * config.target.cache_pages);
    config.sections.push_back(BootSection::of("reserve", std::vector{pages}));
  };
}

using Readers = std::map<std::string, std::function<AllocatorSetup(Settings)>>;

Registry<AllocatorSetup> registry_of(std::span<const sw::PolicyEntry> table,
                                     const Readers& readers) {
  Registry<AllocatorSetup> registry{};
  for (const sw::PolicyEntry& entry : table) {
    const std::string name(entry.name.text());
    const auto read = readers.contains(name) ? readers.at(name) : nullptr;
    registry.add({name, entry.summary, [read](const Settings& settings) {
                    const AllocatorSetup setup = read ? read(settings) : [](FirmwareConfig&) {};
                    return [setup] { return std::make_unique<AllocatorSetup>(setup); };
                  }});
  }
  return registry;
}

}  // namespace

const Registry<AllocatorSetup>& cache_allocator_registry() {
  static const Registry<AllocatorSetup> registry =
      registry_of(sw::cache_allocators(), {
                                              {"static", read_static},
                                              {"icache", read_icache},
                                              {"icache-oracle", read_icache_oracle},
                                              {"costpi", read_costpi},
                                              {"justitia", read_justitia},
                                              {"mlcache", read_mlcache},
                                              {"opt", read_opt},
                                              {"forecast", read_forecast},
                                          });
  return registry;
}

const Registry<AllocatorSetup>& channel_allocator_registry() {
  static const Registry<AllocatorSetup> registry = registry_of(
      sw::channel_allocators(),
      {{"isolated", read_isolated}, {"split", read_split}, {"ssdkeeper", read_ssdkeeper}});
  return registry;
}

const Registry<AllocatorSetup>& page_allocator_registry() {
  static const Registry<AllocatorSetup> registry = registry_of(sw::page_allocators(), {});
  return registry;
}

}  // namespace ssdvp
