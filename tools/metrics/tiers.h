// Where the cache-only mode's device times come from.
#pragma once

#include <array>

#include "ssdvp/models/cache/tiers.h"
#include "ssdvp/tools/runner/runner.h"

namespace ssdvp::metrics {

enum class TierKind : std::uint8_t { drive, ssd_disk };
inline constexpr std::array<std::string_view, 2> tier_kind_names{"drive", "ssd-disk"};

// For `drive`, the scenario's DRAM cache and flash are timed in eight short runs: idle reads and
// writes of one page and of sixteen, with every page cached and with none.
cache::Tiers find_tiers(TierKind kind, const Document& scenario, const runner::Runner& runner);

std::string describe(const cache::Tiers& tiers);

}  // namespace ssdvp::metrics
