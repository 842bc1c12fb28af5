// A wire that carries one transfer at a time: a bus channel, DRAM's pins, one direction of a link.
#pragma once

#include <algorithm>

#include "ssdvp/tlm/common/probe.h"

namespace ssdvp::hw {

// Keeps a busy-until time. Transfers are booked in the present only, so nothing waits for a
// booking that has yet to start.
class SharedPath {
 public:
  SharedPath() = default;
  explicit SharedPath(Probe busy) : probe_(busy) {}

  // Behind everything booked so far. Gives the time from now until the transfer ends.
  Time book(Time duration) { return overtake(duration, Time::max()); }

  // For a transfer that arbitration lets in after at most `patience`; the backlog slips behind it.
  Time overtake(Time duration, Time patience) {
    const Time time = now();
    const Time start = std::max(time, busy_until_);
    busy_until_ = start + duration;
    busy_ += duration;
    probe_.pulse(start, busy_until_, 1);
    return std::min(start - time, patience) + duration;
  }

  [[nodiscard]] Time free_at() const { return busy_until_; }
  // With what is booked, and up to the present only.
  [[nodiscard]] Time busy() const { return busy_; }
  [[nodiscard]] Time busy_so_far() const { return busy_ - std::max(busy_until_ - now(), Time{}); }

 private:
  Time busy_until_{};
  Time busy_{};
  Probe probe_;
};

}  // namespace ssdvp::hw
