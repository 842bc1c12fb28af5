#include "ssdvp/models/workload/synthetic/job_budget.h"

#include <algorithm>
#include <utility>

namespace ssdvp::workload {
namespace {

std::uint64_t capped_product(std::uint64_t a, std::uint64_t b) {
  return a > UINT64_MAX / b ? UINT64_MAX : a * b;
}

}  // namespace

JobBudget::JobBudget(const Job& job, const JobRegion& region)
    : job_(job),
      pass_bytes_(job.io_size ? job.io_size->of(region.pass_bytes) : region.pass_bytes),
      sweep_bytes_(job.sweeps_by_size ? region.pass_bytes : UINT64_MAX),
      least_bytes_(job.sweeps ? 1 : job.smallest_size()),
      bytes_left_(job.time_based == true ? UINT64_MAX : pass_bytes_),
      passes_left_(job.loops.value_or(1)),
      requests_left_(job.number_ios.value_or(UINT64_MAX)) {
  if (!job.sweeps) return;
  bytes_left_ = capped_product(bytes_left_, passes_left_);
  requests_left_ = capped_product(requests_left_, passes_left_);
  if (job.random && job.uses(Operation::write) && !uses_random_map(job)) {
    sweep_bytes_ = std::max(sweep_bytes_, pass_bytes_);
  }
}

void JobBudget::spend(std::uint64_t bytes, bool counted) {
  if (counted) --requests_left_;
  if (job_.time_based == true) return;
  moved_ += bytes;
  swept_ += bytes;
  bytes_left_ -= std::min(bytes_left_, bytes);
  if (!job_.sweeps && exhausted() && --passes_left_ != 0) {
    bytes_left_ = pass_bytes_;
    requests_left_ = job_.number_ios.value_or(UINT64_MAX);
  }
}

// fio sweeps once for each loop, and then for as long as it is short of one pass.
bool JobBudget::start_sweep() {
  const bool at_end = std::exchange(at_end_, false);
  if (std::exchange(swept_, 0) == 0 || exhausted()) return false;
  if (passes_left_ > 1) {
    --passes_left_;
    return true;
  }
  return moved_ + job_.largest_size() <= pass_bytes_ && (job_.io_size || !at_end);
}

}  // namespace ssdvp::workload
