// How much a job has left to do, by `size`, `io_size`, `loops` and `number_ios`.
#pragma once

#include <cstdint>

#include "ssdvp/models/workload/synthetic/addresses.h"

namespace ssdvp::workload {

class JobBudget {
 public:
  // The job must outlive this.
  JobBudget(const Job& job, const JobRegion& region);

  // A request that is not `counted` leaves `number_ios` as it is.
  void spend(std::uint64_t bytes, bool counted);
  [[nodiscard]] bool exhausted() const { return requests_left_ == 0 || bytes_left_ < least_bytes_; }

  // The rest is for a job that sweeps, as fio does.
  void reach_end_of_region() { at_end_ = true; }
  [[nodiscard]] bool sweep_over() const {
    return job_.sweeps && (at_end_ || swept_ >= sweep_bytes_);
  }
  // False if no sweep is left.
  bool start_sweep();

 private:
  const Job& job_;
  std::uint64_t pass_bytes_;
  std::uint64_t sweep_bytes_;
  std::uint64_t least_bytes_;  // that allow another request
  std::uint64_t bytes_left_;
  std::uint64_t passes_left_;
  std::uint64_t requests_left_;
  std::uint64_t moved_ = 0;
  std::uint64_t swept_ = 0;
  bool at_end_ = false;
};

}  // namespace ssdvp::workload
