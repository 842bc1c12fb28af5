// One run of a job: what it asks for, when, and when it stops.
#pragma once

#include <cstdint>
#include <optional>

#include "ssdvp/models/base/random.h"
#include "ssdvp/models/workload/synthetic/addresses.h"
#include "ssdvp/models/workload/synthetic/job.h"
#include "ssdvp/models/workload/synthetic/job_budget.h"

namespace ssdvp::workload {

class JobRunner {
 public:
  // The job must outlive this. Its start delay counts from `start`.
  JobRunner(const Job& job, std::uint64_t namespace_bytes, Time start, std::uint64_t layout_seed,
            Random random);

  std::optional<IoRequest> next(Time now);

  // When whatever follows may start, once next() has given nothing.
  [[nodiscard]] Time end() const { return clock_; }
  [[nodiscard]] Time deadline() const { return deadline_; }

 private:
  std::optional<IoRequest> next_transfer();
  IoRequest flush();
  Operation choose_direction();
  [[nodiscard]] Time due(Operation op) const;
  void account(const IoRequest& request);

  const Job& job_;
  JobRegion region_;
  Addresses addresses_;
  JobBudget budget_;
  Random first_random_;
  Random random_;
  Time start_;
  Time deadline_;
  Time clock_;
  std::uint32_t depth_;
  PerDirection<double> shares_;
  PerDirection<double> caps_;
  PerDirection<double> due_seconds_;  // from the start

  std::uint64_t since_think_ = 0;
  std::uint64_t writes_ = 0;
  bool flush_due_ = false;
  std::optional<IoRequest> trimmed_;  // what trimwrite writes next
  bool flushing_ = false;
  bool ended_ = false;
};

}  // namespace ssdvp::workload
