// A fluid estimate of what a workload's requests meet on a drive.
#pragma once

#include "ssdvp/models/techniques/gray_box/demand_timeline.h"
#include "ssdvp/models/techniques/gray_box/performance.h"

namespace ssdvp::interference {

// Each is a mean over the requests.
struct Exposure {
  double dirty_victim = 0;  // the chance of waiting for one
  double flash_read = 0;    // the chance of reading flash
  // The dies' busy shares, counted for the requests that need a die.
  double programs = 0;
  double reads = 0;
  double backlog_s = 0;  // work beyond what the dies can do
};

// `others` may be empty.
Exposure exposure(const DemandTimeline& own, const DemandTimeline& others, Direction direction);

}  // namespace ssdvp::interference
