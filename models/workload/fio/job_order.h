// Which jobs of a fio file wait for which, and which end with which.
#pragma once

#include <span>
#include <vector>

#include "ssdvp/models/workload/fio/fio_job.h"

namespace ssdvp::workload {

// Jobs, by their places.
struct JobOrder {
  std::vector<std::size_t> after;
  std::vector<std::size_t> stops;
};

// One for each job. A wait for jobs that time alone ends becomes the waiter's start delay instead,
// which also holds when it runs alone. Throws InputError for a `wait_for` that fio would refuse,
// unless the file is not `whole`.
std::vector<JobOrder> order_jobs(std::span<FioJob> jobs, bool whole);

}  // namespace ssdvp::workload
