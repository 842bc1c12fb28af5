// The points that still have to run, and the two places where they can.
#pragma once

#include <cstddef>
#include <filesystem>
#include <string>
#include <vector>

#include "ssdvp/tools/runner/result_store.h"
#include "ssdvp/tools/runner/runner.h"

namespace ssdvp::runner {

struct Job {
  StoredPoint point;
  std::string scenario;  // resolved
};

// Both leave each point done or with an error, and show their progress.
void run_here(const std::vector<Job>& jobs, const Runner& runner, FileDigests& digests);
void run_on_slurm(const std::vector<Job>& jobs, const Runner& runner);

// One task of the array that run_on_slurm() submits: every `tasks`th point, from point `index`.
void run_slurm_task(const std::filesystem::path& out, std::size_t tasks, std::size_t index);

}  // namespace ssdvp::runner
