#include "ssdvp/sw/alloc/table.h"

#include <array>

namespace ssdvp::sw {
namespace {

constexpr auto cache_table = std::to_array<PolicyEntry>({
    {"shared", "no partitions: all tenants compete for the whole cache", start_shared},
    {"equal", "the same fixed part for every tenant", start_equal},
    {"static", "the fixed parts of firmware.static.shares", start_static},
    {"icache", "Algorithm 1 on the MBP and OAP that an LSTM predicts", start_icache},
    {"icache-oracle", "Algorithm 1 on the true MBP and OAP, found offline", start_icache_oracle},
    {"costpi", "latency-sensitive tenants get a part each; the others share", start_costpi},
    {"justitia", "a fixed reserve a tenant, and the rest by demand", start_justitia},
    {"mlcache", "a network turns write reuse distances into shares", start_mlcache},
    {"opt", "the best split of each interval, found offline", start_opt},
    {"forecast", "lends idle slots and cleans ahead, on an LSTM's forecast", start_forecast},
});

constexpr auto channel_table = std::to_array<PolicyEntry>({
    {"shared", "every tenant writes to every channel", start_shared},
    {"isolated", "the same number of channels for every tenant, its own", start_split},
    {"split", "the fixed parts of firmware.split.strategy", start_split},
    {"ssdkeeper", "a network picks the strategy that suits the mix", start_ssdkeeper, "hybrid"},
});

constexpr auto page_table = std::to_array<PolicyEntry>({
    {"fixed", "placement stays as the scenario sets it", start_shared},
    {"hybrid", "static for tenants that mostly read, dynamic for the others", start_hybrid},
});

// Each gives null unless the boot image has its section.
constexpr auto advisor_table = std::to_array({start_rc_rnn});

}  // namespace

std::span<const PolicyEntry> cache_allocators() { return cache_table; }
std::span<const PolicyEntry> channel_allocators() { return channel_table; }
std::span<const PolicyEntry> page_allocators() { return page_table; }

Policy* start_advisor(Context& context) {
  for (const auto start : advisor_table) {
    if (Policy* advisor = start(context)) return advisor;
  }
  return nullptr;
}

}  // namespace ssdvp::sw
