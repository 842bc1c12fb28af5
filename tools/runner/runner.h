// Scenarios in, results out: the one way in which a verb runs many simulations.
#pragma once

#include <array>
#include <filesystem>
#include <functional>
#include <numeric>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "ssdvp/models/base/document.h"
#include "ssdvp/models/regs/register.h"
#include "ssdvp/platforms/scenario.h"

namespace ssdvp::runner {

struct Point {
  std::string label;  // names the point in errors
  Document scenario;
};

struct Outcome {
  std::filesystem::path folder;  // holds scenario.yaml and all that the run wrote
  std::optional<std::string> error;
  bool reused = false;  // the result was there before this call

  [[nodiscard]] std::filesystem::path results() const { return folder / "results.json"; }
};

struct BriefResult {
  std::uint64_t requests = 0;
  std::array<double, regs::max_tenants> latency_us{};  // the sum over each tenant's requests

  [[nodiscard]] double mean_latency_us() const {
    return std::accumulate(latency_us.begin(), latency_us.end(), 0.0) /
           static_cast<double>(requests);
  }
};

// It must be used before SystemC elaborates.
struct Runner {
  // The result store is out/points.
  std::filesystem::path out{};
  // Points at a time. By default, a point a core, or as many as Slurm allows.
  std::optional<unsigned> jobs{};
  bool slurm = false;
  std::vector<std::string> sbatch_arguments{};
  std::string title = "sweep";  // on the progress bar
  bool warns = true;            // of odd inputs; off for scenarios that the user did not write

  // Runs each point that the store lacks in a process of its own. Throws InputError, before any
  // runs, if one is wrong. One that fails has an error in its outcome and does not stop the others.
  [[nodiscard]] std::vector<Outcome> run(std::span<const Point> points) const;

  // The same, but throws CheckError, once all have ended, if any failed. Gives the results.json of
  // each point.
  [[nodiscard]] std::vector<std::filesystem::path> results(std::span<const Point> points) const;

  // For runs of a few milliseconds, which a folder and a results.json would outweigh: they stay on
  // this machine and out of the store. Calls `scenario` in the process that runs it. Throws
  // CheckError if a run fails.
  [[nodiscard]] std::vector<BriefResult> latencies(
      std::size_t count, const std::function<Scenario(std::size_t index)>& scenario) const;
};

}  // namespace ssdvp::runner
