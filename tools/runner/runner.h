// Scenarios in, results out: the machinery under `ssdvp sweep`, and under every other verb that
// needs many simulations. Each point runs in a process of its own, and its result is kept under a
// key made from its resolved scenario, the contents of its input files and the program itself. So a
// call that was cut short resumes, and equal points run once.
#pragma once

#include <filesystem>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "ssdvp/models/base/document.h"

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

struct Runner {
  // Results are kept in out/points.
  std::filesystem::path out;
  // Points at a time. By default, a point a core, or as many as Slurm allows.
  std::optional<unsigned> jobs;
  bool slurm = false;
  std::vector<std::string> sbatch_arguments;
  std::string title = "sweep";  // on the progress bar
  bool warns = true;            // of odd inputs; off for scenarios that the user did not write

  // Throws InputError, before any point runs, if one is wrong. A point that fails while it runs has
  // an error in its outcome and does not stop the others. Must be called before SystemC elaborates.
  [[nodiscard]] std::vector<Outcome> run(std::span<const Point> points) const;

  // The same, but throws CheckError, once all have ended, if any failed. Gives the results.json of
  // each point.
  [[nodiscard]] std::vector<std::filesystem::path> results(std::span<const Point> points) const;
};

}  // namespace ssdvp::runner
