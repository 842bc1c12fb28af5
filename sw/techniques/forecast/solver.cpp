#include "ssdvp/sw/techniques/forecast/solver.h"

#include "ssdvp/sw/hal/hal.h"

namespace ssdvp::sw::forecast {
namespace {

// In percent of the cache.
constexpr std::uint32_t dirty_limit = 90;
constexpr std::uint32_t least_dirty_goal = 15;
// A grant must catch this many pages in a period for each hundred that it takes.
constexpr std::uint32_t least_gain = 1;
// Of the room for guarantees, the rest stays on loan for what nobody foresaw.
constexpr std::uint32_t guaranteed_percent = 90;

constexpr std::uint32_t percent(std::uint32_t share, std::uint32_t pages) {
  return static_cast<std::uint32_t>(std::uint64_t{pages} * share / 100);
}

// Adds up to `budget` to `pages`, by the gain a page that the histograms at `first_bin` promise. A
// curve need not be concave, so each step looks ahead to every larger size.
std::uint32_t grant(std::uint32_t budget, std::span<const Activity> forecasts,
                    std::uint32_t first_bin, std::uint32_t cache, std::span<std::uint32_t> pages) {
  constexpr std::uint32_t sizes = ghost_bins - 1;
  for (std::uint32_t steps = 1;; ++steps) {
    std::uint64_t best = percent(least_gain, cache);
    std::uint32_t winner = 0;
    std::uint32_t more = 0;
    for (std::uint32_t tenant = 0; tenant < count_of(pages); ++tenant) {
      std::uint64_t caught = 0;
      for (std::uint32_t bin = 0; bin < sizes; ++bin) {
        const std::uint32_t size = cache >> (sizes - 1 - bin);
        if (size <= pages[tenant]) continue;
        caught += forecasts[tenant].counts[first_bin + bin];
        const std::uint64_t gain = caught * cache / (size - pages[tenant]);
        if (gain <= best) continue;
        best = gain;
        winner = tenant;
        more = std::min(size - pages[tenant], budget);
      }
    }
    if (more == 0) return steps * sizes * count_of(pages);
    pages[winner] += more;
    budget -= more;
  }
}

}  // namespace

std::uint32_t solve(std::span<const Activity> forecasts, const Bounds& bounds, Terms& terms) {
  const std::uint32_t tenants = count_of(forecasts);
  std::uint32_t bursts = 0;
  for (const Activity& each : forecasts) add_saturating(bursts, each.counts[Activity::burst]);
  terms.dirty_limit = percent(dirty_limit, bounds.cache);
  const std::uint32_t least = percent(least_dirty_goal, bounds.cache);
  const std::uint32_t goal =
      std::min(bounds.dirty, terms.dirty_limit - std::min(bursts, terms.dirty_limit - least));

  std::fill(terms.dirty_shares.begin(), terms.dirty_shares.end(), 0);
  std::uint32_t weighed =
      grant(goal, forecasts, Activity::writes, bounds.cache, terms.dirty_shares);
  const auto shares = static_cast<std::uint32_t>(sum(terms.dirty_shares));

  const std::uint32_t room = bounds.cache - std::min(goal, std::max(shares, least));
  const std::uint32_t floor = std::min(bounds.floor, room / tenants);
  std::fill(terms.guarantees.begin(), terms.guarantees.end(), floor);
  weighed += grant(percent(guaranteed_percent, room - floor * tenants), forecasts, Activity::reads,
                   bounds.cache, terms.guarantees);

  terms.dirty_goal =
      std::min(goal, bounds.cache - static_cast<std::uint32_t>(sum(terms.guarantees)));
  return weighed;
}

}  // namespace ssdvp::sw::forecast
