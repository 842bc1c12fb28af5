#include "ssdvp/models/workload/synthetic/job.h"

#include <algorithm>

namespace ssdvp::workload {

double Job::share_of(Operation op) const {
  switch (mode) {
    case Mode::mixed:
      if (op == Operation::trim) return trim_share;
      return (1 - trim_share) * (op == Operation::read ? read_share : 1 - read_share);
    case Mode::trim_then_write:
      return op == Operation::read ? 0 : 0.5;
    case Mode::read:
      return op == Operation::read ? 1 : 0;
    case Mode::write:
      return op == Operation::write ? 1 : 0;
    case Mode::trim:
      return op == Operation::trim ? 1 : 0;
  }
  return 0;
}

double Job::cap(Operation op) const {
  return bytes_per_second[op] > 0 ? bytes_per_second[op]
                                  : iops[op] * static_cast<double>(sizes[op].min);
}

std::uint64_t Job::smallest_size() const {
  std::uint64_t smallest = UINT64_MAX;
  for (const Operation op : directions) {
    if (uses(op)) smallest = std::min(smallest, sizes[op].min);
  }
  return smallest;
}

std::uint64_t Job::largest_size() const {
  std::uint64_t largest = 0;
  for (const Operation op : directions) {
    if (uses(op)) largest = std::max(largest, sizes[op].max);
  }
  return largest;
}

void Job::add_ramp_to_runtime() {
  if (runtime) runtime = *runtime + std::min(ramp, max_time - *runtime);
}

}  // namespace ssdvp::workload
