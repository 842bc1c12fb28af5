// What one run alone tells of a workload.
#pragma once

#include "ssdvp/models/techniques/gray_box/demand_timeline.h"
#include "ssdvp/models/techniques/gray_box/features.h"
#include "ssdvp/models/techniques/gray_box/performance.h"

namespace ssdvp::interference {

struct Profile {
  Features features;
  DemandTimeline course;
  Performance alone;
  double offered = 0;  // the share of the dies that it would take with no cache
  double read_us = 0;  // a die's time for a page
  double program_us = 0;
  bool overloaded = false;  // it offers more than the drive can serve

  // These throw Boost.JSON's errors if a field is missing.
  static Profile from_json(const json::value& stored);
  [[nodiscard]] json::object to_json() const;
};

// Any number of workloads as one.
struct Neighbours {
  Features features;
  DemandTimeline course;
  double offered = 0;
  double mean_depth = 0;  // weighted by rate
  double count = 0;

  void add(const Profile& profile);
};

}  // namespace ssdvp::interference
