// The controller's processors. A command takes the one that is free first, for a fixed time.
#pragma once

#include <fmt/core.h>

#include <algorithm>
#include <vector>

#include "ssdvp/models/host/config.h"
#include "ssdvp/tlm/common/shared_path.h"

namespace ssdvp::hw {

class CorePool {
 public:
  CorePool(const nvme::CoreConfig& config, const WaveScope& waves) : config_(config) {
    for (std::uint32_t core = 0; core < config.count; ++core) {
      cores_.emplace_back(waves.probe(fmt::format("core{}_busy", core), 1));
    }
  }

  // Gives the time from now until a core is done with the command. Commands of one cost keep order.
  Time book(bool read) {
    const Time cost = read ? config_.read_cost : config_.write_cost;
    if (cores_.empty() || cost == Time{}) return cost;
    return std::ranges::min_element(cores_, {}, &SharedPath::free_at)->book(cost);
  }

  // Of each core, up to the present.
  [[nodiscard]] std::vector<Time> busy_so_far() const {
    std::vector<Time> times(cores_.size());
    std::ranges::transform(cores_, times.begin(), &SharedPath::busy_so_far);
    return times;
  }

 private:
  nvme::CoreConfig config_;
  std::vector<SharedPath> cores_;
};

}  // namespace ssdvp::hw
