// A tenant's `fio` key: one worker of a job file.
#pragma once

#include <string>
#include <vector>

#include "ssdvp/models/base/settings.h"
#include "ssdvp/models/workload/fio/job_file.h"
#include "ssdvp/models/workload/synthetic/phases.h"

namespace ssdvp::workload {

// The workers that fio would start: each job, or with numjobs each of its clones.
struct FioPlan {
  struct Worker {
    std::string name;  // "reader", or for clones "reader.0" and "reader.1"
    Phases phases;

    // Other workers, by their places in the plan.
    std::optional<std::size_t> file_owner{};  // the first that names its file, if that is another
    std::vector<std::size_t> after{};
    std::vector<std::size_t> stops{};
    std::uint64_t flow = 0;
  };

  std::vector<Worker> workers;
  Variables variables;

  static FioPlan read(Settings fio);
};

// Fails unless the key stands for one worker, as it does after expand_tenants().
Phases read_fio(Settings fio);

}  // namespace ssdvp::workload
