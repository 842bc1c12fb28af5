// The second runner of release 1.0.0, over today's one.
#pragma once

#include "ssdvp/tools/runner/runner.h"

namespace ssdvp::sweep {

using runner::BriefResult;

inline std::vector<BriefResult> run_briefly(
    std::size_t count, const std::function<Scenario(std::size_t index)>& scenario,
    std::optional<unsigned> jobs) {
  return runner::Runner{.jobs = jobs}.latencies(count, scenario);
}

}  // namespace ssdvp::sweep
