// The reads of fio's `verify`: a job reads what it has written, in the same order.
#pragma once

#include "ssdvp/models/workload/synthetic/job_runner.h"

namespace ssdvp::workload {

// It keeps no list of the writes, but runs the job a second time to find them again.
class ReadBack {
 public:
  // Takes what `writer` was made with. That must outlive this.
  ReadBack(JobRunner& writer, Job job, std::uint64_t namespace_bytes, std::uint64_t layout_seed,
           Random random);
  ReadBack(const ReadBack&) = delete;
  ReadBack& operator=(const ReadBack&) = delete;

  // The writer's requests, with the reads between them.
  std::optional<IoRequest> next(Time now);

 private:
  JobRunner& writer_;
  Job job_;
  JobRunner second_run_;
  std::uint64_t pass_bytes_;
  std::uint64_t unread_ = 0;
  std::uint64_t unread_bytes_ = 0;
  bool reading_ = false;
};

}  // namespace ssdvp::workload
