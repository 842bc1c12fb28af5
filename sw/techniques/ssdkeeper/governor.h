// Decides whether to follow the network's advice.
//
// The network knows the best strategy for steady, single-page requests whose data already lies on
// their tenants' channels. But a switch moves no data, and real tenants come in bursts. So advice
// is taken only if it is clearly better than the strategy in force and data can be expected to
// follow, and a division of the channels lasts only while flash is no slower than it was shared.
#pragma once

#include <cstdint>

#include "ssdvp/sw/channels/strategies.h"
#include "ssdvp/sw/drivers/ftl.h"
#include "ssdvp/sw/fixed.h"

namespace ssdvp::sw::ssdkeeper {

// The boot image's section "keeper".
struct Parameters {
  std::uint64_t full_scale = 1;  // the requests in an interval at which the levels end
  Fixed margin = 0;              // by which a score must beat that of the strategy in force
  Fixed max_old_reads = 0;
  std::uint32_t fall_back = 0;
};

enum class Reason : std::uint32_t {
  advised,     // the network's choice is in force
  hysteresis,  // it is not enough better
  old_data,    // too many reads would stay on other tenants' channels
  slower,      // flash was faster shared
  resting,     // that happened lately
  idle,
};

// Follows the masks in each of ssdkeeper's log records but the first. Each tenant's requests and
// character follow it.
struct Observation {
  Strategy advice;
  Reason reason = Reason::idle;
  std::uint32_t level = 0;
  Fixed old_reads = 0;
  std::uint32_t latency_ns = 0;
};

struct Advice {
  std::uint32_t strategy = Strategies::shared;
  Fixed lead = 0;  // of its score over that of the strategy in force
};

class Governor {
 public:
  explicit Governor(const Parameters& parameters) : parameters_(parameters) {}

  [[nodiscard]] std::uint32_t strategy() const { return strategy_; }

  // Within an interval: goes back to Shared, and says so, if latency so far has doubled.
  bool abandons(const FlashActivity& so_far);

  // At the end of an interval that had requests.
  Reason decide(const Advice& advice, const FlashActivity& interval);

 private:
  [[nodiscard]] bool watching() const {
    return parameters_.fall_back != 0 && strategy_ != Strategies::shared;
  }
  void fall_back();

  Parameters parameters_;
  std::uint32_t strategy_ = Strategies::shared;
  std::uint64_t shared_latency_ns_ = 0;  // in the last interval under Shared
  bool settling_ = false;                // the strategy is in its first interval
  std::uint32_t rest_ = 0;               // intervals until it may leave Shared
  std::uint32_t next_rest_ = 2;
};

}  // namespace ssdvp::sw::ssdkeeper
