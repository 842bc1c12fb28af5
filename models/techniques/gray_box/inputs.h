// The row that a forest sees: a workload's features, then its neighbours' aggregated ones.
#pragma once

#include <vector>

#include "ssdvp/models/techniques/gray_box/profile.h"

namespace ssdvp::interference {

// Each holds the ones before it. Stored models depend on their order and content.
enum class FeatureSet : std::uint8_t {
  weighted_mean,  // size, rate, bandwidth and randomness by direction; depth
  offsets,        // the share of unaligned offsets
  sizes,          // the same again, apart for aligned and unaligned sizes
  bursts,         // deviations and summed depth, which completes table 9
  profile,        // beyond the paper: latency alone, and estimates from the courses
};

std::vector<float> inputs(FeatureSet set, Target target, const Profile& workload,
                          const Neighbours& neighbours);

}  // namespace ssdvp::interference
