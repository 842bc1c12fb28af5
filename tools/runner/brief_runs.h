// Points that take a few milliseconds, by the hundred thousand. A process, a folder and a
// results.json would each cost more than such a run does. So a process of the pool does many, each
// hands back its latency in memory, and the caller keeps what it needs to resume.
#pragma once

#include <array>
#include <cstddef>
#include <functional>
#include <numeric>
#include <optional>
#include <vector>

#include "ssdvp/models/regs/register.h"
#include "ssdvp/platforms/scenario.h"

namespace ssdvp::runner {

struct BriefResult {
  std::uint64_t requests = 0;
  std::array<double, regs::max_tenants> latency_us{};  // the sum over each tenant's requests

  [[nodiscard]] double mean_latency_us() const {
    return std::accumulate(latency_us.begin(), latency_us.end(), 0.0) /
           static_cast<double>(requests);
  }
};

// Calls `scenario` in the process that runs it. Throws CheckError if a run fails. Must be called
// before SystemC elaborates.
std::vector<BriefResult> run_briefly(std::size_t count,
                                     const std::function<Scenario(std::size_t index)>& scenario,
                                     std::optional<unsigned> jobs);

}  // namespace ssdvp::runner
