// What the iCache network is told about a sample, and how its answer is read. Training uses these
// same functions, so a model sees the same numbers there as in the drive.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>

#include "ssdvp/sw/fixed.h"
#include "ssdvp/sw/model_role.h"
#include "ssdvp/sw/sample.h"

namespace ssdvp::sw::icache {

// Intensity, write ratio, request size and unique-address ratio, each from 0 to 1.
constexpr std::uint32_t feature_count = 4;
using Features = std::array<Fixed, feature_count>;

// The outputs are MBP and OAP, as shares of the cache.
constexpr ModelRole role{"icache", feature_count, 2};

// Rates and sizes span orders of magnitude, so they go in as logarithms: 1 stands for 2^20
// requests a second, and for 2^12 sectors a request. So does the share of repeated addresses:
// within one second, working sets that differ greatly all give unique ratios close to 1.
constexpr Features features_of(const Sample& sample, std::uint32_t period_us) {
  constexpr std::uint64_t microseconds_per_second = 1'000'000;
  constexpr Fixed intensity_octaves = 20;
  constexpr Fixed size_octaves = 12;
  constexpr Fixed repeat_octaves = 8;
  const Fixed intensity = log2_of_one_plus(sample.requests * microseconds_per_second, period_us);
  const Fixed size = log2_of_one_plus(sample.sectors, sample.requests);
  const std::uint64_t repeats = sample.tracked - sample.unique;
  const Fixed repetition = log2_of_one_plus(repeats * ((1 << repeat_octaves) - 1), sample.tracked);
  return {std::min(intensity / intensity_octaves, one), ratio(sample.writes, sample.requests),
          std::min(size / size_octaves, one),
          sample.tracked == 0 ? 0 : one - repetition / repeat_octaves};
}

// The nearest of the steps 1 to `granularity`.
constexpr std::uint32_t step_of(Fixed share, std::uint32_t granularity) {
  const auto clamped = static_cast<std::uint32_t>(std::clamp(share, 0, one));
  return std::max((clamped * granularity + one / 2) / one, 1U);
}

}  // namespace ssdvp::sw::icache
