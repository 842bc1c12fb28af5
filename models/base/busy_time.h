// How long something has been busy, when its work is booked ahead and may overlap.
#pragma once

#include <algorithm>

#include "ssdvp/models/base/units.h"

namespace ssdvp {

class BusyTime {
 public:
  // Spans come in the order of their starts. Gives what the span adds to the total.
  Time add(Time from, Time to) {
    if (to <= until_) return {};
    const Time more = to - std::max(from, until_);
    total_ += more;
    until_ = to;
    return more;
  }
  // Takes back what is booked after `when`, and gives how much that was.
  Time stop(Time when) {
    const Time rest = after(when);
    total_ -= rest;
    until_ -= rest;
    return rest;
  }

  // `when` is no earlier than the start of the last span.
  [[nodiscard]] Time before(Time when) const { return total_ - after(when); }

 private:
  [[nodiscard]] Time after(Time when) const { return std::clamp(until_ - when, Time{}, total_); }

  Time total_{};
  Time until_{};
};

}  // namespace ssdvp
