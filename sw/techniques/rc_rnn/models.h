// What RC-RNN's networks are told, and how their answers are read. Training uses the same.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <span>

#include "ssdvp/models/regs/advisor.h"
#include "ssdvp/sw/fixed.h"
#include "ssdvp/sw/model_role.h"

namespace ssdvp::sw::rc_rnn {

// Each is from -1 to 1. Ages are in page accesses and relative to the partition's size.
enum Feature : std::uint8_t {
  // The paper's four, which are all that the classifier gets.
  gap,
  jump,  // from the end of the tenant's previous command
  size,
  is_write,
  // The command's own pages, averaged over them.
  ends_within_page,
  seen,
  age,
  earlier_age,  // at the access before
  uses,
  last_written,
  // What lies around them.
  age_before,  // of the page before the first
  region_age,
  region_heat,
  region_reuse,
  tenant_misses,  // the share of its recent page accesses that were new, or older than the cache
  capacity,
  feature_count,
};
using Features = std::array<std::int16_t, feature_count>;  // with `fraction_bits`

// The networks see commands in sequences of this length, each from a zero state.
constexpr std::uint32_t sequence = 100;

// Workload classes: a bit for "most are writes", and one for "they average 32 KiB or more".
constexpr std::array<Name, 4> class_names{"small-reads", "small-writes", "large-reads",
                                          "large-writes"};
constexpr std::uint32_t class_count = class_names.size();
// In the place of a class: the model that was trained on all of them.
constexpr std::uint32_t general = class_count;

constexpr ModelRole classifier_role{"rc-rnn-class", is_write + 1, class_count};
// Its outputs are the logarithms of the odds of each verdict. Its sections are indexed by class.
constexpr ModelRole caching_role{"rc-rnn", feature_count, 4};

// The boot image's section of this name, which also tells firmware to run RC-RNN.
struct Parameters {
  static constexpr Name section = "rc-rnn-keys";

  std::uint64_t period_us = 0;
  std::uint32_t capture = 0;  // commands; whole sequences
  std::uint32_t swap = 0;
  std::uint32_t likeliest = 0;
  // Logarithms of the odds against being cached, above which a page goes to `soon`, or nowhere.
  Fixed soon_odds = 0;
  Fixed bypass_odds = 0;
};

constexpr std::uint32_t largest(std::span<const Fixed> values) {
  return static_cast<std::uint32_t>(std::ranges::max_element(values) - values.begin());
}

// ln(e^a + e^b), to within 0.12.
constexpr std::int64_t log_sum(std::int64_t a, std::int64_t b) {
  constexpr std::int64_t ln_2 = one * 693 / 1000;
  const auto [low, high] = std::minmax(a, b);
  return high + std::max<std::int64_t>(ln_2 - (high - low) / 3, 0);
}

// The paper takes the likeliest tag. By default, a page that will probably not be cached has the
// `soon` queue to itself: sharing it would push out the pages that are about to be used again.
constexpr std::uint32_t verdict_of(std::span<const Fixed> outputs, const Parameters& parameters) {
  namespace reg = regs::advisor;
  if (parameters.likeliest != 0) return largest(outputs);
  const Fixed bypass = outputs[reg::verdict_queue_bypass];
  const Fixed late = outputs[reg::verdict_queue_late];
  const std::int64_t sooner =
      log_sum(outputs[reg::verdict_queue_soon], outputs[reg::verdict_queue_mean]);
  const std::int64_t against = bypass - log_sum(sooner, late);
  if (against > parameters.bypass_odds) return reg::verdict_queue_bypass;
  if (against > parameters.soon_odds) return reg::verdict_queue_soon;
  return late > log_sum(bypass, sooner) ? reg::verdict_queue_late : reg::verdict_queue_mean;
}

}  // namespace ssdvp::sw::rc_rnn
