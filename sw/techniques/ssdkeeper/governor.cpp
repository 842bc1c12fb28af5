#include "ssdvp/sw/techniques/ssdkeeper/governor.h"

#include <algorithm>
#include <utility>

namespace ssdvp::sw::ssdkeeper {
namespace {

constexpr std::uint32_t longest_rest = 64;
// The mean of fewer operations says little.
constexpr std::uint64_t least_operations = 64;

}  // namespace

bool Governor::abandons(const FlashActivity& so_far) {
  if (!watching() || so_far.operations < least_operations) return false;
  if (so_far.mean_latency_ns() <= 2 * shared_latency_ns_) return false;
  fall_back();
  return true;
}

Reason Governor::decide(const Advice& advice, const FlashActivity& interval) {
  // Data is still on its way in a strategy's first interval, so that one is not held against it.
  const bool settled = !std::exchange(settling_, false);
  if (watching() && settled && interval.mean_latency_ns() > shared_latency_ns_) {
    fall_back();
    return Reason::slower;
  }
  if (strategy_ == Strategies::shared) shared_latency_ns_ = interval.mean_latency_ns();
  const bool resting = rest_ > 0;
  if (resting) --rest_;

  if (advice.strategy == strategy_) return Reason::advised;
  if (advice.lead < parameters_.margin) return Reason::hysteresis;
  if (advice.strategy != Strategies::shared) {
    if (ratio(interval.old_reads, interval.reads) > parameters_.max_old_reads) {
      return Reason::old_data;
    }
    if (resting) return Reason::resting;
  }
  // Only on leaving Shared, or a network that kept changing its mind would never be judged.
  settling_ = strategy_ == Strategies::shared;
  strategy_ = advice.strategy;
  return Reason::advised;
}

// Each failure doubles the rest, so that failures take an ever smaller part of a run.
void Governor::fall_back() {
  strategy_ = Strategies::shared;
  rest_ = next_rest_;
  next_rest_ = std::min(2 * next_rest_, longest_rest);
}

}  // namespace ssdvp::sw::ssdkeeper
