// The cache-only mode: a scenario's commands through its cache and policy, with no flash timing.
#pragma once

#include <span>
#include <vector>

#include "ssdvp/models/cache/partition.h"
#include "ssdvp/models/cache/tiers.h"
#include "ssdvp/models/techniques/rc_rnn/verdict.h"
#include "ssdvp/platforms/cache_only/commands.h"

namespace ssdvp {

struct CacheOnlyResult {
  cache::TenantStats cache;  // summed over the tenants
  std::uint64_t requests = 0;
  std::uint64_t flash_reads = 0;
  std::uint64_t flash_writes = 0;
  double mean_latency_us = 0;
  double controller_us = 0;  // the policy's own part of that
  std::optional<std::uint64_t> thrashing;

  [[nodiscard]] double hit_ratio() const {
    return static_cast<double>(cache.page_hits) /
           static_cast<double>(std::max<std::uint64_t>(cache.page_accesses, 1));
  }
};

// The tenants share the cache, whatever the scenario's allocator. `commands` need not be its own.
struct CacheOnlyRun {
  const Scenario& scenario;
  std::span<const cache::Command> commands;
  cache::Tiers tiers;
  // If set, it is called after each command with the counts so far.
  std::function<void(const cache::TenantStats&)> observer{};

  [[nodiscard]] CacheOnlyResult replay() const;
  // RC-RNN's oracle in the place of the scenario's policy. `tags` gets one for each page access.
  CacheOnlyResult replay_oracle(std::vector<cache::Verdict>* tags = nullptr) const;
};

}  // namespace ssdvp
