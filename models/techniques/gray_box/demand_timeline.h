// A workload's demand on the cache and the dies over time. It is not among the paper's features:
// those cannot tell whether a workload's requests come before or after its neighbours have filled
// the cache, which decides whether they wait for dirty victims.
#pragma once

#include <array>
#include <span>
#include <vector>

#include "ssdvp/models/base/json.h"
#include "ssdvp/models/techniques/gray_box/features.h"

namespace ssdvp::interference {

// What a drive's configuration says of it.
struct DriveFacts {
  std::uint32_t page_bytes = 0;
  std::uint32_t cache_pages = 0;
  // Pages a second, with every die busy on one plane.
  double read_rate = 0;
  double program_rate = 0;
};

struct DemandTimeline {
  enum Column : std::uint8_t {
    inserted,   // pages that enter the cache, in cachefuls
    dirtied,    // and that turn dirty
    read_s,     // seconds of all the dies, for read misses
    program_s,  // and for writes, if there is no cache
    reads,      // requests
    writes,
    read_misses,  // those of them that lack a page
    write_misses,
    columns
  };
  using Bin = std::array<float, columns>;
  // Of the requests that hit, the share whose pages were last used over 2^i ms before.
  using ReuseTimes = std::array<float, 24>;

  Time step = 1ms;  // doubled until at most 128 bins hold the timeline
  std::vector<Bin> bins;

  // These are not changed by adding.
  std::array<ReuseTimes, 2> reuse{};  // of reads and of writes
  std::array<double, 2> pages_a_miss{};
  double cacheful_s = 0;  // seconds of all the dies to write a whole cache back

  // `requests` arrive in order. The cache is taken to keep a page until a cacheful has followed it.
  static DemandTimeline of(std::span<const Request> requests, const DriveFacts& drive);

  void coarsen_to(Time longer_step);
  DemandTimeline& operator+=(const DemandTimeline& other);

  static DemandTimeline from_json(const json::value& stored);
  [[nodiscard]] json::object to_json() const;
};

}  // namespace ssdvp::interference
