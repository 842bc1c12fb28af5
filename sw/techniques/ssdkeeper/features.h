// What the SSDKeeper network is told about a mix. Training uses these same functions.
#pragma once

#include <algorithm>
#include <cstdint>
#include <span>

#include "ssdvp/sw/channels/strategies.h"
#include "ssdvp/sw/fixed.h"
#include "ssdvp/sw/model_role.h"

namespace ssdvp::sw::ssdkeeper {

constexpr Name role_name = "ssdkeeper";
constexpr std::uint32_t levels = 20;
constexpr std::uint32_t max_tenants = 64;

// The level, each tenant's character, and each tenant's share of the requests.
constexpr std::uint32_t feature_count(std::uint32_t tenants) { return 1 + 2 * tenants; }

// The outputs are a score for each strategy, the logarithm of its odds of being the best.
inline ModelRole role(const Strategies& strategies) {
  return {role_name, feature_count(strategies.tenants()), strategies.count()};
}

// Levels are equally wide, and the last has no end.
constexpr std::uint32_t level_of(std::uint64_t requests, std::uint64_t full_scale) {
  return static_cast<std::uint32_t>(
      std::min<std::uint64_t>(requests * levels / full_scale, levels - 1));
}

constexpr void fill_features(std::uint32_t level, std::span<const Character> characters,
                             std::span<const std::uint64_t> requests, std::span<Fixed> features) {
  std::uint64_t total = 0;
  for (const std::uint64_t each : requests) total += each;
  features[0] = ratio(level, levels - 1);
  for (std::size_t tenant = 0; tenant < requests.size(); ++tenant) {
    features[1 + tenant] = characters[tenant] == Character::reader ? one : 0;
    features[1 + requests.size() + tenant] = ratio(requests[tenant], total);
  }
}

}  // namespace ssdvp::sw::ssdkeeper
