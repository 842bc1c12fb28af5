// What a sweep varies, and the runs that this comes to.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "ssdvp/models/base/settings.h"
#include "ssdvp/tools/runner/runner.h"
#include "ssdvp/tools/sweep/axis.h"

namespace ssdvp::sweep {

// A scenario's `sweep:` section, which the command line may override.
struct SweepConfig {
  std::vector<Axis> axes;
  std::uint32_t seeds = 1;
  bool alone = false;
  std::vector<std::string> show;

  static SweepConfig read(Settings settings);
};

struct Run {
  std::vector<std::size_t> at;  // an index into each axis
  std::size_t point = 0;
  std::vector<std::size_t> solo_points;  // one a tenant, or none
};

// Every combination of the axes' values; the last axis changes fastest.
struct Plan {
  Plan(const Document& scenario, const SweepConfig& config);

  std::vector<Axis> axes;
  std::vector<Run> runs;
  std::vector<runner::Point> points;

 private:
  void add_run(const Document& scenario, const std::vector<std::size_t>& at);
  void add_solo_points(Run& run);
};

}  // namespace ssdvp::sweep
