// The replacement policies that need an advisor before the cache. To add one, give it a row in
// advisors.cpp, which both the drive and the cache-only mode go by.
#pragma once

#include <memory>
#include <span>

#include "ssdvp/models/cache/advisor.h"
#include "ssdvp/platforms/firmware/config.h"

namespace ssdvp {

// Makes an advisor that has read all of a run's commands beforehand.
using OfflineAdvisorMaker =
    std::unique_ptr<cache::Advisor> (*)(std::span<const cache::Command> commands,
                                        const cache::CacheConfig& config, cache::Cache& cache);

// Null unless the cache's policy has such an advisor.
OfflineAdvisorMaker offline_advisor(const cache::CacheConfig& config);

// Whether the policy's hints come from firmware, through the advisor block.
bool advised_by_firmware(const cache::CacheConfig& config);

// The keys that such policies have under `firmware`. Only the chosen one's reach the boot image.
void read_advisor_keys(const Settings& firmware, const cache::CacheConfig& cache,
                       FirmwareConfig& config);

}  // namespace ssdvp
