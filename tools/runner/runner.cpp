#include "ssdvp/tools/runner/runner.h"

#include <fmt/core.h>

#include <algorithm>
#include <csignal>
#include <map>
#include <set>

#include "ssdvp/models/base/error.h"
#include "ssdvp/platforms/scenario.h"
#include "ssdvp/tools/cli/progress.h"
#include "ssdvp/tools/cli/terminal.h"
#include "ssdvp/tools/runner/batch.h"
#include "ssdvp/tools/runner/interruption.h"
#include "ssdvp/tools/runner/trial_build.h"

namespace ssdvp::runner {
namespace {

// Validates points and finds which must run. Reading a trace through takes long, so points that
// have the same one share a WorkloadSpec, which remembers what it read.
class Planner {
 public:
  Planner(const Runner& runner, FileDigests& digests)
      : store_(std::filesystem::absolute(runner.out) / "points"),
        warns_(runner.warns),
        digests_(digests) {}

  Outcome add(const Point& point) {
    try {
      return add(read_scenario(point.scenario));
    } catch (const InputError& error) {
      if (point.label.empty()) throw;
      throw InputError(
          fmt::format("{}\n  in the run with {}; nothing was run", error.what(), point.label));
    }
  }

  [[nodiscard]] const std::vector<Job>& jobs() const { return jobs_; }

 private:
  Outcome add(Scenario scenario) {
    std::string text = to_yaml(scenario.resolved);
    const StoredPoint point(store_ / point_key(text, scenario.input_files, digests_));
    if (point.done()) return {point.folder(), std::nullopt, true};
    if (planned_.insert(point.folder()).second) {
      check(scenario);
      jobs_.push_back({point, std::move(text)});
    }
    return {point.folder(), std::nullopt, false};
  }

  void check(Scenario& scenario) {
    const std::vector<Document>& tenants = scenario.resolved["tenants"].children;
    for (std::size_t i = 0; i < tenants.size(); ++i) {
      const Document* trace = tenants[i].find("trace");
      if (trace == nullptr) continue;
      std::optional<workload::WorkloadSpec>& spec = scenario.tenants[i].workload;
      const auto identity = std::pair(to_yaml(*trace), scenario.duration.has_value());
      spec = traces_.try_emplace(identity, *spec).first->second;
    }
    for (const std::string& warning : check_inputs(scenario).warnings) {
      if (warns_ && warnings_.insert(warning).second) cli::warn(warning);
    }
    check_waveform_scopes(scenario);
  }

  std::filesystem::path store_;
  bool warns_;
  FileDigests& digests_;
  std::vector<Job> jobs_;
  std::set<std::filesystem::path> planned_;
  std::map<std::pair<std::string, bool>, workload::WorkloadSpec> traces_;
  std::set<std::string> warnings_;
};

// Dies of the signal, as the program would have without us, so that a calling script stops too.
[[noreturn]] void stop(int signal, const std::vector<Job>& jobs) {
  const auto left = std::ranges::count_if(jobs, [](const Job& job) { return !job.point.done(); });
  cli::warn(fmt::format("interrupted with {} runs to go; the same command resumes", left));
  std::signal(signal, SIG_DFL);
  std::raise(signal);
  std::abort();
}

}  // namespace

std::vector<Outcome> Runner::run(std::span<const Point> points) const {
  if (!slurm && !sbatch_arguments.empty()) throw InputError("--sbatch needs --slurm");

  FileDigests digests;
  Planner planner(*this, digests);
  std::vector<Outcome> outcomes;
  for (cli::Progress progress("checking"); const Point& point : points) {
    progress.update(static_cast<double>(outcomes.size()) / static_cast<double>(points.size()));
    outcomes.push_back(planner.add(point));
  }
  if (planner.jobs().empty()) return outcomes;

  std::filesystem::create_directories(out / "points");
  try {
    const Interruption interruption;
    if (slurm) {
      run_on_slurm(planner.jobs(), *this);
    } else {
      run_here(planner.jobs(), *this, digests);
    }
  } catch (const Interruption::Raised& raised) {
    stop(raised.signal, planner.jobs());
  }

  for (Outcome& outcome : outcomes) {
    const StoredPoint point(outcome.folder);
    if (!point.done()) outcome.error = point.error().value_or("it left no result");
  }
  return outcomes;
}

std::vector<std::filesystem::path> Runner::results(std::span<const Point> points) const {
  std::vector<std::filesystem::path> files;
  std::string failures;
  for (const Outcome& outcome : run(points)) {
    if (outcome.error)
      failures += fmt::format("\n  {}: {}", points[files.size()].label, *outcome.error);
    files.push_back(outcome.results());
  }
  if (!failures.empty()) throw CheckError("runs failed:" + failures);
  return files;
}

}  // namespace ssdvp::runner
