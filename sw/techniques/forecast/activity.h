// What the forecast allocator measures and predicts of a tenant, and how its network sees that.
// Training uses these same functions.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>

#include "ssdvp/sw/alloc/split.h"
#include "ssdvp/sw/fixed.h"
#include "ssdvp/sw/model_role.h"
#include "ssdvp/sw/sample.h"

namespace ssdvp::sw::forecast {

// In samples. Models are trained on periods of this length.
constexpr std::uint32_t default_period = 10;
// The network reads so many periods, and tells what the mean one of the next so many will be like.
constexpr std::uint32_t history_periods = 18;
constexpr std::uint32_t horizon_periods = 6;

// One period of one tenant.
struct Activity {
  // Where each count is. The first two are ghost histograms.
  static constexpr std::uint32_t reads = 0;
  static constexpr std::uint32_t writes = reads + ghost_bins;
  static constexpr std::uint32_t requests = writes + ghost_bins;
  // The most pages written in one sample, but for rewrites of the very latest.
  static constexpr std::uint32_t burst = requests + 1;
  static constexpr std::uint32_t size = burst + 1;

  std::array<std::uint32_t, size> counts{};

  constexpr void add(const Sample& sample) {
    std::uint32_t fresh = 0;
    for (std::uint32_t bin = 0; bin < ghost_bins; ++bin) {
      add_saturating(counts[reads + bin], sample.ghost_reads[bin]);
      add_saturating(counts[writes + bin], sample.ghost_writes[bin]);
      if (bin > 0) add_saturating(fresh, sample.ghost_writes[bin]);
    }
    add_saturating(counts[requests], sample.requests);
    counts[burst] = std::max(counts[burst], fresh);
  }
};

// The mean of some periods, with the greatest of their bursts.
class Average {
 public:
  constexpr void add(const Activity& period) {
    for (std::uint32_t i = 0; i < Activity::size; ++i) sums_[i] += period.counts[i];
    burst_ = std::max(burst_, period.counts[Activity::burst]);
    ++periods_;
  }

  constexpr Activity result() const {
    Activity mean;
    for (std::uint32_t i = 0; i < Activity::size; ++i) {
      mean.counts[i] = static_cast<std::uint32_t>(sums_[i] / std::max(periods_, 1U));
    }
    mean.counts[Activity::burst] = burst_;
    return mean;
  }

 private:
  std::array<std::uint64_t, Activity::size> sums_{};
  std::uint32_t burst_ = 0;
  std::uint32_t periods_ = 0;
};

// A period's features go in at each step. What comes out is added to the features of their average,
// which a small network could not learn to carry as exactly for a tenant unlike any it has seen.
constexpr ModelRole role{"forecast", Activity::size, Activity::size};
using Features = std::array<Fixed, Activity::size>;

// Counts are logarithms of shares of the cache, so one model serves every size of cache:
// log2(1 + 1024 count / cache) / 16, up to 1.
constexpr std::uint32_t units_per_cache = 1024;
constexpr Fixed octaves_per_one = 16;

constexpr Features features_of(const Activity& activity, std::uint32_t cache_pages) {
  Features features{};
  for (std::uint32_t i = 0; i < Activity::size; ++i) {
    const Fixed octaves =
        log2_of_one_plus(std::uint64_t{activity.counts[i]} * units_per_cache, cache_pages);
    features[i] = std::min(octaves / octaves_per_one, one);
  }
  return features;
}

constexpr Activity activity_of(const Features& features, std::uint32_t cache_pages) {
  Activity activity;
  for (std::uint32_t i = 0; i < Activity::size; ++i) {
    // Between octaves, 2^x is within 0.3% of 1 + x - 11/32 x (1 - x).
    const Fixed octaves = std::clamp(features[i], 0, one) * octaves_per_one;
    const Fixed x = octaves % one;
    const auto mantissa = static_cast<std::uint64_t>(one + x - x * (one - x) / one * 11 / 32);
    const std::uint64_t units = (mantissa << octaves / one) - one;
    activity.counts[i] = static_cast<std::uint32_t>(
        std::min<std::uint64_t>(units * cache_pages / units_per_cache / one, ~0U));
  }
  return activity;
}

// The least and the greatest of each feature in some periods. A forecast is kept between them, so
// that a tenant unlike the network's training data cannot be misjudged by much.
class Envelope {
 public:
  constexpr Envelope() { least_.fill(one); }

  constexpr void add(const Features& period) {
    for (std::uint32_t i = 0; i < Activity::size; ++i) {
      least_[i] = std::min(least_[i], period[i]);
      greatest_[i] = std::max(greatest_[i], period[i]);
    }
  }

  constexpr Features confine(Features features) const {
    for (std::uint32_t i = 0; i < Activity::size; ++i) {
      features[i] = std::min(std::max(features[i], least_[i]), greatest_[i]);
    }
    return features;
  }

 private:
  Features least_{};
  Features greatest_{};
};

}  // namespace ssdvp::sw::forecast
