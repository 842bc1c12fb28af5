// What the MLCache network is told about a tenant. Training uses this same function.
#pragma once

#include <array>
#include <cstdint>
#include <span>

#include "ssdvp/sw/fixed.h"
#include "ssdvp/sw/model_role.h"
#include "ssdvp/sw/sample.h"

namespace ssdvp::sw::mlcache {

// The tenant's histogram of write reuse distances, the sum of the others', and an even share.
constexpr std::uint32_t feature_count = 2 * reuse_bins + 1;
using Features = std::array<Fixed, feature_count>;

// The output is the tenant's share of the cache.
constexpr ModelRole role{"mlcache", feature_count, 1};

// Possible hits are given as parts of all tenants' possible hits, and misses of all their writes.
constexpr Features features_of(std::span<const ReuseHistogram> histograms, std::size_t tenant) {
  std::array<std::uint64_t, reuse_bins> all{};
  std::uint64_t writes = 0;
  for (const ReuseHistogram& histogram : histograms) {
    for (std::size_t bin = 0; bin < reuse_bins; ++bin) {
      all[bin] += histogram[bin];
      writes += histogram[bin];
    }
  }
  Features features{};
  for (std::size_t bin = 0; bin < reuse_bins; ++bin) {
    const std::uint64_t whole = bin + 1 < reuse_bins ? writes - all.back() : writes;
    features[bin] = ratio(histograms[tenant][bin], whole);
    features[reuse_bins + bin] = ratio(all[bin] - histograms[tenant][bin], whole);
  }
  features.back() = ratio(1, histograms.size());
  return features;
}

}  // namespace ssdvp::sw::mlcache
