#include "ssdvp/tools/runner/runner.h"

#include <fmt/core.h>
#include <malloc.h>

#include <algorithm>
#include <boost/interprocess/anonymous_shared_memory.hpp>
#include <csignal>
#include <map>
#include <set>

#include "ssdvp/models/base/error.h"
#include "ssdvp/models/base/text.h"
#include "ssdvp/platforms/kernel.h"
#include "ssdvp/tools/cli/progress.h"
#include "ssdvp/tools/cli/terminal.h"
#include "ssdvp/tools/runner/batch.h"
#include "ssdvp/tools/runner/interruption.h"
#include "ssdvp/tools/runner/process_pool.h"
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
    const StoredPoint point = store_.point(point_key(text, scenario.input_files, digests_));
    if (point.done() && point.discard_if_damaged()) {
      cli::warn(point.folder().string() + " is damaged, so its run is made again");
    }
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

  ResultStore store_;
  bool warns_;
  FileDigests& digests_;
  std::vector<Job> jobs_;
  std::set<std::filesystem::path> planned_;
  std::map<std::pair<std::string, bool>, workload::WorkloadSpec> traces_;
  std::set<std::string> warnings_;
};

[[noreturn]] void stop(const std::vector<Job>& jobs) {
  const auto left = std::ranges::count_if(jobs, [](const Job& job) { return !job.point.done(); });
  cli::warn(fmt::format("interrupted with {} runs to go; the same command resumes", left));
  Interruption::die_of_signal();
}

// In memory that the processes share, which starts as zeros.
struct Reply {
  BriefResult result;
  std::array<char, 240> error;
};

// The standard allows one elaboration a process, but a process for each brief run was measured to
// take three times as long, mostly in touching fresh memory. So keep what was freed, and drop
// Accellera's context, which has all the kernel's state and is made anew when there is none.
void ready_for_next_run() {
  mallopt(M_MMAP_THRESHOLD, static_cast<int>(16 * MiB));
  mallopt(M_TRIM_THRESHOLD, static_cast<int>(256 * MiB));
  sc_core::sc_curr_simcontext = nullptr;
}

BriefResult run_in_memory(Scenario scenario) {
  Drive drive("drive", std::move(scenario));
  const std::vector<std::string> failures = run_kernel(drive);
  if (!failures.empty()) throw CheckError(join(failures));
  BriefResult result;
  for (TenantId id = 0; id < drive.scenario.tenants.size(); ++id) {
    for (const Histogram& latency : drive.host.driver(id).stats().latency) {
      if (latency.count() == 0) continue;
      result.requests += latency.count();
      result.latency_us.at(id) +=
          to_microseconds(latency.mean()) * static_cast<double>(latency.count());
    }
  }
  return result;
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
  claim_folder(out);
  if (planner.jobs().empty()) return outcomes;

  std::filesystem::create_directories(out / "points");
  try {
    const Interruption interruption;
    if (slurm) {
      run_on_slurm(planner.jobs(), *this);
    } else {
      run_here(planner.jobs(), *this, digests);
    }
  } catch (const Interruption::Raised&) {
    stop(planner.jobs());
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

std::vector<BriefResult> Runner::latencies(
    std::size_t count, const std::function<Scenario(std::size_t)>& scenario) const {
  // Spent kernels pile up until their process ends.
  constexpr std::size_t most_runs_a_process = 512;
  if (count == 0) return {};
  // Process p does every so many runs, from the pth, and as many processes go to each core.
  const unsigned cores = jobs.value_or(available_cores());
  const std::size_t processes = std::min(count, cores * (1 + count / cores / most_runs_a_process));
  const auto memory = boost::interprocess::anonymous_shared_memory(count * sizeof(Reply));
  const std::span replies(static_cast<Reply*>(memory.get_address()), count);
  const auto work = [&](std::size_t process) {
    for (std::size_t index = process; index < count; index += processes) {
      auto& [result, error] = replies[index];
      try {
        result = run_in_memory(scenario(index));
      } catch (const std::exception& failure) {
        std::string_view(failure.what()).copy(error.data(), error.size() - 1);
        return;
      }
      ready_for_next_run();
    }
  };
  const auto end = [](std::size_t /*process*/, const std::optional<std::string>& death) {
    if (death) throw CheckError("a run failed: " + *death);
  };
  run_in_processes({processes, work, end, [] {}}, cores);

  std::vector<BriefResult> results;
  for (const auto& [result, error] : replies) {
    if (error.front() != 0) throw CheckError("a run failed: " + std::string(error.data()));
    results.push_back(result);
  }
  return results;
}

}  // namespace ssdvp::runner
