// Turns the tenants' forecasts into the lender's terms.
#pragma once

#include "ssdvp/sw/techniques/forecast/activity.h"

namespace ssdvp::sw::forecast {

// Sizes are in pages, here and below.
struct Bounds {
  std::uint32_t cache = 0;
  std::uint32_t floor = 0;  // of each guarantee
  std::uint32_t dirty = 0;  // the highest goal
};

// The spans have an element a tenant.
struct Terms {
  std::span<std::uint32_t> guarantees;
  std::span<std::uint32_t> dirty_shares;
  std::uint32_t dirty_goal = 0;
  std::uint32_t dirty_limit = 0;
};

// Room for the bursts comes first, then the dirty pages that will be rewritten, then the pages that
// will be read again. What is left may stay dirty, since a page cleaned early may be written twice.
// Returns the number of grants that it weighed.
std::uint32_t solve(std::span<const Activity> forecasts, const Bounds& bounds, Terms& terms);

}  // namespace ssdvp::sw::forecast
